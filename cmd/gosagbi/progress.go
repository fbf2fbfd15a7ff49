package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"

	"golang.org/x/term"

	"github.com/gosagbi/gosagbi/sagbi"
)

const redrawEvery = 200 * time.Millisecond

// supervised returns an action that ends on an interrupt, and shows progress if standard error is a terminal.
func supervised(act action) action {
	return func(ctx context.Context, c console, arguments []string) error {
		ctx, release := signal.NotifyContext(ctx, os.Interrupt, syscall.SIGTERM)
		defer release()
		context.AfterFunc(ctx, release) // a second interrupt kills the process
		if isTerminal(c.err) {
			line := &progressLine{w: c.err, drawn: time.Now(), out: c.out}
			defer line.finish()
			ctx, c.out = sagbi.WithProgress(ctx, line.show), line
		}
		err := act(ctx, c, arguments)
		if err != nil && ctx.Err() != nil {
			return errors.New("interrupted")
		}
		return err
	}
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// progressLine keeps one line of a terminal up to date. A quick solve never draws it.
type progressLine struct {
	w, out   io.Writer
	finished bool
	stage    string
	started  time.Time // the stage
	first    int64     // the count then; a resumed run does not start from 0
	drawn    time.Time
	width    int
}

// Write passes the command's output on, once the line is out of its way.
func (l *progressLine) Write(data []byte) (int, error) {
	l.finish()
	return l.out.Write(data)
}

func (l *progressLine) show(p sagbi.Progress) {
	now := time.Now()
	if p.Stage != l.stage {
		l.stage, l.started, l.first = p.Stage, now, p.Done
	}
	if l.finished || now.Sub(l.drawn) < redrawEvery {
		return
	}
	text := describeProgress(p, p.Done-l.first, now.Sub(l.started))
	fmt.Fprintf(l.w, "\r%-*s", l.width, text)
	l.drawn, l.width = now, len(text)
}

// describeProgress estimates the time left from the count gained in the time elapsed.
func describeProgress(p sagbi.Progress, gained int64, elapsed time.Duration) string {
	if p.Total == 0 {
		return fmt.Sprintf("%s: %d", p.Stage, p.Done)
	}
	text := fmt.Sprintf("%s: %d of %d", p.Stage, p.Done, p.Total)
	if gained > 0 {
		left := time.Duration(float64(elapsed) / float64(gained) * float64(p.Total-p.Done))
		text += fmt.Sprintf(", %v left", left.Round(time.Second))
	}
	return text
}

func (l *progressLine) finish() {
	if l.width > 0 {
		fmt.Fprintf(l.w, "\r%*s\r", l.width, "")
	}
	l.width, l.finished = 0, true
}
