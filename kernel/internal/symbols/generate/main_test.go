package main

import (
	"bytes"
	"go/types"
	"io/fs"
	"os"
	"testing"
)

func TestProjectBindingsAreCurrent(t *testing.T) {
	t.Chdir("..")
	want, err := projectFiles()
	if err != nil {
		t.Fatal(err)
	}
	const advice = "run go generate ./kernel/internal/symbols"
	for name, content := range want {
		if got, _ := os.ReadFile(name); !bytes.Equal(got, content) {
			t.Errorf("%s is stale: %s", name, advice)
		}
	}
	err = fs.WalkDir(os.DirFS("."), projectDir, func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && want[name] == nil {
			t.Errorf("%s belongs to no package: %s", name, advice)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestCellsCanReachTheWholeProject(t *testing.T) {
	loaded, err := load(projectPatterns)
	if err != nil {
		t.Fatal(err)
	}
	for _, p := range loaded {
		for _, name := range p.Types.Scope().Names() {
			object := p.Types.Scope().Lookup(name)
			if _, constant := object.(*types.Const); object.Exported() && !constant && valueOf(object, name) == "" {
				t.Errorf("%s.%s is generic, so cells cannot use it", p.Name, name)
			}
		}
	}
}
