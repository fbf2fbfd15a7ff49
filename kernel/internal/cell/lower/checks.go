package lower

import (
	"fmt"
	"go/token"
	"go/types"
	"reflect"

	"golang.org/x/tools/go/ssa"

	"github.com/gosagbi/gosagbi/kernel/internal/cell/rt"
)

var intType = reflect.TypeFor[int]()

// checkOperands tests for run-time errors before yaegi meets them: its own
// panics have neither Go's messages nor a position.
func checkOperands(f *function, instr ssa.Instruction) bool {
	switch instr := instr.(type) {
	case *ssa.UnOp:
		if instr.Op == token.MUL {
			f.checkNil(instr, instr.X)
		}
	case *ssa.Store:
		f.checkNil(instr, instr.Addr)
	case *ssa.FieldAddr:
		f.checkNil(instr, instr.X)
	case *ssa.IndexAddr:
		f.checkNil(instr, instr.X)
		f.checkIndex(instr.X, instr.Index)
	case *ssa.Index:
		f.checkIndex(instr.X, instr.Index)
	case *ssa.Slice:
		f.checkNil(instr, instr.X)
	case *ssa.Defer:
		if instr.Call.IsInvoke() {
			f.failIf(f.value(instr.Call.Value)+" == nil", rt.NilDereference)
		}
	case *ssa.BinOp:
		f.checkRightOperand(instr)
	}
	return false
}

func (f *function) failIf(condition string, fail func()) {
	f.emit("if %s { %s() }", condition, f.helper(nil, nil, func(*rt.Thread, []reflect.Value) []reflect.Value {
		fail()
		return nil
	}))
}

func (f *function) checkNil(use ssa.Instruction, v ssa.Value) {
	switch v.(type) {
	case *ssa.Alloc, *ssa.Global, *ssa.FieldAddr, *ssa.IndexAddr:
		return
	case *ssa.FreeVar:
		if !f.body.Wrapper {
			return
		}
	}
	if checked := f.notNil[v]; isPointer(v.Type()) && (checked == nil || !checked.Dominates(use.Block())) {
		f.notNil[v] = use.Block()
		f.failIf(f.value(v)+" == nil", rt.NilDereference)
	}
}

func (f *function) checkIndex(sequence, index ssa.Value) {
	known, isConstant := integerConstant(index)
	var length string
	if array, ok := pointee(sequence.Type()).Underlying().(*types.Array); !ok {
		length = "len(" + f.value(sequence) + ")"
	} else if length = fmt.Sprint(array.Len()); isConstant && 0 <= known && known < array.Len() {
		return
	}
	i := f.value(index)
	if f.storage(index.Type()) != intType {
		i = f.local(intType)
		f.emit("%s = int(%s)", i, f.value(index))
	}
	condition := i + " >= " + length
	if !isConstant || known < 0 {
		condition = i + " < 0 || " + condition
	}
	fail := f.helper([]reflect.Type{intType, intType}, nil, func(_ *rt.Thread, args []reflect.Value) []reflect.Value {
		_ = make([]struct{}, args[1].Int())[args[0].Int()]
		return nil
	})
	f.emit("if %s { %s(%s, %s) }", condition, fail, i, length)
}

func (f *function) checkRightOperand(op *ssa.BinOp) {
	if known, ok := integerConstant(op.Y); ok && known > 0 || !isBasic(op.Y.Type(), types.IsInteger) {
		return
	}
	switch op.Op {
	case token.QUO, token.REM:
		f.failIf(f.value(op.Y)+" == 0", func() { rt.Panicf("runtime error: integer divide by zero") })
	case token.SHL, token.SHR:
		f.failIf(f.value(op.Y)+" < 0", func() { rt.Panicf("runtime error: negative shift amount") })
	}
}
