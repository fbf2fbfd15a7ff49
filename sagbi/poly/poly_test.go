package poly

import (
	"math"
	"math/big"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
)

// randomRat favours the sizes at which the two-word form overflows.
func randomRat(r *rand.Rand) *big.Rat {
	integer := func() *big.Int {
		n := big.NewInt(r.Int64() >> []int{0, 1, 31, 32, 60}[r.IntN(5)])
		switch r.IntN(8) {
		case 0:
			n.Lsh(big.NewInt(1), 63).Sub(n, big.NewInt(r.Int64N(2)))
		case 1:
			n.Exp(big.NewInt(10), big.NewInt(r.Int64N(30)), nil)
		}
		return n
	}
	num, den := integer(), integer()
	if r.IntN(2) == 0 {
		num.Neg(num)
	}
	if den.Sign() == 0 || r.IntN(3) == 0 {
		den.SetInt64(1)
	}
	return new(big.Rat).SetFrac(num, den)
}

func randomPoly(r *rand.Rand) Poly {
	terms := make([]Term, r.IntN(5))
	for i := range terms {
		terms[i] = Term{Rat(randomRat(r), []*big.Rat{nil, randomRat(r)}[r.IntN(2)]), []int{r.IntN(3), r.IntN(3), r.IntN(3)}}
	}
	return FromTerms([]string{"x10", "λ", "x2"}, terms)
}

func TestNumberAgreesWithBigRat(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	mul := func(x, y *big.Rat) *big.Rat { return new(big.Rat).Mul(x, y) }
	for range 5000 {
		a, b, c, d := randomRat(r), randomRat(r), randomRat(r), randomRat(r)
		x, y := Rat(a, b), Rat(c, d)
		if got := x.Add(y); !got.Equal(Rat(new(big.Rat).Add(a, c), new(big.Rat).Add(b, d))) {
			t.Fatalf("(%v) + (%v) = %v", x, y, got)
		}
		if got := x.Mul(y); !got.Equal(Rat(new(big.Rat).Sub(mul(a, c), mul(b, d)), new(big.Rat).Add(mul(a, d), mul(b, c)))) {
			t.Fatalf("(%v) · (%v) = %v", x, y, got)
		}
		if !y.IsZero() && !x.Quo(y).Mul(y).Equal(x) || !x.Sub(y).Add(y).Equal(x) {
			t.Fatalf("Quo or Sub is wrong for %v and %v", x, y)
		}
		want, _ := a.Float64()
		if re, im := x.Parts(); re.Cmp(a) != 0 || im.Cmp(b) != 0 || real(x.Complex128()) != want {
			t.Fatalf("%v does not give back its parts", x)
		}
	}
	if got := Int(math.MinInt64).Neg().String(); got != "9223372036854775808" {
		t.Errorf("the least integer negates to %s", got)
	}
}

func TestComplexKeepsTheFloat(t *testing.T) {
	for _, z := range []complex128{0.1, 1e300 - 5e-324i, math.Pi, -1 << 60} {
		if c, err := Complex(z); err != nil || c.Complex128() != z {
			t.Errorf("Complex(%v) = %v, %v", z, c, err)
		}
	}
	if _, err := Complex(complex(1, math.NaN())); err == nil {
		t.Error("NaN was accepted")
	}
}

func TestRingLawsAndRoundTrip(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	for range 300 {
		p, q, s := randomPoly(r), randomPoly(r), randomPoly(r)
		for law, sides := range map[string][2]Poly{
			"distribution": {p.Mul(q.Sub(s)), q.Mul(p).Sub(s.Mul(p))},
			"power":        {p.Pow(3), p.Mul(p).Mul(p)},
			"Leibniz":      {p.Mul(q).Derivative("x2"), p.Derivative("x2").Mul(q).Add(p.Mul(q.Derivative("x2")))},
			"substitution": {p.Add(q).Mul(Var("λ")).Substitute("λ", s), Sum(p.Substitute("λ", s), q.Substitute("λ", s)).Mul(s)},
			"terms":        {p, FromTerms([]string{"λ", "y", "x2", "x10"}, p.Terms([]string{"λ", "y", "x2", "x10"}))},
			"text":         {p.Mul(q), MustParse("(" + p.String() + ")*(" + q.String() + ")")},
		} {
			if !sides[0].Equal(sides[1]) {
				t.Fatalf("%s fails: %v is not %v", law, sides[0], sides[1])
			}
		}
	}
}

func TestEvalAndVariables(t *testing.T) {
	p := MustParse("x10^5 - 2i*x2*y + 1/4")
	if got := p.Variables(); !slices.Equal(got, []string{"x2", "x10", "y"}) {
		t.Errorf("the variables are %v", got)
	}
	if got, err := p.Eval([]string{"y", "x2", "x10"}, []complex128{3, 1i, 2}); got != 38.25 || err != nil {
		t.Errorf("the value is %v, %v", got, err)
	}
	if _, err := p.Eval([]string{"y"}, []complex128{3}); err == nil {
		t.Error("a variable without a value was accepted")
	}
	swapped := MustParse("x^2*y").SubstituteAll(map[string]Poly{"x": Var("y"), "y": Var("x")})
	if swapped.String() != "x*y^2" {
		t.Errorf("the exchange gave %v", swapped)
	}
}

func TestLaTeX(t *testing.T) {
	for text, want := range map[string]string{
		"x1_2^2/2 - omega*λ + 3": `-\omega\,\lambda + \frac{1}{2}\,x_{1,2}^{2} + 3`,
		"(1-2i)*speed - i":       `\left(1-2\mathrm{i}\right)\,\mathit{speed} - \mathrm{i}`,
		"1.5e-12*x + 1e20":       `1.5\cdot 10^{-12}\,x + 10^{20}`,
		"2^100":                  `1.2676506\ldots\cdot 10^{30}`,
	} {
		if got := MustParse(text).LaTeX(); got != want {
			t.Errorf("%s is typeset as %s, want %s", text, got, want)
		}
	}
	if got := Var(`$\href{<b>}%`).LaTeX(); got != `\mathtt{??href\{?b?\}\%}` {
		t.Errorf("markup in a name is typeset as %s", got)
	}
	if got := MustParse("(x+y+z+1)^20").LaTeX(); len(got) > 2000 || !strings.Contains(got, "1738") {
		t.Errorf("1771 terms are typeset as %s", got)
	}
}

func TestWeights(t *testing.T) {
	p, names := MustParse("3x^2 + t*x + t^2 + 5"), []string{"x", "t"}
	show := func(value any, err error) string {
		if err != nil {
			return err.Error()
		}
		q, _ := From(value)
		return q.String()
	}
	for _, test := range [][2]string{
		{show(p.WeightedDegree(names, []int{-2, -1})), "-4"},
		{show(p.LeadingMonomial(names, []int{-2, -1})), "x^2"},
		{show(p.InitialForm(names, []int{-1, -1})), "t^2 + t*x + 3*x^2"},
		{show(p.Degeneration(names, []int{-2, -1})), "t^2*t1^2 + 5*t1^4 + t*t1*x + 3*x^2"},
		{show(p.LeadingMonomial(names, []int{-1, -1})), "there is no single leading monomial: t^2 and t*x tie under the weight [-1 -1]"},
		{show(p.InitialForm(names, []int{1})), "the weight has 1 number, but the system has 2 variables (x, t)"},
		{show(p.Degeneration(names[:1], []int{1})), "t has no weight: it is not among the variables [x]"},
	} {
		if test[0] != test[1] {
			t.Errorf("got %s, want %s", test[0], test[1])
		}
	}
}

func TestDetAndMinors(t *testing.T) {
	vandermonde, err := Det([][]any{{1, "x", "x^2"}, {1.0, Var("y"), "y^2"}, {Int(1), "z", "z^2"}})
	if err != nil || !vandermonde.Equal(MustParse("(y-x)(z-x)(z-y)")) {
		t.Errorf("Vandermonde's determinant is %v, %v", vandermonde, err)
	}
	minors, err := Minors([][]string{{"a", "b", "c"}, {"d", "e", "f"}}, 2)
	want, _ := ParseList("a*e - b*d, a*f - c*d, b*f - c*e")
	if err != nil || len(want) != 3 || !slices.EqualFunc(minors, want, Poly.Equal) {
		t.Errorf("the minors are %v, %v", minors, err)
	}
	r, dense := rand.New(rand.NewPCG(3, 3)), mat.NewDense(8, 8, nil)
	dense.Apply(func(int, int, float64) float64 { return r.NormFloat64() }, dense)
	if det, err := Det(dense); err != nil || cmplx.Abs(det.Constant().Complex128()/complex(mat.Det(dense), 0)-1) > 1e-10 {
		t.Errorf("the determinant is %v, %v; gonum finds %v", det, err, mat.Det(dense))
	}
	generic := slices.Collect(slices.Chunk(Vars("a", 144), 12))
	if _, err := Det(generic); err == nil || !strings.Contains(err.Error(), "limit") {
		t.Errorf("a determinant of 12! terms gave %v", err)
	}
}

func TestMatrix(t *testing.T) {
	for _, matrix := range []any{
		[][]float64{{0.1, 2}}, []float32{0.1, 2}, [1][2]complex64{{0.1, 2}}, []any{"1/10", uint8(2)},
		mat.NewDense(2, 1, []float64{0.1, 2}).T(), mat.NewCDense(1, 2, []complex128{0.1, 2}),
	} {
		if got, err := Matrix(matrix); err != nil || len(got) != 1 || got[0][0].String() != "0.1" || !got[0][1].Equal(Int(2)) {
			t.Errorf("Matrix(%T) = %v, %v", matrix, got, err)
		}
	}
	for want, matrix := range map[string]any{
		"is nil":                             (*mat.Dense)(nil),
		"not a matrix":                       3,
		"row 2 has length 1":                 [][]int{{1, 2}, {3}},
		"row 1, column 2: (+Inf+0i) is not":  []float64{1, math.Inf(1)},
		"row 1, column 1: x is not a number": []string{"x"},
		"type bool":                          []bool{true},
	} {
		if _, err := Matrix(matrix); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
