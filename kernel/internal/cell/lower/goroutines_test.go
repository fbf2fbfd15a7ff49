package lower_test

import (
	"testing"

	"github.com/gosagbi/gosagbi/kernel/internal/session/sessiontest"
)

func TestGoroutines(t *testing.T) {
	n := sessiontest.New(t)
	n.Gives(`c, x := make(chan int), 1; go func(v int) { c <- v }(x); x = 2; <-c`, "1")
	n.Fails("go func() {\n\tpanic(\"boom\")\n}()\n<-c", "boom", "at line 2", "called from line 1")
	n.Fails(`import "time"; time.AfterFunc(0, func() { panic("late") }); <-c`, "late")
	n.Gives(`go close(c); <-c`, "0")
}
