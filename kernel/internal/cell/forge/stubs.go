//go:build amd64 || arm64

package forge

import "unsafe"

// firstStub returns the address of stub 0.
func firstStub() unsafe.Pointer
