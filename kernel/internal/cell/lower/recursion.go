package lower

import (
	"reflect"
	"slices"

	"golang.org/x/tools/go/ssa"

	"github.com/gosagbi/gosagbi/kernel/internal/cell/rt"
)

// shortCalls is how many calls in a row may bypass package rt.
const shortCalls = 15

// shortenRecursion lets yaegi make most of the calls from a function to
// itself, which takes a fraction of the time and stack. The others still go
// through package rt, often enough to bound the depth and the cost of a panic.
func shortenRecursion(f *function, instr ssa.Instruction) bool {
	if f.body.Recurses && instr == f.fn.Blocks[0].Instrs[0] {
		f.poll()
		f.emit("nested++")
	}
	if !f.body.Recurses || !f.callsItself(instr) {
		return false
	}
	call, target := instr.(*ssa.Call), f.queued[f.fn]
	args := f.values(call.Call.Args)
	if args != "" {
		args += ", "
	}
	f.emit("if nested <= %d {", shortCalls)
	f.assign(call, "%s(%sstop, nested)", f.name, args)
	f.emit("} else {")
	f.delegate(call, func(t *rt.Thread, args []reflect.Value) []reflect.Value {
		return target.CallBelow(t, shortCalls, args)
	}, call.Call.Args...)
	f.emit("}")
	return true
}

func (f *function) callsItself(instr ssa.Instruction) bool {
	call, ok := instr.(*ssa.Call)
	return ok && call.Call.Value == f.fn
}

// canRecurse reports whether the function calls itself and needs no frame of its own in package rt.
func (f *function) canRecurse() (found bool) {
	// Yaegi cannot set one variable to a function by both kinds of call.
	for result := range f.fn.Signature.Results().Variables() {
		if f.storage(result.Type()).Kind() == reflect.Func {
			return false
		}
	}
	for _, block := range f.fn.Blocks {
		if slices.ContainsFunc(block.Instrs, recovers) {
			return false
		}
		found = found || slices.ContainsFunc(block.Instrs, f.callsItself)
	}
	return found && f.fn.Recover == nil
}

func recovers(instr ssa.Instruction) bool {
	call, ok := instr.(*ssa.Call)
	return ok && call.Call.Value.Name() == "recover"
}
