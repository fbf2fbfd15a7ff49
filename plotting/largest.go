package plotting

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/gosagbi/gosagbi/plotting/internal/scene"
	"github.com/gosagbi/gosagbi/plotting/internal/sketch"
	"github.com/gosagbi/gosagbi/sagbi/polytope"
)

// drawLargest gives each of the largest mixed cells a plot, inside the outline of the sum.
// It serves where the cells are too many to see, or where their projections would overlap.
func (d *division) drawLargest() error {
	const mostShown, mostListed = 6, 300_000
	f, s := d.figure, d.settings
	var cells []polytope.MixedCell
	if d.Paths <= mostListed {
		var err error
		if cells, err = polytope.MixedCells(s.ctx, d.Supports, d.Counts, d.Lifting); err != nil {
			return err
		}
		d.sayVolumes(each(cells, func(c polytope.MixedCell) int64 { return c.Volume }))
	} else {
		f.say("The volumes of the mixed cells add up to %d, the number of paths; the cells are too many to list.", d.Paths)
	}
	shown, err := d.clearest(cells, mostShown)
	if err != nil {
		return err
	}
	f.title = "Mixed cells of " + sumName(d.owners)
	if len(shown) < len(cells) {
		f.say("Drawn are %d of the largest.", len(shown))
	}
	d.stage.panels = max(1, len(shown))
	outline := d.whole.solid(d.whole.on(d.stage), sketch.Fade(sketch.Grey, 0.04), onePen(sketch.Pen{Ink: sketch.Fade(sketch.Grey, 0.6), Width: 0.6}))
	outline.Sheer = true
	for _, c := range shown {
		solid := c.solid(c.on(d.stage), mixedFill(d.stage.solid()), d.pen(1.6))
		f.panels = append(f.panels, d.stage.panel(&scene.Scene{Solids: []scene.Solid{outline, solid}}, fmt.Sprint("volume ", c.volume)))
	}
	if len(shown) == 0 {
		f.panels = append(f.panels, d.stage.panel(&scene.Scene{Solids: []scene.Solid{outline}}, ""))
	}
	dimension, err := dimensionOfSum(d.Supports)
	f.say("The grey outline is %s, of dimension %d.", sumName(d.owners), dimension)
	d.sayOrigin()
	return err
}

// clearest picks cells of large volume, and among equals those whose images have most dimensions and differ.
func (d *division) clearest(cells []polytope.MixedCell, count int) ([]cell, error) {
	slices.SortStableFunc(cells, func(a, b polytope.MixedCell) int { return cmp.Compare(b.Volume, a.Volume) })
	var candidates []cell
	repeats := map[*sum]int{}
	seen := map[string]int{}
	for _, c := range cells[:min(len(cells), 20*count)] {
		drawn, err := d.cell(c.Points, c.Normal, c.Volume)
		if err != nil {
			return nil, err
		}
		image := fmt.Sprint(drawn.Vertices())
		repeats[drawn.sum] = seen[image]
		seen[image]++
		candidates = append(candidates, drawn)
	}
	slices.SortStableFunc(candidates, func(a, b cell) int {
		return cmp.Or(cmp.Compare(b.volume, a.volume), repeats[a.sum]-repeats[b.sum], b.Dim()-a.Dim())
	})
	return candidates[:min(len(candidates), count)], nil
}
