package cell

import (
	"fmt"
	"go/ast"
	"go/token"
	"go/types"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/gosagbi/gosagbi/kernel/internal/cell/source"
	"github.com/gosagbi/gosagbi/kernel/internal/cell/typemap"
)

// declareVariable adds a variable to the program. Its type comes from another
// check, so it is written out again in terms of this one.
func (p *program) declareVariable(name string, v *Variable) {
	for _, named := range typemap.Mentions(v.typ) {
		if p.isType(named.Obj().Name()) {
			p.reach(named.Obj().Name())
		}
	}
	if p.stage == typesOnly {
		return
	}
	p.variables[name] = v
	fmt.Fprintf(&p.stubs, "var %s %s\n", name, p.typeText(v.typ))
}

func (p *program) typeText(t types.Type) string {
	return typemap.Format(t, func(t types.Type) string {
		named, isNamed := t.(*types.Named)
		declared := isNamed && typemap.Declared(named)
		switch {
		case declared && p.isCurrent(named):
			return ""
		case declared || len(typemap.Mentions(t)) == 0:
			return p.alias(t)
		case isNamed: // a compiled generic type, such as iter.Seq, of a declared one
			var arguments []string
			for argument := range named.TypeArgs().Types() {
				arguments = append(arguments, p.typeText(argument))
			}
			return p.alias(named.Origin()) + "[" + strings.Join(arguments, ",") + "]"
		}
		return ""
	})
}

// alias returns a made-up name for a type that needs no translation or has been replaced.
func (p *program) alias(t types.Type) string {
	p.aliases++
	name := "type" + mark + strconv.Itoa(p.aliases)
	p.pkg.Scope().Insert(types.NewTypeName(token.NoPos, nil, name, t))
	return name
}

// isCurrent reports whether a type from another check is what its name means now.
func (d *draft) isCurrent(named *types.Named) bool {
	name := named.Obj().Name()
	if _, known := d.typeKeys[name]; !known && d.isType(name) {
		scope := d.check(append(d.roots, name), typesOnly).pkg.Scope()
		d.typeKeys[name] = ""
		for _, name := range scope.Names() {
			if object, ok := scope.Lookup(name).(*types.TypeName); ok {
				d.typeKeys[name] = typemap.Key(object.Type())
			}
		}
	}
	return d.isType(name) && d.typeKeys[name] == typemap.Key(named.Origin())
}

// hoist makes package-level variables of those that the statements define, and
// returns their new names by statement.
func (d *draft) hoist(p *program) (renamed map[types.Object]string, byStatement [][]string) {
	top := p.info.Scopes[d.main.Decls[0].(*ast.FuncDecl).Type]
	renamed, byStatement = map[types.Object]string{}, make([][]string, len(d.body().List))
	visible := map[string]definition{}
	direct, needed := p.mentions(d.body(), true), map[string]bool{}
	for i, statement := range d.body().List {
		neededBefore := maps.Clone(needed)
		p.follow(p.mentions(statement, false), needed)
		for id := range identifiers(statement) {
			object, ok := p.info.Defs[id].(*types.Var)
			if !ok || object.Parent() != top || id.Name == "_" {
				continue
			}
			def := definition{variable: d.scope.variableFor(id.Name, object.Type())}
			name := id.Name + mark
			renamed[object], byStatement[i], d.made[name] = name, append(byStatement[i], name), def
			// Functions see the new variable, unless what runs before it needs the name's old meaning.
			exists := d.lookUp(id.Name) != definition{}
			if slices.Contains(direct, id.Name) || neededBefore[id.Name] || needed[id.Name] && exists {
				d.early[id.Name] = true
			} else {
				visible[id.Name] = def
			}
		}
	}
	maps.Copy(d.made, visible)
	return renamed, byStatement
}

// ambiguity finds a variable whose type changes in the cell, while the cell
// needs the old one and then calls a function that would not see the new one.
func (p *program) ambiguity(defined [][]string) source.Errors {
	statements := p.body().List
	for i, names := range defined {
		for _, name := range names {
			v := p.made[name].variable
			if old := p.lookUp(v.name).variable; old == nil || old == v || old.IsContext {
				continue
			}
			needed := map[string]bool{}
			if p.follow(p.mentions(&ast.BlockStmt{List: statements[i+1:]}, true), needed); needed[v.name] {
				message := v.name + " gets a new type here, and a function that is called below uses it; start a new cell after this line"
				return source.Errors{{Place: p.place(statements[i].Pos()), Message: message}}
			}
		}
	}
	return nil
}

// follow adds to needed the names, and all that their declarations mention.
func (p *program) follow(names []string, needed map[string]bool) {
	for _, name := range names {
		if needed[name] {
			continue
		}
		needed[name] = true
		for _, decl := range p.included {
			if "."+decl.method == name || slices.Contains(decl.names, name) {
				p.follow(decl.mentions, needed)
			}
		}
	}
}
