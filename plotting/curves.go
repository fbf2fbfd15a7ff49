package plotting

import (
	"fmt"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/gosagbi/gosagbi/plotting/internal/sketch"
	"github.com/gosagbi/gosagbi/sagbi"
)

// curve is the real zero set of the equation with the given index.
type curve struct {
	realPoly
	index int
}

// realCurves returns the equations that are real up to a factor, in the given variables or the system's own.
func realCurves(sys *sagbi.System, variables ...string) []curve {
	if sys == nil {
		return nil
	}
	if variables == nil {
		variables = sys.Variables()
	}
	var curves []curve
	for i, equation := range sys.Equations() {
		if p, ok := realForm(equation, variables); ok {
			curves = append(curves, curve{p, i})
		}
	}
	return curves
}

func curvePen(index int) sketch.Pen { return sketch.Pen{Ink: colourOf(index), Width: 1.6} }

// drawCurves draws the curves and returns their legend.
func drawCurves(drawing *sketch.Sketch, curves []curve, window r2.Box) []key {
	var legend []key
	for _, c := range curves {
		pen := curvePen(c.index)
		lines := c.curves(window)
		for _, line := range lines {
			drawing.Stroke(pen, line...)
		}
		k := key{text: fmt.Sprint("equation ", c.index+1), pen: pen}
		if len(lines) == 0 {
			k.text += " (no curve here)"
		}
		legend = append(legend, k)
	}
	return legend
}
