package cluster

import (
	"cmp"
	"context"
	"encoding/binary"
	"math"
	"slices"

	"github.com/lanrat/extsort"
	"golang.org/x/sync/errgroup"

	"github.com/gosagbi/gosagbi/sagbi/internal/roots"
)

// mark is a point's shadow in a plane: a square that meets that of every point near it.
// On a line, the shadows of a billion points would meet by chance.
type mark struct {
	x, y, radius float64
	path         int64
}

const markSize = 32

func markOf(p *roots.Point) mark {
	turned := roots.Point{X: make([]complex128, len(p.X))}
	for v, z := range p.X {
		turned.X[v] = z * 1i
	}
	x, radius := roots.Key(p)
	y, _ := roots.Key(&turned)
	return mark{x, y, radius, p.Path}
}

func (m mark) left() float64  { return m.x - m.radius }
func (m mark) right() float64 { return m.x + m.radius }

func (m mark) meets(other mark) bool {
	reach := m.radius + other.radius
	return math.Abs(m.x-other.x) <= reach && math.Abs(m.y-other.y) <= reach
}

func byLeftEdge(a, b mark) int { return cmp.Compare(a.left(), b.left()) }

func (m mark) encode() ([]byte, error) {
	data := make([]byte, 0, markSize)
	for _, word := range []uint64{math.Float64bits(m.x), math.Float64bits(m.y), math.Float64bits(m.radius), uint64(m.path)} {
		data = binary.LittleEndian.AppendUint64(data, word)
	}
	return data, nil
}

func decodeMark(data []byte) (mark, error) {
	word := func(i int) uint64 { return binary.LittleEndian.Uint64(data[8*i:]) }
	return mark{math.Float64frombits(word(0)), math.Float64frombits(word(1)), math.Float64frombits(word(2)), int64(word(3))}, nil
}

// closePairs calls met for the marks that meet, among those that produce adds.
// It sorts them on disk, in pieces of the given number of bytes, and sweeps from left to right.
func closePairs(ctx context.Context, piece int64, produce func(add func(mark) error) error, met func(a, b int64)) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	config := extsort.DefaultConfig()
	config.ChunkSize = max(2, int(piece/markSize))
	marks := make(chan mark, 1024)
	sorter, sorted, sortErr := extsort.Generic(marks, decodeMark, mark.encode, byLeftEdge, config)
	var producer errgroup.Group
	producer.Go(func() error {
		defer close(marks)
		return produce(func(m mark) error {
			select {
			case marks <- m:
				return nil
			case <-ctx.Done():
				return ctx.Err()
			}
		})
	})
	sorter.Sort(ctx)
	var open []mark
	for m := range sorted {
		open = slices.DeleteFunc(open, func(o mark) bool { return o.right() < m.left() })
		for _, o := range open {
			if m.meets(o) {
				met(m.path, o.path)
			}
		}
		open = append(open, m)
	}
	err := <-sortErr
	stop() // frees the producer if the sort failed
	return cmp.Or(err, producer.Wait())
}

// nearIndex finds whether a mark meets that of any of a few roots.
type nearIndex struct {
	marks []mark    // by left edge
	reach []float64 // the furthest right edge up to each
}

func newNearIndex(resolved []roots.Root) nearIndex {
	var index nearIndex
	for _, root := range resolved {
		index.marks = append(index.marks, markOf(&roots.Point{X: root.X}))
	}
	slices.SortFunc(index.marks, byLeftEdge)
	furthest := math.Inf(-1)
	for _, m := range index.marks {
		furthest = max(furthest, m.right())
		index.reach = append(index.reach, furthest)
	}
	return index
}

func (index nearIndex) holds(m mark) bool {
	from, _ := slices.BinarySearch(index.reach, m.left())
	for _, other := range index.marks[from:] {
		if other.left() > m.right() {
			break
		}
		if m.meets(other) {
			return true
		}
	}
	return false
}
