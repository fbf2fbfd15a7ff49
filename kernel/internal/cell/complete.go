package cell

import (
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/gosagbi/gosagbi/kernel/internal/cell/source"
	"github.com/gosagbi/gosagbi/kernel/internal/symbols"
)

// Complete lists the words that may replace code[start:cursor]. Offsets are in bytes.
func (s *Scope) Complete(code string, cursor int) (matches []string, start int) {
	if start, ok := importPathAt(code, cursor); ok {
		return withPrefix(symbols.Paths(), code[start:cursor]), start
	}
	start, end := wordAt(code, cursor)
	const placeholder = "x_"
	f := s.focusOn(code[:start]+placeholder+code[end:], start, start+len(placeholder))
	switch {
	case f == nil:
		return nil, cursor
	case f.selector != nil:
		return withPrefix(f.members(), code[start:cursor]), start
	}
	return withPrefix(f.namesInScope(), code[start:cursor]), start
}

// withPrefix ignores case if nothing matches otherwise, since newcomers expect fmt.println.
func withPrefix(words []string, prefix string) []string {
	var exact, folded []string
	for _, word := range words {
		switch {
		case word == "_" || strings.Contains(word, mark):
		case strings.HasPrefix(word, prefix):
			exact = append(exact, word)
		case strings.HasPrefix(strings.ToLower(word), strings.ToLower(prefix)):
			folded = append(folded, word)
		}
	}
	if exact == nil {
		exact = folded
	}
	slices.Sort(exact)
	return slices.Compact(exact)
}

// importPathAt returns where the import path that is being typed starts.
func importPathAt(code string, cursor int) (start int, ok bool) {
	lexemes := lex(&source.Text{Code: code[:cursor]}).lexemes
	if len(lexemes) < 3 {
		return 0, false
	}
	last := lexemes[len(lexemes)-2] // before the semicolon that the scanner adds
	typed := code[last.offset:cursor]
	if last.token != token.STRING || strings.Count(typed, `"`) != 1 || strings.Contains(typed, "\n") {
		return 0, false
	}
	for _, x := range slices.Backward(lexemes[:len(lexemes)-2]) {
		if x.depth == 0 && x.token != token.LPAREN && x.token != token.IDENT {
			return last.offset + 1, x.token == token.IMPORT
		}
	}
	return 0, false
}

func (f *focus) members() (names []string) {
	id, _ := f.selector.X.(*ast.Ident)
	if pkg, ok := f.info.Uses[id].(*types.PkgName); ok {
		return slices.DeleteFunc(pkg.Imported().Scope().Names(), func(name string) bool { return !token.IsExported(name) })
	}
	t := f.info.TypeOf(f.selector.X)
	if t == nil {
		return nil
	}
	for _, method := range typeutil.IntuitiveMethodSet(t, nil) {
		if visible(method.Obj()) {
			names = append(names, method.Obj().Name())
		}
	}
	return append(names, fieldNames(t, map[*types.Struct]bool{})...)
}

func fieldNames(t types.Type, seen map[*types.Struct]bool) (names []string) {
	fields, ok := indirect(t).Underlying().(*types.Struct)
	if !ok || seen[fields] {
		return nil
	}
	seen[fields] = true
	for field := range fields.Fields() {
		if visible(field) {
			names = append(names, field.Name())
		}
		if field.Embedded() {
			names = append(names, fieldNames(field.Type(), seen)...)
		}
	}
	return names
}

func indirect(t types.Type) types.Type {
	if pointer, ok := t.Underlying().(*types.Pointer); ok {
		return pointer.Elem()
	}
	return t
}

func (f *focus) namesInScope() []string {
	names := slices.Concat(slices.Collect(maps.Keys(f.scope.names)), slices.Collect(maps.Keys(f.own)), types.Universe.Names())
	for keyword := token.BREAK; keyword <= token.VAR; keyword++ {
		names = append(names, keyword.String())
	}
	for scope := f.pkg.Scope().Innermost(f.id.Pos()); scope != nil && scope != f.pkg.Scope(); scope = scope.Parent() {
		for _, name := range scope.Names() {
			if scope.Lookup(name).Pos() < f.id.Pos() {
				names = append(names, name)
			}
		}
	}
	return names
}
