package sagbi_test

import (
	"context"
	"errors"
	"fmt"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/gosagbi/gosagbi/sagbi"
	"github.com/gosagbi/gosagbi/sagbi/families"
	"github.com/gosagbi/gosagbi/sagbi/poly"
)

func parsedBases(t *testing.T, texts ...string) *sagbi.Bases {
	t.Helper()
	bases, err := sagbi.ParseBases(texts...)
	if err != nil {
		t.Fatal(err)
	}
	return bases
}

// tableRow is a system of the paper's tables.
type tableRow struct {
	family string
	a, b   int
}

func (r tableRow) String() string { return fmt.Sprintf("%s_%d_%d", r.family, r.a, r.b) }

func (r tableRow) system(t testing.TB) *sagbi.System {
	t.Helper()
	sys, err := map[string]func(a, b, seed int) (*sagbi.System, error){
		"grassmannian": families.Grassmannian, "cc": families.CoupledCluster, "resonators": families.Resonators,
	}[r.family](r.a, r.b, 1)
	if err != nil {
		t.Fatal(err)
	}
	return sys
}

var largestRows = []tableRow{{"grassmannian", 4, 8}, {"cc", 3, 8}, {"resonators", 1, 5}, {"resonators", 2, 3}}

// shuffledBases returns the system's bases with variables and elements in a random order.
func shuffledBases(t testing.TB, sys *sagbi.System, seed uint64) *sagbi.Bases {
	t.Helper()
	rng := rand.New(rand.NewPCG(seed, 1))
	elements, variables := sys.Bases().Elements(), sys.Variables()
	for _, basis := range elements {
		rng.Shuffle(len(basis), func(i, j int) { basis[i], basis[j] = basis[j], basis[i] })
	}
	rng.Shuffle(len(variables), func(i, j int) { variables[i], variables[j] = variables[j], variables[i] })
	bases, err := sagbi.NewBases(elements...)
	if err == nil {
		bases, err = bases.WithVariables(variables...)
	}
	if err != nil {
		t.Fatal(err)
	}
	return bases
}

func TestDetectionOnTheTables(t *testing.T) {
	rows := []tableRow{{"grassmannian", 2, 9}, {"grassmannian", 3, 7}, {"cc", 3, 7}, {"resonators", 2, 2}}
	for _, row := range append(rows, largestRows...) {
		bases := shuffledBases(t, row.system(t), 1)
		found, err := sagbi.DetectWeight(t.Context(), bases)
		if err != nil || found.Outcome != sagbi.Found || found.MonomialDegree != (sagbi.Degree{Value: 1}) {
			t.Errorf("%v: %v, error %v", row, found, err)
		}
		if degree, err := sagbi.MapDegree(t.Context(), bases); err != nil || degree != (sagbi.Degree{Value: 1}) {
			t.Errorf("%v: degree %v, error %v", row, degree, err)
		}
	}
}

// checkWorking replays a subduction with the arithmetic of package poly.
func checkWorking(t *testing.T, s *sagbi.Subduction) {
	t.Helper()
	values := map[string]poly.Poly{}
	for _, e := range s.Elements {
		values[e.Name] = e.Poly
	}
	if !s.Relation.IsZero() && !s.Relation.SubstituteAll(values).Equal(s.Start) {
		t.Errorf("%v is not %v", s.Relation, s.Start)
	}
	rest := s.Start
	for _, step := range s.Steps {
		if rest = rest.Sub(step.Subtracted.SubstituteAll(values)); !rest.Equal(step.Rest) {
			t.Errorf("subtracting %v leaves %v, not %v", step.Subtracted, rest, step.Rest)
		}
	}
	if !rest.Equal(s.Remainder) {
		t.Errorf("the remainder is %v, not %v", rest, s.Remainder)
	}
}

func TestCriterionShowsItsWorking(t *testing.T) {
	semimixed := parsedBases(t, "x, y, x^2+y^2, 1", "y, z, x^2+y^2, x^3+z^3")
	for _, c := range []struct {
		bases     sagbi.Parameterization
		weight    []int
		outcome   sagbi.Outcome
		relations int
	}{
		{tableRow{"grassmannian", 3, 6}.system(t), nil, sagbi.Holds, 35},
		{semimixed, []int{-2, -1, -3}, sagbi.Holds, 5},
		{parsedBases(t, "x^2+1, y^2+1, x*y+z^2, 1"), []int{-2, -2, -3}, sagbi.Holds, 0},
		{parsedBases(t, "x^2+1, y^2+1, x*y+z^2, 1"), []int{-3, -3, -1}, sagbi.Fails, 1},
		{parsedBases(t, "1, 2*b1+i*b2, b1*b2/3, b1*b2^2, 0, b1*b2"), []int{0, 0}, sagbi.Fails, 1},
	} {
		criterion, err := sagbi.CheckSAGBI(t.Context(), c.bases, c.weight...)
		if err != nil {
			t.Fatal(err)
		}
		if criterion.Outcome != c.outcome || len(criterion.Subductions) != c.relations || !criterion.Generating {
			t.Errorf("%v: %d relations in\n%v", c.bases.Bases(), len(criterion.Subductions), criterion)
		}
		if (criterion.Witness != nil && !criterion.Witness.Remainder.IsZero()) != (c.outcome == sagbi.Fails) {
			t.Errorf("%v: the witness is %v", c.bases.Bases(), criterion.Witness)
		}
		if strings.Count(criterion.Markdown(), "$")%2 != 0 || strings.Contains(criterion.String(), "$") {
			t.Errorf("formulas are not fenced properly:\n%s", criterion.Markdown())
		}
		for _, s := range criterion.Subductions {
			checkWorking(t, s)
		}
	}
}

func TestSubduceRespectsTheDegree(t *testing.T) {
	bases, err := parsedBases(t, "1, x+y, x*y").WithWeight(-2, -1)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		f         string
		degree    int
		remainder string
	}{{"x^3+y^3", 3, "0"}, {"x^3+y^3", 2, "x^3+y^3"}, {"x^2", 2, "-y^2"}, {"7", 0, "0"}, {"0", 1, "0"}, {"x", 0, "x"}} {
		s, err := sagbi.Subduce(t.Context(), bases, c.f, c.degree)
		if err != nil || !s.Remainder.Equal(poly.MustParse(c.remainder)) {
			t.Fatalf("%s in degree %d: %v, error %v", c.f, c.degree, s, err)
		}
		checkWorking(t, s)
	}
}

func TestCompletion(t *testing.T) {
	for _, c := range []struct {
		basis   string
		weight  []int
		outcome sagbi.Outcome
		added   string
	}{
		{"1, x+y, x*y, x*y^2", []int{-2, -1}, sagbi.Fails, "[x*y^3 [2] x*y^4 [3] x*y^5 [4]]"},
		{"1, x, x^3+y", []int{-1, 0}, sagbi.Holds, "[y [3]]"},
		{"1, x, x^5+y", []int{-1, 0}, sagbi.Fails, "[]"},
		{"1, x+y, x*y", []int{-2, -1}, sagbi.Holds, "[]"},
	} {
		completion, err := sagbi.CompleteSAGBI(t.Context(), parsedBases(t, c.basis), 4, c.weight...)
		if err != nil {
			t.Fatal(err)
		}
		var added []any
		for _, e := range completion.Added {
			added = append(added, e.Poly, e.Degree)
		}
		if completion.Outcome != c.outcome || fmt.Sprint(added) != c.added {
			t.Errorf("%s: %v", c.basis, completion)
		}
	}
}

// Every order of the columns makes the 2×2 minors of a 2×n matrix SAGBI.
func TestWeightClassesOfMinors(t *testing.T) {
	for n, want := range map[int]int{4: 2, 5: 6, 6: 24} {
		classes, err := sagbi.WeightClasses(t.Context(), tableRow{"grassmannian", 2, n}.system(t))
		if err != nil || !classes.Complete || len(classes.Classes) != want {
			t.Errorf("Gr(2,%d): %v, error %v", n, classes, err)
		}
	}
}

func TestDegreesOfThePaper(t *testing.T) {
	for _, c := range []struct {
		bases                      []string
		weight                     []int
		whole, monomial, dimension int
	}{
		{[]string{"x^2+1, y^2+1, x*y+z^2, 1"}, []int{-2, -2, -3}, 8, 8, 0},
		{[]string{"x, y, x^2+y^2, 1", "y, z, x^2+y^2, x^3+z^3"}, []int{-2, -1, -3}, 1, 1, 0},
		{[]string{"x(x^2+y^2-2x), x(5-4y), y(x^2+y^2-2x), y(5-4y)"}, []int{-2, -1}, 2, 1, 0},
		{[]string{"x^3, y^3, x^6*y^3+x*z^2+y^3"}, []int{-3, -3, -8}, 3, 18, 1},
	} {
		bases := parsedBases(t, c.bases...)
		whole, err1 := sagbi.MapDegree(t.Context(), bases)
		monomial, err2 := sagbi.MonomialDegree(bases, c.weight...)
		if whole != (sagbi.Degree{Value: c.whole, FibreDimension: c.dimension}) ||
			monomial != (sagbi.Degree{Value: c.monomial, FibreDimension: c.dimension}) {
			t.Errorf("%v: degrees %v and %v, errors %v and %v", c.bases, whole, monomial, err1, err2)
		}
	}
}

func TestBaseLocus(t *testing.T) {
	for _, c := range []struct {
		bases  []string
		points [][]complex128
		more   bool
	}{
		{[]string{"x(x^2+y^2-2x), x(5-4y), y(x^2+y^2-2x), y(5-4y)"}, [][]complex128{{0, 0}, {1 + 0.75i, 1.25}, {1 - 0.75i, 1.25}}, false},
		{[]string{"x+1, x, y"}, nil, false},
		{[]string{"1, x, y", "x-1, y-2", "x-3, y"}, [][]complex128{{1, 2}, {3, 0}}, false},
		{[]string{"x, x*y", "x*(x-1), y-2"}, [][]complex128{{1, 2}}, true}, // (0, 2) lies on the first basis's line.
		{[]string{"x*y, z"}, nil, true},
	} {
		locus, err := sagbi.BaseLocus(t.Context(), parsedBases(t, c.bases...))
		if err != nil {
			t.Fatal(err)
		}
		if !locus.Complete || len(locus.Solutions) != len(c.points) || locus.PositiveDimensional != c.more {
			t.Errorf("%v:\n%v", c.bases, locus)
		}
		for _, want := range c.points {
			if !slices.ContainsFunc(locus.Solutions, func(s sagbi.Solution) bool {
				return s.Origin == sagbi.FromBaseLocus && cmplx.Abs(s.X[0]-want[0])+cmplx.Abs(s.X[1]-want[1]) < 1e-8
			}) {
				t.Errorf("%v: %v is missing from\n%v", c.bases, want, locus)
			}
		}
	}
}

func TestQuestionsAboutBadBases(t *testing.T) {
	ctx, bases := t.Context(), parsedBases(t, "1, x+y, x*y")
	weighted, _ := bases.WithWeight(-2, -1)
	failure := func(_ any, err error) error { return err }
	for want, err := range map[string]error{
		"there is no basis":         failure(sagbi.ParseBases()),
		"basis 2":                   failure(sagbi.ParseBases("x", "x +* y")),
		"block 1 is empty":          failure(sagbi.NewBases(nil)),
		"there are no bases":        failure(sagbi.DetectWeight(ctx, (*sagbi.System)(nil))),
		"they are nil or empty":     failure(sagbi.MapDegree(ctx, nil)),
		"a weight is needed":        failure(sagbi.CheckSAGBI(ctx, bases)),
		"2 variables":               failure(sagbi.MonomialDegree(bases, 1, 2, 3)),
		"comes before the weight":   failure(sagbi.CompleteSAGBI(ctx, weighted, -2)),
		"the variable z":            failure(sagbi.Subduce(ctx, weighted, "z", 1)),
		"one degree for each block": failure(sagbi.Subduce(ctx, weighted, "x")),
		"between 0 and":             failure(sagbi.Subduce(ctx, weighted, "x", -1)),
		"basis 2 is zero":           failure(sagbi.MapDegree(ctx, parsedBases(t, "1, x", "0, x-x"))),
	} {
		if _, ok := errors.AsType[*sagbi.InputError](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("got the error %v, want one with %q", err, want)
		}
	}
}

func TestSearchReportsProgressAndCanBeInterrupted(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	ctx = sagbi.WithProgress(ctx, func(p sagbi.Progress) {
		if p.Done > 0 {
			cancel()
		}
	})
	classes, err := sagbi.WeightClasses(ctx, tableRow{"grassmannian", 2, 9}.system(t))
	if !errors.Is(err, context.Canceled) || classes.Complete || len(classes.Classes) == 0 {
		t.Errorf("%v, error %v", classes, err)
	}
}

func BenchmarkDetectWeight(b *testing.B) {
	for _, row := range append([]tableRow{{"grassmannian", 3, 7}, {"cc", 3, 7}}, largestRows...) {
		b.Run(row.String(), func(b *testing.B) {
			sys := row.system(b)
			for b.Loop() {
				if found, err := sagbi.DetectWeight(b.Context(), sys); err != nil || found.Outcome != sagbi.Found {
					b.Fatal(found, err)
				}
			}
		})
	}
}
