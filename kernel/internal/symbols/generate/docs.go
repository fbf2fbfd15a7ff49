package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"go/ast"
	"go/parser"
	"go/token"
	"strings"

	"golang.org/x/tools/go/packages"
)

// docs maps "Name", "Type.Member" and, for the package, "" to doc comments.
type docs map[string]string

func docComments(p *packages.Package) ([]byte, error) {
	d := docs{}
	for _, name := range p.GoFiles {
		file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ParseComments|parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		d.add("", file.Doc)
		for _, decl := range file.Decls {
			d.addDecl(decl)
		}
	}
	var data bytes.Buffer
	encoder := json.NewEncoder(&data)
	encoder.SetIndent("", "\t")
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(d)
	return data.Bytes(), err
}

// add records the first of the comments that exists.
func (d docs) add(name string, comments ...*ast.CommentGroup) {
	text := strings.TrimSpace(cmp.Or(comments...).Text())
	if text != "" && (name == "" || token.IsExported(name[strings.LastIndex(name, ".")+1:])) {
		d[name] = text
	}
}

func (d docs) addDecl(decl ast.Decl) {
	switch decl := decl.(type) {
	case *ast.FuncDecl:
		if decl.Recv == nil {
			d.add(decl.Name.Name, decl.Doc)
			return
		}
		for node := range ast.Preorder(decl.Recv.List[0].Type) {
			if receiver, ok := node.(*ast.Ident); ok {
				d.add(receiver.Name+"."+decl.Name.Name, decl.Doc)
				return
			}
		}
	case *ast.GenDecl:
		for _, spec := range decl.Specs {
			switch spec := spec.(type) {
			case *ast.ValueSpec:
				for _, name := range spec.Names {
					d.add(name.Name, spec.Doc, spec.Comment, decl.Doc)
				}
			case *ast.TypeSpec:
				d.add(spec.Name.Name, spec.Doc, spec.Comment, decl.Doc)
				d.addMembers(spec)
			}
		}
	}
}

func (d docs) addMembers(spec *ast.TypeSpec) {
	var members []*ast.Field
	switch t := spec.Type.(type) {
	case *ast.StructType:
		members = t.Fields.List
	case *ast.InterfaceType:
		members = t.Methods.List
	}
	for _, member := range members {
		for _, name := range member.Names {
			d.add(spec.Name.Name+"."+name.Name, member.Doc, member.Comment)
		}
	}
}
