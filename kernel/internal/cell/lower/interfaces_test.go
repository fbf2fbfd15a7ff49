package lower_test

import (
	"testing"

	"github.com/gosagbi/gosagbi/kernel/internal/session/sessiontest"
)

func TestInterfaces(t *testing.T) {
	n := sessiontest.New(t)
	n.Gives(`
type shape interface{ area() int }
type square int
type disc struct{ r int }
func (s square) area() int { return int(s * s) }
func (d *disc) area() int { return 3 * d.r * d.r }
for _, v := range []any{square(2), 2, disc{1}, &disc{1}, nil} {
	s, ok := v.(shape)
	if _, isInt := v.(int); ok { fmt.Print(s.area(), " ") } else { fmt.Print(isInt, " ") }
}`, "4 true false 3 false ")
	n.Fails(`any(square(1)).(int)`, "interface {} is main.square, not int")
	n.Gives(`import "time"; any(time.Second).(interface{ Seconds() float64 }).Seconds()`, "1")
	n.Gives(`_, ok := any(square(1)).(interface{ area() float64 }); ok`, "false")
	n.Gives(`
import ("errors"; "io")
type wrapped struct{ cause error }
func (w *wrapped) Error() string { return "while " + w.cause.Error() }
func (w *wrapped) Unwrap() error { return w.cause }
e := fmt.Errorf("x: %w", &wrapped{io.EOF})
var w *wrapped
fmt.Print(e, errors.Is(e, io.EOF), errors.As(e, &w), w.cause)`, "x: while EOF true true EOF")
}
