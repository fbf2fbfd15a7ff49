package lower

import (
	"go/types"
	"reflect"

	"golang.org/x/tools/go/ssa"

	"github.com/gosagbi/gosagbi/kernel/internal/cell/forge"
	"github.com/gosagbi/gosagbi/kernel/internal/cell/rt"
	"github.com/gosagbi/gosagbi/kernel/internal/cell/typemap"
	"github.com/gosagbi/gosagbi/kernel/internal/symbols"
)

// lowerCalls sends each call through package rt, which finds the latest
// declaration, bounds the depth, heeds the stop button and keeps the trace.
// Yaegi's own calls write results over variables that are still in use.
func lowerCalls(f *function, instr ssa.Instruction) bool {
	call, ok := instr.(*ssa.Call)
	if !ok {
		return false
	}
	switch target := call.Call.Value.(type) {
	case *ssa.Builtin:
		return false
	case *ssa.Function:
		if isElementary(target) {
			f.assign(call, "%s(%s)", f.export(f.lookUp(target)), f.values(call.Call.Args))
			return true
		}
	}
	callee, operands := f.callee(&call.Call)
	f.delegate(call, callee, operands...)
	return true
}

// isElementary holds for functions that neither wait nor panic, which yaegi may call directly.
func isElementary(fn *ssa.Function) bool {
	return fn.Pkg != nil && (fn.Pkg.Pkg.Path() == "math" || fn.Pkg.Pkg.Path() == "math/cmplx")
}

// callee returns what a call invokes, and the values to pass to it.
func (f *function) callee(call *ssa.CallCommon) (rt.Callee, []ssa.Value) {
	withValue := append([]ssa.Value{call.Value}, call.Args...)
	if call.IsInvoke() {
		return f.invoke(call.Method), withValue
	}
	switch target := call.Value.(type) {
	case *ssa.Builtin:
		return f.builtin(target.Name()), withValue[1:]
	case *ssa.Function:
		return f.static(target), withValue[1:]
	}
	return outside(func(_ *rt.Thread, args []reflect.Value) []reflect.Value { return rt.Native(args[0], args[1:]) }), withValue
}

func outside(callee rt.Callee) rt.Callee {
	return func(t *rt.Thread, args []reflect.Value) []reflect.Value { return t.Outside(callee, args) }
}

func (u *unit) static(fn *ssa.Function) rt.Callee {
	if hook := u.hooks[fn.Name()]; hook != nil {
		return hook
	}
	object, _ := fn.Object().(*types.Func)
	if object != nil && object.Pkg() != nil && object.Pkg().Path() != typemap.Main {
		if origin := fn.Origin(); origin != nil && len(origin.Blocks) == 0 {
			u.refuse("the compiled generic function %s.%s cannot be called from a cell; write a version of it in a cell",
				object.Pkg().Name(), object.Name())
		}
		if len(fn.Blocks) == 0 {
			compiled, storage := u.lookUp(fn), u.storage(fn.Signature)
			return outside(u.host.Override(object, func(_ *rt.Thread, args []reflect.Value) []reflect.Value {
				return callCompiled(compiled, storage, args)
			}))
		}
	}
	return u.function(fn).Call
}

// lookUp returns a compiled function, or a method as a function of its receiver.
func (u *unit) lookUp(fn *ssa.Function) reflect.Value {
	var compiled reflect.Value
	var found bool
	if receiver := fn.Signature.Recv(); receiver == nil {
		compiled, found = symbols.Lookup(fn.Pkg.Pkg.Path(), fn.Name())
	} else {
		var method reflect.Method
		method, found = u.storage(receiver.Type()).MethodByName(fn.Name())
		compiled = method.Func
	}
	if !found {
		u.refuse("%s is not built into the kernel", fn)
	}
	return compiled
}

// callCompiled calls a compiled function whose signature has the given storage.
func callCompiled(compiled reflect.Value, storage reflect.Type, args []reflect.Value) []reflect.Value {
	for i := range args {
		args[i] = adapt(args[i], compiled.Type().In(i))
	}
	results := rt.Native(compiled, args)
	for i := range results {
		results[i] = adapt(results[i], storage.Out(i))
	}
	return results
}

// adapt bridges the few compiled types that differ from their storage: iterators and unnamed interfaces.
func adapt(v reflect.Value, to reflect.Type) reflect.Value {
	if v.Type() == to || to.Kind() != reflect.Interface {
		return forge.Recast(v, to)
	}
	adapted := reflect.New(to).Elem()
	if !v.IsNil() {
		adapted.Set(v.Elem())
	}
	return adapted
}
