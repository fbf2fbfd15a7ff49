package rt

import "fmt"

// A runtimeError is a runtime.Error with the text that compiled Go would give.
type runtimeError string

func (e runtimeError) Error() string { return string(e) }

func (runtimeError) RuntimeError() {}

// Panicf panics with a runtime.Error.
func Panicf(format string, args ...any) { panic(runtimeError(fmt.Sprintf(format, args...))) }

// NilDereference panics as the use of a nil pointer does.
func NilDereference() { Panicf("runtime error: invalid memory address or nil pointer dereference") }
