package render

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/color"
	"strings"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
)

// TikZ writes the drawing as a tikzpicture, to be read with \input. Text that reaches the canvas without
// passing through [TeX] is drawn as outlines, so nothing is ever given to LaTeX unescaped.
func (d Drawing) TikZ() ([]byte, error) {
	out := &tikz{}
	out.WriteString("% Needs \\usepackage{tikz}.\n")
	out.WriteString("\\begin{tikzpicture}[x=1bp,y=1bp,line join=round,inner sep=0]\n")
	fmt.Fprintf(out, "\\useasboundingbox (0,0) rectangle (%s,%s);\n", number(d.Width), number(d.Height))
	d.paintOn(out)
	out.WriteString("\\end{tikzpicture}\n")
	return out.Bytes(), out.err
}

type tikz struct {
	bytes.Buffer
	ink color.NRGBA
	err error
}

func tikzPoint(p vg.Point) string { return "(" + number(p.X) + "," + number(p.Y) + ")" }

// paint makes ink the colour called "ink", and returns the options that use it.
func (t *tikz) paint(ink color.NRGBA) string {
	if ink != t.ink {
		t.ink = ink
		fmt.Fprintf(t, "\\definecolor{ink}{RGB}{%d,%d,%d}\n", ink.R, ink.G, ink.B)
	}
	if ink.A < 255 {
		return "ink,opacity=" + number(opacity(ink))
	}
	return "ink"
}

func (t *tikz) outline(path vg.Path) {
	for i, step := range path {
		if i%8 == 7 {
			t.WriteString("\n ")
		}
		switch step.Type {
		case vg.MoveComp:
			t.WriteString(" " + tikzPoint(step.Pos))
		case vg.LineComp:
			t.WriteString(" -- " + tikzPoint(step.Pos))
		case vg.CurveComp:
			fmt.Fprintf(t, " .. controls %s and %s .. %s", tikzPoint(step.Control[0]), tikzPoint(step.Control[1]), tikzPoint(step.Pos))
		case vg.CloseComp:
			t.WriteString(" -- cycle")
		}
	}
	t.WriteString(";\n")
}

func (t *tikz) fill(path vg.Path, ink color.NRGBA) {
	fmt.Fprintf(t, `\fill[%s]`, t.paint(ink))
	t.outline(path)
}

func (t *tikz) stroke(path vg.Path, p pen) {
	options := t.paint(p.ink) + ",line width=" + number(p.width) + "bp"
	if len(p.dashes) > 0 {
		pattern := make([]string, 2*len(p.dashes))
		for i := range pattern {
			pattern[i] = [...]string{"on ", "off "}[i%2] + number(p.dashes[i%len(p.dashes)]) + "bp"
		}
		options += ",dash pattern=" + strings.Join(pattern, " ")
	}
	fmt.Fprintf(t, `\draw[%s]`, options)
	t.outline(path)
}

func (t *tikz) node(source string, size vg.Length, at vg.Point, degrees float64, align text.XAlignment, ink color.NRGBA) {
	options := t.paint(ink) + ",anchor=base"
	switch align {
	case text.XLeft:
		options += " west"
	case text.XRight:
		options += " east"
	}
	if degrees != 0 {
		options += ",rotate=" + number(degrees)
	}
	fmt.Fprintf(t, "\\node[%s,font=\\sffamily\\fontsize{%[2]s}{%[2]s}\\selectfont] at %s {%s};\n", options, number(size), tikzPoint(at), source)
}

func (t *tikz) text(s string, face font.Face, at vg.Point, degrees float64, ink color.NRGBA) {
	path, err := letters(s, face, at, degrees)
	t.err = errors.Join(t.err, err)
	t.fill(path, ink)
}

// dots uses PGF's lowest layer: TikZ's own paths would exhaust TeX's memory on a large cloud.
func (t *tikz) dots(centres []vg.Point, radius vg.Length, ink color.NRGBA) {
	fmt.Fprintf(t, "\\begin{scope}[%s,line width=%sbp,line cap=round]\n", t.paint(ink), number(2*radius))
	t.WriteString(`\def\d#1 #2;{\pgfpathqmoveto{#1bp}{#2bp}\pgfpathqlineto{#1bp}{#2bp}\pgfusepathqstroke}%`)
	for i, p := range centres {
		if i%8 == 0 {
			t.WriteString("%\n")
		}
		fmt.Fprintf(t, `\d%.1f %.1f;`, p.X, p.Y)
	}
	t.WriteString("\n\\end{scope}\n")
}

func (t *tikz) image(vg.Rectangle, image.Image) {
	t.err = errors.New("TikZ cannot hold the raster image in this figure; save it as PDF")
}
