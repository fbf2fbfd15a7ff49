package plotting

import (
	"context"
	"image/color"
	"slices"

	"gonum.org/v1/gonum/spatial/r3"

	"github.com/gosagbi/gosagbi/plotting/internal/scene"
	"github.com/gosagbi/gosagbi/plotting/internal/sketch"
	"github.com/gosagbi/gosagbi/sagbi/polytope"
)

// sum is a Minkowski sum in at most three dimensions that knows where each of its vertices comes from.
type sum struct {
	*polytope.Polytope
	summands [][][]int
	choices  [][]int // for each vertex, the point of each summand that it adds up
}

func sumOf(ctx context.Context, summands ...[][]int) (*sum, error) {
	s := &sum{summands: summands, choices: [][]int{nil}}
	vertices := [][]int{make([]int, len(summands[0][0]))}
	for _, summand := range summands {
		own, err := polytope.Hull(ctx, summand)
		if err != nil {
			return nil, err
		}
		var points, choices [][]int
		for v, vertex := range vertices {
			for _, index := range own.VertexIndices() {
				point := slices.Clone(vertex)
				for i, x := range summand[index] {
					point[i] += x
				}
				points, choices = append(points, point), append(choices, append(slices.Clone(s.choices[v]), index))
			}
		}
		if s.Polytope, err = polytope.Hull(ctx, points); err != nil {
			return nil, err
		}
		vertices, s.choices = s.Vertices(), each(s.VertexIndices(), func(i int) []int { return choices[i] })
	}
	return s, nil
}

// placement says where a point of a summand is drawn. The sum's points are drawn at the sums of such places.
type placement func(summand, index int) r3.Vec

// on places the summands as a stage does.
func (s *sum) on(st *stage) placement {
	return func(summand, index int) r3.Vec { return st.place(s.summands[summand][index]) }
}

func (s *sum) corner(vertex int, place placement) r3.Vec {
	var at r3.Vec
	for summand, index := range s.choices[vertex] {
		at = r3.Add(at, place(summand, index))
	}
	return at
}

// solid draws the sum. Each edge is a sum of parallel edges of summands, and each such piece gets its summand's pen.
func (s *sum) solid(place placement, fill color.NRGBA, pen func(summand int) sketch.Pen) scene.Solid {
	solid := scene.Solid{Fill: fill}
	corners := make([]r3.Vec, len(s.choices))
	for v := range corners {
		corners[v] = s.corner(v, place)
	}
	switch s.Dim() {
	case 2:
		solid.Faces = [][]r3.Vec{corners}
	case 3:
		solid.Faces = each(s.Facets(), func(f polytope.Facet) []r3.Vec {
			return each(f.Vertices, func(v int) r3.Vec { return corners[v] })
		})
	}
	for _, edge := range s.edges() {
		at := corners[edge.from]
		for _, summand := range edge.summands {
			next := r3.Add(at, r3.Sub(place(summand, s.choices[edge.to][summand]), place(summand, s.choices[edge.from][summand])))
			solid.Edges = append(solid.Edges, scene.Wire{From: at, To: next, Pen: pen(summand)})
			at = next
		}
	}
	return solid
}

// sumEdge joins two vertices, and lists the summands that have a part in it.
type sumEdge struct {
	from, to int
	summands []int
}

// edges run from their lexicographically smaller end, so that neighbouring cells split a shared edge alike.
func (s *sum) edges() []sumEdge {
	vertices := s.Vertices()
	return each(s.Edges(), func(ends [2]int) sumEdge {
		edge := sumEdge{from: ends[0], to: ends[1]}
		if slices.Compare(vertices[edge.from], vertices[edge.to]) > 0 {
			edge.from, edge.to = edge.to, edge.from
		}
		for summand, index := range s.choices[edge.from] {
			if index != s.choices[edge.to][summand] {
				edge.summands = append(edge.summands, summand)
			}
		}
		return edge
	})
}

// onePen draws every edge alike.
func onePen(pen sketch.Pen) func(int) sketch.Pen { return func(int) sketch.Pen { return pen } }
