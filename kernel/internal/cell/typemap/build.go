package typemap

import (
	"fmt"
	"go/types"
	"reflect"
	"slices"
	"strings"

	"github.com/gosagbi/gosagbi/kernel/internal/cell/forge"
)

// MaxBytes bounds one variable or allocation: Go cannot recover from running out of memory.
const MaxBytes int64 = 16 << 30

var (
	anyType = reflect.TypeFor[any]()
	basics  = map[types.BasicKind]any{
		types.Bool: false, types.String: "", types.Uintptr: uintptr(0),
		types.Int: 0, types.Int8: int8(0), types.Int16: int16(0), types.Int32: int32(0), types.Int64: int64(0),
		types.Uint: uint(0), types.Uint8: uint8(0), types.Uint16: uint16(0), types.Uint32: uint32(0), types.Uint64: uint64(0),
		types.Float32: float32(0), types.Float64: 0.0, types.Complex64: complex64(0), types.Complex128: 0i,
	}
	directions = [...]reflect.ChanDir{
		types.SendRecv: reflect.BothDir, types.SendOnly: reflect.SendDir, types.RecvOnly: reflect.RecvDir,
	}
)

// A builder makes one form of a type.
type builder struct {
	*Map
	known map[string]reflect.Type
	key   func(types.Type) string
	face  bool

	added []forged
	err   error
}

type forged struct {
	key   string
	named *types.Named
	*forge.Named
}

// complete builds t and leaves no trace if that fails.
func (b *builder) complete(t types.Type) (reflect.Type, error) {
	built := b.build(t)
	b.undoOnError()
	return built, b.err
}

func (b *builder) undoOnError() {
	if b.err != nil {
		for _, f := range b.added {
			delete(b.known, f.key)
		}
	}
}

func (b *builder) fail(format string, args ...any) reflect.Type {
	if b.err == nil {
		b.err = fmt.Errorf(format, args...)
	}
	return anyType
}

func (b *builder) build(t types.Type) reflect.Type {
	named, ok := types.Unalias(t).(*types.Named)
	if !ok {
		return b.compose(types.Unalias(t), b.build)
	}
	if !Declared(named) {
		return b.compiled(named, b.build)
	}
	switch named.Underlying().(type) {
	case *types.Basic, *types.Interface:
		if !b.face {
			return b.build(named.Underlying())
		}
	}
	key := b.key(named)
	if known, ok := b.known[key]; ok {
		return known
	}
	shape := b.shape(named.Underlying())
	if b.err != nil {
		return anyType
	}
	f := forged{key, named, forge.Declare(displayName(named), shape, len(exportedMethods(named)))}
	b.known[key], b.added = f.Type(), append(b.added, f)
	if underlying := b.build(named.Underlying()); b.err == nil {
		f.Define(underlying, b.embedded(named))
	}
	return f.Type()
}

func (b *builder) compiled(named *types.Named, part func(types.Type) reflect.Type) reflect.Type {
	// An iterator type such as iter.Seq[T] is no more than its signature.
	if sig, ok := named.Underlying().(*types.Signature); ok && named.TypeArgs().Len() > 0 {
		return part(sig)
	}
	if t, ok := b.library.Compiled(named); ok {
		return t
	}
	name := types.TypeString(named, (*types.Package).Name)
	if named.TypeArgs().Len() > 0 {
		return b.fail("the compiled generic type %s cannot be used in a cell; use a type without parameters, such as atomic.Value", name)
	}
	return b.fail("values of type %s cannot be used in a cell; use the package's exported functions instead", name)
}

// shape returns a type with the memory layout of t that refers to no declared type.
func (b *builder) shape(t types.Type) reflect.Type {
	t = types.Unalias(t)
	if named, ok := t.(*types.Named); ok && !Declared(named) {
		return b.compiled(named, b.shape)
	}
	switch t := t.Underlying().(type) {
	case *types.Struct, *types.Array:
		return b.compose(t, b.shape)
	case *types.Signature:
		blanks := func(n int) []reflect.Type { return slices.Repeat([]reflect.Type{anyType}, n) }
		return reflect.FuncOf(blanks(t.Params().Len()), blanks(t.Results().Len()), false)
	default:
		return b.compose(t, func(types.Type) reflect.Type { return anyType })
	}
}

// compose builds an unnamed type from its parts.
func (b *builder) compose(t types.Type, part func(types.Type) reflect.Type) reflect.Type {
	switch t := t.(type) {
	case *types.Basic:
		if zero, ok := basics[types.Default(t).(*types.Basic).Kind()]; ok {
			return reflect.TypeOf(zero)
		}
	case *types.Interface:
		return anyType
	case *types.Pointer:
		return reflect.PointerTo(part(t.Elem()))
	case *types.Slice:
		return reflect.SliceOf(part(t.Elem()))
	case *types.Map:
		return reflect.MapOf(part(t.Key()), part(t.Elem()))
	case *types.Chan:
		return reflect.ChanOf(directions[t.Dir()], part(t.Elem()))
	case *types.Array:
		elem := part(t.Elem())
		if t.Len() > MaxBytes/max(int64(elem.Size()), 1) {
			return b.fail("the array type %s takes more than %d GiB", types.TypeString(t, (*types.Package).Name), MaxBytes>>30)
		}
		return reflect.ArrayOf(int(t.Len()), elem)
	case *types.Signature:
		in, out := each(t.Params(), part), each(t.Results(), part)
		return reflect.FuncOf(in, out, t.Variadic() && b.err == nil)
	case *types.Struct:
		return b.composeStruct(t, part)
	}
	return b.fail("values of type %s cannot be used in a cell", t)
}

func each(tuple *types.Tuple, part func(types.Type) reflect.Type) []reflect.Type {
	var list []reflect.Type
	for v := range tuple.Variables() {
		list = append(list, part(v.Type()))
	}
	return list
}

func (b *builder) composeStruct(s *types.Struct, part func(types.Type) reflect.Type) reflect.Type {
	fields := make([]reflect.StructField, s.NumFields())
	for i := range fields {
		field := s.Field(i)
		fields[i] = reflect.StructField{Name: field.Name(), Type: part(field.Type()), Tag: reflect.StructTag(s.Tag(i))}
		switch {
		case field.Exported():
		case b.face:
			fields[i].PkgPath = Main
		default:
			fields[i].Name = fmt.Sprintf("F%dᐧ%s", i, field.Name())
		}
	}
	return reflect.StructOf(fields)
}

func (b *builder) embedded(named *types.Named) (indices []int) {
	if s, ok := named.Underlying().(*types.Struct); ok && b.face {
		for i := range s.NumFields() {
			if s.Field(i).Embedded() {
				indices = append(indices, i)
			}
		}
	}
	return indices
}

// displayName is the name that %T prints after "main.".
func displayName(named *types.Named) string {
	name := strings.TrimPrefix(types.TypeString(named, (*types.Package).Path), Main+".")
	return strings.ReplaceAll(name, ", ", ",")
}
