package display_test

import (
	"strconv"

	"github.com/gosagbi/gosagbi/kernel/display"
)

func ExampleShow() {
	display.Show(strconv.Atoi("12"))
	display.Show(strconv.Atoi("twelve"))
	// Output:
	// 12
	// strconv.Atoi: parsing "twelve": invalid syntax
}

func ExampleProgress() {
	out := display.Show(display.Progress{Label: "rows", Done: 1, Total: 4})
	out.Update(display.Progress{Label: "rows", Done: 4, Total: 4})
	// Output:
	// [#####               ] rows
	// [####################] rows
}

func ExampleSlider() {
	display.Slider("n", 12, 1, func(n int) int { return n * n })
	// Output:
	// n = 12
	// 144
}

func ExampleSliders() {
	display.Sliders(func(x float64, n int) float64 { return x * float64(n) },
		display.Range{Name: "x", Min: -1, Max: 1, Start: 0.5},
		display.Range{Name: "n", Min: 3, Max: 9, Step: 2})
	// Output:
	// x = 0.5
	// n = 3
	// 1.5
}
