package graphio

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"

	"golang.org/x/text/encoding/charmap"
)

// graphML reads nodes and edges at any depth, so nested graphs are flattened.
// Vertices are named by their ids, unless those are just n0, n1, ... and the
// nodes have names or labels, as igraph and yEd write them.
type graphML struct {
	*document
	decoder  *xml.Decoder
	open     []xmlElement
	keys     map[string]*xmlKey
	defaults []*xmlKey // the keys of edges that have a default
	graphs   int       // at the top level
	content  []byte    // the text of the innermost element
	budget   int       // the bytes left for the current token
}

// longestDefault bounds a weight that is parsed again for every edge.
const longestDefault = 500

type xmlKey struct {
	name, domain, fallback string
}

// An xmlElement is an open element. One that is no GraphML has no kind.
type xmlElement struct {
	kind      string
	item      int // the number of its node or edge
	key       *xmlKey
	endpoints []int32
	given     []*xmlKey // an edge's keys that have data
	line      int
}

func (rd *reader) readGraphML() error {
	g := &graphML{document: rd.newDocument(), keys: map[string]*xmlKey{}}
	g.decoder = xml.NewDecoder(g)
	g.decoder.Entity = xml.HTMLEntity
	g.decoder.CharsetReader = recode
	for sawRoot := false; ; {
		g.budget = maxLineBytes
		token, err := g.decoder.Token()
		line, _ := g.decoder.InputPos()
		switch token := token.(type) {
		case xml.StartElement:
			err, sawRoot = g.start(token, line), true
		case xml.EndElement:
			err = g.end()
		case xml.CharData:
			if len(g.content) < maxLineBytes {
				g.content = append(g.content, token...)
			}
		}
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			return errorAt(syntax.Line, "invalid XML: %s", syntax.Msg)
		}
		switch _, located := errors.AsType[*ParseError](err); {
		case located:
			return err
		case errors.Is(err, io.EOF) && sawRoot:
			return g.finishGraphML()
		case errors.Is(err, io.EOF):
			return errorAt(line, "the file ends before <graphml>")
		case err != nil:
			return &ParseError{Line: line, Cause: err}
		}
	}
}

// recode reads the single-byte encodings that XML may declare.
func recode(label string, r io.Reader) (io.Reader, error) {
	plain := strings.NewReplacer("-", "", "_", "", " ", "", "cp", "windows", "latin1", "iso88591")
	name := plain.Replace(strings.ToLower(label))
	if strings.HasPrefix(name, "utf") || strings.HasSuffix(name, "ascii") {
		return r, nil // decoded already
	}
	for _, encoding := range charmap.All {
		if known, ok := encoding.(*charmap.Charmap); ok && plain.Replace(strings.ToLower(known.String())) == name {
			return known.NewDecoder().Reader(r), nil
		}
	}
	return nil, errors.New("not supported; save the file as UTF-8")
}

// Read feeds the decoder, which would otherwise collect a token of any length.
func (g *graphML) Read(p []byte) (int, error) {
	if g.budget < 0 {
		return 0, errLongToken
	}
	n, err := g.in.Read(p)
	g.budget -= n
	return n, err
}

func attributeOf(e xml.StartElement, name string) (string, bool) {
	for _, a := range e.Attr {
		if a.Name.Local == name && a.Name.Space == "" {
			return a.Value, true
		}
	}
	return "", false
}

// graphMLChildren lists what each element may hold that matters here.
var graphMLChildren = map[string][]string{
	"graphml":   {"key", "graph"},
	"key":       {"default"},
	"graph":     {"node", "edge", "hyperedge"},
	"node":      {"data", "graph"},
	"edge":      {"data", "graph"},
	"hyperedge": {"data", "graph", "endpoint"},
}

func (g *graphML) start(e xml.StartElement, line int) (err error) {
	if len(g.open) == maxNesting {
		return errorAt(line, "elements are nested deeper than the limit of %d", maxNesting)
	}
	element, parent := xmlElement{line: line}, &xmlElement{}
	if len(g.open) > 0 {
		parent = &g.open[len(g.open)-1]
	}
	if parent.kind == "NodeLabel" {
		g.takeNodeLabel()
	}
	g.content = g.content[:0]
	switch name := e.Name.Local; {
	case len(g.open) == 0 && name != "graphml":
		return errorAt(line, "this is XML, but it starts with <%.40s> and not with <graphml>", name)
	case len(g.open) == 0 || slices.Contains(graphMLChildren[parent.kind], name), name == "NodeLabel":
		element.kind = name
	case parent.kind == "graphml" && (name == "node" || name == "edge"):
		return errorAt(line, "<%s> stands outside a <graph>", name)
	}
	need := func(name string) string {
		value, ok := attributeOf(e, name)
		if !ok && err == nil {
			err = errorAt(line, "<%s> has no attribute %q", element.kind, name)
		}
		return value
	}
	switch element.kind {
	case "graph":
		if parent.kind == "graphml" {
			if g.graphs++; g.graphs > 1 {
				element.kind = ""
			}
		}
	case "key":
		name, _ := attributeOf(e, "attr.name")
		domain, _ := attributeOf(e, "for")
		if _, drawing := attributeOf(e, "yfiles.type"); !drawing {
			name = cmp.Or(name, need("id"))
		}
		element.key = &xmlKey{name: name, domain: cmp.Or(domain, "all")}
		g.keys[need("id")] = element.key
	case "data":
		id := need("key")
		if element.key = g.keys[id]; element.key == nil {
			element.key = &xmlKey{name: id}
		}
	case "node":
		if id := need("id"); err == nil {
			var v int32
			v, err = g.declare(id, line)
			element.item = int(v)
		}
	case "edge":
		element.item = g.edge(g.mention(need("source"), line), g.mention(need("target"), line))
		if weight, ok := attributeOf(e, "weight"); ok {
			g.set(element.item, "weight", weight, line)
		}
	case "hyperedge":
		element.item = g.edge(0, 0)
		element.endpoints = make([]int32, 0, 2)
	case "endpoint":
		parent.endpoints = append(parent.endpoints, g.mention(need("node"), line))
	}
	g.open = append(g.open, element)
	return err
}

func (g *graphML) end() error {
	element := g.open[len(g.open)-1]
	if g.open = g.open[:len(g.open)-1]; len(g.open) == 0 {
		return nil
	}
	parent := &g.open[len(g.open)-1]
	switch element.kind {
	case "default":
		if key := parent.key; key.domain == "edge" || key.domain == "all" {
			if key.fallback = strings.TrimSpace(string(g.content)); key.fallback != "" && key.name != "" && g.wants(key.name) {
				if len(key.fallback) > longestDefault {
					return errorAt(element.line, "the default of %.40q is longer than the limit of %d bytes", key.name, longestDefault)
				}
				g.defaults = append(g.defaults, key)
			}
		}
	case "data":
		name := element.key.name
		switch {
		case parent.kind != "node" && name != "":
			g.set(parent.item, name, string(g.content), element.line)
			parent.given = append(parent.given, element.key)
		case parent.kind != "node":
		case strings.EqualFold(name, "name"), strings.EqualFold(name, "label") && g.labels[parent.item] == "":
			g.labels[parent.item] = strings.TrimSpace(string(g.content))
		}
	case "NodeLabel":
		g.takeNodeLabel()
	case "hyperedge":
		if len(element.endpoints) != 2 {
			return errorAt(element.line, "a hyperedge with %s cannot be matched; an edge has two", count(len(element.endpoints), "endpoint"))
		}
		e := &g.chunks[element.item/chunkEdges].Edges[element.item%chunkEdges]
		e.U, e.V = element.endpoints[0], element.endpoints[1]
		fallthrough
	case "edge":
		for _, key := range g.defaults[:min(len(g.defaults), 2*maxCandidates)] {
			if !slices.Contains(element.given, key) {
				g.set(element.item, key.name, key.fallback, element.line)
			}
		}
	}
	g.content = g.content[:0]
	return nil
}

// takeNodeLabel makes the text in yEd's drawing of a node its label, if it has none.
func (g *graphML) takeNodeLabel() {
	for _, outer := range slices.Backward(g.open) {
		if outer.kind == "node" {
			g.labels[outer.item] = cmp.Or(g.labels[outer.item], strings.TrimSpace(string(g.content)))
			return
		}
	}
}

func (g *graphML) finishGraphML() error {
	if g.graphs > 1 {
		g.notice("the file holds %d graphs; only the first was read", g.graphs)
	}
	if slices.ContainsFunc(g.ids, func(id string) bool { return id == "" || id[0] != 'n' || strings.Trim(id, "n:0123456789") != "" }) {
		clear(g.labels)
	}
	return g.finish()
}
