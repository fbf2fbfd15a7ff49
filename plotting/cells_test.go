package plotting

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/spatial/r3"

	"github.com/gosagbi/gosagbi/plotting/internal/scene"
	"github.com/gosagbi/gosagbi/sagbi"
	"github.com/gosagbi/gosagbi/sagbi/families"
	"github.com/gosagbi/gosagbi/sagbi/poly"
	"github.com/gosagbi/gosagbi/sagbi/polytope"
)

// randomSystem has a constant term in each equation and no two supports alike, so the solver keeps them as they are.
// It returns the supports in the order that Lifting takes them.
func randomSystem(random *rand.Rand, dimension, degree int) (*sagbi.System, [][][]int) {
	variables := []string{"x", "y", "z"}[:dimension]
	var equations []poly.Poly
	for i := range dimension {
		points := [][]int{make([]int, dimension)}
		for len(points) < 4+i {
			points = distinct(append(points, each(variables, func(string) int { return random.IntN(degree + 1) })))
		}
		equations = append(equations, poly.FromTerms(variables, each(points, func(point []int) poly.Term {
			return poly.Term{Coefficient: poly.Int(1 + random.Int64N(1000)), Exponents: point}
		})))
	}
	sys := must(must(sagbi.FromEquations(equations...)).WithVariables(variables...))
	return sys, each(sys.Blocks(), func(b sagbi.Block) [][]int {
		return each(b.Basis, func(p poly.Poly) []int { return p.Terms(variables)[0].Exponents })
	})
}

func randomHeights(random *rand.Rand, supports [][][]int, most int) [][]int {
	return each(supports, func(support [][]int) []int { return each(support, func([]int) int { return random.IntN(most) }) })
}

func hullOfSum(t *testing.T, supports ...[][]int) *polytope.Polytope {
	return must(polytope.Sum(t.Context(), each(supports, func(s [][]int) *polytope.Polytope { return must(polytope.Hull(t.Context(), s)) })...))
}

func volumeOf(t *testing.T, supports ...[][]int) float64 {
	volume, _ := must(hullOfSum(t, supports...).Volume(t.Context())).Float64()
	return volume
}

func flat(point []int) r2.Vec { return r2.Vec{X: float64(point[0]), Y: float64(point[1])} }

func TestCellsTileTheSumAndLabelsAddUpInThePlane(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for trial := range 60 {
		sys, supports := randomSystem(random, 2, 4)
		var options []Option
		if trial%2 == 1 { // heights this small tie often, and give coarse cells
			options = append(options, Lifting(randomHeights(random, supports, 3)...))
		}
		picture := readBack(must(MixedCells(sys, options...)), 0)

		whole := shape{points: each(hullOfSum(t, supports...).Vertices(), flat)}
		for range 200 {
			point := r2.Vec{X: 8 * random.Float64(), Y: 8 * random.Float64()}
			covering := slices.DeleteFunc(slices.Clone(picture.areas), func(cell shape) bool { return !cell.covers(point) })
			if len(covering) > 1 || (len(covering) == 1) != whole.covers(point) {
				t.Fatalf("%v: %d cells cover %v", sys, len(covering), point)
			}
		}

		mixed, total := inked(picture.areas, mixedFill(false)), 0.0
		for _, label := range picture.labels {
			total += must(strconv.ParseFloat(label.text, 64))
		}
		if want := whole.area() - volumeOf(t, supports[0]) - volumeOf(t, supports[1]); math.Abs(total-want) > 1e-9 || len(mixed) != len(picture.labels) {
			t.Fatalf("%v: labels %v on %d shaded cells, want a total of %g", sys, picture.labels, len(mixed), want)
		}
		for i, cell := range mixed {
			if options == nil && fmt.Sprintf("%.0f", cell.area()) != picture.labels[i].text {
				t.Errorf("%v: a cell of area %g has the label %s", sys, cell.area(), picture.labels[i].text)
			}
		}
		for r, support := range supports {
			checkEdgesComeFrom(t, inked(picture.lines, colourOf(r)), support)
		}
	}
}

func checkEdgesComeFrom(t *testing.T, edges []shape, support [][]int) {
	t.Helper()
	if len(edges) == 0 {
		t.Errorf("no edge has the colour of %v", support)
	}
	for _, edge := range edges {
		along := r2.Sub(edge.points[1], edge.points[0])
		step := []int{int(math.Round(along.X)), int(math.Round(along.Y))}
		if !slices.ContainsFunc(support, func(from []int) bool { return holds(distinct(support), combine(from, step, 1)) }) {
			t.Errorf("the edge %v joins no two points of %v", step, support)
		}
	}
}

func solidVolume(s scene.Solid) float64 {
	volume := 0.0
	for _, face := range s.Faces {
		for i := 2; i < len(face); i++ {
			volume += r3.Dot(face[0], r3.Cross(face[i-1], face[i])) / 6
		}
	}
	return volume
}

func TestCellsFillTheSumAndLabelsAddUpInSpace(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 8 {
		sys, s := randomSystem(random, 3, 2)
		var volume, labels float64
		for _, cell := range must(MixedCells(sys)).panels[0].scene.Solids {
			volume += solidVolume(cell)
			if cell.Label != "" {
				labels += solidVolume(cell)
				if fmt.Sprintf("%.0f", solidVolume(cell)) != cell.Label {
					t.Errorf("%v: a cell of volume %g has the label %s", sys, solidVolume(cell), cell.Label)
				}
			}
		}
		whole := volumeOf(t, s...)
		mixed := whole - volumeOf(t, s[0], s[1]) - volumeOf(t, s[0], s[2]) - volumeOf(t, s[1], s[2]) + volumeOf(t, s[0]) + volumeOf(t, s[1]) + volumeOf(t, s[2])
		if math.Abs(volume-whole) > 1e-9 || math.Abs(labels-mixed) > 1e-9 {
			t.Errorf("%v: cells fill %g of %g, labels add up to %g of %g", sys, volume, whole, labels, mixed)
		}
	}
}

func TestLabelsCountTheSolversPaths(t *testing.T) {
	for _, name := range []string{"p3", "semimixed", "baselocus"} {
		sys := must(families.Example(name, 1))
		f, total := must(MixedCells(sys, Solver(sagbi.Seed(3)))), 0
		for _, label := range readBack(f, 0).labels {
			total += must(strconv.Atoi(label.text))
		}
		if paths := must(sagbi.StartSubdivision(t.Context(), sys, sagbi.Seed(3))).Paths; total != paths {
			t.Errorf("%s: the labels add up to %d, and there are %d paths", name, total, paths)
		}
	}
}

func TestTropicalCurvesAreWhereTheMinimumTies(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for range 20 {
		sys, supports := randomSystem(random, 2, 3)
		heights := randomHeights(random, supports, 20)
		picture := readBack(must(MixedCells(sys, Lifting(heights...), Tropical())), 1)
		for r, support := range supports {
			curve := inked(picture.lines, colourOf(r))
			for _, line := range curve {
				values := make([]float64, len(support))
				for i, point := range support {
					values[i] = float64(heights[r][i]) + r2.Dot(flat(point), line.centre())
				}
				if slices.Sort(values); values[1]-values[0] > 1e-6 {
					t.Fatalf("%v with heights %v: no tie at %v", sys, heights, line.centre())
				}
			}
			for _, mark := range picture.discs {
				if distanceTo(curve, mark.centre()) > 1e-6 {
					t.Fatalf("%v with heights %v: curve %d misses the marked point %v", sys, heights, r+1, mark.centre())
				}
			}
		}
	}
}

func TestTheLiftedHullIsConvexAndAboveItsCells(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	for range 20 {
		sys, _ := randomSystem(random, 2, 3)
		sc := must(MixedCells(sys, Lifted())).panels[0].scene
		for pair := range slices.Chunk(sc.Solids, 2) {
			below, above := pair[0].Faces[0], pair[1].Faces[0]
			for i, corner := range above {
				if corner.Z <= 0 || (r3.Vec{X: corner.X, Y: corner.Y}) != below[i] {
					t.Fatalf("%v: %v is not above %v", sys, corner, below[i])
				}
			}
			up := r3.Cross(r3.Sub(above[1], above[0]), r3.Sub(above[2], above[0]))
			for _, dot := range sc.Dots {
				if r3.Dot(up, r3.Sub(dot.At, above[0]))/up.Z < -1e-9 {
					t.Fatalf("%v: %v lies under the facet %v", sys, dot.At, above)
				}
			}
		}
	}
}

func TestCellsInHighDimension(t *testing.T) {
	f := must(MixedCells(must(families.Grassmannian(2, 5, 1))))
	checkSays(t, f, "5, the number of paths", "of dimension 6", "from 6 dimensions")
	total := 0
	for _, p := range f.Plots() {
		total += must(strconv.Atoi(strings.TrimPrefix(p.Title.Text, "volume ")))
	}
	if total != 5 {
		t.Errorf("the plots' volumes add up to %d, want 5", total)
	}
	checkSays(t, must(MixedCells(must(families.Grassmannian(3, 7, 1)))), "462, the number of paths", "Drawn are 6 of the largest")
}

func TestAnEquationKeepsItsColourWhenTheSolverMergesSupports(t *testing.T) {
	sys := system("1 + x + y + z\n2 - x + 3y + 5z\n1 + x*y + z^2")
	checkSays(t, must(NewtonPolytopes(sys)), "P₃ has the terms 1, z², xy")
	checkSays(t, must(MixedCells(sys, Solver(sagbi.Using(sagbi.Polyhedral)))), "P₁ (2 equations); P₃")
}

func TestDegenerateSubdivisions(t *testing.T) {
	checkSays(t, must(MixedCells(system("1 + x*y\n2 + x^2*y^2"), Lifting([]int{0, 0}, []int{0, 1}))), "No cell is mixed")
	checkSays(t, must(MixedCells(system("x^5 + x^2 + 1"), Lifting([]int{1, 0, 1}), Lifted())), "3 + 2 = 5, the mixed volume")
}
