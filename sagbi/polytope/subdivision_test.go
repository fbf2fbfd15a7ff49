package polytope

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

// randomLifted returns supports whose counts add up to dim, with heights below limit.
func randomLifted(rng *rand.Rand, dim int, limit int64) (supports [][][]int, counts []int, lifting [][]int64) {
	for left := dim; left > 0; left -= counts[len(counts)-1] {
		points := randomPoints(rng, 1+rng.IntN(7), dim, 2)
		heights := make([]int64, len(points))
		for j := range heights {
			heights[j] = rng.Int64N(limit)
		}
		supports, counts, lifting = append(supports, points), append(counts, 1+rng.IntN(left)), append(lifting, heights)
	}
	return supports, counts, lifting
}

// Cells with distinct normals, each holding the lowest points for its normal,
// have disjoint interiors. So they tile the sum if their volumes add up.
func TestCellsTileTheSum(t *testing.T) {
	ctx := t.Context()
	rng := rand.New(rand.NewPCG(1, 0))
	for trial := range 240 {
		supports, counts, lifting := randomLifted(rng, 1+rng.IntN(3), []int64{1, 3, 1000}[trial%3])
		var hulls, repeated []*Polytope
		for i, points := range supports {
			hulls = append(hulls, must(Hull(ctx, points)))
			repeated = append(repeated, slices.Repeat(hulls[i:], counts[i])...)
		}
		s := must(Subdivide(ctx, supports, counts, lifting))
		sum := must(Sum(ctx, hulls...))
		var total int64
		for i, cell := range s.Cells {
			if cell.Polytope.Dim() != sum.Dim() || i > 0 && reflect.DeepEqual(cell.Points, s.Cells[i-1].Points) {
				t.Fatalf("%v lifted by %v: the cell %v is flat or repeated", supports, lifting, cell)
			}
			for k, points := range supports {
				if want := lowest(points, lifting[k], cell.Normal); !slices.Equal(cell.Points[k], want) {
					t.Fatalf("%v lifted by %v: the cell %v should hold %v", supports, lifting, cell, want)
				}
			}
			total += must(cell.Polytope.NormalizedVolume(ctx))
		}
		if want := must(sum.NormalizedVolume(ctx)); total != want {
			t.Fatalf("%v lifted by %v: the cells have volume %d, want %d", supports, lifting, total, want)
		}
		if want := must(MixedVolume(ctx, repeated...)); s.MixedVolume() != want {
			t.Fatalf("%v lifted by %v: mixed volume %d, want %d", supports, lifting, s.MixedVolume(), want)
		}
	}
}

func lowest(points [][]int, lifting []int64, normal []float64) []int {
	heights := make([]float64, len(points))
	for j, point := range points {
		heights[j] = float64(lifting[j])
		for q, x := range point {
			heights[j] += normal[q] * float64(x)
		}
	}
	return slices.DeleteFunc(upTo(len(points)), func(j int) bool { return heights[j] > slices.Min(heights)+1e-7 })
}

func TestMixedCellsAreThoseOfTheSubdivision(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	for range 100 {
		supports, counts, lifting := randomLifted(rng, 1+rng.IntN(4), 1<<50)
		want := slices.DeleteFunc(must(Subdivide(t.Context(), supports, counts, lifting)).Cells, func(c Cell) bool { return !c.Mixed })
		got := must(MixedCells(t.Context(), supports, counts, lifting))
		slices.SortFunc(got, func(a, b MixedCell) int { return slices.CompareFunc(a.Points, b.Points, slices.Compare) })
		near := func(x, y float64) bool { return math.Abs(x-y) <= 1e-15*math.Abs(y) }
		if !slices.EqualFunc(got, want, func(a MixedCell, b Cell) bool {
			return reflect.DeepEqual(a.Points, b.Points) && a.Volume == b.MixedVolume && slices.EqualFunc(a.Normal, b.Normal, near)
		}) {
			t.Fatalf("%v lifted by %v: %v, want %v", supports, lifting, got, want)
		}
	}
}

func TestFewerSupportsThanCoordinates(t *testing.T) {
	s := must(Subdivide(t.Context(), [][][]int{box(2, 0, 1)}, nil, [][]int64{{0, 0, 0, 1}}))
	if len(s.Cells) != 2 || s.MixedVolume() != 0 {
		t.Errorf("got %v, want two triangles that are not mixed", s)
	}
}
