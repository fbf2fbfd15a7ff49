package wire

import (
	"log"
	"sync"

	"github.com/go-zeromq/zmq4"
)

// Channel is one of the kernel's sockets.
type Channel int

// The channels on which clients send messages and get answers.
const (
	Shell Channel = iota
	Control
	Stdin
	iopub
	heartbeat
)

// Server is the five sockets of a kernel. Sending never waits for a client.
type Server struct {
	codec   *Codec
	log     *log.Logger
	sockets []*socket // by Channel
}

// Listen opens the sockets. Dropped messages are reported to logger.
func Listen(c Connection, logger *log.Logger) (*Server, error) {
	s := &Server{codec: NewCodec(c.Key), log: logger}
	ports := []int{Shell: c.Shell, Control: c.Control, Stdin: c.Stdin, iopub: c.IOPub, heartbeat: c.Heartbeat}
	kinds := []zmq4.SocketType{Shell: zmq4.Router, Control: zmq4.Router, Stdin: zmq4.Router, iopub: zmq4.XPub, heartbeat: zmq4.Rep}
	for channel, port := range ports {
		listener, err := c.listen(port)
		if err != nil {
			s.Close()
			return nil, err
		}
		s.sockets = append(s.sockets, newSocket(listener, kinds[channel]))
	}
	return s, nil
}

// Start begins to serve clients. It calls handle for each good message, in order for one
// client's channel and concurrently otherwise.
func (s *Server) Start(handle func(Channel, *Message)) {
	for _, channel := range []Channel{Shell, Control, Stdin} {
		go s.sockets[channel].accept(func(_ *peer, identity string, frames [][]byte) {
			message, err := s.codec.Decode(append([][]byte{[]byte(identity)}, frames...))
			if err != nil {
				s.log.Printf("dropped a message: %v", err)
				return
			}
			handle(channel, message)
		})
	}
	go s.sockets[iopub].accept(s.subscription)
	go s.sockets[heartbeat].accept(func(from *peer, _ string, frames [][]byte) { from.send(frames) })
}

// subscription handles a frame of 1 or 0, to subscribe or stop, followed by a topic.
func (s *Server) subscription(from *peer, _ string, frames [][]byte) {
	if len(frames) != 1 || len(frames[0]) == 0 {
		return
	}
	topic := frames[0][1:]
	if frames[0][0] != 1 {
		s.sockets[iopub].unsubscribe(from, string(topic))
		return
	}
	welcome := Outgoing{Type: "iopub_welcome", Content: Object{"subscription": string(topic)}}
	if frames, ok := s.encode([][]byte{topic}, welcome); ok {
		s.sockets[iopub].subscribe(from, string(topic), frames)
	}
}

// Send sends m to the client that sent its parent, and reports whether that client is connected.
func (s *Server) Send(channel Channel, m Outgoing) bool {
	frames, ok := s.encode(m.Parent.Route, m)
	return ok && s.sockets[channel].route(frames)
}

// Publish sends m to all clients.
func (s *Server) Publish(m Outgoing) {
	if frames, ok := s.encode([][]byte{[]byte(m.Type)}, m); ok {
		s.sockets[iopub].publish(frames)
	}
}

func (s *Server) encode(route [][]byte, m Outgoing) ([][]byte, bool) {
	frames, err := s.codec.Encode(route, m)
	if err != nil {
		s.log.Print(err)
	}
	return frames, err == nil
}

// Close closes the sockets once what was sent has left, or after half a second.
func (s *Server) Close() {
	var closing sync.WaitGroup
	for _, socket := range s.sockets {
		closing.Go(socket.close)
	}
	closing.Wait()
}
