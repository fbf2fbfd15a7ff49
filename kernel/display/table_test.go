package display_test

import (
	"math"
	"strings"
	"testing"
	"time"

	"github.com/gosagbi/gosagbi/kernel/display"
)

func ExampleTable() {
	table := display.NewTable("name", "value", "time")
	table.Add("π", math.Pi, 1234567*time.Nanosecond)
	table.Add("two\nlines", 1-2i, 1818*time.Second)
	table.Add("short", 38610)
	display.Show(table)
	// Output:
	// name       value    time
	// π          3.14159  0.00123 s
	// two lines  1-2i     1820 s
	// short      38610
}

func TestATableKeepsTextAsText(t *testing.T) {
	table := display.NewTable("<b>")
	table.Add("<script>", "a & b")
	for _, want := range []string{">&lt;b&gt;</th>", ">&lt;script&gt;</td>", ">a &amp; b</td>"} {
		if page := table.HTML(); !strings.Contains(page, want) {
			t.Errorf("%s lacks %s", page, want)
		}
	}
}
