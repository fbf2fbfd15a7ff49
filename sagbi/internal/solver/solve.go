package solver

import (
	"context"
	"slices"

	"github.com/gosagbi/gosagbi/sagbi/internal/roots"
)

// Solve finds the isolated solutions. When ctx ends it returns what it found, marked incomplete, beside the error.
func (t *Task) Solve(ctx context.Context) (*Answer, error) {
	answer, err := t.solve(ctx)
	switch {
	case err == nil:
		return answer, nil
	case ctx.Err() == nil:
		return nil, err
	case answer == nil:
		answer = &Answer{Method: t.Method, Bound: -1}
	}
	answer.Complete, answer.Why = false, "Solutions may be missing: the solve was interrupted."
	return answer, err
}

// FirstJob returns the job that Solve tracks first.
func (t *Task) FirstJob(ctx context.Context) (*Job, error) {
	route, err := t.Choose(ctx)
	if err != nil {
		return nil, err
	}
	return t.Start(ctx, route, MaxPaths)
}

func (t *Task) solve(ctx context.Context) (*Answer, error) {
	job, err := t.FirstJob(ctx)
	if err != nil {
		return nil, err
	}
	answer, err := job.run(ctx)
	if err == nil {
		answer, err = t.finish(ctx, job, answer)
	}
	return answer, err
}

// finish looks for what the job's answer may lack.
func (t *Task) finish(ctx context.Context, job *Job, answer *Answer) (*Answer, error) {
	var err error
	if !answer.Complete && job.Route.Gap != "" && !t.SkipRemaining && !t.SkipDegrees {
		answer, err = t.findRemaining(ctx, job, answer)
	}
	if !job.Route.BaseFree || job.Route.Weight == nil && !t.plain {
		t.markBasePoints(answer)
	}
	answer.warnOfCurve()
	return answer, err
}

// A small homotopy with failed paths is run afresh with other random numbers, since the failure is most
// often a path that passed too near a singularity. Each run is a whole argument by itself.
const (
	freshRuns     = 2
	freshRunPaths = 5000
)

// run tracks the job's paths and accounts for them.
func (j *Job) run(ctx context.Context) (*Answer, error) {
	set, err := j.solve(ctx)
	for run := 1; run <= freshRuns && err == nil && set.Failed > 0 && j.exhaustive() && j.Paths() <= freshRunPaths; run++ {
		var fresh *roots.Set
		if fresh, err = j.solveAfresh(ctx, run); err == nil && fresh.Failed < set.Failed {
			set = fresh
		}
	}
	if set == nil {
		return nil, err
	}
	answer, accountErr := j.Account(ctx, set)
	if err == nil {
		err = accountErr
	}
	return answer, err
}

func (j *Job) solveAfresh(ctx context.Context, run int) (*roots.Set, error) {
	task := *j.task
	task.Seed += int64(run) << 40
	job, err := task.Start(ctx, j.Route, MaxPaths)
	if err != nil {
		return nil, err
	}
	return job.solve(ctx)
}

// Account turns the ends of all the job's paths into an answer.
func (j *Job) Account(ctx context.Context, set *roots.Set) (*Answer, error) {
	origin := FromSAGBI
	if j.Route.Weight == nil {
		origin = FromPolyhedral
	}
	answer, err := account(ctx, j.frame, set, j.coverage(), origin)
	answer.Method, answer.Weight = j.Method(), j.Route.Weight
	answer.Notes = slices.Concat(j.Route.Notes, answer.Notes)
	answer.Warnings = slices.Clone(j.Route.Warnings)
	return answer, err
}

func (j *Job) coverage() coverage {
	c := coverage{paths: j.Paths(), exhaustive: j.exhaustive(), bound: -1, gap: j.Route.Gap}
	if c.gap == "" {
		c.gap = "the linear part was not varied, so the paths of a special system need not reach them all"
	}
	if j.Route.Counted && j.Route.BaseFree {
		c.bound = j.Paths() + j.Route.Lost
	}
	switch {
	case j.Route.Weight == nil:
		c.reason = "the mixed volume of the Newton polytopes (the BKK bound)"
	case j.Route.Modular:
		c.reason = "the SAGBI criterion (checked modulo a large prime) and the degrees of the two maps"
	default:
		c.reason = "the SAGBI criterion and the degrees of the two maps"
	}
	return c
}
