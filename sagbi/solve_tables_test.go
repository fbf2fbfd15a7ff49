package sagbi_test

import (
	"flag"
	"fmt"
	"testing"

	"github.com/gosagbi/gosagbi/sagbi"
	"github.com/gosagbi/gosagbi/sagbi/families"
)

var largeRows = flag.Bool("large", false, "also solve the large rows of the paper's tables")

type paperRow struct {
	family    string
	build     func(a, b, seed int) (*sagbi.System, error)
	a, b      int
	solutions int
}

// paperRows lists the three tables of Betti and Borovik, with the counts that exact methods give.
func paperRows() []paperRow {
	var rows []paperRow
	add := func(family string, build func(a, b, seed int) (*sagbi.System, error), entries ...[3]int) {
		for _, e := range entries {
			rows = append(rows, paperRow{family, build, e[0], e[1], e[2]})
		}
	}
	add("grassmannian", families.Grassmannian, [][3]int{{2, 4, 2}, {2, 5, 5}, {2, 6, 14}, {3, 6, 42}, {2, 7, 42},
		{2, 8, 132}, {2, 9, 429}, {3, 7, 462}, {3, 8, 6006}, {4, 8, 24024}}...)
	add("cc", families.CoupledCluster, [][3]int{{2, 4, 9}, {2, 5, 27}, {2, 6, 83}, {3, 6, 250}, {2, 7, 263},
		{2, 8, 857}, {3, 7, 2883}, {3, 8, 38610}}...)
	add("resonators", families.Resonators, [][3]int{{1, 1, 5}, {1, 2, 25}, {1, 3, 125}, {1, 4, 625}, {1, 5, 3125},
		{2, 1, 25}, {2, 2, 721}, {2, 3, 21673}}...)
	return rows
}

func (row paperRow) run(t *testing.T, most int, test func(t *testing.T)) {
	if row.solutions <= most {
		t.Run(fmt.Sprintf("%s-%d-%d", row.family, row.a, row.b), test)
	}
}

func sizeLimit(usual, large int) int {
	if *largeRows {
		return large
	}
	return usual
}

func TestTables(t *testing.T) {
	for _, row := range paperRows() {
		row.run(t, sizeLimit(1000, 40000), func(t *testing.T) {
			for seed := 1; seed <= 5; seed++ {
				sys := built(t)(row.build(row.a, row.b, seed))
				for _, variant := range []*sagbi.System{sys, built(t)(sys.WithWeight())} {
					res := solved(t, variant)
					checkComplete(t, res, row.solutions)
					if res.Paths != row.solutions || res.Method == sagbi.Polyhedral || res.PositiveDimensional {
						t.Fatalf("seed %d, weight %v:\n%v", seed, variant.Weight(), res)
					}
				}
			}
		})
	}
}

func TestOneStepAgreesWithTwoStep(t *testing.T) {
	compare := func(t *testing.T, sys *sagbi.System) {
		oneStep, twoStep := solved(t, sys, sagbi.Using(sagbi.OneStep)), solved(t, sys, sagbi.Using(sagbi.TwoStep))
		checkSameSolutions(t, oneStep, twoStep)
		if sys.Weight() != nil && (oneStep.Method != sagbi.OneStep || twoStep.Method != sagbi.TwoStep) {
			t.Errorf("the methods were %s and %s", oneStep.Method, twoStep.Method)
		}
	}
	for _, row := range paperRows() {
		row.run(t, sizeLimit(1000, 7000), func(t *testing.T) { compare(t, built(t)(row.build(row.a, row.b, 1))) })
	}
	for _, name := range []string{"p3", "semimixed", "baselocus", "special36", "nosagbi"} {
		t.Run(name, func(t *testing.T) { compare(t, built(t)(families.Example(name, 1))) })
	}
}

func TestExpandedEquationsKeepTheirPathCount(t *testing.T) {
	for _, row := range paperRows() {
		row.run(t, 800, func(t *testing.T) {
			sys := built(t)(row.build(row.a, row.b, 1))
			res := solved(t, built(t)(sagbi.FromEquations(sys.Equations()...)))
			checkComplete(t, res, row.solutions)
			if res.Paths != row.solutions {
				t.Errorf("%d paths for %d solutions", res.Paths, row.solutions)
			}
		})
	}
}
