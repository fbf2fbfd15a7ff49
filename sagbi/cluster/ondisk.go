package cluster

import (
	"cmp"
	"context"
	"errors"
	"maps"
	"slices"

	"github.com/gosagbi/gosagbi/sagbi/internal/roots"
	"github.com/gosagbi/gosagbi/sagbi/internal/solver"
)

var errChanged = errors.New("the shards changed while they were merged; merge when no shard is being written")

// onDisk resolves only the suspects: paths that did not end at a simple root, or ended near another.
// Every other record is a solution as it stands, and is read again when the result is written.
func (m *merger) onDisk(ctx context.Context, problem roots.Problem) (*solver.Answer, error) {
	suspects, err := m.findSuspects(ctx)
	if err != nil {
		return nil, err
	}
	sound := m.sound
	problem.Exhaustive = problem.Exhaustive && m.whole()
	var set *roots.Set
	stream := &solver.Stream{}
	for settled := -1; settled != len(suspects); {
		settled, stream.Real = len(suspects), 0
		problem.Elsewhere = sound - int64(len(suspects))
		if set, err = m.resolve(ctx, problem, suspects); err != nil {
			return nil, err
		}
		// A path that was tracked again may now end where one that seemed innocent does.
		near := newNearIndex(set.Roots)
		err = m.rescan(ctx, sound, func(p roots.Point) error {
			switch {
			case suspects[p.Path]:
			case near.holds(markOf(&p)):
				suspects[p.Path] = true
			case p.Real:
				stream.Real++
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	if m.whole() && m.job.CanRecover(set) {
		problem.Elsewhere = 0
		return m.inMemory(ctx, problem)
	}
	answer, err := m.job.Account(ctx, set, problem.Elsewhere)
	if err != nil {
		return nil, err
	}
	stream.Count = int(problem.Elsewhere) + len(set.Roots)
	for _, root := range set.Roots {
		if root.Real {
			stream.Real++
		}
		if root.Singular {
			stream.Singular++
		}
	}
	stream.Each = func(visit func(solver.Solution) error) error { return m.each(ctx, sound, suspects, set.Roots, visit) }
	answer.Solutions, answer.Stream = nil, stream
	return answer, nil
}

// rescan is scan for shards that must still have the given number of sound records.
func (m *merger) rescan(ctx context.Context, sound int64, visit func(roots.Point) error) error {
	if err := m.scan(ctx, visit); err != nil || m.sound == sound {
		return err
	}
	return errChanged
}

func (m *merger) findSuspects(ctx context.Context) (map[int64]bool, error) {
	suspects := map[int64]bool{}
	irregular := map[int64]bool{} // apart, since the scan and the sweep run at once
	err := closePairs(ctx, m.memory, func(add func(mark) error) error {
		return m.scan(ctx, func(p roots.Point) error {
			if p.Kind != roots.Regular {
				irregular[p.Path] = true
			}
			if p.X == nil {
				return nil
			}
			return add(markOf(&p))
		})
	}, func(a, b int64) { suspects[a], suspects[b] = true, true })
	maps.Copy(suspects, irregular)
	return suspects, err
}

func (m *merger) resolve(ctx context.Context, problem roots.Problem, suspects map[int64]bool) (*roots.Set, error) {
	var points []roots.Point
	if len(suspects) > 0 {
		err := m.rescan(ctx, m.sound, func(p roots.Point) error {
			if suspects[p.Path] {
				points = append(points, p)
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	return roots.Resolve(ctx, problem, points)
}

// each visits the innocent records and the resolved roots together, in the order of their first paths.
func (m *merger) each(ctx context.Context, sound int64, suspects map[int64]bool, resolved []roots.Root, visit func(solver.Solution) error) error {
	return m.rescan(ctx, sound, func(p roots.Point) error {
		if !suspects[p.Path] {
			return visit(m.job.Solution(&roots.Root{
				X: p.X, Cell: p.Cell, Multiplicity: 1, Real: p.Real, Accuracy: p.Accuracy, Condition: p.Condition, Residual: p.Residual,
			}))
		}
		at, first := slices.BinarySearchFunc(resolved, p.Path, func(r roots.Root, path int64) int { return cmp.Compare(r.Paths[0], path) })
		if !first {
			return nil
		}
		return visit(m.job.Solution(&resolved[at]))
	})
}
