package lower_test

import (
	"testing"

	"github.com/gosagbi/gosagbi/kernel/internal/session/sessiontest"
)

func TestArithmetic(t *testing.T) {
	n := sessiontest.New(t)
	n.Gives(`u := uint8(3); -u`, "253")
	n.Gives(`type pair [2]any; fmt.Print(pair{1, "a"} == [2]any{1, "a"}, any(pair{}) == any([2]any{}))`, "true false")
	n.Gives(`c := make(chan int); var r <-chan int = c; c == r`, "true")
	n.Gives(`switch []int(nil) { case nil: fmt.Print("nil") }`, "nil")
	n.Fails(`any([]int{}) == any([]int{})`, "comparing uncomparable type []int")
}
