package cell

import (
	"fmt"
	"go/token"
	"go/types"
	"slices"
	"strings"

	"golang.org/x/tools/go/types/typeutil"

	"github.com/gosagbi/gosagbi/kernel/internal/cell/source"
	"github.com/gosagbi/gosagbi/kernel/internal/cell/typemap"
	"github.com/gosagbi/gosagbi/kernel/internal/symbols"
)

// Inspect returns the declaration and doc comment of the name at the cursor,
// or else of the function whose arguments the cursor is among.
func (s *Scope) Inspect(code string, cursor int) (text string, found bool) {
	offsets := []int{cursor}
	for _, open := range slices.Backward(lex(&source.Text{Code: code[:cursor]}).unclosed) {
		if open.token == token.LPAREN {
			offsets = append(offsets, open.offset)
		}
	}
	if before, ok := strings.CutSuffix(code[:cursor], "()"); ok {
		offsets = append(offsets, len(before))
	}
	for _, offset := range offsets {
		start, end := wordAt(code, offset)
		if start == end {
			continue
		}
		if f := s.focusOn(code, start, end); f != nil && f.info.ObjectOf(f.id) != nil {
			object := f.info.ObjectOf(f.id)
			return Unmark(strings.TrimSpace(declarationOf(object) + "\n\n" + f.doc(object))), true
		}
	}
	return "", false
}

func declarationOf(object types.Object) string {
	switch object := object.(type) {
	case *types.PkgName:
		return fmt.Sprintf("package %s // import %q", object.Imported().Name(), object.Imported().Path())
	case *types.Const:
		return types.ObjectString(object, qualifier) + " = " + object.Val().String()
	case *types.TypeName:
		return typeDeclaration(object)
	}
	return types.ObjectString(object, qualifier)
}

// typeDeclaration shows the fields and methods that a cell can use.
func typeDeclaration(object *types.TypeName) string {
	lines := []string{types.ObjectString(object, qualifier)}
	if fields, ok := object.Type().Underlying().(*types.Struct); ok {
		lines = []string{"type " + types.TypeString(object.Type(), qualifier) + " struct {"}
		for field := range fields.Fields() {
			if visible(field) {
				lines = append(lines, "    "+field.Name()+" "+types.TypeString(field.Type(), qualifier))
			}
		}
		lines = append(lines, "}")
	}
	for _, method := range typeutil.IntuitiveMethodSet(object.Type(), nil) {
		if visible(method.Obj()) && !types.IsInterface(object.Type()) {
			lines = append(lines, types.ObjectString(method.Obj(), qualifier))
		}
	}
	return strings.Join(lines, "\n")
}

func (f *focus) doc(object types.Object) string {
	if pkg, ok := object.(*types.PkgName); ok {
		return symbols.Doc(pkg.Imported().Path(), "")
	}
	if object.Pkg() == nil {
		return ""
	}
	if object.Pkg().Path() != typemap.Main {
		return symbols.Doc(object.Pkg().Path(), f.owner()+object.Name())
	}
	if v, ok := object.(*types.Var); ok {
		if named, ok := types.Unalias(indirect(v.Type())).(*types.Named); ok && named.Obj().Pkg() != nil {
			return symbols.Doc(named.Obj().Pkg().Path(), named.Obj().Name())
		}
		return ""
	}
	return commentAbove(f.place(object.Pos()))
}

// owner returns "T." for the type that declares the selected field or method.
func (f *focus) owner() string {
	selection := f.info.Selections[f.selector]
	if selection == nil {
		return ""
	}
	t := selection.Recv()
	for _, i := range selection.Index()[:len(selection.Index())-1] {
		t = indirect(t).Underlying().(*types.Struct).Field(i).Type()
	}
	if named, ok := types.Unalias(indirect(t)).(*types.Named); ok {
		return named.Obj().Name() + "."
	}
	return ""
}

func commentAbove(place source.Place) (comment string) {
	if place.Text == nil {
		return ""
	}
	lines := strings.Split(place.Text.Code[:place.Offset], "\n")
	for _, line := range slices.Backward(lines[:len(lines)-1]) {
		text, ok := strings.CutPrefix(strings.TrimSpace(line), "//")
		if !ok {
			break
		}
		comment = strings.TrimSpace(text) + "\n" + comment
	}
	return comment
}
