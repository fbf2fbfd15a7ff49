// Package symbols holds the compiled packages that cells can import: their
// functions, variables and types, their export data for the type checker, and
// their doc comments. The tables are static data and the rest is read on
// demand, so a program that runs no cell pays nothing at start.
//
// Run go generate after changing a public package of this module. After
// changing the Go or gonum version, run "go run ./generate -standard" here.
package symbols

//go:generate go run ./generate

import (
	"archive/zip"
	"bytes"
	"embed"
	"encoding/json"
	"fmt"
	"go/token"
	"go/types"
	"io/fs"
	"reflect"
	"slices"
	"strings"
	"sync"

	"golang.org/x/tools/go/gcexportdata"
)

// Module prefixes the import paths of the project's own packages.
const Module = "github.com/gosagbi/gosagbi/"

// A binding lists the exported symbols of one package.
type binding struct {
	path    string
	symbols []symbol
}

// A symbol's value is a function, the address of a variable, or a nil pointer to a type.
type symbol struct {
	name  string
	value any
}

var (
	//go:embed data/standard.zip
	standardData []byte
	//go:embed data/project
	projectData embed.FS

	standardFiles = sync.OnceValues(func() (*zip.Reader, error) {
		return zip.NewReader(bytes.NewReader(standardData), int64(len(standardData)))
	})
)

func readData(path, extension string) ([]byte, error) {
	if name, ok := strings.CutPrefix(path, Module); ok {
		return projectData.ReadFile("data/project/" + name + extension)
	}
	files, err := standardFiles()
	if err != nil {
		return nil, err
	}
	return fs.ReadFile(files, path+extension)
}

// Paths lists the packages that can be imported, the project's first.
func Paths() []string {
	var paths []string
	for _, b := range slices.Concat(project, standard) {
		paths = append(paths, b.path)
	}
	return paths
}

func symbolsOf(path string) ([]symbol, bool) {
	table := standard
	if strings.HasPrefix(path, Module) {
		table = project
	}
	i := slices.IndexFunc(table, func(b binding) bool { return b.path == path })
	if i < 0 {
		return nil, false
	}
	return table[i].symbols, true
}

// Lookup returns a package's function, the address of its variable, or a nil pointer to its type.
func Lookup(path, name string) (reflect.Value, bool) {
	list, _ := symbolsOf(path)
	i, found := slices.BinarySearchFunc(list, name, func(s symbol, name string) int {
		return strings.Compare(s.name, name)
	})
	if !found {
		return reflect.Value{}, false
	}
	return reflect.ValueOf(list[i].value), true
}

// Doc returns the doc comment of "Name", "Type.Member" or, for "", the package itself.
func Doc(path, name string) string {
	data, err := readData(path, ".json")
	if err != nil {
		return ""
	}
	var docs map[string]string
	if json.Unmarshal(data, &docs) != nil {
		return ""
	}
	return docs[name]
}

// A Library is one consistent set of imported packages. It is a
// [types.Importer], and is not safe for concurrent use.
type Library struct {
	fset     *token.FileSet
	packages map[string]*types.Package
	imported []string
	index    typeIndex
}

// NewLibrary returns a library that has loaded nothing yet.
func NewLibrary() *Library {
	return &Library{fset: token.NewFileSet(), packages: map[string]*types.Package{}}
}

// Import returns the type information of a package.
func (l *Library) Import(path string) (*types.Package, error) {
	if slices.Contains(l.imported, path) {
		return l.packages[path], nil
	}
	if _, ok := symbolsOf(path); !ok {
		return nil, fmt.Errorf("package %q is not built into the kernel", path)
	}
	data, err := readData(path, ".types")
	if err != nil {
		return nil, err
	}
	pkg, err := gcexportdata.Read(bytes.NewReader(data), l.fset, l.packages, path)
	if err != nil {
		return nil, err
	}
	l.imported = append(l.imported, path)
	return pkg, nil
}
