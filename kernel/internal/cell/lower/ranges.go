package lower

import (
	"reflect"
	"unicode/utf8"

	"golang.org/x/tools/go/ssa"

	"github.com/gosagbi/gosagbi/kernel/internal/cell/rt"
)

// An iterator returns the next key and element, or false.
type iterator func() (key, elem reflect.Value, ok bool)

// lowerRanges steps through maps and strings, the two kinds of range that SSA does not turn into plain loops.
func lowerRanges(f *function, instr ssa.Instruction) bool {
	switch instr := instr.(type) {
	case *ssa.Range:
		f.delegate(instr, func(_ *rt.Thread, args []reflect.Value) []reflect.Value {
			if args[0].Kind() == reflect.String {
				return one(reflect.ValueOf(runes(args[0].String())))
			}
			return one(reflect.ValueOf(entries(args[0].MapRange())))
		}, instr.X)
	case *ssa.Next:
		parts := f.parts(instr)
		f.delegate(instr, f.locked(func(_ *rt.Thread, args []reflect.Value) []reflect.Value {
			key, elem, ok := args[0].Interface().(iterator)()
			if !ok {
				key, elem = reflect.Zero(parts[1]), reflect.Zero(parts[2])
			}
			return []reflect.Value{reflect.ValueOf(ok), key, elem}
		}), instr.Iter)
	default:
		return false
	}
	return true
}

func runes(text string) iterator {
	next := 0
	return func() (key, elem reflect.Value, ok bool) {
		r, size := utf8.DecodeRuneInString(text[next:])
		next += size
		return reflect.ValueOf(next - size), reflect.ValueOf(r), size > 0
	}
}

func entries(it *reflect.MapIter) iterator {
	return func() (key, elem reflect.Value, ok bool) {
		if !it.Next() {
			return key, elem, false
		}
		return it.Key(), it.Value(), true
	}
}
