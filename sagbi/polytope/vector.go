package polytope

import (
	"math/big"
	"slices"
)

// vector is an exact integer vector. Its entries are never modified.
type vector []*big.Int

// homogeneous returns (1, point).
func homogeneous(point []int) vector {
	v := append(make(vector, 0, len(point)+1), big.NewInt(1))
	for _, x := range point {
		v = append(v, big.NewInt(int64(x)))
	}
	return v
}

func homogeneousAll(points [][]int) []vector {
	vectors := make([]vector, len(points))
	for i, point := range points {
		vectors[i] = homogeneous(point)
	}
	return vectors
}

func zeros(n int) vector {
	v, zero := make(vector, n), new(big.Int)
	for i := range v {
		v[i] = zero
	}
	return v
}

func unit(n, i int) vector {
	v := zeros(n)
	v[i] = big.NewInt(1)
	return v
}

func (v vector) dot(w vector) *big.Int {
	var sum, product big.Int
	for i, x := range v {
		sum.Add(&sum, product.Mul(x, w[i]))
	}
	return &sum
}

func (v vector) neg() vector {
	result := make(vector, len(v))
	for i, x := range v {
		result[i] = new(big.Int).Neg(x)
	}
	return result
}

// difference returns a·v − b·w.
func difference(a *big.Int, v vector, b *big.Int, w vector) vector {
	result := make(vector, len(v))
	var product big.Int
	for i := range v {
		result[i] = new(big.Int).Mul(a, v[i])
		result[i].Sub(result[i], product.Mul(b, w[i]))
	}
	return result
}

// primitive divides a nonzero vector by the gcd of its entries.
func (v vector) primitive() vector {
	var gcd big.Int
	for _, x := range v {
		gcd.GCD(nil, nil, &gcd, x)
	}
	result := make(vector, len(v))
	for i, x := range v {
		result[i] = new(big.Int).Quo(x, &gcd)
	}
	return result
}

// floats rounds the entries, to ±Inf if they are too large.
func (v vector) floats() []float64 {
	result := make([]float64, len(v))
	for i, x := range v {
		result[i], _ = x.Float64()
	}
	return result
}

// pick returns the elements at the given indices.
func pick[S ~[]E, E any](list S, indices []int) S {
	result := make(S, len(indices))
	for i, index := range indices {
		result[i] = list[index]
	}
	return result
}

// span describes the linear space that some integer vectors span.
type span struct {
	basis     []int    // the vectors that are independent of those before them
	equations []vector // a basis of the lattice orthogonal to the space
	index     *big.Int // of the lattice that basis generates, in all integer vectors of the space
}

// spanOf brings vectors of length n to Hermite's triangular form, by unimodular
// operations on a basis of the dual lattice.
func spanOf(vectors []vector, n int) span {
	s := span{index: big.NewInt(1)}
	for i := range n {
		s.equations = append(s.equations, unit(n, i))
	}
	for i := 0; i < len(vectors) && len(s.equations) > 0; i++ {
		if diagonal := s.absorb(vectors[i]); diagonal.Sign() != 0 {
			s.basis = append(s.basis, i)
			s.index.Mul(s.index, diagonal.Abs(diagonal))
			s.equations = s.equations[1:]
		}
	}
	return s
}

// absorb runs Euclid's algorithm on the equations until v satisfies all but the
// first, and returns the value of the first at v.
func (s *span) absorb(v vector) *big.Int {
	one, e := big.NewInt(1), s.equations
	first := e[0].dot(v)
	for j := 1; j < len(e); j++ {
		for value := e[j].dot(v); value.Sign() != 0; {
			quotient, remainder := new(big.Int).QuoRem(first, value, new(big.Int))
			e[0], e[j] = e[j], difference(one, e[0], quotient, e[j])
			first, value = value, remainder
		}
	}
	return first
}

// chart returns the first coordinates that determine a vector of the space, and
// the index among all integer vectors of those that come from the space.
func (s span) chart(vectors []vector) (coordinates []int, index *big.Int) {
	columns := make([]vector, len(s.basis)+len(s.equations))
	for q := range columns {
		for _, i := range s.basis {
			columns[q] = append(columns[q], vectors[i][q])
		}
	}
	transposed := spanOf(columns, len(s.basis))
	return transposed.basis, transposed.index.Quo(transposed.index, s.index)
}

func compareVectors(v, w vector) int { return slices.CompareFunc(v, w, (*big.Int).Cmp) }
