package solver

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"slices"

	"github.com/gosagbi/gosagbi/sagbi/internal/model"
)

// The polyhedral homotopy settles what a SAGBI homotopy left open if it has at most
// affordablePaths paths, or affordableRatio times as many as that homotopy.
const (
	affordablePaths = 200_000
	affordableRatio = 20
)

func (t *Task) polyhedralIsAffordable(ctx context.Context, sagbiPaths int64) (bool, error) {
	limit := min(max(affordablePaths, affordableRatio*sagbiPaths), MaxPaths)
	paths, err := t.sparsePaths(ctx, limit)
	return paths <= limit, err
}

// findRemaining completes the answer of a SAGBI homotopy that may have missed solutions.
func (t *Task) findRemaining(ctx context.Context, job *Job, first *Answer) (*Answer, error) {
	affordable, err := t.polyhedralIsAffordable(ctx, job.Paths())
	if err != nil {
		return first, err
	}
	var second *Answer
	means := "The polyhedral homotopy"
	if affordable {
		second, err = t.solvePolyhedral(ctx)
	} else {
		means = "Monodromy"
		second, err = job.monodromy(ctx)
	}
	if err != nil {
		return first, err
	}
	if unmatched := inheritOrigins(second, first); len(unmatched) > 0 {
		second.Solutions = append(unmatched, second.Solutions...)
		if second.Complete {
			second.Complete, second.Why = false, "Solutions may be missing: two methods that should agree did not."
		}
	}
	second.Method, second.Weight = first.Method, first.Weight
	second.Paths += first.Paths
	second.Diverged += first.Diverged
	second.OnCurve += first.OnCurve
	second.PositiveDimensional = second.PositiveDimensional || first.PositiveDimensional
	second.Warnings = slices.Concat(first.Warnings, second.Warnings)
	second.Notes = append(first.Notes, fmt.Sprintf("The SAGBI homotopy found %s with %s, but %s. %s found %d more with %s.",
		counted(len(first.Solutions), "solution"), counted(first.Paths, "path"), job.Route.Gap,
		means, len(second.Solutions)-len(first.Solutions), counted(second.Paths-first.Paths, "path")))
	return second, nil
}

func (t *Task) solvePolyhedral(ctx context.Context) (*Answer, error) {
	job, err := t.Start(ctx, polyhedralRoute(), MaxPaths)
	if err != nil {
		return nil, err
	}
	set, err := job.solve(ctx)
	return job.settle(ctx, set, err)
}

// inheritOrigins marks the solutions of whole that part has too, and moves them to the front.
// It returns the simple solutions of part that whole lacks.
func inheritOrigins(whole, part *Answer) (unmatched []Solution) {
	const tolerance = 1e-6 // loose, since each solution takes only the nearest that is still free
	type entry struct {
		key   float64
		x     []complex128
		index int
	}
	entries := make([]entry, len(whole.Solutions))
	for i, s := range whole.Solutions {
		x := s.Coordinates()
		entries[i] = entry{project(x), x, i}
	}
	slices.SortFunc(entries, func(a, b entry) int { return cmp.Compare(a.key, b.key) })
	for _, s := range part.Solutions {
		x := s.Coordinates()
		key, reach := project(x), tolerance*norm(x)
		nearest, least := -1, reach
		from, _ := slices.BinarySearchFunc(entries, key-reach, func(e entry, key float64) int { return cmp.Compare(e.key, key) })
		for _, e := range entries[from:] {
			if e.key > key+reach {
				break
			}
			if d := distance(x, e.x); d <= least && whole.Solutions[e.index].Origin != s.Origin {
				nearest, least = e.index, d
			}
		}
		switch {
		case nearest >= 0:
			whole.Solutions[nearest].Origin = s.Origin
		case !s.Singular:
			unmatched = append(unmatched, s)
		}
	}
	slices.SortStableFunc(whole.Solutions, func(a, b Solution) int { return cmp.Compare(rank(a), rank(b)) })
	return unmatched
}

func rank(s Solution) int {
	if s.Origin == FromSAGBI {
		return 0
	}
	return 1
}

// project maps points to a line in general position. It moves no two further apart than distance does.
func project(x []complex128) float64 {
	sum := 0.0
	for v, z := range x {
		sum += real(z * cmplx.Rect(1, float64(v+1)))
	}
	return sum
}

func norm(x []complex128) float64 {
	sum := 0.0
	for _, z := range x {
		sum += cmplx.Abs(z)
	}
	return sum
}

func distance(x, y []complex128) float64 {
	sum := 0.0
	for v, z := range x {
		sum += cmplx.Abs(z - y[v])
	}
	return sum
}

// markBasePoints names the solutions at which some block's whole basis vanishes.
func (t *Task) markBasePoints(answer *Answer) {
	count := 0
	for i, s := range answer.Solutions {
		x := s.X // an overdetermined task's square system is in the tracked variables
		if t.original == nil {
			x = s.Coordinates()
		}
		tolerance := math.Max(1e3*s.Accuracy, 1e-12)
		if slices.ContainsFunc(t.square.Blocks, func(block model.Block) bool { return vanishes(block.Basis, x, tolerance) }) {
			answer.Solutions[i].Origin = FromBaseLocus
			count++
		}
	}
	if count > 0 {
		answer.Notes = append(answer.Notes, fmt.Sprintf("The base locus holds %d of the solutions.", count))
	}
}

// vanishes reports whether every polynomial is small at x beside its own terms.
func vanishes(polys []model.Poly, x []complex128, tolerance float64) bool {
	for _, p := range polys {
		sum, size := complex128(0), 0.0
		for _, term := range p {
			value := term.Coefficient.Complex128() * monomialAt(term.Exponents, x)
			sum, size = sum+value, size+cmplx.Abs(value)
		}
		if !(cmplx.Abs(sum) <= tolerance*size) {
			return false
		}
	}
	return true
}

func monomialAt(exponents []int, x []complex128) complex128 {
	value := complex128(1)
	for v, e := range exponents {
		for range e {
			value *= x[v]
		}
	}
	return value
}
