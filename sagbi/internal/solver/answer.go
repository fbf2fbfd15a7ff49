package solver

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/gosagbi/gosagbi/sagbi/internal/model"
	"github.com/gosagbi/gosagbi/sagbi/internal/roots"
)

// Where a solution came from.
const (
	FromSAGBI      = "sagbi"
	FromPolyhedral = "polyhedral"
	FromMonodromy  = "monodromy"
	FromBaseLocus  = "base locus"
	FromSweep      = "sweep"
)

// Answer is what a solve found, and how far it can be trusted.
type Answer struct {
	Solutions []Solution
	Stream    *Stream // if set, it holds the solutions instead
	Method    string
	Weight    []int

	Paths, Diverged, OnCurve, Failed int64
	Bound                            int64  // on the number of isolated solutions; −1 when none is known
	BoundReason                      string // a noun phrase

	Complete            bool
	Why                 string
	PositiveDimensional bool
	Notes, Warnings     []string
}

// Stream lists solutions that do not fit in memory.
type Stream struct {
	Count, Real, Singular int
	Each                  func(visit func(Solution) error) error
}

func (a *Answer) warnOfCurve() {
	if a.PositiveDimensional {
		a.Warnings = append(a.Warnings, "The system has a curve of solutions, or a set of higher dimension. Its points are not listed.")
	}
}

// warnOfRange warns of coordinates that fit a complex128 only in the scaled variables.
func (a *Answer) warnOfRange() {
	for _, s := range a.Solutions {
		for v, factor := range s.frame.factors {
			if size := max(math.Abs(real(s.X[v])), math.Abs(imag(s.X[v]))); size != 0 && (size*factor < 0x1p-1022 || math.IsInf(size*factor, 0)) {
				a.Warnings = append(a.Warnings, "A coordinate is too large or too small for a float64, and is shown as Inf or rounded toward 0. Refine gives its value.")
				return
			}
		}
	}
}

// Solution is a root in the variables that it was tracked in.
type Solution struct {
	*roots.Root
	Origin string
	frame  *frame
}

// Coordinates returns the solution in the user's variables.
func (s Solution) Coordinates() []complex128 { return s.frame.unscaled(s.X) }

// Samples returns the recorded path in the user's variables.
// Where a tracker went back to try again with more precision, the later try counts.
func (s Solution) Samples() []model.Sample {
	var samples []model.Sample
	for _, sample := range s.Trace {
		for n := len(samples); n > 0 && samples[n-1].Leg == sample.Leg && samples[n-1].T >= sample.T; n-- {
			samples = samples[:n-1]
		}
		sample.X = s.frame.unscaled(sample.X)
		samples = append(samples, sample)
	}
	return samples
}

// Refine returns the solution in the user's variables, to the given number of bits.
func (s Solution) Refine(ctx context.Context, bits uint) (re, im []*big.Float, err error) {
	if re, im, err = roots.Refine(ctx, s.frame.system, *s.Root, bits); err != nil {
		return nil, nil, err
	}
	for v, factor := range s.frame.factors {
		re[v].Mul(re[v], big.NewFloat(factor))
		im[v].Mul(im[v], big.NewFloat(factor))
	}
	return re, im, nil
}

// Adopt makes a Solution of a point that was stored, so that it can be refined.
func (t *Task) Adopt(x []complex128, multiplicity int, isReal bool) Solution {
	f := t.frameOf(t.square)
	return Solution{Root: &roots.Root{X: scaled(x, f.factors), Multiplicity: multiplicity, Singular: multiplicity > 1, Real: isReal}, frame: f}
}

// coverage is what is known of a homotopy before it is tracked.
type coverage struct {
	paths      int64
	elsewhere  int64  // simple roots that are not in the set
	exhaustive bool   // every isolated solution is the end of a path
	bound      int64  // −1 when none is known
	reason     string // for the bound, as a noun phrase
	gap        string // why the homotopy is not exhaustive, as a clause
}

// account turns the roots of one homotopy into an answer. If it fails, the answer is still fit to show.
func account(ctx context.Context, f *frame, set *roots.Set, c coverage, origin string) (*Answer, error) {
	simple := c.elsewhere
	for i := range set.Roots {
		if !set.Roots[i].Singular {
			simple++
		}
	}
	answer := &Answer{Paths: c.paths, Diverged: set.Diverged, OnCurve: set.OnCurve, Failed: set.Failed, Bound: c.bound, BoundReason: c.reason}
	answer.Complete, answer.Why = c.verdict(set, simple)
	equations := f.system
	if f.original != nil {
		var err error
		if set, err = roots.Restrict(ctx, f.system, f.original, set); err != nil {
			return answer, err
		}
		equations = f.original
		answer.Notes = append(answer.Notes, fmt.Sprintf("The %d equations were combined at random into %d; %s ended at points that solve only the combination.",
			equations.Equations(), equations.Dim, counted(set.Extraneous, "path")))
		if set.Failed > answer.Failed {
			answer.Failed = set.Failed
			answer.Complete, answer.Why = c.verdict(set, -1)
		}
	}
	answer.Solutions = make([]Solution, len(set.Roots))
	for i := range set.Roots {
		answer.Solutions[i] = Solution{&set.Roots[i], origin, f}
	}
	var err error
	answer.PositiveDimensional, err = roots.HasCurve(ctx, equations, set)
	return answer, err
}

// verdict says whether a homotopy that ended in set, with so many simple roots, found every isolated solution.
func (c coverage) verdict(set *roots.Set, simple int64) (complete bool, why string) {
	switch {
	case c.bound == 0:
		return true, fmt.Sprintf("No isolated solution can exist, by %s.", c.reason)
	case simple == c.bound:
		return true, fmt.Sprintf("At most %s can exist, by %s, and that many were found.", counted(c.bound, "isolated solution"), c.reason)
	case !c.exhaustive && c.bound > 0:
		return false, fmt.Sprintf("Solutions may be missing: %s. There can be up to %d.", c.gap, c.bound)
	case !c.exhaustive:
		return false, fmt.Sprintf("Solutions may be missing: %s.", c.gap)
	case set.Failed > 0:
		return false, fmt.Sprintf("Solutions may be missing: %s of %d could not be followed to the end. Another seed may do better.",
			counted(set.Failed, "path"), c.paths)
	}
	return true, fmt.Sprintf("Every isolated solution is the end of a path, by %s, and the end of every path is known.", c.reason)
}
