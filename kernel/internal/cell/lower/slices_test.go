package lower_test

import (
	"testing"

	"github.com/gosagbi/gosagbi/kernel/internal/session/sessiontest"
)

func TestSlices(t *testing.T) {
	n := sessiontest.New(t)
	n.Gives(`xs, k := make([]int, 2, 5), 6; ys := xs[1:3:4]; fmt.Print(len(ys), cap(ys), "hello"[1:][:2], []int(nil)[:] == nil)`, "2 3eltrue")
	n.Fails(`xs[:k]`, "slice bounds out of range [:6] with capacity 5")
	n.Fails(`xs[k-3:]`, "slice bounds out of range [3:2]")
	n.Fails(`make([]int, -k)`, "makeslice: len out of range")
	n.Fails(`make([]int, k<<40)`, "16 GiB")
}
