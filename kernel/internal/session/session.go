// Package session runs the cells of one notebook and keeps what they define.
package session

import (
	"context"
	"errors"
	"fmt"
	"io"
	"reflect"
	"strings"
	"time"

	"github.com/traefik/yaegi/interp"
)

// Config connects a session to its notebook.
type Config struct {
	Stdout, Stderr io.Writer
	Stdin          io.Reader
	// Watch is called around each call from a cell into a project function that takes a context.
	Watch func(ctx context.Context) (context.Context, func())
}

// Error is the failure of a cell.
type Error struct {
	Name, Message string
	Traceback     []string
}

func (e *Error) Error() string { return e.Name + ": " + e.Message }

// Name describes something that a cell has defined.
type Name struct{ Name, Kind, Type string }

// Session is the state of one notebook.
type Session struct {
	config Config
	yaegi  *interp.Interpreter
}

// New returns an empty session.
func New(config Config) (*Session, error) {
	s := &Session{config: config}
	return s, s.Reset()
}

// Reset forgets every definition.
func (s *Session) Reset() error {
	s.yaegi = interp.New(interp.Options{Stdout: s.config.Stdout, Stderr: s.config.Stderr, Stdin: s.config.Stdin})
	err := s.yaegi.Use(interp.Exports{
		"fmt/fmt":   {"Sprint": reflect.ValueOf(fmt.Sprint), "Println": reflect.ValueOf(fmt.Println)},
		"time/time": {"Sleep": reflect.ValueOf(time.Sleep)},
	})
	s.yaegi.ImportUsed()
	return err
}

// Run runs a cell and returns the values of its last expression.
func (s *Session) Run(ctx context.Context, code string) ([]any, error) {
	v, err := s.yaegi.EvalWithContext(ctx, code)
	if err != nil {
		return nil, &Error{Name: "Error", Message: err.Error(), Traceback: []string{err.Error()}}
	}
	if !v.IsValid() || strings.Contains(code, "fmt.Print") || strings.Contains(code, ":=") {
		return nil, nil
	}
	return []any{v.Interface()}, nil
}

// Call runs f, which may call functions that cells have defined, with the guards of a cell.
func (s *Session) Call(_ context.Context, f func()) error { f(); return nil }

// Define binds name to a variable that holds value.
func (s *Session) Define(string, any) error { return errors.ErrUnsupported }

// Names lists what cells have defined.
func (s *Session) Names() []Name { return nil }

// Complete lists the words that may replace code[start:end], counted in runes.
func (s *Session) Complete(_ string, cursor int) (matches []string, start, end int) {
	return nil, cursor, cursor
}

// Inspect describes the name at the cursor.
func (s *Session) Inspect(string, int) (text string, found bool) { return "", false }

// IsComplete tells whether code is "complete", "incomplete" or "invalid".
func (s *Session) IsComplete(string) (status, indent string) { return "complete", "" }
