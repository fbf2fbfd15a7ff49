package contour

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"
)

func TestCurvesHaveTheRightPiecesAndLength(t *testing.T) {
	box := r2.Box{Min: r2.Vec{X: -2, Y: -2}, Max: r2.Vec{X: 2, Y: 2}}
	for name, c := range map[string]struct {
		f      func(r2.Vec) float64
		pieces int
		length float64
	}{
		"circle":      {func(p r2.Vec) float64 { return r2.Norm2(p) - 1 }, 1, 2 * math.Pi},
		"two circles": {func(p r2.Vec) float64 { return (r2.Norm2(p) - 1) * (r2.Norm2(p) - 2.25) }, 2, 5 * math.Pi},
		"axes":        {func(p r2.Vec) float64 { return p.X * p.Y }, 2, 8},
		"nothing":     {func(p r2.Vec) float64 { return r2.Norm2(p) + 1 }, 0, 0},
	} {
		lines, length := Curves(c.f, box, 200), 0.0
		for _, line := range lines {
			for i, p := range line {
				if length += r2.Norm(r2.Sub(p, line[max(0, i-1)])); math.Abs(c.f(p)) > 1e-4 {
					t.Fatalf("%s: %v is no zero", name, p)
				}
			}
		}
		if len(lines) != c.pieces || math.Abs(length-c.length) > 0.05 {
			t.Errorf("%s: %d pieces of length %g, want %d and %g", name, len(lines), length, c.pieces, c.length)
		}
	}
}

func TestASphereIsClosedAndHasItsArea(t *testing.T) {
	quads := Surface(func(p r3.Vec) float64 { return r3.Norm2(p) - 1 }, r3.NewBox(-1.5, -1.5, -1.5, 1.5, 1.5, 1.5), 30)
	area, vertices := 0.0, map[r3.Vec]bool{}
	for _, q := range quads {
		area += r3.Norm(r3.Cross(r3.Sub(q[2], q[0]), r3.Sub(q[3], q[1]))) / 2
		for _, corner := range q {
			vertices[corner] = true
		}
	}
	// A closed mesh of quadrilaterals has twice as many edges as faces.
	if euler := len(vertices) - len(quads); euler != 2 || math.Abs(area/(4*math.Pi)-1) > 0.02 {
		t.Errorf("the Euler characteristic is %d and the area %g", euler, area)
	}
}
