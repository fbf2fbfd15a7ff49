package render

import (
	"bytes"
	"image/color"
	"image/png"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// sample has a translucent red disc at (54, 18), drawn in a moved and turned frame, and a blue dot at (18, 54).
func sample() Drawing {
	return Drawing{Width: 72, Height: 72, Paint: func(c draw.Canvas) {
		c.Push()
		c.Translate(vg.Point{X: 54})
		c.Rotate(math.Pi / 2)
		c.SetColor(color.NRGBA{R: 255, A: 128})
		c.Fill(Circle(vg.Point{X: 18}, 9))
		c.Pop()
		c.SetColor(color.NRGBA{B: 255, A: 255})
		Dots(c, []vg.Point{{X: 18, Y: 54}}, 3)
	}}
}

func TestPixels(t *testing.T) {
	data, err := sample().PNG()
	if err != nil {
		t.Fatal(err)
	}
	picture, err := png.Decode(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	for at, want := range map[[2]int]color.RGBA{
		{144, 144}: {255, 127, 127, 255}, {159, 159}: {255, 127, 127, 255}, {163, 163}: {255, 255, 255, 255},
		{48, 48}: {0, 0, 255, 255}, {58, 48}: {255, 255, 255, 255},
	} {
		if got := picture.At(at[0], at[1]); got != want {
			t.Errorf("the pixel %v is %v, want %v", at, got, want)
		}
	}
}

func TestVectorFormatsKeepPlacesAndTranslucentColours(t *testing.T) {
	for _, c := range []struct {
		format func(Drawing) ([]byte, error)
		want   []string
	}{
		{Drawing.SVG, []string{`d="M54 45C`, `fill="#ff0000" fill-opacity="0.5"`, "m72 216h0"}},
		{Drawing.TikZ, []string{`{RGB}{255,0,0}`, `\fill[ink,opacity=0.5] (54,27) ..`, `\d18.0 54.0;`}},
	} {
		data, err := c.format(sample())
		for _, want := range c.want {
			if err != nil || !strings.Contains(string(data), want) {
				t.Errorf("no %s (%v) in\n%s", want, err, data)
			}
		}
	}
}
