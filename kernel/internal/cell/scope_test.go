package cell_test

import (
	"strings"
	"testing"

	"github.com/gosagbi/gosagbi/kernel/internal/session/sessiontest"
)

func TestRedefinition(t *testing.T) {
	n := sessiontest.New(t)
	n.Gives(`const size = 2; func step(x int) int { return x + size }; run := func() int { return step(1) }; run()`, "3")
	n.Gives(`const size = 5`, "")
	n.Gives(`run()`, "6")
	n.Gives(`func step(x int) int { return -x }; run()`, "-1")
	n.Gives(`const (a = iota; b; c)`, "")
	n.Gives(`const b = "b"`, "")
	n.Gives(`fmt.Print(a, b, c)`, "0b2")
	n.Gives(`x := 1; func show() { fmt.Print(x) }`, "")
	n.Gives(`x := "one"; show()`, "one")
	n.Fails(`x := len(x); show()`, "x gets a new type here")
	n.Gives(`x := len(x); x`, "3")
	n.Gives(`step := step(x); step`, "-3")
	n.Gives(`import "math/rand"; func roll() int { return rand.Intn(1) }`, "")
	n.Gives(`import "math/rand/v2"; roll() + rand.IntN(1)`, "0")
}

func TestVariablesShadowPackages(t *testing.T) {
	n := sessiontest.New(t)
	n.Gives(`func linear() poly.Poly { return poly.MustParse("x") }; poly := poly.MustParse("x^2"); poly.Degree()`, "2")
	n.Gives(`poly.Add(linear()).Len()`, "2")
	n.Gives(`import "github.com/gosagbi/gosagbi/sagbi/poly"; poly.Var("y")`, "y")
}

func TestTypesAndMethodsAcrossCells(t *testing.T) {
	n := sessiontest.New(t)
	n.Gives(`type P struct{ x int }; p, boxed := P{1}, any(P{2}); p`, "{1}")
	n.Gives(`func (p P) String() string { return fmt.Sprint("P", p.x) }`, "")
	n.Gives(`fmt.Print([]P{p}, boxed.(fmt.Stringer), boxed == P{2})`, "[P1] P2 true")
	n.Gives(`func (p P) String() string { return "new" }; func twice(p P) int { return 2 * p.x }; p`, "new")
	n.Gives(`type P struct{ x int }; twice(p)`, "2")
	n.Gives(`type P struct{ y, x int }`, "")
	n.Gives(`fmt.Print(twice(P{1, 4}), P{}, p.x, p.String())`, "8 new 1new")
	n.Fails(`twice(p)`, "earlier.P")
	n.Gives(`type S[T any] struct{ v []T }; func (s *S[T]) add(v T) { s.v = append(s.v, v) }; var s S[P]`, "")
	n.Gives(`import "slices"; s.add(P{1, 2}); values := slices.Values(s.v)`, "")
	n.Gives(`for v := range values { fmt.Print(twice(v)) }`, "4")
}

func TestRunningACellAgainDropsItsDeletedMethods(t *testing.T) {
	n := sessiontest.New(t)
	n.Gives(`type T int; func (T) String() string { return "t" }; func (T) m() {}; T(1)`, "t")
	n.Gives(`type T int; func (T) m() {}; T(1)`, "1")
}

func TestBrokenDeclarationsAreNamed(t *testing.T) {
	n := sessiontest.New(t)
	n.Gives("func f(x int) int { return x }\nfunc g() int { return f(1) }\nfunc h() int { return g() }", "")
	if note := n.Try(`func f(x, y int) int { return y }`).Stderr; !strings.Contains(note, "g no longer compiles") {
		t.Errorf("the note is %q", note)
	}
	n.Fails(`h()`, "line 2, column 26 of an earlier cell", "not enough arguments")
	n.Gives(`for g := range 1 { fmt.Print(g) }`, "0")
	n.Gives(`func g() int { return f(1, 2) }; h()`, "2")
	n.Gives(`type V struct{ a int }; func (v V) get() int { return v.a }`, "")
	n.Gives(`type V struct{ b int }; V{1}`, "{1}")
	n.Fails(`V{1}.get()`, "V.get no longer compiles")
}

func TestFailedCellsDefineOnlyWhatRan(t *testing.T) {
	n := sessiontest.New(t)
	n.Gives(`x := 1; func f() int { return 1 }`, "")
	n.Fails(`import "os"; x := 2; func f() int { return 2 }; type T int; missing()`, "undefined: missing")
	n.Fails(`os.Args`, `add import "os"`)
	n.Fails(`y := x + f(); x := []int{}[y:]; z := 3`, "slice bounds")
	n.Gives(`fmt.Print(x, y)`, "1 2")
	n.Fails(`z`, "undefined: z")
	n.Fails(`func early() int { return w }; v := early(); w := 1`, "called above the line that defines w")
}
