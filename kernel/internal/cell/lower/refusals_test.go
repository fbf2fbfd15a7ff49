package lower_test

import (
	"testing"

	"github.com/gosagbi/gosagbi/kernel/internal/session/sessiontest"
)

func TestRefusals(t *testing.T) {
	n := sessiontest.New(t)
	n.Gives(`import ("errors"; "io"; "sync/atomic"); kept := 1`, "")
	n.Fails("kept = 2\nvar r io.Reader = struct{ io.Reader }{}", "line 2", "unnamed struct", "declare it with a name")
	n.Fails(`var target interface{ Timeout() bool }; errors.As(io.EOF, &target)`, "errors.As", "type assertion")
	n.Fails(`var p atomic.Pointer[int]`, "atomic.Pointer[int]", "atomic.Value")
	n.Fails(`var a [1 << 40]int`, "16 GiB")
	n.Gives(`kept`, "1")
}
