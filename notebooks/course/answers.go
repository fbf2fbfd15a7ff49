package course

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"

	"github.com/gosagbi/gosagbi/sagbi"
	"github.com/gosagbi/gosagbi/sagbi/poly"
)

// read returns the answer as a T. The form describes a T to someone who knows no Go.
func read[T any](answer any, form string) (T, error) {
	value, ok := answer.(T)
	if !ok {
		return value, mistakef("The answer should be %s.", form)
	}
	return value, nil
}

func readNumber(answer any) (float64, error) {
	switch v := reflect.ValueOf(answer); {
	case v.CanInt():
		return float64(v.Int()), nil
	case v.CanFloat() && !math.IsNaN(v.Float()):
		return v.Float(), nil
	}
	return 0, mistake("The answer should be a real number, without quotes.")
}

// readPolys reads count polynomials in the given variables.
func readPolys(answer any, count int, variables ...string) ([]poly.Poly, error) {
	if p, ok := answer.(poly.Poly); ok {
		answer = p.String()
	}
	text, err := read[string](answer, "text in double quotes")
	if err != nil {
		return nil, err
	}
	parts := strings.Split(text, ",")
	if len(parts) != count {
		return nil, mistakef("Commas separate polynomials. There should be %d, not %d.", count, len(parts))
	}
	parser, polys := poly.NewParser(variables), make([]poly.Poly, count)
	for i, part := range parts {
		if polys[i], err = parser.Parse(part); err != nil {
			return nil, mistakef("%q cannot be read: %v.", strings.TrimSpace(part), err)
		}
	}
	return polys, nil
}

func readWeight(answer any, variables ...string) ([]int, error) {
	weight, err := read[[]int](answer, "a list of whole numbers, written []int{…}")
	if err == nil && len(weight) != len(variables) {
		err = mistakef("A weight has one entry for each of %s.", strings.Join(variables, ", "))
	}
	return weight, err
}

// A slip is a likely wrong count, with its cause.
type slip struct {
	count float64
	cause string
}

func compareCount(answer any, truth int, slips ...slip) error {
	count, err := readNumber(answer)
	if err != nil || count == float64(truth) {
		return err
	}
	if i := slices.IndexFunc(slips, func(s slip) bool { return s.count == count }); i >= 0 {
		return mistake(slips[i].cause)
	}
	return mistakef("It is not %v.", count)
}

// blame turns the solver's refusal of what a student wrote into a mistake.
func blame(err error) error {
	var refusal *sagbi.InputError
	if errors.As(err, &refusal) {
		return mistakef("The solver cannot use this: %s.", refusal.Message)
	}
	return err
}

// polys reads one of this package's own lists.
func polys(list string) []poly.Poly {
	var parsed []poly.Poly
	for text := range strings.SplitSeq(list, ",") {
		parsed = append(parsed, poly.MustParse(text))
	}
	return parsed
}

// support returns the exponents of all terms.
func support(variables []string, polys ...poly.Poly) [][]int {
	var points [][]int
	for _, p := range polys {
		for _, term := range p.Terms(variables) {
			points = append(points, term.Exponents)
		}
	}
	return points
}

// solve returns all isolated solutions. No verdict may rest on a list that could be short.
func solve(ctx context.Context, equations ...poly.Poly) (*sagbi.Result, error) {
	sys, err := sagbi.FromEquations(equations...)
	if err != nil {
		return nil, err
	}
	result, err := sagbi.Solve(ctx, sys)
	if err == nil && !result.Complete {
		return nil, errors.New(result.Why)
	}
	return result, err
}

// xy names the variables of most exercises.
var xy = []string{"x", "y"}
