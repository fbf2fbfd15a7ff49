package symbols

import (
	"go/types"
	"reflect"
	"strings"
)

// A typeIndex finds the types that have no symbol, being unexported or from a
// package that cannot be imported, by following the symbols that mention them.
type typeIndex struct {
	packages int // how many of the library's imports have been followed
	seen     map[reflect.Type]bool
	named    map[string]reflect.Type
}

// Compiled returns the run-time form of a named type of an imported package.
func (l *Library) Compiled(named *types.Named) (reflect.Type, bool) {
	object := named.Obj()
	if object.Pkg() == nil {
		return reflect.TypeFor[error](), true
	}
	if pointer, ok := Lookup(object.Pkg().Path(), object.Name()); ok {
		return pointer.Type().Elem(), true
	}
	name := strings.ReplaceAll(types.TypeString(named, nil), ", ", ",")
	x := &l.index
	if x.seen == nil {
		x.seen, x.named = map[reflect.Type]bool{}, map[string]reflect.Type{}
	}
	for ; x.named[name] == nil && x.packages < len(l.imported); x.packages++ {
		list, _ := symbolsOf(l.imported[x.packages])
		for _, s := range list {
			x.follow(reflect.TypeOf(s.value))
		}
	}
	return x.named[name], x.named[name] != nil
}

func (x *typeIndex) follow(t reflect.Type) {
	if x.seen[t] {
		return
	}
	x.seen[t] = true
	if t.Name() != "" {
		x.named[t.PkgPath()+"."+t.Name()] = t
		x.follow(reflect.PointerTo(t))
	}
	for method := range t.Methods() {
		x.follow(method.Type)
	}
	switch t.Kind() {
	case reflect.Map:
		x.follow(t.Key())
		x.follow(t.Elem())
	case reflect.Array, reflect.Chan, reflect.Pointer, reflect.Slice:
		x.follow(t.Elem())
	case reflect.Struct:
		for field := range t.Fields() {
			x.follow(field.Type)
		}
	case reflect.Func:
		for in := range t.Ins() {
			x.follow(in)
		}
		for out := range t.Outs() {
			x.follow(out)
		}
	}
}

// TypeOf returns the type that cells see for a compiled type, or any where they cannot name it.
func (l *Library) TypeOf(t reflect.Type) types.Type {
	if known := l.nameable(t); known != nil {
		return known
	}
	return types.Universe.Lookup("any").Type()
}

func (l *Library) nameable(t reflect.Type) types.Type {
	if t.Name() != "" {
		scope := types.Universe
		if pkg, err := l.Import(t.PkgPath()); err == nil {
			scope = pkg.Scope()
		} else if t.PkgPath() != "" {
			return nil
		}
		if object := scope.Lookup(t.Name()); object != nil {
			return object.Type()
		}
		return nil
	}
	if t.Kind() != reflect.Pointer && t.Kind() != reflect.Slice {
		return nil
	}
	switch elem := l.nameable(t.Elem()); {
	case elem == nil:
		return nil
	case t.Kind() == reflect.Pointer:
		return types.NewPointer(elem)
	default:
		return types.NewSlice(elem)
	}
}
