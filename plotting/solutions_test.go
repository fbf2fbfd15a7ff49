package plotting

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/gosagbi/gosagbi/plotting/internal/sketch"
	"github.com/gosagbi/gosagbi/sagbi"
	"github.com/gosagbi/gosagbi/sagbi/families"
)

// cloud has the heavy tails of the solutions of a random system.
func cloud(solutions, variables int) *sagbi.Result {
	random := rand.New(rand.NewPCG(5, 5))
	gauss := func() complex128 { return complex(random.NormFloat64(), random.NormFloat64()) }
	ratio := func(string) complex128 {
		numerator := gauss()
		return numerator / gauss()
	}
	res := &sagbi.Result{Complete: true, Variables: each(upTo(variables), func(i int) string { return fmt.Sprint("x", i) })}
	for range solutions {
		res.Solutions = append(res.Solutions, sagbi.Solution{X: each(res.Variables, ratio)})
	}
	return res
}

func TestSolutionsAreMarkedByKind(t *testing.T) {
	f := must(Solutions(solved(t, "(x^2 + 4)*(x - 1)^2*(x + 3)")))
	picture := readBack(f, 0)
	checkCentres(t, "non-real solutions", inked(picture.discs, blue), r2.Vec{Y: 2}, r2.Vec{Y: -2})
	checkCentres(t, "real solutions", inked(picture.areas, vermilion), r2.Vec{X: 1}, r2.Vec{X: -3})
	checkSays(t, f, "4 solutions", "2 non-real; 2 real; 1 singular")

	res := cloud(3, 1)
	res.Solutions[1].Origin, res.Complete = sagbi.FromBaseLocus, false
	checkSays(t, must(Solutions(res)), "1 in the base locus", "may be missing")
}

func TestRealSolutionsLieOnTheCurves(t *testing.T) {
	for _, text := range []string{
		"x^2 + 4y^2 - 4\nx^3 - 3x - y",
		"(x - y)^2\nx^2 + y^2 - 2", // keeps its sign across the line
		"2i*x^2 + 2i*y^2 - 2i\nx*y",
		"x^2 + 1e20*y^2 - 1e10\nx - 1e10*y",
	} {
		res := solved(t, text)
		for _, f := range []*Figure{must(Solutions(res)), must(Solutions(res, RealPlane("y", "x")))} {
			picture, p := readBack(f, 0), f.Plot()
			relative := func(s shape) shape {
				return shape{points: each(s.points, func(at r2.Vec) r2.Vec { return r2.Vec{X: p.X.Norm(at.X), Y: p.Y.Norm(at.Y)} })}
			}
			marks := each(inked(picture.areas, sketch.Ink), relative)
			if len(marks) != len(res.Solutions) || len(marks) == 0 {
				t.Fatalf("%q: %d marks for %d solutions", text, len(marks), len(res.Solutions))
			}
			for _, mark := range marks {
				for equation := range 2 {
					if gap := distanceTo(each(inked(picture.lines, colourOf(equation)), relative), mark.centre()); gap > 0.003 {
						t.Errorf("%q: curve %d misses a solution by %g of the window", text, equation+1, gap)
					}
				}
			}
		}
	}
}

func TestSolutionsOutsideTheWindowAreCounted(t *testing.T) {
	res := cloud(300, 1)
	f := must(Solutions(res))
	checkSays(t, f, fmt.Sprint(300-len(readBack(f, 0).discs), " solutions lie outside the window"))
	if p := must(Solutions(res, Everything())).Plot(); slices.ContainsFunc(res.Solutions, func(s sagbi.Solution) bool {
		return math.Abs(p.X.Norm(real(s.X[0]))-0.5) > 0.5 || math.Abs(p.Y.Norm(imag(s.X[0]))-0.5) > 0.5
	}) {
		t.Error("Everything leaves a solution outside")
	}
}

func TestEmptyResultsSayWhatIsKnown(t *testing.T) {
	checkSays(t, must(Solutions(solved(t, "x^2 + 1").Real())), "No real solutions\n")
	checkSays(t, must(Solutions(&sagbi.Result{Variables: []string{"x"}})), "No solutions were found", "may be missing")
	checkSays(t, must(Solutions(&sagbi.Result{Variables: []string{"x"}, Complete: true, PositiveDimensional: true})), "No isolated solutions", "infinitely many")
}

func TestExtremeCoordinatesDraw(t *testing.T) {
	for _, xs := range [][]complex128{
		{0}, {1e-310, 2e-310}, {1e-200, -1e-200i}, {1e299, -1e299}, {1, 1 + 1e-11}, {1, 1 + 1e-15},
		{complex(math.Inf(1), 0), complex(math.NaN(), 0), 1.7e308, 1},
	} {
		res := &sagbi.Result{Variables: []string{"x", "y"}, Solutions: each(xs, func(x complex128) sagbi.Solution { return sagbi.Solution{X: []complex128{x, x}} })}
		f := must(Solutions(res, Coordinates("x"), RealPlane("x", "y")))
		must(f.PNG())
		for i := range 2 {
			if len(readBack(f, i).discs) == 0 {
				t.Errorf("%v: plot %d has no mark", xs, i)
			}
		}
	}
}

func TestFortyThousandSolutionsStaySmall(t *testing.T) {
	res := cloud(40_000, 4)
	f, grid := must(Solutions(res)), must(Solutions(res, Coordinates(res.Variables...)))
	for name, data := range map[string][]byte{"PNG": must(f.PNG()), "SVG": must(f.SVG()), "PDF": must(f.PDF()), "grid's PNG": must(grid.PNG())} {
		if len(data) > 500_000 {
			t.Errorf("the %s has %d bytes", name, len(data))
		}
	}
}

func BenchmarkFortyThousandSolutions(b *testing.B) {
	res := cloud(40_000, 15)
	for b.Loop() {
		b.ReportMetric(float64(len(must(must(Solutions(res)).PNG())))/1000, "kB")
	}
}

func TestPathsEndAtTheSolutions(t *testing.T) {
	res := must(sagbi.Solve(t.Context(), must(families.Grassmannian(2, 5, 1)), sagbi.RecordPaths(), sagbi.Using(sagbi.TwoStep)))
	f := must(Paths(res, Everything()))
	checkSays(t, f, "5 paths from the toric fibre")
	picture := readBack(f, 0)
	ends := slices.DeleteFunc(slices.Clone(picture.discs), func(s shape) bool { return s.ink == sketch.Paper })
	checkCentres(t, "the paths' ends", ends, each(res.Solutions, func(s sagbi.Solution) r2.Vec { return inPlane(s.X[0]) })...)
	for _, track := range shownTracks(res) {
		for _, step := range track.Points {
			if gap := distanceTo(inked(picture.lines, colourOf(track.Cell)), inPlane(step.X[0])); gap > 1e-3*(f.Plot().X.Max-f.Plot().X.Min) {
				t.Errorf("no line in the colour of cell %d passes through %v", track.Cell, step.X[0])
			}
		}
	}
}

func TestPathsToSingularSolutionsArriveWithoutDetours(t *testing.T) {
	for _, text := range []string{"x^2 + y^2\nx*y", "(x - 1)^5\ny - x"} {
		res := must(sagbi.Solve(t.Context(), system(text), sagbi.RecordPaths()))
		track := shownTracks(res)[0]
		line := trace(track, 0, 1)
		steps := around(each(track.Points, func(p sagbi.TrackPoint) r2.Vec { return inPlane(p.X[0]) }), 0.3)
		if slices.ContainsFunc(line, func(p r2.Vec) bool { return !inside(steps, p) }) || r2.Norm(r2.Sub(line[len(line)-1], inPlane(res.Solutions[0].X[0]))) > 1e-6 {
			t.Errorf("%q: the steps %v are drawn as %v", text, track.Points, line)
		}
	}
}

func TestATraceStopsAtItsTime(t *testing.T) {
	track := sagbi.Track{Points: each([]float64{0, 0.1, 0.5, 0.6, 1}, func(t float64) sagbi.TrackPoint {
		return sagbi.TrackPoint{T: t, X: []complex128{complex(t, t*t)}}
	})}
	if line := trace(track, 0, 0.3); r2.Norm(r2.Sub(line[len(line)-1], r2.Vec{X: 0.3, Y: 0.09})) > 1e-12 {
		t.Errorf("the parabola stops at %v", line[len(line)-1])
	}
}

func TestBranchesFollowTheCurveRoundItsFolds(t *testing.T) {
	sweep := must(sagbi.Sweep(t.Context(), system("x^2 + a^2 - 1"), "a", each(upTo(58), func(i int) float64 { return -1.42 + 0.05*float64(i) })))
	f := must(Branches(sweep, At(0)))
	checkSays(t, f, "2 branches", "0 or 2", "2 real solutions at a = −0.02")
	circle := inked(readBack(f, 0).lines, blue)
	for angle := 0.0; angle < 2*math.Pi; angle += 0.05 {
		if gap := distanceTo(circle, r2.Vec{X: math.Cos(angle), Y: math.Sin(angle)}); gap > 0.01 {
			t.Errorf("the branches miss the circle by %g at the angle %g", gap, angle)
		}
	}
}

func TestBranchesInTheComplexPlane(t *testing.T) {
	sweep := must(sagbi.Sweep(t.Context(), system("x^2 - 1 - (2i - 1)*a"), "a", each(upTo(21), func(i int) float64 { return float64(i) / 10 })))
	picture := readBack(must(Branches(sweep, ComplexPlane(), At(1))), 0)
	checkCentres(t, "starts", inked(picture.discs, sketch.Paper), r2.Vec{X: 1}, r2.Vec{X: -1})
	checkCentres(t, "square roots of 2i", append(inked(picture.discs, blue), inked(picture.discs, vermilion)...), r2.Vec{X: 1, Y: 1}, r2.Vec{X: -1, Y: -1})
}

func TestDegenerationRunsFromTheCurveToItsInitialForm(t *testing.T) {
	f := must(Degeneration("x^2 - y^2 - 1", Weight(-1, -1), At(1, 0.5, 0)))
	checkSays(t, f, "x² − y² − t²")
	for i, time := range []float64{1, 0.5, 0} {
		curve := inked(readBack(f, i).lines, blue)
		for _, point := range []r2.Vec{{X: time}, {X: -math.Hypot(2, time), Y: 2}, {X: math.Hypot(1, time), Y: -1}} {
			if gap := distanceTo(curve, point); gap > 0.02 {
				t.Errorf("at t = %g the curve misses %v by %g", time, point, gap)
			}
		}
	}
	vanishing := must(Degeneration("x^3 + x - y", Weight(400, 400), At(0.01))) // t⁸⁰⁰·x³ is below every float
	if gap := distanceTo(inked(readBack(vanishing, 0).lines, blue), r2.Vec{X: 2, Y: 2}); gap > 0.02 {
		t.Errorf("the line x = y misses (2, 2) by %g", gap)
	}
	// In a system with bases the elements degenerate, not the equation: the line x + y = 1 stays.
	blocks := must(Degeneration(system("basis x + x*y, y, 1\nrow 1, 1, -1"), Weight(1, 1), At(0)))
	if gap := distanceTo(inked(readBack(blocks, 0).lines, blue), r2.Vec{X: 2, Y: -1}); gap > 0.02 {
		t.Errorf("the toric fibre misses (2, −1) by %g", gap)
	}
}
