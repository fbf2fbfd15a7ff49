package lower_test

import (
	"testing"

	"github.com/gosagbi/gosagbi/kernel/internal/session/sessiontest"
)

func TestPlainInstructions(t *testing.T) {
	n := sessiontest.New(t)
	n.Gives(`a, b, c := 1, 2, 3; func() { x, y, z := a, b, c; for range 4 { x, y, z = y, z, x }; fmt.Print(x, y, z) }()`, "2 3 1")
	n.Gives(`func sum(xs ...int) (s int) { for _, x := range xs { s += x }; return }; for range 2 { fmt.Print(sum(1, 2), " ") }`, "3 3 ")
	n.Gives(`type cell struct{ row [2]struct{ v int } }; cs := make([]cell, 2); p := &cs[1].row[1].v; *p = 4; cs[1].row[0].v--; cs`, "[{[{0} {0}]} {[{-1} {4}]}]")
	n.Gives(`i := 0; again: if i++; i < 3 { goto again }; i`, "3")
	n.Gives(`z := complex64(1 + 2i); fmt.Print(real(z*z), imag(z), len("é"), cap(make([]int, 1, 5)))`, "-3 2 2 5")
}
