package plotting

import (
	"image/color"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/recorder"

	"github.com/gosagbi/gosagbi/plotting/internal/sketch"
	"github.com/gosagbi/gosagbi/sagbi"
)

// The tests read back what reaches the canvas, in the coordinates of the data.

type shape struct {
	points []r2.Vec
	ink    color.NRGBA
}

type caption struct {
	text string
	at   r2.Vec
}

type drawn struct {
	areas, lines, discs []shape
	labels              []caption
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func system(text string) *sagbi.System { return must(sagbi.Parse(text)) }

func solved(t *testing.T, text string) *sagbi.Result {
	return must(sagbi.Solve(t.Context(), system(text)))
}

// readBack draws one plot of a figure, at its size in the figure, without its axes.
func readBack(f *Figure, index int) drawn {
	area, p := f.arrange().areas[index], *f.panels[index].plot
	p.HideAxes()
	p.Title.Text, p.X.Label.Text, p.Y.Label.Text = "", "", ""
	var tape recorder.Canvas
	p.Draw(draw.Canvas{Canvas: &tape, Rectangle: area})
	data := func(at vg.Point) r2.Vec {
		at = at.Sub(area.Min)
		return r2.Vec{X: p.X.Min + float64(at.X/area.Size().X)*(p.X.Max-p.X.Min), Y: p.Y.Min + float64(at.Y/area.Size().Y)*(p.Y.Max-p.Y.Min)}
	}
	var out drawn
	var ink color.NRGBA
	read := func(path vg.Path) (s shape, round bool) {
		for _, step := range path {
			if step.Type == vg.ArcComp {
				return shape{[]r2.Vec{data(step.Pos)}, ink}, true
			}
			if step.Type != vg.CloseComp {
				s.points = append(s.points, data(step.Pos))
			}
		}
		return shape{s.points, ink}, false
	}
	for _, action := range tape.Actions {
		switch a := action.(type) {
		case *recorder.SetColor:
			ink = color.NRGBAModel.Convert(a.Color).(color.NRGBA)
		case *recorder.Fill:
			if s, round := read(a.Path); round {
				out.discs = append(out.discs, s)
			} else {
				out.areas = append(out.areas, s)
			}
		case *recorder.Stroke:
			if s, round := read(a.Path); !round {
				out.lines = append(out.lines, s)
			}
		case *recorder.Translate:
			out.labels = append(out.labels, caption{at: data(a.Point)})
		case *recorder.FillString:
			out.labels[len(out.labels)-1].text += a.String
		}
	}
	return out
}

func inked(shapes []shape, ink color.NRGBA) []shape {
	return slices.DeleteFunc(slices.Clone(shapes), func(s shape) bool { return sketch.Fade(s.ink, 1) != sketch.Fade(ink, 1) })
}

func (s shape) area() float64 {
	sum := 0.0
	for i, p := range s.points {
		sum += r2.Cross(p, s.points[(i+1)%len(s.points)])
	}
	return math.Abs(sum) / 2
}

func (s shape) centre() r2.Vec { return sketch.Bounds(s.points).Center() }

// covers reports whether a convex shape has the point strictly inside.
func (s shape) covers(point r2.Vec) bool {
	var left, right bool
	for i, p := range s.points {
		side := r2.Cross(r2.Sub(s.points[(i+1)%len(s.points)], p), r2.Sub(point, p))
		left, right = left || side > 0, right || side < 0
	}
	return left != right
}

func distanceTo(lines []shape, point r2.Vec) float64 {
	least := math.Inf(1)
	for _, line := range lines {
		for i := 1; i < len(line.points); i++ {
			along, offset := r2.Sub(line.points[i], line.points[i-1]), r2.Sub(point, line.points[i-1])
			share := max(0, min(1, r2.Dot(offset, along)/max(r2.Norm2(along), 1e-300)))
			least = min(least, r2.Norm(r2.Sub(offset, r2.Scale(share, along))))
		}
	}
	return least
}

func checkCentres(t *testing.T, what string, shapes []shape, want ...r2.Vec) {
	t.Helper()
	got := each(shapes, shape.centre)
	for _, point := range want {
		if len(got) != len(want) || !slices.ContainsFunc(got, func(p r2.Vec) bool { return r2.Norm(r2.Sub(p, point)) < 1e-6 }) {
			t.Errorf("%s are at %v, want %v", what, got, want)
			return
		}
	}
}

func checkSays(t *testing.T, f *Figure, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !strings.Contains(f.String(), phrase) {
			t.Errorf("the description lacks %q:\n%s", phrase, f)
		}
	}
}
