package supplied

import (
	"cmp"
	"fmt"
	"iter"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

type list = []float64

func byFloor(a, b float64) int { return cmp.Compare(math.Floor(a), math.Floor(b)) }
func near(a, b float64) bool   { return math.Abs(a-b) < 1 }
func small(a float64) bool     { return a < 2 }
func all(values ...any) string { return fmt.Sprint(values...) }

func pulled(next func() (int, float64, bool), stop func()) string {
	text := all(next()) + all(next())
	stop()
	return text + all(next())
}

func table(s list) map[int]float64 { return maps.Collect(slices.All(s)) }

// A pair is a call of a supplied function and of the standard one. Each may change s.
type pair [2]func(s, other list, i int) string

func of[F any](own, standard F, call func(f F, s, other list, i int) string) pair {
	return pair{
		func(s, other list, i int) string { return call(own, s, other, i) },
		func(s, other list, i int) string { return call(standard, s, other, i) },
	}
}

func unary[R any](own, standard func(list) R) pair {
	return of(own, standard, func(f func(list) R, s, _ list, _ int) string { return all(f(s)) })
}

func with[A, R any](own, standard func(list, A) R, a A) pair {
	return of(own, standard, func(f func(list, A) R, s, _ list, _ int) string { return all(f(s, a)) })
}

func binary[R any](own, standard func(list, list) R) pair {
	return of(own, standard, func(f func(list, list) R, s, other list, _ int) string { return all(f(s, other), f(s, s)) })
}

func inPlace(own, standard func(list)) pair {
	return of(own, standard, func(f func(list), s, _ list, _ int) string { f(s); return "" })
}

func sorting(own, standard func(list, func(a, b float64) int)) pair {
	return inPlace(func(s list) { own(s, byFloor) }, func(s list) { standard(s, byFloor) })
}

var pairs = map[string]pair{
	"Clone": unary(SlicesClone, slices.Clone[list]), "Compact": unary(SlicesCompact, slices.Compact[list]),
	"Max": unary(SlicesMax, slices.Max[list]), "Min": unary(SlicesMin, slices.Min[list]),
	"IsSorted": unary(SlicesIsSorted, slices.IsSorted[list]),
	"Compare":  binary(SlicesCompare, slices.Compare[list]), "Equal": binary(SlicesEqual, slices.Equal[list]),
	"Reverse": inPlace(SlicesReverse, slices.Reverse[list]), "Sort": inPlace(SlicesSort, slices.Sort[list]),
	"SortFunc": sorting(SlicesSortFunc, slices.SortFunc[list]), "SortStableFunc": sorting(SlicesSortStableFunc, slices.SortStableFunc[list]),
	"CompactFunc": with(SlicesCompactFunc, slices.CompactFunc[list], near), "DeleteFunc": with(SlicesDeleteFunc, slices.DeleteFunc[list], small),
	"MaxFunc": with(SlicesMaxFunc, slices.MaxFunc[list], byFloor), "MinFunc": with(SlicesMinFunc, slices.MinFunc[list], byFloor),
	"Index": with(SlicesIndex, slices.Index[list], 1.5), "IndexFunc": with(SlicesIndexFunc, slices.IndexFunc[list], small),
	"Repeat": with(SlicesRepeat, slices.Repeat[list], 3), "Grow": with(SlicesGrow, slices.Grow[list], 3),
	"BinarySearch": of(SlicesBinarySearch, slices.BinarySearch[list], func(f func(list, float64) (int, bool), s, _ list, i int) string {
		slices.Sort(s)
		return all(f(s, float64(i)))
	}),
	"Replace": of(SlicesReplace, slices.Replace[list], func(f func(list, int, int, ...float64) list, s, other list, i int) string {
		return all(f(s, i/2, i, other...))
	}),
	"Insert": of(SlicesInsert, slices.Insert[list], func(f func(list, int, ...float64) list, s, _ list, i int) string {
		return all(f(s[:len(s)/2], i, s[len(s)/4:len(s)/2]...))
	}),
	"Chunk": of(SlicesChunk, slices.Chunk[list], func(f func(list, int) iter.Seq[list], s, _ list, i int) string {
		return all(slices.Collect(f(s, i)))
	}),
	"Backward": of(SlicesBackward, slices.Backward[list], func(f func(list) iter.Seq2[int, float64], s, _ list, _ int) string {
		return pulled(iter.Pull2(f(s)))
	}),
	"Pull2": of(IterPull2, iter.Pull2[int, float64], func(f func(iter.Seq2[int, float64]) (func() (int, float64, bool), func()), s, _ list, _ int) string {
		return pulled(f(slices.All(s)))
	}),
	"maps.Equal": binary(
		func(a, b list) bool { return MapsEqual(MapsClone(table(a)), table(b)) },
		func(a, b list) bool { return maps.Equal(table(a), table(b)) }),
}

func TestAgainstTheStandardLibrary(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	random := func() (s list) {
		for range r.IntN(1 << r.IntN(7)) {
			s = append(s, []float64{0, 0.5, 1, 1.5, 2, 2.25, 3, 5, 8, math.NaN()}[r.IntN(10)])
		}
		return s
	}
	outcome := func(call func(s, other list, i int) string, s, other list, i int) (text string) {
		defer func() {
			if recover() != nil {
				text = "panic"
			}
		}()
		s = slices.Clip(slices.Clone(s))
		return call(s, other, i) + all(s)
	}
	for range 300 {
		s, other, i := random(), random(), r.IntN(6)
		for name, p := range pairs {
			if got, want := outcome(p[0], s, other, i), outcome(p[1], s, other, i); got != want {
				t.Fatalf("%s of %v, %v, %d: got %s, want %s", name, s, other, i, got, want)
			}
		}
	}
}
