package roots

import (
	"context"

	"github.com/gosagbi/gosagbi/sagbi/internal/local"
	"github.com/gosagbi/gosagbi/sagbi/internal/model"
	"github.com/gosagbi/gosagbi/sagbi/internal/precise"
	"github.com/gosagbi/gosagbi/sagbi/internal/toric"
)

// HasCurve reports whether sys, of any shape, has solutions that are not isolated. The set is what an
// exhaustive homotopy found for it, or for its square form, and is nil if there was no such homotopy.
//
// A curve draws paths to itself or to its points at infinity, so there is none if all paths ended at
// isolated roots. Otherwise the dimension modulo a prime decides, or failing that a numerical search.
func HasCurve(ctx context.Context, sys *model.System, set *Set) (bool, error) {
	if set == nil {
		set = &Set{}
	}
	if set.OnCurve > 0 {
		return true, nil
	}
	ended := len(set.Roots) > 0 || set.Extraneous > 0
	if ended && set.Diverged == 0 && set.Failed == 0 {
		return false, nil
	}
	size, budget, starts := set.size, 2*toric.SmallBudget, 8
	if !ended && set.Diverged == 0 { // no path says anything, and no time has been spent on any
		size, budget, starts = nil, 40*toric.SmallBudget, 64
	}
	if size == nil {
		counted, err := toric.Count(ctx, sys, budget)
		if err != nil {
			return false, err
		}
		size = &counted
	}
	if size.Decided {
		return size.Dimension > 0, nil
	}
	system := precise.NewSystem(sys)
	return local.FindCurve(ctx, system, starts, usualBits(system))
}
