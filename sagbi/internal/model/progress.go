package model

import "context"

// Listener hears how far a stage has come. A total of 0 is unknown.
type Listener func(stage string, done, total int64)

type listenerKey struct{}

// WithListener returns a context whose reports go to listener. A nil listener silences them.
func WithListener(ctx context.Context, listener Listener) context.Context {
	return context.WithValue(ctx, listenerKey{}, listener)
}

// ListenerOf returns the context's listener, or nil.
func ListenerOf(ctx context.Context) Listener {
	listener, _ := ctx.Value(listenerKey{}).(Listener)
	return listener
}

// Report tells the context's listener, if it has one, how far a stage has come.
// It may be called from any goroutine.
func Report(ctx context.Context, stage string, done, total int64) {
	if listener := ListenerOf(ctx); listener != nil {
		listener(stage, done, total)
	}
}
