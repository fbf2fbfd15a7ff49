package course

import (
	"context"

	"github.com/gosagbi/gosagbi/sagbi"
	"github.com/gosagbi/gosagbi/sagbi/poly"
)

func bases() []exercise {
	return []exercise{
		{narrowCone, "The term must weigh less than each of its two neighbours on the polygon: that is two inequalities."},
		{powerSum, "The leading term x⁴ is that of a⁴. Subtract a⁴, and look at the new leading term."},
		{sagbiWeight, "Only the last element leaves a choice. Which of its terms has a relation with x² and y²?"},
		{newLead, "Find two products of two elements that have the same leading term, and subtract."},
	}
}

func narrowCone(_ context.Context, answer any) error {
	weight, err := readWeight(answer, xy...)
	if err != nil {
		return err
	}
	initial, err := poly.MustParse("1 + x^4 + x^3*y^2 + y^5").InitialForm(xy, weight)
	if err != nil {
		return mistakef("The weight cannot be used: %v.", err)
	}
	if !initial.Equal(poly.MustParse("x^3*y^2")) {
		return mistakef("The terms of lowest weight are %v.", initial)
	}
	return nil
}

func powerSum(_ context.Context, answer any) error {
	given, err := readPolys(answer, 1, "a", "b")
	if err != nil {
		return err
	}
	if given[0].Degree() > 4 {
		return mistake("No term needs more than four factors.")
	}
	value := given[0].SubstituteAll(map[string]poly.Poly{"a": poly.MustParse("x + y"), "b": poly.MustParse("x*y")})
	if rest := poly.MustParse("x^4 + y^4").Sub(value); !rest.IsZero() {
		return mistakef("Subtracting it from x⁴ + y⁴ leaves %v.", rest)
	}
	return nil
}

// weighted returns a basis in the given variables, with its weight.
func weighted(basis []poly.Poly, variables []string, weight ...int) (*sagbi.Bases, error) {
	b, err := sagbi.NewBases(basis)
	if err != nil {
		return nil, err
	}
	if b, err = b.WithVariables(variables...); err != nil {
		return nil, err
	}
	return b.WithWeight(weight...)
}

// leadingMonomials returns one for each element. A tie is a mistake.
func leadingMonomials(basis []poly.Poly, variables []string, weight []int) ([]poly.Poly, error) {
	leads := make([]poly.Poly, len(basis))
	for j, element := range basis {
		var err error
		if leads[j], err = element.LeadingMonomial(variables, weight); err != nil {
			return nil, mistakef("For %v: %v.", element, err)
		}
	}
	return leads, nil
}

// requireSAGBI returns a mistake unless the weight has no ties and makes the basis SAGBI.
func requireSAGBI(ctx context.Context, b *sagbi.Bases) error {
	if _, err := leadingMonomials(b.Elements()[0], b.Variables(), b.Weight()); err != nil {
		return err
	}
	criterion, err := sagbi.CheckSAGBI(ctx, b)
	switch {
	case err != nil:
		return blame(err)
	case criterion.Witness != nil:
		return mistakef("The criterion fails: a subduction leaves %v.", criterion.Witness.Remainder)
	case criterion.Outcome != sagbi.Holds:
		return mistake("The criterion is undecided; try something smaller.")
	}
	return nil
}

func sagbiWeight(ctx context.Context, answer any) error {
	variables := []string{"x", "y", "z"}
	weight, err := readWeight(answer, variables...)
	if err != nil {
		return err
	}
	b, err := weighted(polys("1, x^2, y^2, x*y + z^2"), variables, weight...)
	if err != nil {
		return blame(err)
	}
	return requireSAGBI(ctx, b)
}

func newLead(ctx context.Context, answer any) error {
	given, err := readPolys(answer, 1, xy...)
	if err != nil {
		return err
	}
	f, basis, weight := given[0], polys("1, x + y, x^2 + y^2"), []int{-2, -1}
	lead, err := leadingMonomials(given, xy, weight)
	if err != nil {
		return err
	}
	var products []poly.Poly
	for i, a := range basis {
		for _, b := range basis[:i+1] {
			products = append(products, a.Mul(b))
		}
	}
	old, err := leadingMonomials(products, xy, weight)
	if err != nil {
		return err
	}
	if holds(support(xy, old...), support(xy, lead...)[0]) {
		return mistakef("Its leading monomial %v is a product of two leading monomials.", lead[0])
	}
	span, err := weighted(products, xy, weight...)
	if err != nil {
		return err
	}
	// In degree 1 a subduction is Gaussian elimination, so it decides membership of the span.
	subduction, err := sagbi.Subduce(ctx, span, f, 1)
	if err == nil && !subduction.Remainder.IsZero() {
		return mistake("It is not a linear combination of products of two elements.")
	}
	return err
}
