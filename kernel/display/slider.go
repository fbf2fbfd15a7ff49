package display

import (
	"errors"
	"fmt"
	"math"
	"reflect"

	"github.com/gosagbi/gosagbi/kernel/internal/front"
	"github.com/gosagbi/gosagbi/kernel/internal/mime"
)

// Range describes one slider.
type Range struct {
	Name     string
	Min, Max float64
	Step     float64 // 0 is 1 for whole numbers, and about a hundredth of the range otherwise
	Start    float64 // the first value; one outside the range moves to its nearer end
}

// Slider shows a slider that runs between two numbers and starts at the first. Whenever it
// moves, draw is called with its value, and what draw prints, shows and returns replaces
// the output below it:
//
//	display.Slider("n", 1, 20, func(n int) int { return n * n })
//
// Draw takes a float64, or an int for a slider over whole numbers. It may return anything
// that [Show] takes, such as a figure and an error.
func Slider(name string, from, to float64, draw any) {
	Sliders(draw, Range{Name: name, Min: min(from, to), Max: max(from, to), Start: from})
}

// Sliders is [Slider] with one range for each parameter of draw.
func Sliders(draw any, ranges ...Range) {
	f := reflect.ValueOf(draw)
	sliders, err := slidersFor(f, ranges)
	if err != nil {
		Show(fmt.Errorf("cannot make the slider: %w", err))
		return
	}
	front.Current().Interact(sliders, func(values []float64) []mime.Bundle {
		arguments := make([]reflect.Value, len(values))
		for i, value := range values {
			arguments[i] = reflect.ValueOf(value).Convert(f.Type().In(i))
		}
		var results []any
		for _, result := range f.Call(arguments) {
			results = append(results, result.Interface())
		}
		return render(results)
	})
}

func slidersFor(f reflect.Value, ranges []Range) ([]front.Slider, error) {
	if f.Kind() != reflect.Func || f.IsNil() {
		return nil, errors.New("it needs a function to call, such as func(t float64) float64 { return t * t }")
	}
	if f.Type().NumIn() != len(ranges) {
		return nil, fmt.Errorf("the function must have one parameter for each slider: it has %d for %d", f.Type().NumIn(), len(ranges))
	}
	sliders := make([]front.Slider, len(ranges))
	for i, r := range ranges {
		var err error
		if sliders[i], err = r.slider(f.Type().In(i)); err != nil {
			return nil, fmt.Errorf("%s %w", r.Name, err)
		}
	}
	return sliders, nil
}

func (r Range) slider(parameter reflect.Type) (front.Slider, error) {
	s := front.Slider{Name: r.Name, Min: r.Min, Max: r.Max, Step: r.Step, Whole: reflect.Zero(parameter).CanInt()}
	fractional := func(x float64) bool { return x != math.Trunc(x) }
	switch sum := r.Max - r.Min + r.Step + r.Start; {
	case !s.Whole && !reflect.Zero(parameter).CanFloat():
		return s, fmt.Errorf("must be a float64 or an int, not %v", parameter)
	case math.IsNaN(sum) || math.IsInf(sum, 0):
		return s, errors.New("needs a range of finite numbers")
	case r.Min >= r.Max:
		return s, fmt.Errorf("has no room to move from %v to %v", r.Min, r.Max)
	case r.Step < 0:
		return s, fmt.Errorf("has the negative step %v", r.Step)
	case s.Whole && (fractional(r.Min) || fractional(r.Max) || fractional(r.Step) || fractional(r.Start)):
		return s, errors.New("is an int, so its range needs whole numbers")
	case r.Step == 0 && s.Whole:
		s.Step = 1
	case r.Step == 0:
		s.Step = math.Pow10(int(math.Round(math.Log10(r.Max-r.Min))) - 2)
	}
	s.Value = min(max(r.Start, r.Min), r.Max)
	return s, nil
}
