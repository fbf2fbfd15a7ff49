package course

import (
	"context"
	"slices"
	"strings"

	"github.com/gosagbi/gosagbi/sagbi"
	"github.com/gosagbi/gosagbi/sagbi/poly"
)

func failures() []exercise {
	return []exercise{
		{pathCount, "Draw the six leading exponents, and apply Kushnirenko's theorem to their hull."},
		{diagnose, "Ask sagbi.CheckSAGBI, then sagbi.MapDegree and sagbi.MonomialDegree, then sagbi.BaseLocus."},
		{degreeDrop, "Start from 1, x + y, xy. Raise the degree of a term that does not lead."},
		{budget, "The paths number deg φ₀ · deg X, and the solutions outside the base locus deg φ · deg X."},
	}
}

// xLeads is the weight of this lesson's bases.
var xLeads = []int{-2, -1}

// paths counts those of the SAGBI homotopy for a basis with distinct leading monomials.
func paths(ctx context.Context, basis []poly.Poly) (int, error) {
	leads, err := leadingMonomials(basis, xy, xLeads)
	if err != nil {
		return 0, err
	}
	return generalCount(ctx, support(xy, leads...))
}

func pathCount(ctx context.Context, answer any) error {
	basis := polys("1, x, y, x^2 + y^2, x(x^2 + y^2), y(x^2 + y^2)")
	truth, err := paths(ctx, basis)
	if err != nil {
		return err
	}
	expanded, err := generalCount(ctx, support(xy, basis...))
	if err != nil {
		return err
	}
	return compareCount(answer, truth, slip{float64(expanded), "That is the volume for all terms, not only the leading ones."})
}

// degrees returns those of φ and of φ₀. A map that is not finite is a mistake.
func degrees(ctx context.Context, b *sagbi.Bases) (full, monomial int, err error) {
	phi, err := sagbi.MapDegree(ctx, b)
	if err != nil {
		return 0, 0, err
	}
	phi0, err := sagbi.MonomialDegree(b)
	if err == nil && max(phi.FibreDimension, phi0.FibreDimension) > 0 {
		err = mistake("The general fibres of φ and φ₀ should be finite.")
	}
	return phi.Value, phi0.Value, err
}

const (
	notSAGBI   = "not SAGBI"
	degreeFall = "degree"
	basePoints = "base locus"
	noFault    = "none"
)

// fault names the first hypothesis of the lesson's theorem that a basis breaks.
func fault(ctx context.Context, basis []poly.Poly) (string, error) {
	b, err := weighted(basis, xy, xLeads...)
	if err != nil {
		return "", err
	}
	if criterion, err := sagbi.CheckSAGBI(ctx, b); err != nil || criterion.Outcome != sagbi.Holds {
		return notSAGBI, err
	}
	if full, monomial, err := degrees(ctx, b); err != nil || full > monomial {
		return degreeFall, err
	}
	if locus, err := sagbi.BaseLocus(ctx, b); err != nil || len(locus.Solutions) > 0 {
		return basePoints, err
	}
	return noFault, nil
}

func diagnose(ctx context.Context, answer any) error {
	words, err := read[[]string](answer, `a list of words, written []string{"…", "…"}`)
	if err != nil {
		return err
	}
	cases := []string{"1, x^2 + y, x*y", "1, x, y, x^2 + x*y", "x - 1, y, x^2 + y^2 - 1", "1, x, y, x^2 + y^3"}
	if len(words) != len(cases) {
		return mistakef("Give %d verdicts, one for each basis.", len(cases))
	}
	right := 0
	for i, word := range words {
		isWord := func(verdict string) bool { return strings.EqualFold(verdict, strings.TrimSpace(word)) }
		if !slices.ContainsFunc([]string{notSAGBI, degreeFall, basePoints, noFault}, isWord) {
			return mistakef("%q is not one of the four verdicts.", word)
		}
		truth, err := fault(ctx, polys(cases[i]))
		if err != nil {
			return err
		}
		if isWord(truth) {
			right++
		}
	}
	if right < len(cases) {
		return mistakef("You have %d of %d.", right, len(cases))
	}
	return nil
}

func degreeDrop(ctx context.Context, answer any) error {
	basis, err := readPolys(answer, 3, xy...)
	if err != nil {
		return err
	}
	b, err := weighted(basis, xy, -5, -1)
	if err != nil {
		return blame(err)
	}
	if err := requireSAGBI(ctx, b); err != nil {
		return err
	}
	full, monomial, err := degrees(ctx, b)
	if err == nil && (full != 4 || monomial != 1) {
		return mistakef("Here deg φ = %d and deg φ₀ = %d.", full, monomial)
	}
	return blame(err)
}

func budget(ctx context.Context, answer any) error {
	counts, err := read[[]int](answer, "a list of three whole numbers, written []int{…}")
	if err != nil {
		return err
	}
	truth, err := sources(ctx, polys("x(x^2 + y^2 - 2x), x(5 - 4y), y(x^2 + y^2 - 2x), y(5 - 4y)"))
	if err != nil {
		return err
	}
	if len(counts) != len(truth) {
		return mistake("Give three numbers.")
	}
	for i, what := range []string{"paths", "solutions lost with the degree", "base points"} {
		if counts[i] != truth[i] {
			return mistakef("The number of %s is not %d.", what, counts[i])
		}
	}
	return nil
}

// sources splits a general system's solutions: on the paths, lost with the degree, and in the base locus.
func sources(ctx context.Context, basis []poly.Poly) ([]int, error) {
	reached, err := paths(ctx, basis)
	if err != nil {
		return nil, err
	}
	b, err := weighted(basis, xy, xLeads...)
	if err != nil {
		return nil, err
	}
	full, monomial, err := degrees(ctx, b)
	if err != nil {
		return nil, err
	}
	locus, err := sagbi.BaseLocus(ctx, b)
	if err != nil {
		return nil, err
	}
	return []int{reached, reached / monomial * (full - monomial), len(locus.Solutions)}, nil
}
