package cluster

import (
	"context"
	"errors"
	"io/fs"
	"math"
	"math/cmplx"
	"slices"

	"github.com/gosagbi/gosagbi/sagbi/cluster/internal/shard"
	"github.com/gosagbi/gosagbi/sagbi/internal/model"
	"github.com/gosagbi/gosagbi/sagbi/internal/solver"
)

// maxPaths limits a run on disk.
const maxPaths = 100_000_000_000

// plan holds what the first process worked out, so that no other repeats detection and the checks.
type plan struct {
	Route solver.Route `json:"route"`
	Paths int64        `json:"paths"`
	// Probes are the ends of a few paths. A program that numbers or leads paths differently
	// gets others, and must not add to the run.
	Probes []probe `json:"probes"`
}

// probe is a path's end, summed over its coordinates with different factors; 0 if it is not a simple root.
type probe struct {
	Path int64   `json:"path"`
	Re   float64 `json:"re"`
	Im   float64 `json:"im"`
	Size float64 `json:"size"`
}

// start returns the run's homotopy, and plans it if nobody has.
// It also reports whether this program follows the paths that the plan's author did.
func (f *folder) start(ctx context.Context, task *solver.Task) (job *solver.Job, p plan, samePaths bool, err error) {
	err = writeOnce(ctx, f.path(planFile), func() (any, error) {
		route, err := task.Choose(ctx)
		if err != nil {
			return nil, err
		}
		if job, err = task.Start(ctx, route, maxPaths); err != nil {
			return nil, err
		}
		probes, err := probePaths(ctx, job)
		return plan{route, job.Paths(), probes}, err
	})
	if err == nil {
		_, err = readSealed(f.path(planFile), &p)
	}
	if err != nil || job != nil {
		return job, p, true, err
	}
	if job, err = task.Start(ctx, p.Route, maxPaths); err != nil {
		return nil, p, false, err
	}
	probes, err := probePaths(ctx, job)
	return job, p, job.Paths() == p.Paths && slices.EqualFunc(probes, p.Probes, probe.agrees), err
}

// readPlan reports whether there is a plan yet.
func (f *folder) readPlan() (p plan, planned bool, err error) {
	if _, err = readSealed(f.path(planFile), &p); errors.Is(err, fs.ErrNotExist) {
		return p, false, nil
	}
	return p, err == nil, err
}

func (f *folder) spec(p plan, index int) shard.Spec {
	return shard.Spec{Run: f.id, Index: index, Count: f.Shards, Dim: len(f.system.Variables()), Paths: p.Paths}
}

func probePaths(ctx context.Context, job *solver.Job) ([]probe, error) {
	const count = 16
	probes := make([]probe, min(count, job.Paths()))
	if len(probes) == 0 {
		return probes, nil
	}
	stride := job.Paths() / int64(len(probes))
	run := model.Run{
		Threads: job.Problem().Threads,
		Select:  func(path int64) bool { return path%stride == 0 && path/stride < int64(len(probes)) },
	}
	return probes, job.Track(ctx, run, func(end model.End) {
		p := &probes[end.Path/stride]
		if p.Path = end.Path; end.Stall != nil {
			return
		}
		for v, z := range end.X {
			turned := z * cmplx.Rect(1, float64(v))
			p.Re, p.Im, p.Size = p.Re+real(turned), p.Im+imag(turned), p.Size+cmplx.Abs(z)
		}
	})
}

// agrees allows for rounding, which differs between vector units, and may decide whether a hard path stalls.
func (p probe) agrees(q probe) bool {
	return p.Path == q.Path && (p.Size == 0 || q.Size == 0 || math.Hypot(p.Re-q.Re, p.Im-q.Im) <= 1e-6*p.Size)
}
