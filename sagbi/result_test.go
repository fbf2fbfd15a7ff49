package sagbi_test

import (
	"encoding/csv"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gosagbi/gosagbi/sagbi"
	"github.com/gosagbi/gosagbi/sagbi/families"
)

// mixedRoots has x = ±√2, ±i and a double root 3, each with y = 2x.
func mixedRoots(t *testing.T) *sagbi.Result {
	return solved(t, built(t)(sagbi.Parse("(x^2 - 2)*(x^2 + 1)*(x - 3)^2\ny = 2x")))
}

func TestFilters(t *testing.T) {
	res := mixedRoots(t)
	for want, part := range map[string]*sagbi.Result{
		"5 solutions, 6 paths, complete":                     res,
		"3 real solutions, 6 paths, complete":                res.Real().Real(),
		"2 positive solutions, 6 paths, complete":            res.Positive(),
		"4 nonsingular solutions, 6 paths, complete":         res.Nonsingular(),
		"1 positive nonsingular solution, 6 paths, complete": res.Positive().Nonsingular(),
	} {
		if got := part.Summary(); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestCoordinatesByName(t *testing.T) {
	res := mixedRoots(t)
	ys, err := res.Coordinate("y")
	if err != nil {
		t.Fatal(err)
	}
	for i, s := range res.Solutions {
		if x, err := s.At("x"); err != nil || !samePoint([]complex128{2 * x}, ys[i:]) {
			t.Errorf("x = %v and y = %v, %v", x, ys[i], err)
		}
	}
	if _, err := res.Solutions[0].At("z"); err == nil || !strings.Contains(err.Error(), "the variables are x, y") {
		t.Errorf("got %v", err)
	}
}

func TestLongResultsAreCut(t *testing.T) {
	res := solved(t, built(t)(families.Grassmannian(3, 6, 1)))
	res.Warnings = []string{"<b>x</b>"}
	for _, text := range []string{res.String(), res.HTML()} {
		if !strings.Contains(text, "Not shown: 32 more solutions and 3 more variables.") {
			t.Error(text)
		}
	}
	if strings.Contains(res.HTML(), "<b>") {
		t.Error("a warning became markup")
	}
	var table strings.Builder
	if err := res.Write(&table, sagbi.Table); err != nil || !strings.Contains(table.String(), "\n41 ") || !strings.Contains(table.String(), "x3_3") {
		t.Error(table.String(), err)
	}
}

func TestSaveAndLoad(t *testing.T) {
	res, folder := mixedRoots(t), t.TempDir()
	first, second := filepath.Join(folder, "a.json"), filepath.Join(folder, "b.json")
	if err := res.Save(first); err != nil {
		t.Fatal(err)
	}
	loaded, err := sagbi.LoadResult(first)
	if err == nil {
		err = loaded.Save(second)
	}
	if err != nil {
		t.Fatal(err)
	}
	if contents(t, first) != contents(t, second) || loaded.String() != res.String() || loaded.System().String() != res.System().String() {
		t.Errorf("saved\n%s\nand loaded\n%s", contents(t, first), contents(t, second))
	}
	if err := res.Save(filepath.Join(folder, "a.csv")); err != nil {
		t.Fatal(err)
	}
	lines, err := csv.NewReader(strings.NewReader(contents(t, filepath.Join(folder, "a.csv")))).ReadAll()
	if err != nil || len(lines) != 6 || !slices.Equal(lines[0][:5], []string{"re(x)", "im(x)", "re(y)", "im(y)", "real"}) {
		t.Error(lines, err)
	}
}

func contents(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// The file was written once and is never regenerated: every later release must open it.
func TestResultFormat1StaysReadable(t *testing.T) {
	res, err := sagbi.LoadResult("../testdata/results/format1.json")
	if err != nil {
		t.Fatal(err)
	}
	checkSameSolutions(t, res, mixedRoots(t))
	checkRoots(t, res.System(), res)
	if got := res.Real().Nonsingular().Summary(); got != "2 real nonsingular solutions, 6 paths, complete" {
		t.Error(got)
	}
}

func TestDamagedResults(t *testing.T) {
	for text, message := range map[string]string{
		"{\"format\": 1,\n\"paths\": ?}": "r.json:2:10:",
		`{"format": 2, "solutions": []}`: "format 2",
		`{"solutions": []}`:              "not a gosagbi result",
		`{"format": 1}`:                  `"solutions" is missing`,
		`{"format": 1, "variables": ["x"], "solutions": [{"x": []}]}`:    "solution 0: it has 0 coordinates",
		`{"format": 1, "variables": ["x"], "solutions": [{"x": [[1]]}]}`: "not a pair",
	} {
		path := filepath.Join(t.TempDir(), "r.json")
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := sagbi.LoadResult(path); err == nil || !strings.Contains(err.Error(), message) {
			t.Errorf("%s: want an error about %q, got %v", text, message, err)
		}
	}
}

func TestRefine(t *testing.T) {
	stored, err := sagbi.LoadResult("../testdata/results/format1.json")
	if err != nil {
		t.Fatal(err)
	}
	want := "x = " + new(big.Float).SetPrec(1000).Sqrt(big.NewFloat(2)).Text('g', 200) + "\n"
	for _, res := range []*sagbi.Result{mixedRoots(t), stored} {
		refined, err := sagbi.Refine(t.Context(), res.Positive().Nonsingular(), 0, 200)
		if err != nil || !strings.HasPrefix(refined.String(), want) {
			t.Errorf("got %v, %v", refined, err)
		}
		if _, err := sagbi.Refine(t.Context(), res, 5, 30); err == nil {
			t.Error("solution 5 of 5 was refined")
		}
	}
}

func TestRoundingIsNotShownAsInformation(t *testing.T) {
	for want, x := range map[string][]complex128{
		"(2i, 1.25)":      {1e-19 + 2i, 1.25 - 1e-17i},
		"(1 + 1e-20i, 3)": {1 + 1e-20i, 3}, // nearly real, but not
	} {
		if got := (sagbi.Solution{X: x, Accuracy: 1e-16}).String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
