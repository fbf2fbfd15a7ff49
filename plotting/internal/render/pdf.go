package render

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/png"
	"strings"

	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// PDF writes the drawing as a one-page PDF with its fonts embedded.
func (d Drawing) PDF() ([]byte, error) {
	doc := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: float64(d.Width), Ht: float64(d.Height)}})
	doc.SetSubject(d.Description, true)
	doc.SetAutoPageBreak(false, 0)
	doc.AddPage()
	doc.SetLineJoinStyle("round")
	d.paintOn(&pdf{doc: doc, height: d.Height, fonts: map[string]bool{}})
	var data bytes.Buffer
	err := doc.Output(&data)
	return data.Bytes(), err
}

type pdf struct {
	doc    *fpdf.Fpdf
	height vg.Length
	fonts  map[string]bool
	images int
}

func (p *pdf) point(at vg.Point) (x, y float64) { return float64(at.X), float64(p.height - at.Y) }

func (p *pdf) paint(ink color.NRGBA) {
	r, g, b := int(ink.R), int(ink.G), int(ink.B)
	p.doc.SetFillColor(r, g, b)
	p.doc.SetDrawColor(r, g, b)
	p.doc.SetTextColor(r, g, b)
	p.doc.SetAlpha(opacity(ink), "Normal")
}

func (p *pdf) outline(path vg.Path) {
	for _, step := range path {
		x, y := p.point(step.Pos)
		switch step.Type {
		case vg.MoveComp:
			p.doc.MoveTo(x, y)
		case vg.LineComp:
			p.doc.LineTo(x, y)
		case vg.CurveComp:
			x0, y0 := p.point(step.Control[0])
			x1, y1 := p.point(step.Control[1])
			p.doc.CurveBezierCubicTo(x0, y0, x1, y1, x, y)
		case vg.CloseComp:
			p.doc.ClosePath()
		}
	}
}

func (p *pdf) fill(path vg.Path, ink color.NRGBA) {
	p.paint(ink)
	p.outline(path)
	p.doc.DrawPath("F")
}

func (p *pdf) stroke(path vg.Path, with pen) {
	p.paint(with.ink)
	p.doc.SetLineWidth(float64(with.width))
	dashes := make([]float64, len(with.dashes))
	for i, d := range with.dashes {
		dashes[i] = float64(d)
	}
	p.doc.SetDashPattern(dashes, 0)
	p.outline(path)
	p.doc.DrawPath("D")
}

func (p *pdf) text(s string, face font.Face, at vg.Point, degrees float64, ink color.NRGBA) {
	if name := face.Name(); !p.fonts[name] {
		p.fonts[name] = true
		var source bytes.Buffer
		if _, err := face.Face.WriteSourceTo(nil, &source); err != nil {
			p.doc.SetError(err)
		}
		p.doc.AddUTF8FontFromBytes(name, "", source.Bytes())
	}
	p.paint(ink)
	p.doc.SetFont(face.Name(), "", float64(face.Font.Size))
	x, y := p.point(at)
	p.doc.TransformBegin()
	p.doc.TransformRotate(degrees, x, y)
	p.doc.Text(x, y, strings.Map(basicPlane, s))
	p.doc.TransformEnd()
}

// basicPlane replaces the runes that fpdf's 16-bit tables cannot index.
func basicPlane(r rune) rune {
	if r > 0xFFFF {
		return '?'
	}
	return r
}

func (p *pdf) dots(centres []vg.Point, radius vg.Length, ink color.NRGBA) {
	p.paint(ink)
	var b strings.Builder
	fmt.Fprintf(&b, "q %[1]g 0 0 %[1]g 0 0 cm 1 J [] 0 d %s w\n", 1.0/dotGrid, number(2*radius*dotGrid))
	for _, layer := range dotLayers(centres) {
		for _, at := range layer {
			fmt.Fprintf(&b, "%[1]d %[2]d m %[1]d %[2]d l S\n", at.X, at.Y)
		}
	}
	p.doc.RawWriteStr(b.String() + "Q")
}

func (p *pdf) image(r vg.Rectangle, img image.Image) {
	var data bytes.Buffer
	if err := png.Encode(&data, eightBit(img)); err != nil {
		p.doc.SetError(err)
	}
	p.images++
	name, options := fmt.Sprint("image", p.images), fpdf.ImageOptions{ImageType: "png"}
	p.doc.RegisterImageOptionsReader(name, options, &data)
	p.doc.SetAlpha(1, "Normal")
	x, y := p.point(vg.Point{X: r.Min.X, Y: r.Max.Y})
	p.doc.ImageOptions(name, x, y, float64(r.Size().X), float64(r.Size().Y), false, options, 0, "")
}
