package poly

import (
	"fmt"
	"math/bits"

	"gonum.org/v1/gonum/stat/combin"
)

// Det returns the determinant of a square matrix. The matrix is given as for [Matrix], and its
// entries may also be polynomials, or text such as "x + 1".
func Det(matrix any) (Poly, error) {
	entries, err := polynomialMatrix(matrix)
	if err != nil {
		return Poly{}, err
	}
	if len(entries) > 0 && len(entries) != len(entries[0]) {
		return Poly{}, fmt.Errorf("a %d×%d matrix has no determinant", len(entries), len(entries[0]))
	}
	minors, err := Minors(entries, len(entries))
	if err != nil {
		return Poly{}, err
	}
	return minors[0], nil
}

// Minors returns the k×k minors of a matrix that is given as for [Det], in lexicographic order of
// their rows and then of their columns.
func Minors(matrix any, k int) (minors []Poly, err error) {
	entries, err := polynomialMatrix(matrix)
	if err != nil {
		return nil, err
	}
	height, width := len(entries), 0
	if height > 0 {
		width = len(entries[0])
	}
	if k < 0 || k > min(height, width) {
		return nil, fmt.Errorf("a %d×%d matrix has no minors of size %d", height, width, k)
	}
	const maxSide, maxMinors = 64, 100_000
	if max(height, width) > maxSide || binomial(height, k)*binomial(width, k) > maxMinors {
		return nil, fmt.Errorf("the matrix is over the limit of %d rows or columns, or of %d minors", maxSide, maxMinors)
	}
	defer func() {
		switch fault := recover().(type) {
		case nil:
		case overLimit:
			minors, err = nil, fmt.Errorf("the minors are too large: %s", fault)
		default:
			panic(fault)
		}
	}()
	l := laplace{entries: entries, known: map[[2]uint64]Poly{}}
	columnSets := subsets(width, k)
	for _, rows := range subsets(height, k) {
		for _, columns := range columnSets {
			minors = append(minors, l.minor(rows, columns))
		}
	}
	return minors, nil
}

func binomial(n, k int) float64 { return combin.GeneralizedBinomial(float64(n), float64(k)) }

// subsets returns the k-subsets of 0..n−1 as bit masks, in lexicographic order.
func subsets(n, k int) []uint64 {
	var masks []uint64
	var extend func(mask uint64, from, missing int)
	extend = func(mask uint64, from, missing int) {
		if missing == 0 {
			masks = append(masks, mask)
			return
		}
		for i := from; i <= n-missing; i++ {
			extend(mask|1<<i, i+1, missing-1)
		}
	}
	extend(0, 0, k)
	return masks
}

// A laplace expands minors along their first rows, and remembers the smaller ones, which they share.
type laplace struct {
	entries  [][]Poly
	known    map[[2]uint64]Poly
	expander expander
}

func (l *laplace) minor(rows, columns uint64) Poly {
	if rows == 0 {
		return one
	}
	if p, ok := l.known[[2]uint64{rows, columns}]; ok {
		return p
	}
	row := l.entries[bits.TrailingZeros64(rows)]
	l.expander.spend(len(row))
	parts := []Poly{{}}
	for rest, odd := columns, false; rest != 0; rest, odd = rest&(rest-1), !odd {
		j := bits.TrailingZeros64(rest)
		if entry := row[j]; !entry.IsZero() {
			if odd {
				entry = entry.Neg()
			}
			parts = append(parts, l.expander.mul(entry, l.minor(rows&(rows-1), columns&^(1<<j))))
		}
	}
	p := l.expander.sum(parts)
	l.known[[2]uint64{rows, columns}] = p
	return p
}
