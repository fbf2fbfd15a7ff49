package lower

import (
	"reflect"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/gosagbi/gosagbi/kernel/internal/cell/rt"
)

// lowerClosures passes a closure's variables to it as arguments. Yaegi's own
// closures share the variables of loops and outlive neither a stop nor a conversion.
func lowerClosures(f *function, instr ssa.Instruction) bool {
	closure, ok := instr.(*ssa.MakeClosure)
	if !ok {
		return false
	}
	machine, storage, target := f.machine, f.storage(closure.Type()), f.function(closure.Fn.(*ssa.Function))
	f.delegate(closure, func(_ *rt.Thread, captured []reflect.Value) []reflect.Value {
		return one(machine.Func(storage, func(t *rt.Thread, args []reflect.Value) []reflect.Value {
			return target.Call(t, slices.Concat(captured, args))
		}))
	}, closure.Bindings...)
	return true
}
