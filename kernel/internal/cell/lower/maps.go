package lower

import (
	"reflect"

	"golang.org/x/tools/go/ssa"

	"github.com/gosagbi/gosagbi/kernel/internal/cell/rt"
)

// lowerMaps covers all map operations. After a miss yaegi keeps the previous
// value, and two goroutines that meet in one map would end the kernel.
func lowerMaps(f *function, instr ssa.Instruction) bool {
	switch instr := instr.(type) {
	case *ssa.MakeMap:
		storage := f.storage(instr.Type())
		f.delegate(instr, func(*rt.Thread, []reflect.Value) []reflect.Value { return one(reflect.MakeMap(storage)) })
	case *ssa.MapUpdate:
		f.delegate(instr, f.locked(func(_ *rt.Thread, args []reflect.Value) []reflect.Value {
			args[0].SetMapIndex(args[1], args[2])
			return nil
		}), instr.Map, instr.Key, instr.Value)
	case *ssa.Lookup:
		zero, results := reflect.Zero(f.storage(instr.X.Type()).Elem()), len(f.parts(instr))
		f.delegate(instr, f.locked(func(_ *rt.Thread, args []reflect.Value) []reflect.Value {
			if found := args[0].MapIndex(args[1]); found.IsValid() {
				return []reflect.Value{found, reflect.ValueOf(true)}[:results]
			}
			return []reflect.Value{zero, reflect.ValueOf(false)}[:results]
		}), instr.X, instr.Index)
	default:
		return false
	}
	return true
}

// locked keeps other goroutines out of all maps while the callee runs.
func (f *function) locked(callee rt.Callee) rt.Callee {
	maps := &f.machine.Maps
	return func(t *rt.Thread, args []reflect.Value) []reflect.Value {
		maps.Lock()
		defer maps.Unlock()
		return callee(t, args)
	}
}
