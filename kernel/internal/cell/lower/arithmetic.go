package lower

import (
	"go/token"
	"go/types"
	"reflect"

	"golang.org/x/tools/go/ssa"

	"github.com/gosagbi/gosagbi/kernel/internal/cell/forge"
	"github.com/gosagbi/gosagbi/kernel/internal/cell/rt"
)

// lowerArithmetic covers the operators that yaegi lacks or that can panic: the
// negative of an unsigned number, and equality of composite values.
func lowerArithmetic(f *function, instr ssa.Instruction) bool {
	switch op := instr.(type) {
	case *ssa.UnOp:
		if op.Op == token.SUB && isBasic(op.Type(), types.IsUnsigned) {
			f.assign(op, "%s - %s", f.value(ssa.NewConst(nil, op.Type())), f.value(op.X))
			return true
		}
	case *ssa.BinOp:
		if _, basic := op.X.Type().Underlying().(*types.Basic); basic || isNil(op.X) || isNil(op.Y) {
			return false
		}
		if !isPointer(op.X.Type()) || f.storage(op.X.Type()) != f.storage(op.Y.Type()) {
			f.compare(op)
			return true
		}
	}
	return false
}

func (f *function) compare(op *ssa.BinOp) {
	dynamic, equal, result := f.types, op.Op == token.EQL, f.storage(op.Type())
	f.delegate(op, func(_ *rt.Thread, args []reflect.Value) []reflect.Value {
		x, y := refresh(dynamic, args[0]), refresh(dynamic, args[1])
		if args[0].Kind() != reflect.Interface {
			y = forge.Recast(y, x.Type()) // one of the two types may have a name
		}
		same := x.Interface() == y.Interface()
		return one(reflect.ValueOf(same == equal).Convert(result))
	}, op.X, op.Y)
}
