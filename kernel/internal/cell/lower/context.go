package lower

import (
	"reflect"

	"golang.org/x/tools/go/ssa"

	"github.com/gosagbi/gosagbi/kernel/internal/cell/rt"
)

// lowerContext reads the predeclared ctx as the context of the task that is
// running, so that a function or a slider's callback from an earlier cell gets
// the current one, and a goroutine keeps that of the cell that started it.
func lowerContext(f *function, instr ssa.Instruction) bool {
	for _, operand := range instr.Operands(nil) {
		global, ok := (*operand).(*ssa.Global)
		if !ok || global.Pkg.Pkg != f.cell.Package || !f.cell.Variables[global.Name()].IsContext {
			continue
		}
		if _, isLoad := instr.(*ssa.UnOp); !isLoad {
			f.refuse("ctx is the running cell's context and cannot be set; define a variable with :=, as in limited, cancel := context.WithTimeout(ctx, d)")
		}
		f.delegate(instr, func(t *rt.Thread, _ []reflect.Value) []reflect.Value { return one(reflect.ValueOf(t.Context())) })
		return true
	}
	return false
}
