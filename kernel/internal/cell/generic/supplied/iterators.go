package supplied

import (
	"cmp"
	"iter"
	"slices"
)

// SlicesAll is slices.All.
func SlicesAll[S ~[]E, E any](s S) iter.Seq2[int, E] {
	return func(yield func(int, E) bool) {
		for i := 0; i < len(s) && yield(i, s[i]); {
			i++
		}
	}
}

// SlicesBackward is slices.Backward.
func SlicesBackward[S ~[]E, E any](s S) iter.Seq2[int, E] {
	return func(yield func(int, E) bool) {
		for i := len(s) - 1; i >= 0 && yield(i, s[i]); {
			i--
		}
	}
}

// SlicesValues is slices.Values.
func SlicesValues[S ~[]E, E any](s S) iter.Seq[E] {
	return func(yield func(E) bool) {
		for i := 0; i < len(s) && yield(s[i]); {
			i++
		}
	}
}

// SlicesChunk is slices.Chunk.
func SlicesChunk[S ~[]E, E any](s S, size int) iter.Seq[S] {
	if size < 1 {
		panic("cannot be less than 1")
	}
	return func(yield func(S) bool) {
		for rest := s; len(rest) > 0; {
			n := min(size, len(rest))
			if !yield(rest[:n:n]) {
				return
			}
			rest = rest[n:]
		}
	}
}

// SlicesAppendSeq is slices.AppendSeq.
func SlicesAppendSeq[S ~[]E, E any](s S, more iter.Seq[E]) S {
	for e := range more {
		s = append(s, e)
	}
	return s
}

// SlicesCollect is slices.Collect.
func SlicesCollect[E any](seq iter.Seq[E]) []E { return slices.AppendSeq[[]E](nil, seq) }

// SlicesSorted is slices.Sorted.
func SlicesSorted[E cmp.Ordered](seq iter.Seq[E]) []E {
	all := slices.Collect(seq)
	slices.Sort(all)
	return all
}

// SlicesSortedFunc is slices.SortedFunc.
func SlicesSortedFunc[E any](seq iter.Seq[E], compare func(E, E) int) []E {
	all := slices.Collect(seq)
	slices.SortFunc(all, compare)
	return all
}

// SlicesSortedStableFunc is slices.SortedStableFunc.
func SlicesSortedStableFunc[E any](seq iter.Seq[E], compare func(E, E) int) []E {
	all := slices.Collect(seq)
	slices.SortStableFunc(all, compare)
	return all
}

// IterPull is iter.Pull.
// The sequence runs on a goroutine of its own, but only while next or stop waits for it.
func IterPull[V any](seq iter.Seq[V]) (next func() (V, bool), stop func()) {
	resume, values := make(chan bool), make(chan V)
	var failure any
	go func() {
		defer close(values)
		defer func() { failure = recover() }()
		if <-resume {
			for v := range seq {
				if values <- v; !<-resume {
					break
				}
			}
		}
	}()
	running := true
	step := func(more bool) (v V, ok bool) {
		if running {
			resume <- more
			if v, running = <-values; !running && failure != nil {
				panic(failure)
			}
		}
		return v, running
	}
	return func() (V, bool) { return step(true) }, func() { step(false) }
}

// IterPull2 is iter.Pull2.
func IterPull2[K, V any](seq iter.Seq2[K, V]) (next func() (K, V, bool), stop func()) {
	var value V
	nextKey, stop := iter.Pull(func(yield func(K) bool) {
		seq(func(k K, v V) bool {
			value = v
			return yield(k)
		})
	})
	return func() (k K, v V, ok bool) {
		if k, ok = nextKey(); ok {
			v = value
		}
		return k, v, ok
	}, stop
}
