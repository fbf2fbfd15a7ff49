package plotting

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gosagbi/gosagbi/plotting/internal/typeset"
	"github.com/gosagbi/gosagbi/sagbi/poly"
	"github.com/gosagbi/gosagbi/sagbi/polytope"
)

// projection is the linear map from exponents to the one, two or three axes of a picture.
type projection struct {
	rows     [][]int
	names    []string // of the axes, marked up
	faithful bool     // the axes are the variables themselves, all of them
}

func (p projection) apply(point []int) []int {
	return each(p.rows, func(row []int) int {
		sum := 0
		for i, entry := range row {
			sum += entry * point[i]
		}
		return sum
	})
}

func (p projection) image(points [][]int) [][]int { return each(points, p.apply) }

// sayProjection names a projection in the caption.
func (f *Figure) sayProjection(p projection) {
	if !p.faithful {
		f.say("The picture is the projection from %d dimensions to the exponents (%s).", len(p.rows[0]), strings.Join(p.names, ", "))
	}
}

// projectionFor returns the user's projection, or else one that shows the supports well.
func projectionFor(s *settings, variables []string, supports [][][]int) (projection, error) {
	if s.project != nil {
		return parseProjection(s.project, variables)
	}
	if len(variables) <= 3 {
		return onto(variables, []int{0, 1, 2}[:len(variables)]), nil
	}
	// Each axis in turn is the variable that gives the images most dimensions, and then most points.
	var axes []int
	for len(axes) < 3 {
		best, bestScore := 0, []int(nil)
		for v := range variables {
			if slices.Contains(axes, v) {
				continue
			}
			score, err := spread(onto(variables, append(slices.Clone(axes), v)), supports)
			if err != nil {
				return projection{}, err
			}
			if slices.Compare(score, bestScore) > 0 {
				best, bestScore = v, score
			}
		}
		axes = append(axes, best)
	}
	slices.Sort(axes)
	return onto(variables, axes), nil
}

func spread(p projection, supports [][][]int) ([]int, error) {
	score := []int{0, 0}
	for _, support := range supports {
		image := distinct(p.image(support))
		dimension, err := polytope.Dimension(image)
		if err != nil {
			return nil, err
		}
		score[0], score[1] = score[0]+dimension, score[1]+len(image)
	}
	return score, nil
}

func onto(variables []string, axes []int) projection {
	p := projection{faithful: len(axes) == len(variables)}
	for _, v := range axes {
		row := make([]int, len(variables))
		row[v] = 1
		p.rows, p.names = append(p.rows, row), append(p.names, typeset.Variable(variables[v]))
	}
	return p
}

func parseProjection(axes, variables []string) (projection, error) {
	p := projection{faithful: slices.Equal(axes, variables)}
	for _, axis := range axes {
		form, err := poly.NewParser(variables).Parse(axis)
		if err != nil {
			return p, fmt.Errorf("in the option Project, %q: %w", axis, err)
		}
		if _, err := indicesOf(variables, form.Variables()); err != nil {
			return p, fmt.Errorf("in the option Project: %w", err)
		}
		row, ok := linearForm(form, variables)
		if !ok {
			return p, fmt.Errorf("in the option Project, %q is not a combination of variables with integer coefficients up to 1000", axis)
		}
		p.rows, p.names = append(p.rows, row), append(p.names, typesetPoly(form, variables))
	}
	return p, nil
}

func linearForm(form poly.Poly, variables []string) ([]int, bool) {
	if form.Degree() != 1 || !form.Constant().IsZero() {
		return nil, false
	}
	row := make([]int, len(variables))
	for _, term := range form.Terms(variables) {
		entry, err := strconv.Atoi(term.Coefficient.String())
		if err != nil || max(entry, -entry) > 1000 {
			return nil, false
		}
		row[slices.Index(term.Exponents, 1)] = entry
	}
	return row, true
}

// typesetPoly sets a polynomial so that a line can break between its terms.
func typesetPoly(p poly.Poly, variables []string) string {
	var b strings.Builder
	for i, term := range p.Terms(variables) {
		coefficient, negative := strings.CutPrefix(term.Coefficient.String(), "-")
		if !term.Coefficient.IsReal() {
			coefficient, negative = "("+term.Coefficient.String()+")", false
		}
		switch {
		case i > 0 && negative:
			b.WriteString(" " + typeset.Math("−") + " ")
		case i > 0:
			b.WriteString(" " + typeset.Math("+") + " ")
		case negative:
			b.WriteString(typeset.Math("−"))
		}
		monomial := typeset.Monomial(variables, term.Exponents)
		switch {
		case slices.Max(term.Exponents) == 0:
			monomial = ""
		case coefficient == "1":
			coefficient = ""
		case strings.ContainsAny(coefficient, "/e"):
			coefficient += "·"
		}
		b.WriteString(typeset.Math(typeset.Minus(coefficient)) + monomial)
	}
	if b.Len() == 0 {
		return typeset.Math("0")
	}
	return b.String()
}
