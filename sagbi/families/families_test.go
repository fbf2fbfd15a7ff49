package families

import (
	"errors"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/combin"

	"github.com/gosagbi/gosagbi/sagbi"
	"github.com/gosagbi/gosagbi/sagbi/poly"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func dense(rows [][]float64) *mat.Dense {
	return mat.NewDense(len(rows), len(rows[0]), slices.Concat(rows...))
}

func evaluate(sys *sagbi.System, point []float64) []float64 {
	x := make([]complex128, len(point))
	for i, value := range point {
		x[i] = complex(value, 0)
	}
	var values []float64
	for _, equation := range sys.Equations() {
		values = append(values, real(must(equation.Eval(sys.Variables(), x))))
	}
	return values
}

func checkClose(t *testing.T, got, want []float64) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) <= 1e-9*(1+math.Abs(b)) }) {
		t.Errorf("got  %v\nwant %v", got, want)
	}
}

// chartAt returns [I | X] for X listed by rows.
func chartAt(k, m int, x []float64) [][]float64 {
	rows := make([][]float64, k)
	for i := range rows {
		rows[i] = append(make([]float64, k), x[i*(m-k):(i+1)*(m-k)]...)
		rows[i][i] = 1
	}
	return rows
}

// maximalMinors computes them with gonum's LU decomposition.
func maximalMinors(rows [][]float64) []float64 {
	var minors []float64
	for _, columns := range combin.Combinations(len(rows[0]), len(rows)) {
		square := mat.NewDense(len(rows), len(rows), nil)
		square.Apply(func(i, j int, _ float64) float64 { return rows[i][columns[j]] }, square)
		minors = append(minors, mat.Det(square))
	}
	return minors
}

func TestBasesAndWeights(t *testing.T) {
	for _, test := range []struct {
		sys  *sagbi.System
		want string
	}{
		{must(Grassmannian(2, 4, 1)), "variables x1_1, x1_2, x2_1, x2_2\nweight 0, 0, 4, 3\n" +
			"basis 1, x2_1, x2_2, -x1_1, -x1_2, x1_1*x2_2 - x1_2*x2_1\n"},
		{must(CoupledCluster(1, 3, 1)), "variables l, x1_1, x1_2\nweight 1, 0, 0\nbasis l, l*x1_1, l*x1_2, 1, x1_1, x1_2\n"},
		{must(Resonators(2, 1, 1)), "variables u1_1, u2_1, v1_1, v2_1\nweight -2, -2, -1, -1\n" +
			"basis 1, u1_1, v1_1, u1_1^3 + u1_1*v1_1^2, v2_1, u1_1^2*v1_1 + v1_1^3, u2_1\n"},
	} {
		if got := test.sys.String(); !strings.HasPrefix(got, test.want) {
			t.Errorf("got\n%swant it to start\n%s", got, test.want)
		}
	}
}

func TestSystemsAreSquareUntiedAndSeeded(t *testing.T) {
	makers := []func(seed int) (*sagbi.System, error){
		func(seed int) (*sagbi.System, error) { return Grassmannian(4, 8, seed) },
		func(seed int) (*sagbi.System, error) { return Grassmannian(2, 13, seed) },
		func(seed int) (*sagbi.System, error) { return CoupledCluster(3, 7, seed) },
		func(seed int) (*sagbi.System, error) { return Resonators(2, 3, seed) },
		func(seed int) (*sagbi.System, error) { return ResonatorsOfDegree(2, 2, 7, seed) },
		func(seed int) (*sagbi.System, error) { return ResonatorsOfDegree(1, 1, 1, seed) },
		func(seed int) (*sagbi.System, error) { return Example("p3", seed) },
		func(seed int) (*sagbi.System, error) { return Example("semimixed", seed) },
		func(seed int) (*sagbi.System, error) { return Example("baselocus", seed) },
	}
	for i, create := range makers {
		sys := must(create(1))
		if len(sys.Equations()) != len(sys.Variables()) {
			t.Errorf("system %d is not square", i)
		}
		if text := sys.String(); text != must(create(1)).String() || text == must(create(2)).String() {
			t.Errorf("system %d does not follow its seed", i)
		}
		for _, element := range sys.Blocks()[0].Basis {
			if _, err := element.LeadingMonomial(sys.Variables(), sys.Weight()); err != nil {
				t.Errorf("system %d: %v", i, err)
			}
		}
	}
}

func TestIncidenceRowsAreStackedMinors(t *testing.T) {
	for _, size := range [][3]int{{2, 2, 4}, {3, 3, 6}, {2, 2, 5}, {3, 1, 6}, {1, 2, 5}} {
		k, l, m := size[0], size[1], size[2]
		plane, x := sagbi.RandomReal(l, m, 1), sagbi.RandomReal(1, k*(m-k), 2)[0]
		checkClose(t, evaluate(must(Schubert(k, plane)), x), maximalMinors(append(chartAt(k, m, x), plane...)))
	}
}

func TestCoupledClusterIsATruncatedEigenproblem(t *testing.T) {
	h, point := dense(sagbi.RandomReal(10, 10, 1)), sagbi.RandomReal(1, 7, 2)[0]
	psi := maximalMinors(chartAt(2, 5, point[1:]))
	var want []float64
	for state := range 7 { // 01, 02, 03, 04, 12, 13, 14
		want = append(want, mat.Dot(h.RowView(state), mat.NewVecDense(10, psi))-point[0]*psi[state])
	}
	checkClose(t, evaluate(must(CoupledClusterOf(2, 5, h)), point), want)

	rows := must(CoupledCluster(2, 4, 1)).Blocks()[0].Rows
	if !rows[1][5+3].Equal(rows[3][5+1]) {
		t.Error("the random Hamiltonian is not symmetric")
	}
}

// The reference puts the ansatz into the equations of motion and integrates them against each cosine
// and sine over one period. The frequencies 10 and 13 are in no resonance of low order.
func TestHarmonicBalanceAgreesWithQuadrature(t *testing.T) {
	resonators := []Resonator{
		{Omega0: 1.1, Damping: 0.3, Nonlinearity: []float64{0.7, -0.2}, Force: []float64{0.4, 0.9}, Pump: []float64{0.25, 0.6}, Coupling: []float64{0, 0.15}},
		{Omega0: 0.8, Damping: 0.1, Nonlinearity: []float64{-0.5, 0, 0.05}, Force: []float64{0.2, 0}, Pump: []float64{0, 0.3}, Coupling: []float64{0.35, 0}},
	}
	omega, point := []float64{1.0, 1.3}, sagbi.RandomReal(1, 8, 1)[0]
	motion := func(k, derivative int, time float64) (x float64) {
		for i, w := range omega {
			phasor := complex(point[2*k+i], -point[4+2*k+i]) * cmplx.Exp(complex(0, w*time))
			x += real(phasor * cmplx.Pow(complex(0, w), complex(float64(derivative), 0)))
		}
		return x
	}
	const samples, period = 512, 20 * math.Pi
	want := make([]float64, 8)
	for s := range samples {
		time := period * float64(s) / samples
		for k, r := range resonators {
			x := motion(k, 0, time)
			f := motion(k, 2, time) + r.Damping*motion(k, 1, time) + r.Omega0*r.Omega0*x + r.Coupling[1-k]*motion(1-k, 0, time)
			for p, alpha := range r.Nonlinearity {
				f += alpha * math.Pow(x, float64(2*p+3))
			}
			for i, w := range omega {
				f -= r.Omega0*r.Omega0*r.Pump[i]*math.Cos(2*w*time)*x + r.Force[i]*math.Cos(w*time)
			}
			for i, w := range omega {
				want[4*k+2*i] += 2 * f * math.Cos(w*time) / samples
				want[4*k+2*i+1] += 2 * f * math.Sin(w*time) / samples
			}
		}
	}
	checkClose(t, evaluate(must(HarmonicBalance(resonators, omega...)), point), want)
	checkClose(t, evaluate(must(Response(resonators, omega[1])), append(point, omega[0])), want)
}

func TestErrorsNameTheCause(t *testing.T) {
	failure := func(_ any, err error) error { return err }
	duffing := []Resonator{{Omega0: 1, Nonlinearity: []float64{1}}}
	for want, err := range map[string]error{
		"0 < k < m":                 failure(Grassmannian(4, 4, 1)),
		"limit":                     failure(Grassmannian(20, 40, 1)),
		"3 coefficients":            failure(LinearSection(2, 4, [][]int{{1, 2, 3}})),
		"dependent":                 failure(Incidence(2, [][]int{{1, 2, 3, 4}, {2, 4, 6, 8}})),
		"no condition":              failure(Incidence(3, sagbi.RandomReal(2, 4, 1))),
		"plane 2 has 5 columns":     failure(Schubert(2, sagbi.RandomReal(2, 4, 1), sagbi.RandomReal(2, 5, 1))),
		"at least one plane":        failure(Schubert(2)),
		"6×6":                       failure(CoupledClusterOf(2, 4, [][]poly.Number{})),
		"more orbitals":             failure(CoupledCluster(4, 2, 1)),
		"odd":                       failure(ResonatorsOfDegree(1, 1, 4, 1)),
		"more terms than the limit": failure(ResonatorsOfDegree(1, 30, 31, 1)),
		"one frequency":             failure(HarmonicBalance(duffing)),
		"in resonance":              failure(HarmonicBalance(duffing, 1.1, 3.3)),
		"positive":                  failure(HarmonicBalance(duffing, math.NaN())),
		"coupled to itself":         failure(HarmonicBalance([]Resonator{{Coupling: []float64{1}}}, 1)),
		"more entries":              failure(Response([]Resonator{{Force: []float64{1, 2}}})),
		"choose p3":                 failure(Example("p4", 1)),
	} {
		var input *sagbi.InputError
		if !errors.As(err, &input) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an input error about %q", err, want)
		}
	}
}
