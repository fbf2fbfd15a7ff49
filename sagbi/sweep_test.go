package sagbi_test

import (
	"math"
	"math/cmplx"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"github.com/gosagbi/gosagbi/sagbi"
	"github.com/gosagbi/gosagbi/sagbi/families"
)

func swept(t *testing.T, sys *sagbi.System, parameter string, values []float64) *sagbi.Branches {
	t.Helper()
	branches, err := sagbi.Sweep(t.Context(), sys, parameter, values)
	if err != nil {
		t.Fatal(err)
	}
	if !branches.Complete || len(branches.Results) != len(values) {
		t.Fatal(branches)
	}
	return branches
}

func TestResponseCurve(t *testing.T) {
	sys := built(t)(families.Response([]families.Resonator{{Omega0: 1, Damping: 0.02, Nonlinearity: []float64{1}, Force: []float64{0.01}}}))
	frequencies := floats.Span(make([]float64, 500), 0.9, 1.2)
	branches := swept(t, sys, "omega", frequencies)
	realCounts := map[int]bool{}
	for k, res := range branches.Results {
		realCounts[len(res.Real().Solutions)] = true
		if k%25 == 0 {
			checkSameSolutions(t, res, solved(t, built(t)(sys.Substitute("omega", frequencies[k]))))
		}
	}
	if len(realCounts) != 2 || !realCounts[1] || !realCounts[3] || len(branches.Branches) != 3 {
		t.Errorf("a Duffing resonator has three branches, and one or three steady states; got %v in\n%v", realCounts, branches)
	}
	for b, branch := range branches.Branches {
		for k := 1; k < len(branch); k++ {
			if step := cmplx.Abs(branch[k].X[0] - branch[k-1].X[0]); step > 0.1 {
				t.Errorf("branch %d jumps by %g at omega = %g", b, step, frequencies[k])
			}
		}
	}
}

func TestBranchesPassThroughACrossing(t *testing.T) {
	// The lines x = p and x = −p cross at p = 0, which is put at several places between two values.
	for _, shift := range []float64{0.001, 0.1, 0.5, 0.8, 0.999} {
		values := floats.Span(make([]float64, 6), -2-shift, 3-shift)
		for _, branch := range swept(t, built(t)(sagbi.Parse("(x - p)*(x + p)\ny - x - 7")), "p", values).Branches {
			slope := real(branch[0].X[0]) / values[0]
			for k, s := range branch {
				if math.Abs(real(s.X[0])-slope*values[k]) > 1e-12 {
					t.Fatalf("a branch leaves its line at p = %g", values[k])
				}
			}
		}
	}
}

func TestSweepThroughSpecialValues(t *testing.T) {
	// At p = 0 one root goes to infinity, and at p = 1 the two meet.
	branches := swept(t, built(t)(sagbi.Parse("p*x^2 - 2*x + 1")), "p", []float64{-1, 0, 0.5, 1, 2})
	for k, want := range []int{2, 1, 2, 1, 2} {
		res := branches.Results[k]
		checkRoots(t, res.System(), res)
		if len(res.Solutions) != want || res.Solutions[0].Singular != (k == 3) {
			t.Errorf("at p = %g:\n%v", branches.Values[k], res)
		}
	}
	if len(branches.Branches) != 2 {
		t.Errorf("%d branches", len(branches.Branches))
	}
}

func TestSweepWithARootThatIsAlwaysSingular(t *testing.T) {
	for _, res := range swept(t, built(t)(sagbi.Parse("x^2*(x - p)")), "p", []float64{1, 2, 3}).Results {
		if len(res.Solutions) != 2 || len(res.Nonsingular().Solutions) != 1 {
			t.Error(res)
		}
	}
}

func TestSweepSystems(t *testing.T) {
	var systems []*sagbi.System
	for seed := range 4 {
		systems = append(systems, built(t)(families.Grassmannian(2, 6, seed)))
	}
	branches, err := sagbi.SweepSystems(t.Context(), systems)
	if err != nil || !branches.Complete {
		t.Fatal(branches, err)
	}
	for k, sys := range systems {
		checkSameSolutions(t, branches.Results[k], solved(t, sys))
	}
}

func TestSweepRefusals(t *testing.T) {
	sys := built(t)(sagbi.Parse("x^2 - p"))
	for message, call := range map[string]func() (*sagbi.Branches, error){
		`no variable "q"`: func() (*sagbi.Branches, error) { return sagbi.Sweep(t.Context(), sys, "q", []float64{1}) },
		"empty":           func() (*sagbi.Branches, error) { return sagbi.Sweep(t.Context(), sys, "p", nil) },
		"not a finite":    func() (*sagbi.Branches, error) { return sagbi.Sweep(t.Context(), sys, "p", []float64{math.NaN()}) },
		"underdetermined": func() (*sagbi.Branches, error) { return sagbi.SweepSystems(t.Context(), []*sagbi.System{sys}) },
		"system 1":        func() (*sagbi.Branches, error) { return sagbi.SweepSystems(t.Context(), []*sagbi.System{sys, nil}) },
	} {
		if _, err := call(); err == nil || !strings.Contains(err.Error(), message) {
			t.Errorf("want an error about %q, got %v", message, err)
		}
	}
}

func BenchmarkResponseCurve(b *testing.B) {
	sys := built(b)(families.Response([]families.Resonator{
		{Omega0: 1, Damping: 0.02, Nonlinearity: []float64{1}, Force: []float64{0.02}, Coupling: []float64{0, 0.2}},
		{Omega0: 1, Damping: 0.02, Nonlinearity: []float64{1}, Coupling: []float64{0.2, 0}},
	}))
	for b.Loop() {
		if branches, err := sagbi.Sweep(b.Context(), sys, "omega", floats.Span(make([]float64, 500), 0.8, 1.3)); err != nil || !branches.Complete {
			b.Fatal(branches, err)
		}
	}
}
