package kernel

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"sync"
	"time"

	"github.com/gosagbi/gosagbi/kernel/internal/wire"
)

var errNoInput = errors.New("this front end cannot ask for input")

// input is the cells' standard input. It asks the user for a line whenever it has none left.
type input struct {
	server  *wire.Server
	out     *output
	replies chan string

	reading sync.Mutex // one question at a time
	mu      sync.Mutex
	cell    *inputCell // nil when no cell may ask
}

// inputCell is the input of one cell; what the cell leaves unread is dropped with it.
type inputCell struct {
	ctx    context.Context
	parent *wire.Message
	unread []byte
}

func (in *input) begin(ctx context.Context, parent *wire.Message, allowed bool) (end func()) {
	if !allowed {
		return func() {}
	}
	ctx, cancel := context.WithCancel(ctx)
	in.setCell(&inputCell{ctx: ctx, parent: parent})
	return func() {
		cancel()
		in.setCell(nil)
	}
}

func (in *input) setCell(cell *inputCell) {
	in.mu.Lock()
	defer in.mu.Unlock()
	in.cell = cell
}

func (in *input) Read(buffer []byte) (int, error) {
	in.mu.Lock()
	cell := in.cell
	in.mu.Unlock()
	if cell == nil {
		return 0, errNoInput
	}
	in.reading.Lock()
	defer in.reading.Unlock()
	if len(cell.unread) == 0 {
		line, err := in.ask(cell)
		if err != nil {
			return 0, err
		}
		cell.unread = []byte(line + "\n")
	}
	n := copy(buffer, cell.unread)
	cell.unread = cell.unread[n:]
	return n, nil
}

func (in *input) ask(cell *inputCell) (string, error) {
	select {
	case <-in.replies: // the answer to a question that was interrupted
	default:
	}
	in.out.flush()
	question := wire.Outgoing{Type: "input_request", Parent: cell.parent, Content: wire.Object{"prompt": "", "password": false}}
	// A client that has only just started may not have connected this channel yet.
	for tries := 0; !in.server.Send(wire.Stdin, question); tries++ {
		if tries == 50 || cell.ctx.Err() != nil {
			return "", errNoInput
		}
		time.Sleep(20 * time.Millisecond)
	}
	select {
	case line := <-in.replies:
		if line == "\x04" { // Ctrl-D in a console
			return "", io.EOF
		}
		return line, nil
	case <-cell.ctx.Done():
		return "", cell.ctx.Err()
	}
}

func (in *input) receive(m *wire.Message) {
	var reply struct{ Value string }
	if m.Type != "input_reply" || json.Unmarshal(m.Content, &reply) != nil {
		return
	}
	select {
	case in.replies <- reply.Value:
	default:
	}
}
