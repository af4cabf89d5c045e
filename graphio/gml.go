package graphio

import (
	"cmp"
	"html"
	"strconv"
)

// gml reads nested lists of keys and values. The first top-level "graph" holds
// "node" lists with an "id", and "edge" lists with a "source" and a "target".
type gml struct {
	lexer
	*document
	path   []string // the keys of the open lists
	graphs int
	item   []gmlValue // of the open node or edge
	start  int        // its line
}

type gmlValue struct {
	key, text string
	line      int
}

// characterEntity has its semicolon, so that R&D or a&lt stay as they are.
var characterEntity = pattern(`&#?\w+;`)

// scan returns the kind of the next token: a bracket, '"' for a string, 'w' for
// any other word, or endOfText.
func (g *gml) scan() byte {
	for b := g.peek(0); isSpace(b) || b == '#'; b = g.peek(0) {
		if g.next(); b == '#' {
			g.skipLine()
		}
	}
	g.token = g.token[:0]
	switch b := g.peek(0); b {
	case endOfText, '[', ']':
		g.take()
		return b
	case '"':
		start := g.line
		for g.next(); g.peek(0) != '"'; g.take() {
			// The format has no escapes, but some programs write \" all the same.
			if g.peek(0) == '\\' && g.peek(1) == '"' && !isLineEnd(g.peek(2)) && g.peek(2) != ']' {
				g.next()
			}
			if g.peek(0) == endOfText {
				g.fail(start, "the string is not closed")
				return endOfText
			}
		}
		return g.next()
	}
	for b := g.peek(0); b != endOfText && !isSpace(b) && b != '[' && b != ']' && b != '"'; b = g.peek(0) {
		g.take()
	}
	return 'w'
}

func (rd *reader) readGML() error {
	g := &gml{lexer: newLexer(rd.in), document: rd.newDocument()}
	for kind := g.scan(); kind != endOfText; kind = g.scan() {
		switch {
		case kind == ']' && len(g.path) > 0:
			g.closeList()
		case kind == 'w' && !isDigit(g.token[0]):
			g.readValue(string(g.token))
		default:
			g.fail(g.line, "expected a key, found %.40q", g.token)
		}
	}
	switch {
	case len(g.path) > 0:
		g.fail(g.line, "the file ends inside the list %.40q; is it cut short?", g.path[len(g.path)-1])
	case g.graphs == 0:
		g.fail(g.line, "the file has no list \"graph [ ... ]\"")
	case g.graphs > 1:
		g.notice("the file holds %d graphs; only the first was read", g.graphs)
	}
	if g.err != nil {
		return g.err
	}
	return g.finish()
}

// inItem reports whether the innermost list is a node or an edge of the graph.
func (g *gml) inItem() bool {
	return len(g.path) == 2 && g.graphs == 1 && g.path[0] == "graph" && (g.path[1] == "node" || g.path[1] == "edge")
}

func (g *gml) readValue(key string) {
	line := g.line
	switch kind := g.scan(); {
	case kind == endOfText || kind == ']':
		g.fail(line, "the key %.40q has no value", key)
	case kind == '[' && len(g.path) == maxNesting:
		g.fail(line, "lists are nested deeper than the limit of %d", maxNesting)
	case kind == '[':
		if g.path = append(g.path, key); len(g.path) == 1 && key == "graph" {
			g.graphs++
		}
		if g.inItem() {
			g.item, g.start = g.item[:0], line
		}
	case g.inItem():
		text := string(g.token)
		if id, err := strconv.ParseInt(text, 10, 64); kind == 'w' && err == nil {
			text = strconv.FormatInt(id, 10) // +7 and 07 are the integer 7
		} else if kind == '"' {
			text = characterEntity().ReplaceAllStringFunc(g.text(text), html.UnescapeString)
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
		g.fail(g.start, "the %s has no %s", g.path[1], key)
	}
	return ""
}

func (g *gml) closeList() {
	switch {
	case !g.inItem():
	case g.path[1] == "node":
		v, err := g.declare(g.value("id", true), g.start)
		if g.err = cmp.Or(g.err, err); g.err == nil {
			g.labels[v] = g.text(cmp.Or(g.value("label", false), g.value("name", false)))
		}
	default:
		edge := g.edge(g.mention(g.value("source", true), g.start), g.mention(g.value("target", true), g.start))
		for _, v := range g.item {
			if v.key != "source" && v.key != "target" && v.key != "id" {
				g.set(edge, v.key, v.text, v.line)
			}
		}
	}
	g.path = g.path[:len(g.path)-1]
}
