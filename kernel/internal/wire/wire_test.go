package wire

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"log"
	"net"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"
	"github.com/go-zeromq/zmq4/security/null"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func request(key string) [][]byte {
	return must(NewCodec(key).Encode(nil, Outgoing{Type: "execute_request", Content: Object{"code": "1"}}))
}

func with(frames [][]byte, i int, frame string) [][]byte {
	frames = slices.Clone(frames)
	frames[i] = []byte(frame)
	return frames
}

func TestDecodeRefusesForgedAndRepeatedMessages(t *testing.T) {
	codec, good := NewCodec("key"), request("key")
	if m, err := codec.Decode(good); err != nil || m.Type != "execute_request" || string(m.Content) != `{"code":"1"}` {
		t.Fatalf("got %+v, %v", m, err)
	}
	for name, frames := range map[string][][]byte{
		"replayed":             good,
		"replayed in capitals": with(good, 1, strings.ToUpper(string(good[1]))),
		"another key":          request("other"),
		"unsigned":             request(""),
		"altered":              with(request("key"), 5, `{"code":"2"}`),
	} {
		if _, err := codec.Decode(frames); err == nil {
			t.Errorf("%s: accepted", name)
		}
	}
}

func TestDecodeRefusesMalformedMessages(t *testing.T) {
	codec, good := NewCodec(""), request("")
	must(codec.Decode(good))
	for i, frames := range [][][]byte{nil, good[1:], good[:5], with(good, 2, "{}"), with(good, 2, `{"msg_type":1}`), with(good, 5, ""), with(good, 5, "null")} {
		if _, err := codec.Decode(frames); err == nil {
			t.Errorf("case %d: accepted", i)
		}
	}
}

func TestReadConnectionNamesTheFault(t *testing.T) {
	for content, want := range map[string]string{
		`[`:                   "not a connection file",
		`{}`:                  "shell_port",
		`{"transport":"udp"}`: `"udp"`,
		`{"ip":""}`:           "ip is empty",
		`{"key":"k","signature_scheme":"hmac-md5"}`: "hmac-md5",
	} {
		path := filepath.Join(t.TempDir(), "kernel.json")
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		if _, err := ReadConnection(path); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", content, err, want)
		}
	}
}

// echoServer answers each request with its own content, on ports that the system chooses.
func echoServer(t *testing.T) *Server {
	s := must(Listen(Connection{Transport: "tcp", IP: "127.0.0.1"}, log.New(io.Discard, "", 0)))
	s.Start(func(channel Channel, m *Message) {
		s.Send(channel, Outgoing{Type: "reply", Parent: m, Content: m.Content})
	})
	t.Cleanup(s.Close)
	return s
}

func dial(t *testing.T, s *Server, channel Channel) net.Conn {
	conn := must(net.Dial("tcp", s.sockets[channel].listener.Addr().String()))
	t.Cleanup(func() { _ = conn.Close() })
	if err := conn.SetDeadline(time.Now().Add(time.Minute)); err != nil {
		t.Fatal(err)
	}
	return conn
}

func connect(t *testing.T, s *Server, channel Channel, kind zmq4.SocketType) *zmq4.Conn {
	return must(zmq4.Open(dial(t, s, channel), null.Security(), kind, nil, false, nil))
}

func exchange(t *testing.T, c *zmq4.Conn, frames ...[]byte) [][]byte {
	t.Helper()
	if err := c.SendMsg(zmq4.NewMsgFrom(frames...)); err != nil {
		t.Fatal(err)
	}
	return must(c.RecvMsg()).Frames
}

func TestIdleAndBrokenConnectionsDoNotBlockOthers(t *testing.T) {
	s := echoServer(t)
	dial(t, s, Shell)
	must(dial(t, s, Shell).Write(bytes.Repeat([]byte("GET / HTTP/1.1\r\n"), 8)))
	giant := connect(t, s, Shell, zmq4.Dealer)
	must(giant.Write(binary.BigEndian.AppendUint64([]byte{longFrameFlag}, 1<<40)))
	if _, err := giant.RecvMsg(); err == nil {
		t.Error("a frame of a terabyte did not end its connection")
	}
	if reply := exchange(t, connect(t, s, Shell, zmq4.Dealer), request("")...); string(reply[5]) != `{"code":"1"}` {
		t.Errorf("got %q", reply)
	}
}

func TestAStalledSubscriberDoesNotBlockOthers(t *testing.T) {
	s := echoServer(t)
	stalled, reader := connect(t, s, iopub, zmq4.Sub), connect(t, s, iopub, zmq4.Sub)
	for _, c := range []*zmq4.Conn{stalled, reader} {
		if welcome := exchange(t, c, []byte{1}); !bytes.Contains(welcome[3], []byte("iopub_welcome")) {
			t.Fatalf("got %q", welcome)
		}
	}
	const count = 400 // of 64 kB: more than the system's buffers hold
	for i := range count {
		s.Publish(Outgoing{Type: "stream", Content: fmt.Sprintf("%-65536d", i)})
	}
	for i := range count {
		if got := must(reader.RecvMsg()).Frames[6]; !bytes.HasPrefix(got, fmt.Appendf(nil, `"%d `, i)) {
			t.Fatalf("message %d is %.10s", i, got)
		}
	}
}

func TestHeartbeatEchoesAndAnswersPings(t *testing.T) {
	c := connect(t, echoServer(t), heartbeat, zmq4.Req)
	if err := c.SendCmd(zmq4.CmdPing, []byte{0, 0}); err != nil {
		t.Fatal(err)
	}
	if pong := must(c.RecvCmd()); pong.Name != zmq4.CmdPong {
		t.Errorf("got %+v", pong)
	}
	if got := exchange(t, c, nil, []byte("beat")); len(got) != 2 || string(got[1]) != "beat" {
		t.Errorf("got %q", got)
	}
}
