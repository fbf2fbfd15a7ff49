package render

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"math"

	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/vgimg"
)

// dpi is twice that of CSS, for sharpness on dense screens and projectors.
const dpi = 192

// bulky is the size above which a picture is mostly noise, such as a cloud of dots, and few colours will do.
const bulky = 350_000

// PNG writes the drawing as a PNG with two pixels to each CSS pixel, on white.
func (d Drawing) PNG() ([]byte, error) {
	out := &raster{canvas: vgimg.NewWith(vgimg.UseWH(d.Width, d.Height), vgimg.UseDPI(dpi))}
	d.paintOn(out)
	var data bytes.Buffer
	err := png.Encode(&data, quantize(out.pixels(), 256))
	if err == nil && data.Len() > bulky {
		data.Reset()
		err = png.Encode(&data, quantize(out.pixels(), 32))
	}
	return data.Bytes(), errors.Join(out.err, err)
}

type raster struct {
	canvas *vgimg.Canvas
	err    error
}

func (r *raster) pixels() *image.RGBA { return r.canvas.Image().(*image.RGBA) }

func (r *raster) fill(path vg.Path, ink color.NRGBA) {
	r.canvas.SetColor(ink)
	r.canvas.Fill(path)
}

func (r *raster) stroke(path vg.Path, p pen) {
	r.canvas.SetColor(p.ink)
	r.canvas.SetLineWidth(p.width)
	r.canvas.SetLineDash(p.dashes, 0)
	r.canvas.Stroke(path)
}

// text fills the letters' outlines, since vgimg blurs rotated text.
func (r *raster) text(s string, face font.Face, at vg.Point, degrees float64, ink color.NRGBA) {
	path, err := letters(s, face, at, degrees)
	r.err = errors.Join(r.err, err)
	r.fill(path, ink)
}

func (r *raster) image(at vg.Rectangle, img image.Image) { r.canvas.DrawImage(at, img) }

func (r *raster) dots(centres []vg.Point, radius vg.Length, ink color.NRGBA) {
	img, reach := r.pixels(), radius.Dots(dpi)+0.5
	for _, centre := range centres {
		cx, cy := centre.X.Dots(dpi)-0.5, float64(img.Rect.Dy())-centre.Y.Dots(dpi)-0.5
		box := image.Rect(int(cx-reach), int(cy-reach), int(cx+reach)+1, int(cy+reach)+1).Intersect(img.Rect)
		for y := box.Min.Y; y < box.Max.Y; y++ {
			for x := box.Min.X; x < box.Max.X; x++ {
				dx, dy := float64(x)-cx, float64(y)-cy
				cover := opacity(ink) * max(0, min(1, reach-math.Sqrt(dx*dx+dy*dy)))
				pixel := img.Pix[img.PixOffset(x, y):]
				for i, channel := range [...]uint8{ink.R, ink.G, ink.B} {
					pixel[i] = uint8(float64(pixel[i])*(1-cover) + float64(channel)*cover + 0.5)
				}
			}
		}
	}
}

// letters returns the outline of a text that starts at the given point.
func letters(s string, face font.Face, at vg.Point, degrees float64) (vg.Path, error) {
	var (
		path   vg.Path
		buffer sfnt.Buffer
		last   sfnt.GlyphIndex
		cursor fixed.Int26_6
	)
	em := fixed.Int26_6(face.Face.UnitsPerEm())
	point := func(p fixed.Point26_6) vg.Point { return vg.Point{X: vg.Length(cursor + p.X), Y: vg.Length(-p.Y)} }
	for _, r := range s {
		glyph, err := face.Face.GlyphIndex(&buffer, r)
		if err != nil {
			return nil, err
		}
		if kern, err := face.Face.Kern(&buffer, last, glyph, em, 0); err == nil {
			cursor += kern
		}
		advance, err := face.Face.GlyphAdvance(&buffer, glyph, em, 0)
		if err != nil {
			return nil, err
		}
		segments, err := face.Face.LoadGlyph(&buffer, glyph, em, nil)
		if err != nil {
			return nil, err
		}
		for _, segment := range segments {
			a, b, c := point(segment.Args[0]), point(segment.Args[1]), point(segment.Args[2])
			switch segment.Op {
			case sfnt.SegmentOpMoveTo:
				path.Move(a)
			case sfnt.SegmentOpLineTo:
				path.Line(a)
			case sfnt.SegmentOpQuadTo:
				path.QuadTo(a, b)
			case sfnt.SegmentOpCubeTo:
				path.CubeTo(a, b, c)
			}
		}
		cursor, last = cursor+advance, glyph
	}
	onPage := canvas{state: state{frame: frame{x: 1, y: 1i}}}
	onPage.Translate(at)
	onPage.Rotate(degrees * math.Pi / 180)
	scale := float64(face.Font.Size) / float64(em)
	onPage.Scale(scale, scale)
	return onPage.flatten(path), nil
}

func eightBit(img image.Image) image.Image {
	out := image.NewNRGBA(img.Bounds())
	draw.Draw(out, out.Rect, img, out.Rect.Min, draw.Src)
	return out
}
