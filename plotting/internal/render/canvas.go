// Package render writes what is drawn on a gonum canvas as PNG, SVG, PDF or TikZ.
//
// It stands in for gonum's own writers, which darken translucent colours in PDF and PGF, know no Greek in PDF,
// pass text to TeX unescaped, and spend a hundred bytes on each dot of a scatter plot.
package render

import (
	"image"
	"image/color"
	"math"
	"strconv"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Drawing is a picture of a fixed size, ready to be written in any format.
type Drawing struct {
	Width, Height vg.Length
	Description   string
	Paint         func(draw.Canvas)
}

func (d Drawing) paintOn(out device) {
	c := &canvas{out: out, state: state{pen: pen{ink: color.NRGBA{A: 255}, width: 1}, frame: frame{x: 1, y: 1i}}}
	d.Paint(draw.NewCanvas(c, d.Width, d.Height))
}

// device is an output format. It gets page coordinates in points, y upwards, and paths of moves, lines,
// cubic curves and closes only.
type device interface {
	fill(vg.Path, color.NRGBA)
	stroke(vg.Path, pen)
	text(s string, face font.Face, at vg.Point, degrees float64, ink color.NRGBA)
	dots(centres []vg.Point, radius vg.Length, ink color.NRGBA)
	image(vg.Rectangle, image.Image)
}

type pen struct {
	ink    color.NRGBA
	width  vg.Length
	dashes []vg.Length
}

// frame is an affine map: the images of the origin and of the two unit vectors, as complex numbers.
type frame struct{ origin, x, y complex128 }

func (f frame) vector(x, y float64) complex128 { return complex(x, 0)*f.x + complex(y, 0)*f.y }

func (f frame) apply(p vg.Point) vg.Point {
	z := f.origin + f.vector(float64(p.X), float64(p.Y))
	return vg.Point{X: vg.Length(real(z)), Y: vg.Length(imag(z))}
}

func (f frame) degrees() float64 { return math.Atan2(imag(f.x), real(f.x)) * 180 / math.Pi }

type state struct {
	pen
	frame
}

// canvas keeps the graphics state, so that devices need none.
type canvas struct {
	state
	saved []state
	out   device
}

var _ vg.Canvas = (*canvas)(nil)

func (c *canvas) SetLineWidth(w vg.Length)               { c.width = w }
func (c *canvas) SetLineDash(d []vg.Length, _ vg.Length) { c.dashes = d }
func (c *canvas) Push()                                  { c.saved = append(c.saved, c.state) }
func (c *canvas) Translate(p vg.Point)                   { c.origin += c.vector(float64(p.X), float64(p.Y)) }
func (c *canvas) Scale(x, y float64)                     { c.x, c.y = c.vector(x, 0), c.vector(0, y) }

func (c *canvas) Pop() { c.state, c.saved = c.saved[len(c.saved)-1], c.saved[:len(c.saved)-1] }

func (c *canvas) Rotate(angle float64) {
	sin, cos := math.Sincos(angle)
	c.x, c.y = c.vector(cos, sin), c.vector(-sin, cos)
}

func (c *canvas) SetColor(ink color.Color) {
	if ink == nil {
		ink = color.Black
	}
	c.ink = color.NRGBAModel.Convert(ink).(color.NRGBA)
}

func (c *canvas) Fill(p vg.Path) {
	if len(p) > 1 && c.ink.A > 0 {
		c.out.fill(c.flatten(p), c.ink)
	}
}

func (c *canvas) Stroke(p vg.Path) {
	if len(p) > 1 && c.ink.A > 0 && c.width > 0 {
		c.out.stroke(c.flatten(p), c.pen)
	}
}

func (c *canvas) FillString(face font.Face, at vg.Point, s string) {
	if s != "" && face.Font.Size > 0 {
		c.out.text(s, face, c.apply(at), c.degrees(), c.ink)
	}
}

func (c *canvas) DrawImage(r vg.Rectangle, img image.Image) {
	c.out.image(vg.Rectangle{Min: c.apply(r.Min), Max: c.apply(r.Max)}, img)
}

// flatten maps a path to the page and turns its arcs and quadratic curves into cubic ones.
func (c *canvas) flatten(path vg.Path) vg.Path {
	out := make(vg.Path, 0, len(path))
	for _, step := range path {
		to := c.apply(step.Pos)
		switch {
		case step.Type == vg.ArcComp:
			c.appendArc(&out, step)
		case step.Type == vg.CurveComp && len(step.Control) == 2:
			out.CubeTo(c.apply(step.Control[0]), c.apply(step.Control[1]), to)
		case step.Type == vg.CurveComp && len(out) > 0:
			pull := c.apply(step.Control[0]).Scale(2.0 / 3)
			out.CubeTo(pull.Add(out[len(out)-1].Pos.Scale(1.0/3)), pull.Add(to.Scale(1.0/3)), to)
		case step.Type == vg.CloseComp:
			out.Close()
		case step.Type == vg.MoveComp || len(out) == 0:
			out.Move(to)
		default:
			out.Line(to)
		}
	}
	return out
}

func (c *canvas) appendArc(out *vg.Path, arc vg.PathComp) {
	point := func(angle, along float64) vg.Point {
		sin, cos := math.Sincos(angle)
		return c.apply(arc.Pos.Add(vg.Point{X: vg.Length(cos - along*sin), Y: vg.Length(sin + along*cos)}.Scale(arc.Radius)))
	}
	if start := point(arc.Start, 0); len(*out) == 0 {
		out.Move(start)
	} else if start != (*out)[len(*out)-1].Pos {
		out.Line(start)
	}
	pieces := math.Ceil(math.Abs(arc.Angle) / (math.Pi / 2))
	turn := arc.Angle / pieces
	handle := 4.0 / 3 * math.Tan(turn/4)
	for i := range int(pieces) {
		from := arc.Start + float64(i)*turn
		out.CubeTo(point(from, handle), point(from+turn, -handle), point(from+turn, 0))
	}
}

// own finds this package's canvas under gonum's wrappers, or returns nil.
func own(c vg.Canvas) *canvas {
	switch c := c.(type) {
	case *canvas:
		return c
	case draw.Canvas:
		return own(c.Canvas)
	case *draw.Canvas:
		return own(c.Canvas)
	}
	return nil
}

// Dots draws many small discs in the current colour, far faster and in fewer bytes than one by one.
func Dots(c vg.Canvas, centres []vg.Point, radius vg.Length) {
	if ours := own(c); ours != nil {
		onPage := make([]vg.Point, len(centres))
		for i, p := range centres {
			onPage[i] = ours.apply(p)
		}
		ours.out.dots(onPage, radius, ours.ink)
		return
	}
	for _, p := range centres {
		c.Fill(Circle(p, radius))
	}
}

// Circle returns the outline of a disc.
func Circle(centre vg.Point, radius vg.Length) vg.Path {
	var p vg.Path
	p.Move(vg.Point{X: centre.X + radius, Y: centre.Y})
	p.Arc(centre, radius, 0, 2*math.Pi)
	p.Close()
	return p
}

// TeX hands one line of LaTeX, with a point on its baseline, to a canvas that LaTeX will read.
// It reports whether c is such a canvas.
func TeX(c vg.Canvas, source string, size vg.Length, at vg.Point, align text.XAlignment) bool {
	ours := own(c)
	if ours == nil {
		return false
	}
	out, ok := ours.out.(*tikz)
	if ok {
		out.node(source, size, ours.apply(at), ours.degrees(), align, ours.ink)
	}
	return ok
}

// number writes x to a hundredth, without trailing zeros.
func number[T ~float64](x T) string {
	return strconv.FormatFloat(math.Round(float64(x)*100)/100+0, 'f', -1, 64)
}

func opacity(ink color.NRGBA) float64 { return float64(ink.A) / 255 }
