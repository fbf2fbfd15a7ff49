package main

import (
	"os"
	"runtime"
	"runtime/debug"
)

// tuneCollector suits the garbage collector to a solve, until the returned function is called.
// A large solve keeps most of what it allocates, so its heap may grow only by a quarter between
// collections. A ballast, which is never touched and so takes no memory, spares a small one any.
func tuneCollector() (restore func()) {
	if os.Getenv("GOGC") != "" {
		return func() {}
	}
	percent := debug.SetGCPercent(25)
	ballast := make([]byte, 64<<20)
	return func() {
		runtime.KeepAlive(ballast)
		debug.SetGCPercent(percent)
	}
}
