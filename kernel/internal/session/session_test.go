package session_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/gosagbi/gosagbi/kernel/internal/session"
	"github.com/gosagbi/gosagbi/kernel/internal/session/sessiontest"
	"github.com/gosagbi/gosagbi/sagbi"
)

func TestStandardFiles(t *testing.T) {
	n := sessiontest.Configured(t, session.Config{Stdin: strings.NewReader("12\nrest\n")})
	n.Gives(`import ("bufio"; "log"; "os"); var k int; fmt.Scanln(&k); k`, "12")
	n.Gives(`bufio.NewReader(os.Stdin).ReadString('\n')`, "rest")
	n.Gives(`fmt.Print(1); os.Stdout.WriteString("2"); os.Stdout.Close(); fmt.Fprint(os.Stdout, 3); say := fmt.Print; say(4)`, "1234")
	if got := n.Try(`log.SetFlags(0); log.Print("a"); log.Default().Print("b"); fmt.Fprint(os.Stderr, "c")`).Stderr; got != "a\nb\nc" {
		t.Errorf("standard error has %q", got)
	}
}

func TestWhatWouldEndAProgramFailsTheCell(t *testing.T) {
	n := sessiontest.New(t)
	n.Gives(`import ("log"; "os"; "sync"); kept := 7`, "")
	n.Fails(`defer func() { recover() }(); os.Exit(3)`, "os.Exit(3)")
	n.Fails(`go log.New(os.Stderr, "", 0).Fatalf("code %d", 4); select {}`, "code 4")
	n.Fails(`new(sync.Mutex).Unlock()`, "unlocked mutex")
	n.Fails(`var rw sync.RWMutex; rw.RLock(); rw.Unlock()`, "unlocked mutex")
	n.Fails(`type loop int; func (l loop) String() string { return fmt.Sprint([]any{l}) }; fmt.Print(loop(1))`, "stack overflow", "in loop.String")
	n.Fails(`type bad int; func (bad) Error() string { panic("twice") }; panic(bad(1))`, "twice")
	n.Gives(`kept`, "7")
}

func TestTraceback(t *testing.T) {
	n := sessiontest.New(t)
	n.Gives("func last(xs []int) int {\n\treturn xs[len(xs)]\n}", "")
	got := n.Try("import \"sort\"\nxs := []int{2, 1}\nsort.Slice(xs, func(i, j int) bool { return last(xs) > 0 })").Err.Traceback
	want := []string{
		"Panic: runtime error: index out of range [2] with length 2",
		"at line 2, column 11 of an earlier cell, in last",
		"    return xs[len(xs)]",
		"             ^",
		"called from line 3, column 49",
		"    sort.Slice(xs, func(i, j int) bool { return last(xs) > 0 })",
		"                                                    ^",
		"called from line 3, column 11",
		"    sort.Slice(xs, func(i, j int) bool { return last(xs) > 0 })",
		"              ^",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got\n%s", strings.Join(got, "\n"))
	}
}

func TestDefineNamesAndReset(t *testing.T) {
	n := sessiontest.New(t)
	for _, text := range []string{"x - 1", "y - 1"} {
		sys, err := sagbi.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		if err := n.Define("sys", sys); err != nil {
			t.Fatal(err)
		}
		if text == "x - 1" {
			n.Gives(`const k = 2; type T []int; func f(T) {}; names := func() []string { return sys.Variables() }`, "")
		}
		n.Gives(`names()`, "["+text[:1]+"]")
	}
	if n.Define("two words", 1) == nil {
		t.Error("defined a variable without a Go name")
	}
	const want = "[{T type []int} {f func func(T)} {k const untyped int} {names var func() []string} {sys var *sagbi.System}]"
	if got := fmt.Sprint(n.Names()); got != want {
		t.Errorf("the names are %s", got)
	}
	if err := n.Reset(); err != nil {
		t.Fatal(err)
	}
	n.Fails(`sys`, "undefined")
	n.Gives(`fmt.Sprint(ctx.Err())`, "<nil>")
}

func TestCallGuardsCallbacks(t *testing.T) {
	n := sessiontest.New(t)
	values, err := n.Run(t.Context(), `func(x int) int { for x < 0 {}; return 6 / x }`)
	if err != nil {
		t.Fatal(err)
	}
	f, got := values[0].(func(int) int), 0
	if err := n.Call(t.Context(), func() { got = f(2) }); err != nil || got != 3 {
		t.Errorf("got %d, %v", got, err)
	}
	if err := n.Call(t.Context(), func() { f(0) }); err == nil || !strings.Contains(err.Error(), "divide by zero") {
		t.Errorf("got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	if err := n.Call(ctx, func() { cancel(); f(-1) }); err == nil {
		t.Error("the callback was not stopped")
	}
}

func BenchmarkTrivialCell(b *testing.B) {
	for _, earlier := range []int{0, 1000} {
		b.Run(fmt.Sprint("after ", earlier), func(b *testing.B) {
			n := sessiontest.New(b)
			for i := range earlier {
				n.Gives(fmt.Sprintf("func f%d() int { return 1 }; x%[1]d := f%[1]d()", i), "")
			}
			for b.Loop() {
				n.Gives("x := 1; x + 1", "2")
			}
		})
	}
}

func BenchmarkFirstCell(b *testing.B) {
	for b.Loop() {
		sessiontest.New(b).Gives(`fmt.Println(1)`, "1")
	}
}
