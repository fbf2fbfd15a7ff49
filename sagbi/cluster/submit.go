package cluster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"strings"

	"github.com/moby/sys/atomicwriter"

	"github.com/gosagbi/gosagbi/sagbi"
	"github.com/gosagbi/gosagbi/sagbi/cluster/internal/shard"
	"github.com/gosagbi/gosagbi/sagbi/cluster/internal/slurm"
	"github.com/gosagbi/gosagbi/sagbi/internal/roots"
	"github.com/gosagbi/gosagbi/sagbi/internal/solver"
)

// Slurm says what to ask of the scheduler. An empty field is left to the cluster's default.
type Slurm struct {
	Shards    int // tasks in the job array; 0 keeps the number of a run that exists, and is 4 for a new one
	CPUs      int // for each task
	Partition string
	Time      string // the limit for each task, as sbatch reads it: "2:00:00"
	Account   string
	Memory    string // for each task: "4G"
}

const (
	defaultShards = 4
	programFile   = "gosagbi"
)

// Submit has Slurm solve a system in the folder dir, which every node must see: a job array tracks the
// shards, and a last job merges them into result.json there. The folder gets its own copy of the program.
// For a run that exists, only the shards that are not whole are submitted.
func Submit(ctx context.Context, sys *sagbi.System, dir string, request Slurm, options ...sagbi.Option) (*Status, error) {
	if err := slurm.Available(); err != nil {
		return nil, err
	}
	f, chain, err := prepare(ctx, sys, dir, request, options)
	if err != nil {
		return nil, err
	}
	if err := os.Remove(f.path(resultFile)); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	jobs, err := chain.Submit(ctx)
	if len(jobs) > 0 {
		err = cmp.Or(err, writeSealed(f.path(jobsFile), jobs))
	}
	if err != nil {
		return nil, err
	}
	return f.status(ctx)
}

// Script makes the folder ready as Submit does, and returns a shell script that submits the jobs.
func Script(ctx context.Context, sys *sagbi.System, dir string, request Slurm, options ...sagbi.Option) (string, error) {
	_, chain, err := prepare(ctx, sys, dir, request, options)
	if err != nil {
		return "", err
	}
	return chain.Script(), nil
}

func prepare(ctx context.Context, sys *sagbi.System, dir string, request Slurm, options []sagbi.Option) (*folder, slurm.Chain, error) {
	var none slurm.Chain
	if request.CPUs < 0 {
		return nil, none, refuse("", "the number of CPUs is %d; give a positive number", request.CPUs)
	}
	dir, err := filepath.Abs(dir)
	if err = cmp.Or(err, slurm.CheckDir(dir)); err != nil {
		return nil, none, refuse(dir, "%v", err)
	}
	if request.Shards == 0 {
		request.Shards = defaultShards
		if existing, err := openFolder(dir); err == nil {
			request.Shards = existing.Shards
		}
	}
	f, err := createFolder(ctx, sys, dir, request.Shards, options)
	if err != nil {
		return nil, none, err
	}
	status, err := f.status(ctx)
	if err != nil {
		return nil, none, err
	}
	if status.queued() {
		return nil, none, refuse(dir, "the run's jobs (%s) are still in Slurm's queue; wait for them, or cancel them with scancel", strings.Join(status.Jobs, ", "))
	}
	chain := request.chain(options)
	chain.Dir = dir
	if chain.Tasks, err = f.unfinished(); err != nil {
		return nil, none, err
	}
	return f, chain, f.copyProgram()
}

func (s Slurm) chain(options []sagbi.Option) slurm.Chain {
	var settings solver.Settings
	for _, option := range options {
		if option != nil {
			option(&settings)
		}
	}
	flags := func(name string) []string {
		all := []string{"--job-name=" + name, "--requeue"}
		for _, flag := range [][2]string{{"partition", s.Partition}, {"time", s.Time}, {"account", s.Account}, {"mem", s.Memory}} {
			if flag[1] != "" {
				all = append(all, "--"+flag[0]+"="+flag[1])
			}
		}
		if cpus := cmp.Or(s.CPUs, settings.Threads); cpus > 0 {
			all = append(all, fmt.Sprint("--cpus-per-task=", cpus))
		}
		return all
	}
	const threads = ` --threads "${SLURM_CPUS_ON_NODE:-0}"`
	merge := "./" + programFile + " merge . --json" + threads
	if settings.Certify {
		merge += " --certify"
	}
	return slurm.Chain{
		Array: slurm.Job{Flags: flags("gosagbi"), Log: "shard-%a.log",
			Command: "exec ./" + programFile + ` resume . "$SLURM_ARRAY_TASK_ID"` + threads},
		Last: slurm.Job{Flags: flags("gosagbi-merge"), Log: "merge.log",
			Command: fmt.Sprintf("%s > .%s && mv .%[2]s %[2]s", merge, resultFile)},
	}
}

// unfinished lists the shards that are not whole.
func (f *folder) unfinished() ([]int, error) {
	p, planned, err := f.readPlan()
	if err != nil {
		return nil, err
	}
	var indices []int
	for index := range f.Shards {
		if planned {
			survey, err := shard.Read(f.shardPath(index), f.spec(p, index), func(roots.Point) error { return nil })
			if err != nil {
				return nil, err
			}
			if survey.Fault == "" {
				continue
			}
		}
		indices = append(indices, index)
	}
	return indices, nil
}

// copyProgram gives the folder a program that the nodes can see, and that no upgrade changes during the run.
func (f *folder) copyProgram() error {
	if _, err := os.Stat(f.path(programFile)); err == nil {
		return nil
	}
	source, err := os.Executable()
	if info, ok := debug.ReadBuildInfo(); !ok || !strings.HasSuffix(info.Path, "/cmd/"+programFile) {
		source, err = exec.LookPath(programFile)
	}
	if err != nil {
		return fmt.Errorf("the jobs need the gosagbi program: %w", err)
	}
	program, err := os.ReadFile(source)
	if err != nil {
		return err
	}
	return atomicwriter.WriteFile(f.path(programFile), program, 0o755)
}
