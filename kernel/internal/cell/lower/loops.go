package lower

import (
	"reflect"

	"golang.org/x/tools/go/ssa"

	"github.com/gosagbi/gosagbi/kernel/internal/cell/rt"
)

// pollInLoops makes each turn of a loop look at the stop button. Yaegi's own
// way to stop breaks every closure made before.
func pollInLoops(f *function, instr ssa.Instruction) bool {
	block := instr.Block()
	if instr == block.Instrs[len(block.Instrs)-1] && f.loopHeads[block] {
		f.poll()
	}
	return false
}

func (f *function) poll() {
	f.emit("if len(stop) > 0 { %s() }", f.helper(nil, nil, func(t *rt.Thread, _ []reflect.Value) []reflect.Value {
		t.Poll()
		return nil
	}))
}

// findLoops finds a block on each cycle, also of one made with goto.
func (f *function) findLoops() {
	f.loopHeads = map[*ssa.BasicBlock]bool{}
	onPath := map[*ssa.BasicBlock]bool{}
	var visit func(*ssa.BasicBlock)
	visit = func(block *ssa.BasicBlock) {
		onPath[block] = true
		for _, next := range block.Succs {
			if open, seen := onPath[next]; open {
				f.loopHeads[next] = true
			} else if !seen {
				visit(next)
			}
		}
		onPath[block] = false
	}
	visit(f.fn.Blocks[0])
}
