package sagbi_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/gosagbi/gosagbi/sagbi"
	"github.com/gosagbi/gosagbi/sagbi/families"
	"github.com/gosagbi/gosagbi/sagbi/poly"
)

func made[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func ExampleFromBasis() {
	basis, _ := poly.ParseList("x, y, x^2 + y^2, 1")
	sys, _ := sagbi.FromBasis(basis, [][]float64{{3, -7, 0.1, 5}, {1, 9, -4, 2}})
	fmt.Println(sys.Equations()[0])
	// Output: 0.1*x^2 + 0.1*y^2 + 3*x - 7*y + 5
}

func ExampleSystem_Degeneration() {
	sys, _ := sagbi.Parse("basis x, y, x^2 + y^2\nrow 1, 2, 3")
	family, _ := sys.Degeneration(-2, -1)
	fmt.Print(family)
	// Output:
	// variables x, y, t
	// basis x, y, t^2*y^2 + x^2
	// row 1, 2, 3
}

func TestConstructorsAgree(t *testing.T) {
	const want = "variables x, y\nbasis x, x*y + 1, y\nrow 1, 0, 2i\nrow 0, 0.1, -3\n"
	basis := made(poly.ParseList("x, x*y + 1, y"))
	first, second := made(sagbi.FromBasis(basis, []complex128{1, 0, 2i})), made(sagbi.FromBasis(basis, []string{"0", "1/10", "-3"}))
	for i, sys := range []*sagbi.System{
		made(sagbi.FromBasis(basis, mat.NewCDense(2, 3, []complex128{1, 0, 2i, 0, 0.1, -3}))),
		made(sagbi.FromLinearForms(made(poly.ParseList("p1 + 2i*p3, p2/10 - 3p3")), poly.Vars("p", 3), basis)),
		made(sagbi.FromBlocks(sagbi.Block{Basis: basis, Rows: append(first.Blocks()[0].Rows, second.Blocks()[0].Rows...)})),
	} {
		if sys.String() != want {
			t.Errorf("constructor %d gave\n%v", i, sys)
		}
	}
	joined := made(sagbi.Join(first, made(second.WithWeight(4, 5))))
	if got := fmt.Sprint(len(joined.Blocks()), joined.Weight(), joined.Equations()); got != "2 [4 5] [x + 2i*y 0.1*x*y - 3*y + 0.1]" {
		t.Errorf("Join gave %s", got)
	}
}

func TestDerivedSystems(t *testing.T) {
	sys := made(sagbi.Parse("variables x, t\nweight -2, -1\nbasis x + t, t^2\nrow 1, 2"))
	for want, got := range map[string]*sagbi.System{
		"variables t, x\nweight -1, -2\nbasis t + x, t^2\nrow 1, 2\n": made(sys.WithVariables("t", "x")),
		"variables x, t\nbasis t + x, t^2\nrow 1, 2\n":                made(sys.WithWeight()),
		"variables x\nweight -2\nbasis x + 0.1, 0.01\nrow 1, 2\n":     made(sys.Substitute("t", 0.1)),
		"variables x, s\nbasis 2*s + x, 4*s^2\nrow 1, 2\n":            made(sys.Substitute("t", "2s")),
		"variables x, t, t1\nbasis t*t1 + x, t^2\nrow 1, 2\n":         made(sys.Degeneration()),
		"variables x\n3*x = 0\n":                                      made(made(sagbi.Parse("x*y + x")).Substitute("y", 2)),
	} {
		if got.String() != want {
			t.Errorf("got\n%vwant\n%s", got, want)
		}
	}
}

func TestDegenerationJoinsTheSystemToItsLeadingTerms(t *testing.T) {
	sys := made(families.Grassmannian(3, 6, 1))
	family := made(sys.Degeneration())
	if !slices.EqualFunc(made(family.Substitute("t", 1)).Equations(), sys.Equations(), poly.Poly.Equal) {
		t.Error("t = 1 does not give the system")
	}
	if got := made(family.Substitute("t", 0)).Blocks()[0].Basis[19].String(); got != "x1_1*x2_2*x3_3" {
		t.Errorf("at t = 0 the largest minor is %s, not its diagonal", got)
	}
}

func TestSystemSharesNothing(t *testing.T) {
	block := sagbi.Block{Basis: poly.Vars("x", 2), Rows: [][]poly.Number{{poly.Int(1), poly.Int(2)}}}
	weight := []int{1, 2}
	sys := made(made(sagbi.FromBlocks(block)).WithWeight(weight...))
	before := sys.String()
	block.Basis[0], block.Rows[0][0], weight[0] = poly.Poly{}, poly.Number{}, 7
	sys.Blocks()[0].Rows[0][1], sys.Variables()[0], sys.Weight()[1] = poly.Number{}, "y", 7
	if sys.String() != before {
		t.Errorf("the system became\n%v", sys)
	}
}

func TestConstructorErrors(t *testing.T) {
	failure := func(_ *sagbi.System, err error) error { return err }
	x, sys := poly.Vars("x", 2), made(sagbi.Parse("x + y"))
	for want, err := range map[string]error{
		"no equations":              failure(sagbi.FromEquations()),
		"no variables":              failure(sagbi.FromEquations(poly.Const(poly.Int(1)))),
		"spell the variable":        failure(sagbi.FromEquations(poly.Var("x[1]"))),
		"not a variable's name":     failure(sagbi.FromEquations(poly.Var("<b>"))),
		"block 1 is empty":          failure(sagbi.FromBasis(nil, []int{1})),
		"block 1 has no equations":  failure(sagbi.FromBasis(x, sagbi.RandomReal(-1, 2, 1))),
		"has 3 coefficients":        failure(sagbi.FromBasis(x, []int{1, 2, 3})),
		"column 2: (NaN":            failure(sagbi.FromBasis(x, []float64{1, math.NaN()})),
		"it has the term 5":         failure(sagbi.FromLinearForms([]poly.Poly{poly.MustParse("x1 + 5")}, x, x)),
		"coordinate 2":              failure(sagbi.FromLinearForms(x, []poly.Poly{x[0], x[0]}, x)),
		"system 2 is nil":           failure(sagbi.Join(sys, nil)),
		"3 numbers":                 failure(sys.WithWeight(1, 2, 3)),
		"y occurs in the system":    failure(sys.WithVariables("x")),
		"twice":                     failure(sys.WithVariables("x", "y", "x")),
		"not among the variables":   failure(sys.Substitute("z", 1)),
		"the system has no weight":  failure(sys.Degeneration()),
		"1 number, but the system ": failure(sys.Degeneration(1)),
	} {
		var fault *sagbi.InputError
		if !errors.As(err, &fault) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestSystemLaTeX(t *testing.T) {
	const want = `\begin{aligned} 3\,x - 7\left(x^{2} + y^{2}\right) + 5 &= 0 \\  - x + \left(x^{2} + y^{2}\right) &= 0 \end{aligned}`
	if got := made(sagbi.Parse("basis x, x^2+y^2, 1\nrow 3, -7, 5\nrow -1, 1, 0")).LaTeX(); got != want {
		t.Errorf("got %s", got)
	}
	if got := made(sagbi.Parse("(x + 1)^30")).LaTeX(); !strings.Contains(got, `\\ {}`) || !strings.Contains(got, "+ 1 &= 0") {
		t.Errorf("a long equation is not wrapped: %s", got)
	}
	large := made(families.Grassmannian(4, 9, 1))
	for caption, sys := range map[string]*sagbi.System{
		"20 equations in 20 variables; coefficients shown to 4 digits": large,
		"20 equations in 20 variables":                                 made(sagbi.FromEquations(large.Equations()...)),
		"50 equations in 50 variables, in 25 blocks":                   made(families.Resonators(5, 5, 1)),
	} {
		if got := sys.LaTeX(); len(got) > 5000 || !strings.Contains(got, caption) {
			t.Errorf("%s are typeset in %d bytes: %s", caption, len(got), got)
		}
	}
}
