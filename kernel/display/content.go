package display

import (
	"bytes"
	"fmt"
	"html"
	"image"
	_ "image/gif"  // for Image
	_ "image/jpeg" // for Image
	"os"
	"path/filepath"
	"strings"
)

// HTML is text that shows as HTML: display.HTML("<b>bold</b>").
type HTML string

// HTML returns the markup.
func (h HTML) HTML() string { return string(h) }

// Markdown is text that shows as Markdown, with mathematics between dollar signs.
type Markdown string

// Markdown returns the markup.
func (m Markdown) Markdown() string { return string(m) }

// LaTeX is a formula: display.LaTeX(`\frac{1}{2}`). It needs no dollar signs.
type LaTeX string

// LaTeX returns the formula without dollar signs around it.
func (l LaTeX) LaTeX() string {
	formula := strings.TrimSpace(string(l))
	if strings.HasPrefix(formula, "$") {
		return strings.Trim(formula, "$")
	}
	return formula
}

// SVG is the text of a picture in SVG.
type SVG string

// SVG returns the picture.
func (s SVG) SVG() ([]byte, error) { return []byte(s), nil }

func (s SVG) String() string { return "An SVG picture" }

// PNG is the bytes of a picture in PNG.
type PNG []byte

// PNG returns the picture.
func (p PNG) PNG() ([]byte, error) { return p, nil }

func (p PNG) String() string { return "A PNG picture" }

// Image reads a PNG, JPEG, GIF or SVG file as a value that shows the picture.
func Image(path string) (any, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if strings.EqualFold(filepath.Ext(path), ".svg") {
		return SVG(data), nil
	}
	picture, _, err := image.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, fmt.Errorf("%s is not a PNG, JPEG, GIF or SVG picture: %w", path, err)
	}
	return picture, nil
}

// Progress is a progress bar. Show one, and update the output as the work goes on.
type Progress struct {
	Label       string
	Done, Total int // a Total of 0 is unknown
}

// HTML returns the bar and its label.
func (p Progress) HTML() string {
	amount := ""
	if p.Total > 0 {
		amount = fmt.Sprintf(` value="%d" max="%d"`, p.Done, p.Total)
	}
	return fmt.Sprintf(`<div><progress%s style="width:16em;vertical-align:middle"></progress> <span class="mathjax_ignore">%s</span></div>`,
		amount, html.EscapeString(p.Label))
}

func (p Progress) String() string {
	const width = 20
	filled := 0
	if p.Total > 0 {
		filled = int(width * min(max(float64(p.Done)/float64(p.Total), 0), 1))
	}
	return fmt.Sprintf("[%-*s] %s", width, strings.Repeat("#", filled), p.Label)
}
