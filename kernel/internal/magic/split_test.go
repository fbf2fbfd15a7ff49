package magic

import (
	"slices"
	"testing"
)

func declared(name string) bool { return name == "done" }

func TestSplit(t *testing.T) {
	for cell, want := range map[string][]Part{
		" \n":                     nil,
		"%who\r\n":                {{Kind: Magic, Line: 1, Name: "%who"}},
		"! done":                  {{Kind: Command, Line: 1, Text: "done"}},
		"!ls -l":                  {{Kind: Command, Line: 1, Text: "ls -l"}},
		"sagbi.Solve?":            {{Kind: Query, Line: 1, Text: "sagbi.Solve"}},
		"?λ":                      {{Kind: Query, Line: 1, Text: "λ"}},
		"\n%%system s\nx^2\n!y\n": {{Kind: Magic, Line: 2, Name: "%%system", Text: "s", Body: "\n\nx^2\n!y\n"}},
		"a := 1 // it's\n!echo it's\na": {
			{Kind: Go, Line: 1, Text: "a := 1 // it's\n"},
			{Kind: Command, Line: 2, Text: "echo it's"},
			{Kind: Go, Line: 3, Text: "\n\na"},
		},
	} {
		if got := Split(cell, declared); !slices.Equal(got, want) {
			t.Errorf("Split(%q) = %#v, want %#v", cell, got, want)
		}
	}
}

func TestGoThatLooksLikeMagicStaysGo(t *testing.T) {
	for _, cell := range []string{
		"s := `\n%who\n!ls\nwhy?\n`",
		"/*\n%reset\n*/",
		"ok := a &&\n\t!b",
		"f(\n!x,\n)",
		"!done",
		"!true",
		"!(1 < 2)",
		"!strings.HasPrefix(s, `a`)",
		"fresh := true\n!fresh",
		"// really?",
	} {
		if got := Split(cell, declared); len(got) != 1 || got[0] != (Part{Kind: Go, Line: 1, Text: cell}) {
			t.Errorf("Split(%q) = %#v", cell, got)
		}
	}
}

func TestBlankKeepsEachRuneInPlace(t *testing.T) {
	for cell, want := range map[string]string{
		"!λs\nfmt.P":        "   \nfmt.P",
		"%%time\n!ls\nx":    "      \n   \nx",
		"%%time":            "      ",
		"%%system s\nx + y": "          \n     ",
	} {
		if got := Blank(cell, declared, func(name string) bool { return name == "%%time" }); got != want {
			t.Errorf("Blank(%q) = %q, want %q", cell, got, want)
		}
	}
}
