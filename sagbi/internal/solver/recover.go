package solver

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/gosagbi/gosagbi/sagbi/internal/model"
	"github.com/gosagbi/gosagbi/sagbi/internal/roots"
)

// A path fails most often because it passed too near a singularity, which a homotopy
// with other random numbers avoids. These limits say when such fresh homotopies are run.
const (
	freshRuns    = 3
	smallPaths   = 5000 // any failure of a homotopy this small is worth it
	failureShare = 20   // in a larger one, at most one path in so many may have failed
)

// CanRecover reports whether Conclude would try to mend the set's failed paths.
func (j *Job) CanRecover(set *roots.Set) bool {
	return set.Failed > 0 && j.exhaustive() && j.Paths() <= MaxPaths &&
		(set.Hasty || j.Paths() <= smallPaths || set.Failed <= j.Paths()/failureShare)
}

// recoverFailures returns the set, or a better one. The homotopy is exhaustive, so each simple root that a
// fresh one adds is the end of a path that failed. A small homotopy can also be replaced whole,
// which serves where the failed paths lead to singular points or to infinity.
// Paths that were too costly to finish are finished only when all that has not been enough.
func (j *Job) recoverFailures(ctx context.Context, set *roots.Set) (*roots.Set, error) {
	set, err := j.runAfresh(ctx, set)
	if err != nil || set.Failed == 0 || !set.Hasty {
		return set, err
	}
	problem, known := j.Problem(), indexRoots(set.Roots)
	err = roots.Rescue(ctx, problem, set, func(root roots.Root) bool {
		if !known.holds(root.X) {
			set.Roots = append(set.Roots, root)
			set.Failed--
			j.addConjugates(set)
			known = indexRoots(set.Roots)
		}
		return set.Failed > 0
	})
	if err != nil || set.Failed == 0 {
		return set, err
	}
	// Some of them do not lead to simple roots, and must be resolved along with the rest.
	problem.Hasty = false
	finished, err := collect(ctx, problem, j.Paths(), false)
	if err != nil || finished.Failed >= set.Failed {
		return set, err
	}
	return finished, nil
}

func (j *Job) runAfresh(ctx context.Context, set *roots.Set) (*roots.Set, error) {
	j.addConjugates(set)
	for run := int64(1); run <= freshRuns && j.CanRecover(set); run++ {
		task := *j.task
		task.Seed += run << 40
		task.Method = TwoStep // only that one has double-double in the lanes
		fresh, err := task.Start(ctx, j.Route, MaxPaths)
		if err != nil {
			return set, err
		}
		var other *roots.Set
		known := indexRoots(set.Roots)
		if j.Paths() <= smallPaths {
			other, err = fresh.solve(ctx)
		} else {
			other, err = fresh.search(ctx, known, set.Failed)
		}
		if err != nil {
			return set, err
		}
		if j.Paths() <= smallPaths && other.Failed == 0 {
			return other, nil
		}
		added := slices.DeleteFunc(other.Roots, func(root roots.Root) bool { return root.Singular || known.holds(root.X) })
		set.Roots = append(set.Roots, added...)
		if set.Failed -= int64(len(added)); set.Failed < 0 {
			set.Failed = -set.Failed // so many of the verdicts on other paths were wrong
			break
		}
		j.addConjugates(set)
		if len(added) == 0 && j.Paths() > smallPaths {
			break
		}
	}
	return set, nil
}

// addConjugates makes up for costly paths of a real system with the conjugates that its simple roots lack.
func (j *Job) addConjugates(set *roots.Set) {
	if !set.Hasty || set.Failed == 0 || !j.frame.system.IsReal() {
		return
	}
	known := indexRoots(set.Roots)
	for _, root := range set.Roots {
		if conjugate := root.Conjugate(); set.Failed > 0 && !root.Singular && !known.holds(conjugate.X) {
			set.Roots = append(set.Roots, conjugate)
			set.Failed--
		}
	}
}

// search tracks paths, keeping only simple roots that are not known, until it has as many as wanted.
func (j *Job) search(ctx context.Context, known rootIndex, wanted int64) (*roots.Set, error) {
	searching, enough := context.WithCancel(ctx)
	defer enough()
	var turn sync.Mutex
	var points []roots.Point
	problem, step := j.Problem(), PathCounter(ctx, 0, j.Paths())
	run := model.Run{Record: j.task.Record, Threads: problem.Threads}
	err := roots.Track(searching, problem.System, problem.Tracker, run, func(point roots.Point) {
		if step(); point.Kind != roots.Regular || known.holds(point.X) {
			return
		}
		turn.Lock()
		defer turn.Unlock()
		if points = append(points, point); int64(len(points)) == wanted {
			enough()
		}
	})
	if err != nil && int64(len(points)) < wanted {
		return nil, err
	}
	problem.Exhaustive = false
	return roots.Resolve(ctx, problem, points)
}

// rootIndex holds points in the order of their keys.
type rootIndex []keyedRoot

type keyedRoot struct {
	key float64
	x   []complex128
}

func indexRoots(known []roots.Root) rootIndex {
	index := make(rootIndex, len(known))
	for i, root := range known {
		index[i].key, _ = roots.Key(&roots.Point{X: root.X})
		index[i].x = root.X
	}
	slices.SortFunc(index, func(a, b keyedRoot) int { return cmp.Compare(a.key, b.key) })
	return index
}

// holds reports whether x may be one of the points. When in doubt it says so, which can only cost completeness.
func (index rootIndex) holds(x []complex128) bool {
	point := &roots.Point{X: x}
	key, radius := roots.Key(point)
	from, _ := slices.BinarySearchFunc(index, key-radius, func(r keyedRoot, key float64) int { return cmp.Compare(r.key, key) })
	for _, r := range index[from:] {
		if r.key > key+radius {
			break
		}
		if roots.Near(point, &roots.Point{X: r.x}) {
			return true
		}
	}
	return false
}
