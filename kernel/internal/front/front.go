// Package front connects package display to whatever shows its output: the kernel while it
// serves a notebook, and standard output otherwise.
package front

import (
	"fmt"
	"io"
	"os"
	"sync/atomic"

	"github.com/gosagbi/gosagbi/kernel/internal/mime"
)

// End shows output. Its methods may be called from any goroutine.
type End interface {
	// Display adds an output, which Update replaces by its id.
	Display(id string, b mime.Bundle)
	Update(id string, b mime.Bundle)
	// Clear removes the current cell's output when the next arrives.
	Clear()
	// Interact shows sliders and, below them, a drawing for their values.
	Interact(sliders []Slider, draw Drawing)
}

// Slider is a range of numbers to choose from.
type Slider struct {
	Name                  string
	Min, Max, Step, Value float64
	Whole                 bool
}

// Drawing returns what to show for one value of each slider.
type Drawing func(values []float64) []mime.Bundle

// Values returns the value of each slider.
func Values(sliders []Slider) []float64 {
	values := make([]float64, len(sliders))
	for i, slider := range sliders {
		values[i] = slider.Value
	}
	return values
}

// A cell calls display's functions with no handle on the kernel, so the choice is global.
var attached atomic.Pointer[End]

// Attach sends all output to end, until the returned function is called.
func Attach(end End) (detach func()) {
	previous := attached.Swap(&end)
	return func() { attached.Store(previous) }
}

// Current returns the attached front end, or else standard output.
func Current() End {
	if end := attached.Load(); end != nil {
		return *end
	}
	return Terminal{os.Stdout}
}

// Terminal is a front end that prints plain text.
type Terminal struct{ io.Writer }

// Display prints the bundle's text.
func (t Terminal) Display(_ string, b mime.Bundle) { fmt.Fprintln(t, b) }

// Update prints the new text below the old.
func (t Terminal) Update(id string, b mime.Bundle) { t.Display(id, b) }

// Clear does nothing, since printed text stays.
func (Terminal) Clear() {}

// Interact prints the drawing for the sliders' first values.
func (t Terminal) Interact(sliders []Slider, draw Drawing) {
	for _, slider := range sliders {
		fmt.Fprintf(t, "%s = %v\n", slider.Name, slider.Value)
	}
	for _, b := range draw(Values(sliders)) {
		t.Display("", b)
	}
}
