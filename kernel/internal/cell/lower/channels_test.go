package lower_test

import (
	"testing"

	"github.com/gosagbi/gosagbi/kernel/internal/session/sessiontest"
)

func TestChannels(t *testing.T) {
	n := sessiontest.New(t)
	n.Gives(`
c, words := make(chan int, 1), make(chan string)
for range 3 {
	select {
	case w := <-words: fmt.Print(w)
	case c <- 4: fmt.Print("sent ")
	case v, ok := <-c: fmt.Print(v, ok, " ")
	}
}
select { case <-words: default: fmt.Print("idle") }`, "sent 4 true sent idle")
	n.Stops(`c <- 1`)
	n.Stops(`select {}`)
	n.Stops(`for range words {}`)
	n.Gives(`close(c); a := <-c; b, ok := <-c; fmt.Print(a, b, ok)`, "4 0 false")
	n.Fails(`c <- 1`, "send on closed channel")
}
