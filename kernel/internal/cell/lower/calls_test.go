package lower_test

import (
	"testing"

	"github.com/gosagbi/gosagbi/kernel/internal/session/sessiontest"
)

func TestCalls(t *testing.T) {
	n := sessiontest.New(t)
	n.Gives(`import ("encoding/binary"; "math/big"; "strings"); binary.BigEndian.Uint16([]byte{1, 2})`, "258")
	n.Gives(`add := (*big.Int).Add; add(new(big.Int), big.NewInt(1), big.NewInt(2))`, "3")
	n.Gives(`for word := range strings.FieldsSeq("a b") { fmt.Print(word, ";") }`, "a;b;")
	n.Gives(`type log struct{ strings.Builder }; var l log; fmt.Fprint(&l, 1); l.WriteString("x"); l.String()`, "1x")
	n.Fails(`var f func(); f()`, "nil pointer dereference")
	n.Fails("func cut() { strings.Repeat(\"a\", -1) }\ncut()", "negative Repeat count", "line 1, column 28, in cut", "called from line 2")
}
