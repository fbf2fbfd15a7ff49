package sketch

import (
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"

	"github.com/gosagbi/gosagbi/plotting/internal/typeset"
)

func TestLabelsCoverNeitherLabelsNorMarks(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	bounds := vg.Rectangle{Max: vg.Point{X: 300, Y: 300}}
	var busy obstacles
	points := make([]vg.Point, 80)
	for i := range points {
		points[i] = vg.Point{X: vg.Length(300 * random.Float64()), Y: vg.Length(300 * random.Float64())}
		busy.addMark(points[i], 3)
	}
	for _, at := range points {
		busy.place(Label{}, at, vg.Point{X: 12, Y: 6}, bounds)
	}
	if len(busy.labels) < 70 {
		t.Errorf("only %d of 80 labels found room", len(busy.labels))
	}
	for i, a := range busy.labels {
		if min(a.Min.X, a.Min.Y) < 0 || max(a.Max.X, a.Max.Y) > 300 {
			t.Errorf("%v is out of bounds", a)
		}
		for _, b := range append(busy.labels[:i:i], busy.marks...) {
			if min(a.Max.X, b.Max.X) > max(a.Min.X, b.Min.X) && min(a.Max.Y, b.Max.Y) > max(a.Min.Y, b.Min.Y) {
				t.Errorf("%v covers %v", a, b)
			}
		}
	}
}

func TestTickLabels(t *testing.T) {
	for _, c := range []struct {
		ticks     Ticks
		low, high float64
		want      string
	}{
		{Ticks{Most: 10, Integer: true}, -0.6, 2.6, "0 1 2"},
		{Ticks{Most: 6}, -0.25, 0.25, "−0.2 −0.1 0 0.1 0.2"},
		{Ticks{Most: 8}, -1e11, 1.1e12, "0 5·10¹¹ 1·10¹²"},
		{Ticks{Most: 8}, -3e-9, 3e-9, "−2·10⁻⁹ 0 2·10⁻⁹"},
		{Ticks{Most: 10}, 1 - 1e-9, 1 + 2.5e-8, "1.00000000 1.00000001 1.00000002"},
	} {
		var labels []string
		for _, tick := range c.ticks.Ticks(c.low, c.high) {
			labels = append(labels, typeset.Plain(tick.Label))
		}
		if got := strings.Join(labels, " "); got != c.want {
			t.Errorf("from %g to %g: %s, want %s", c.low, c.high, got, c.want)
		}
	}
}
