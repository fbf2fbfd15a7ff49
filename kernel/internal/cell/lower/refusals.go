package lower

import (
	"go/types"

	"golang.org/x/tools/go/ssa"

	"github.com/gosagbi/gosagbi/kernel/internal/cell/typemap"
)

// refuseUnsupported rejects the constructs that would otherwise run wrongly.
func refuseUnsupported(f *function, instr ssa.Instruction) bool {
	switch instr := instr.(type) {
	case *ssa.MakeInterface:
		t := instr.X.Type()
		if _, unnamed := types.Unalias(pointee(t)).(*types.Struct); unnamed && types.NewMethodSet(t).Len() > 0 {
			f.refuse("an unnamed struct with embedded methods cannot be put in an interface in a cell; declare it with a name")
		}
	case *ssa.Call:
		callee := instr.Call.StaticCallee()
		if callee == nil || callee.String() != "errors.As" {
			break
		}
		if target, ok := instr.Call.Args[1].(*ssa.MakeInterface); ok && declaredInterface(pointee(target.X.Type())) {
			f.refuse("errors.As cannot look for an interface declared in a cell; use a type assertion, or a concrete type")
		}
	}
	return false
}

// pointee returns what t points to, or t if it is no pointer.
func pointee(t types.Type) types.Type {
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		return pointer.Elem()
	}
	return t
}

// declaredInterface reports whether t is an interface whose methods the run-time forms leave out.
func declaredInterface(t types.Type) bool {
	named, isNamed := types.Unalias(t).(*types.Named)
	iface, ok := t.Underlying().(*types.Interface)
	return ok && iface.NumMethods() > 0 && (!isNamed || typemap.Declared(named))
}
