package poly

import (
	"fmt"
	"slices"
)

// Add returns p + q.
func (p Poly) Add(q Poly) Poly {
	a, b := p.terms, q.terms
	out := make([]term, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		switch c := a[0].monomial.compare(b[0].monomial); {
		case c < 0:
			out, a = append(out, a[0]), a[1:]
		case c > 0:
			out, b = append(out, b[0]), b[1:]
		default:
			if sum := a[0].coefficient.Add(b[0].coefficient); !sum.IsZero() {
				out = append(out, term{sum, a[0].monomial})
			}
			a, b = a[1:], b[1:]
		}
	}
	return Poly{append(append(out, a...), b...)}
}

// Sum returns the sum of the polynomials.
func Sum(polys ...Poly) Poly {
	switch len(polys) {
	case 0:
		return Poly{}
	case 1:
		return polys[0]
	}
	half := len(polys) / 2
	return Sum(polys[:half]...).Add(Sum(polys[half:]...))
}

// Sub returns p − q.
func (p Poly) Sub(q Poly) Poly { return p.Add(q.Neg()) }

// Neg returns −p.
func (p Poly) Neg() Poly {
	out := make([]term, len(p.terms))
	for i, t := range p.terms {
		out[i] = term{t.coefficient.Neg(), t.monomial}
	}
	return Poly{out}
}

// Scale returns c·p.
func (p Poly) Scale(c Number) Poly { return p.Mul(Const(c)) }

// Mul returns p·q.
func (p Poly) Mul(q Poly) Poly {
	if p.Len() > q.Len() {
		p, q = q, p
	}
	switch p.Len() {
	case 0:
		return Poly{}
	case 1:
		by := p.terms[0]
		out := make([]term, q.Len())
		for i, t := range q.terms {
			out[i] = term{t.coefficient.Mul(by.coefficient), t.monomial.mul(by.monomial)}
		}
		return Poly{out}
	}
	half := p.Len() / 2
	return Poly{p.terms[:half]}.Mul(q).Add(Poly{p.terms[half:]}.Mul(q))
}

// Pow returns p to the power n, which must not be negative.
func (p Poly) Pow(n int) Poly {
	switch {
	case n < 0:
		panic(fmt.Sprintf("poly: the negative power %d is not a polynomial", n))
	case n == 0:
		return Const(Int(1))
	case n%2 == 1:
		return p.Pow(n - 1).Mul(p)
	}
	root := p.Pow(n / 2)
	return root.Mul(root)
}

// Derivative returns the partial derivative of p by the named variable.
func (p Poly) Derivative(name string) Poly {
	var out []term
	for _, t := range p.terms {
		i := slices.IndexFunc(t.monomial, func(f factor) bool { return f.name == name })
		if i < 0 {
			continue
		}
		m := slices.Clone(t.monomial)
		c := t.coefficient.Mul(Int(int64(m[i].power)))
		if m[i].power--; m[i].power == 0 {
			m = slices.Delete(m, i, i+1)
		}
		out = append(out, term{c, m})
	}
	return Poly{out}
}

// Substitute returns p with value in place of the named variable.
func (p Poly) Substitute(name string, value Poly) Poly {
	return p.SubstituteAll(map[string]Poly{name: value})
}

// SubstituteAll replaces several variables at once, so that it can also exchange them.
func (p Poly) SubstituteAll(values map[string]Poly) Poly {
	powers := map[factor]Poly{}
	parts := make([]Poly, len(p.terms))
	for i, t := range p.terms {
		parts[i] = Const(t.coefficient)
		for _, f := range t.monomial {
			if _, known := powers[f]; !known {
				value, replaced := values[f.name]
				if !replaced {
					value = Var(f.name)
				}
				powers[f] = value.Pow(f.power)
			}
			parts[i] = parts[i].Mul(powers[f])
		}
	}
	return Sum(parts...)
}

// Eval returns the value of p, in floating point, where variables[i] is x[i].
func (p Poly) Eval(variables []string, x []complex128) (complex128, error) {
	if len(x) != len(variables) {
		return 0, fmt.Errorf("%d values for %d variables", len(x), len(variables))
	}
	var sum complex128
	for _, t := range p.terms {
		value := t.coefficient.Complex128()
		for _, f := range t.monomial {
			i := slices.Index(variables, f.name)
			if i < 0 {
				return 0, fmt.Errorf("no value for the variable %s", f.name)
			}
			for base, n := x[i], f.power; n > 0; base, n = base*base, n/2 {
				if n%2 == 1 {
					value *= base
				}
			}
		}
		sum += value
	}
	return sum, nil
}
