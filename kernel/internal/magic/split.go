// Package magic finds the lines of a cell that are not Go: %magics, !commands and name? queries.
package magic

import (
	"go/parser"
	"go/scanner"
	"go/token"
	"regexp"
	"strings"
	"unicode/utf8"
)

// Kind tells what a part of a cell is.
type Kind int

// The kinds of parts.
const (
	Go      Kind = iota
	Magic        // %name or %%name, and its argument
	Command      // !command
	Query        // name? or ?name
)

// Part is a run of Go lines, or one line of another kind.
type Part struct {
	Kind Kind
	Line int    // the first, counted from 1
	Name string // of a magic, with its percent signs
	Text string // the Go code, the magic's argument, the command or the name asked about
	Body string // what follows a %%magic
}

var query = regexp.MustCompile(`^(?:\?\s*([\pL_][\pL\pN_.]*)|([\pL_][\pL\pN_.]*)\?\??)$`)

// Split returns a cell's parts in order. Go code and bodies begin with an empty line for each
// line above them, so that errors name the right line. declared reports whether a name is known
// from earlier cells, which tells the expression !done from the command !ls.
func Split(cell string, declared func(name string) bool) []Part {
	var parts []Part
	lines := strings.SplitAfter(cell, "\n")
	from := func(first, end int) string { return strings.Repeat("\n", first) + strings.Join(lines[first:end], "") }
	start, mentioned := 0, map[string]bool{"true": true, "false": true}
	addGo := func(end int) {
		if code := from(start, end); strings.TrimSpace(code) != "" {
			parts = append(parts, Part{Kind: Go, Line: start + 1, Text: code})
		}
	}
	for i, line := range lines {
		part := classify(strings.TrimSpace(line))
		if part.Kind == Go || !betweenStatements(from(start, i), mentioned) {
			continue
		}
		if part.Kind == Command && isNegation(line, func(name string) bool { return mentioned[name] || declared(name) }) {
			continue
		}
		addGo(i)
		part.Line, start = i+1, i+1
		if strings.HasPrefix(part.Name, "%%") {
			part.Body = from(start, len(lines))
			return append(parts, part)
		}
		parts = append(parts, part)
	}
	addGo(len(lines))
	return parts
}

func classify(line string) Part {
	switch {
	case strings.HasPrefix(line, "%"):
		name := strings.Fields(line)[0]
		return Part{Kind: Magic, Name: name, Text: strings.TrimSpace(line[len(name):])}
	case strings.HasPrefix(line, "!"):
		return Part{Kind: Command, Text: strings.TrimSpace(line[1:])}
	case strings.Contains(line, "?") && query.MatchString(line):
		return Part{Kind: Query, Text: strings.Trim(line, "? \t")}
	}
	return Part{Kind: Go}
}

// betweenStatements reports whether code ends outside any statement, raw string or comment.
// It notes the names that code mentions.
func betweenStatements(code string, mentioned map[string]bool) bool {
	open := false
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(code)), []byte(code), func(_ token.Position, message string) {
		open = open || message == "raw string literal not terminated" || message == "comment not terminated"
	}, 0)
	for depth, last := 0, token.SEMICOLON; ; {
		_, t, text := s.Scan()
		switch t {
		case token.EOF:
			return !open && depth <= 0 && last == token.SEMICOLON
		case token.LPAREN, token.LBRACK, token.LBRACE:
			depth++
		case token.RPAREN, token.RBRACK, token.RBRACE:
			depth--
		case token.IDENT:
			mentioned[text] = true
		}
		last = t
	}
}

var negatedName = regexp.MustCompile(`^\s*!+([\pL_][\pL\pN_]*)?`)

// isNegation reports whether a line that starts with ! is a Go expression and not a command.
func isNegation(line string, known func(name string) bool) bool {
	if _, err := parser.ParseExpr(line); err != nil {
		return false
	}
	return strings.Contains(line, "(") || known(negatedName.FindStringSubmatch(line)[1])
}

// Blank returns the cell with spaces in place of all that is not Go, so that cursor positions
// hold. The body of a %%magic is Go if hasGoBody says so.
func Blank(cell string, declared, hasGoBody func(name string) bool) string {
	lines := strings.Split(cell, "\n")
	blank := func(first, end int) {
		for i := first; i < end; i++ {
			lines[i] = strings.Repeat(" ", utf8.RuneCountInString(lines[i]))
		}
	}
	for _, part := range Split(cell, declared) {
		switch {
		case part.Kind == Go:
		case part.Body == "":
			blank(part.Line-1, part.Line)
		case hasGoBody(part.Name):
			blank(part.Line-1, part.Line)
			return Blank(strings.Join(lines, "\n"), declared, hasGoBody)
		default:
			blank(part.Line-1, len(lines))
		}
	}
	return strings.Join(lines, "\n")
}
