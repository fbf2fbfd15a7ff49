package sketch

import (
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/text"

	"github.com/gosagbi/gosagbi/plotting/internal/typeset"
)

// NewPlot returns a plot of the sketch in the house style, with the given window.
func NewPlot(s *Sketch, window r2.Box, ticks Ticks) *plot.Plot {
	p := plot.New()
	p.BackgroundColor = nil
	p.TextHandler = typeset.Handler{}
	restyle(&p.Title.TextStyle, typeset.Style(12.5, Ink))
	restyle(&p.Legend.TextStyle, typeset.Style(11, Ink))
	p.Title.Padding = 3
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		restyle(&axis.Label.TextStyle, typeset.Style(12, Ink))
		restyle(&axis.Tick.Label, typeset.Style(10.5, Grey))
		axis.Color, axis.Width, axis.Padding = Grey, 0.6, 0
		axis.Tick.Color, axis.Tick.Width, axis.Tick.Length = Grey, 0.6, 3.5
		axis.Tick.Marker = ticks
	}
	p.Y.Label.Padding = 4
	p.X.Min, p.X.Max, p.Y.Min, p.Y.Max = window.Min.X, window.Max.X, window.Min.Y, window.Max.Y
	p.Add(s)
	return p
}

func restyle(style *text.Style, to text.Style) {
	style.Color, style.Font, style.Handler = to.Color, to.Font, to.Handler
}

// Ticks is a plot.Ticker that marks round numbers, and labels them briefly at any scale.
type Ticks struct {
	Most    int  // the largest number of steps on an axis
	Integer bool // mark only whole numbers
}

// Ticks returns the marks between low and high.
func (t Ticks) Ticks(low, high float64) []plot.Tick {
	if width := high - low; !(width > 0) || math.IsInf(width, 0) {
		return nil
	}
	for most := max(t.Most, 2); ; most-- {
		ticks, letters := t.atMost(most, low, high)
		if most == 2 || letters <= 5*float64(t.Most) {
			return ticks
		}
	}
}

// atMost also returns how many letters long the axis must be to keep the labels apart.
func (t Ticks) atMost(most int, low, high float64) (ticks []plot.Tick, letters float64) {
	least := (high - low) / float64(most)
	if t.Integer {
		least = max(least, 1)
	}
	power := int(math.Floor(math.Log10(least)))
	step := math.Pow10(power)
	switch {
	case least > 5*step:
		step, power = 10*step, power+1
	case least > 2*step:
		step *= 5
	case least > step:
		step *= 2
	}
	size := max(math.Abs(low), math.Abs(high))
	for i := range most + 1 {
		if value := (math.Ceil(low/step) + float64(i)) * step; value >= low && value <= high {
			label := tickLabel(value, power, size >= 1e6 || size < 1e-3)
			ticks = append(ticks, plot.Tick{Value: value, Label: label})
			letters = max(letters, float64(len([]rune(typeset.Plain(label)))+1)*(high-low)/step)
		}
	}
	return ticks, letters
}

// tickLabel writes a value down to the digit of 10^power.
func tickLabel(value float64, power int, scientific bool) string {
	if value == 0 {
		return "0"
	}
	if !scientific {
		return typeset.Minus(strconv.FormatFloat(value, 'f', max(0, -power), 64))
	}
	digits := int(math.Floor(math.Log10(math.Abs(value))+1e-9)) - power
	mantissa, exponent, _ := strings.Cut(strconv.FormatFloat(value, 'e', max(0, digits), 64), "e")
	if strings.Contains(mantissa, ".") {
		mantissa = strings.TrimSuffix(strings.TrimRight(mantissa, "0"), ".")
	}
	exponent = strings.TrimLeft(strings.Replace(exponent, "-0", "-", 1), "+0")
	return typeset.Minus(mantissa + "·10" + typeset.Super(exponent))
}

// Bounds returns the smallest box around the points, or the origin if there are none.
func Bounds(points []r2.Vec) r2.Box {
	if len(points) == 0 {
		return r2.Box{}
	}
	box := r2.Box{Min: points[0], Max: points[0]}
	for _, p := range points {
		box.Min = r2.Vec{X: min(box.Min.X, p.X), Y: min(box.Min.Y, p.Y)}
		box.Max = r2.Vec{X: max(box.Max.X, p.X), Y: max(box.Max.Y, p.Y)}
	}
	return box
}

// Grow returns the box with margins on its sides and on its top and bottom.
func Grow(box r2.Box, x, y float64) r2.Box {
	return r2.Box{Min: r2.Sub(box.Min, r2.Vec{X: x, Y: y}), Max: r2.Add(box.Max, r2.Vec{X: x, Y: y})}
}

// Reshape widens or heightens the box until its width over its height lies between the two ratios.
func Reshape(box r2.Box, narrowest, widest float64) r2.Box {
	size := box.Size()
	return Grow(box, max(0, narrowest*size.Y-size.X)/2, max(0, size.X/widest-size.Y)/2)
}
