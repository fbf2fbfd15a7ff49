package toric

import (
	"context"

	"github.com/gosagbi/gosagbi/sagbi/internal/lattice"
	"github.com/gosagbi/gosagbi/sagbi/internal/model"
	"github.com/gosagbi/gosagbi/sagbi/internal/modular"
	"github.com/gosagbi/gosagbi/sagbi/internal/work"
)

// Verdict is the answer of the SAGBI criterion.
type Verdict struct {
	Outcome Outcome // Holds, Fails or Undecided
	// Modular says that Holds rests on ranks modulo a prime. Fails is always proved,
	// since a rank can only drop modulo a prime.
	Modular bool
}

// eagerDegree is the highest degree in which a relation is lifted as soon as it is found.
// Higher ones cost so much more that it pays to wait and see whether they are needed.
const eagerDegree = 4

// Check decides whether the bases, once in the echelon form of Reduce, are SAGBI for the weight:
// whether each generator of the leading exponents' toric ideal lifts to a polynomial that subduces to zero.
func Check(ctx context.Context, sys *model.System, weight []int, budget Budget) (verdict Verdict, err error) {
	_, err = work.Run(ctx, budget, func(meter *work.Meter) { verdict = check(meter, sys, weight) })
	return verdict, err
}

func check(meter *work.Meter, sys *model.System, weight []int) Verdict {
	if isMonomial(sys) {
		return Verdict{Outcome: Holds}
	}
	reduced, weight := usable(meter, sys, weight)
	field := fieldFor(meter, elements(reduced))
	a := newSubalgebra(meter, reduced, weight, field, field.Residue)
	for j, g := range a.generators {
		a.generators[j] = a.Monic(g)
	}
	ideal := a.toricIdeal()
	for j, related := range ideal.Related() {
		if related && len(a.generators[j]) > 1 {
			return liftAll(a, ideal)
		}
	}
	return Verdict{Outcome: Holds} // Relations among monomials lift to zero.
}

func liftAll(a *subalgebra[modular.Element], ideal *lattice.Ideal) Verdict {
	degrees := a.degrees()
	var relations []lattice.Binomial
	postponed := false
	for relation := range ideal.Generators {
		relations = append(relations, relation)
		if relation.Lead.Degree(degrees) > eagerDegree {
			postponed = true
		} else if len(a.remainder(relation, nil)) > 0 {
			return Verdict{Outcome: Fails}
		}
	}
	if postponed {
		for _, relation := range ideal.Minimal(relations) {
			if relation.Lead.Degree(degrees) > eagerDegree && len(a.remainder(relation, nil)) > 0 {
				return Verdict{Outcome: Fails}
			}
		}
	}
	return Verdict{Outcome: Holds, Modular: true}
}
