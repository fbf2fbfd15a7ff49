package sagbi_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/gosagbi/gosagbi/sagbi"
	"github.com/gosagbi/gosagbi/sagbi/families"
)

func TestExamplesWithAndWithoutWeight(t *testing.T) {
	for name, nonsingular := range map[string]int{"p3": 8, "semimixed": 6, "baselocus": 7, "nosagbi": 3, "special36": 12} {
		for seed := 1; seed <= 3; seed++ {
			t.Run(fmt.Sprint(name, "/", seed), func(t *testing.T) {
				sys := built(t)(families.Example(name, seed))
				for _, variant := range []*sagbi.System{sys, built(t)(sys.WithWeight())} {
					res := solved(t, variant, sagbi.Seed(int64(seed)))
					checkComplete(t, res, nonsingular)
					if res.PositiveDimensional != (name == "special36") {
						t.Errorf("PositiveDimensional is %v", res.PositiveDimensional)
					}
				}
			})
		}
	}
}

func TestOriginsOfSolutions(t *testing.T) {
	res := solved(t, built(t)(families.Example("baselocus", 1)))
	origins := map[sagbi.Origin]int{}
	for _, s := range res.Solutions {
		origins[s.Origin]++
	}
	if origins[sagbi.FromSAGBI] != 2 || origins[sagbi.FromPolyhedral] != 2 || origins[sagbi.FromBaseLocus] != 3 {
		t.Errorf("the origins are %v", origins)
	}
	if !holds(res, 0, 0) || !holds(res, 1+0.75i, 1.25) || !holds(res, 1-0.75i, 1.25) {
		t.Errorf("a base point is missing from\n%v", res)
	}
	if !strings.Contains(strings.Join(res.Notes, " "), "the degree drops from 2") {
		t.Errorf("the notes do not say what happened: %q", res.Notes)
	}
}

func TestWhatIsNotProvedIsNotComplete(t *testing.T) {
	tests := []struct {
		example   string
		options   []sagbi.Option
		solutions int
		why       string
	}{
		{"baselocus", []sagbi.Option{sagbi.FindRemaining(false)}, 2, "degree drops"},
		{"p3", []sagbi.Option{sagbi.CheckDegrees(false)}, 8, "not compared"},
		{"p3", []sagbi.Option{sagbi.Weight(-3, -3, -1), sagbi.FindRemaining(false)}, 0, "not SAGBI"},
		{"nosagbi", []sagbi.Option{sagbi.Weight(-2, -1), sagbi.FindRemaining(false)}, 2, "no weight"},
	}
	for _, test := range tests {
		res := solved(t, built(t)(families.Example(test.example, 1)), test.options...)
		if res.Complete || len(res.Solutions) != test.solutions || !strings.Contains(res.Why, test.why) {
			t.Errorf("%s: want %d solutions and doubt about %q, got\n%v", test.example, test.solutions, test.why, res)
		}
	}
}

func TestWeightsThatAreNotSAGBI(t *testing.T) {
	tests := []struct {
		example   string
		weight    []int
		solutions int
		kept      bool
	}{
		{"p3", []int{-3, -3, -1}, 8, false},
		{"p3", []int{1, 1, 1}, 8, false},
		{"semimixed", []int{-1, -2, -3}, 6, true}, // the published weight, which has enough paths
		{"semimixed", []int{0, 0, 0}, 6, false},
		{"semimixed", []int{-1, -1, -1}, 6, false},
		{"nosagbi", []int{-2, -1}, 3, true},
	}
	for _, test := range tests {
		res := solved(t, built(t)(families.Example(test.example, 1)), sagbi.Weight(test.weight...))
		checkComplete(t, res, test.solutions)
		if test.kept && !slices.Equal(res.Weight, test.weight) {
			t.Errorf("%s: weight %v became %v", test.example, test.weight, res.Weight)
		}
	}
}

func TestFixedRows(t *testing.T) {
	checkComplete(t, solved(t, built(t)(families.Grassmannian(2, 6, 1)), sagbi.VaryLinearPart(false)), 14)
	// The zeros in these rows make the literal homotopy start from a singular system.
	res := solved(t, built(t)(families.Resonators(2, 2, 1)), sagbi.VaryLinearPart(false))
	if res.Complete != (len(res.Solutions) == 721) {
		t.Errorf("there are 721 solutions, but the result is\n%v", res)
	}
}

func TestOddSystems(t *testing.T) {
	tests := []struct {
		name, text string
		solutions  int
		curve      bool
	}{
		{"zero and repeated elements", "basis 1, 0, x, x, y, x^2+y^2\nrow 1, 5, 2, 3, 4, 5\nrow 7, 1, -1, 2, 3, -2", 2, false},
		{"shared leading monomial", "weight -2, -1\nbasis 1, x+y, x-y, x^2+y^2\nrow 1, 2, 3, 4\nrow 5, -6, 7, 1", 2, false},
		{"map that is not finite", "basis 1, x*y, x^2*y^2\nrow -6, 1, 1\nrow 2, -3, 1", 0, true},
		{"not finite and inconsistent", "basis 1, x*y, x^2*y^2\nrow -6, 1, 1\nrow 1, 1, 1", 0, false},
		{"only base points", "basis x^2-1, y^2-x\nrow 1, 2\nrow 3, 4", 4, false},
		{"basis of zeros", "variables x, y\nbasis 0\nrow 1\nbasis x, y, 1\nrow 1, 1, 1", 0, true},
		{"row of zeros", "basis 1, x, y\nrow 0, 0, 0\nrow 1, 2, 3", 0, true},
		{"monomials without a constant", "basis x, y, x*y\nrow 1, 2, 3\nrow 4, -5, 6", 2, false},
		{"constant equation", "x + y\n3 = 0", 0, false},
		{"overdetermined", "x^2 + y^2 - 5\nx*y - 2\nx - y - 1", 2, false},
		{"overdetermined block", "basis 1, x, y, x*y, x^2+y^2\nrow -5,0,0,0,1\nrow -2,0,0,1,0\nrow -1,1,-1,0,0", 2, false},
		{"overdetermined and inconsistent", "x^2 + y^2 - 5\nx*y - 2\nx - y - 1.000000001", 0, false},
		{"overdetermined with a curve", "x*(y - 1)\nx*(x - 2)\nx*(x + y - 3)", 1, true},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			res := solved(t, built(t)(sagbi.Parse(test.text)))
			checkComplete(t, res, test.solutions)
			if res.PositiveDimensional != test.curve {
				t.Errorf("PositiveDimensional is %v", res.PositiveDimensional)
			}
		})
	}
}

// denseQuadrics writes n equations with every monomial up to degree 2, and so 2ⁿ paths.
func denseQuadrics(n int) string {
	var text strings.Builder
	rng := rand.New(rand.NewPCG(1, 1))
	for range n {
		for a := range n {
			fmt.Fprintf(&text, "%d*x%d + ", 1+rng.IntN(999), a)
			for b := range a + 1 {
				fmt.Fprintf(&text, "%d*x%d*x%d + ", 1+rng.IntN(999), a, b)
			}
		}
		text.WriteString("1\n")
	}
	return text.String()
}

func TestRefusals(t *testing.T) {
	tests := []struct {
		text    string
		option  sagbi.Option
		message string
	}{
		{"x + y + z\nx - y", nil, "underdetermined"},
		{"x^2 - 1", sagbi.Weight(1, 2), "weight has length 2"},
		{"x^2 - 1", sagbi.Using("newton"), `no method "newton"`},
		{"x^2 - 1", sagbi.Threads(-1), "threads"},
		{"x^1000 - 2\ny^1000 - 3\nz^1000 - 5", nil, "limit on the path count"},
		{denseQuadrics(26), nil, "limit on the path count"},
	}
	for _, test := range tests {
		_, err := sagbi.Solve(t.Context(), built(t)(sagbi.Parse(test.text)), test.option)
		if _, isInput := errors.AsType[*sagbi.InputError](err); !isInput || !strings.Contains(err.Error(), test.message) {
			t.Errorf("%.40q: want an InputError about %q, got %v", test.text, test.message, err)
		}
	}
	for _, sys := range []*sagbi.System{nil, {}} {
		if _, err := sagbi.Solve(t.Context(), sys); err == nil {
			t.Errorf("%#v was solved", sys)
		}
	}
}

func TestOneSeedGivesOneAnswer(t *testing.T) {
	for _, sys := range []*sagbi.System{built(t)(families.CoupledCluster(3, 6, 1)), built(t)(families.Example("special36", 1))} {
		var texts [2]bytes.Buffer
		for i, threads := range []int{1, 3} {
			if err := solved(t, sys, sagbi.Seed(7), sagbi.Threads(threads)).Write(&texts[i], sagbi.JSON); err != nil {
				t.Fatal(err)
			}
		}
		if !bytes.Equal(texts[0].Bytes(), texts[1].Bytes()) {
			t.Error("one thread and three gave different results")
		}
	}
}

func TestInterruptKeepsWhatWasFound(t *testing.T) {
	sys := built(t)(families.Grassmannian(3, 8, 1))
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	ctx = sagbi.WithProgress(ctx, func(p sagbi.Progress) {
		if p.Stage == "tracking paths" && p.Total == 6006 && p.Done >= 100 {
			stop()
		}
	})
	res, err := sagbi.Solve(ctx, sys, sagbi.Threads(1))
	if !errors.Is(err, context.Canceled) || res == nil {
		t.Fatalf("got %v, %v", res, err)
	}
	if found := len(res.Solutions); res.Complete || found < 90 || found >= 6006 || !strings.Contains(res.Why, "interrupted") {
		t.Errorf("got\n%v", res)
	}
	checkRoots(t, sys, res)
}

func TestRecordedPathsEndAtTheSolutions(t *testing.T) {
	sys := built(t)(families.Example("semimixed", 1))
	res := solved(t, sys, sagbi.RecordPaths())
	if len(res.Tracks()) != 6 || res.Method != sagbi.TwoStep {
		t.Fatalf("%d tracks by %s", len(res.Tracks()), res.Method)
	}
	for i, track := range res.Tracks() {
		first, last := track.Points[0], track.Points[len(track.Points)-1]
		if first.Stage != 0 || last.Stage != 1 || last.T != 1 || !samePoint(last.X, res.Solutions[i].X) {
			t.Errorf("track %d runs from %v to %v", i, first, last)
		}
	}
}

func TestRecordedTimeRisesThroughTheEndgame(t *testing.T) {
	for _, text := range []string{"3x - 2y\nx + 5y", "(x - 1)^3\ny - x"} {
		points := solved(t, built(t)(sagbi.Parse(text)), sagbi.RecordPaths()).Tracks()[0].Points
		for i := 1; i < len(points); i++ {
			if a, b := points[i-1], points[i]; b.Stage < a.Stage || b.Stage == a.Stage && b.T <= a.T {
				t.Errorf("%q: %v follows %v", text, b, a)
			}
		}
	}
}

func TestAnalyze(t *testing.T) {
	plain := built(t)(sagbi.FromEquations(built(t)(families.Resonators(1, 2, 1)).Equations()...))
	analysis, err := sagbi.Analyze(t.Context(), plain)
	if err != nil {
		t.Fatal(err)
	}
	if analysis.Bezout.Int64() != 81 || analysis.SAGBI != 25 || analysis.BKK != solved(t, plain, sagbi.Using(sagbi.Polyhedral)).Paths {
		t.Fatalf("got\n%v", analysis)
	}
	checkSameSolutions(t, solved(t, analysis.Structured), solved(t, plain, sagbi.Using(sagbi.Polyhedral)))
}
