// Package supplied is the source that package generic embeds. Nothing imports it.
package supplied

import (
	"errors"
	"math/rand/v2"
	"reflect"
	"sync"
)

type integer interface {
	~int | ~int8 | ~int16 | ~int32 | ~int64 | ~uint | ~uint8 | ~uint16 | ~uint32 | ~uint64 | ~uintptr
}

// RandN is rand.N.
func RandN[I integer](n I) I {
	if n <= 0 {
		panic("invalid argument to N")
	}
	return I(rand.Uint64N(uint64(n)))
}

// ErrorsAsType is errors.AsType.
func ErrorsAsType[E error](err error) (E, bool) {
	var found E
	ok := errors.As(err, &found)
	return found, ok
}

// ReflectTypeFor is reflect.TypeFor.
func ReflectTypeFor[T any]() reflect.Type { return reflect.TypeOf(new(T)).Elem() }

// ReflectTypeAssert is reflect.TypeAssert.
func ReflectTypeAssert[T any](v reflect.Value) (T, bool) {
	asserted, ok := v.Interface().(T)
	return asserted, ok
}

// SyncOnceValue is sync.OnceValue.
func SyncOnceValue[T any](compute func() T) func() T {
	var result T
	once := sync.OnceFunc(func() { result = compute() })
	return func() T {
		once()
		return result
	}
}

// SyncOnceValues is sync.OnceValues.
func SyncOnceValues[T1, T2 any](compute func() (T1, T2)) func() (T1, T2) {
	var second T2
	first := sync.OnceValue(func() (first T1) {
		first, second = compute()
		return first
	})
	return func() (T1, T2) {
		result := first()
		return result, second
	}
}
