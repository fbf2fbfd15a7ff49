package session_test

import (
	"context"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/gosagbi/gosagbi/kernel/internal/session/sessiontest"
)

var (
	programCount = flag.Int("programs", 15, "how many random programs to compare with the compiler")
	firstSeed    = flag.Int("seed", 0, "the seed of the first random program")
)

// TestAgainstTheCompiler runs random programs as cells and as compiled code.
func TestAgainstTheCompiler(t *testing.T) {
	const batch = 100
	for from, end := *firstSeed, *firstSeed+*programCount; from < end; from += batch {
		var programs []program
		for seed := from; seed < min(from+batch, end); seed++ {
			programs = append(programs, randomProgram(seed))
		}
		n := sessiontest.New(t)
		if o := n.Try(prelude); o.Err != nil {
			t.Fatal(o.Err)
		}
		for i, want := range compileAndRun(t, programs) {
			if got := programs[i].runIn(n); got != want {
				t.Fatalf("seed %d: %s\n%s", from+i, firstDifference(got, want), programs[i])
			}
		}
		t.Logf("seeds %d to %d agree", from, from+len(programs)-1)
	}
}

func (p program) runIn(n *sessiontest.Notebook) (output string) {
	for _, code := range append([]string{p.declarations}, p.cells...) {
		o := n.Try(code)
		if output += o.Stdout; o.Err != nil {
			return output + strings.Join(o.Err.Traceback, "\n")
		}
	}
	return output
}

func (p program) String() string {
	return p.declarations + strings.Join(p.cells, "// next cell\n")
}

// compileAndRun returns the output of each program.
func compileAndRun(t *testing.T, programs []program) []string {
	const separator = "\f"
	var source, calls strings.Builder
	for i, p := range programs {
		// In cells each program replaces the declarations of the one before; here they need names of their own.
		text := fmt.Sprintf("%sfunc main_() {\n%s}\n", p.declarations, strings.Join(p.cells, ""))
		source.WriteString(strings.ReplaceAll(text, "_(", fmt.Sprintf("_%d(", i)))
		fmt.Fprintf(&calls, "main_%d()\nfmt.Print(%q)\n", i, separator)
	}
	file := filepath.Join(t.TempDir(), "main.go")
	text := fmt.Sprintf("package main\n%s%sfunc main() {\n%s}\n", prelude, &source, &calls)
	if err := os.WriteFile(file, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	if output, err := exec.Command("go", "build", "-gcflags=-N -l", "-o", file+".exe", file).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	output, err := exec.CommandContext(ctx, file+".exe").CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s", err, output[max(0, len(output)-2000):])
	}
	return strings.Split(string(output), separator)[:len(programs)]
}

func firstDifference(got, want string) string {
	gotLines, wantLines := strings.Split(got, "\n"), strings.Split(want, "\n")
	i := 0
	for i < min(len(gotLines), len(wantLines))-1 && gotLines[i] == wantLines[i] {
		i++
	}
	return fmt.Sprintf("line %d of the output is %q, want %q", i+1, gotLines[i:min(i+3, len(gotLines))], wantLines[i])
}
