package rt

import (
	"fmt"
	"reflect"
	"sync/atomic"

	"github.com/gosagbi/gosagbi/kernel/internal/cell/source"
)

// These bound the nesting of calls well before the stack, which doubles as it grows, passes Go's fatal limit of 1 GB.
const (
	maxDepth = 150_000
	maxStack = 240 << 20
)

// A Site is an operation in a cell's code. Code that no cell wrote has the zero Place.
type Site struct {
	Func  string // empty at the top level of a cell
	Place source.Place
}

// A Func is a function of a cell. Declaring it again replaces its body, for earlier callers too.
type Func struct {
	Name string
	body atomic.Pointer[Body]
}

// A Body is a function that yaegi has compiled.
type Body struct {
	Code reflect.Value
	// Polls says that Code takes the thread's stop channel after its arguments.
	Polls bool
	// Recurses says that Code then takes how many times it has called itself directly.
	Recurses bool
	// Defers says that Code takes, last, a pointer to each of its results, so
	// that they can be returned after a recovered panic.
	Defers bool
	// Wrapper says that the function only forwards to a method, so that recover looks through it.
	Wrapper bool
}

// Define sets the function's body.
func (f *Func) Define(body *Body) { f.body.Store(body) }

// A Frame is a call in progress.
type Frame struct {
	caller *Frame
	body   *Body
	depth  int
	site   *Site

	deferred  []func(*Thread)
	panic     *panicking
	inherited []*Site // the trace of a panic that a callee has passed on
}

type panicking struct {
	value any
	trace []*Site
}

func (f *Frame) trace() []*Site {
	var sites []*Site
	for ; f != nil; f = f.caller {
		if f.site != nil {
			sites = append(sites, f.site)
		}
	}
	return sites
}

// Call is the function's Callee.
func (f *Func) Call(t *Thread, args []reflect.Value) []reflect.Value { return f.CallBelow(t, 0, args) }

// CallBelow is Call from within so many calls that have no Frame.
func (f *Func) CallBelow(t *Thread, unseen int, args []reflect.Value) (results []reflect.Value) {
	t.Poll()
	body := f.body.Load()
	if body == nil {
		panic(runtimeError(f.Name + " is no longer defined"))
	}
	frame := &Frame{caller: t.top, body: body, depth: t.top.depth + unseen + 1}
	if frame.depth > maxDepth || stackBytes() > maxStack {
		t.Abort(Panicked, fmt.Sprintf("stack overflow after %d nested calls", frame.depth-1))
	}
	if body.Polls {
		args = append(args, reflect.ValueOf(t.stop))
	}
	if body.Recurses {
		args = append(args, reflect.ValueOf(0))
	}
	t.top = frame
	if body.Defers {
		results = t.callDeferring(frame, args)
	} else {
		t.try(frame, func() { results = body.Code.Call(args) })
	}
	t.top = frame.caller
	// Panicking afresh in each frame keeps unwinding linear in the depth; yaegi's own is quadratic.
	if frame.panic != nil {
		t.top.inherited = frame.panic.trace
		panic(frame.panic.value)
	}
	return results
}

// try records a panic of call in the frame.
func (t *Thread) try(frame *Frame, call func()) {
	defer func() {
		if value := recover(); value != nil {
			t.top = frame
			frame.panic = &panicking{value, frame.inherited}
			if frame.inherited == nil {
				frame.panic.trace = frame.trace()
			}
		}
	}()
	call()
}
