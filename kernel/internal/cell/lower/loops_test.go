package lower_test

import (
	"testing"

	"github.com/gosagbi/gosagbi/kernel/internal/session/sessiontest"
)

func TestLoopsCanBeStopped(t *testing.T) {
	n := sessiontest.New(t)
	n.Stops(`for {}`)
	n.Stops(`for range func(yield func() bool) { for yield() {} } {}`)
	n.Stops(`func tangle(x int) { if x > 0 { goto b }; a: x++; b: x--; goto a }; tangle(1)`)
	n.Stops(`for { func() { defer func() { recover() }(); for {} }() }`)
}
