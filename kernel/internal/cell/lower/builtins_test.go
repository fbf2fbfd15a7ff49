package lower_test

import (
	"testing"

	"github.com/gosagbi/gosagbi/kernel/internal/session/sessiontest"
)

func TestBuiltins(t *testing.T) {
	n := sessiontest.New(t)
	n.Gives(`import "math"; x, s := 2.5, "b"; fmt.Print(max(x, 1), min(x, math.NaN()), min(s, "a", "c"), max(uint8(x), 1))`, "2.5 NaNa2")
	n.Gives(`b := append([]byte("a"), s...); fmt.Print(copy(b, "z"), string(b))`, "1zb")
	n.Gives(`m := map[int]int{1: 1, 2: 2}; delete(m, 1); clear(b); fmt.Print(m, b)`, "map[2:2] [0 0]")
	if got := n.Try(`print(1, 2); println("a", 3)`).Stderr; got != "12a 3\n" {
		t.Errorf("print and println wrote %q", got)
	}
}
