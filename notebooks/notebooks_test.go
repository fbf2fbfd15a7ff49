package notebooks

import (
	"io/fs"
	"os"
	"path"
	"testing"
)

func TestEveryNotebookIsEmbedded(t *testing.T) {
	if _, err := fs.Stat(Files(), Quickstart); err != nil {
		t.Error(err)
	}
	err := fs.WalkDir(os.DirFS("."), ".", func(name string, _ fs.DirEntry, err error) error {
		if path.Base(name) == ".ipynb_checkpoints" {
			return fs.SkipDir
		}
		if err == nil && path.Ext(name) == ".ipynb" {
			_, err = fs.Stat(Files(), name)
		}
		return err
	})
	if err != nil {
		t.Errorf("%v; add its folder to the go:embed line", err)
	}
}
