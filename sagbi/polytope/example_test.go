package polytope_test

import (
	"context"
	"fmt"

	"github.com/gosagbi/gosagbi/sagbi/poly"
	"github.com/gosagbi/gosagbi/sagbi/polytope"
)

func ExampleHull() {
	ctx := context.Background()
	p, _ := polytope.Hull(ctx, [][]int{{0, 0}, {0, 2}, {1, 1}, {3, 0}})
	area, _ := p.Volume(ctx)
	points, _ := p.LatticePoints(ctx)
	fmt.Println(p)
	fmt.Println(p.Facets())
	fmt.Println("area", area.RatString(), "with", len(points), "lattice points")
	// Output:
	// triangle with vertices (0, 0), (3, 0), (0, 2)
	// [(-2, -3)·x ≥ -6 (0, 1)·x ≥ 0 (1, 0)·x ≥ 0]
	// area 3 with 7 lattice points
}

// Bézout's theorem allows two such curves six common points, Bernstein's only four.
func ExampleMixedVolume() {
	ctx := context.Background()
	xy := []string{"x", "y"}
	p, _ := polytope.Newton(ctx, xy, poly.MustParse("1 + x + y + x*y"))
	q, _ := polytope.Newton(ctx, xy, poly.MustParse("1 + x^2*y + x*y^2"))
	sum, _ := polytope.Sum(ctx, p, q)
	fmt.Println(sum)
	fmt.Println(polytope.MixedVolume(ctx, p, q))
	// Output:
	// polygon with vertices (0, 0), (1, 0), (3, 1), (3, 2), (2, 3), (1, 3), (0, 1)
	// 4 <nil>
}

func ExampleSubdivide() {
	line := [][]int{{0, 0}, {1, 0}, {0, 1}}
	s, _ := polytope.Subdivide(context.Background(), [][][]int{line, line}, nil, [][]int64{{0, 0, 0}, {0, 1, 2}})
	fmt.Println(s)
	// Output:
	// 3 cells, 1 mixed, mixed volume 1
	//   triangle [0 1 2] + point [0], normal (0, 0)
	//   segment [1 2] + segment [0 1], normal (-1, -1), mixed volume 1
	//   point [2] + triangle [0 1 2], normal (-1, -2)
}
