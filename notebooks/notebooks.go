// Package notebooks holds the notebooks that come with gosagbi, for gosagbi lab to write out.
package notebooks

import (
	"embed"
	"io/fs"
)

// Quickstart is the name of the notebook to read first.
const Quickstart = "quickstart.ipynb"

//go:embed *.ipynb mathrepo/*.ipynb course/*.ipynb course/solutions/*.ipynb
var files embed.FS

// Files returns the notebooks.
func Files() fs.FS { return files }
