package lower_test

import (
	"testing"

	"github.com/gosagbi/gosagbi/kernel/internal/session/sessiontest"
)

func TestConversions(t *testing.T) {
	n := sessiontest.New(t)
	n.Gives(`type a struct{ x int }; type b a; p := &a{1}; (*b)(p).x++; fmt.Printf("%T %v", b(*p), *p)`, "main.b {2}")
	n.Gives(`type text []byte; fmt.Print(text("é"), string([]rune("añb")[1:]), string(rune(955)))`, "[195 169]ñbλ")
	n.Gives(`import "errors"; type failure error; error(failure(errors.New("x"))).Error()`, "x")
	n.Gives(`xs := []int{1, 2, 3}; (*[2]int)(xs)[1] = 9; [2]int(xs)`, "[1 9]")
	n.Fails(`[4]int(xs)`, "cannot convert slice with length 3")
}
