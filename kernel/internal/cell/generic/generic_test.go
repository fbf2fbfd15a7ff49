package generic

import (
	"go/types"
	"testing"

	"github.com/gosagbi/gosagbi/kernel/internal/symbols"
)

func TestEveryCompiledGenericFunctionIsSupplied(t *testing.T) {
	compiled := symbols.NewLibrary()
	l := NewLibrary(compiled)
	if err := l.load(); err != nil {
		t.Fatal(err)
	}
	refused := map[string]bool{"runtime.AddCleanup": true, "hash/maphash.Comparable": true, "hash/maphash.WriteComparable": true}
	for _, path := range symbols.Paths() {
		pkg, err := compiled.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range pkg.Scope().Names() {
			function, ok := pkg.Scope().Lookup(name).(*types.Func)
			if !ok || function.Signature().TypeParams() == nil || refused[function.FullName()] {
				continue
			}
			if own := l.substitute(function); own == function {
				t.Errorf("%s is not supplied", function.FullName())
			} else if !types.Identical(own.Type(), function.Type()) {
				t.Errorf("%s has the type %s, want %s", own.Name(), own.Type(), function.Type())
			}
		}
	}
}
