package lower_test

import (
	"testing"

	"github.com/gosagbi/gosagbi/kernel/internal/session/sessiontest"
)

func TestAddresses(t *testing.T) {
	n := sessiontest.New(t)
	n.Gives(`var grid struct{ cells [300][300]int }; for i := range 300 { grid.cells[i][i] = i }; grid.cells[299][299]`, "299")
	n.Gives(`import "net"; var c net.TCPConn; c.Close()`, "invalid argument")
}
