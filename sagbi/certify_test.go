package sagbi

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"strings"
	"testing"
)

// claimed returns a result that claims the given solutions of one equation to be all.
func claimed(t *testing.T, equation string, bound int, xs ...complex128) *Result {
	t.Helper()
	sys, err := Parse(equation)
	if err != nil {
		t.Fatal(err)
	}
	r := &Result{Variables: sys.Variables(), Complete: true, Bound: bound, boundReason: "the degree", system: sys}
	for _, x := range xs {
		r.Solutions = append(r.Solutions, Solution{X: []complex128{x}, Multiplicity: 1})
	}
	return r
}

func TestCertifyJudgesTheList(t *testing.T) {
	const root = math.Sqrt2
	withDouble := claimed(t, "x^2*(x-1)", 3, 0, 1)
	withDouble.Solutions[0].Singular = true
	for name, c := range map[string]struct {
		result           *Result
		certified        string
		complete, proved bool
		warning          string
	}{
		"bound met":      {claimed(t, "x^2 - 2", 2, root, -root), "[true true]", true, true, ""},
		"bound not met":  {claimed(t, "x^2 - 2", 3, root, -root), "[true true]", true, false, ""},
		"no bound":       {claimed(t, "x^2 - 2", -1, root, -root), "[true true]", true, false, ""},
		"bound exceeded": {claimed(t, "x^2 - 2", 1, root, -root), "[true true]", false, false, "at most 1"},
		"no root":        {claimed(t, "x^2 - 2", 2, root, -1.4), "[true false]", false, false, "near solution 1."},
		"root twice":     {claimed(t, "x^2 - 2", 2, root, root+1e-12), "[true false]", false, false, "tell solution 1"},
		"double root":    {withDouble, "[false true]", true, false, ""},
		"undecided":      {claimed(t, "(x^2-2)*(x-i)", 3, root, -root, 1i), "[true true true]", true, true, "solutions 0 and 1."},
		"overdetermined": {claimed(t, "x^2 - 1\nx - 1", 1, 1), "[false]", true, false, "as many equations"},
	} {
		r, err := Certify(t.Context(), c.result)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		var certified []bool
		for _, s := range r.Solutions {
			certified = append(certified, s.Certified)
		}
		warnings := strings.Join(r.Warnings, " ")
		if fmt.Sprint(certified) != c.certified || r.Complete != c.complete || r.Proved != c.proved ||
			!strings.Contains(warnings, c.warning) || (warnings == "") != (c.warning == "") {
			t.Errorf("%s: certified %v, complete %v, proved %v, warnings %q", name, certified, r.Complete, r.Proved, warnings)
		}
		if again, err := Certify(t.Context(), r); err != nil || !reflect.DeepEqual(again, r) {
			t.Errorf("%s: certifying twice gives %v, error %v", name, again, err)
		}
	}
}

func TestCertifyCorrectsRealityInACopy(t *testing.T) {
	before := claimed(t, "(x-1)*(x^2+1e-30)", 3, 1+1e-15i, 1e-15i)
	before.Solutions[1].Real = true
	r, err := Certify(t.Context(), before)
	if err != nil {
		t.Fatal(err)
	}
	if s := r.Solutions; !s[0].Real || s[0].X[0] != 1 || s[1].Real {
		t.Errorf("got %v", r)
	}
	if s := before.Solutions[0]; s.Real || s.Certified || s.X[0] == 1 {
		t.Errorf("the argument changed to %v", before)
	}
}

func TestCertifyPoints(t *testing.T) {
	sys := claimed(t, "(x^3 - 8)*(x - 1)^2", 0).system
	verdicts, err := CertifyPoints(t.Context(), sys, [][]complex128{{2}, {complex(-1, math.Sqrt(3))}, {1}, {3}, {2}})
	want := "[certified, real certified, not real not certified not certified not certified: may repeat point 0]"
	if got := fmt.Sprint(verdicts); err != nil || got != want {
		t.Errorf("got %s, error %v", got, err)
	}
}

func TestCertifyRefusesBadInput(t *testing.T) {
	ctx := t.Context()
	fails := func(_ any, err error) error { return err }
	for want, err := range map[string]error{
		"no result":          fails(Certify(ctx, nil)),
		"without its system": fails(Certify(ctx, &Result{})),
		"no system":          fails(CertifyPoints(ctx, nil, nil)),
		"as many equations":  fails(CertifyPoints(ctx, claimed(t, "x - y", 0).system, nil)),
		"point 0":            fails(CertifyPoints(ctx, claimed(t, "x - 1", 0).system, [][]complex128{{1, 2}})),
	} {
		if _, ok := errors.AsType[*InputError](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want an input error with %q", err, want)
		}
	}
}
