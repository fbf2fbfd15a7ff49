package sagbi

import "fmt"

// An InputError reports a system that cannot be read, or cannot be solved as it is given.
type InputError struct {
	File         string // empty when the system did not come from a file
	Line, Column int    // from 1, in characters; 0 when the fault has no one place
	Message      string
}

func (e *InputError) Error() string {
	switch {
	case e.File != "" && e.Line > 0:
		return fmt.Sprintf("%s:%d:%d: %s", e.File, e.Line, e.Column, e.Message)
	case e.File != "":
		return e.File + ": " + e.Message
	case e.Line > 0:
		return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, e.Message)
	}
	return e.Message
}

// inputError reports a fault of the system as a whole.
func (s *System) inputError(format string, args ...any) error {
	return &InputError{File: s.file, Message: fmt.Sprintf(format, args...)}
}
