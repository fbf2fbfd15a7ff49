package poly

import (
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"strconv"
)

// A Number is an exact complex number with rational real and imaginary parts.
type Number struct {
	_      [0]func() // forbids ==, which would be wrong for large numbers
	re, im rational
}

// Int returns the integer n.
func Int(n int64) Number {
	if n == math.MinInt64 {
		return Number{re: fromBig(big.NewRat(n, 1))}
	}
	return Number{re: rational{num: n}}
}

// Rat returns re + im·i. A nil part is 0.
func Rat(re, im *big.Rat) Number {
	part := func(r *big.Rat) rational {
		if r == nil {
			return rational{}
		}
		return fromBig(new(big.Rat).Set(r))
	}
	return Number{re: part(re), im: part(im)}
}

// Complex returns the shortest decimal that rounds to z, so that 0.1 means one tenth.
// It fails if z is infinite or not a number.
func Complex(z complex128) (Number, error) {
	if cmplx.IsInf(z) || cmplx.IsNaN(z) {
		return Number{}, fmt.Errorf("%v is not a finite number", z)
	}
	return Number{re: shortestDecimal(real(z)), im: shortestDecimal(imag(z))}, nil
}

func shortestDecimal(f float64) rational {
	if f == math.Trunc(f) && math.Abs(f) <= 1<<53 {
		return rational{num: int64(f)}
	}
	r, _ := new(big.Rat).SetString(strconv.FormatFloat(f, 'e', -1, 64))
	return fromBig(r)
}

// Add returns a + b.
func (a Number) Add(b Number) Number { return Number{re: a.re.add(b.re), im: a.im.add(b.im)} }

// Sub returns a − b.
func (a Number) Sub(b Number) Number { return a.Add(b.Neg()) }

// Neg returns −a.
func (a Number) Neg() Number { return Number{re: a.re.neg(), im: a.im.neg()} }

// Mul returns a·b.
func (a Number) Mul(b Number) Number {
	if b.IsReal() {
		return Number{re: a.re.mul(b.re), im: a.im.mul(b.re)}
	}
	return Number{
		re: a.re.mul(b.re).add(a.im.mul(b.im).neg()),
		im: a.re.mul(b.im).add(a.im.mul(b.re)),
	}
}

// Quo returns a/b. It panics if b is 0.
func (a Number) Quo(b Number) Number {
	if b.IsZero() {
		panic("poly: division by zero")
	}
	if b.IsReal() {
		return a.Mul(Number{re: b.re.inverse()})
	}
	conjugate := Number{re: b.re, im: b.im.neg()}
	return a.Mul(conjugate).Quo(b.Mul(conjugate))
}

// IsZero reports whether a is 0.
func (a Number) IsZero() bool { return a.re.isZero() && a.im.isZero() }

// IsReal reports whether the imaginary part of a is 0.
func (a Number) IsReal() bool { return a.im.isZero() }

// Equal reports whether a and b are the same number.
func (a Number) Equal(b Number) bool { return a.re.equal(b.re) && a.im.equal(b.im) }

// Complex128 returns the floating-point number nearest to a.
func (a Number) Complex128() complex128 { return complex(a.re.float(), a.im.float()) }

// Parts returns copies of the real and imaginary parts of a.
func (a Number) Parts() (re, im *big.Rat) {
	return new(big.Rat).Set(a.re.rat()), new(big.Rat).Set(a.im.rat())
}

func (a Number) isOne() bool { return a.re.isOne() && a.im.isZero() }
