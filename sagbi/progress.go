package sagbi

import (
	"context"
	"sync"

	"github.com/gosagbi/gosagbi/sagbi/internal/model"
)

// Progress says how far a stage of a long computation has come.
type Progress struct {
	Stage       string // such as "tracking paths"
	Done, Total int64  // Total is 0 when it is not known
}

// WithProgress returns a context under which Solve and the other long computations report to
// listener. The calls come one at a time, from the goroutines that do the work, so keep them short.
func WithProgress(ctx context.Context, listener func(Progress)) context.Context {
	if listener == nil {
		return model.WithListener(ctx, nil)
	}
	var turn sync.Mutex
	return model.WithListener(ctx, func(stage string, done, total int64) {
		turn.Lock()
		defer turn.Unlock()
		listener(Progress{stage, done, total})
	})
}
