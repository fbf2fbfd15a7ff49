package mime

import (
	"fmt"
	"math"
	"reflect"
	"regexp"
	"strconv"
	"strings"
	"text/tabwriter"
)

const (
	maxRows    = 24
	maxColumns = 12
	gap        = -1 // stands for the rows or columns left out
)

// shown returns the indices below n that fit in limit places: the first ones, a gap, the last.
func shown(n, limit int) []int {
	indices := make([]int, min(n, limit))
	for i := range indices {
		indices[i] = i
	}
	if n > limit {
		indices[limit-2], indices[limit-1] = gap, n-1
	}
	return indices
}

// excerpt returns the entries that fit on the page, with dots for the rest.
func excerpt(rows, columns int, entry func(i, j int) string) [][]string {
	var table [][]string
	for _, i := range shown(rows, maxRows) {
		var line []string
		for _, j := range shown(columns, maxColumns) {
			switch {
			case i == gap && j == gap:
				line = append(line, "⋱")
			case i == gap:
				line = append(line, "⋮")
			case j == gap:
				line = append(line, "⋯")
			default:
				line = append(line, entry(i, j))
			}
		}
		table = append(table, line)
	}
	return table
}

func ofMatrix(dims func() (int, int), entry func(i, j int) string) Bundle {
	rows, columns := dims()
	var text strings.Builder
	fmt.Fprintf(&text, "%d × %d matrix\n", rows, columns)
	table := excerpt(rows, columns, entry)
	aligned := tabwriter.NewWriter(&text, 0, 0, 2, ' ', tabwriter.AlignRight)
	for _, line := range table {
		fmt.Fprint(aligned, strings.Join(line, "\t"), "\t\n")
	}
	_ = aligned.Flush() // a strings.Builder cannot fail
	b := Text(strings.TrimSuffix(text.String(), "\n"))
	if len(table) > 0 {
		b.addFormula(exponent.ReplaceAllString(typeset(table, "r", rows, columns), `\cdot 10^{$1$2}`))
	}
	return b
}

var (
	exponent = regexp.MustCompile(`e(?:\+|(-))0*(\d+)`)
	symbols  = strings.NewReplacer("⋱", `\ddots`, "⋮", `\vdots`, "⋯", `\cdots`, "∞", `\infty `)
)

// typeset puts the size under a matrix of which only an excerpt shows.
func typeset(table [][]string, alignment string, rows, columns int) string {
	lines := make([]string, len(table))
	for i, line := range table {
		lines[i] = strings.Join(line, " & ")
	}
	formula := fmt.Sprintf(`\left[\begin{array}{%s}%s\end{array}\right]`,
		strings.Repeat(alignment, len(table[0])), symbols.Replace(strings.Join(lines, ` \\ `)))
	if rows > maxRows || columns > maxColumns {
		formula += fmt.Sprintf(`_{%d \times %d}`, rows, columns)
	}
	return formula
}

func number(x float64) string {
	return strings.NewReplacer("+Inf", "∞", "Inf", "∞").Replace(strconv.FormatFloat(x, 'g', 6, 64))
}

func complexNumber(z complex128) string {
	switch {
	case imag(z) == 0:
		return number(real(z))
	case imag(z) < 0:
		return number(real(z)) + "-" + number(math.Abs(imag(z))) + "i"
	}
	return number(real(z)) + "+" + number(imag(z)) + "i"
}

// formulaOf typesets a value that has a LaTeX method, a slice of such values as a column, or
// a rectangular slice of such slices as a matrix. It returns "" for anything else.
func formulaOf(v reflect.Value) string {
	switch t := v.Type(); {
	case typesets(t):
		return entryFormula(v)
	case t.Kind() != reflect.Slice || v.Len() == 0:
		return ""
	case typesets(t.Elem()):
		column := excerpt(v.Len(), 1, func(i, _ int) string { return entryFormula(v.Index(i)) })
		return typeset(column, "l", v.Len(), 1)
	case t.Elem().Kind() == reflect.Slice && typesets(t.Elem().Elem()) && rectangular(v):
		rows, columns := v.Len(), v.Index(0).Len()
		table := excerpt(rows, columns, func(i, j int) string { return entryFormula(v.Index(i).Index(j)) })
		return typeset(table, "c", rows, columns)
	}
	return ""
}

func typesets(t reflect.Type) bool { return t.Implements(reflect.TypeFor[latexForm]()) }

func entryFormula(v reflect.Value) string {
	if isNil(v.Interface()) {
		return `\text{nil}`
	}
	return v.Interface().(latexForm).LaTeX()
}

func rectangular(rows reflect.Value) bool {
	for _, row := range rows.Seq2() {
		if row.Len() == 0 || row.Len() != rows.Index(0).Len() {
			return false
		}
	}
	return true
}
