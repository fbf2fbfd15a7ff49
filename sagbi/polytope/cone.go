package polytope

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
)

// wall is a facet of a cone.
type wall struct {
	normal  vector    // primitive, and nonnegative on the cone
	rounded []float64 // normal, to settle most signs quickly
	touches []int     // generators on the wall, in the order in which they were added
}

func newWall(normal vector, touches []int) wall {
	return wall{normal, normal.floats(), touches}
}

// side returns the sign of the normal on a generator, given also rounded.
func (w *wall) side(generator vector, rounded []float64) int {
	var sum, size float64
	for i, x := range w.rounded {
		sum += x * rounded[i]
		size += math.Abs(x * rounded[i])
	}
	// Integers below 2^53 are exact, and otherwise each term loses a few bits at most.
	if size >= 1<<52 && !(math.Abs(sum) > size*float64(len(rounded))*0x1p-50) || math.IsNaN(size) {
		return w.normal.dot(generator).Sign()
	}
	switch {
	case sum > 0:
		return 1
	case sum < 0:
		return -1
	}
	return 0
}

// cone is a pointed cone, described by its generators and by its walls.
type cone struct {
	span
	coordinates []int // those that determine a vector of the span; normals are zero in the others
	walls       []wall
}

// newCone finds the walls by the double description method: it begins with a
// simplicial cone and adds one generator after another. A generator that is
// inside when its turn comes is left out of the walls' lists.
func newCone(ctx context.Context, generators []vector) (*cone, error) {
	n := len(generators[0])
	c := &cone{span: spanOf(generators, n)}
	c.coordinates, _ = c.chart(generators)
	for i := range c.basis {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		c.walls = append(c.walls, c.simplexWall(generators, i))
	}
	// Up to three dimensions, a random order finds most generators inside. Beyond,
	// a part of a symmetric polytope can have far more facets than the whole, which
	// the lexicographic order of Hull's points avoids.
	order := upTo(len(generators))
	if len(c.basis) <= 4 {
		order = rand.New(rand.NewPCG(0, 0)).Perm(len(generators))
	}
	marks := make([]bool, len(generators))
	for _, g := range order {
		if err := c.add(ctx, g, generators[g], marks); err != nil {
			return nil, err
		}
	}
	return c, nil
}

// simplexWall returns the wall through every generator of the basis but one.
func (c *cone) simplexWall(generators []vector, opposite int) wall {
	touches := slices.Delete(slices.Clone(c.basis), opposite, opposite+1)
	var projected []vector
	for _, g := range touches {
		projected = append(projected, pick(generators[g], c.coordinates))
	}
	normal := zeros(len(generators[0]))
	for i, x := range spanOf(projected, len(c.basis)).equations[0] {
		normal[c.coordinates[i]] = x
	}
	if normal.dot(generators[c.basis[opposite]]).Sign() < 0 {
		normal = normal.neg()
	}
	return newWall(normal, touches)
}

// add replaces the walls that cut off a generator by walls through it.
func (c *cone) add(ctx context.Context, g int, generator vector, marks []bool) error {
	rounded := generator.floats()
	sides := make([]int, len(c.walls))
	for i := range c.walls {
		sides[i] = c.walls[i].side(generator, rounded)
	}
	if !slices.Contains(sides, -1) {
		return ctx.Err()
	}
	sets := c.incidence()
	var walls []wall
	for i, w := range c.walls {
		if sides[i] >= 0 {
			if sides[i] == 0 {
				w.touches = append(w.touches, g)
			}
			walls = append(walls, w)
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, ridge := range neighbours(sets, i, len(c.basis)-2, marks) {
			if other := c.walls[ridge.with].normal; sides[ridge.with] > 0 {
				normal := difference(other.dot(generator), w.normal, w.normal.dot(generator), other)
				walls = append(walls, newWall(normal.primitive(), append(ridge.shared, g)))
			}
		}
	}
	c.walls = walls
	return nil
}

// incidence returns the generators on each wall.
func (c *cone) incidence() [][]int {
	sets := make([][]int, len(c.walls))
	for i, w := range c.walls {
		sets[i] = w.touches
	}
	return sets
}

// overlap is the intersection of a set with another.
type overlap struct {
	with   int
	shared []int
}

// overlaps intersects set i with each other set that shares at least the given
// number of its elements. Marks has a false entry for every element.
func overlaps(sets [][]int, i, least int, marks []bool) []overlap {
	setMarks(marks, sets[i], true)
	defer setMarks(marks, sets[i], false)
	var found []overlap
	for j, set := range sets {
		if j != i && countMarks(marks, set) >= least {
			found = append(found, overlap{j, slices.DeleteFunc(slices.Clone(set), func(e int) bool { return !marks[e] })})
		}
	}
	return found
}

// neighbours returns the overlaps that lie in no other. If the sets are the
// vertices of each facet, these are ridges; if the facets at each vertex, edges.
func neighbours(sets [][]int, i, least int, marks []bool) []overlap {
	all := overlaps(sets, i, least, marks)
	var maximal []overlap
	for _, a := range all {
		setMarks(marks, a.shared, true)
		if !slices.ContainsFunc(all, func(b overlap) bool {
			return b.with != a.with && len(b.shared) >= len(a.shared) && countMarks(marks, b.shared) == len(a.shared)
		}) {
			maximal = append(maximal, a)
		}
		setMarks(marks, a.shared, false)
	}
	return maximal
}

func setMarks(marks []bool, set []int, value bool) {
	for _, e := range set {
		marks[e] = value
	}
}

func countMarks(marks []bool, set []int) (count int) {
	for _, e := range set {
		if marks[e] {
			count++
		}
	}
	return count
}

// transpose returns, for each of n elements, the sets that hold it.
func transpose(sets [][]int, n int) [][]int {
	holders := make([][]int, n)
	for i, set := range sets {
		for _, e := range set {
			holders[e] = append(holders[e], i)
		}
	}
	return holders
}
