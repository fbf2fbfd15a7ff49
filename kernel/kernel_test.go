package kernel

import (
	"fmt"
	"regexp"
	"runtime"
	"strings"
	"testing"
	"time"

	"github.com/gosagbi/gosagbi/kernel/internal/wire"
	"github.com/gosagbi/gosagbi/sagbi"
)

type step struct{ code, want string } // want is a regular expression

func (c *client) expect(steps ...step) {
	c.t.Helper()
	for _, s := range steps {
		if got := c.run(s.code).text(); !regexp.MustCompile("(?s)" + s.want).MatchString(got) {
			c.t.Errorf("%q shows %q, want %s", s.code, got, s.want)
		}
	}
}

func TestMagics(t *testing.T) {
	startKernel(t).expect(
		step{"%who", "Nothing is defined"},
		step{"%help", "%%system"},
		step{"n := 6\n%who", `var +n +int`},
		step{"%%time\nn * 7", `^Wall time: .*s, CPU time: .*s\n42$`},
		step{"%%time\n\nmissing", `CompileError: .*3`},
		step{"%%system circle\nx^2 + y^2 = 1\nx = y", `x\^2`},
		step{"len(circle.Variables())", "^2$"},
		step{"%%system circle\nx + y\nx * * y", `InputError: .*3`},
		step{"%%system\nx", "UsageError: line 1: .*name"},
		step{"n = 0\n%whom", "UsageError: line 2: there is no magic %whom"},
		step{"n", "^6$"},
		step{"nothing?", "nothing is named nothing"},
		step{"%reset\n%who", "Nothing is defined"},
		step{"n", "undefined"},
	)
}

func TestCommandsRunInOrderWithGo(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the commands are those of sh")
	}
	startKernel(t).expect(
		step{"fmt.Println(1)\n!echo \"it's\" 2\nfmt.Println(3)", "^1\nit's 2\n3\n$"},
		step{"!exit 3\nfmt.Println(`too far`)", "^CommandError: line 1: exit 3: exit status 3"},
		step{"done := false", "^$"},
		step{"!done", "^true$"},
	)
}

func TestDisplay(t *testing.T) {
	c := startKernel(t)
	shown := c.run("out := display.Show(display.HTML(`<b>1</b>`))").published["display_data"]
	updated := c.run("for i := range 5000 { out.Update(i) }").published["update_display_data"]
	last := updated[len(updated)-1]
	if fmt.Sprint(shown[0]["transient"]) != fmt.Sprint(last["transient"]) || fmt.Sprint(last["data"]) != "map[text/plain:4999]" || len(updated) > 2500 {
		t.Errorf("shown %v; the last of %d updates is %v", shown, len(updated), last)
	}
	c.expect(
		step{"display.Show(7)", "^7$"},
		step{"type T struct{}\nfunc (t T) LaTeX() string { return t.LaTeX() }\nT{}", "(?i)recursion|stack"},
		step{"display.PNG(`not one`)", "not a PNG"},
	)
}

func TestASliderRedrawsAndSurvivesAPanic(t *testing.T) {
	c := startKernel(t)
	first := c.run(`display.Slider("n", 1, 4, func(n int) int { fmt.Println("n is", n); return 12 / (3 - n) })`)
	if !strings.HasSuffix(first.text(), "n is 1\n6") || len(first.published["stream"]) > 0 {
		t.Fatalf("the first drawing: %v", first.published)
	}
	id := first.published["comm_open"][1]["comm_id"]
	for _, move := range []struct {
		to   float64
		want string
	}{{2, "n is 2\n12"}, {3, "divide by zero"}, {99, "n is 4\n-12"}} {
		moved := c.post("comm_msg", wire.Object{"comm_id": id, "data": wire.Object{"method": "update", "state": wire.Object{"value": move.to}}})
		if got := (answer{published: moved}).text(); !strings.Contains(got, move.want) {
			t.Errorf("at %v: got %q, want %q", move.to, got, move.want)
		}
	}
	if closed := c.run("%reset").published["comm_close"]; len(closed) != 2 {
		t.Errorf("%%reset closed %v", closed)
	}
}

func TestSilentCellsLeaveNoTrace(t *testing.T) {
	c := startKernel(t)
	c.run("a := 1")
	silent := c.ask("execute_request", wire.Object{"code": "fmt.Println(a)\na++\na", "silent": true, "user_expressions": wire.Object{"twice": "2 * a"}})
	if len(silent.published) != 1 || silent.reply["execution_count"] != 1.0 || !strings.Contains(fmt.Sprint(silent.reply["user_expressions"]), "text/plain:4") {
		t.Errorf("got %v", silent)
	}
	c.run("a")
	got := c.ask("history_request", wire.Object{"hist_access_type": "search", "pattern": "a*", "output": true}).reply["history"]
	if fmt.Sprint(got) != "[[1 1 [a := 1 <nil>]] [1 2 [a 2]]]" {
		t.Errorf("history: %v", got)
	}
}

func TestACharacterIsNotSplitBetweenBatches(t *testing.T) {
	var texts []string
	out := &output{publish: func(m wire.Outgoing) { texts = append(texts, m.Content.(wire.Object)["text"].(string)) }}
	for _, part := range []string{"a\xce", "\xbbb"} {
		fmt.Fprint(out.stream(stdout), part)
		out.flush()
	}
	if got := strings.Join(texts, "|"); got != "a|λb" {
		t.Errorf("got %q", got)
	}
}

func TestABarTellsTheTimeLeft(t *testing.T) {
	for want, p := range map[string]sagbi.Progress{
		"[#####               ] paths: 100 of 400, 1 min 30 s left": {Stage: "paths", Done: 100, Total: 400},
		"[                    ] cones: 7, 30.0 s so far":            {Stage: "cones", Done: 7},
	} {
		if got := running(p, 30*time.Second).String(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
