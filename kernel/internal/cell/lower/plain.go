package lower

import (
	"fmt"
	"go/token"
	"slices"

	"golang.org/x/tools/go/ssa"
)

// plain writes an instruction as the Go statement that it stands for.
func (f *function) plain(instr ssa.Instruction) {
	switch instr := instr.(type) {
	case *ssa.Phi: // set on the edges that lead here
	case *ssa.Extract:
		f.names[instr] = f.names[instr.Tuple][instr.Index : instr.Index+1]
	case *ssa.Alloc:
		f.assign(instr, "new(%s)", f.typeName(f.storage(instr.Type()).Elem()))
	case *ssa.Store:
		f.emit("%s = %s", f.pointee(instr.Addr), f.value(instr.Val))
	case *ssa.UnOp:
		if instr.Op == token.MUL {
			f.assign(instr, "%s", f.pointee(instr.X))
		} else {
			f.assign(instr, "%s%s", instr.Op, f.value(instr.X))
		}
	case *ssa.BinOp:
		if !onlyBranches(instr) {
			f.assign(instr, "%s", f.binary(instr))
		}
	case *ssa.Convert:
		f.assign(instr, "%s(%s)", f.typeName(f.storage(instr.Type())), f.value(instr.X))
	case *ssa.Field:
		f.assign(instr, "%s.%s", f.value(instr.X), f.storage(instr.X.Type()).Field(instr.Field).Name)
	case *ssa.Index:
		f.assign(instr, "%s[%s]", f.value(instr.X), f.value(instr.Index))
	case *ssa.Slice:
		f.assign(instr, "(%s)[:]", f.pointee(instr.X))
	case *ssa.FieldAddr:
		f.address(instr, f.fieldPlace(instr))
	case *ssa.IndexAddr:
		f.address(instr, f.elementPlace(instr))
	case *ssa.Call:
		f.plainBuiltin(instr)
	case *ssa.Jump:
		f.jump(instr.Block(), 0)
	case *ssa.If:
		f.emit("if %s {", f.condition(instr.Cond))
		f.jump(instr.Block(), 0)
		f.emit("}")
		f.jump(instr.Block(), 1)
	case *ssa.Return:
		f.emit("return %s", f.values(instr.Results))
	default:
		panic(fmt.Sprintf("no lowering for %T", instr))
	}
}

func (f *function) plainBuiltin(call *ssa.Call) {
	name, spread := call.Call.Value.Name(), ""
	if name == "append" {
		spread = "..."
	}
	f.assign(call, "%s(%s%s)", name, f.values(call.Call.Args), spread)
}

func (f *function) binary(op *ssa.BinOp) string {
	switch {
	case isNil(op.Y):
		return fmt.Sprintf("%s %s nil", f.value(op.X), op.Op)
	case isNil(op.X):
		return fmt.Sprintf("%s %s nil", f.value(op.Y), op.Op)
	}
	return fmt.Sprintf("%s %s %s", f.value(op.X), op.Op, f.value(op.Y))
}

// onlyBranches reports whether a comparison can be written in the if statement that follows it.
func onlyBranches(op *ssa.BinOp) bool {
	uses, instrs := *op.Referrers(), op.Block().Instrs
	_, branch := instrs[len(instrs)-1].(*ssa.If)
	return branch && len(uses) == 1 && uses[0] == instrs[len(instrs)-1]
}

func (f *function) condition(v ssa.Value) string {
	if op, ok := v.(*ssa.BinOp); ok && f.names[v] == nil {
		return f.binary(op)
	}
	return f.value(v)
}

// jump goes to a successor, having set its φ-nodes all at once.
func (f *function) jump(from *ssa.BasicBlock, successor int) {
	to := from.Succs[successor]
	edge := slices.Index(to.Preds, from)
	var targets, sources []string
	for _, instr := range to.Instrs {
		phi, ok := instr.(*ssa.Phi)
		if !ok {
			break
		}
		target, source := f.value(phi), f.value(phi.Edges[edge])
		if target == source {
			continue
		}
		if slices.Contains(targets, source) {
			saved := f.local(f.storage(phi.Type()))
			f.emit("%s = %s", saved, source)
			source = saved
		}
		targets, sources = append(targets, target), append(sources, source)
	}
	for i := range targets {
		f.emit("%s = %s", targets[i], sources[i])
	}
	f.emit("goto b%d", to.Index)
}

// address gives an instruction the address of a place. If that is only read or
// written through, the place itself is used instead, which spares yaegi a step.
func (f *function) address(instr valueInstruction, place string) {
	escapes := slices.ContainsFunc(*instr.Referrers(), func(use ssa.Instruction) bool {
		switch use := use.(type) {
		case *ssa.UnOp:
			return false
		case *ssa.Store:
			return use.Val == instr
		case *ssa.FieldAddr, *ssa.IndexAddr:
			return f.needsHelp(use)
		}
		return true
	})
	if escapes {
		f.assign(instr, "&%s", place)
	} else {
		f.places[instr] = place
	}
}

func (f *function) pointee(address ssa.Value) string {
	if place, ok := f.places[address]; ok {
		return place
	}
	return "*" + f.value(address)
}

func (f *function) fieldPlace(instr *ssa.FieldAddr) string {
	name := f.storage(instr.X.Type()).Elem().Field(instr.Field).Name
	if place, ok := f.places[instr.X]; ok {
		return place + "." + name
	}
	return f.value(instr.X) + "." + name
}

func (f *function) elementPlace(instr *ssa.IndexAddr) string {
	sequence, ok := f.places[instr.X]
	switch {
	case ok:
	case isPointer(instr.X.Type()):
		sequence = "(*" + f.value(instr.X) + ")"
	default:
		sequence = f.value(instr.X)
	}
	return sequence + "[" + f.value(instr.Index) + "]"
}
