package plotting

import (
	"cmp"
	"errors"
	"fmt"
	"html"
	"path/filepath"
	"slices"
	"strings"

	"github.com/moby/sys/atomicwriter"
	"gonum.org/v1/plot"

	"github.com/gosagbi/gosagbi/plotting/internal/render"
	"github.com/gosagbi/gosagbi/plotting/internal/scene"
	"github.com/gosagbi/gosagbi/plotting/internal/typeset"
)

// Figure is a picture: one or more plots, with a title, a legend and a caption.
// It is drawn anew for each output, so changes to its plots show.
type Figure struct {
	title   string   // marked up, like the caption and the legend
	caption []string // sentences
	details []string // what the plots show, for the description only
	legend  []key
	panels  []panel
	columns int // 0 lets the number of panels decide
	width   int // in CSS pixels; 0 lets the number of columns decide
}

var errEmptyFigure = errors.New("the figure is empty; make one with a function such as plotting.Solutions")

func (f *Figure) empty() bool { return f == nil || len(f.panels) == 0 }

// say adds a sentence to the caption.
func (f *Figure) say(format string, args ...any) {
	f.caption = append(f.caption, fmt.Sprintf(format, args...))
}

// sayOnce adds a sentence to the caption unless it is there.
func (f *Figure) sayOnce(sentence string) {
	if !slices.Contains(f.caption, sentence) {
		f.caption = append(f.caption, sentence)
	}
}

// note adds a sentence to the description.
func (f *Figure) note(format string, args ...any) {
	f.details = append(f.details, fmt.Sprintf(format, args...))
}

// Plot returns the gonum plot of the figure, or its first if it has several, for adjusting or adding to.
func (f *Figure) Plot() *plot.Plot {
	if f.empty() {
		return nil
	}
	return f.panels[0].plot
}

// Plots returns the gonum plots of the figure, row by row.
func (f *Figure) Plots() []*plot.Plot {
	if f.empty() {
		return nil
	}
	return each(f.panels, func(p panel) *plot.Plot { return p.plot })
}

// String describes the figure in words, for readers and programs that do not see pictures.
func (f *Figure) String() string {
	if f.empty() {
		return "An empty figure."
	}
	lines := []string{strings.TrimSpace("Figure: " + f.title)}
	if len(f.legend) > 0 {
		lines = append(lines, "Legend: "+strings.Join(each(f.legend, func(k key) string { return k.text }), "; ")+".")
	}
	if len(f.caption) > 0 {
		lines = append(lines, strings.Join(f.caption, " "))
	}
	return strings.Join(each(append(lines, f.details...), typeset.Plain), "\n")
}

// PNG returns the figure as a PNG image of 192 dots per inch.
func (f *Figure) PNG() ([]byte, error) { return f.write(render.Drawing.PNG) }

// SVG returns the figure as an SVG image.
func (f *Figure) SVG() ([]byte, error) { return f.write(render.Drawing.SVG) }

// PDF returns the figure as a PDF document of one page.
func (f *Figure) PDF() ([]byte, error) { return f.write(render.Drawing.PDF) }

// TikZ returns the figure as a tikzpicture, for \input in a LaTeX document.
func (f *Figure) TikZ() ([]byte, error) { return f.write(render.Drawing.TikZ) }

// HTML returns a three-dimensional figure as HTML that turns under the mouse. It needs no network, and shows
// a still image where scripts do not run. A flat figure needs no HTML and returns "".
func (f *Figure) HTML() string {
	page, err := f.write(f.turnable)
	if err != nil {
		return ""
	}
	return string(page)
}

func (f *Figure) turnable(still render.Drawing) ([]byte, error) {
	windows := f.arrange().windows()
	if len(windows) == 0 {
		return nil, nil
	}
	markup, err := scene.Page{Drawing: still, Windows: windows}.HTML()
	return []byte(markup), err
}

func (f *Figure) document(still render.Drawing) ([]byte, error) {
	body, err := f.turnable(still)
	if err == nil && body == nil {
		body, err = still.SVG()
	}
	return fmt.Appendf(nil, "<!DOCTYPE html>\n<meta charset=\"utf-8\">\n<title>%s</title>\n%s\n",
		html.EscapeString(cmp.Or(typeset.Plain(f.title), "Figure")), body), err
}

func (f *Figure) write(format func(render.Drawing) ([]byte, error)) (data []byte, err error) {
	if f.empty() {
		return nil, errEmptyFigure
	}
	// gonum/plot panics on some adjustments, such as a logarithmic axis that reaches zero.
	defer func() {
		if cause := recover(); cause != nil {
			data, err = nil, fmt.Errorf("cannot draw the figure: %v", cause)
		}
	}()
	page := f.arrange()
	return format(render.Drawing{Width: page.width, Height: page.height, Description: f.String(), Paint: page.paint})
}

// Save writes the figure to a file, in the format that the name's ending gives: .png, .svg, .pdf, .html,
// or for TikZ .tex, .tikz or .pgf. If it fails, an earlier file of that name stays as it was.
func (f *Figure) Save(path string) error {
	format := map[string]func(render.Drawing) ([]byte, error){
		".png": render.Drawing.PNG, ".svg": render.Drawing.SVG, ".pdf": render.Drawing.PDF, ".html": f.document,
		".tex": render.Drawing.TikZ, ".tikz": render.Drawing.TikZ, ".pgf": render.Drawing.TikZ,
	}[strings.ToLower(filepath.Ext(path))]
	if format == nil {
		return fmt.Errorf("cannot save %q: the name must end in .png, .svg, .pdf, .html, .tex, .tikz or .pgf", path)
	}
	data, err := f.write(format)
	if err == nil {
		err = atomicwriter.WriteFile(path, data, 0o644)
	}
	if err != nil {
		return fmt.Errorf("cannot save %q: %w", path, err)
	}
	return nil
}
