// Package slurm submits jobs with sbatch and asks squeue about them.
package slurm

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Job is one call of sbatch.
type Job struct {
	Flags   []string // each of the form --name or --name=value
	Command string   // a line for the shell
	Log     string   // a file in the chain's folder, as one of sbatch's patterns
}

// Chain is a job array, and a job that runs after all its tasks have ended, however they ended.
// Both run in Dir, so that the shell never sees that name. It must be absolute, and pass CheckDir.
type Chain struct {
	Dir         string
	Array, Last Job
	Tasks       []int // in increasing order; with none, only Last is submitted
}

// Available returns an error unless sbatch can be run.
func Available() error {
	if _, err := exec.LookPath("sbatch"); err != nil {
		return errors.New("sbatch is not on the PATH: submit from a login node of a Slurm cluster")
	}
	return nil
}

// CheckDir refuses a folder whose name Slurm would change in the path of a log.
func CheckDir(dir string) error {
	if strings.Contains(filepath.ToSlash(dir), `\`) {
		return errors.New("the path has a backslash, which Slurm does not keep; use another folder")
	}
	return nil
}

func (c Chain) arguments(job Job, extra ...string) []string {
	log := strings.ReplaceAll(c.Dir, "%", "%%") + "/" + job.Log
	return slices.Concat(extra, []string{"--parsable", "--output=" + log, "--open-mode=append"}, job.Flags, []string{"--wrap=" + job.Command})
}

// arrayFlag writes the tasks as ranges.
func (c Chain) arrayFlag() string {
	var ranges []string
	for first := 0; first < len(c.Tasks); {
		last := first
		for last+1 < len(c.Tasks) && c.Tasks[last+1] == c.Tasks[last]+1 {
			last++
		}
		text := strconv.Itoa(c.Tasks[first])
		if last > first {
			text += "-" + strconv.Itoa(c.Tasks[last])
		}
		ranges, first = append(ranges, text), last+1
	}
	return "--array=" + strings.Join(ranges, ",")
}

const dependency = "--dependency=afterany:"

// Submit returns the numbers of the jobs that it submitted, also beside an error.
func (c Chain) Submit(ctx context.Context) (jobs []string, err error) {
	var after []string
	if len(c.Tasks) > 0 {
		array, err := c.sbatch(ctx, c.arguments(c.Array, c.arrayFlag()))
		if err != nil {
			return nil, err
		}
		jobs, after = []string{array}, []string{dependency + array}
	}
	last, err := c.sbatch(ctx, c.arguments(c.Last, after...))
	if err != nil {
		return jobs, err
	}
	return append(jobs, last), nil
}

func (c Chain) sbatch(ctx context.Context, arguments []string) (string, error) {
	output, err := run(ctx, c.Dir, "sbatch", arguments...)
	if err != nil {
		return "", err
	}
	// With --parsable, the output ends with the job's number and perhaps ";cluster".
	match := regexp.MustCompile(`(\d+)(;\S*)?\s*$`).FindStringSubmatch(output)
	if match == nil {
		return "", fmt.Errorf("sbatch printed %q, not a job number", output)
	}
	return match[1], nil
}

// Script returns a shell script that does what Submit does.
func (c Chain) Script() string {
	call := func(arguments []string) string {
		quoted := make([]string, len(arguments))
		for i, argument := range arguments {
			quoted[i] = quote(argument)
		}
		return strings.Join(quoted, " \\\n  ")
	}
	script := "#!/bin/sh\nset -eu\ncd " + quote(c.Dir) + "\n"
	after := ""
	if len(c.Tasks) > 0 {
		script += "array=$(sbatch " + call(c.arguments(c.Array, c.arrayFlag())) + ")\n"
		after = `"` + dependency + `${array%%;*}" `
	}
	return script + "sbatch " + after + call(c.arguments(c.Last)) + "\n"
}

func quote(word string) string {
	if regexp.MustCompile(`^[\w%+,./:=@-]+$`).MatchString(word) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}

// Queued counts the tasks of the given jobs that are running, and those that wait to.
func Queued(ctx context.Context, jobs []string) (running, waiting int, err error) {
	// Asked for a job that it has forgotten, squeue fails, so it is asked for all of the user's.
	output, err := run(ctx, "", "squeue", "--me", "--noheader", "--array", "--format=%F %T")
	for line := range strings.Lines(output) {
		switch fields := strings.Fields(line); {
		case len(fields) != 2 || !slices.Contains(jobs, fields[0]):
		case fields[1] == "PENDING":
			waiting++
		default:
			running++
		}
	}
	return running, waiting, err
}

func run(ctx context.Context, dir, program string, arguments ...string) (string, error) {
	command := exec.CommandContext(ctx, program, arguments...)
	var complaint bytes.Buffer
	command.Dir, command.Stderr = dir, &complaint
	output, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s failed (%w): %s", program, err, bytes.TrimSpace(complaint.Bytes()))
	}
	return string(output), nil
}
