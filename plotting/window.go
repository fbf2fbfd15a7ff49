package plotting

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/gosagbi/gosagbi/plotting/internal/sketch"
)

func drawable(points []r2.Vec) []r2.Vec {
	return slices.DeleteFunc(slices.Clone(points), func(p r2.Vec) bool { return !finite(p.X, p.Y) })
}

func inside(box r2.Box, p r2.Vec) bool {
	return p.X >= box.Min.X && p.X <= box.Max.X && p.Y >= box.Min.Y && p.Y <= box.Max.Y
}

func quantile(values []float64, share float64) float64 {
	slices.Sort(values)
	return values[int(share*float64(len(values)-1))]
}

// bulk leaves out the few far points that would squeeze the rest into a dot. Solutions have heavy tails.
// Of up to thirty points it leaves out none.
func bulk(points []r2.Vec) []r2.Vec {
	if len(points) <= 30 {
		return points
	}
	middle := r2.Vec{
		X: quantile(each(points, func(p r2.Vec) float64 { return p.X }), 0.5),
		Y: quantile(each(points, func(p r2.Vec) float64 { return p.Y }), 0.5),
	}
	distance := func(p r2.Vec) float64 { return max(math.Abs(p.X-middle.X), math.Abs(p.Y-middle.Y)) }
	distances := each(points, distance)
	reach, farthest := 1.5*quantile(distances, 0.9), quantile(distances, 1)
	// When nearly all points coincide, the others are the picture.
	if farthest < 1.5*reach || reach < 1e-9*farthest {
		return points
	}
	return slices.DeleteFunc(slices.Clone(points), func(p r2.Vec) bool { return distance(p) > reach })
}

// around returns a window with room around the points: the given share of their extent.
func around(points []r2.Vec, room float64) r2.Box {
	box := sketch.Bounds(points)
	size := max(box.Size().X, box.Size().Y)
	magnitude := max(math.Abs(box.Min.X), math.Abs(box.Max.X), math.Abs(box.Min.Y), math.Abs(box.Max.Y))
	switch {
	case magnitude < 1/largest:
		return sketch.Grow(box, 1, 1)
	case size < 1e-12*magnitude: // one point, up to rounding: show it with the origin
		return sketch.Grow(box, 1.25*magnitude, 1.25*magnitude)
	}
	return sketch.Grow(box, room*size, room*size)
}

// aroundEach is around for two axes that need not share a scale.
func aroundEach(points []r2.Vec, room float64) r2.Box {
	x := around(each(points, func(p r2.Vec) r2.Vec { return r2.Vec{X: p.X} }), room)
	y := around(each(points, func(p r2.Vec) r2.Vec { return r2.Vec{Y: p.Y} }), room)
	return r2.Box{Min: r2.Vec{X: x.Min.X, Y: y.Min.Y}, Max: r2.Vec{X: x.Max.X, Y: y.Max.Y}}
}

// shown returns the points that the window should hold.
func (s *settings) shown(points []r2.Vec) []r2.Vec {
	if s.everything {
		return drawable(points)
	}
	return bulk(drawable(points))
}

// windowOr returns the user's window, if there is one.
func (s *settings) windowOr(automatic r2.Box) r2.Box {
	if s.window != nil {
		return *s.window
	}
	return automatic
}

// shapeOf gives the axes of a window one scale, unless that would make it a sliver.
func shapeOf(window r2.Box) float64 {
	if ratio := window.Size().X / window.Size().Y; ratio < 0.25 || ratio > 4 {
		return 1.2
	}
	return 0
}
