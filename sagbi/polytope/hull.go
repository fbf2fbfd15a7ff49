package polytope

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/gosagbi/gosagbi/sagbi/poly"
)

// Hull returns the convex hull of one or more points.
func Hull(ctx context.Context, points [][]int) (*Polytope, error) {
	if err := checkPoints(points); err != nil {
		return nil, err
	}
	indices := distinct(points)
	c, err := newCone(ctx, homogeneousAll(pick(points, indices)))
	if err != nil {
		return nil, err
	}
	p := &Polytope{dim: len(c.basis) - 1, equations: c.equations}
	if p.dim == 0 {
		p.indices, p.vertices = indices, clonePoints(points[:1])
		return p, nil
	}
	extreme, err := c.extreme(ctx, len(indices))
	if err != nil {
		return nil, err
	}
	p.indices = pick(indices, extreme)
	p.vertices = clonePoints(pick(points, p.indices))
	slices.SortFunc(c.walls, func(a, b wall) int { return compareVectors(a.normal[1:], b.normal[1:]) })
	facetsAt := pick(transpose(c.incidence(), len(indices)), extreme)
	for i, vertices := range transpose(facetsAt, len(c.walls)) {
		p.facets = append(p.facets, facet{c.walls[i].normal, vertices})
	}
	if err := p.findEdges(ctx, facetsAt); err != nil {
		return nil, err
	}
	p.orient(c.coordinates)
	return p, nil
}

func checkPoints(points [][]int) error {
	if len(points) == 0 {
		return errors.New("a polytope needs at least one point")
	}
	for i, point := range points {
		if len(point) != len(points[0]) {
			return fmt.Errorf("point %d has %d coordinates, but the first has %d", i+1, len(point), len(points[0]))
		}
	}
	return nil
}

// distinct returns the first index of each point, in lexicographic order of the points.
func distinct(points [][]int) []int {
	indices := upTo(len(points))
	slices.SortStableFunc(indices, func(i, j int) int { return slices.Compare(points[i], points[j]) })
	return slices.CompactFunc(indices, func(i, j int) bool { return slices.Equal(points[i], points[j]) })
}

// extreme returns those of the n generators whose walls meet in no other.
func (c *cone) extreme(ctx context.Context, n int) ([]int, error) {
	wallsAt := transpose(c.incidence(), n)
	candidates := slices.DeleteFunc(upTo(n), func(g int) bool { return len(wallsAt[g]) == 0 })
	wallsAt = pick(wallsAt, candidates)
	marks := make([]bool, len(c.walls))
	var extreme []int
	for i, g := range candidates {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if len(overlaps(wallsAt, i, len(wallsAt[i]), marks)) == 0 {
			extreme = append(extreme, g)
		}
	}
	return extreme, nil
}

func (p *Polytope) findEdges(ctx context.Context, facetsAt [][]int) error {
	marks := make([]bool, len(p.facets))
	for v := range p.vertices {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, edge := range neighbours(facetsAt, v, p.dim-1, marks) {
			if v < edge.with {
				p.edges = append(p.edges, [2]int{v, edge.with})
			}
		}
	}
	return nil
}

// Newton returns the Newton polytope of the polynomials: the hull of all their
// exponents, in the order of the variables. If variables is nil, it stands for
// those that occur, ordered by name.
func Newton(ctx context.Context, variables []string, polys ...poly.Poly) (*Polytope, error) {
	occurring := poly.Variables(polys...)
	if variables == nil {
		variables = occurring
	}
	for i, name := range variables {
		if slices.Contains(variables[:i], name) {
			return nil, fmt.Errorf("the variable %s is listed twice", name)
		}
	}
	for _, name := range occurring {
		if !slices.Contains(variables, name) {
			return nil, fmt.Errorf("%s occurs in a polynomial but is not among the variables %v", name, variables)
		}
	}
	var points [][]int
	for _, p := range polys {
		for _, term := range p.Terms(variables) {
			points = append(points, term.Exponents)
		}
	}
	if len(points) == 0 {
		return nil, errors.New("a Newton polytope needs a polynomial that is not zero")
	}
	return Hull(ctx, points)
}

// Sum returns the Minkowski sum of one or more polytopes.
func Sum(ctx context.Context, polytopes ...*Polytope) (*Polytope, error) {
	if err := checkPolytopes(polytopes); err != nil {
		return nil, err
	}
	sum := polytopes[0]
	for _, p := range polytopes[1:] {
		points, err := pairwiseSums(sum.vertices, p.vertices)
		if err != nil {
			return nil, err
		}
		if sum, err = Hull(ctx, points); err != nil {
			return nil, err
		}
	}
	return sum, nil
}

func checkPolytopes(polytopes []*Polytope) error {
	if len(polytopes) == 0 {
		return errors.New("at least one polytope is needed")
	}
	for i, p := range polytopes {
		if p == nil || len(p.vertices) == 0 {
			return fmt.Errorf("polytope %d is empty", i+1)
		}
		if n := polytopes[0].AmbientDim(); p.AmbientDim() != n {
			return fmt.Errorf("polytope %d lies in R^%d, but the first in R^%d", i+1, p.AmbientDim(), n)
		}
	}
	return nil
}

func pairwiseSums(as, bs [][]int) ([][]int, error) {
	sums := make([][]int, 0, len(as)*len(bs))
	for _, a := range as {
		for _, b := range bs {
			sum := make([]int, len(a))
			for q := range sum {
				if sum[q] = a[q] + b[q]; (sum[q] < a[q]) != (b[q] < 0) {
					return nil, errors.New("a coordinate of the Minkowski sum does not fit in an int")
				}
			}
			sums = append(sums, sum)
		}
	}
	return sums, nil
}

// upTo returns 0, 1, ..., n−1.
func upTo(n int) []int {
	list := make([]int, n)
	for i := range list {
		list[i] = i
	}
	return list
}

func clonePoints(points [][]int) [][]int {
	clones := make([][]int, len(points))
	for i, point := range points {
		clones[i] = slices.Clone(point)
	}
	return clones
}
