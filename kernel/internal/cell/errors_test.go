package cell_test

import (
	"testing"

	"github.com/gosagbi/gosagbi/kernel/internal/session/sessiontest"
)

func TestCompileErrorsPointAtTheUsersText(t *testing.T) {
	n := sessiontest.New(t)
	n.Fails("func f() {}\n\tλ := 1 + \"a\"", "line 2, column 7", "mismatched types", "    λ := 1 + \"a\"\n         ^")
	n.Fails("x := 1\nfunc g() int {\n\treturn x + y\n}", "line 3, column 13: undefined: y")
	n.Fails("for {\n\tf(\n", "line 2, column 3: this ( is never closed")
	n.Fails("x := 1 }", "column 8: unexpected }")
	n.Fails("x := ", "line 1", "expected operand, found the end of the cell")
	n.Fails("1 << 70", "as int value (overflows)")
	n.Fails(`"abc`, "not terminated")
	n.Fails(`func body()`, "missing function body")
	n.Fails(`import "mat"`, `did you mean "gonum.org/v1/gonum/mat"`)
	n.Fails(`import "unsafe"`, "not built into the kernel")
	n.Fails(`import . "math"`, "dot import")
	n.Fails(`import ("math/rand"; "crypto/rand")`, "imported twice")
	n.Fails(`fmt.println(1)`, "fmt.println")
	n.Fails(`x := 2.0; x^3`, "math.Pow")
	n.Fails(`z, k := 2i, 2; z*k`, "complex(float64(k), 0)")
	n.Fails(`x, k := 2.5, 2; k*x`, "float64(n)")
	n.Gives(`func unused() { x := 1 }`, "")
}
