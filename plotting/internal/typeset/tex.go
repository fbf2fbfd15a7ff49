package typeset

import (
	"slices"
	"strings"
)

var (
	greekLetters = []rune("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ")
	greekNames   = [...]string{
		"alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu",
		"nu", "xi", "pi", "rho", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
		"Gamma", "Delta", "Theta", "Lambda", "Xi", "Pi", "Sigma", "Phi", "Psi", "Omega",
	}
)

func greekLetter(name string) (string, bool) {
	if i := slices.Index(greekNames[:], name); i >= 0 {
		return string(greekLetters[i]), true
	}
	return "", false
}

// TeX gives one line of marked-up text as LaTeX in which every character stands for itself.
func TeX(marked string) string {
	var b strings.Builder
	inMath := false
	for _, s := range spans(marked) {
		if math := s.math || s.script != 0; math != inMath {
			b.WriteByte('$')
			inMath = math
		}
		var text strings.Builder
		for _, r := range s.text {
			text.WriteString(texRune(r, s.math))
		}
		body := text.String()
		if inMath && !s.math {
			body = `\textsf{` + body + `}`
		}
		switch s.script {
		case openSub:
			b.WriteString("_{" + body + "}")
		case openSuper:
			b.WriteString("^{" + body + "}")
		default:
			b.WriteString(body)
		}
	}
	if inMath {
		b.WriteByte('$')
	}
	return b.String()
}

func texRune(r rune, math bool) string {
	if symbol := texSymbol(r); symbol != "" {
		return `\ensuremath{` + symbol + `}`
	}
	text := string(r)
	switch {
	case strings.ContainsRune("#$%&_{}", r):
		return `\` + text
	case r == '\u00a0':
		return "~"
	case r == '^':
		text = `\textasciicircum{}`
	case r == '~':
		text = `\textasciitilde{}`
	case r == '\'' && math:
		return "{}'"
	case r < 0x80:
		return text
	}
	if math {
		return `\textit{` + text + `}`
	}
	return text
}

// texSymbol gives the mathematical symbol for a rune that pdfLaTeX cannot set as text, or "".
func texSymbol(r rune) string {
	if i := slices.Index(greekLetters, r); i >= 0 {
		return `\` + greekNames[i]
	}
	if i := slices.Index([]rune("₀₁₂₃₄₅₆₇₈₉"), r); i >= 0 {
		return "{}_" + string(rune('0'+i))
	}
	if i := slices.Index([]rune("⁰¹²³⁴⁵⁶⁷⁸⁹"), r); i >= 0 {
		return "{}^" + string(rune('0'+i))
	}
	if i := slices.Index([]rune(`−×·→…√≤≥≠≈∞\<>|`), r); i >= 0 {
		return [...]string{
			"-", `\times`, `\cdot`, `\to`, `\ldots`, `\surd`, `\leq`, `\geq`, `\neq`, `\approx`, `\infty`,
			`\backslash`, "<", ">", "|",
		}[i]
	}
	return ""
}
