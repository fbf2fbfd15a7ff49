package display

import (
	"bytes"
	"image"
	"image/jpeg"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/gosagbi/gosagbi/kernel/internal/front"
)

func TestABadSliderSaysWhy(t *testing.T) {
	square := func(x float64) float64 { return x * x }
	for want, call := range map[string]func(){
		"needs a function":     func() { Slider("t", 0, 1, nil) },
		"it has 0 for 1":       func() { Slider("t", 0, 1, func() {}) },
		"not string":           func() { Slider("t", 0, 1, func(string) {}) },
		"t has no room":        func() { Slider("t", 1, 1, square) },
		"finite numbers":       func() { Slider("t", 0, math.Inf(1), square) },
		"needs whole numbers":  func() { Slider("n", 0, 2.5, func(int) {}) },
		"the negative step -1": func() { Sliders(square, Range{Name: "t", Max: 1, Step: -1}) },
	} {
		var out strings.Builder
		detach := front.Attach(front.Terminal{Writer: &out})
		call()
		detach()
		if !strings.Contains(out.String(), want) {
			t.Errorf("got %q, want %q", out.String(), want)
		}
	}
}

func TestDefaultStepsAreRound(t *testing.T) {
	for length, want := range map[float64]float64{1: 0.01, 2 * math.Pi: 0.1, 0.002: 1e-5, 300: 1} {
		if s, err := (Range{Max: length}).slider(reflect.TypeFor[float64]()); err != nil || s.Step != want {
			t.Errorf("a range of %v has the step %v (%v), want %v", length, s.Step, err, want)
		}
	}
}

func TestImageReadsPicturesOnly(t *testing.T) {
	var photo bytes.Buffer
	if err := jpeg.Encode(&photo, image.NewGray(image.Rect(0, 0, 3, 2)), nil); err != nil {
		t.Fatal(err)
	}
	for name, c := range map[string]struct{ content, want string }{
		"a.jpg": {photo.String(), "3 × 2 pixels"},
		"b.SVG": {"<svg/>", "An SVG picture"},
		"c.png": {"words", "c.png is not a PNG"},
	} {
		path := filepath.Join(t.TempDir(), name)
		if err := os.WriteFile(path, []byte(c.content), 0o644); err != nil {
			t.Fatal(err)
		}
		picture, err := Image(path)
		if got := render([]any{picture, err})[0].String(); !strings.Contains(got, c.want) {
			t.Errorf("%s shows %q, want %q", name, got, c.want)
		}
	}
}

func TestAProgressLabelStaysText(t *testing.T) {
	if got := (Progress{Label: "<b>"}).HTML(); strings.Contains(got, "<b>") {
		t.Error(got)
	}
}
