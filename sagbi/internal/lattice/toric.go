package lattice

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/gosagbi/gosagbi/sagbi/internal/work"
)

// Ideal is the toric ideal of distinct points: the relations among their monomials.
type Ideal struct {
	meter *work.Meter
	// The points are sorted, smallest first, and names holds their first indices.
	points  [][]int
	degrees []int
	names   []int
	kernel  []Binomial
}

// NewIdeal returns the ideal of the points. Their degrees must be the positive
// values of a linear function.
func NewIdeal(meter *work.Meter, points [][]int, degrees []int) *Ideal {
	ideal := &Ideal{meter: meter, names: make([]int, len(points))}
	sizes := make([]int, len(points))
	for j, point := range points {
		ideal.names[j] = j
		for _, x := range point {
			sizes[j] += x
		}
	}
	slices.SortFunc(ideal.names, func(i, j int) int {
		return cmp.Or(cmp.Compare(sizes[i], sizes[j]), slices.Compare(points[i], points[j]))
	})
	for _, j := range ideal.names {
		ideal.points, ideal.degrees = append(ideal.points, points[j]), append(ideal.degrees, degrees[j])
	}
	if len(points) > 0 {
		ideal.kernel = kernel(meter, ideal.points)
	}
	return ideal
}

// Related reports for each point whether it occurs in any relation.
func (ideal *Ideal) Related() []bool {
	related := make([]bool, len(ideal.points))
	for _, b := range ideal.kernel {
		for _, p := range slices.Concat(b.Lead, b.Trail) {
			related[ideal.names[p.Variable]] = true
		}
	}
	return related
}

// Generators yields binomials that generate the ideal, as it finds them:
// first those of two factors a side, which are the cheapest to find.
//
// The ideal J of the kernel's basis is a triangular set of monic equations once
// the other variables of its leads are inverted. The quotient is then free over
// a domain, and no variable divides zero in it. So the toric ideal is the
// saturation of J by those few variables: for a basis that holds 1 and the
// coordinates, just the one that stands for 1.
func (ideal *Ideal) Generators(yield func(Binomial) bool) {
	if len(ideal.kernel) == 0 {
		return
	}
	found := func(b Binomial) bool { return yield(b.renamed(ideal.names)) }
	var basis []Binomial
	for b := range ideal.quadrics {
		if basis = append(basis, b); !found(b) {
			return
		}
	}
	inverted := make([]bool, len(ideal.points))
	for _, b := range ideal.kernel {
		for _, p := range b.Lead[:len(b.Lead)-1] {
			inverted[p.Variable] = true
		}
		if basis = append(basis, b); !found(b) {
			return
		}
	}
	for variable := slices.Index(inverted, true); variable >= 0; variable = slices.Index(inverted, true) {
		c := newCompletion(ideal.meter, ideal.degrees, int32(variable), found)
		if basis = c.saturate(basis); c.stopped {
			return
		}
		keepLeading(inverted, basis)
	}
}

// keepLeading unmarks the variables that are in no lead of a Gröbner basis: its ideal is saturated by them.
func keepLeading(marked []bool, basis []Binomial) {
	leading := make([]bool, len(marked))
	for _, b := range basis {
		for _, p := range b.Lead {
			leading[p.Variable] = true
		}
	}
	for v := range marked {
		marked[v] = marked[v] && leading[v]
	}
}

// quadrics connects all pairs of points that have the same sum.
func (ideal *Ideal) quadrics(yield func(Binomial) bool) {
	first := map[string]Monomial{}
	var key []byte
	for i, p := range ideal.points {
		ideal.meter.Spend((len(ideal.points) - i) * (20 + len(p)/2))
		ideal.meter.Require(len(first) < maxPairs/4)
		for j := i; j < len(ideal.points); j++ {
			key = key[:0]
			for k, x := range ideal.points[j] {
				key = binary.AppendVarint(key, int64(x+p[k]))
			}
			product := Monomial{{int32(i), 1}}.Times(j)
			if trail, ok := first[string(key)]; !ok {
				first[string(key)] = product
			} else if !yield(Binomial{product, trail}) {
				return
			}
		}
	}
}

// Minimal returns minimal generators of the ideal, in order of degree, chosen among generators.
func (ideal *Ideal) Minimal(generators []Binomial) []Binomial {
	places := make([]int, len(ideal.names))
	for place, name := range ideal.names {
		places[name] = place
	}
	sorted := make([]Binomial, len(generators))
	for i, b := range generators {
		sorted[i] = b.renamed(places)
	}
	slices.SortStableFunc(sorted, func(a, b Binomial) int {
		return cmp.Compare(a.Lead.Degree(ideal.degrees), b.Lead.Degree(ideal.degrees))
	})
	var minimal []Binomial
	c := newCompletion(ideal.meter, ideal.degrees, 0, func(Binomial) bool { return true })
	for _, b := range sorted {
		c.run(b.Lead.Degree(ideal.degrees))
		if c.treat(pair{g: &element{Binomial: b}}) != noDegree {
			minimal = append(minimal, b.renamed(ideal.names))
		}
	}
	return minimal
}
