// Package sketch draws areas, lines, marks and labels in the plane, as one layer of a gonum plot.
// It knows the whole layer, so it can put each label where it covers nothing.
package sketch

import (
	"image"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/gosagbi/gosagbi/plotting/internal/render"
)

// Sketch is a plot.Plotter. Its parts are drawn in the order of its fields, and clipped to the axes.
type Sketch struct {
	Lattice  bool   // faint lines through the integer points
	Cross    bool   // faint lines through the origin
	Backdrop []Line // labels may cover these freely
	Areas    []Area
	Lines    []Line
	Marks    []Marks
	Labels   []Label
}

// Area is a filled polygon.
type Area struct {
	Corners []r2.Vec
	Fill    color.NRGBA
}

// Pen is the style of a line.
type Pen struct {
	Ink    color.NRGBA
	Width  vg.Length
	Dashed bool
}

// Line is a polygonal line.
type Line struct {
	Points []r2.Vec
	Pen
	Arrow bool // ends in an arrowhead
}

// Marks are points that share a symbol.
type Marks struct {
	Points []r2.Vec
	Symbol
}

// Stroke adds a line through the points.
func (s *Sketch) Stroke(pen Pen, points ...r2.Vec) {
	s.Lines = append(s.Lines, Line{Points: points, Pen: pen})
}

// Mark adds a symbol at each of the points.
func (s *Sketch) Mark(symbol Symbol, points ...r2.Vec) {
	s.Marks = append(s.Marks, Marks{Points: points, Symbol: symbol})
}

// sheet is a canvas together with the map from data to it and what is on it so far.
type sheet struct {
	draw.Canvas
	plot *plot.Plot
	busy obstacles
}

func (s *sheet) point(p r2.Vec) vg.Point {
	// A far point is pulled in along its own direction, so that clipping never meets an overflow.
	const far = 1e9
	x, y := s.plot.X.Norm(p.X), s.plot.Y.Norm(p.Y)
	if size := max(math.Abs(x), math.Abs(y)); size > far {
		x, y = x/size*far, y/size*far
	}
	return vg.Point{X: s.X(x), Y: s.Y(y)}
}

func (s *sheet) points(data []r2.Vec) []vg.Point {
	out := make([]vg.Point, 0, len(data))
	for _, p := range data {
		if q := s.point(p); !math.IsNaN(float64(q.X + q.Y)) {
			out = append(out, q)
		}
	}
	return out
}

// Plot draws the sketch.
func (s *Sketch) Plot(c draw.Canvas, p *plot.Plot) {
	out := &sheet{Canvas: c, plot: p}
	if s.Lattice {
		out.lattice()
	}
	if s.Cross {
		pen := Pen{Ink: Fade(Ink, 0.22), Width: 0.6}
		out.line(Line{Pen: pen, Points: []r2.Vec{{X: p.X.Min}, {X: p.X.Max}}})
		out.line(Line{Pen: pen, Points: []r2.Vec{{Y: p.Y.Min}, {Y: p.Y.Max}}})
	}
	for _, line := range s.Backdrop {
		out.line(line)
	}
	out.busy = obstacles{}
	for _, area := range s.Areas {
		out.FillPolygon(area.Fill, out.ClipPolygonXY(out.points(area.Corners)))
	}
	for _, line := range s.Lines {
		out.line(line)
	}
	for _, marks := range s.Marks {
		out.marks(marks)
	}
	out.labels(s.Labels)
}

// Style gives the pen as gonum's line style.
func (p Pen) Style() draw.LineStyle {
	style := draw.LineStyle{Color: p.Ink, Width: p.Width}
	if p.Dashed {
		style.Dashes = []vg.Length{3.5, 2.8}
	}
	return style
}

func (s *sheet) line(l Line) {
	points := s.points(l.Points)
	if len(points) < 2 {
		return
	}
	if l.Arrow {
		last := len(points) - 1
		points[last] = Arrowhead(s.Canvas, l.Pen, points[last-1], points[last])
	}
	for _, piece := range s.ClipLinesXY(points) {
		piece = simplify(piece)
		s.StrokeLines(l.Style(), piece)
		s.busy.addLine(piece)
	}
}

// simplify drops the points of a line that move it by less than the eye can see.
func simplify(line []vg.Point) []vg.Point {
	const tolerance = 0.06
	if len(line) < 3 {
		return line
	}
	first, last := line[0], line[len(line)-1]
	farthest, worst := 0, vg.Length(tolerance)
	for i, p := range line {
		if d := distanceToSegment(p, first, last); d > worst {
			farthest, worst = i, d
		}
	}
	if farthest == 0 {
		return []vg.Point{first, last}
	}
	head := simplify(line[:farthest+1])
	return append(head[:len(head)-1:len(head)-1], simplify(line[farthest:])...)
}

func length(p vg.Point) vg.Length { return vg.Length(math.Sqrt(float64(p.Dot(p)))) }

func distanceToSegment(p, a, b vg.Point) vg.Length {
	along, offset := b.Sub(a), p.Sub(a)
	if size := along.Dot(along); size > 0 {
		offset = offset.Sub(along.Scale(max(0, min(1, offset.Dot(along)/size))))
	}
	return length(offset)
}

// Arrowhead draws a head at the end of a segment, and returns the point where the shaft should stop.
func Arrowhead(c draw.Canvas, pen Pen, from, tip vg.Point) vg.Point {
	along := tip.Sub(from)
	if length(along) == 0 {
		return tip
	}
	along = along.Scale((4 + 2.5*pen.Width) / length(along))
	base, side := tip.Sub(along), vg.Point{X: -along.Y, Y: along.X}.Scale(0.38)
	c.FillPolygon(pen.Ink, c.ClipPolygonXY([]vg.Point{tip, base.Add(side), base.Sub(side)}))
	return tip.Sub(along.Scale(0.9))
}

// lattice draws the integer grid, or the ticks' grid where the integers would be too dense to see.
func (s *sheet) lattice() {
	pen := draw.LineStyle{Color: Fade(Ink, 0.1), Width: 0.5}
	const finest = 4
	for _, x := range gridLines(s.plot.X, float64(s.Size().X)/finest) {
		s.StrokeLine2(pen, s.X(x), s.Min.Y, s.X(x), s.Max.Y)
	}
	for _, y := range gridLines(s.plot.Y, float64(s.Size().Y)/finest) {
		s.StrokeLine2(pen, s.Min.X, s.Y(y), s.Max.X, s.Y(y))
	}
}

func gridLines(axis plot.Axis, most float64) []float64 {
	var at []float64
	if axis.Max-axis.Min > most {
		for _, tick := range axis.Tick.Marker.Ticks(axis.Min, axis.Max) {
			at = append(at, axis.Norm(tick.Value))
		}
		return at
	}
	for i := range int(math.Floor(axis.Max)-math.Ceil(axis.Min)) + 1 {
		at = append(at, axis.Norm(math.Ceil(axis.Min)+float64(i)))
	}
	return at
}

// cloudSize is the number of discs from which they are drawn in bulk.
const cloudSize = 400

func (s *sheet) marks(m Marks) {
	// Marks that would be hidden by those on the same spot are left out.
	const perSpot = 2
	spot := m.Radius / 2
	seen := map[image.Point]int{}
	var shown []vg.Point
	for _, p := range s.points(m.Points) {
		if !s.Contains(p) {
			continue
		}
		key := image.Pt(int(p.X/spot), int(p.Y/spot))
		if seen[key]++; seen[key] <= perSpot {
			shown = append(shown, p)
		}
	}
	if m.Shape == Disc && len(shown) >= cloudSize {
		s.SetColor(m.Ink)
		render.Dots(s.Canvas, shown, m.Radius)
		return
	}
	for _, p := range shown {
		m.Draw(s.Canvas, p)
		s.busy.addMark(p, m.Radius)
	}
}

// Transform moves everything in the sketch by a map of the plane.
func (s *Sketch) Transform(move func(r2.Vec) r2.Vec) {
	var lists [][]r2.Vec
	for _, line := range slices.Concat(s.Backdrop, s.Lines) {
		lists = append(lists, line.Points)
	}
	for _, area := range s.Areas {
		lists = append(lists, area.Corners)
	}
	for _, marks := range s.Marks {
		lists = append(lists, marks.Points)
	}
	for _, list := range lists {
		for i, p := range list {
			list[i] = move(p)
		}
	}
	for i, label := range s.Labels {
		s.Labels[i].At = move(label.At)
	}
}

// Extent returns the smallest box around the lines and marks.
func (s *Sketch) Extent() r2.Box {
	var points []r2.Vec
	for _, line := range slices.Concat(s.Backdrop, s.Lines) {
		points = append(points, line.Points...)
	}
	for _, marks := range s.Marks {
		points = append(points, marks.Points...)
	}
	return Bounds(points)
}
