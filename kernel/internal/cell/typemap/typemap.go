// Package typemap gives the types of cells their run-time forms. Yaegi gets
// named types, methods and interfaces wrong in many ways, so it is never shown
// any: it computes on reflect types that are made here.
//
// Each type has two forms with the same memory layout. Its storage has only
// exported fields and no methods, so that yaegi can read and write all of it.
// Its face is what the Go compiler would have made, and is the form that values
// take inside interfaces, the only way by which they reach compiled code. For a
// type built from compiled types alone, the two are the same. Interface types
// that cells declare are empty in both forms.
package typemap

import (
	"go/types"
	"reflect"
	"sync"

	"github.com/gosagbi/gosagbi/kernel/internal/cell/rt"
)

// A Library knows the run-time forms of compiled types.
type Library interface {
	Compiled(*types.Named) (reflect.Type, bool)
}

// A Map holds the run-time types of one session. Only Dynamic is safe for concurrent use.
type Map struct {
	library Library
	machine *rt.Machine
	storage map[string]reflect.Type // of declared types, by key
	faces   map[string]reflect.Type // of declared types, by key with methods
	types   map[string]*Type        // by key
	byFace  sync.Map
}

// New returns an empty Map.
func New(library Library, machine *rt.Machine) *Map {
	return &Map{
		library: library, machine: machine,
		storage: map[string]reflect.Type{}, faces: map[string]reflect.Type{}, types: map[string]*Type{},
	}
}

// Storage returns the form of t that yaegi computes on.
func (m *Map) Storage(t types.Type) (reflect.Type, error) {
	b := builder{Map: m, known: m.storage, key: Key}
	return b.complete(t)
}
