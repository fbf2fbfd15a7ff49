package lower

import (
	"reflect"

	"golang.org/x/tools/go/ssa"

	"github.com/gosagbi/gosagbi/kernel/internal/cell/forge"
	"github.com/gosagbi/gosagbi/kernel/internal/cell/rt"
	"github.com/gosagbi/gosagbi/kernel/internal/cell/typemap"
)

// lowerSlices makes and cuts slices with Go's own checks, and without the fatal error of a huge allocation.
func lowerSlices(f *function, instr ssa.Instruction) bool {
	switch instr := instr.(type) {
	case *ssa.MakeSlice:
		storage := f.storage(instr.Type())
		f.delegate(instr, func(_ *rt.Thread, args []reflect.Value) []reflect.Value {
			length, capacity := toInt(args[0]), toInt(args[1])
			checkSize("makeslice: len", length, storage.Elem())
			if checkSize("makeslice: cap", capacity, storage.Elem()); capacity < length {
				rt.Panicf("runtime error: makeslice: cap out of range")
			}
			return one(reflect.MakeSlice(storage, length, capacity))
		}, instr.Len, instr.Cap)
	case *ssa.Slice:
		if isLiteral(instr) && f.storage(instr.X.Type()).Elem().Size() <= largeBytes && f.storage(instr.Type()).Name() == "" {
			return false
		}
		f.slice(instr)
	default:
		return false
	}
	return true
}

// isLiteral reports whether a slice is all of a new array, as for a literal or for variadic arguments.
func isLiteral(instr *ssa.Slice) bool {
	_, isNew := instr.X.(*ssa.Alloc)
	return isNew && instr.Low == nil && instr.High == nil
}

func checkSize(what string, count int, elem reflect.Type) {
	if count < 0 {
		rt.Panicf("runtime error: %s out of range", what)
	}
	if int64(count) > typemap.MaxBytes/max(int64(elem.Size()), 1) {
		rt.Panicf("runtime error: %s out of range: %d elements take more than %d GiB", what, count, typemap.MaxBytes>>30)
	}
}

func (f *function) slice(instr *ssa.Slice) {
	operands := []ssa.Value{instr.X}
	var given [3]int // where each bound is among the operands; 0 if it is left out
	for i, bound := range []ssa.Value{instr.Low, instr.High, instr.Max} {
		if bound != nil {
			given[i], operands = len(operands), append(operands, bound)
		}
	}
	storage := f.storage(instr.Type())
	f.delegate(instr, func(_ *rt.Thread, args []reflect.Value) []reflect.Value {
		whole := reflect.Indirect(args[0])
		bound := func(i, fallback int) int {
			if given[i] == 0 {
				return fallback
			}
			return toInt(args[given[i]])
		}
		low, high := bound(0, 0), bound(1, whole.Len())
		// Cutting a slice that takes no memory panics just as the real one must.
		switch {
		case whole.Kind() == reflect.String:
			return one(forge.Recast(reflect.ValueOf(whole.String()[low:high]), storage))
		case given[2] == 0:
			_ = make([]struct{}, whole.Len(), whole.Cap())[low:high]
		default:
			_ = make([]struct{}, whole.Len(), whole.Cap())[low:high:bound(2, 0)]
		}
		return one(forge.Recast(whole.Slice3(low, high, bound(2, whole.Cap())), storage))
	}, operands...)
}
