package plotting

import (
	"cmp"
	"errors"
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"

	"github.com/gosagbi/gosagbi/plotting/internal/scene"
	"github.com/gosagbi/gosagbi/plotting/internal/sketch"
	"github.com/gosagbi/gosagbi/sagbi"
	"github.com/gosagbi/gosagbi/sagbi/poly"
	"github.com/gosagbi/gosagbi/sagbi/polytope"
)

// MixedCells draws the mixed subdivision that sagbi.Solve starts from, or the one of a given lifting.
// Each edge has the colour of the polytope that it comes from. Mixed cells are shaded and labelled with their
// volumes, which add up to the number of paths. Above three variables, the largest mixed cells get a plot each.
//
// Options: Lifting, Lifted, Tropical, Apart, Weight, Solver, Project, View.
func MixedCells(sys *sagbi.System, options ...Option) (*Figure, error) {
	return picture("MixedCells", "Lifting Lifted Tropical Apart Weight Solver Project View", options, func(f *Figure, s *settings) error {
		sub, err := subjectOf(sys, s)
		if err != nil {
			return err
		}
		if n := len(sub.variables); s.tropical && n != 2 || s.lifted && n > 2 || (s.tropical || s.lifted) && s.project != nil {
			return fmt.Errorf("the options Lifted and Tropical need a system in two variables and no projection; this one has %d", n)
		}
		start, err := startOf(s, sub)
		if err != nil {
			return err
		}
		d := &division{figure: f, settings: s, Subdivision: start, variables: sub.variables}
		return d.draw()
	})
}

// startOf returns the supports and their lifting: the solver's, or the leading exponents with the user's heights.
func startOf(s *settings, sub *subject) (*sagbi.Subdivision, error) {
	if s.lifting == nil {
		options := slices.Clone(s.solver)
		if s.weight != nil {
			options = append(options, sagbi.Weight(s.weight...))
		}
		return sagbi.StartSubdivision(s.ctx, sub.system, options...)
	}
	if s.solver != nil {
		return nil, errors.New("the options Lifting and Solver exclude each other")
	}
	bases := sub.bases()
	supports, err := sub.leading(s, bases)
	if err != nil {
		return nil, err
	}
	_, noun := sub.parts()
	if len(s.lifting) != len(bases) {
		return nil, fmt.Errorf("the lifting needs one list of heights for each %s: %d, not %d", noun, len(bases), len(s.lifting))
	}
	start := &sagbi.Subdivision{Supports: supports}
	if sub.hasBases() {
		start.Weight = sub.weight
	}
	for i, block := range sub.system.Blocks() {
		if len(s.lifting[i]) != len(supports[i]) {
			return nil, fmt.Errorf("%s %d needs %s, not %d: one for each of %s", noun, i+1,
				counted(len(supports[i]), "height"), len(s.lifting[i]), listed(each(block.Basis, poly.Poly.String), 30))
		}
		start.Counts = append(start.Counts, len(block.Rows))
		start.Lifting = append(start.Lifting, each(s.lifting[i], func(h int) int64 { return int64(h) }))
	}
	if len(sub.polys) != len(sub.variables) {
		return nil, fmt.Errorf("mixed cells need as many equations as variables, not %s in %s", counted(len(sub.polys), "equation"), counted(len(sub.variables), "variable"))
	}
	return start, nil
}

// division is a figure of a subdivision in the making.
type division struct {
	*sagbi.Subdivision
	figure    *Figure
	settings  *settings
	variables []string
	stage     *stage
	whole     *sum
}

// cell is a cell of a subdivision, as drawn.
type cell struct {
	*sum
	points [][]int // for each support, the indices of the cell's points
	normal []float64
	volume int64 // 0 unless the cell is mixed
}

func (d *division) cell(points [][]int, normal []float64, volume int64) (cell, error) {
	summands := make([][][]int, len(points))
	for r, indices := range points {
		summands[r] = each(indices, func(i int) []int { return d.stage.apply(d.Supports[r][i]) })
	}
	shape, err := sumOf(d.settings.ctx, summands...)
	return cell{shape, points, normal, volume}, err
}

// mostCells bounds, by dimension, the cells of a subdivision that is drawn whole.
var mostCells = [...]int{1: 5000, 2: 5000, 3: 400}

func (d *division) draw() error {
	s := d.settings
	p, err := projectionFor(s, d.variables, d.Supports)
	if err != nil {
		return err
	}
	if d.whole, err = sumOf(s.ctx, each(d.Supports, p.image)...); err != nil {
		return err
	}
	d.stage = newStage(s, p, d.whole.Vertices(), 1)
	for r, count := range d.Counts {
		text := polytopeName(r)
		if count > 1 {
			text += fmt.Sprintf(" (%d equations)", count)
		}
		d.figure.legend = append(d.figure.legend, key{text: text, pen: d.pen(1.8)(r)})
	}
	if p.faithful && (len(p.rows) < 3 || int(d.Paths) <= 20*mostCells[3]) {
		tiling, err := polytope.Subdivide(s.ctx, d.Supports, d.Counts, d.Lifting)
		if err != nil {
			return err
		}
		if len(tiling.Cells) <= mostCells[len(p.rows)] {
			return d.drawTiling(tiling.Cells)
		}
	}
	return d.drawLargest()
}

func (d *division) pen(width vg.Length) func(summand int) sketch.Pen {
	return func(summand int) sketch.Pen { return sketch.Pen{Ink: colourOf(summand), Width: width} }
}

func (d *division) sumName() string {
	indices := make([]int, len(d.Supports))
	for r := range indices {
		indices[r] = r
	}
	return sumName(indices)
}

// mixedFill is the shade of a mixed cell in the plane. In space it is thinner, since faces lie behind each other.
func mixedFill(inSpace bool) color.NRGBA {
	amber := sketch.Mix(orange, yellow, 0.5)
	if inSpace {
		return sketch.Fade(amber, 0.42)
	}
	return sketch.Fade(amber, 0.6)
}

// solid draws a cell: shaded and labelled if it is mixed, else pale, in the colour of its summand if it has only one.
func (d *division) solid(c cell, place placement, inSpace bool, crowd int) scene.Solid {
	width := vg.Length(max(0.6, min(1.8, 12/(4+float64(crowd)/6))))
	if c.volume > 0 {
		solid := c.solid(place, mixedFill(inSpace), d.pen(width))
		solid.Label = fmt.Sprint(c.volume)
		return solid
	}
	ink := sketch.Grey
	large := func(points []int) bool { return len(points) > 1 }
	if r := slices.IndexFunc(c.points, large); r >= 0 && !slices.ContainsFunc(c.points[r+1:], large) {
		ink = colourOf(r)
	}
	if !inSpace {
		return c.solid(place, sketch.Fade(ink, 0.1), d.pen(width))
	}
	solid := c.solid(place, sketch.Fade(ink, 0.05), func(summand int) sketch.Pen {
		return sketch.Pen{Ink: sketch.Fade(colourOf(summand), 0.55), Width: 0.45 * width}
	})
	solid.Sheer = true
	return solid
}

func (d *division) drawTiling(tiles []polytope.Cell) error {
	f, s := d.figure, d.settings
	cells := make([]cell, len(tiles))
	var volumes []int64
	for i, tile := range tiles {
		var err error
		if cells[i], err = d.cell(tile.Points, tile.Normal, tile.MixedVolume); err != nil {
			return err
		}
		if tile.Mixed {
			volumes = append(volumes, tile.MixedVolume)
		}
	}
	// Mixed cells come last, so that they are drawn over the others.
	slices.SortStableFunc(cells, func(a, b cell) int { return cmp.Compare(min(a.volume, 1), min(b.volume, 1)) })
	f.title = "Mixed cells of " + d.sumName()
	if s.lifted {
		f.panels = append(f.panels, d.liftedPanel(cells))
	}
	d.stage.panels = len(f.panels) + 1
	if s.tropical {
		d.stage.panels++
	}
	tiling, labelled := d.tilingPanel(cells, len(volumes))
	f.panels = append(f.panels, tiling)
	if len(volumes) > 0 {
		f.legend = append(f.legend, key{text: "mixed cell", fill: mixedFill(false)})
	}
	if len(volumes) < len(cells) {
		f.legend = append(f.legend, key{text: "other cell", fill: sketch.Fade(sketch.Grey, 0.12)})
	}
	d.sayVolumes(volumes)
	if !labelled {
		f.say("The cells are too many to label.")
	}
	d.sayOrigin()
	if s.lifted {
		f.say("The subdivision is the shadow of the lifted lower hull, whose heights are scaled to fit.")
	}
	if s.tropical {
		return d.addTropical(cells)
	}
	return nil
}

// tilingPanel also reports whether the mixed cells are few enough to carry labels.
func (d *division) tilingPanel(cells []cell, mixed int) (_ panel, labelled bool) {
	st := d.stage
	sc := &scene.Scene{Separable: len(cells) > 1}
	labelled = mixed <= 120/st.panels
	if st.solid() {
		sc.Apart, labelled = 0.6, mixed <= 30
	}
	if d.settings.apart != nil {
		sc.Apart = *d.settings.apart
	}
	for _, c := range cells {
		solid := d.solid(c, c.on(st), st.solid(), len(cells))
		if !labelled {
			solid.Label = ""
		}
		sc.Solids = append(sc.Solids, solid)
		if !st.solid() && sc.Apart == 0 && len(cells) <= 150 || c.Dim() == 0 {
			for _, vertex := range c.Vertices() {
				sc.Dots = append(sc.Dots, scene.Dot{At: st.place(vertex), Symbol: sketch.Symbol{Ink: sketch.Ink, Radius: 1.9}})
			}
		}
	}
	switch {
	case st.solid():
		return spacePanel(sc, st.camera, ""), labelled
	case sc.Apart > 0: // the cells have left their lattice points
		drawing := sc.Plan()
		window := drawing.Extent()
		room := 0.03 * max(1, window.Size().X, window.Size().Y)
		p := flatPanel(drawing, sketch.Reshape(sketch.Grow(window, room, room), 0.6, 4), sketch.Ticks{}, "", "", "")
		p.plot.HideAxes()
		return p, labelled
	}
	return st.panel(sc, ""), labelled
}

func (d *division) sayVolumes(volumes []int64) {
	total := ", the number of paths"
	if d.settings.lifting != nil {
		total = ", the mixed volume"
	}
	switch len(volumes) {
	case 0:
		d.figure.say("No cell is mixed, so the mixed volume is 0.")
	case 1:
		d.figure.say("The one mixed cell has volume %d%s.", volumes[0], total)
	default:
		d.figure.say("The volumes of the %d mixed cells add up to %s%s.", len(volumes), addUp(volumes), total)
	}
	if len(volumes) > 0 && slices.Max(d.Counts) > 1 {
		d.figure.say("Volumes are normalized: the smallest possible cell counts 1.")
	}
}

func (d *division) sayOrigin() {
	f := d.figure
	if d.Weight != nil {
		f.say("The polytopes are those of the leading exponents for the weight %s.", tuple(d.Weight))
	}
	if d.settings.lifting == nil {
		f.say("The lifting is the solver's.")
	}
	d.stage.explain(f)
	for r, support := range d.Supports[:min(len(d.Supports), 4)] {
		heights := make([]string, len(support))
		for i, point := range support {
			heights[i] = fmt.Sprint(tuple(point), " to ", d.Lifting[r][i])
		}
		if len(support[0]) <= 3 {
			f.note("%s lifts %s.", polytopeName(r), listed(heights, 12))
		}
	}
}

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
	f.title = "Mixed cells of " + d.sumName()
	if len(shown) < len(cells) {
		f.say("%d of the largest are drawn.", len(shown))
	}
	d.stage.panels = max(1, len(shown))
	outline := d.whole.solid(d.whole.on(d.stage), sketch.Fade(sketch.Grey, 0.04), onePen(sketch.Pen{Ink: sketch.Grey, Width: 0.7}))
	outline.Sheer = true
	for _, c := range shown {
		solid := c.solid(c.on(d.stage), mixedFill(d.stage.solid()), d.pen(1.6))
		f.panels = append(f.panels, d.stage.panel(&scene.Scene{Solids: []scene.Solid{outline, solid}}, fmt.Sprint("volume ", c.volume)))
	}
	if len(shown) == 0 {
		f.panels = append(f.panels, d.stage.panel(&scene.Scene{Solids: []scene.Solid{outline}}, ""))
	}
	dimension, err := dimensionOfSum(d.Supports)
	f.say("The grey outline is %s, of dimension %d.", d.sumName(), dimension)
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
