package lower_test

import (
	"testing"

	"github.com/gosagbi/gosagbi/kernel/internal/session/sessiontest"
)

func TestRanges(t *testing.T) {
	n := sessiontest.New(t)
	n.Gives(`for i, r := range "aé\xffb" { fmt.Print(i, ":", r, " ") }`, "0:97 1:233 3:65533 4:98 ")
	n.Gives(`m, turns := map[int]int{1: 1, 2: 2, 3: 3}, 0; for range m { clear(m); turns++ }; turns`, "1")
	n.Gives(`sum := 0; for k, v := range map[int]int{1: 10, 2: 20} { sum += k * v }; for range map[int]int(nil) { sum = 0 }; sum`, "50")
}
