package scene

import (
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/gosagbi/gosagbi/plotting/internal/sketch"
)

// Plan draws a scene that lies in the plane z = 0 in its own coordinates. Nothing is hidden or shaded.
func (s *Scene) Plan() *sketch.Sketch {
	out := &sketch.Sketch{}
	centre, _ := s.sphere()
	flat := func(p r3.Vec) r2.Vec { return r2.Vec{X: p.X, Y: p.Y} }
	line := func(w Wire, shift r3.Vec) sketch.Line {
		return sketch.Line{Pen: w.Pen, Arrow: w.Arrow, Points: []r2.Vec{flat(r3.Add(w.From, shift)), flat(r3.Add(w.To, shift))}}
	}
	out.Backdrop = each(s.Backdrop, func(w Wire) sketch.Line { return line(w, r3.Vec{}) })
	for _, solid := range s.Solids {
		middle := Mean(solid.corners())
		shift := r3.Scale(s.Apart, r3.Sub(middle, centre))
		for _, face := range solid.Faces {
			out.Areas = append(out.Areas, sketch.Area{Fill: solid.Fill, Corners: each(face, func(p r3.Vec) r2.Vec { return flat(r3.Add(p, shift)) })})
		}
		for _, w := range solid.Edges {
			out.Lines = append(out.Lines, line(w, shift))
		}
		if solid.Label != "" {
			out.Labels = append(out.Labels, badge(flat(r3.Add(middle, shift)), solid.Label))
		}
	}
	for _, w := range s.Wires {
		out.Lines = append(out.Lines, line(w, r3.Vec{}))
	}
	for _, dot := range s.Dots {
		out.Mark(dot.Symbol, flat(dot.At))
	}
	middle := Mean(each(s.Dots, func(d Dot) r3.Vec { return d.At }))
	for _, l := range s.Labels {
		// Labels point away from the middle. On a line or in a crowd, one side for all is easier to read.
		towards := flat(r3.Sub(l.At, middle))
		if towards.Y == 0 || len(s.Labels) > 15 {
			towards = r2.Vec{X: 0.3, Y: 1}
		}
		out.Labels = append(out.Labels, sketch.Label{At: flat(l.At), Text: l.Text, Ink: l.Ink, Size: l.Size, Towards: towards})
	}
	return out
}

func badge(at r2.Vec, text string) sketch.Label {
	return sketch.Label{At: at, Text: text, Ink: sketch.Ink, Size: badgeSize, Centred: true, Badge: true}
}
