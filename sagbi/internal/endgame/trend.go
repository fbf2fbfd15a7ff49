package endgame

import (
	"math"
	"math/cmplx"

	"github.com/gosagbi/gosagbi/sagbi/internal/precise"
)

// maxWinding bounds the winding numbers that the predictor guesses at.
const maxWinding = 512

// trend holds the exponents of s that the path showed over its last step.
type trend struct {
	coordinates []course
	leading     []float64 // by coordinate, the valuation if it is steady enough to predict with, or 0
	vanishing   float64   // the exponent of the Jacobian's determinant: 0 at a simple root
	span        float64   // the step's length, 0 before the first

	depth, determinant float64
}

// course is the trend of one coordinate.
type course struct {
	valuation complex128 // d/x, which tends to the exponent of x
	// order is the exponent of d, which tends to that of the first term that is not constant.
	// It is +∞ for a coordinate that does not move.
	order           float64
	drift, wavering float64 // how much the valuation and the order changed
	size, speed     float64 // log₂ of the absolute values of x and d
}

func newTrend(dim int) trend {
	return trend{coordinates: make([]course, dim), leading: make([]float64, dim)}
}

// observe takes in a new node, whose noise and Jacobian the tracker holds.
func (t *tracker[T]) observe(n *node[T]) {
	trend := &t.path.trend
	if trend.depth > 0 {
		trend.span = n.depth - trend.depth
	}
	determinant := t.Determinant()
	trend.vanishing = (trend.determinant - determinant) / trend.span
	trend.depth, trend.determinant = n.depth, determinant
	for v, old := range trend.coordinates {
		now := course{order: math.Inf(1), size: precise.Log2(t.f, &n.x[v]), speed: precise.Log2(t.f, &n.d[v])}
		if now.speed > t.noise[v]+4 && now.size > t.noise[v]+4 {
			now.valuation = precise.Ratio(t.f, &n.d[v], &n.x[v])
			now.order = (old.speed - now.speed) / trend.span
			now.drift, now.wavering = cmplx.Abs(now.valuation-old.valuation), math.Abs(now.order-old.order)
		}
		trend.coordinates[v], trend.leading[v] = now, 0
		if size := cmplx.Abs(now.valuation); now.drift < 0.2*(1+size) && size < 1e4 {
			trend.leading[v] = real(now.valuation)
		}
	}
}

// slowest returns the least order of a coordinate.
func (t *trend) slowest() float64 {
	least := math.Inf(1)
	for _, c := range t.coordinates {
		least = min(least, c.order)
	}
	return least
}

// regular reports whether the path seems to be running into a simple root.
func (t *trend) regular() bool { return math.Abs(t.vanishing) < 0.2 && t.slowest() > 0.7 }

// singular reports whether the path seems to converge while its Jacobian degenerates.
func (t *trend) singular() bool {
	return t.span >= 0.25 && t.vanishing > 0.3 && t.slowest() > 0.5/maxWinding
}

// diverging reports whether a coordinate grows like a steady power of 1/s.
// One that is about to level off shows it in its order first.
func (t *trend) diverging() bool {
	for _, c := range t.coordinates {
		growth := -real(c.valuation)
		steady := cmplx.Abs(c.valuation-complex(c.order, 0)) < 0.1*growth && c.drift < 0.15*growth
		if t.span >= 0.25 && growth > 0.5/maxWinding && steady {
			return true
		}
	}
	return false
}

// denominator returns the least common denominator that the orders may have.
func (t *trend) denominator() int {
	for m := 1.0; m < maxWinding; m++ {
		fits := true
		for _, c := range t.coordinates {
			whole := math.Round(c.order * m)
			if math.Abs(c.order*m-whole) > 0.03+2*m*c.wavering || whole == 0 && c.wavering < math.Abs(c.order)/8 {
				fits = false
				break
			}
		}
		if fits {
			return int(m)
		}
	}
	return 1
}
