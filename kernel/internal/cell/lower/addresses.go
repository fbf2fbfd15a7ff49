package lower

import (
	"reflect"
	"unsafe"

	"golang.org/x/tools/go/ssa"

	"github.com/gosagbi/gosagbi/kernel/internal/cell/rt"
)

// largeBytes is the size from which a value should not be a step on the way to
// one of its parts: yaegi allocates room for each such step on each call.
const largeBytes = 1024

// lowerAddresses finds the parts of large values, and the unexported embedded
// fields of compiled structs, which yaegi cannot pass through.
func lowerAddresses(f *function, instr ssa.Instruction) bool {
	if !f.needsHelp(instr) {
		return false
	}
	switch instr := instr.(type) {
	case *ssa.Field:
		index := instr.Field
		f.delegate(instr, func(_ *rt.Thread, args []reflect.Value) []reflect.Value {
			held := reflect.New(args[0].Type())
			held.Elem().Set(args[0])
			return one(fieldAddress(held, index).Elem())
		}, instr.X)
	case *ssa.FieldAddr:
		index := instr.Field
		f.delegate(instr, func(_ *rt.Thread, args []reflect.Value) []reflect.Value {
			return one(fieldAddress(args[0], index))
		}, instr.X)
	case *ssa.IndexAddr:
		f.delegate(instr, func(_ *rt.Thread, args []reflect.Value) []reflect.Value {
			return one(reflect.Indirect(args[0]).Index(toInt(args[1])).Addr())
		}, instr.X, instr.Index)
	}
	return true
}

func (f *function) needsHelp(instr ssa.Instruction) bool {
	switch instr := instr.(type) {
	case *ssa.Field:
		return !f.storage(instr.X.Type()).Field(instr.Field).IsExported()
	case *ssa.FieldAddr:
		field := f.storage(instr.X.Type()).Elem().Field(instr.Field)
		return !field.IsExported() || field.Type.Size() > largeBytes
	case *ssa.IndexAddr:
		return f.storage(instr.X.Type()).Elem().Size() > largeBytes
	}
	return false
}

func fieldAddress(pointer reflect.Value, index int) reflect.Value {
	field := pointer.Type().Elem().Field(index)
	return reflect.NewAt(field.Type, unsafe.Add(pointer.UnsafePointer(), field.Offset))
}
