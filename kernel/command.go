package kernel

import (
	"context"
	"errors"
	"os/exec"
	"time"

	"github.com/gosagbi/gosagbi/kernel/internal/magic"
)

// command runs a !command. It fails the cell if the command fails.
func (k *kernel) command(ctx context.Context, part magic.Part) error {
	if part.Text == "" {
		return misuse(part, "! needs a command after it, as in: !ls")
	}
	cmd := shellCommand(ctx, part.Text)
	cmd.Stdout, cmd.Stderr = k.out.stream(stdout), k.out.stream(stderr)
	cmd.WaitDelay = 500 * time.Millisecond // a child in the background may keep the output open
	switch err := cmd.Run(); {
	case ctx.Err() != nil:
		return failure("Interrupted", "line %d: the command was stopped", part.Line)
	case err != nil && !errors.Is(err, exec.ErrWaitDelay):
		return failure("CommandError", "line %d: %s: %v", part.Line, part.Text, err)
	}
	return nil
}
