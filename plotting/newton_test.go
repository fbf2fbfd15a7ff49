package plotting

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"

	"github.com/gosagbi/gosagbi/plotting/internal/sketch"
	"github.com/gosagbi/gosagbi/sagbi"
	"github.com/gosagbi/gosagbi/sagbi/families"
	"github.com/gosagbi/gosagbi/sagbi/poly"
)

func TestNewtonPolytopeShowsTermsAndOtherLatticePoints(t *testing.T) {
	f := must(NewtonPolytope("1 + x^2 + x*y + y^2"))
	picture := readBack(f, 0)
	checkCentres(t, "terms", inked(picture.discs, blue), r2.Vec{}, r2.Vec{X: 2}, r2.Vec{X: 1, Y: 1}, r2.Vec{Y: 2})
	checkCentres(t, "other lattice points", inked(picture.discs, sketch.Paper), r2.Vec{X: 1}, r2.Vec{Y: 1})
	for text, at := range map[string]r2.Vec{"1": {}, "x2": {X: 2}, "xy": {X: 1, Y: 1}, "y2": {Y: 2}} {
		if !slices.ContainsFunc(picture.labels, func(l caption) bool { return l.text == text && r2.Norm(r2.Sub(l.at, at)) < 0.4 }) {
			t.Errorf("no label %s near %v in %v", text, at, picture.labels)
		}
	}
	checkSays(t, f, "area 2 (normalized: 4)")
}

func TestLeadingTermsHaveTheLowestWeight(t *testing.T) {
	f := must(NewtonPolytope("x + y^3, x^2*y + y, 1", Weight(-2, -1)))
	inner := inked(readBack(f, 0).areas, blue)[1]
	checkCentres(t, "leading terms", each(inner.points, func(p r2.Vec) shape { return shape{points: []r2.Vec{p}} }),
		r2.Vec{}, r2.Vec{Y: 3}, r2.Vec{X: 2, Y: 1})
	checkSays(t, f, "ω = (−2, −1)")
	checkSays(t, must(NewtonPolytope("x + y + 1", Weight(-1, -1))), "tie")
}

func TestAxesHaveEqualScales(t *testing.T) {
	for _, f := range []*Figure{
		must(NewtonPolytope("1 + x^7 + y^2")),
		must(MinkowskiSum("1 + x + y^4, 1 + x^2*y", Width(500))),
		must(Solutions(solved(t, "x^3 - 1000\ny^2 + 1"))),
	} {
		for i, p := range f.Plots() {
			page := f.arrange()
			size := page.areas[i].Size()
			if ratio := float64(size.X/size.Y) * (p.Y.Max - p.Y.Min) / (p.X.Max - p.X.Min); math.Abs(ratio-1) > 1e-3 {
				t.Errorf("plot %d of %v is stretched by %g", i, f, ratio)
			}
		}
	}
}

func TestCaptionsGiveTrueDimensionsAndVolumes(t *testing.T) {
	for polynomials, want := range map[string]string{
		"7":                     "dimension 0",
		"1 + x^5":               "length 5",
		"x*y + x^7*y^4":         "dimension 1 and relative normalized volume 3",
		"(x + y + z)^3":         "dimension 2 and relative normalized volume 9",
		"(1+x)*(1+y)*(1+z^2)":   "volume 2 (normalized: 12)",
		"(1 + a + b + c + d)^2": "dimension 4 and volume 16/4!",
		"1 + x^1000 + y":        "area 500 (normalized: 1000). The axes have different scales.",
	} {
		f := must(NewtonPolytope(polynomials))
		checkSays(t, f, want)
		must(f.SVG())
	}
	checkSays(t, must(MinkowskiSum([]poly.Poly{poly.MustParse("1 + x"), poly.MustParse("1 + x*y^3")})), "P₁ + P₂ has area 3 ")
	checkSays(t, must(LeadingPolytope(must(families.Grassmannian(3, 6, 1)))), "dimension 9", "normalized: 42")
}

func TestBasesAreDrawnWithADetectedWeight(t *testing.T) {
	checkSays(t, must(LeadingPolytope("x^2 + 1, y^2 + 1, x*y + z^2, 1")), "normalized: 8")
	bases := must(sagbi.ParseBases("1, x, y", "1, x^2 + y^2, x"))
	checkSays(t, must(NewtonPolytope(bases)), "P₁ has area 1/2", "P₂ has area 2")
}

func TestAChosenProjectionIsUsedAndNamed(t *testing.T) {
	f := must(NewtonPolytope("1 + a*b + c^2*d + a^3", Project("a", "b + 2c")))
	checkCentres(t, "terms", inked(readBack(f, 0).discs, blue), r2.Vec{}, r2.Vec{X: 1, Y: 1}, r2.Vec{Y: 4}, r2.Vec{X: 3})
	checkSays(t, f, "from 4 dimensions to the axes a, b + 2c", "dimension 3")
}

func TestTheUsualProjectionKeepsFewPointsApart(t *testing.T) {
	if dots := must(LeadingPolytope(must(families.Grassmannian(2, 5, 1)))).panels[0].scene.Dots; len(dots) != 10 {
		t.Errorf("the 10 leading exponents of Gr(2,5) have %d images", len(dots))
	}
}

func TestEdgesOfASumComeFromItsSummands(t *testing.T) {
	picture := readBack(must(MinkowskiSum("1 + x^2 + y, 1 + x + x*y^2")), 2)
	checkEdgesComeFrom(t, inked(picture.lines, blue), [][]int{{0, 0}, {2, 0}, {0, 1}})
	checkEdgesComeFrom(t, inked(picture.lines, vermilion), [][]int{{0, 0}, {1, 0}, {1, 2}})
}
