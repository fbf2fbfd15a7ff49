// Package contour finds the zero set of a real function on a grid: curves in the plane, surfaces in space.
// A part of the zero set where the function keeps its sign, such as an isolated point, is not found.
package contour

import (
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"
)

// skew moves the grid off the round coordinates where curves like to cross, so that no node is a zero.
const skew = 0.0137

// edge joins a node of the grid to its neighbour on the right or above.
type edge struct {
	i, j     int
	vertical bool
}

type grid struct {
	f        func(r2.Vec) float64
	box      r2.Box
	cells    int
	positive [][]bool
}

func (g *grid) node(i, j float64) r2.Vec {
	size, n := g.box.Size(), float64(g.cells-1)
	return r2.Vec{X: g.box.Min.X + size.X*(i-0.5+skew)/n, Y: g.box.Min.Y + size.Y*(j-0.5-3*skew)/n}
}

// Curves returns the zero set of f as polygonal lines, by marching squares on a grid of cells × cells that
// just covers the box. Every point of a line is a zero, found by bisection.
func Curves(f func(r2.Vec) float64, box r2.Box, cells int) [][]r2.Vec {
	g := &grid{f: f, box: box, cells: cells, positive: make([][]bool, cells+1)}
	for i := range g.positive {
		g.positive[i] = make([]bool, cells+1)
		for j := range g.positive[i] {
			g.positive[i][j] = f(g.node(float64(i), float64(j))) > 0
		}
	}
	var order []edge
	links := map[edge][]edge{}
	for i := range cells {
		for j := range cells {
			crossed := g.crossings(i, j)
			for k, e := range crossed {
				links[e] = append(links[e], crossed[k^1])
			}
			order = append(order, crossed...)
		}
	}
	var lines [][]r2.Vec
	visited := map[edge]bool{}
	for _, neighbours := range []int{1, 2} { // open lines from their ends first, then loops
		for _, start := range order {
			if !visited[start] && len(links[start]) == neighbours {
				lines = append(lines, g.follow(start, links, visited))
			}
		}
	}
	return lines
}

// crossings lists the sides of a cell on which f changes sign, in pairs that the curve joins.
func (g *grid) crossings(i, j int) []edge {
	corners := [...]bool{g.positive[i][j], g.positive[i+1][j], g.positive[i+1][j+1], g.positive[i][j+1]}
	sides := [...]edge{{i, j, false}, {i + 1, j, true}, {i, j + 1, false}, {i, j, true}}
	var crossed []edge
	for k, side := range sides {
		if corners[k] != corners[(k+1)%4] {
			crossed = append(crossed, side)
		}
	}
	if len(crossed) == 4 && (g.f(g.node(float64(i)+0.5, float64(j)+0.5)) > 0) != corners[0] {
		return append(crossed[1:], crossed[0])
	}
	return crossed
}

func (g *grid) follow(start edge, links map[edge][]edge, visited map[edge]bool) []r2.Vec {
	var line []r2.Vec
	for at := start; !visited[at]; {
		visited[at] = true
		line = append(line, g.zero(at))
		for _, next := range links[at] {
			if !visited[next] {
				at = next
				break
			}
		}
	}
	if len(links[start]) == 2 {
		line = append(line, line[0])
	}
	return line
}

func (g *grid) zero(e edge) r2.Vec {
	at := func(s float64) r2.Vec {
		if e.vertical {
			return g.node(float64(e.i), float64(e.j)+s)
		}
		return g.node(float64(e.i)+s, float64(e.j))
	}
	return at(bisect(func(s float64) bool { return (g.f(at(s)) > 0) == g.positive[e.i][e.j] }))
}

// bisect finds where in [0, 1] a test that holds at 0 stops holding.
func bisect(holds func(float64) bool) float64 {
	s := 0.5
	for step := 0.25; step > 1e-4; step /= 2 {
		if holds(s) {
			s += step
		} else {
			s -= step
		}
	}
	return s
}

// Surface returns the zero set of f in the box as quadrilaterals, by surface nets on a grid with the given
// number of cells a side: a vertex in each cell that the surface meets, a face across each edge that it cuts.
func Surface(f func(r3.Vec) float64, box r3.Box, cells int) [][]r3.Vec {
	size, n := box.Size(), float64(cells)
	node := func(c [3]int) r3.Vec {
		return r3.Vec{
			X: box.Min.X + size.X*(float64(c[0])+skew)/n,
			Y: box.Min.Y + size.Y*(float64(c[1])+2.3*skew)/n,
			Z: box.Min.Z + size.Z*(float64(c[2])-3.7*skew)/n,
		}
	}
	var faces [][4][3]int
	zeros := map[[3]int][]r3.Vec{}
	side := cells + 1
	for index := range side * side * side {
		from := [3]int{index % side, index / side % side, index / side / side}
		positive := f(node(from)) > 0
		for axis := range 3 {
			to := from
			if to[axis]++; to[axis] > cells || (f(node(to)) > 0) == positive {
				continue
			}
			at := func(s float64) r3.Vec { return r3.Add(r3.Scale(1-s, node(from)), r3.Scale(s, node(to))) }
			zero := at(bisect(func(s float64) bool { return (f(at(s)) > 0) == positive }))
			around := cellsAround(from, axis)
			for _, cell := range around {
				zeros[cell] = append(zeros[cell], zero)
			}
			faces = append(faces, around)
		}
	}
	vertices := map[[3]int]r3.Vec{}
	for cell, points := range zeros {
		vertices[cell] = vertexAmong(points, f, r3.Norm(size)/n/100)
	}
	quads := make([][]r3.Vec, len(faces))
	for i, face := range faces {
		quads[i] = []r3.Vec{vertices[face[0]], vertices[face[1]], vertices[face[2]], vertices[face[3]]}
	}
	return quads
}

// vertexAmong averages a cell's zeros, with most weight where the gradient is least, so that a cone keeps its tip.
func vertexAmong(zeros []r3.Vec, f func(r3.Vec) float64, step float64) r3.Vec {
	slopes := make([]float64, len(zeros))
	for i, zero := range zeros {
		slopes[i] = r3.Norm(r3.Gradient(zero, r3.Vec{X: step, Y: step, Z: step}, f))
	}
	var sum r3.Vec
	total, least := 0.0, slices.Min(slopes)
	for i, zero := range zeros {
		weight := 1.0
		if ratio := least / slopes[i]; ratio < 1 {
			weight = ratio * ratio
		}
		sum, total = r3.Add(sum, r3.Scale(weight, zero)), total+weight
	}
	return r3.Scale(1/total, sum)
}

// cellsAround lists, in cyclic order, the four cells that share the edge from a node along an axis.
// Cells just outside the grid count too: their vertices lie on the box and give the surface a clean rim.
func cellsAround(from [3]int, axis int) [4][3]int {
	around := [4][3]int{from, from, from, from}
	u, v := (axis+1)%3, (axis+2)%3
	around[1][u]--
	around[2][u]--
	around[2][v]--
	around[3][v]--
	return around
}
