package lower_test

import (
	"testing"

	"github.com/gosagbi/gosagbi/kernel/internal/session/sessiontest"
)

func TestClosures(t *testing.T) {
	n := sessiontest.New(t)
	n.Gives(`var fs []func() int; for i := 0; i < 4; i++ { fs = append(fs, func() int { return i }); i++ }; fmt.Print(fs[0](), fs[1]())`, "1 3")
	n.Gives(`type v struct{ x int }; func (p v) get() int { return p.x }; p := v{1}; get := p.get; p.x = 2; get()`, "1")
	n.Gives(`type state func() state; var s state; turns := 0; s = func() state { turns++; return s }; s()(); turns`, "2")
	n.Gives(`import "strings"; strings.Map(func(r rune) rune { return r + rune(turns) }, "abc")`, "cde")
}
