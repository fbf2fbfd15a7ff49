package kernel

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/gosagbi/gosagbi/kernel/internal/mime"
	"github.com/gosagbi/gosagbi/kernel/internal/wire"
)

// example matches a block fenced as "go", or as "go fails" if it is meant to, and a block fenced
// as "output" after it, each line of which the cell must show.
var example = regexp.MustCompile("(?ms)^```go( fails)?\n(.*?)^```\n(?:\n?```output\n(.*?)^```\n)?")

// TestExamplesInTheDocs runs each page's examples as the cells of one notebook, in an empty folder.
func TestExamplesInTheDocs(t *testing.T) {
	pages, err := filepath.Glob("../docs/*.md")
	check(t, err)
	if len(pages) == 0 {
		t.Fatal("found no pages")
	}
	for _, page := range append(pages, "../README.md") {
		t.Run(filepath.Base(page), func(t *testing.T) {
			text, err := os.ReadFile(page)
			check(t, err)
			t.Chdir(t.TempDir())
			c := startKernel(t)
			for _, block := range example.FindAllStringSubmatch(strings.ReplaceAll(string(text), "\r", ""), -1) {
				shouldFail, code, output := block[1] != "", block[2], block[3]
				a := c.run(code)
				if a.failed() != shouldFail {
					t.Fatalf("the example\n%sshows\n%s", code, a.text())
				}
				for line := range strings.Lines(output) {
					if !strings.Contains(a.text(), strings.TrimSpace(line)) {
						t.Errorf("the example\n%sdoes not show\n%sbut\n%s", code, line, a.text())
					}
				}
			}
		})
	}
}

func (a answer) failed() bool {
	for _, output := range a.published["display_data"] {
		if output["data"].(wire.Object)[mime.Stderr] != nil {
			return true
		}
	}
	return a.reply["status"] != "ok"
}
