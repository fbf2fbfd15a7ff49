package plotting

import (
	"fmt"
	"math"
	"slices"

	"github.com/gosagbi/gosagbi/plotting/internal/typeset"
	"github.com/gosagbi/gosagbi/sagbi"
	"github.com/gosagbi/gosagbi/sagbi/poly"
)

// Degeneration draws how the real curves or surfaces of polynomials change as t goes from 1 to 0, when each
// term is multiplied by t to the power of its weight above the lowest. In a system with bases each basis
// element degenerates, as in the SAGBI homotopy. There are four frames from t = 1 to 0 unless At gives
// other values; one value makes a frame for a slider:
//
//	display.Slider("t", 1, 0, func(t float64) (*plotting.Figure, error) {
//		return plotting.Degeneration("x^3 - x - y^2 + 1", plotting.Weight(-2, -3), plotting.At(t))
//	})
//
// Options: Weight, At, Variables, Window, View.
func Degeneration(polynomials any, options ...Option) (*Figure, error) {
	return picture("Degeneration", "Weight At Variables Window View", options, func(f *Figure, s *settings) error {
		sub, err := subjectOf(polynomials, s)
		if err != nil {
			return err
		}
		z, err := newZeroSets(f, s, sub)
		if err != nil {
			return err
		}
		family, err := familyOf(s, sub)
		if err != nil {
			return err
		}
		f.title = "Degeneration for the weight " + tuple(sub.weight)
		family.explain(f, sub.variables)
		times := s.at
		if times == nil {
			times = family.tellingTimes(sub.variables)
		}
		if z.panels = len(times); len(times) == 4 {
			f.columns, z.panels = 4, mostPanels // one row, of the smallest plots
		}
		var limit []poly.Poly
		if len(times) == 1 && times[0] != 0 {
			limit = family.at(0)
		}
		for _, t := range times {
			if err := z.frame(family.at(t), typeset.Variable(family.parameter)+" = "+decimal(t), limit); err != nil {
				return err
			}
		}
		return nil
	})
}

// family is a list of polynomials with a parameter.
type family struct {
	polys     []poly.Poly
	parameter string
}

func familyOf(s *settings, sub *subject) (*family, error) {
	fam := &family{parameter: "t"}
	for i := 1; slices.Contains(sub.variables, fam.parameter); i++ {
		fam.parameter = fmt.Sprint("t", i)
	}
	blocks := each(sub.polys, func(p poly.Poly) sagbi.Block {
		return sagbi.Block{Basis: []poly.Poly{p}, Rows: [][]poly.Number{{poly.Int(1)}}}
	})
	if sub.system != nil && sub.hasBases() {
		blocks = sub.system.Blocks()
	} else if sub.weight == nil {
		return nil, sub.missingWeight()
	}
	if err := sub.needWeight(s); err != nil {
		return nil, err
	}
	for _, block := range blocks {
		equations := make([]poly.Poly, len(block.Rows))
		for j, element := range block.Basis {
			if element.IsZero() {
				continue
			}
			moving, err := element.Degeneration(sub.variables, sub.weight)
			if err != nil {
				return nil, err
			}
			for i, row := range block.Rows {
				equations[i] = equations[i].Add(moving.Scale(row[j]))
			}
		}
		fam.polys = append(fam.polys, equations...)
	}
	return fam, nil
}

func (fam *family) at(t float64) []poly.Poly {
	value, _ := poly.Complex(complex(t, 0)) // At admits only finite values
	return each(fam.polys, func(p poly.Poly) poly.Poly { return p.Substitute(fam.parameter, poly.Const(value)) })
}

// tellingTimes returns 1, 0 and two times between at which a typical term has shrunk to a half and to a seventh.
func (fam *family) tellingTimes(variables []string) []float64 {
	var powers []float64
	for _, p := range fam.polys {
		for _, term := range p.Terms(append([]string{fam.parameter}, variables...)) {
			if term.Exponents[0] > 0 {
				powers = append(powers, float64(term.Exponents[0]))
			}
		}
	}
	typical := 1.0
	if len(powers) > 0 {
		typical = quantile(powers, 0.5)
	}
	digits := math.Pow10(2 + int(math.Log10(typical)))
	at := func(share float64) float64 { return math.Round(math.Pow(share, 1/typical)*digits) / digits }
	return []float64{1, at(0.5), at(0.15), 0}
}

// explain writes the family into the caption, if it is short.
func (fam *family) explain(f *Figure, variables []string) {
	names := append([]string{fam.parameter}, variables...)
	formulas := listed(each(fam.polys, func(p poly.Poly) string {
		terms := p.Terms(names)
		slices.SortStableFunc(terms, func(a, b poly.Term) int { return a.Exponents[0] - b.Exponents[0] })
		return typesetTerms(terms, names)
	}), 4)
	if len([]rune(typeset.Plain(formulas))) <= 160 {
		f.say("Real zeros of %s.", formulas)
	}
}
