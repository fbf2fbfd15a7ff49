package sketch

import (
	"image/color"
	"math"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/gosagbi/gosagbi/plotting/internal/typeset"
)

// Label is marked-up text that belongs to a point. Labels are placed in order, never on one another;
// one for which no room is left is not drawn.
type Label struct {
	At      r2.Vec
	Text    string
	Ink     color.NRGBA
	Size    vg.Length
	Towards r2.Vec // the side of the point that it prefers
	Centred bool   // on the point, if there is room
	Badge   bool   // on a white plate
}

// obstacles is what a label should not cover.
type obstacles struct {
	labels, marks []vg.Rectangle
	segments      [][2]vg.Point
}

func (o *obstacles) addMark(at vg.Point, radius vg.Length) {
	o.marks = append(o.marks, boxAround(at, vg.Point{X: radius, Y: radius}))
}

func (o *obstacles) addLine(line []vg.Point) {
	for i := 1; i < len(line); i++ {
		o.segments = append(o.segments, [2]vg.Point{line[i-1], line[i]})
	}
}

func boxAround(centre, half vg.Point) vg.Rectangle {
	return vg.Rectangle{Min: centre.Sub(half), Max: centre.Add(half)}
}

func overlap(a, b vg.Rectangle) bool {
	return a.Min.X < b.Max.X && b.Min.X < a.Max.X && a.Min.Y < b.Max.Y && b.Min.Y < a.Max.Y
}

// crosses reports whether a segment meets a box: neither the axes nor the segment's normal separate them.
func crosses(box vg.Rectangle, a, b vg.Point) bool {
	if !overlap(box, vg.Rectangle{Min: vg.Point{X: min(a.X, b.X), Y: min(a.Y, b.Y)}, Max: vg.Point{X: max(a.X, b.X), Y: max(a.Y, b.Y)}}) {
		return false
	}
	half, normal := box.Size().Scale(0.5), vg.Point{X: a.Y - b.Y, Y: b.X - a.X}
	reach := math.Abs(float64(normal.X*half.X)) + math.Abs(float64(normal.Y*half.Y))
	return math.Abs(float64(normal.Dot(box.Min.Add(half).Sub(a)))) < reach
}

// The price of covering things, in points of distance from the label's own point.
const (
	markCost    = 60
	segmentCost = 9
)

// cost is infinite for a box that covers a label.
func (o *obstacles) cost(box vg.Rectangle) float64 {
	for _, other := range o.labels {
		if overlap(box, other) {
			return math.Inf(1)
		}
	}
	cost := 0.0
	for _, mark := range o.marks {
		if overlap(box, mark) {
			cost += markCost
		}
	}
	for _, s := range o.segments {
		if crosses(box, s[0], s[1]) {
			return cost + segmentCost
		}
	}
	return cost
}

// spot is a place for a label.
type spot struct {
	centre vg.Point
	gap    vg.Length // between the label and its point
	cost   float64
}

// place finds the best spot within bounds for a box of the given half-size, and reserves it.
func (o *obstacles) place(l Label, at, half vg.Point, bounds vg.Rectangle) (spot, bool) {
	best := spot{cost: markCost}
	if l.Centred {
		best.cost = math.Inf(1)
	}
	found := false
	try := func(s spot) {
		box := boxAround(s.centre, half)
		if s.cost >= best.cost || box.Min.X < bounds.Min.X || box.Min.Y < bounds.Min.Y || box.Max.X > bounds.Max.X || box.Max.Y > bounds.Max.Y {
			return
		}
		if s.cost += o.cost(box); s.cost < best.cost {
			best, found = s, true
		}
	}
	if l.Centred {
		try(spot{centre: at, cost: -markCost})
	}
	const directions = 16
	preferred := math.Atan2(l.Towards.Y, l.Towards.X)
	for _, gap := range [...]vg.Length{4.5, 7.5, 16, 26} {
		for i := range directions {
			angle := 2 * math.Pi * float64(i) / directions
			sin, cos := math.Sincos(angle)
			// The centre moves on a rounded box, which keeps the gap the same in every direction.
			side := vg.Point{X: vg.Length(max(-1, min(1, 1.5*cos))) * half.X, Y: vg.Length(max(-1, min(1, 1.5*sin))) * half.Y}
			centre := at.Add(side).Add(vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(gap))
			try(spot{centre: centre, gap: gap, cost: float64(gap) + 2.5*(1-math.Cos(angle-preferred))})
		}
	}
	if found {
		o.labels = append(o.labels, boxAround(best.centre, half))
	}
	return best, found
}

func (s *sheet) labels(labels []Label) {
	for _, l := range labels {
		at := s.point(l.At)
		style := typeset.Style(l.Size, l.Ink)
		style.XAlign, style.YAlign = text.XCenter, text.YCenter
		half := vg.Point{X: style.Width(l.Text)/2 + 1, Y: 0.55 * l.Size}
		if !s.Contains(at) {
			continue
		}
		where, ok := s.busy.place(l, at, half, s.Rectangle)
		if !ok {
			continue
		}
		box := boxAround(where.centre, half)
		if where.gap > 10 || l.Centred && where.gap > 0 {
			nearest := vg.Point{X: max(box.Min.X, min(box.Max.X, at.X)), Y: max(box.Min.Y, min(box.Max.Y, at.Y))}
			s.StrokeLines(draw.LineStyle{Color: Grey, Width: 0.5}, []vg.Point{at, nearest})
		}
		if l.Badge {
			s.badge(box, l.Ink)
		} else if !l.Centred && where.cost >= float64(where.gap)+segmentCost {
			s.SetColor(Fade(Paper, 0.7))
			s.Fill(box.Path())
		}
		s.FillText(style, where.centre, l.Text)
	}
}

func (s *sheet) badge(box vg.Rectangle, ink color.NRGBA) {
	radius := box.Size().Y/2 + 0.5
	middle := box.Min.Add(box.Max).Scale(0.5)
	reach := vg.Point{X: max(0, box.Size().X/2-radius+2)}
	var path vg.Path
	path.Arc(middle.Add(reach), radius, -math.Pi/2, math.Pi)
	path.Arc(middle.Sub(reach), radius, math.Pi/2, math.Pi)
	path.Close()
	s.SetColor(Fade(Paper, 0.92))
	s.Fill(path)
	s.SetLineStyle(draw.LineStyle{Color: ink, Width: 0.5})
	s.Stroke(path)
}
