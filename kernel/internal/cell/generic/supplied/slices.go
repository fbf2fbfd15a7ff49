package supplied

import (
	"cmp"
	"slices"
)

// SlicesClip is slices.Clip.
func SlicesClip[S ~[]E, E any](s S) S { return s[:len(s):len(s)] }

// SlicesClone is slices.Clone.
func SlicesClone[S ~[]E, E any](s S) S {
	if s == nil {
		return nil
	}
	return append(S{}, s...)
}

// SlicesCompact is slices.Compact.
func SlicesCompact[S ~[]E, E comparable](s S) S {
	return slices.CompactFunc(s, func(a, b E) bool { return a == b })
}

// SlicesCompactFunc is slices.CompactFunc.
func SlicesCompactFunc[S ~[]E, E any](s S, equal func(E, E) bool) S {
	if len(s) == 0 {
		return s
	}
	kept, previous := s[:1], s[0]
	for _, e := range s[1:] {
		if !equal(e, previous) {
			kept = append(kept, e)
		}
		previous = e
	}
	clear(s[len(kept):])
	return kept
}

// SlicesCompare is slices.Compare.
func SlicesCompare[S ~[]E, E cmp.Ordered](a, b S) int {
	return slices.CompareFunc(a, b, cmp.Compare[E])
}

// SlicesCompareFunc is slices.CompareFunc.
func SlicesCompareFunc[S1 ~[]E1, S2 ~[]E2, E1, E2 any](a S1, b S2, compare func(E1, E2) int) int {
	for i := range min(len(a), len(b)) {
		if order := compare(a[i], b[i]); order != 0 {
			return order
		}
	}
	return cmp.Compare(len(a), len(b))
}

// SlicesConcat is slices.Concat.
func SlicesConcat[S ~[]E, E any](parts ...S) S {
	total := 0
	for _, part := range parts {
		total += len(part)
	}
	whole := slices.Grow[S](nil, total)
	for _, part := range parts {
		whole = append(whole, part...)
	}
	return whole
}

// SlicesContains is slices.Contains.
func SlicesContains[S ~[]E, E comparable](s S, wanted E) bool { return slices.Index(s, wanted) != -1 }

// SlicesContainsFunc is slices.ContainsFunc.
func SlicesContainsFunc[S ~[]E, E any](s S, test func(E) bool) bool {
	return slices.IndexFunc(s, test) != -1
}

// SlicesDelete is slices.Delete.
func SlicesDelete[S ~[]E, E any](s S, from, to int) S { return slices.Replace(s, from, to) }

// SlicesDeleteFunc is slices.DeleteFunc.
func SlicesDeleteFunc[S ~[]E, E any](s S, unwanted func(E) bool) S {
	kept := s[:0]
	for _, e := range s {
		if !unwanted(e) {
			kept = append(kept, e)
		}
	}
	clear(s[len(kept):])
	return kept
}

// SlicesEqual is slices.Equal.
func SlicesEqual[S ~[]E, E comparable](a, b S) bool {
	same := len(a) == len(b)
	for i := 0; same && i < len(a); i++ {
		same = a[i] == b[i]
	}
	return same
}

// SlicesEqualFunc is slices.EqualFunc.
func SlicesEqualFunc[S1 ~[]E1, S2 ~[]E2, E1, E2 any](a S1, b S2, equal func(E1, E2) bool) bool {
	same := len(a) == len(b)
	for i := 0; same && i < len(a); i++ {
		same = equal(a[i], b[i])
	}
	return same
}

// SlicesGrow is slices.Grow.
func SlicesGrow[S ~[]E, E any](s S, room int) S {
	if room < 0 {
		panic("cannot be negative")
	}
	if missing := len(s) + room - cap(s); missing > 0 {
		return append(s[:cap(s)], make(S, missing)...)[:len(s)]
	}
	return s
}

// SlicesIndex is slices.Index.
func SlicesIndex[S ~[]E, E comparable](s S, wanted E) int {
	for i, e := range s {
		if e == wanted {
			return i
		}
	}
	return -1
}

// SlicesIndexFunc is slices.IndexFunc.
func SlicesIndexFunc[S ~[]E, E any](s S, test func(E) bool) int {
	for i, e := range s {
		if test(e) {
			return i
		}
	}
	return -1
}

// SlicesInsert is slices.Insert.
func SlicesInsert[S ~[]E, E any](s S, at int, elements ...E) S {
	return slices.Replace(s, at, at, elements...)
}

// SlicesRepeat is slices.Repeat.
func SlicesRepeat[S ~[]E, E any](s S, count int) S {
	if count < 0 {
		panic("cannot be negative")
	}
	repeated := make(S, len(s)*count)
	for filled := copy(repeated, s); filled < len(repeated); {
		filled += copy(repeated[filled:], repeated[:filled])
	}
	return repeated
}

// SlicesReplace is slices.Replace.
func SlicesReplace[S ~[]E, E any](s S, from, to int, elements ...E) S {
	_ = s[from:to:len(s)]
	// The elements may be part of s, so the new tail is put together apart from it.
	result := append(s[:from], slices.Concat(elements, s[to:])...)
	if len(result) < len(s) {
		clear(s[len(result):])
	}
	return result
}

// SlicesReverse is slices.Reverse.
func SlicesReverse[S ~[]E, E any](s S) {
	for i := range len(s) / 2 {
		mirror := len(s) - 1 - i
		s[i], s[mirror] = s[mirror], s[i]
	}
}
