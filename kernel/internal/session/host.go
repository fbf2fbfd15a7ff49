package session

import (
	"cmp"
	"context"
	"go/types"
	"io"
	"log"
	"os"
	"reflect"
	"strings"

	"github.com/gosagbi/gosagbi/kernel/internal/cell/rt"
	"github.com/gosagbi/gosagbi/kernel/internal/symbols"
)

// A host stands between cells and the parts of compiled packages that act on the process.
type host struct {
	stdin, stdout, stderr *stream
	logger                *log.Logger
	watch                 func(context.Context) (context.Context, func())
}

// A stream stands for a standard file.
type stream struct {
	io.Reader
	io.Writer
}

func (*stream) Close() error { return nil }

func (s *stream) WriteString(text string) (int, error) { return io.WriteString(s.Writer, text) }

func newStream(r io.Reader, w io.Writer) *stream {
	return &stream{cmp.Or[io.Reader](r, strings.NewReader("")), cmp.Or(w, io.Discard)}
}

func newHost(config Config) *host {
	h := &host{
		stdin: newStream(config.Stdin, nil), stdout: newStream(nil, config.Stdout), stderr: newStream(nil, config.Stderr),
		watch: config.Watch,
	}
	h.logger = log.New(h.stderr, "", log.LstdFlags)
	return h
}

// Stream returns the stream that stands for a standard file, or nil.
func (h *host) Stream(file *os.File) io.ReadWriteCloser {
	switch file {
	case os.Stdin:
		return h.stdin
	case os.Stdout:
		return h.stdout
	case os.Stderr:
		return h.stderr
	}
	return nil
}

// Override returns what a cell calls in place of a compiled function.
func (h *host) Override(object *types.Func, compiled rt.Callee) rt.Callee {
	if strings.HasPrefix(object.Pkg().Path(), symbols.Module) {
		return h.overrideProject(object.Signature(), compiled)
	}
	return h.overrideStandard(object, compiled)
}

// overrideProject makes the stop button and the progress bar reach a function
// that takes a context, whichever context it is given.
func (h *host) overrideProject(sig *types.Signature, compiled rt.Callee) rt.Callee {
	startsWithContext := func(list *types.Tuple) bool { return list.Len() > 0 && list.At(0).Type().String() == "context.Context" }
	// A function that returns a context only adds to the one it is given.
	if !startsWithContext(sig.Params()) || startsWithContext(sig.Results()) {
		return compiled
	}
	at := 0
	if sig.Recv() != nil {
		at = 1
	}
	return func(t *rt.Thread, args []reflect.Value) (results []reflect.Value) {
		given, ok := args[at].Interface().(context.Context)
		if !ok {
			rt.Panicf("the context is nil; pass ctx")
		}
		t.Cooperate(given, func(ctx context.Context) {
			if h.watch != nil {
				var done func()
				ctx, done = h.watch(ctx)
				defer done()
			}
			args[at] = reflect.ValueOf(&ctx).Elem()
			results = compiled(t, args)
		})
		return results
	}
}
