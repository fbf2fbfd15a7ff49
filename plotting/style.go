package plotting

import (
	"image/color"

	"github.com/gosagbi/gosagbi/plotting/internal/sketch"
)

// The colours of Okabe and Ito, which readers with any common colour blindness can tell apart.
var (
	blue      = color.NRGBA{R: 0x00, G: 0x72, B: 0xb2, A: 0xff}
	vermilion = color.NRGBA{R: 0xd5, G: 0x5e, B: 0x00, A: 0xff}
	green     = color.NRGBA{R: 0x00, G: 0x9e, B: 0x73, A: 0xff}
	purple    = color.NRGBA{R: 0xcc, G: 0x79, B: 0xa7, A: 0xff}
	orange    = color.NRGBA{R: 0xe6, G: 0x9f, B: 0x00, A: 0xff}
	sky       = color.NRGBA{R: 0x56, G: 0xb4, B: 0xe9, A: 0xff}
	yellow    = color.NRGBA{R: 0xf0, G: 0xe4, B: 0x42, A: 0xff}
)

// hues is the number of colours after which colourOf repeats.
const hues = 7

// colourOf gives the colour that the polynomial, block or cell with this index has in every picture.
func colourOf(index int) color.NRGBA {
	return [hues]color.NRGBA{blue, vermilion, green, purple, orange, sky, sketch.Ink}[index%hues]
}
