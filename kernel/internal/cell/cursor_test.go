package cell_test

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/gosagbi/gosagbi/kernel/internal/session/sessiontest"
)

const definitions = `
import ("math"; "strings")
type inner struct{ depth int }
// Vec is a vector.
type Vec struct { inner; Dx float64 }
// Dot multiplies
// two vectors.
func (v *Vec) Dot(w Vec) float64 { return v.Dx * w.Dx }
vectors := []Vec{{}}
var text strings.Builder
sys, err := sagbi.Parse("x^2 - 1")`

// atCursor removes the | that marks the cursor, and returns its offset in runes.
func atCursor(marked string) (string, int) {
	before, after, _ := strings.Cut(marked, "|")
	return before + after, utf8.RuneCountInString(before)
}

func TestComplete(t *testing.T) {
	n := sessiontest.New(t)
	n.Gives(definitions, "")
	for marked, want := range map[string][]string{
		"λ := math.Sq|":                       {"Sqrt", "Sqrt2", "SqrtE", "SqrtPhi", "SqrtPi"},
		"fmt.println|(1)":                     {"Println"},
		"vectors[0].|":                        {"Dot", "Dx", "depth", "inner"},
		"fmt.Println(1, vec|":                 {"vectors"},
		"for _, item := range vectors { ite|": {"item"},
		"for _, v := range sys.Variab|":       {"Variables"},
		"if x := (Vec{}); x.D| > 0 {}":        {"Dot", "Dx"},
		"func f(w Vec) {\n\tif w.de|":         {"depth"},
		"text.Wr|\nnot go at all ! ?":         {"Write", "WriteByte", "WriteRune", "WriteString"},
		"1 +* ) plott|":                       nil,
		"%% math.Cb|":                         {"Cbrt"},
		"import \"sort\"\nsort.Ints|":         {"Ints", "IntsAreSorted"},
		"import (\n\t\"fmt\"\n\tb \"math/bi|": {"math/big", "math/bits"},
		"fallt|":                              {"fallthrough"},
		"early := 1; ear|; earlier := 2":      {"early"},
		`fmt.Println("vec|")`:                 nil,
		"// vec|":                             nil,
		"missing.|":                           nil,
	} {
		code, cursor := atCursor(marked)
		got, start, end := n.Complete(code, cursor)
		if !slices.Equal(got, want) {
			t.Errorf("%q: got %q, want %q", marked, got, want)
		}
		if typed := string([]rune(code)[start:end]); end != cursor || want != nil && !strings.EqualFold(want[0][:len(typed)], typed) {
			t.Errorf("%q: replaces %q", marked, typed)
		}
	}
}

func TestInspect(t *testing.T) {
	n := sessiontest.New(t)
	n.Gives(definitions, "")
	for marked, parts := range map[string][]string{
		"math.Sq|rt(2)":              {"func math.Sqrt(x float64) float64", "square root"},
		"math.Pow(2, |":              {"func math.Pow(x float64, y float64)"},
		"sagbi.Solve|":               {"ctx context.Context, sys *sagbi.System", "isolated"},
		"text.Len()|":                {"func (*strings.Builder).Len() int", "number of accumulated bytes"},
		"ma|th.Pi":                   {`import "math"`, "Package math"},
		"math.Pi|":                   {"3.14159"},
		"sy|s":                       {"var sys *sagbi.System"},
		"Vec|":                       {"Dx float64", "func (*Vec).Dot(w Vec) float64", "Vec is a vector."},
		"vectors[0].Dot|":            {"Dot multiplies\ntwo vectors."},
		"var r sagbi.Result; r.Why|": {"field Why string"},
	} {
		got, found := n.Inspect(atCursor(marked))
		for _, part := range parts {
			if !found || !strings.Contains(got, part) {
				t.Errorf("%q: no %q in %q", marked, part, got)
			}
		}
	}
	for _, marked := range []string{"|", "missing|", "1 +| 2", `"sys|"`} {
		if got, found := n.Inspect(atCursor(marked)); found {
			t.Errorf("%q: found %q", marked, got)
		}
	}
}

func TestIsComplete(t *testing.T) {
	n := sessiontest.New(t)
	for code, want := range map[string]string{
		"": "complete", "x := 1 // one": "complete", "func f() {}\nf()": "complete", "undefined(1)": "complete",
		"for {\nif x {": "incomplete\t\t", "x := 1 +": "incomplete\t", "s := `a\n": "incomplete", "/* a": "incomplete",
		"x := )": "invalid", `"a`: "invalid", "1 2": "invalid",
	} {
		if status, indent := n.IsComplete(code); status+indent != want {
			t.Errorf("%q: got %q, want %q", code, status+indent, want)
		}
	}
}

// Code that is being typed is cut off anywhere, and never makes the session panic.
func TestEveryPrefixIsHarmless(t *testing.T) {
	n := sessiontest.New(t)
	n.Gives(definitions, "")
	code := []rune("type T[E any] struct{ *Vec; é E }\nfunc (t T[E]) m() (r int) { defer t.Dot(Vec{Dx: 1}); return }\nvar a, b = T[int]{}, `x`\nswitch v := any(a).(type) { case T[int]: _ = v.é }; b[0]")
	for end := range len(code) + 1 {
		prefix := string(code[:end])
		n.Complete(prefix, end)
		n.Inspect(string(code), end)
		n.IsComplete(prefix)
		if o := n.Try(prefix); o.Err != nil && strings.Contains(o.Err.Message, "please report") {
			t.Errorf("%q: %v", prefix, o.Err)
		}
	}
}
