//go:build amd64 || arm64

package rt

import "testing"

func TestGoroutinesAreToldApart(t *testing.T) {
	own, other := goroutine(), make(chan uintptr)
	go func() { other <- goroutine() }()
	if id := <-other; id == own || goroutine() != own {
		t.Errorf("this goroutine was %#x and is %#x; another is %#x", own, goroutine(), id)
	}
}

func stackBelow(calls int) uintptr {
	if calls == 0 {
		return stackBytes()
	}
	return stackBelow(calls-1) + 1
}

func TestStackBytesFollowsTheDepth(t *testing.T) {
	const calls = 100_000
	shallow, deep := stackBelow(0), stackBelow(calls)-calls
	if shallow > 1<<16 || deep < 16*calls || deep > 256*calls {
		t.Errorf("the stack has %d bytes, and %d bytes after %d calls", shallow, deep, calls)
	}
}
