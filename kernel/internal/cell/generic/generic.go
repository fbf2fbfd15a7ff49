// Package generic supplies the generic functions of the standard library as
// source, because a compiled generic function cannot be given new type
// arguments at run time.
//
// The function slices.Sort is supplied.SlicesSort, and so on. Cells are checked
// against the real signatures; their calls are then pointed at these functions,
// which are instantiated and interpreted like a cell's own.
package generic

import (
	"embed"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"strings"
)

//go:embed supplied/iterators.go supplied/maps.go supplied/misc.go supplied/slices.go supplied/sorting.go
var sources embed.FS

// A Library holds the supplied functions, once a cell has needed one.
type Library struct {
	importer types.Importer
	pkg      *types.Package
	info     *types.Info
	decls    map[types.Object]*ast.FuncDecl
}

// NewLibrary returns a library for cells that were checked with the importer.
func NewLibrary(importer types.Importer) *Library { return &Library{importer: importer} }

// A Package is the part of the library that one cell needs.
type Package struct {
	Types *types.Package
	Files []*ast.File
	Info  *types.Info
}

// Supply points the uses of compiled generic functions in info at the library,
// and returns what they need of it, or nil if there are none.
func (l *Library) Supply(info *types.Info) (*Package, error) {
	file := &ast.File{Name: ast.NewIdent("generic")}
	added := map[types.Object]bool{}
	var add func(types.Object)
	add = func(object types.Object) {
		if decl := l.decls[object]; decl != nil && !added[object] {
			added[object], file.Decls = true, append(file.Decls, decl)
			for node := range ast.Preorder(decl.Body) {
				if id, ok := node.(*ast.Ident); ok {
					add(l.info.Uses[id])
				}
			}
		}
	}
	for id := range info.Instances {
		if !isCompiled(info.Uses[id]) {
			continue
		}
		if err := l.load(); err != nil {
			return nil, err
		}
		info.Uses[id] = l.substitute(info.Uses[id])
		add(info.Uses[id])
	}
	if len(file.Decls) == 0 {
		return nil, nil
	}
	return &Package{l.pkg, []*ast.File{file}, l.info}, nil
}

const path = "generic"

func isCompiled(object types.Object) bool {
	_, isFunc := object.(*types.Func)
	return isFunc && object.Pkg().Path() != "main" && object.Pkg().Path() != path
}

// substitute returns the library's version of a compiled function, or else the function itself.
func (l *Library) substitute(object types.Object) types.Object {
	pkg := object.Pkg().Name()
	if own := l.pkg.Scope().Lookup(strings.ToUpper(pkg[:1]) + pkg[1:] + object.Name()); own != nil {
		return own
	}
	return object
}

func (l *Library) load() error {
	if l.pkg != nil {
		return nil
	}
	fset := token.NewFileSet()
	files, err := parseSources(fset)
	if err != nil {
		return err
	}
	info := NewInfo()
	pkg, err := (&types.Config{Importer: l.importer}).Check(path, fset, files, info)
	if err != nil {
		return err
	}
	l.pkg, l.info, l.decls = pkg, info, map[types.Object]*ast.FuncDecl{}
	for id := range info.Instances {
		if isCompiled(info.Uses[id]) {
			info.Uses[id] = l.substitute(info.Uses[id])
		}
	}
	for _, file := range files {
		for _, decl := range file.Decls {
			if function, ok := decl.(*ast.FuncDecl); ok {
				l.decls[info.Defs[function.Name]] = function
			}
		}
	}
	return nil
}

func parseSources(fset *token.FileSet) ([]*ast.File, error) {
	entries, err := sources.ReadDir("supplied")
	if err != nil {
		return nil, err
	}
	var files []*ast.File
	for _, entry := range entries {
		text, err := sources.ReadFile("supplied/" + entry.Name())
		if err != nil {
			return nil, err
		}
		file, err := parser.ParseFile(fset, entry.Name(), text, parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		files = append(files, file)
	}
	return files, nil
}

// NewInfo returns a types.Info that records all that building SSA needs.
func NewInfo() *types.Info {
	return &types.Info{
		Types:        map[ast.Expr]types.TypeAndValue{},
		Instances:    map[*ast.Ident]types.Instance{},
		Defs:         map[*ast.Ident]types.Object{},
		Uses:         map[*ast.Ident]types.Object{},
		Implicits:    map[ast.Node]types.Object{},
		Selections:   map[*ast.SelectorExpr]*types.Selection{},
		Scopes:       map[ast.Node]*types.Scope{},
		FileVersions: map[*ast.File]string{},
	}
}
