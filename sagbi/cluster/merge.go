package cluster

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/gosagbi/gosagbi/sagbi"
	"github.com/gosagbi/gosagbi/sagbi/cluster/internal/shard"
	"github.com/gosagbi/gosagbi/sagbi/internal/model"
	"github.com/gosagbi/gosagbi/sagbi/internal/roots"
	"github.com/gosagbi/gosagbi/sagbi/internal/solver"
)

// Merge returns the result of the run in the folder dir. It finds paths that met, in whichever shards, tracks
// them again, and completes the answer as sagbi.Solve does. A shard that is missing, unfinished or damaged is
// named in the result, which is then not complete. Of the options, only Threads and Certified count.
func Merge(ctx context.Context, dir string, options ...sagbi.Option) (*sagbi.Result, error) {
	m := &merger{only: everyShard, memory: unlimited}
	return m.result(ctx, dir, options)
}

// WriteMerged writes what Merge returns, without holding the solutions in memory.
func WriteMerged(ctx context.Context, dir string, w io.Writer, format sagbi.Format, options ...sagbi.Option) error {
	m := &merger{only: everyShard, memory: memoryBytes}
	return m.write(ctx, dir, w, format, options)
}

// WriteShard is WriteMerged for the solutions of one shard alone.
func WriteShard(ctx context.Context, dir string, index int, w io.Writer, format sagbi.Format, options ...sagbi.Option) error {
	if index < 0 {
		return refuse(dir, "there is no shard %d: shards count from 0", index)
	}
	m := &merger{only: index, memory: memoryBytes}
	return m.write(ctx, dir, w, format, options)
}

const (
	everyShard  = -1
	unlimited   = -1
	memoryBytes = 8 << 20
)

// merger reads a run's shards, perhaps several times.
type merger struct {
	only   int   // a shard's index, or everyShard
	memory int64 // bytes of records beyond which they stay on disk, or unlimited

	*folder
	plan   plan
	job    *solver.Job
	sound  int64    // records
	faults []string // clauses, each naming a shard
}

func (m *merger) write(ctx context.Context, dir string, w io.Writer, format sagbi.Format, options []sagbi.Option) error {
	result, err := m.result(ctx, dir, options)
	if err != nil {
		return err
	}
	return result.Write(w, format)
}

func (m *merger) result(ctx context.Context, dir string, options []sagbi.Option) (*sagbi.Result, error) {
	var err error
	if m.folder, err = openFolder(dir); err != nil {
		return nil, err
	}
	if m.only != everyShard {
		if err := m.checkIndex(m.only); err != nil {
			return nil, err
		}
	}
	return m.withTask(ctx, options, m.answer)
}

func (m *merger) answer(ctx context.Context, task *solver.Task) (*solver.Answer, error) {
	var samePaths bool
	var err error
	if m.job, m.plan, samePaths, err = m.start(ctx, task); err != nil {
		return nil, err
	}
	problem := m.job.Problem()
	if !samePaths {
		// The stored roots stand, but a doubtful path cannot be tracked again, and counts as failed.
		problem.Tracker = func(context.Context, model.Run, func(model.End)) error { return nil }
	}
	paths := m.plan.Paths
	if m.only != everyShard {
		paths = m.spec(m.plan, m.only).Len()
	}
	var answer *solver.Answer
	if m.memory == unlimited || paths*int64(m.spec(m.plan, 0).RecordSize()) <= m.memory || m.job.NeedsAllRoots() {
		answer, err = m.inMemory(ctx, problem)
	} else {
		answer, err = m.onDisk(ctx, problem)
	}
	if answer != nil && !m.whole() {
		answer.Paths = paths
		m.admitFaults(answer)
	}
	return answer, err
}

func (m *merger) inMemory(ctx context.Context, problem roots.Problem) (*solver.Answer, error) {
	var points []roots.Point
	err := m.scan(ctx, func(p roots.Point) error {
		points = append(points, p)
		return nil
	})
	if err != nil {
		return nil, err
	}
	problem.Exhaustive = problem.Exhaustive && m.whole()
	set, err := roots.Resolve(ctx, problem, points)
	switch {
	case m.whole():
		return m.job.Conclude(ctx, set, err)
	case err != nil:
		return nil, err
	}
	return m.job.Account(ctx, set, 0)
}

// scan visits the sound records in the order of their paths, and notes what is wrong with the shards.
func (m *merger) scan(ctx context.Context, visit func(roots.Point) error) error {
	m.sound, m.faults = 0, nil
	for index := range m.Shards {
		if m.only != everyShard && index != m.only {
			continue
		}
		survey, err := shard.Read(m.shardPath(index), m.spec(m.plan, index), func(p roots.Point) error {
			if p.Path%4096 == 0 {
				if err := ctx.Err(); err != nil {
					return err
				}
				model.Report(ctx, "reading shards", p.Path, m.plan.Paths)
			}
			return visit(p)
		})
		if err != nil {
			return err
		}
		if m.sound += survey.Sound; survey.Fault != "" {
			m.faults = append(m.faults, fmt.Sprintf("shard %d/%d (%s) %s", index, m.Shards, filepath.Base(m.shardPath(index)), survey.Fault))
		}
	}
	return nil
}

// whole reports whether the last scan saw every path of the run.
func (m *merger) whole() bool {
	return len(m.faults) == 0 && (m.only == everyShard || m.Shards == 1)
}

func (m *merger) admitFaults(answer *solver.Answer) {
	const named = 3                           // in the reason; the warnings name them all
	answer.Complete, answer.Bound = false, -1 // with no bound, certification cannot overrule this
	if len(m.faults) == 0 {
		answer.Why = fmt.Sprintf("This is shard %d/%d alone. Merge the folder for the whole result.", m.only, m.Shards)
		return
	}
	answer.Why = "Solutions may be missing: " + strings.Join(m.faults[:min(named, len(m.faults))], "; ")
	if rest := len(m.faults) - named; rest > 0 {
		answer.Why += fmt.Sprintf("; and so on for %d more", rest)
	}
	answer.Why += "."
	for _, fault := range m.faults {
		answer.Warnings = append(answer.Warnings, "S"+fault[1:]+". Running that shard again mends it.")
	}
}
