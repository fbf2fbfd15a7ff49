package poly

import (
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"strconv"
)

// From returns value as a polynomial. It may be a Go number of any type, a *big.Int or *big.Rat,
// a [Number], a [Poly], or text for [Parse]. Floating-point numbers are read as [Complex] reads them.
func From(value any) (Poly, error) {
	switch v := value.(type) {
	case Poly:
		return v, nil
	case Number:
		return Const(v), nil
	case string:
		return Parse(v)
	case *big.Rat:
		return Const(Rat(v, nil)), nil
	case *big.Int:
		if v != nil {
			return Const(Rat(new(big.Rat).SetInt(v), nil)), nil
		}
	}
	var z complex128
	switch v := reflect.ValueOf(value); {
	case v.CanInt():
		return Const(Int(v.Int())), nil
	case v.CanUint():
		return Const(Rat(new(big.Rat).SetUint64(v.Uint()), nil)), nil
	case v.CanFloat():
		z = complex(widen(v.Float(), v.Type().Bits()), 0)
	case v.CanComplex():
		bits := v.Type().Bits() / 2
		z = complex(widen(real(v.Complex()), bits), widen(imag(v.Complex()), bits))
	default:
		return Poly{}, fmt.Errorf("a value of type %T is neither a number nor a polynomial", value)
	}
	c, err := Complex(z)
	return Const(c), err
}

// widen returns the float64 that is written as f is in its own precision.
func widen(f float64, bits int) float64 {
	if bits == 32 {
		f, _ = strconv.ParseFloat(strconv.FormatFloat(f, 'g', -1, bits), 64)
	}
	return f
}

// Matrix returns a matrix of exact numbers. It takes a slice of rows, such as a [][]int, [][]float64
// or [][]complex128, whose entries are constants that [From] accepts; a single row; or a real or
// complex gonum matrix.
func Matrix(matrix any) ([][]Number, error) {
	entries, err := polynomialMatrix(matrix)
	if err != nil {
		return nil, err
	}
	numbers := make([][]Number, len(entries))
	for i, row := range entries {
		numbers[i] = make([]Number, len(row))
		for j, p := range row {
			if p.Degree() > 0 {
				return nil, fmt.Errorf("row %d, column %d: %v is not a number", i+1, j+1, p)
			}
			numbers[i][j] = p.Constant()
		}
	}
	return numbers, nil
}

func polynomialMatrix(matrix any) ([][]Poly, error) {
	rows, err := untypedRows(matrix)
	if err != nil {
		return nil, err
	}
	entries := make([][]Poly, len(rows))
	for i, row := range rows {
		if len(row) != len(rows[0]) {
			return nil, fmt.Errorf("row %d has length %d, but row 1 has length %d", i+1, len(row), len(rows[0]))
		}
		entries[i] = make([]Poly, len(row))
		for j, value := range row {
			if entries[i][j], err = From(value); err != nil {
				return nil, fmt.Errorf("row %d, column %d: %w", i+1, j+1, err)
			}
		}
	}
	return entries, nil
}

// A grid is the part of gonum's mat.Matrix or mat.CMatrix that gives its entries.
type grid[T any] interface {
	Dims() (rows, columns int)
	At(i, j int) T
}

func untypedRows(matrix any) ([][]any, error) {
	v := reflect.ValueOf(matrix)
	if !v.IsValid() || v.Kind() == reflect.Pointer && v.IsNil() {
		return nil, errors.New("the matrix is nil")
	}
	switch m := matrix.(type) {
	case grid[float64]:
		return gridRows(m), nil
	case grid[complex128]:
		return gridRows(m), nil
	}
	list, ok := elements(matrix)
	if !ok {
		return nil, fmt.Errorf("a value of type %T is not a matrix: give a slice of rows, or a pointer to a gonum matrix", matrix)
	}
	rows := make([][]any, len(list))
	for i := range list {
		if rows[i], ok = elements(list[i]); !ok {
			return [][]any{list}, nil
		}
	}
	return rows, nil
}

func gridRows[T any](m grid[T]) [][]any {
	height, width := m.Dims()
	rows := make([][]any, height)
	for i := range rows {
		for j := range width {
			rows[i] = append(rows[i], m.At(i, j))
		}
	}
	return rows
}

func elements(slice any) (list []any, ok bool) {
	v := reflect.ValueOf(slice)
	if v.Kind() != reflect.Slice && v.Kind() != reflect.Array {
		return nil, false
	}
	for i := range v.Len() {
		list = append(list, v.Index(i).Interface())
	}
	return list, true
}
