package session_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
)

// A program is random Go whose output the language defines: it ends, calls in
// its expressions have no effects, and nothing depends on the order of a map,
// the capacity of a slice or fused multiplication.
type program struct {
	declarations string
	cells        []string
}

type generator struct {
	*rand.Rand
	variables map[string]string // the kind of each name in scope
	own       map[string]bool   // the names defined in the innermost block
	functions int               // how many may be called
	labels    int
}

func randomProgram(seed int) program {
	g := &generator{Rand: rand.New(rand.NewPCG(uint64(seed), 0))}
	var p program
	for ; g.functions < 2; g.functions++ {
		g.variables = map[string]string{"n": "int", "depth": "", "p": "point", "r": "int", "q": "point"}
		g.own = map[string]bool{"n": true, "p": true, "r": true, "q": true}
		p.declarations += g.expand(fmt.Sprintf(functionTemplate, g.functions, g.defineAll()), 2)
	}
	g.variables, g.own = map[string]string{}, map[string]bool{}
	p.cells = []string{g.defineAll() + "var later []func() int\n"}
	g.variables["later"] = ""
	for range 4 {
		p.cells = append(p.cells, g.statements(4, 3)+g.printAll())
	}
	p.cells = append(p.cells, "for _, f := range later { fmt.Println(f()) }\n")
	return p
}

func (g *generator) defineAll() (code string) {
	for _, kind := range slices.Sorted(maps.Keys(initial)) {
		name := "the" + kind
		g.variables[name], g.own[name] = kind, true
		code += fmt.Sprintf("%s := %s; _ = %[1]s\n", name, initial[kind])
	}
	return code
}

func (g *generator) printAll() (code string) {
	for _, name := range slices.Sorted(maps.Keys(g.variables)) {
		if kind := g.variables[name]; kind != "" && kind != "func" {
			code += fmt.Sprintf("fmt.Printf(\"%s %%+v\\n\", %[1]s)\n", name)
		}
	}
	return code
}

func pick(g *generator, choices []string) string { return choices[g.IntN(len(choices))] }

func (g *generator) variable(kind string) string {
	var names []string
	for _, name := range slices.Sorted(maps.Keys(g.variables)) {
		if g.variables[name] == kind {
			names = append(names, name)
		}
	}
	return pick(g, names)
}

func (g *generator) expression(kind string, depth int) string {
	if depth <= 0 || g.IntN(4) == 0 {
		return g.variable(kind)
	}
	return g.expand(pick(g, expressions[kind]), depth-1)
}

func (g *generator) statements(count, depth int) (code string) {
	for range count {
		switch choice := g.IntN(10); {
		case choice < 2:
			code += g.definition()
		case choice < 6 || depth <= 0:
			code += g.expand(pick(g, simpleStatements), 2)
		default:
			g.labels++
			code += g.expand(strings.ReplaceAll(pick(g, compoundStatements), "LABEL", fmt.Sprint("label", g.labels)), depth-1)
		}
		code += "\n"
	}
	return code
}

// definition may shadow a variable of an outer block.
func (g *generator) definition() string {
	kind := pick(g, slices.Sorted(maps.Keys(initial)))
	name := pick(g, []string{"a", "b", "c"}) + kind
	value := g.expression(kind, 3)
	if g.own[name] {
		return name + " = " + value
	}
	g.variables[name], g.own[name] = kind, true
	return fmt.Sprintf(pick(g, []string{"%s := %s; _ = %[1]s", "var %s = %s; _ = %[1]s"}), name, value)
}

// block generates statements in a new scope that has the given int variables.
func (g *generator) block(depth int, ints []string) string {
	variables, own := g.variables, g.own
	defer func() { g.variables, g.own = variables, own }()
	g.variables, g.own = maps.Clone(variables), map[string]bool{}
	code := ""
	for _, name := range ints {
		g.variables[name] = "int"
		code += "_ = " + name + "\n"
	}
	return "{\n" + code + g.statements(1+g.IntN(3), depth) + "}\n"
}

var hole = regexp.MustCompile(`‹[^›]*›`)

// expand fills the holes of a template: ‹kind› is an expression, ‹$kind› a
// variable, ‹a¦b› one of the choices, and the rest are named below.
func (g *generator) expand(template string, depth int) string {
	return hole.ReplaceAllStringFunc(template, func(match string) string {
		content := strings.Trim(match, "‹›")
		switch words := strings.Fields(content); {
		case strings.Contains(content, "¦"):
			return pick(g, strings.Split(content, "¦"))
		case content[0] == '$':
			return g.variable(content[1:])
		case words[0] == "block":
			return g.block(depth, words[1:])
		case content == "digit":
			return fmt.Sprint(1 + g.IntN(9))
		case content == "function" && g.functions == 0:
			return "base"
		case content == "function":
			return fmt.Sprintf("f%d_", g.IntN(g.functions))
		case content == "keep" && g.has("later"):
			return "keep(&later, func() int { " + g.variable("int") + "++; return " + g.expression("int", 1) + " })"
		case content == "keep":
			return "{}"
		}
		return g.expression(content, max(depth, 0))
	})
}

func (g *generator) has(name string) bool {
	_, ok := g.variables[name]
	return ok
}
