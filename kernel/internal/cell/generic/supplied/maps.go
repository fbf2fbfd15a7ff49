package supplied

import (
	"iter"
	"maps"
)

// MapsAll is maps.All.
func MapsAll[M ~map[K]V, K comparable, V any](m M) iter.Seq2[K, V] {
	return func(yield func(K, V) bool) {
		for key, value := range m {
			if !yield(key, value) {
				break
			}
		}
	}
}

// MapsKeys is maps.Keys.
func MapsKeys[M ~map[K]V, K comparable, V any](m M) iter.Seq[K] {
	return func(yield func(K) bool) { maps.All(m)(func(key K, _ V) bool { return yield(key) }) }
}

// MapsValues is maps.Values.
func MapsValues[M ~map[K]V, K comparable, V any](m M) iter.Seq[V] {
	return func(yield func(V) bool) { maps.All(m)(func(_ K, value V) bool { return yield(value) }) }
}

// MapsInsert is maps.Insert.
func MapsInsert[M ~map[K]V, K comparable, V any](m M, entries iter.Seq2[K, V]) {
	for key, value := range entries {
		m[key] = value
	}
}

// MapsCollect is maps.Collect.
func MapsCollect[K comparable, V any](entries iter.Seq2[K, V]) map[K]V {
	collected := map[K]V{}
	maps.Insert(collected, entries)
	return collected
}

// MapsCopy is maps.Copy.
func MapsCopy[M1 ~map[K]V, M2 ~map[K]V, K comparable, V any](to M1, from M2) {
	maps.Insert(to, maps.All(from))
}

// MapsClone is maps.Clone.
func MapsClone[M ~map[K]V, K comparable, V any](m M) M {
	if m == nil {
		return nil
	}
	return maps.Collect(maps.All(m))
}

// MapsDeleteFunc is maps.DeleteFunc.
func MapsDeleteFunc[M ~map[K]V, K comparable, V any](m M, unwanted func(K, V) bool) {
	for key, value := range m {
		if unwanted(key, value) {
			delete(m, key)
		}
	}
}

// MapsEqual is maps.Equal.
func MapsEqual[M1, M2 ~map[K]V, K, V comparable](a M1, b M2) bool {
	return maps.EqualFunc(a, b, func(x, y V) bool { return x == y })
}

// MapsEqualFunc is maps.EqualFunc.
func MapsEqualFunc[M1 ~map[K]V1, M2 ~map[K]V2, K comparable, V1, V2 any](a M1, b M2, equal func(V1, V2) bool) bool {
	if len(a) != len(b) {
		return false
	}
	for key, x := range a {
		if y, found := b[key]; !found || !equal(x, y) {
			return false
		}
	}
	return true
}
