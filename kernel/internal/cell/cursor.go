package cell

import (
	"go/ast"
	"go/token"
	"go/types"
	"slices"
	"strings"
	"unicode"

	"github.com/gosagbi/gosagbi/kernel/internal/cell/source"
	"github.com/gosagbi/gosagbi/kernel/internal/cell/typemap"
)

// A focus is a name in code that is still being typed.
type focus struct {
	*program
	id       *ast.Ident
	selector *ast.SelectorExpr // if the name follows a dot
}

func inName(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

// wordAt returns the extent of the name that touches an offset.
func wordAt(code string, offset int) (start, end int) {
	return len(strings.TrimRightFunc(code[:offset], inName)), len(code) - len(strings.TrimLeftFunc(code[offset:], inName))
}

// focusOn checks the code as far as it can be mended, and finds the name that
// is code[start:end]. It returns nil if there is none, as in a string.
func (s *Scope) focusOn(code string, start, end int) *focus {
	for _, mended := range mendings(code, start, end) {
		d, errs := s.newDraft(&source.Text{Code: mended})
		if errs != nil {
			continue
		}
		f := &focus{program: d.check(d.roots, firstCheck)}
		for _, file := range d.ownFiles() {
			f.find(file.Decls[0], start)
		}
		if f.id == nil {
			return nil
		}
		return f
	}
	return nil
}

func (f *focus) find(root ast.Node, offset int) {
	at := func(id *ast.Ident) bool { return id.Name != MainFunc && f.place(id.Pos()).Offset == offset }
	for node := range ast.Preorder(root) {
		switch node := node.(type) {
		case *ast.SelectorExpr:
			if at(node.Sel) {
				f.selector = node
			}
		case *ast.Ident:
			if at(node) {
				f.id = node
			}
		}
	}
}

// mendings lists texts that may parse and have the name in its place: the code
// itself, the code up to the name with its brackets closed, the same for the
// head of a for or if, and the chain of selectors alone.
func mendings(code string, start, end int) []string {
	l := lex(&source.Text{Code: code[:end]})
	closing, closingHead := "", ""
	headOpen := true
	for _, open := range slices.Backward(l.unclosed) {
		if open.token == token.LBRACE && headOpen {
			closingHead, headOpen = closingHead+" {}", false
		}
		closing, closingHead = closing+closers[open.token].String(), closingHead+closers[open.token].String()
	}
	if headOpen {
		closingHead += " {}"
	}
	list := []string{code, code[:end] + closing, code[:end] + closingHead}
	if slices.ContainsFunc(l.lexemes, func(x lexeme) bool { return x.offset == start }) {
		chain := len(strings.TrimRightFunc(code[:start], func(r rune) bool { return inName(r) || r == '.' }))
		list = append(list, strings.Repeat(" ", chain)+code[chain:end])
	}
	return list
}

// qualifier names packages as cells do.
func qualifier(pkg *types.Package) string {
	if pkg.Path() == typemap.Main {
		return ""
	}
	return pkg.Name()
}

func visible(object types.Object) bool {
	return object.Exported() || object.Pkg() == nil || object.Pkg().Path() == typemap.Main
}
