package plotting

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/gosagbi/gosagbi/plotting/internal/contour"
	"github.com/gosagbi/gosagbi/sagbi/poly"
)

// realPoly is a real polynomial in up to three variables, in floating point.
type realPoly []realTerm

type realTerm struct {
	coefficient float64
	exponents   [3]int
}

// realForm divides p by its largest coefficient, so that none overflows. It fails for zero, and unless that leaves a real polynomial.
func realForm(p poly.Poly, variables []string) (realPoly, bool) {
	terms := p.Terms(variables)
	out := make(realPoly, len(terms))
	var pivot poly.Number
	for _, term := range terms {
		if pivot.IsZero() || cmplx.Abs(term.Coefficient.Quo(pivot).Complex128()) > 1 {
			pivot = term.Coefficient
		}
	}
	for i, term := range terms {
		c := term.Coefficient.Quo(pivot)
		if !c.IsReal() {
			return nil, false
		}
		out[i].coefficient = real(c.Complex128())
		copy(out[i].exponents[:], term.Exponents)
	}
	return out, len(out) > 0
}

func power(x float64, n int) float64 {
	result := 1.0
	for ; n > 0; n, x = n/2, x*x {
		if n%2 == 1 {
			result *= x
		}
	}
	return result
}

func (p realPoly) inSpace(at r3.Vec) float64 {
	sum := 0.0
	for _, t := range p {
		sum += t.coefficient * power(at.X, t.exponents[0]) * power(at.Y, t.exponents[1]) * power(at.Z, t.exponents[2])
	}
	return sum
}

func (p realPoly) inPlane(at r2.Vec) float64 { return p.inSpace(r3.Vec{X: at.X, Y: at.Y}) }

// reduced lowers the monomial that divides p to first powers, so that p changes sign across its zeros.
func (p realPoly) reduced() realPoly {
	out := append(realPoly(nil), p...)
	for axis := range 3 {
		common := math.MaxInt
		for _, t := range p {
			common = min(common, t.exponents[axis])
		}
		for i := range out {
			out[i].exponents[axis] -= max(0, common-1)
		}
	}
	return out
}

// slope returns the derivative of p along a direction of the plane.
func (p realPoly) slope(direction r2.Vec) realPoly {
	var out realPoly
	for _, t := range p {
		for axis, along := range [...]float64{direction.X, direction.Y} {
			if d := t; t.exponents[axis] > 0 {
				d.coefficient *= along * float64(t.exponents[axis])
				d.exponents[axis]--
				out = append(out, d)
			}
		}
	}
	return out
}

// curves returns the real zeros of p in a window. Across a component of even multiplicity p keeps its sign,
// but its derivative does not: such components are the stretches of the derivative's curve on which p vanishes.
func (p realPoly) curves(window r2.Box) [][]r2.Vec {
	const budget = 4e6 // terms evaluated on the grid
	cells := int(max(60, min(280, math.Sqrt(budget/float64(len(p))))))
	p = p.reduced()
	lines := contour.Curves(p.inPlane, window, cells)
	step := r2.Vec{X: 0.83 * window.Size().X / float64(cells), Y: 0.56 * window.Size().Y / float64(cells)}
	for _, line := range contour.Curves(p.slope(step).inPlane, window, cells) {
		start := 0
		for i := range len(line) + 1 {
			if i < len(line) && p.touches(line[i], step) {
				continue
			}
			if i-start > 4 {
				lines = append(lines, line[start:i])
			}
			start = i + 1
		}
	}
	return lines
}

// touches reports whether p is far smaller at a point than a step to either side.
func (p realPoly) touches(at, step r2.Vec) bool {
	return math.Abs(p.inPlane(at)) < 1e-4*min(math.Abs(p.inPlane(r2.Add(at, step))), math.Abs(p.inPlane(r2.Sub(at, step))))
}
