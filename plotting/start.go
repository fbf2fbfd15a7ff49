package plotting

import (
	"errors"
	"fmt"
	"slices"

	"github.com/gosagbi/gosagbi/sagbi"
	"github.com/gosagbi/gosagbi/sagbi/poly"
)

// startOf returns the supports and their lifting: the solver's, or the leading exponents with the user's heights.
func startOf(s *settings, sub *subject) (*sagbi.Subdivision, error) {
	if s.lifting == nil {
		options := slices.Clone(s.solver)
		if s.weight != nil {
			options = append(options, sagbi.Weight(s.weight...))
		}
		return sagbi.StartSubdivision(s.ctx, sub.system, options...)
	}
	if s.solver != nil {
		return nil, errors.New("the options Lifting and Solver exclude each other")
	}
	bases := sub.bases()
	supports, err := sub.leading(s, bases)
	if err != nil {
		return nil, err
	}
	_, noun := sub.parts()
	if len(s.lifting) != len(bases) {
		return nil, fmt.Errorf("the lifting needs one list of heights for each %s: %d, not %d", noun, len(bases), len(s.lifting))
	}
	start := &sagbi.Subdivision{Supports: supports}
	if sub.hasBases() {
		start.Weight = sub.weight
	}
	for i, block := range sub.system.Blocks() {
		if len(s.lifting[i]) != len(supports[i]) {
			return nil, fmt.Errorf("%s %d needs %s, not %d: one for each of %s", noun, i+1,
				counted(len(supports[i]), "height"), len(s.lifting[i]), listed(each(block.Basis, poly.Poly.String), 30))
		}
		start.Counts = append(start.Counts, len(block.Rows))
		start.Lifting = append(start.Lifting, each(s.lifting[i], func(h int) int64 { return int64(h) }))
	}
	if len(sub.polys) != len(sub.variables) {
		return nil, fmt.Errorf("mixed cells need as many equations as variables, not %s in %s", counted(len(sub.polys), "equation"), counted(len(sub.variables), "variable"))
	}
	return start, nil
}

// ownersOf finds the block or equation behind each of the solver's supports, so that it keeps its colour and
// name: the solver merges equal supports and may add the origin, which is reported too. If it has regrouped the
// equations beyond that, the supports are numbered in order.
func ownersOf(sub *subject, supports [][][]int) (owners []int, originAdded bool) {
	groups, _ := sub.parts()
	terms := each(groups, func(g group) [][]int { return sub.support(g.polys...) })
	origin := make([]int, len(sub.variables))
	for _, support := range supports {
		owner := -1
		for g := range groups {
			foreign := func(point []int) bool { return !slices.Equal(point, origin) && !holds(terms[g], point) }
			if !slices.Contains(owners, g) && !slices.ContainsFunc(support, foreign) && (owner < 0 || len(terms[g]) < len(terms[owner])) {
				owner = g
			}
		}
		if owner < 0 {
			return upTo(len(supports)), false
		}
		owners = append(owners, owner)
		originAdded = originAdded || holds(distinct(support), origin) && !holds(terms[owner], origin)
	}
	if len(supports) == len(groups) {
		return upTo(len(supports)), originAdded
	}
	return owners, originAdded
}

func upTo(n int) []int {
	numbers := make([]int, n)
	for i := range numbers {
		numbers[i] = i
	}
	return numbers
}
