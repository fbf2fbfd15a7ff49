package forge

import (
	"errors"
	"reflect"
	"slices"
	"strings"
	"sync/atomic"
	"unsafe"
)

// A Method is an exported method of a forged type.
type Method struct {
	Name string
	Type reflect.Type // without the receiver
	// Call takes the receiver and then the arguments.
	Call func([]reflect.Value) []reflect.Value
}

type methodEntry struct {
	name, typ int32
	// The code that takes the receiver as an interface's data word, and as itself.
	byWord, byValue int32
}

// SetMethods gives the type and its pointer type their method sets.
func (n *Named) SetMethods(ofValue, ofPointer []Method) error {
	return errors.Join(setMethods(n.value, ofValue), setMethods(n.pointer, ofPointer))
}

func setMethods(h *header, methods []Method) error {
	if len(methods) == 0 {
		return nil
	}
	slices.SortFunc(methods, func(a, b Method) int { return strings.Compare(a.Name, b.Name) })
	u := h.uncommon()
	table := unsafe.Slice((*methodEntry)(unsafe.Add(unsafe.Pointer(u), u.methodsOffset)), len(methods))
	for i, m := range methods {
		entry := &table[i]
		entry.name, entry.typ = nameOffset(m.Name, true), offsetOf(unsafe.Pointer(descriptorOf(m.Type)))
		var err error
		entry.byWord, err = stub(reflect.TypeFor[unsafe.Pointer](), m.Type, func(args []reflect.Value) []reflect.Value {
			args[0] = reflect.ValueOf(pack(h, args[0].UnsafePointer()))
			return m.Call(args)
		})
		entry.byValue = entry.byWord
		if err == nil && typeOf(h).Kind() != reflect.Pointer {
			entry.byValue, err = stub(typeOf(h), m.Type, m.Call)
		}
		if err != nil {
			return err
		}
	}
	u.methods, u.exported = uint16(len(methods)), uint16(len(methods))
	return nil
}

// A method table holds bare code addresses, but a function made by reflect
// needs its closure in a register. Stub i, in assembly, loads closures[i] into
// that register and jumps to its code.
const (
	stubCount = 1 << 14
	stubBytes = 32
)

var (
	closures  [stubCount]unsafe.Pointer
	stubsUsed atomic.Int64
)

func stub(receiver, signature reflect.Type, call func([]reflect.Value) []reflect.Value) (int32, error) {
	if firstStub() == nil {
		return 0, errors.New("exported methods need an amd64 or arm64 processor; start their names with a small letter")
	}
	i := stubsUsed.Add(1) - 1
	if i >= stubCount {
		return 0, errors.New("too many methods have been declared; restart the kernel")
	}
	in := slices.AppendSeq([]reflect.Type{receiver}, signature.Ins())
	f := reflect.MakeFunc(reflect.FuncOf(in, slices.Collect(signature.Outs()), signature.IsVariadic()), call).Interface()
	closures[i] = (*words)(unsafe.Pointer(&f)).data
	return offsetOf(unsafe.Add(firstStub(), i*stubBytes)), nil
}
