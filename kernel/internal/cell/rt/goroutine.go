//go:build amd64 || arm64

package rt

// goroutine identifies the calling goroutine among those alive. A function
// that compiled code calls back has no other way to find its Thread.
func goroutine() uintptr

// stackBytes returns how much of its stack the calling goroutine is using.
func stackBytes() uintptr
