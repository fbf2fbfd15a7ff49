package track

import (
	"math"
	"os"
	"strconv"
)

func env(name string, v float64) float64 {
	if s := os.Getenv(name); s != "" {
		v, _ = strconv.ParseFloat(s, 64)
	}
	return v
}

// care is a set of limits on steps. Lengths are relative to the sizes of the coordinates.
type care struct {
	reach       float64 // the longest step, as a share of the distance to the nearest singularity
	aim         float64 // the contraction of Newton's corrections that steps aim at
	contraction float64 // the worst that is accepted
	tolerance   float64 // the largest error of a prediction that steps aim at
	negligible  float64 // a length that needs no contraction, or that may hide a singularity
	entry       float64 // an exponential leg begins where its slowest clock is exp(−entry)
	stop        float64 // the time on the last leg at which paths stall, if it is not zero
}

// cares is indexed by model.Run.Care.
var cares = [...]care{
	{reach: env("REACH", 0.6), aim: env("AIM", 0.05), contraction: env("CON", 0.2), tolerance: env("TOL", 0.03), negligible: 1e-9, entry: env("ENTRY", 4)},
	{reach: 0.25, aim: 2e-3, contraction: 0.03, tolerance: 3e-4, negligible: 1e-11, entry: 8},
	{reach: 0.1, aim: 1e-4, contraction: 5e-3, tolerance: 1e-5, negligible: 1e-12, entry: 12, stop: 1.0 / 32},
}

const (
	maxSteps      = 4000
	maxRejections = 7    // in a row
	minStep       = 1e-9 // as a share of the time left
	endZone       = 1e-5 // a path this near the end that cannot step to it needs an endgame
)

// observation holds the inner products of a step; see dotFirst.
type observation struct {
	first, second    float64
	low, middle, top float64
	ratio            complex128
}

// accepts reports whether Newton's method converged from a good prediction. NaNs fail.
func (c *care) accepts(seen *observation) bool {
	return seen.first <= 100*c.tolerance*c.tolerance &&
		seen.second <= c.contraction*c.contraction*seen.first+c.negligible*c.negligible
}

// lane is the state of one path's step control. Time runs down to zero.
type lane struct {
	path        *path
	entering    bool    // no point has been accepted yet
	time, trial float64 // of the last accepted point, and of the step being tried
	horizon     float64 // the time in which the fastest power of t changes by a factor e
	ratio       complex128
	curvature   float64 // Newton's second correction over the square of the first
	steps       int
	rejections  int
}

// padeWeights returns the factors of the Taylor coefficients from 1 up in the prediction. The
// series is continued geometrically with one ratio for all coordinates, since they share their
// singularities: a Padé approximant with a common linear denominator.
func (l *lane) padeWeights() (weights [order]complex128) {
	if l.entering {
		return weights
	}
	step, power := l.trial-l.time, 1.0
	for k := range weights {
		power *= step
		weights[k] = complex(power, 0)
	}
	re, im := 1-real(l.ratio)*step, imag(l.ratio)*step
	power /= re*re + im*im
	weights[order-1] = complex(power*re, power*im)
	return weights
}

// retreat shortens a rejected step, and reports whether to go on.
func (l *lane) retreat(exponential bool) bool {
	l.rejections++
	if l.entering {
		l.trial *= 1.8
		return exponential && l.rejections <= maxRejections
	}
	l.trial = l.time - (l.time-l.trial)*0.6/float64(l.rejections)
	return l.rejections <= maxRejections && l.trial < l.time
}

// proceed moves to the accepted point and chooses the next step. It reports whether to go on.
func (l *lane) proceed(seen *observation, c *care, stop float64) bool {
	l.time, l.entering, l.rejections = l.trial, false, 0
	l.steps++
	if seen.second > c.negligible*c.negligible {
		l.curvature = max(math.Sqrt(seen.second)/seen.first, l.curvature*decay)
	} else {
		l.curvature *= decay
	}
	left := l.time - stop
	step := min(l.longestStep(seen, c), l.time*share+l.horizon)
	if step >= left {
		l.trial = stop
		return left > 0
	}
	l.trial = l.time - step
	return step > minStep*l.time && l.time > endZone*l.horizon && l.steps < maxSteps
}

var decay, share, boost = env("DECAY", 0.5), env("SHARE", 0.5), env("BOOST", 1)

// longestStep bounds a step by the distance to the nearest singularity, which the quotients of
// the last Taylor coefficients estimate, and by the error that Newton's method can correct.
func (l *lane) longestStep(seen *observation, c *care) float64 {
	l.ratio = 0
	if seen.top == 0 {
		return math.Inf(1)
	}
	top := math.Sqrt(seen.top)
	radius := math.Sqrt(min(seen.middle/seen.top, math.Sqrt(seen.low)/top))
	tolerance := min(c.tolerance, c.aim/l.curvature)
	step := min(c.reach*radius, root(tolerance*radius/top, order+1))
	// Where the path is a polynomial of low degree, the last coefficients are only noise.
	if flat := root(c.negligible/top, order); flat > step {
		return flat
	}
	l.ratio = complex(boost*real(seen.ratio)/seen.middle, boost*imag(seen.ratio)/seen.middle)
	return step
}

// root returns the nth root of x ≥ 0 within a few percent, by dividing its binary logarithm.
func root(x float64, n int64) float64 {
	if math.IsNaN(x) {
		return x
	}
	const one = 1023 << 52
	return math.Float64frombits(uint64((int64(math.Float64bits(x))-one)/n + one))
}
