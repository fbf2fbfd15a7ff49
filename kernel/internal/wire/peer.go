package wire

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"net"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
)

const (
	maxFrameBytes   = 256 << 20 // zmq4 allocates whatever length a frame claims
	maxBacklogBytes = 256 << 20 // a peer further behind is cut off; its ZeroMQ reconnects by itself
	handshakeTime   = 30 * time.Second
	lingerTime      = 500 * time.Millisecond // for the last messages to leave
	greetingBytes   = 64
	longFrameFlag   = 2
)

// peer is one client's connection. zmq4 speaks ZMTP through its Read and Write, which check
// the length of each frame and never wait for a slow reader.
type peer struct {
	net.Conn
	zmq *zmq4.Conn

	in        *bufio.Reader
	frameLeft uint64 // bytes up to the next frame's header

	// mu keeps each message's frames together. zmq4 answers pings from inside a receive, so
	// the receiving goroutine holds mu too, except while it waits in Read.
	mu      sync.Mutex
	changed *sync.Cond
	backlog []byte
	closing bool
}

func newPeer(conn net.Conn) *peer {
	p := &peer{Conn: conn, in: bufio.NewReader(conn), frameLeft: greetingBytes}
	p.changed = sync.NewCond(&p.mu)
	return p
}

// handshake returns the identity that the client gave itself, if any.
func (p *peer) handshake(kind zmq4.SocketType) (identity string, err error) {
	defer func() {
		if problem := recover(); problem != nil { // zmq4 trusts the lengths inside a handshake
			err = fmt.Errorf("malformed handshake: %v", problem)
		}
	}()
	p.mu.Lock()
	defer p.mu.Unlock()
	if err := p.SetReadDeadline(time.Now().Add(handshakeTime)); err != nil {
		return "", err
	}
	if p.zmq, err = zmq4.Open(p, null.Security(), kind, nil, true, nil); err != nil {
		return "", err
	}
	return p.zmq.Peer.Meta["Identity"], p.SetReadDeadline(time.Time{})
}

func (p *peer) receive() ([][]byte, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for {
		message, err := p.zmq.RecvMsg()
		if err != nil || message.Type != zmq4.CmdMsg {
			return message.Frames, err
		}
	}
}

func (p *peer) send(frames [][]byte) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if len(p.backlog) > maxBacklogBytes || p.zmq.SendMsg(zmq4.NewMsgFrom(frames...)) != nil {
		_ = p.Close() // its goroutines end on their next read and write
	}
}

// Read is called by zmq4, with mu held.
func (p *peer) Read(buffer []byte) (int, error) {
	p.mu.Unlock()
	defer p.mu.Lock()
	if p.frameLeft == 0 {
		if err := p.measureFrame(); err != nil {
			return 0, err
		}
	}
	n, err := p.in.Read(buffer[:min(uint64(len(buffer)), p.frameLeft)])
	p.frameLeft -= uint64(n)
	return n, err
}

func (p *peer) measureFrame() error {
	head, err := p.in.Peek(2)
	if err != nil {
		return err
	}
	size := uint64(head[1])
	if head[0]&longFrameFlag != 0 {
		if head, err = p.in.Peek(9); err != nil {
			return err
		}
		size = binary.BigEndian.Uint64(head[1:])
	}
	if size > maxFrameBytes {
		return errors.New("the frame is too long")
	}
	p.frameLeft = uint64(len(head)) + size
	return nil
}

// Write is called by zmq4, with mu held.
func (p *peer) Write(data []byte) (int, error) {
	p.backlog = append(p.backlog, data...)
	p.changed.Signal()
	return len(data), nil
}

// deliver writes the backlog as it grows, and closes the connection after hangUp.
func (p *peer) deliver() {
	defer func() { _ = p.Close() }()
	for {
		p.mu.Lock()
		for len(p.backlog) == 0 && !p.closing {
			p.changed.Wait()
		}
		data := p.backlog
		p.backlog = nil
		p.mu.Unlock()
		if len(data) == 0 {
			return
		}
		if _, err := p.Conn.Write(data); err != nil {
			return
		}
	}
}

func (p *peer) hangUp() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.closing = true
	_ = p.SetWriteDeadline(time.Now().Add(lingerTime)) // fails only if already closed
	p.changed.Signal()
}
