package families

import (
	"math/rand/v2"

	"github.com/gosagbi/gosagbi/sagbi"
	"github.com/gosagbi/gosagbi/sagbi/poly"
)

// Example returns one of the small systems that show what the method can and cannot do, with random
// coefficients:
//
//	p3         x²+1, y²+1, xy+z², 1: 8 solutions
//	semimixed  two blocks, of two equations and of one: 6 solutions
//	baselocus  7 solutions, of which 3 are base points and only 2 lie on the homotopy's paths
//	special36  a sparse section of Gr(3,6), the same for every seed: 12 solutions and a curve
//	nosagbi    1, x+y, xy, xy², which is SAGBI for no weight: 3 solutions
func Example(name string, seed int) (*sagbi.System, error) {
	random := rand.New(rand.NewPCG(uint64(seed), 0))
	xy, xyz := []string{"x", "y"}, []string{"x", "y", "z"}
	switch name {
	case "p3":
		return build(xyz, []int{-2, -2, -3}, integerBlock(random, 3, "x^2+1", "y^2+1", "x*y+z^2", "1"))
	case "semimixed":
		return build(xyz, []int{-2, -1, -3},
			integerBlock(random, 2, "x", "y", "x^2+y^2", "1"),
			integerBlock(random, 1, "y", "z", "x^2+y^2", "x^3+z^3"))
	case "baselocus":
		rows, err := poly.Matrix(sagbi.RandomComplex(2, 4, seed))
		if err != nil {
			return nil, err
		}
		basis := basisOf("x*(x^2+y^2-2*x)", "x*(5-4*y)", "y*(x^2+y^2-2*x)", "y*(5-4*y)")
		return build(xy, []int{-2, -1}, sagbi.Block{Basis: basis, Rows: rows})
	case "special36":
		return LinearSection(3, 6, [][20]int{
			{4, 1, 3, 0, 8, -5, 4},
			{-3, 5, 5, 0, -8, 9, -2},
			{8, 6, -8, -10, -4, 10, 9},
			{7: 0, -10, -2, 4, 7, 7},
			{7: 8, -7, 6, 10, 2, 10},
			{7: -1, 3, -9, 8, 2, 2},
			{13: 5, 8, 5, -9, -10, 8, 6},
			{13: -7, 5, 0, 4, 9, -2, -4},
			{13: 4, -2, -2, 1, -2, -9, 1},
		})
	case "nosagbi":
		return build(xy, nil, integerBlock(random, 2, "1", "x+y", "x*y", "x*y^2"))
	}
	return nil, inputError("there is no example %q: choose p3, semimixed, baselocus, special36 or nosagbi", name)
}

func basisOf(elements ...string) []poly.Poly {
	basis := make([]poly.Poly, len(elements))
	for j, text := range elements {
		basis[j] = poly.MustParse(text)
	}
	return basis
}

// integerBlock draws coefficients from ±1, …, ±100.
func integerBlock(random *rand.Rand, equations int, elements ...string) sagbi.Block {
	block := sagbi.Block{Basis: basisOf(elements...), Rows: make([][]poly.Number, equations)}
	for i := range block.Rows {
		for range elements {
			block.Rows[i] = append(block.Rows[i], poly.Int((1+random.Int64N(100))*(2*random.Int64N(2)-1)))
		}
	}
	return block
}
