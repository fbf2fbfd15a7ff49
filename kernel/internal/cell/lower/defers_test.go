package lower_test

import (
	"testing"

	"github.com/gosagbi/gosagbi/kernel/internal/session/sessiontest"
)

func TestDefers(t *testing.T) {
	n := sessiontest.New(t)
	n.Gives(`for i := range 2 { defer fmt.Print(i) }; fmt.Print("a")`, "a10")
	n.Gives(`func f() (r int, e any) { defer func() { r *= 2; e = recover() }(); r = 4; panic("p") }; f()`, "8 p")
	n.Gives(`func() { defer func() { fmt.Print(recover()) }(); defer panic(2); panic(1) }()`, "2")
	n.Gives(`type t struct{}; func (t) catch() { fmt.Print(recover()) }; func() { c := (&t{}).catch; defer c(); panic(3) }()`, "3")
	n.Fails(`defer func() { func() { recover() }() }(); panic("too deep")`, "too deep")
	n.Gives(`import "slices"; func() { for v := range slices.Values([]int{1, 2}) { defer fmt.Print(v) }; fmt.Print("b") }()`, "b21")
}
