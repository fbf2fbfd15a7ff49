package polytope

import (
	"fmt"
	"strings"
)

// Longer lists than these are not printed in full.
const (
	maxListedVertices = 8
	maxListedCells    = 20
)

// String names p and lists its vertices if they are few.
func (p *Polytope) String() string {
	v := p.vertices
	switch {
	case len(v) == 0:
		return "empty polytope"
	case p.dim == 0:
		return "point " + tuple(v[0])
	case p.dim == 1:
		return "segment from " + tuple(v[0]) + " to " + tuple(v[1])
	case p.dim == 2 && len(v) <= maxListedVertices:
		return p.shape() + " with vertices " + tuples(v)
	case p.dim == 2:
		return fmt.Sprintf("polygon in R^%d with %d vertices", p.AmbientDim(), len(v))
	}
	text := fmt.Sprintf("%s in R^%d with %d vertices, %d edges and %d facets", p.shape(), p.AmbientDim(), len(v), len(p.edges), len(p.facets))
	if len(v) <= maxListedVertices {
		text += ": " + tuples(v)
	}
	return text
}

func (p *Polytope) shape() string {
	switch n := len(p.vertices); {
	case p.dim <= 2 && n <= 6:
		return []string{"empty", "point", "segment", "triangle", "quadrilateral", "pentagon", "hexagon"}[n]
	case p.dim == 2:
		return "polygon"
	case p.dim == 3 && n == 4:
		return "tetrahedron"
	case n == p.dim+1:
		return fmt.Sprintf("%d-simplex", p.dim)
	}
	return fmt.Sprintf("%d-polytope", p.dim)
}

// String writes the facet's inequality.
func (f Facet) String() string {
	return fmt.Sprintf("%s·x ≥ %v", tuple(f.Normal), f.Offset)
}

// String names the cell's summands and gives its normal.
func (c Cell) String() string {
	shapes := make([]string, len(c.Summands))
	for i, p := range c.Summands {
		shapes[i] = fmt.Sprintf("%s %v", p.shape(), c.Points[i])
	}
	text := strings.Join(shapes, " + ") + ", normal " + roundedTuple(c.Normal)
	if c.Mixed {
		text += fmt.Sprintf(", mixed volume %d", c.MixedVolume)
	}
	return text
}

// String gives the cell's points, normal and volume.
func (c MixedCell) String() string {
	return fmt.Sprintf("points %v, normal %s, volume %d", c.Points, roundedTuple(c.Normal), c.Volume)
}

// String counts the cells and lists the first ones, one a line.
func (s *Subdivision) String() string {
	mixed := 0
	lines := []string{""}
	for i, cell := range s.Cells {
		if cell.Mixed {
			mixed++
		}
		if i < maxListedCells {
			lines = append(lines, cell.String())
		}
	}
	if more := len(s.Cells) - maxListedCells; more > 0 {
		lines = append(lines, fmt.Sprintf("and %d more", more))
	}
	noun := "cells"
	if len(s.Cells) == 1 {
		noun = "cell"
	}
	lines[0] = fmt.Sprintf("%d %s, %d mixed, mixed volume %d", len(s.Cells), noun, mixed, s.MixedVolume())
	return strings.Join(lines, "\n  ")
}

func join[T any](list []T, format func(T) string) string {
	parts := make([]string, len(list))
	for i, x := range list {
		parts[i] = format(x)
	}
	return strings.Join(parts, ", ")
}

func tuple[T any](entries []T) string {
	return "(" + join(entries, func(x T) string { return fmt.Sprint(x) }) + ")"
}

func roundedTuple(entries []float64) string {
	return "(" + join(entries, func(x float64) string { return fmt.Sprintf("%.6g", x) }) + ")"
}

func tuples(points [][]int) string { return join(points, tuple[int]) }
