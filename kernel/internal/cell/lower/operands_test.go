package lower_test

import (
	"testing"

	"github.com/gosagbi/gosagbi/kernel/internal/session/sessiontest"
)

func TestOperands(t *testing.T) {
	n := sessiontest.New(t)
	n.Gives(`func() int8 { x := int8(100); return x * 2 }()`, "-56")
	n.Gives(`const huge = 1 << 100; fmt.Print(huge>>98, 1i/2, float32(0.1), uint64(1<<64-1), 'a', 7/2.0)`, "4 (0+0.5i) 0.1 18446744073709551615 97 3.5")
	n.Gives(`import "math"; func() float64 { zero := 0.0; return math.Atan(-1 / zero) }()`, "-1.5707963267948966")
	n.Gives(`import ("io"; "strings"); upper := strings.ToUpper; upper(io.EOF.Error())`, "EOF")
}
