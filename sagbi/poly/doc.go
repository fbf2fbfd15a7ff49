// Package poly provides polynomials in named variables with exact complex rational coefficients.
//
// A [Number] or a [Poly] never changes: every operation returns a new value, and the zero value is 0.
// Polynomials in different variables combine freely. Variables are ordered by name, with numbers in
// numeric order (x2 before x10), and terms by falling degree.
//
// Whatever depends on data returns an error. As in Go's own arithmetic, an operation that has no
// meaning, such as a division by zero or a negative power, panics with a message that names it.
package poly
