package poly

import (
	"cmp"
	"strings"
)

// A factor is a variable to a positive power.
type factor struct {
	name  string
	power int
}

// A monomial lists its factors in the order of their names.
type monomial []factor

func (m monomial) degree() int {
	d := 0
	for _, f := range m {
		d += f.power
	}
	return d
}

func (m monomial) mul(n monomial) monomial {
	if len(m) == 0 {
		return n
	}
	if len(n) == 0 {
		return m
	}
	out := make(monomial, 0, len(m)+len(n))
	for len(m) > 0 && len(n) > 0 {
		switch c := compareNames(m[0].name, n[0].name); {
		case c < 0:
			out, m = append(out, m[0]), m[1:]
		case c > 0:
			out, n = append(out, n[0]), n[1:]
		default:
			out, m, n = append(out, factor{m[0].name, m[0].power + n[0].power}), m[1:], n[1:]
		}
	}
	return append(append(out, m...), n...)
}

// compare orders monomials as they are printed: by falling degree, then lexicographically.
// Multiplication preserves this order.
func (m monomial) compare(n monomial) int {
	if c := cmp.Compare(n.degree(), m.degree()); c != 0 {
		return c
	}
	for i := range min(len(m), len(n)) {
		if m[i].name != n[i].name {
			return compareNames(m[i].name, n[i].name)
		}
		if m[i].power != n[i].power {
			return cmp.Compare(n[i].power, m[i].power)
		}
	}
	return 0
}

// compareNames orders names alphabetically, with runs of digits in numeric order.
func compareNames(a, b string) int {
	i, j := 0, 0
	for i < len(a) && j < len(b) {
		if !isDigit(a[i]) || !isDigit(b[j]) {
			if a[i] != b[j] {
				return cmp.Compare(a[i], b[j])
			}
			i, j = i+1, j+1
			continue
		}
		var x, y string
		x, i = digitRun(a, i)
		y, j = digitRun(b, j)
		if x != y {
			return cmp.Or(cmp.Compare(len(x), len(y)), strings.Compare(x, y))
		}
	}
	return cmp.Or(cmp.Compare(len(a)-i, len(b)-j), strings.Compare(a, b))
}

// digitRun returns the digits that start at s[i], without leading zeros, and where they end.
func digitRun(s string, i int) (digits string, end int) {
	for i < len(s) && s[i] == '0' {
		i++
	}
	for end = i; end < len(s) && isDigit(s[end]); {
		end++
	}
	return s[i:end], end
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
