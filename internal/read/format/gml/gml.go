// Package gml reads the Graph Modelling Language.
package gml

import (
	"bytes"
	"cmp"
	"html"
	"strconv"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/collect"
	"github.com/kernmatch/kernmatch/internal/read/document"
	"github.com/kernmatch/kernmatch/internal/read/format"
	"github.com/kernmatch/kernmatch/internal/read/input"
)

// Format is GML.
var Format = &format.Spec{
	Name:  "gml",
	Start: gmlStart,
	Resembles: func(job *read.Job, head []byte, _ bool) bool {
		return job.Hint == "gml" && bytes.Contains(head, []byte("["))
	},
	Read:  readGML,
	Takes: format.TakesWeight,
}

// gml reads nested lists of keys and values. The first top-level "graph" holds
// "node" lists with an "id", and "edge" lists with a "source" and a "target".
type gml struct {
	input.Lexer
	*document.Graph
	path     []string // the keys of the open lists
	graphs   int
	directed bool
	item     []gmlValue // of the open node or edge
	start    int        // its line
}

type gmlValue struct {
	key, text string
	line      int
}

// characterEntity has its semicolon, so that R&D or a&lt stay as they are.
var characterEntity = input.Pattern(`&#?\w+;`)

// scan returns the kind of the next token: a bracket, '"' for a string, 'w' for
// any other word, or EndOfText.
func (g *gml) scan() byte {
	for b := g.Peek(0); input.IsSpace(b) || b == '#'; b = g.Peek(0) {
		g.Next()
		if b == '#' {
			g.SkipLine()
		}
	}
	g.Token = g.Token[:0]
	switch b := g.Peek(0); b {
	case input.EndOfText, '[', ']':
		g.Take()
		return b
	case '"':
		start := g.Line
		g.Next()
		for g.Peek(0) != '"' {
			// The format has no escapes, but some programs write \" all the same.
			if g.Peek(0) == '\\' && g.Peek(1) == '"' && !g.stringEnds(2) {
				g.Next()
			}
			if g.Peek(0) == input.EndOfText {
				g.Fail(start, "the string is not closed")
				return input.EndOfText
			}
			g.Take()
		}
		return g.Next()
	}
	for b := g.Peek(0); b != input.EndOfText && !input.IsSpace(b) && b != '[' && b != ']' && b != '"'; b = g.Peek(0) {
		g.Take()
	}
	return 'w'
}

// afterString matches what may follow a string: the end of its line or its list,
// or a key and the start of its value.
var afterString = input.Pattern(`^[ \t]*([\r\n]|\]\s*(\]|$|\w+\s*\[|[\r\n]))|^[ \t]+(\]\s*)?[A-Za-z_]\w*\s*(\[|\s"|\s[-+.\deE]+[\s\]])`)

// stringEnds reports whether the text from i places ahead reads as GML, so that
// the quote before it closes a string.
func (g *gml) stringEnds(i int) bool {
	var ahead [64]byte
	for j := range ahead {
		ahead[j] = g.Peek(i + j)
	}
	return afterString().Match(bytes.TrimRight(ahead[:], "\x00"))
}

func readGML(job *read.Job, out *collect.Edges) error {
	g := &gml{Lexer: input.NewLexer(job.In), Graph: document.New(job, out)}
	for kind := g.scan(); kind != input.EndOfText; kind = g.scan() {
		switch {
		case kind == ']' && len(g.path) > 0:
			g.closeList()
		case kind == 'w' && !input.IsDigit(g.Token[0]):
			g.readValue(string(g.Token))
		default:
			g.Fail(g.Line, "expected a key, found %.40q", g.Token)
		}
	}
	switch {
	case len(g.path) > 0:
		g.Fail(g.Line, "the file ends inside the list %.40q; is it cut short?", g.path[len(g.path)-1])
	case g.graphs == 0:
		g.Fail(g.Line, "the file has no list \"graph [ ... ]\"")
	case g.graphs > 1:
		job.Notice(code.Skipped, "the file holds %d graphs; only the first was read", g.graphs)
	}
	if g.Err != nil {
		return g.Err
	}
	out.Direction = collect.DirectedIf(g.directed)
	return g.Finish()
}

// inItem reports whether the innermost list is a node or an edge of the graph.
func (g *gml) inItem() bool {
	return len(g.path) == 2 && g.graphs == 1 && g.path[0] == "graph" && (g.path[1] == "node" || g.path[1] == "edge")
}

func (g *gml) readValue(key string) {
	line := g.Line
	switch kind := g.scan(); {
	case kind == input.EndOfText || kind == ']':
		g.Fail(line, "the key %.40q has no value", key)
	case kind == '[' && len(g.path) == input.MaxNesting:
		g.Fail(line, "lists are nested deeper than the limit of %d", input.MaxNesting)
	case kind == '[':
		g.path = append(g.path, key)
		if len(g.path) == 1 && key == "graph" {
			g.graphs++
		}
		if g.inItem() {
			g.item, g.start = g.item[:0], line
		}
	case len(g.path) == 1 && g.graphs == 1 && key == "directed":
		g.directed = string(g.Token) != "0"
	case g.inItem():
		text := string(g.Token)
		if id, err := strconv.ParseInt(text, 10, 64); kind == 'w' && err == nil {
			text = strconv.FormatInt(id, 10) // +7 and 07 are the integer 7
		} else if kind == '"' {
			text = characterEntity().ReplaceAllStringFunc(g.Text(text), html.UnescapeString)
		}
		g.item = append(g.item, gmlValue{key, text, line})
	}
}

func (g *gml) value(key string, needed bool) string {
	for _, v := range g.item {
		if v.key == key {
			return v.text
		}
	}
	if needed {
		g.Fail(g.start, "the %s has no %s", g.path[1], key)
	}
	return ""
}

func (g *gml) closeList() {
	switch {
	case !g.inItem():
	case g.path[1] == "node":
		v, err := g.Declare(g.value("id", true), g.start)
		g.Err = cmp.Or(g.Err, err)
		if g.Err == nil {
			g.Labels[v] = g.Text(cmp.Or(g.value("label", false), g.value("name", false)))
		}
	default:
		edge := g.Edge(g.Mention(g.value("source", true), g.start), g.Mention(g.value("target", true), g.start), collect.Unstated)
		for _, v := range g.item {
			if v.key != "source" && v.key != "target" && v.key != "id" {
				g.Set(edge, v.key, v.text, v.line)
			}
		}
	}
	g.path = g.path[:len(g.path)-1]
}

var gmlStart = input.Pattern(`^(\s|#.*[\r\n]|[A-Za-z]\w*\s+("[^"]*"|[-\d.]+\s))*graph\s*\[(\s|\]|node|directed)`)
