package render

import (
	"image"
	"image/color"
)

// shade is one of an image's colours, with the nearest entry of the palette so far.
type shade struct {
	color.RGBA
	pixels   int
	distance int
	entry    uint8
}

// quantize reduces an opaque image to at most 256 colours, which makes its PNG about a third of the size.
// It picks, again and again, the colour whose pixels are served worst, so large areas keep theirs exactly.
func quantize(img *image.RGBA, colours int) *image.Paletted {
	shades, index := histogram(img)
	var palette color.Palette
	for next := 0; len(palette) < colours && shades[next].distance > 0; {
		chosen, worst := shades[next].RGBA, 0
		for i := range shades {
			s := &shades[i]
			r, g, b := int(s.R)-int(chosen.R), int(s.G)-int(chosen.G), int(s.B)-int(chosen.B)
			if d := 2*r*r + 3*g*g + b*b; d < s.distance {
				s.distance, s.entry = d, uint8(len(palette))
			}
			if harm := s.distance * s.pixels; harm > worst {
				worst, next = harm, i
			}
		}
		palette = append(palette, chosen)
	}
	out := image.NewPaletted(img.Rect, palette)
	for i, s := range index {
		out.Pix[i] = shades[s].entry
	}
	return out
}

// histogram lists the image's colours, and gives each pixel's place in that list.
func histogram(img *image.RGBA) (shades []shade, index []int32) {
	index = make([]int32, len(img.Pix)/4)
	known := map[color.RGBA]int32{}
	var last color.RGBA
	var at int32
	for i := range index {
		if c := (color.RGBA{img.Pix[4*i], img.Pix[4*i+1], img.Pix[4*i+2], 255}); c != last {
			var ok bool
			if at, ok = known[c]; !ok {
				at = int32(len(shades))
				known[c] = at
				shades = append(shades, shade{RGBA: c, distance: 1 << 30})
			}
			last = c
		}
		index[i] = at
		shades[at].pixels++
	}
	return shades, index
}
