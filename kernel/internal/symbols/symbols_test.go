package symbols

import (
	"go/types"
	"reflect"
	"strings"
	"testing"
)

// Whatever the type checker accepts must exist at run time.
func TestEveryTypeInAnAPIHasARunTimeForm(t *testing.T) {
	for _, path := range Paths() {
		l := NewLibrary()
		pkg, err := l.Import(path)
		if err != nil {
			t.Fatal(err)
		}
		list, _ := symbolsOf(path)
		for _, s := range list {
			object := pkg.Scope().Lookup(s.name)
			if object == nil {
				t.Fatalf("%s.%s has no export data", path, s.name)
			}
			named, ok := types.Unalias(object.Type()).(*types.Named)
			if !ok {
				continue
			}
			if got, _ := l.Compiled(named); got != reflect.TypeOf(s.value).Elem() {
				t.Errorf("%s.%s has the run-time type %v", path, s.name, got)
			}
		}
	}
}

func TestDoc(t *testing.T) {
	if got := Doc("math/big", "Int.Add"); !strings.Contains(got, "sum") {
		t.Errorf("got %q", got)
	}
	if got := Doc(Module+"sagbi", ""); !strings.HasPrefix(got, "Package sagbi") {
		t.Errorf("got %q", got)
	}
}
