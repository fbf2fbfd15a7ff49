package plotting

import (
	"fmt"
	"image/color"
	"strconv"
	"strings"

	"github.com/gosagbi/gosagbi/plotting/internal/sketch"
	"github.com/gosagbi/gosagbi/plotting/internal/typeset"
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

// ticksFor spaces the ticks for a figure with the given number of panels.
func ticksFor(panels int, integer bool) sketch.Ticks {
	return sketch.Ticks{Most: [...]int{10, 8, 6, 5}[columnsFor(max(1, panels))-1], Integer: integer}
}

func each[T, U any](items []T, f func(T) U) []U {
	out := make([]U, len(items))
	for i, item := range items {
		out[i] = f(item)
	}
	return out
}

// counted writes a number with its noun: "1 path", "2 paths".
func counted[T int | int64](n T, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "vertex"):
		noun = strings.TrimSuffix(noun, "ex") + "ices"
	case strings.HasSuffix(noun, "ch"):
		noun += "es"
	default:
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

// verb picks the form of a verb that agrees with a number.
func verb(n int, one, many string) string {
	if n == 1 {
		return one
	}
	return many
}

// listed joins items with commas, and abridges a long list.
func listed(items []string, most int) string {
	if len(items) > most {
		return strings.Join(items[:most-1], ", ") + ", …, " + items[len(items)-1]
	}
	return strings.Join(items, ", ")
}

func tuple(entries []int) string {
	return typeset.Minus("(" + listed(each(entries, strconv.Itoa), 20) + ")")
}

func decimal(x float64) string { return typeset.Minus(strconv.FormatFloat(x, 'g', 4, 64)) }
