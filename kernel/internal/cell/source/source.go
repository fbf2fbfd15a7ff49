// Package source names places in the text of cells.
package source

import (
	"strings"
	"unicode/utf8"
)

// A Text is the code of one run of a cell. Runs are told apart by address.
type Text struct {
	Code string
}

// A Place is a byte offset in a Text. The zero Place is nowhere.
type Place struct {
	Text   *Text
	Offset int
}

// Line counts from 1.
func (p Place) Line() int { return 1 + strings.Count(p.Text.Code[:p.Offset], "\n") }

// Column counts characters from 1.
func (p Place) Column() int { return 1 + utf8.RuneCountInString(p.before()) }

// before is the part of the line that precedes the place.
func (p Place) before() string {
	code := p.Text.Code[:p.Offset]
	return code[strings.LastIndexByte(code, '\n')+1:]
}

// Excerpt returns the place's line, without indentation, and a caret to print below it.
func (p Place) Excerpt() (line, caret string) {
	before := strings.ReplaceAll(strings.TrimLeft(p.before(), " \t"), "\t", " ")
	after, _, _ := strings.Cut(p.Text.Code[p.Offset:], "\n")
	return strings.TrimRight(before+after, " \t\r"), strings.Repeat(" ", utf8.RuneCountInString(before)) + "^"
}

// An Error is a reason why a cell cannot run.
type Error struct {
	Place   Place
	Message string
}

// Errors is a list of at least one Error.
type Errors []Error

func (e Errors) Error() string { return e[0].Message }
