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
	refused := map[string]bool{"runtime": true, "hash/maphash": true, "crypto/hkdf": true, "crypto/pbkdf2": true}
	for _, path := range symbols.Paths() {
		pkg, err := compiled.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range pkg.Scope().Names() {
			function, ok := pkg.Scope().Lookup(name).(*types.Func)
			if !ok || function.Signature().TypeParams() == nil || refused[path] {
				continue
			}
			if own := l.substitute(function); own == function {
				t.Errorf("%s is not supplied", function.FullName())
			} else if !sameSignature(own.Type(), function.Type()) {
				t.Errorf("%s has the type %s, want %s", own.Name(), own.Type(), function.Type())
			}
		}
	}
}

// sameSignature also accepts two that differ only in the name of a constraint that int satisfies.
func sameSignature(a, b types.Type) bool {
	if types.Identical(a, b) {
		return true
	}
	ints := []types.Type{types.Typ[types.Int]}
	a, errA := types.Instantiate(nil, a, ints, true)
	b, errB := types.Instantiate(nil, b, ints, true)
	return errA == nil && errB == nil && types.Identical(a, b)
}
