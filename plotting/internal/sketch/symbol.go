package sketch

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/gosagbi/gosagbi/plotting/internal/render"
)

// The neutral colours.
var (
	Ink   = color.NRGBA{R: 0x1f, G: 0x24, B: 0x2b, A: 0xff}
	Grey  = color.NRGBA{R: 0x59, G: 0x61, B: 0x6b, A: 0xff}
	Paper = color.NRGBA{R: 0xff, G: 0xff, B: 0xff, A: 0xff}
)

// Fade returns the colour with the given opacity.
func Fade(c color.NRGBA, opacity float64) color.NRGBA {
	c.A = uint8(255*opacity + 0.5)
	return c
}

// Mix returns the colour that lies the given share of the way from a to b, with the opacity of a.
func Mix(a, b color.NRGBA, share float64) color.NRGBA {
	mix := func(x, y uint8) uint8 { return uint8(float64(x)*(1-share) + float64(y)*share + 0.5) }
	return color.NRGBA{R: mix(a.R, b.R), G: mix(a.G, b.G), B: mix(a.B, b.B), A: a.A}
}

// Shape is the outline of a symbol.
type Shape int

// The shapes. Ring and Frame are hollow, so they can surround another symbol.
const (
	Disc Shape = iota
	Hole       // a white disc with a rim
	Ring
	Diamond
	Triangle
	Frame
)

// Symbol is the style of a mark.
type Symbol struct {
	Shape  Shape
	Ink    color.NRGBA
	Radius vg.Length
}

// Draw draws the symbol at a point of the canvas.
func (s Symbol) Draw(c draw.Canvas, at vg.Point) {
	outline := s.outline(at)
	switch s.Shape {
	case Hole, Ring, Frame:
		if s.Shape == Hole {
			c.SetColor(Paper)
			c.Fill(outline)
		}
		c.SetLineStyle(draw.LineStyle{Color: s.Ink, Width: min(1.3, s.Radius/3)})
		c.Stroke(outline)
	default:
		if s.Radius >= 2.5 { // a white rim keeps overlapping marks apart
			c.SetLineStyle(draw.LineStyle{Color: Paper, Width: 1.2})
			c.Stroke(outline)
		}
		c.SetColor(s.Ink)
		c.Fill(outline)
	}
}

func (s Symbol) outline(at vg.Point) vg.Path {
	var corners []vg.Point
	switch s.Shape {
	case Diamond:
		corners = []vg.Point{{X: 1.3}, {Y: 1.3}, {X: -1.3}, {Y: -1.3}}
	case Triangle:
		corners = []vg.Point{{Y: 1.4}, {X: -1.25, Y: -0.8}, {X: 1.25, Y: -0.8}}
	case Frame:
		corners = []vg.Point{{X: 1, Y: 1}, {X: -1, Y: 1}, {X: -1, Y: -1}, {X: 1, Y: -1}}
	default:
		return render.Circle(at, s.Radius)
	}
	var path vg.Path
	path.Move(at.Add(corners[0].Scale(s.Radius)))
	for _, corner := range corners[1:] {
		path.Line(at.Add(corner.Scale(s.Radius)))
	}
	path.Close()
	return path
}
