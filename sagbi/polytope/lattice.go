package polytope

import (
	"context"
	"fmt"
	"math/big"
	"slices"
)

// maxLatticePoints keeps the list of lattice points to a few hundred megabytes.
const maxLatticePoints = 2_000_000

// LatticePoints returns the integer points of p in lexicographic order. It is an
// error if there are more than two million.
func (p *Polytope) LatticePoints(ctx context.Context) ([][]int, error) {
	if len(p.vertices) == 0 {
		return nil, nil
	}
	s := latticeSearch{ctx: ctx, inequalities: p.inequalities()}
	s.low, s.high = slices.Clone(p.vertices[0]), slices.Clone(p.vertices[0])
	for _, v := range p.vertices {
		for q, x := range v {
			s.low[q], s.high[q] = min(s.low[q], x), max(s.high[q], x)
		}
	}
	room := make(vector, len(s.inequalities))
	for i, v := range s.inequalities {
		room[i] = new(big.Int).Set(v[0])
		for q, a := range v[1:] {
			room[i].Add(room[i], s.largest(a, q))
		}
	}
	if err := s.extend(nil, room); err != nil {
		return nil, err
	}
	return s.found, nil
}

// latticeSearch fixes one coordinate after another inside a bounding box.
type latticeSearch struct {
	ctx          context.Context
	inequalities []vector
	low, high    []int
	found        [][]int
}

// largest returns the maximum of a·x over the box's side q.
func (s *latticeSearch) largest(a *big.Int, q int) *big.Int {
	x := big.NewInt(int64(s.high[q]))
	if a.Sign() < 0 {
		x.SetInt64(int64(s.low[q]))
	}
	return x.Mul(x, a)
}

// extend finds the points that begin with prefix. Room is the greatest value
// that each inequality takes on the part of the box that does so.
func (s *latticeSearch) extend(prefix []int, room vector) error {
	q := len(prefix)
	if q == len(s.low) {
		if s.found = append(s.found, slices.Clone(prefix)); len(s.found) > maxLatticePoints {
			return fmt.Errorf("the polytope has more than %d lattice points", maxLatticePoints)
		}
		return nil
	}
	low, high := big.NewInt(int64(s.low[q])), big.NewInt(int64(s.high[q]))
	rest, next := make(vector, len(room)), make(vector, len(room))
	for i, v := range s.inequalities {
		rest[i], next[i] = new(big.Int).Sub(room[i], s.largest(v[q+1], q)), new(big.Int)
		narrow(low, high, v[q+1], rest[i])
	}
	for x, one := low, big.NewInt(1); x.Cmp(high) <= 0; x.Add(x, one) {
		if err := s.ctx.Err(); err != nil {
			return err
		}
		for i, v := range s.inequalities {
			next[i].Add(rest[i], next[i].Mul(v[q+1], x))
		}
		if err := s.extend(append(prefix, int(x.Int64())), next); err != nil {
			return err
		}
	}
	return nil
}

// narrow shrinks the interval from low to high to the integers with a·x + b ≥ 0.
// If a is zero, the earlier coordinates have made b nonnegative.
func narrow(low, high, a, b *big.Int) {
	if a.Sign() == 0 {
		return
	}
	bound := new(big.Int).Abs(a)
	bound.Div(b, bound)
	if a.Sign() < 0 && bound.Cmp(high) < 0 {
		high.Set(bound)
	} else if a.Sign() > 0 && bound.Neg(bound).Cmp(low) > 0 {
		low.Set(bound)
	}
}
