// Package dot reads the language of Graphviz.
package dot

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/collect"
	"github.com/kernmatch/kernmatch/internal/read/document"
	"github.com/kernmatch/kernmatch/internal/read/format"
	"github.com/kernmatch/kernmatch/internal/read/input"
)

// Format is DOT.
var Format = &format.Spec{
	Name:       "dot",
	Extensions: []string{"gv"},
	Start:      dotStart,
	Resembles: func(job *read.Job, head []byte, _ bool) bool {
		return job.Hint == "dot" && bytes.Contains(head, []byte("{"))
	},
	Read:  readDOT,
	Takes: format.TakesWeight,
}

// dot reads the Graphviz language. Subgraphs nest, and may stand at either end
// of an edge, so each open one keeps the statement that it is in the middle of.
type dot struct {
	dotLexer
	*document.Graph
	scopes  []*dotScope
	latest  map[string]*subgraph // by name, wherever it stood
	implied int                  // edges, and vertices passed on to outer subgraphs

	strict   bool
	directed bool
	known    map[[2]int32]int // in a strict graph, the number of each edge
}

// A subgraph may be opened again by its name, within the same outer one.
type subgraph struct {
	members []int32
	own     []dotAttribute // the defaults that it has set for its edges
	inner   map[string]*subgraph
}

// A dotScope is an open subgraph.
type dotScope struct {
	*subgraph
	defaults []dotAttribute // of its edges, the inherited ones included
	operands [][]int32      // of the statement so far
}

type dotAttribute struct {
	name, value string
	line        int
}

func readDOT(job *read.Job, out *collect.Edges) error {
	d := &dot{dotLexer: dotLexer{Lexer: input.NewLexer(job.In)}, Graph: document.New(job, out), latest: map[string]*subgraph{}}
	d.advance()
	d.strict = d.keyword("strict")
	if d.strict {
		d.known = map[[2]int32]int{}
	}
	d.directed = d.keyword("digraph")
	if !d.directed && !d.keyword("graph") {
		d.unexpected("graph or digraph")
	}
	d.accept(dotID)
	d.expect('{', "{")
	d.scopes = []*dotScope{{subgraph: &subgraph{}}}
	for len(d.scopes) > 0 && d.Err == nil {
		d.step()
	}
	for d.accept(';') {
	}
	if d.ahead.kind == dotKeyword {
		job.Notice(code.Skipped, "the file holds several graphs; only the first was read")
	} else if d.ahead.kind != input.EndOfText {
		d.unexpected("the end of the file")
	}
	if d.Err != nil {
		return d.Err
	}
	return d.Finish()
}

func (d *dot) accept(kind byte) bool {
	if d.ahead.kind != kind {
		return false
	}
	d.advance()
	return true
}

func (d *dot) keyword(word string) bool { return d.ahead.text == word && d.accept(dotKeyword) }

func (d *dot) expect(kind byte, what string) dotToken {
	if d.ahead.kind != kind {
		d.unexpected(what)
	}
	return d.advance()
}

func (d *dot) unexpected(what string) {
	if d.ahead.kind == input.EndOfText {
		d.Fail(d.ahead.line, "expected %s, but the file ends; is it cut short?", what)
	}
	d.Fail(d.ahead.line, "expected %s, found %.40q", what, d.ahead.text)
}

// step reads a simple statement, or one operand of an edge statement.
func (d *dot) step() {
	scope := d.scopes[len(d.scopes)-1]
	fresh := len(scope.operands) == 0
	switch {
	case fresh && d.accept(';'):
	case fresh && d.accept('}'):
		d.closeScope()
	case fresh && d.keyword("edge"):
		given := d.attributes(true)
		scope.own, scope.defaults = override(scope.own, given), override(scope.defaults, given)
	case fresh && (d.keyword("node") || d.keyword("graph")):
		d.attributes(false)
	case d.ahead.kind == '{' || d.keyword("subgraph"):
		d.openScope(scope)
	default:
		id := d.expect(dotID, "a node or a subgraph")
		if fresh && d.accept('=') {
			d.expect(dotID, "a value")
			return
		}
		var nodes []int32
		for more := true; more && d.Err == nil; {
			nodes = append(nodes, d.Mention(id.text, id.line))
			for d.accept(':') {
				d.expect(dotID, "a port")
			}
			more = d.accept(',')
			if more {
				id = d.expect(dotID, "a node")
			}
		}
		d.operand(nodes)
	}
}

func (d *dot) openScope(outer *dotScope) {
	sub := &subgraph{}
	if d.ahead.kind == dotID {
		name := d.advance().text
		if d.ahead.kind != '{' { // a subgraph from earlier
			d.operand(slices.Clone(cmp.Or(outer.inner[name], d.latest[name], sub).members))
			return
		}
		if outer.inner == nil {
			outer.inner = map[string]*subgraph{}
		}
		sub = cmp.Or(outer.inner[name], sub)
		outer.inner[name], d.latest[name] = sub, sub
	}
	scope := &dotScope{subgraph: sub, defaults: override(outer.defaults, sub.own)}
	if len(d.scopes) == input.MaxNesting {
		d.Fail(d.ahead.line, "subgraphs are nested deeper than the limit of %d", input.MaxNesting)
	}
	d.expect('{', "{")
	d.scopes = append(d.scopes, scope)
}

func (d *dot) closeScope() {
	scope := d.scopes[len(d.scopes)-1]
	d.scopes = d.scopes[:len(d.scopes)-1]
	if len(d.scopes) == 0 {
		return
	}
	slices.Sort(scope.members)
	scope.members = slices.Compact(scope.members)
	d.operand(slices.Clone(scope.members))
}

// imply counts work that the file does not spell out, and reports whether it is within the limit.
func (d *dot) imply(work int64) bool {
	limit := collect.FreeClaim + collect.ClaimFactor*int64(d.tokens)
	if int64(d.implied)+work > limit {
		d.Fail(d.ahead.line, "the subgraphs stand for more than %d edges, the limit for a file of this size", limit)
	}
	d.implied += int(work)
	return d.Err == nil
}

// operand adds vertices to the current statement, and ends it unless an edge follows.
func (d *dot) operand(vertices []int32) {
	scope := d.scopes[len(d.scopes)-1]
	if !d.imply(int64(len(vertices))) {
		return
	}
	if len(d.scopes) > 1 {
		scope.members = append(scope.members, vertices...)
	}
	scope.operands = append(scope.operands, vertices)
	if d.accept(dotEdge) {
		return
	}
	given := d.attributes(len(scope.operands) > 1)
	bytes := 0 // an edge with long attributes counts as several
	for _, a := range slices.Concat(scope.defaults, given) {
		bytes += 8 + len(a.value)
	}
	for i, heads := range scope.operands[1:] {
		if !d.imply(min(int64(len(scope.operands[i]))*int64(len(heads)), 1<<32) * int64(1+bytes/32)) {
			return
		}
		for _, u := range scope.operands[i] {
			for _, v := range heads {
				d.join(u, v, scope.defaults, given)
			}
		}
	}
	scope.operands = scope.operands[:0]
}

// join adds an edge. In a strict graph a second statement changes the first edge.
func (d *dot) join(u, v int32, defaults, given []dotAttribute) {
	key := [2]int32{u, v}
	if !d.directed {
		key = [2]int32{min(u, v), max(u, v)}
	}
	edge, known := d.known[key]
	if !known {
		given = override(defaults, given)
		twoWay := slices.ContainsFunc(given, func(a dotAttribute) bool { return a.name == "dir" && (a.value == "both" || a.value == "none") })
		edge = d.Edge(u, v, collect.DirectedIf(d.directed && !twoWay))
	}
	if d.strict {
		d.known[key] = edge
	}
	for _, a := range given {
		if a.value != "" && a.name != "dir" {
			d.Set(edge, a.name, a.value, a.line)
		}
	}
}

// override returns old with the attributes of given in place of their namesakes.
func override(old, given []dotAttribute) []dotAttribute {
	if len(given) == 0 {
		return old
	}
	merged := slices.Clone(old)
	for _, a := range given {
		merged = append(slices.DeleteFunc(merged, func(b dotAttribute) bool { return b.name == a.name }), a)
	}
	return merged
}

// attributes reads any lists in brackets. Of an edge's, it returns dir and those that may be weights.
func (d *dot) attributes(ofEdge bool) (kept []dotAttribute) {
	for d.Err == nil && d.accept('[') {
		for d.Err == nil && !d.accept(']') {
			if d.accept(',') || d.accept(';') {
				continue
			}
			if d.ahead.kind == dotKeyword {
				d.ahead.kind = dotID
			}
			name, value := d.expect(dotID, "an attribute or ]"), dotToken{text: "true"}
			if d.accept('=') {
				if d.ahead.kind == dotKeyword {
					d.ahead.kind = dotID
				}
				value = d.expect(dotID, "a value")
			}
			if ofEdge && (name.text == "dir" || d.Wants(name.text)) {
				kept = override(kept, []dotAttribute{{name.text, value.text, name.line}})
			}
		}
	}
	return kept
}

var dotStart = input.Pattern(`^(?i)` + dotSpace + `*(strict` + dotSpace + `+)?(di)?graph\b` + dotSpace + `*("(\\.|[^"\\])*"|[^\s"{,;]+)?` + dotSpace + `*\{`)

const dotSpace = `(\s|(//|#)[^\r\n]*[\r\n]|/\*([^*]|\*+[^*/])*\*+/)`
