// Package display shows rich output from a notebook cell: text with markup, pictures,
// output that changes in place, and sliders.
//
// A cell's last value shows itself; [Show] does the same anywhere in a cell. A value chooses
// how it looks through any of these methods:
//
//	String() string
//	HTML() string
//	Markdown() string
//	LaTeX() string // mathematics, without dollar signs
//	SVG() ([]byte, error)
//	PNG() ([]byte, error)
//
// A value with both SVG and PNG is a drawing: its PNG shows at half size, to be sharp.
// Matrices and plots from gonum, and an image.Image, need no method.
//
// Outside a notebook the package prints plain text to standard output.
package display

import (
	"crypto/rand"

	"github.com/gosagbi/gosagbi/kernel/internal/front"
	"github.com/gosagbi/gosagbi/kernel/internal/mime"
)

// Output is a place in the notebook, made by [Show].
type Output struct{ id string }

// Show shows values, one below the other. If one of them is an error, it shows that instead,
// so it can take all the results of a call:
//
//	display.Show(plotting.MixedCells(sys))
func Show(values ...any) *Output {
	out := &Output{id: rand.Text()}
	front.Current().Display(out.id, mime.Join(render(values)))
	return out
}

// Update replaces what the output shows, also from a later cell.
func (o *Output) Update(values ...any) {
	front.Current().Update(o.id, mime.Join(render(values)))
}

// Clear removes the running cell's output as soon as there is new output, without flicker.
func Clear() { front.Current().Clear() }

func render(values []any) []mime.Bundle {
	var shown []any
	for _, value := range values {
		switch value := value.(type) {
		case error:
			return []mime.Bundle{mime.Failure(value)}
		case nil, *Output:
		default:
			shown = append(shown, value)
		}
	}
	bundles, err := mime.OfAll(shown)
	if err != nil {
		return []mime.Bundle{mime.Failure(err)}
	}
	return bundles
}
