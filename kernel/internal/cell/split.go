package cell

import (
	"fmt"
	"go/scanner"
	"go/token"
	"slices"
	"strings"

	"github.com/gosagbi/gosagbi/kernel/internal/cell/source"
)

// A lexeme is a token with the number of brackets that enclose it.
type lexeme struct {
	token         token.Token
	offset, depth int
}

// A lexing is the result of scanning a cell.
type lexing struct {
	lexemes  []lexeme
	unclosed []lexeme // brackets, outermost first
	problem  *source.Error
	endless  bool // the problem is a raw string or a comment that does not end
}

var closers = map[token.Token]token.Token{token.LPAREN: token.RPAREN, token.LBRACK: token.RBRACK, token.LBRACE: token.RBRACE}

func lex(text *source.Text) *lexing {
	l := &lexing{}
	fail := func(offset int, message string) {
		if l.problem == nil {
			l.problem = &source.Error{Place: source.Place{Text: text, Offset: offset}, Message: message}
			l.endless = message == "raw string literal not terminated" || message == "comment not terminated"
		}
	}
	file := token.NewFileSet().AddFile("", -1, len(text.Code))
	var s scanner.Scanner
	s.Init(file, []byte(text.Code), func(at token.Position, message string) { fail(at.Offset, message) }, 0)
	for pos, tok, literal := s.Scan(); tok != token.EOF; pos, tok, literal = s.Scan() {
		next := lexeme{tok, file.Offset(pos), len(l.unclosed)}
		switch tok {
		case token.IDENT:
			if strings.Contains(literal, mark) {
				fail(next.offset, "the letter "+mark+" cannot be part of a name in a cell")
			}
		case token.LPAREN, token.LBRACK, token.LBRACE:
			l.unclosed = append(l.unclosed, next)
		case token.RPAREN, token.RBRACK, token.RBRACE:
			if next.depth--; next.depth < 0 {
				fail(next.offset, fmt.Sprintf("unexpected %s", tok))
				return l
			}
			if wanted := closers[l.unclosed[next.depth].token]; wanted != tok {
				fail(next.offset, fmt.Sprintf("expected %s, found %s", wanted, tok))
			}
			l.unclosed = l.unclosed[:next.depth]
		}
		l.lexemes = append(l.lexemes, next)
	}
	return l
}

// A span is a range of offsets, with the keyword that it starts with.
type span struct {
	start, end int
	keyword    token.Token
}

// split finds the top-level declarations of a cell, other than those of
// variables, which run in order with the statements.
func split(text *source.Text) ([]span, *source.Error) {
	l := lex(text)
	if l.problem != nil {
		return nil, l.problem
	}
	if n := len(l.unclosed); n > 0 {
		open := l.unclosed[n-1]
		return nil, &source.Error{Place: source.Place{Text: text, Offset: open.offset}, Message: fmt.Sprintf("this %s is never closed", open.token)}
	}
	var spans []span
	var item []token.Token // the outermost tokens since the last semicolon
	start := 0
	for _, next := range append(l.lexemes, lexeme{token: token.SEMICOLON, offset: len(text.Code)}) {
		switch {
		case next.depth > 0:
		case next.token != token.SEMICOLON:
			if item = append(item, next.token); len(item) == 1 {
				start = next.offset
			}
		default:
			if declares(item) {
				spans = append(spans, span{start, next.offset, item[0]})
			}
			item = nil
		}
	}
	return spans, nil
}

func declares(item []token.Token) bool {
	startsWith := func(tokens ...token.Token) bool {
		return len(item) >= len(tokens) && slices.Equal(item[:len(tokens)], tokens)
	}
	return startsWith(token.PACKAGE) || startsWith(token.IMPORT) || startsWith(token.TYPE) || startsWith(token.CONST) ||
		startsWith(token.FUNC, token.IDENT) || startsWith(token.FUNC, token.LPAREN, token.RPAREN, token.IDENT, token.LPAREN)
}

// blank returns the code with spaces in place of the spans, so that offsets hold.
func blank(code string, spans []span) string {
	blanked := []byte(code)
	for _, s := range spans {
		for i := s.start; i < s.end; i++ {
			blanked[i] = ' '
		}
	}
	return string(blanked)
}

// IsComplete tells a console whether code is "complete", "incomplete" or
// "invalid", and how to indent the next line of incomplete code.
func IsComplete(code string) (status, indent string) {
	text := &source.Text{Code: code}
	l := lex(text)
	switch {
	case l.endless:
		return "incomplete", ""
	case l.problem != nil:
		return "invalid", ""
	case len(l.unclosed) > 0:
		return "incomplete", strings.Repeat("\t", len(l.unclosed))
	case len(l.lexemes) > 0 && l.lexemes[len(l.lexemes)-1].token != token.SEMICOLON:
		// Go inserts a semicolon after every token that can end a statement.
		return "incomplete", "\t"
	}
	if _, errs := parseCell(text); errs != nil {
		return "invalid", ""
	}
	return "complete", ""
}
