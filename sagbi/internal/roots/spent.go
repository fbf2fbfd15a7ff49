package roots

import (
	"cmp"
	"context"
	"runtime"
	"slices"
)

// spentCost is roughly how many ordinary paths can be tracked in the time that finishing a Spent one takes.
const spentCost = 2000

func (p *Point) waiting() bool { return p.detail != nil && p.detail.waiting }

// finishSpent runs the endgame on the paths that wait for it, unless another homotopy would cost less.
func (r *resolver) finishSpent(ctx context.Context) error {
	waiting := slices.DeleteFunc(r.ofKind(Failed), func(i int) bool { return !r.points[i].waiting() })
	if r.Hasty && len(waiting) > 1 && len(waiting)*spentCost > len(r.points) {
		return nil
	}
	return inParallel(r.Threads, len(waiting), func(k int) error { return r.finishFirst(ctx, &r.points[waiting[k]]) })
}

// Rescue finishes the paths that a Hasty set left, and passes the simple roots among their ends to found
// until it returns false. Those that came furthest go first: a root that is itself too hard for the fast
// tracker stops its path late, on every homotopy.
func Rescue(ctx context.Context, problem Problem, set *Set, found func(Root) bool) error {
	j, points := newJudge(problem.System), slices.Clone(set.spent)
	slices.SortStableFunc(points, func(p, q Point) int {
		a, b := p.detail.stall, q.detail.stall
		return cmp.Or(len(a.Legs)-len(b.Legs), cmp.Compare(a.Left, b.Left))
	})
	for batch := range slices.Chunk(points, problem.threads()) {
		if err := inParallel(len(batch), len(batch), func(k int) error { return j.finishFirst(ctx, &batch[k]) }); err != nil {
			return err
		}
		for _, p := range batch {
			if p.Kind == Regular && !found(p.root([]int64{p.Path}, 1)) {
				return nil
			}
		}
	}
	return nil
}

func (p Problem) threads() int {
	if p.Threads <= 0 {
		return runtime.GOMAXPROCS(0)
	}
	return p.Threads
}
