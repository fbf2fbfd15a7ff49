package families

import (
	"testing"

	"github.com/gosagbi/gosagbi/sagbi"
)

// Each system is solved from its blocks with its own weight, and from its equations multiplied out.
func TestSolutionCounts(t *testing.T) {
	var planes [][][]float64
	for seed := range 6 {
		planes = append(planes, sagbi.RandomReal(3, 5, seed))
	}
	for name, test := range map[string]struct {
		sys  *sagbi.System
		want int
	}{
		"Gr(2,6)":                   {must(Grassmannian(2, 6, 1)), 14},
		"lines that meet 6 planes":  {must(Schubert(2, planes...)), 5},
		"coupled cluster 2 5":       {must(CoupledCluster(2, 5, 1)), 27},
		"two cubic resonators":      {must(Resonators(2, 1, 1)), 25},
		"two quintic resonators":    {must(ResonatorsOfDegree(2, 1, 5, 1)), 81},
		"a resonator with 3 drives": {must(Resonators(1, 3, 1)), 125},
	} {
		for _, sys := range []*sagbi.System{test.sys, must(sagbi.FromEquations(test.sys.Equations()...))} {
			res := must(sagbi.Solve(t.Context(), sys))
			if len(res.Solutions) != test.want || res.Paths != test.want || !res.Complete {
				t.Errorf("%s: %d solutions from %d paths, complete: %v; want %d", name, len(res.Solutions), res.Paths, res.Complete, test.want)
			}
		}
	}
}
