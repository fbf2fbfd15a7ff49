package lower_test

import (
	"testing"

	"github.com/gosagbi/gosagbi/kernel/internal/session/sessiontest"
)

func TestMaps(t *testing.T) {
	n := sessiontest.New(t)
	n.Gives(`m := map[string][]int{"a": {1}}; for _, k := range []string{"a", "b"} { v, ok := m[k]; fmt.Print(v, ok, " ") }`, "[1] true [] false ")
	n.Fails(`var none map[int]int; none[1] = 1`, "assignment to entry in nil map")
	n.Fails(`map[any]int{}[[]int{}] = 1`, "unhashable type")
	n.Gives(`
import "sync"
shared := map[int]bool{}
var wg sync.WaitGroup
for g := range 4 { wg.Go(func() { for i := range 2000 { shared[4*i+g] = true } }) }
wg.Wait()
len(shared)`, "8000")
}
