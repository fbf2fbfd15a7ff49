package plotting

import (
	"image/color"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/gosagbi/gosagbi/plotting/internal/scene"
	"github.com/gosagbi/gosagbi/plotting/internal/sketch"
	"github.com/gosagbi/gosagbi/plotting/internal/typeset"
)

// panel is one plot of a figure.
type panel struct {
	plot  *plot.Plot
	shape float64      // width over height of the data area; 0 gives both axes the same scale
	scene *scene.Scene // what the plot shows, if it is three-dimensional
}

// flatPanel returns a panel with axes of equal scale.
func flatPanel(s *sketch.Sketch, window r2.Box, ticks sketch.Ticks, title, x, y string) panel {
	p := sketch.NewPlot(s, window, ticks)
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = title, x, y
	return panel{plot: p}
}

func spacePanel(s *scene.Scene, camera scene.Camera, title string) panel {
	s.Camera = camera
	still, window := s.Sketch()
	p := flatPanel(still, window, sketch.Ticks{}, title, "", "")
	p.plot.HideAxes()
	p.scene = s
	return p
}

// fit returns the largest part of a cell in which the data area has the right shape, with that area.
func (p panel) fit(cell vg.Rectangle) (whole, data vg.Rectangle) {
	probe := *p.plot // measuring repairs an empty range, which must not touch the user's plot
	whole = cell
	for range 4 { // the room for tick labels depends slightly on the size
		data = probe.DataCanvas(draw.Canvas{Rectangle: whole}).Rectangle
		shape := vg.Length(p.shape)
		if shape == 0 {
			shape = vg.Length((probe.X.Max - probe.X.Min) / (probe.Y.Max - probe.Y.Min))
		}
		trim := whole.Size().Sub(data.Size())
		room := cell.Size().Sub(trim)
		width := max(1, min(room.X, room.Y*shape))
		left := cell.Min.X + (room.X-width)/2
		whole = vg.Rectangle{
			Min: vg.Point{X: left, Y: cell.Max.Y - trim.Y - width/shape},
			Max: vg.Point{X: left + width + trim.X, Y: cell.Max.Y},
		}
	}
	return whole, probe.DataCanvas(draw.Canvas{Rectangle: whole}).Rectangle
}

// key is an entry of a legend: an area, a line and a symbol, any of which may be absent, and what they mean.
type key struct {
	text   string
	fill   color.NRGBA
	pen    sketch.Pen
	arrow  bool
	symbol sketch.Symbol
}

func (k key) draw(c draw.Canvas, centre vg.Point) {
	half := vg.Point{X: swatch / 2, Y: 5}
	left, right := centre.Sub(vg.Point{X: half.X}), centre.Add(vg.Point{X: half.X})
	if k.fill.A > 0 {
		box := vg.Rectangle{Min: centre.Sub(half), Max: centre.Add(half)}.Path()
		c.SetColor(k.fill)
		c.Fill(box)
		c.SetLineStyle(k.pen.Style())
		c.Stroke(box)
		return
	}
	if k.arrow {
		right = sketch.Arrowhead(c, k.pen, left, right)
	}
	c.StrokeLines(k.pen.Style(), []vg.Point{left, right})
	if k.symbol.Radius > 0 {
		k.symbol.Draw(c, centre.Add(vg.Point{X: 3}))
	}
}

// Lengths of the page, in points.
const (
	margin     = 12
	gutter     = 16
	swatch     = 18
	keyGap     = 14
	legendLine = 17
)

// page is the arrangement of a figure. While it is made, y runs down from 0 at the top.
type page struct {
	width, height vg.Length
	panels        []panel
	cells         []vg.Rectangle // of the panels
	strokes       []func(draw.Canvas)
}

func (f *Figure) arrange() *page {
	columns := f.columns
	if columns == 0 {
		columns = columnsFor(len(f.panels))
	}
	usual := [...]vg.Length{450, 620, 690}[min(columns, 3)-1]
	p := &page{width: usual, height: margin, panels: f.panels}
	if f.width > 0 {
		p.width = vg.Length(f.width) * vg.Inch / 96
	}
	if f.title != "" {
		p.paragraph(f.title, typeset.Style(14.5, sketch.Ink))
		p.height += 8
	}
	p.grid(columns, 330*p.width/usual)
	p.keys(f.legend)
	p.paragraph(strings.Join(f.caption, " "), typeset.Style(11, sketch.Grey))
	p.height = vg.Length(int(p.height+margin)/3*3 + 3) // a whole number of pixels
	return p
}

func columnsFor(panels int) int {
	switch {
	case panels <= 3:
		return panels
	case panels == 4:
		return 2
	case panels <= 6 || panels == 9:
		return 3
	}
	return 4
}

func (p *page) paragraph(marked string, style text.Style) {
	style.XAlign, style.YAlign = text.XCenter, text.YTop
	for _, line := range typeset.Wrap(marked, style, p.width-2*margin) {
		at := vg.Point{X: p.width / 2, Y: -p.height}
		p.strokes = append(p.strokes, func(c draw.Canvas) { c.FillText(style, at, line) })
		p.height += 1.3 * style.Font.Size
	}
}

// grid gives each panel a cell. A row is as high as its highest panel, and the others are centred in it.
func (p *page) grid(columns int, tallest vg.Length) {
	width := (p.width - 2*margin - gutter*vg.Length(columns-1)) / vg.Length(columns)
	for first := 0; first < len(p.panels); first += columns {
		row := p.panels[first:min(first+columns, len(p.panels))]
		left := margin + (width+gutter)*vg.Length(columns-len(row))/2
		var height vg.Length
		for _, panel := range row {
			cell := vg.Rectangle{Min: vg.Point{X: left, Y: -p.height - tallest}, Max: vg.Point{X: left + width, Y: -p.height}}
			whole, _ := panel.fit(cell)
			height = max(height, whole.Size().Y)
			p.cells = append(p.cells, cell)
			left += width + gutter
		}
		for i := range row {
			p.cells[first+i].Min.Y = -p.height - height
		}
		p.height += height + 8
	}
}

// keys sets the legend in centred lines.
func (p *page) keys(legend []key) {
	style := typeset.Style(11.5, sketch.Ink)
	style.YAlign = text.YCenter
	room := p.width - 2*margin
	label := func(k key) string { return typeset.Shorten(k.text, style, room-swatch-5) }
	span := func(k key) vg.Length { return swatch + 5 + style.Width(label(k)) }
	for len(legend) > 0 {
		count, used := 1, span(legend[0])
		for ; count < len(legend) && used+keyGap+span(legend[count]) <= room; count++ {
			used += keyGap + span(legend[count])
		}
		left := (p.width - used) / 2
		for _, k := range legend[:count] {
			at := vg.Point{X: left, Y: -p.height - legendLine/2}
			p.strokes = append(p.strokes, func(c draw.Canvas) {
				k.draw(c, at.Add(vg.Point{X: swatch / 2}))
				c.FillText(style, at.Add(vg.Point{X: swatch + 5}), label(k))
			})
			left += span(k) + keyGap
		}
		legend = legend[count:]
		p.height += legendLine
	}
	p.height += 3
}

func (p *page) paint(c draw.Canvas) {
	// An opaque background keeps the figure legible in a dark theme.
	c.SetColor(sketch.Paper)
	c.Fill(c.Rectangle.Path())
	c.Translate(vg.Point{Y: p.height})
	c.Rectangle = c.Add(vg.Point{Y: -p.height})
	for i, panel := range p.panels {
		whole, _ := panel.fit(p.cells[i])
		plot := *panel.plot
		plot.Title.Text = typeset.Shorten(plot.Title.Text, plot.Title.TextStyle, p.cells[i].Size().X+gutter)
		plot.X.Label.Text = typeset.Shorten(plot.X.Label.Text, plot.X.Label.TextStyle, whole.Size().X)
		plot.Y.Label.Text = typeset.Shorten(plot.Y.Label.Text, plot.Y.Label.TextStyle, whole.Size().Y)
		plot.Draw(draw.Canvas{Canvas: c.Canvas, Rectangle: whole})
	}
	for _, stroke := range p.strokes {
		stroke(c)
	}
}

// windows returns the parts of the page that show scenes: their cells, below the titles.
func (p *page) windows() []scene.Window {
	var windows []scene.Window
	for i, panel := range p.panels {
		if panel.scene != nil {
			box := p.cells[i]
			_, data := panel.fit(box)
			box.Max.Y = data.Max.Y
			windows = append(windows, scene.Window{Scene: panel.scene, Box: box.Add(vg.Point{Y: p.height})})
		}
	}
	return windows
}
