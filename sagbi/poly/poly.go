package poly

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
)

// A Poly is a polynomial in named variables.
type Poly struct {
	terms []term // in the order of monomial.compare, with distinct monomials and no zero coefficient
}

type term struct {
	coefficient Number
	monomial    monomial
}

// A Term is a coefficient and the exponent of each variable in some list of variables.
type Term struct {
	Coefficient Number
	Exponents   []int
}

// Var returns the variable with the given name.
func Var(name string) Poly { return Poly{[]term{{Int(1), monomial{{name, 1}}}}} }

// Const returns the constant polynomial c.
func Const(c Number) Poly {
	if c.IsZero() {
		return Poly{}
	}
	return Poly{[]term{{coefficient: c}}}
}

// FromTerms returns the sum of the terms. Each must have one exponent, not negative, for each variable.
func FromTerms(variables []string, terms []Term) Poly {
	all := make([]term, len(terms))
	for i, t := range terms {
		if len(t.Exponents) != len(variables) {
			panic(fmt.Sprintf("poly: a term has %d exponents for %d variables", len(t.Exponents), len(variables)))
		}
		all[i].coefficient = t.Coefficient
		for j, e := range t.Exponents {
			if e < 0 {
				panic(fmt.Sprintf("poly: %s has the negative exponent %d", variables[j], e))
			}
			if e > 0 {
				all[i].monomial = all[i].monomial.mul(monomial{{variables[j], e}})
			}
		}
	}
	return collect(all)
}

// collect sorts terms in place and combines those with the same monomial.
func collect(terms []term) Poly {
	slices.SortFunc(terms, func(a, b term) int { return a.monomial.compare(b.monomial) })
	out := terms[:0]
	for _, t := range terms {
		if last := len(out) - 1; last >= 0 && slices.Equal(out[last].monomial, t.monomial) {
			t.coefficient = t.coefficient.Add(out[last].coefficient)
			out = out[:last]
		}
		if !t.coefficient.IsZero() {
			out = append(out, t)
		}
	}
	return Poly{out}
}

// Terms returns the terms of p in the order in which they are printed, with exponents in the order
// of variables, which must include every variable of p.
func (p Poly) Terms(variables []string) []Term {
	n := len(variables)
	terms := make([]Term, len(p.terms))
	exponents := make([]int, n*len(p.terms))
	for i, t := range p.terms {
		terms[i] = Term{t.coefficient, exponents[i*n : (i+1)*n : (i+1)*n]}
		for _, f := range t.monomial {
			j := slices.Index(variables, f.name)
			if j < 0 {
				panic(fmt.Sprintf("poly: %s is not among the variables %v", f.name, variables))
			}
			terms[i].Exponents[j] = f.power
		}
	}
	return terms
}

// Variables returns the names of the variables that occur in p, in order.
func (p Poly) Variables() []string { return Variables(p) }

// Variables returns the names of the variables that occur in any of the polynomials, in order.
func Variables(polys ...Poly) []string {
	names := map[string]bool{}
	for _, p := range polys {
		for _, t := range p.terms {
			for _, f := range t.monomial {
				names[f.name] = true
			}
		}
	}
	return slices.SortedFunc(maps.Keys(names), compareNames)
}

// Len returns the number of terms of p.
func (p Poly) Len() int { return len(p.terms) }

// Degree returns the total degree of p, or −1 if p is 0.
func (p Poly) Degree() int {
	if p.IsZero() {
		return -1
	}
	return p.terms[0].monomial.degree()
}

// Constant returns the constant term of p.
func (p Poly) Constant() Number {
	if last := len(p.terms) - 1; last >= 0 && len(p.terms[last].monomial) == 0 {
		return p.terms[last].coefficient
	}
	return Number{}
}

// IsZero reports whether p is 0.
func (p Poly) IsZero() bool { return len(p.terms) == 0 }

// Equal reports whether p and q are the same polynomial.
func (p Poly) Equal(q Poly) bool {
	return slices.EqualFunc(p.terms, q.terms, func(a, b term) bool {
		return a.coefficient.Equal(b.coefficient) && slices.Equal(a.monomial, b.monomial)
	})
}

// Monomials returns the terms of p, in the order in which they are printed, as coefficients and monomials.
func (p Poly) Monomials() (coefficients []Number, monomials []Poly) {
	coefficients, monomials = make([]Number, p.Len()), make([]Poly, p.Len())
	terms := slices.Clone(p.terms)
	for i := range terms {
		coefficients[i], terms[i].coefficient = terms[i].coefficient, Int(1)
		monomials[i] = Poly{terms[i : i+1]}
	}
	return coefficients, monomials
}

// Vars returns n numbered variables: Vars("p", 3) gives p1, p2, p3.
func Vars(name string, n int) []Poly {
	variables := make([]Poly, max(0, n))
	for i := range variables {
		variables[i] = Var(name + strconv.Itoa(i+1))
	}
	return variables
}
