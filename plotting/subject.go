package plotting

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/gosagbi/gosagbi/sagbi"
	"github.com/gosagbi/gosagbi/sagbi/poly"
)

// subject is the polynomials that a picture is of, with their variables and weight.
type subject struct {
	system    *sagbi.System // nil for polynomials on their own
	polys     []poly.Poly   // those, or the system's equations
	blocks    [][]poly.Poly // the bases; polynomials on their own form one
	variables []string
	weight    []int // may be nil
}

// group is a list of polynomials that is drawn as one polytope, in the colour of its index.
type group struct {
	index int
	polys []poly.Poly
}

func subjectOf(polynomials any, s *settings) (*subject, error) {
	sub, err := readSubject(polynomials)
	if err != nil {
		return nil, err
	}
	if s.variables != nil {
		if err := sub.reorder(s.variables); err != nil {
			return nil, err
		}
	}
	if len(sub.variables) == 0 {
		sub.variables = []string{"x"}
	}
	if s.weight != nil {
		sub.weight = s.weight
	}
	if sub.weight != nil && len(sub.weight) != len(sub.variables) {
		return nil, fmt.Errorf("the weight %s needs one entry for each of the variables %s", tuple(sub.weight), listed(sub.variables, 30))
	}
	return sub, nil
}

func readSubject(polynomials any) (*subject, error) {
	switch p := polynomials.(type) {
	case *sagbi.System:
		if p == nil || len(p.Blocks()) == 0 {
			return nil, errors.New("there is no system; get one from sagbi.Parse or sagbi.Load")
		}
		blocks := each(p.Blocks(), func(b sagbi.Block) []poly.Poly { return b.Basis })
		return &subject{system: p, polys: p.Equations(), blocks: blocks, variables: p.Variables(), weight: p.Weight()}, nil
	case *sagbi.Bases:
		if p == nil || *p == (sagbi.Bases{}) {
			return nil, errors.New("there are no bases; get some from sagbi.ParseBases")
		}
		return &subject{polys: slices.Concat(p.Elements()...), blocks: p.Elements(), variables: p.Variables(), weight: p.Weight()}, nil
	}
	polys, err := polysOf(polynomials)
	return &subject{polys: polys, blocks: [][]poly.Poly{polys}, variables: poly.Variables(polys...)}, err
}

func (sub *subject) reorder(variables []string) error {
	at, err := indicesOf(variables, sub.variables)
	if err != nil {
		return fmt.Errorf("the option Variables must name every variable: %w", err)
	}
	if old := sub.weight; old != nil {
		sub.weight = make([]int, len(variables))
		for i, w := range old {
			sub.weight[at[i]] = w
		}
	}
	sub.variables = variables
	return nil
}

func polysOf(polynomials any) (polys []poly.Poly, err error) {
	switch p := polynomials.(type) {
	case poly.Poly:
		polys = []poly.Poly{p}
	case []poly.Poly:
		polys = p
	case []string:
		return polysOf(strings.Join(p, "\n"))
	case string:
		for line := range strings.Lines(p) {
			if line = strings.TrimSuffix(strings.TrimSpace(line), ","); line == "" {
				continue
			}
			more, err := poly.ParseList(line)
			if err != nil {
				return nil, fmt.Errorf("in %.60q: %w", line, err)
			}
			polys = append(polys, more...)
		}
	default:
		return nil, fmt.Errorf(`cannot draw a %T; give text such as "x^2 + y - 1", a poly.Poly, a list of either, bases or a system`, polynomials)
	}
	if len(polys) == 0 {
		return nil, errors.New("there is no polynomial to draw")
	}
	return polys, nil
}

// hasBases reports whether the subject has more structure than a list of polynomials or equations.
func (sub *subject) hasBases() bool {
	if sub.system == nil {
		return len(sub.blocks) > 1
	}
	return slices.ContainsFunc(sub.system.Blocks(), func(b sagbi.Block) bool {
		return len(b.Rows) != 1 || !allMonomials(b.Basis)
	})
}

func allMonomials(polys []poly.Poly) bool {
	return !slices.ContainsFunc(polys, func(p poly.Poly) bool { return p.Len() > 1 })
}

// parts splits the subject into blocks, equations or polynomials, and says which of these they are.
func (sub *subject) parts() (groups []group, noun string) {
	if sub.hasBases() {
		return sub.bases(), "block"
	}
	for i, p := range sub.polys {
		groups = append(groups, group{i, []poly.Poly{p}})
	}
	if sub.system != nil {
		return groups, "equation"
	}
	return groups, "polynomial"
}

func (sub *subject) bases() []group {
	return each(upTo(len(sub.blocks)), func(i int) group { return group{i, sub.blocks[i]} })
}

// chosen applies the option Only, and refuses a group without terms.
func (s *settings) chosen(groups []group, noun string) ([]group, error) {
	if s.only != nil {
		all := groups
		groups = nil
		for _, number := range s.only {
			if number < 1 || number > len(all) {
				return nil, fmt.Errorf("the option Only counts from 1 to %d, so there is no %s %d", len(all), noun, number)
			}
			groups = append(groups, all[number-1])
		}
	}
	for _, g := range groups {
		if !slices.ContainsFunc(g.polys, func(p poly.Poly) bool { return !p.IsZero() }) {
			return nil, fmt.Errorf("%s %d is zero, so it has no Newton polytope", noun, g.index+1)
		}
	}
	return groups, nil
}

func (sub *subject) typeset(p poly.Poly) string { return typesetPoly(p, sub.variables) }

// support lists the exponents that occur in the polynomials, each once.
func (sub *subject) support(polys ...poly.Poly) [][]int {
	var points [][]int
	for _, p := range polys {
		points = append(points, each(p.Terms(sub.variables), func(t poly.Term) []int { return t.Exponents })...)
	}
	return distinct(points)
}

func distinct(points [][]int) [][]int {
	points = slices.Clone(points)
	slices.SortFunc(points, slices.Compare)
	return slices.CompactFunc(points, slices.Equal)
}

// holds reports whether a list that distinct returned has the point.
func holds(sorted [][]int, point []int) bool {
	_, found := slices.BinarySearchFunc(sorted, point, slices.Compare)
	return found
}

// lowest lists the exponents of lowest weight in each of the polynomials. It reports whether any has several.
func (sub *subject) lowest(polys []poly.Poly) (points [][]int, tied bool, err error) {
	for _, p := range polys {
		if p.Len() > 1 {
			if p, err = p.InitialForm(sub.variables, sub.weight); err != nil {
				return nil, false, err
			}
		}
		points, tied = append(points, sub.support(p)...), tied || p.Len() > 1
	}
	return points, tied, nil
}

// leading returns the leading exponent of each element of each basis. It detects a weight if one is needed.
func (sub *subject) leading(s *settings, bases []group) ([][][]int, error) {
	if slices.ContainsFunc(bases, func(g group) bool { return !allMonomials(g.polys) }) {
		if err := sub.needWeight(s); err != nil {
			return nil, err
		}
	}
	supports := make([][][]int, len(bases))
	for i, g := range bases {
		for _, p := range g.polys {
			if p.Len() > 1 {
				var err error
				if p, err = p.LeadingMonomial(sub.variables, sub.weight); err != nil {
					return nil, err
				}
			}
			supports[i] = append(supports[i], sub.support(p)...)
		}
	}
	return supports, nil
}

// needWeight detects a SAGBI weight if none was given.
func (sub *subject) needWeight(s *settings) error {
	if sub.weight != nil {
		return nil
	}
	bases, err := sagbi.NewBases(sub.blocks...)
	if err == nil {
		bases, err = bases.WithVariables(sub.variables...)
	}
	if err != nil {
		return err
	}
	detection, err := sagbi.DetectWeight(s.ctx, bases)
	if err != nil {
		return err
	}
	if detection.Outcome != sagbi.Found {
		return fmt.Errorf("no SAGBI weight was found, so %w", sub.missingWeight())
	}
	sub.weight = detection.Weight
	return nil
}

func (sub *subject) missingWeight() error {
	return fmt.Errorf("a weight is needed: give the option plotting.Weight with one entry for each of %s", listed(sub.variables, 30))
}
