package poly

import (
	"math"
	"math/big"
	"math/bits"
)

// A rational is a fraction in lowest terms. Nearly all coefficients fit in two machine words, which
// are many times faster than a big.Rat, so large is set only for those that do not.
type rational struct {
	num   int64 // never math.MinInt64, so that it can be negated
	extra int64 // the denominator less one, so that the zero value is 0
	large *big.Rat
}

// fraction reduces num/den, for den > 0 and num > math.MinInt64.
func fraction(num, den int64) rational {
	g := gcd(abs(num), den)
	return rational{num: num / g, extra: den/g - 1}
}

// fromBig takes ownership of r.
func fromBig(r *big.Rat) rational {
	if r.Num().BitLen() < 64 && r.Denom().BitLen() < 64 {
		return rational{num: r.Num().Int64(), extra: r.Denom().Int64() - 1}
	}
	return rational{large: r}
}

// rat returns a value that the caller must not change.
func (x rational) rat() *big.Rat {
	if x.large != nil {
		return x.large
	}
	r := new(big.Rat).SetInt64(x.num)
	r.Denom().SetInt64(x.den()) // already in lowest terms
	return r
}

func (x rational) den() int64 { return x.extra + 1 }

func (x rational) isZero() bool { return x == rational{} }

func (x rational) isOne() bool { return x == rational{num: 1} }

func (x rational) isInt() bool { return x.extra == 0 && (x.large == nil || x.large.IsInt()) }

func (x rational) negative() bool { return x.num < 0 || x.large != nil && x.large.Sign() < 0 }

func (x rational) equal(y rational) bool {
	if x.large != nil && y.large != nil {
		return x.large.Num().Cmp(y.large.Num()) == 0 && x.large.Denom().Cmp(y.large.Denom()) == 0
	}
	return x == y
}

func (x rational) neg() rational {
	if x.large != nil {
		return rational{large: new(big.Rat).Neg(x.large)}
	}
	return rational{num: -x.num, extra: x.extra}
}

func (x rational) inverse() rational {
	switch {
	case x.large != nil:
		return rational{large: new(big.Rat).Inv(x.large)}
	case x.num < 0:
		return rational{num: -x.den(), extra: -x.num - 1}
	}
	return rational{num: x.den(), extra: x.num - 1}
}

func (x rational) add(y rational) rational {
	switch {
	case x.isZero():
		return y
	case y.isZero():
		return x
	case x.large == nil && y.large == nil:
		g := gcd(x.den(), y.den())
		a, aFits := product(x.num, y.den()/g)
		b, bFits := product(y.num, x.den()/g)
		den, denFits := product(x.den(), y.den()/g)
		if aFits && bFits && denFits && abs(a) <= math.MaxInt64-abs(b) {
			return fraction(a+b, den)
		}
	}
	return fromBig(new(big.Rat).Add(x.rat(), y.rat()))
}

func (x rational) mul(y rational) rational {
	switch {
	case x.isZero() || y.isOne():
		return x
	case y.isZero() || x.isOne():
		return y
	case x.large == nil && y.large == nil:
		g, h := gcd(abs(x.num), y.den()), gcd(abs(y.num), x.den())
		num, numFits := product(x.num/g, y.num/h)
		den, denFits := product(x.den()/h, y.den()/g)
		if numFits && denFits {
			return rational{num: num, extra: den - 1}
		}
	}
	return fromBig(new(big.Rat).Mul(x.rat(), y.rat()))
}

// float returns the nearest float64.
func (x rational) float() float64 {
	const exact = 1 << 53
	if x.large == nil && abs(x.num) <= exact && x.den() <= exact {
		return float64(x.num) / float64(x.den())
	}
	f, _ := x.rat().Float64()
	return f
}

func product(a, b int64) (p int64, fits bool) {
	hi, lo := bits.Mul64(uint64(abs(a)), uint64(abs(b)))
	return a * b, hi == 0 && lo <= math.MaxInt64
}

func abs(a int64) int64 { return max(a, -a) }

// gcd is Stein's binary algorithm, for a ≥ 0 and b > 0.
func gcd(a, b int64) int64 {
	if a == 0 || b == 1 {
		return b
	}
	twos := bits.TrailingZeros64(uint64(a | b))
	a >>= bits.TrailingZeros64(uint64(a))
	for b != 0 {
		b >>= bits.TrailingZeros64(uint64(b))
		a, b = min(a, b), abs(a-b)
	}
	return a << twos
}
