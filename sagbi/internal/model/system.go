// Package model holds the plain data that the solver's stages pass to each other:
// systems over numbered variables, homotopies, and the ends of paths.
// Values are shared freely between goroutines, so nobody changes one that it did not make.
package model

import (
	"encoding/binary"
	"slices"

	"github.com/gosagbi/gosagbi/sagbi/poly"
)

// Poly is a sum of terms with distinct exponent vectors, each of length System.Dim.
type Poly []poly.Term

// Block is a group of equations Σ_j Rows[i][j]·Basis[j] = 0.
type Block struct {
	Basis []Poly
	Rows  [][]poly.Number
}

// System is a polynomial system in Dim variables. Its equations are numbered block by block.
type System struct {
	Dim    int
	Blocks []Block
}

// Equations returns the number of equations.
func (s *System) Equations() int {
	count := 0
	for _, block := range s.Blocks {
		count += len(block.Rows)
	}
	return count
}

// IsReal reports whether all rows and elements have real coefficients.
func (s *System) IsReal() bool {
	for _, block := range s.Blocks {
		for _, row := range block.Rows {
			if slices.ContainsFunc(row, func(c poly.Number) bool { return !c.IsReal() }) {
				return false
			}
		}
		for _, element := range block.Basis {
			if slices.ContainsFunc(element, func(t poly.Term) bool { return !t.Coefficient.IsReal() }) {
				return false
			}
		}
	}
	return true
}

// Expand multiplies every equation out. Terms that cancel are dropped.
func (s *System) Expand() []Poly {
	var equations []Poly
	for _, block := range s.Blocks {
		for _, row := range block.Rows {
			equations = append(equations, Combine(row, block.Basis))
		}
	}
	return equations
}

// Combine returns Σ_j coefficients[j]·polys[j], with terms in order of first appearance.
func Combine(coefficients []poly.Number, polys []Poly) Poly {
	var sum Poly
	place := map[string]int{}
	for j, p := range polys {
		if coefficients[j].IsZero() {
			continue
		}
		for _, term := range p {
			product, key := term.Coefficient.Mul(coefficients[j]), Key(term.Exponents)
			if at, seen := place[key]; seen {
				sum[at].Coefficient = sum[at].Coefficient.Add(product)
				continue
			}
			place[key] = len(sum)
			sum = append(sum, poly.Term{Coefficient: product, Exponents: term.Exponents})
		}
	}
	kept := sum[:0]
	for _, term := range sum {
		if !term.Coefficient.IsZero() {
			kept = append(kept, term)
		}
	}
	return kept
}

// Monomial returns x^exponents.
func Monomial(exponents []int) Poly {
	return Poly{{Coefficient: poly.Int(1), Exponents: exponents}}
}

// Key turns an exponent vector into a map key.
func Key(exponents []int) string {
	key := make([]byte, 0, len(exponents))
	for _, e := range exponents {
		key = binary.AppendVarint(key, int64(e))
	}
	return string(key)
}
