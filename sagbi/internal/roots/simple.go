package roots

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/gosagbi/gosagbi/sagbi/internal/model"
)

// Track runs the tracker and finishes each path. It calls emit concurrently.
func Track(ctx context.Context, _ *model.System, tracker Tracker, run model.Run, emit func(Point)) error {
	return tracker(ctx, run, func(end model.End) {
		point := Point{Path: end.Path, Cell: end.Cell, Trace: end.Trace}
		if end.Stall == nil {
			point.Kind, point.X, point.Real = Regular, end.X, true
			point.Accuracy, point.Condition, point.Residual = end.Accuracy, end.Condition, end.Residual
			for _, z := range end.X {
				point.Real = point.Real && math.Abs(imag(z)) <= 1e-10*cmplx.Abs(z)
			}
		}
		emit(point)
	})
}

// Key returns a number to sort points by: those that are Near have keys at most radius apart.
func Key(p *Point) (key, radius float64) {
	for v, z := range p.X {
		sin, cos := math.Sincos(float64(v + 1))
		key += cos*real(z) + sin*imag(z)
		radius += 1e-8 * cmplx.Abs(z)
	}
	return key, radius
}

// Near reports whether two finite points must be resolved together.
func Near(p, q *Point) bool {
	for v, z := range p.X {
		if cmplx.Abs(z-q.X[v]) > 1e-9*cmplx.Abs(z) {
			return false
		}
	}
	return true
}

// Resolve turns points into roots. It may reorder points.
func Resolve(_ context.Context, _ Problem, points []Point) (*Set, error) {
	key := func(p Point) float64 { k, _ := Key(&p); return k }
	slices.SortFunc(points, func(p, q Point) int { return cmp.Compare(key(p), key(q)) })
	set := &Set{}
	for i, p := range points {
		if p.Kind != Regular || i > 0 && points[i-1].Kind == Regular && Near(&p, &points[i-1]) {
			set.Failed++
			continue
		}
		set.Roots = append(set.Roots, Root{X: p.X, Paths: []int64{p.Path}, Cell: p.Cell, Multiplicity: 1,
			Real: p.Real, Accuracy: p.Accuracy, Condition: p.Condition, Residual: p.Residual, Trace: p.Trace})
	}
	slices.SortFunc(set.Roots, func(a, b Root) int { return cmp.Compare(a.Paths[0], b.Paths[0]) })
	return set, nil
}

// Restrict keeps the roots of square, a generic combination of original's equations, that solve original.
func Restrict(_ context.Context, _, _ *model.System, _ *Set) (*Set, error) {
	return nil, errors.ErrUnsupported
}

// HasCurve reports whether sys, of any shape, has solutions that are not isolated.
func HasCurve(_ context.Context, _ *model.System, set *Set) (bool, error) {
	return set != nil && set.OnCurve > 0, nil
}

// Refine returns the coordinates of a root of a square system, each to the given number of bits.
func Refine(_ context.Context, _ *model.System, _ Root, _ uint) (re, im []*big.Float, err error) {
	return nil, nil, errors.ErrUnsupported
}
