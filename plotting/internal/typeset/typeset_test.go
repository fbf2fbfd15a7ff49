package typeset

import (
	"image/color"
	"strings"
	"testing"

	_ "gonum.org/v1/plot" // loads the fonts
)

func TestMonomials(t *testing.T) {
	for _, c := range []struct {
		variables  []string
		exponents  []int
		plain, tex string
	}{
		{[]string{"x", "y"}, []int{0, 0}, "1", "$1$"},
		{[]string{"x", "y"}, []int{12, 1}, "x¹²y", "$x^{12}y$"},
		{[]string{"x1", "lambda"}, []int{2, 1}, "x₁²λ", `$x_{1}^{2}\ensuremath{\lambda}$`},
		{[]string{"u1_2"}, []int{1}, "u_1,2", "$u_{1,2}$"},
		{[]string{"rate_constant", "k"}, []int{1, 1}, "rate_constant·k", `$rate\_constant\ensuremath{\cdot}k$`},
		{[]string{"a$%_"}, []int{1}, "a$%_", `$a\$\%\_$`},
	} {
		if m := Monomial(c.variables, c.exponents); Plain(m) != c.plain || TeX(m) != c.tex {
			t.Errorf("%v gives %q and %q, want %q and %q", c.variables, Plain(m), TeX(m), c.plain, c.tex)
		}
	}
}

func TestAnExponentStandsAboveAnIndex(t *testing.T) {
	runs, _ := Layout(Monomial([]string{"x1"}, []int{2}), Style(10, color.Black).Font)
	if index, exponent := runs[1].At, runs[2].At; index.Y >= 0 || exponent.Y <= 0 || exponent.X-index.X > 1 {
		t.Errorf("the index is at %v and the exponent at %v", index, exponent)
	}
}

func TestWrappedLinesFitAndLoseNothing(t *testing.T) {
	style := Style(10, color.Black)
	marked := strings.Repeat("a word and "+Math("x + y")+" ", 12) + "end"
	lines := Wrap([]string{marked}, style, 150)
	if strings.Join(lines, " ") != marked {
		t.Errorf("the lines are %q", lines)
	}
	for _, line := range append(lines, Wrap([]string{strings.Repeat("m", 500)}, style, 150)...) {
		if style.Width(line) > 150 {
			t.Errorf("%q is too wide", line)
		}
	}
}
