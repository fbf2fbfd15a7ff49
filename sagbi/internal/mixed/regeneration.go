package mixed

import (
	"math/rand/v2"
	"slices"
)

// With several supports, the cells come from the regeneration of A. Jensen,
// "Tropical homotopy continuation", extended to supports with a multiplicity.
//
// At first every support is replaced by the unit simplex, which leaves one mixed
// cell. Each stage then puts one support back: it enlarges that simplex until it
// holds the support, and raises it from −∞, where it hides the support, to +∞,
// where the support hides it. On the way a cell changes only when another point
// comes down onto it. Ties in between are broken by lifting column j by a further
// ε^j, so only those on the final cells matter.
//
// A stage's columns are the simplices that remain, the rising one first, and then
// the supports put back so far. They keep their order from stage to stage, and so
// the perturbation keeps its meaning.

// startRegeneration chains the stages and returns the search.
func startRegeneration(dim int, supports []Support, lifting [][]int64) *Part {
	order := regenerationOrder(supports)
	columns, basis := unitSimplices(dim, supports, order)
	part := &Part{basis: basis}
	link := &part.start
	spans := make([]span, len(supports))
	for stage, i := range order {
		points := supportColumns(i, supports[i].Points, lifting[i])
		enlarge(columns[:dim+1], points)
		from := len(columns) - (len(order)-1-stage)*(dim+1)
		spans[i] = span{from, from + len(points)}
		columns = append(columns, points...)
		if stage < len(order)-1 {
			*link = newConfiguration(dim, len(supports), columns, nil, true)
			link = &(*link).next
		} else {
			*link = newConfiguration(dim, len(supports), columns, directions(dim), true)
			(*link).spans = spans
		}
		columns = columns[dim+1:]
	}
	return part
}

// regenerationOrder puts small supports first, which keeps the early stages small.
func regenerationOrder(supports []Support) []int {
	order := make([]int, len(supports))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return len(supports[i].Points) - len(supports[j].Points) })
	return order
}

// unitSimplices returns a lifted unit simplex for each support, and their one
// mixed cell: each gives the origin and unit vectors of its own, at height zero.
func unitSimplices(dim int, supports []Support, order []int) (columns []column, basis []int) {
	source := rand.NewPCG(0, 0)
	taken := 0
	for _, i := range order {
		basis = append(basis, len(columns))
		columns = append(columns, column{support: i})
		for q, vertex := range directions(dim) {
			vertex.support = i
			if taken <= q && q < taken+supports[i].Count {
				basis = append(basis, len(columns))
			} else {
				vertex.height = 1 + int64(source.Uint64()>>52)
			}
			columns = append(columns, vertex)
		}
		taken += supports[i].Count
	}
	return columns, basis
}

// enlarge scales a lifted unit simplex until it holds the points, and sets it rising.
func enlarge(simplex, points []column) {
	degree := int64(1)
	for _, col := range points {
		var sum int64
		for _, x := range col.point {
			sum += x
		}
		degree = max(degree, sum)
	}
	for j := range simplex {
		vertex := &simplex[j]
		for q := range vertex.point {
			vertex.point[q] *= degree
		}
		vertex.height *= degree
		vertex.rate = 1
	}
}

// regenerate appends the pivots that continue t, moving it to later stages as
// needed. It reports whether t is instead a cell of the final subdivision.
func (t *tableau) regenerate(moves []move) (_ []move, final bool) {
	for slices.Min(t.basis) > t.dim { // the rising simplex has left the cell
		if t.next == nil {
			return moves, true
		}
		for r := range t.basis {
			t.basis[r] -= t.dim + 1
		}
		t.load(t.next, t.basis)
	}
	if col := t.nextPoint(); col >= 0 {
		moves = t.flip(moves, col)
	}
	return moves, false
}

// nextPoint returns the first point to come down onto the cell, or −1 if none
// does and the cell leaves for infinity.
func (t *tableau) nextPoint() int {
	heights, rates := t.heights(), t.rates()
	best, tied := firstZero(heights, rates, len(t.owner))
	for j := best + 1; tied && j < len(t.owner); j++ {
		if rates.small[j] < 0 && minor(heights, rates, j, best) == 0 && t.arrivesSooner(j, best) {
			best = j
		}
	}
	return best
}

// arrivesSooner breaks a tie between points j > k by the lowest power of ε in
// which their times differ. At the latest that is ε^k, which delays k.
func (t *tableau) arrivesSooner(j, k int) bool {
	lowest, sooner := k, true
	for r, col := range t.basis {
		if col < lowest {
			if sign := minor(&t.rows[r], t.rates(), j, k); sign != 0 {
				lowest, sooner = col, sign < 0
			}
		}
	}
	return sooner
}

// flip appends the cells that replace t once col has reached it.
//
// The cell and col satisfy one linear relation. The cells before the flip each
// omit a point on col's side of it, and those after it a point on the other side.
// They are mixed if that point is in col's support. All the cells before arrive
// here together; only the one that omits the first point goes on.
func (t *tableau) flip(moves []move, col int) []move {
	before := len(moves)
	for r, point := range t.basis {
		if t.owner[point] != t.owner[col] {
			continue
		}
		if x := t.rows[r].small[col]; x > 0 {
			moves = append(moves, move{r, col})
		} else if x < 0 && point < col {
			return moves[:before]
		}
	}
	return moves
}
