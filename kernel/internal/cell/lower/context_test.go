package lower_test

import (
	"testing"

	"github.com/gosagbi/gosagbi/kernel/internal/session/sessiontest"
)

func TestContext(t *testing.T) {
	n := sessiontest.New(t)
	n.Gives(`func alive() bool { return ctx.Err() == nil }; first := ctx`, "")
	n.Stops(`<-ctx.Done(); for {}`)
	n.Gives(`fmt.Print(alive(), first.Err())`, "true <nil>")
	n.Fails(`ctx = first`, "cannot be set")
	n.Gives(`import "context"; ctx, cancel := context.WithCancel(ctx); cancel(); ctx.Err()`, "context canceled")
}
