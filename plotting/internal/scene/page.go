package scene

import (
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"html"
	"image/color"
	"math"

	xfont "golang.org/x/image/font"
	"gonum.org/v1/gonum/spatial/r3"
	"gonum.org/v1/plot/vg"

	"github.com/gosagbi/gosagbi/plotting/internal/render"
	"github.com/gosagbi/gosagbi/plotting/internal/typeset"
)

//go:embed viewer.js
var viewer string

// Page is a still picture, one or more parts of which show scenes. They turn together, from the first one's camera.
type Page struct {
	render.Drawing
	Windows []Window
}

// Window is a scene and the part of the picture that shows it.
type Window struct {
	Scene *Scene
	Box   vg.Rectangle
}

// object is a JSON object. The type definitions in viewer.js describe each kind.
type object = map[string]any

// HTML returns the still picture, followed by a script that covers each window with a canvas that turns.
// It loads nothing. Where scripts are stripped, the picture remains.
func (p Page) HTML() (string, error) {
	still, err := p.PNG()
	if err != nil {
		return "", err
	}
	windows := make([]object, len(p.Windows))
	for i, w := range p.Windows {
		windows[i] = w.Scene.encode()
		windows[i]["box"] = [...]vg.Length{w.Box.Min.X, p.Height - w.Box.Max.Y, w.Box.Size().X, w.Box.Size().Y}
	}
	first := p.Windows[0].Scene
	// Marshal escapes < and &, so no text can end the script.
	data, err := json.Marshal(object{"width": p.Width, "height": p.Height, "camera": first.Camera, "series": first.Series, "scenes": windows})
	if err != nil {
		return "", err
	}
	name := fmt.Sprintf("gosagbi-%.8x", sha256.Sum256(data))
	return fmt.Sprintf(`<div class="%[1]s"><img width="%.0[2]f" alt="%[3]s" src="data:image/png;base64,%[4]s"></div>`+
		"\n<script>(() => {\n%[5]s\nshow(%[1]q, %[6]s);\n})();</script>",
		name, p.Width.Dots(96), html.EscapeString(p.Description), base64.StdEncoding.EncodeToString(still), viewer, data), nil
}

// encoder moves a scene into the unit ball and numbers its points.
type encoder struct {
	centre r3.Vec
	radius float64
	points [][3]float64
	known  map[[3]float64]int
}

func rounded(v r3.Vec) [3]float64 { return [3]float64{round(v.X), round(v.Y), round(v.Z)} }

func round(x float64) float64 { return math.Round(x*1e4) / 1e4 }

func (e *encoder) point(p r3.Vec) int {
	at := rounded(r3.Scale(1/e.radius, r3.Sub(p, e.centre)))
	index, ok := e.known[at]
	if !ok {
		index = len(e.points)
		e.known[at] = index
		e.points = append(e.points, at)
	}
	return index
}

func each[T, U any](items []T, f func(T) U) []U {
	out := make([]U, len(items))
	for i, item := range items {
		out[i] = f(item)
	}
	return out
}

func colour(c color.NRGBA) [4]uint8 { return [4]uint8{c.R, c.G, c.B, c.A} }

func (e *encoder) face(corners []r3.Vec) []int { return each(corners, e.point) }

func (e *encoder) wire(w Wire) object {
	return object{"from": e.point(w.From), "to": e.point(w.To), "ink": colour(w.Ink), "width": w.Width, "arrow": w.Arrow}
}

func (e *encoder) label(l Label) object {
	runs, width := typeset.Layout(l.Text, typeset.Style(l.Size, l.Ink).Font)
	return object{"at": e.point(l.At), "ink": colour(l.Ink), "width": width, "size": l.Size, "runs": each(runs, func(r typeset.Run) object {
		font := fmt.Sprintf("%.1fpx %s", r.Font.Size, render.Family(r.Font))
		if r.Font.Style == xfont.StyleItalic {
			font = "italic " + font
		}
		return object{"text": r.Text, "font": font, "x": round(r.At.X.Points()), "y": round(r.At.Y.Points())}
	})}
}

func (e *encoder) solid(s Solid) object {
	return object{
		"faces": each(s.Faces, e.face), "edges": each(s.Edges, e.wire), "fill": colour(s.Fill), "sheer": s.Sheer,
		"label": e.label(Label{At: Mean(s.corners()), Text: s.Label, Ink: color.NRGBA{A: 255}, Size: badgeSize}),
		"planes": each(s.planes(), func(p plane) object {
			return object{"normal": rounded(p.normal), "offset": round((p.offset - r3.Dot(p.normal, e.centre)) / e.radius)}
		}),
	}
}

func (s *Scene) encode() object {
	e := &encoder{known: map[[3]float64]int{}}
	e.centre, e.radius = s.sphere()
	data := object{
		"backdrop": each(s.Backdrop, e.wire), "solids": each(s.Solids, e.solid), "wires": each(s.Wires, e.wire),
		"labels": each(s.Labels, e.label), "separable": s.Separable, "apart": s.Apart,
		"surfaces": each(s.Surfaces, func(s Surface) object { return object{"faces": each(s.Faces, e.face), "fill": colour(s.Fill)} }),
		"dots": each(s.Dots, func(d Dot) object {
			return object{"at": e.point(d.At), "ink": colour(d.Ink), "radius": d.Radius, "shape": d.Shape}
		}),
	}
	data["points"] = e.points
	return data
}
