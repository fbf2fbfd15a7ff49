package solver

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/gosagbi/gosagbi/sagbi/internal/roots"
)

// Solve finds the isolated solutions. When ctx ends it returns what it found, marked incomplete, beside the error.
func (t *Task) Solve(ctx context.Context) (*Answer, error) {
	answer, err := t.solve(ctx)
	switch {
	case err == nil && answer == nil: // a Source may have only stored something
		return nil, nil
	case err == nil:
		answer.warnOfCurve()
		answer.warnOfRange()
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
	if t.Source != nil {
		return t.Source(ctx, t)
	}
	job, err := t.FirstJob(ctx)
	if err != nil {
		return nil, err
	}
	set, err := job.solve(ctx)
	return job.Conclude(ctx, set, err)
}

// Conclude makes the whole answer from the resolved ends of all the job's paths,
// or what can be shown of them if resolving ended in an error.
func (j *Job) Conclude(ctx context.Context, set *roots.Set, err error) (*Answer, error) {
	answer, err := j.settle(ctx, set, err)
	if err != nil {
		return answer, err
	}
	return j.task.finish(ctx, j, answer)
}

// finish looks for what the job's answer may lack.
func (t *Task) finish(ctx context.Context, job *Job, answer *Answer) (*Answer, error) {
	var err error
	if !answer.Complete && job.Route.Gap != "" && !t.SkipRemaining && !t.SkipDegrees {
		answer, err = t.findRemaining(ctx, job, answer)
	}
	if job.seeksBasePoints() {
		t.markBasePoints(answer)
	}
	return answer, err
}

// settle accounts for the job's paths, after mending what it can of those that failed.
func (j *Job) settle(ctx context.Context, set *roots.Set, err error) (*Answer, error) {
	if set == nil {
		return nil, err
	}
	failed := set.Failed
	if err == nil {
		set, err = j.recoverFailures(ctx, set)
	}
	answer, accountErr := j.Account(ctx, set, 0)
	if set.Failed < failed {
		answer.Notes = append(answer.Notes, fmt.Sprintf("Further runs made up for %s that failed in the first.", counted(failed-set.Failed, "path")))
	}
	return answer, cmp.Or(err, accountErr)
}

// Account turns the ends of the job's paths into an answer. The set leaves out
// as many distinct simple roots as elsewhere says, and so does the answer's list.
func (j *Job) Account(ctx context.Context, set *roots.Set, elsewhere int64) (*Answer, error) {
	c := j.coverage()
	c.elsewhere = elsewhere
	answer, err := account(ctx, j.frame, set, c, j.origin())
	answer.Method, answer.Weight = j.Method(), j.Route.Weight
	answer.Notes = slices.Concat(j.Route.Notes, answer.Notes)
	answer.Warnings = slices.Clone(j.Route.Warnings)
	return answer, err
}

func (j *Job) origin() string {
	if j.Route.Weight == nil {
		return FromPolyhedral
	}
	return FromSAGBI
}

// Solution returns a root of the job as a solution.
func (j *Job) Solution(root *roots.Root) Solution { return Solution{root, j.origin(), j.frame} }

// NeedsAllRoots reports whether Conclude does more with the roots than Account and Solution do.
func (j *Job) NeedsAllRoots() bool {
	return j.Route.Gap != "" || j.frame.original != nil || j.task.Certify || j.seeksBasePoints()
}

func (j *Job) seeksBasePoints() bool {
	return !j.Route.BaseFree || j.Route.Weight == nil && !j.task.plain && j.task.Method != Polyhedral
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
