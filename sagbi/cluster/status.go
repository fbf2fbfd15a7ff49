package cluster

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"time"

	"github.com/gosagbi/gosagbi/sagbi"
	"github.com/gosagbi/gosagbi/sagbi/cluster/internal/shard"
	"github.com/gosagbi/gosagbi/sagbi/cluster/internal/slurm"
	"github.com/gosagbi/gosagbi/sagbi/internal/model"
)

// Status says how far a run has come, by the shards' own counts. Only a merge checks their records.
type Status struct {
	Planned     bool // the paths have been counted
	Done, Paths int
	Shards      int
	Unfinished  []int // shards

	Jobs             []string // Slurm's numbers for the last submission
	Running, Waiting int      // tasks of those jobs
	Merged           bool     // the merge job has left result.json
}

// Progress returns the status of the run in the folder dir.
func Progress(ctx context.Context, dir string) (*Status, error) {
	f, err := openFolder(dir)
	if err != nil {
		return nil, err
	}
	return f.status(ctx)
}

func (f *folder) status(ctx context.Context) (*Status, error) {
	s := &Status{Shards: f.Shards}
	_, err := readSealed(f.path(jobsFile), &s.Jobs)
	if err == nil && slurm.Available() == nil { // the folder may have been copied to a laptop
		s.Running, s.Waiting, err = slurm.Queued(ctx, s.Jobs)
	}
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	p, planned, err := f.readPlan()
	if err != nil {
		return nil, err
	}
	s.Planned, s.Paths = planned, int(p.Paths)
	for index := range f.Shards {
		spec := f.spec(p, index)
		done := shard.Done(f.shardPath(index), spec)
		if s.Done += int(done); !planned || done < spec.Len() {
			s.Unfinished = append(s.Unfinished, index)
		}
	}
	_, err = os.Stat(f.path(resultFile))
	s.Merged = err == nil
	return s, nil
}

func (s *Status) queued() bool { return s.Running+s.Waiting > 0 }

// String returns a line or two.
func (s *Status) String() string {
	text := "The paths have not been counted yet."
	if s.Planned {
		text = fmt.Sprintf("%d of %d paths done, %d of %d shards finished.", s.Done, s.Paths, s.Shards-len(s.Unfinished), s.Shards)
	}
	if len(s.Jobs) > 0 {
		text += fmt.Sprintf("\nSlurm jobs %s: %d running, %d waiting.", strings.Join(s.Jobs, " and "), s.Running, s.Waiting)
	}
	if s.Merged {
		text += "\nThe merged result is in " + resultFile + "."
	}
	return text
}

// Wait reports progress until the run's jobs have left Slurm's queue, and returns the result as Merge does.
// Ending ctx stops the waiting, not the jobs.
func Wait(ctx context.Context, dir string, options ...sagbi.Option) (*sagbi.Result, error) {
	const longestPause = 15 * time.Second // schedulers dislike frequent questions
	for pause := time.Second; ; pause = min(pause+pause/4, longestPause) {
		status, err := Progress(ctx, dir)
		if err != nil {
			return nil, err
		}
		if !status.queued() {
			return Merge(ctx, dir, options...)
		}
		model.Report(ctx, "waiting for Slurm", int64(status.Done), int64(status.Paths))
		select {
		case <-ctx.Done():
			return nil, ctx.Err()
		case <-time.After(pause):
		}
	}
}
