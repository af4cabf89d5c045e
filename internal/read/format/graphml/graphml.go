// Package graphml reads GraphML.
package graphml

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/collect"
	"github.com/kernmatch/kernmatch/internal/read/document"
	"github.com/kernmatch/kernmatch/internal/read/format"
	"github.com/kernmatch/kernmatch/internal/read/input"
)

// Format is GraphML.
var Format = &format.Spec{
	Name:  "graphml",
	Start: xmlStart,
	Resembles: func(job *read.Job, head []byte, _ bool) bool {
		return job.Hint == "graphml" && bytes.Contains(head, []byte("<graph"))
	},
	Read:  readGraphML,
	Takes: format.TakesWeight,
}

// graphML reads nodes and edges at any depth, so nested graphs are flattened.
// Vertices are named by their ids, unless those are just n0, n1, ... and the
// nodes have names or labels, as igraph and yEd write them.
type graphML struct {
	*document.Graph
	job      *read.Job
	out      *collect.Edges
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
	given     []string          // an edge's attributes that have data; several keys may share one
	direction collect.Direction // of a graph's edges
	line      int
}

func readGraphML(job *read.Job, out *collect.Edges) error {
	g := &graphML{job: job, out: out, Graph: document.New(job, out), keys: map[string]*xmlKey{}}
	g.decoder = xml.NewDecoder(g)
	g.decoder.Entity = xml.HTMLEntity
	g.decoder.CharsetReader = g.recode
	for sawRoot := false; ; {
		g.budget = input.MaxLineBytes
		token, err := g.decoder.Token()
		line, _ := g.decoder.InputPos()
		switch token := token.(type) {
		case xml.StartElement:
			err, sawRoot = g.start(token, line), true
		case xml.EndElement:
			err = g.end()
		case xml.CharData:
			if len(g.content) < input.MaxLineBytes {
				g.content = append(g.content, token...)
			}
		}
		if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
			if syntax.Msg == "invalid UTF-8" {
				return job.ErrorAt(syntax.Line, "the text is not UTF-8; name its encoding with Options.Encoding")
			}
			return input.ErrorAt(syntax.Line, "invalid XML: %s", syntax.Msg)
		}
		switch _, located := errors.AsType[*input.Error](err); {
		case located:
			return err
		case errors.Is(err, io.EOF) && sawRoot:
			return g.finishGraphML()
		case errors.Is(err, io.EOF):
			return input.ErrorAt(line, "the file ends before <graphml>")
		case err != nil:
			return &input.Error{Line: line, Cause: err}
		}
	}
}

// recode reads the encoding that XML declares, unless the text is decoded already.
func (g *graphML) recode(label string, r io.Reader) (io.Reader, error) {
	if g.job.Encoding != "" || strings.HasPrefix(strings.ToLower(label), "utf") {
		return r, nil
	}
	if encoding := input.EncodingNamed(label); encoding != nil {
		return encoding.NewDecoder().Reader(r), nil
	}
	return nil, errors.New("not supported; save the file as UTF-8")
}

// Read feeds the decoder, which would otherwise collect a token of any length.
func (g *graphML) Read(p []byte) (int, error) {
	if g.budget < 0 {
		return 0, input.ErrLongToken
	}
	n, err := g.job.In.Read(p)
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

// directions has the values of a graph's edgedefault, and of an edge's directed.
var directions = map[string]collect.Direction{
	"directed": collect.Directed, "true": collect.Directed, "1": collect.Directed,
	"undirected": collect.Undirected, "false": collect.Undirected, "0": collect.Undirected,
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
	if len(g.open) == input.MaxNesting {
		return input.ErrorAt(line, "elements are nested deeper than the limit of %d", input.MaxNesting)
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
		return input.ErrorAt(line, "this is XML, but it starts with <%.40s> and not with <graphml>", name)
	case len(g.open) == 0 || slices.Contains(graphMLChildren[parent.kind], name), name == "NodeLabel":
		element.kind = name
	case parent.kind == "graphml" && (name == "node" || name == "edge"):
		return input.ErrorAt(line, "<%s> stands outside a <graph>", name)
	}
	need := func(name string) string {
		value, ok := attributeOf(e, name)
		if !ok && err == nil {
			err = input.ErrorAt(line, "<%s> has no attribute %q", element.kind, name)
		}
		return value
	}
	switch element.kind {
	case "graph":
		edges, _ := attributeOf(e, "edgedefault")
		element.direction = directions[edges]
		if parent.kind == "graphml" {
			g.graphs++
			if g.graphs > 1 {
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
		element.key = g.keys[id]
		if element.key == nil {
			element.key = &xmlKey{name: id}
		}
	case "node":
		if id := need("id"); err == nil {
			var v int32
			v, err = g.Declare(id, line)
			element.item = int(v)
		}
	case "edge":
		directed, _ := attributeOf(e, "directed")
		element.item = g.Edge(g.Mention(need("source"), line), g.Mention(need("target"), line), cmp.Or(directions[directed], parent.direction))
		if weight, ok := attributeOf(e, "weight"); ok {
			g.Set(element.item, "weight", weight, line)
			element.given = append(element.given, "weight")
		}
	case "hyperedge":
		element.item = g.Edge(0, 0, collect.Undirected)
		element.endpoints = make([]int32, 0, 2)
	case "endpoint":
		parent.endpoints = append(parent.endpoints, g.Mention(need("node"), line))
	}
	g.open = append(g.open, element)
	return err
}

func (g *graphML) end() error {
	element := g.open[len(g.open)-1]
	g.open = g.open[:len(g.open)-1]
	if len(g.open) == 0 {
		return nil
	}
	parent := &g.open[len(g.open)-1]
	switch element.kind {
	case "default":
		if key := parent.key; key.domain == "edge" || key.domain == "all" {
			key.fallback = strings.TrimSpace(string(g.content))
			if key.fallback != "" && key.name != "" && g.Wants(key.name) {
				if len(key.fallback) > longestDefault {
					return input.ErrorAt(element.line, "the default of %.40q is longer than the limit of %d bytes", key.name, longestDefault)
				}
				g.defaults = append(g.defaults, key)
			}
		}
	case "data":
		name := element.key.name
		switch {
		case len(bytes.TrimSpace(g.content)) == 0: // as if there were no data
		case parent.kind != "node" && name != "":
			g.Set(parent.item, name, string(g.content), element.line)
			parent.given = append(parent.given, name)
		case parent.kind != "node":
		case strings.EqualFold(name, "name"), strings.EqualFold(name, "label") && g.Labels[parent.item] == "":
			g.Labels[parent.item] = strings.TrimSpace(string(g.content))
		}
	case "NodeLabel":
		g.takeNodeLabel()
	case "hyperedge":
		if len(element.endpoints) != 2 {
			return input.ErrorAt(element.line, "a hyperedge with %s cannot be matched; an edge has two", input.Count(len(element.endpoints), "endpoint"))
		}
		e := &g.out.Chunks[element.item/collect.ChunkEdges].Edges[element.item%collect.ChunkEdges]
		e.U, e.V = element.endpoints[0], element.endpoints[1]
		fallthrough
	case "edge":
		for _, key := range g.defaults[:min(len(g.defaults), 2*document.MaxCandidates)] {
			if !slices.Contains(element.given, key.name) {
				g.Set(element.item, key.name, key.fallback, element.line)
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
			g.Labels[outer.item] = cmp.Or(g.Labels[outer.item], strings.TrimSpace(string(g.content)))
			return
		}
	}
}

func (g *graphML) finishGraphML() error {
	if g.graphs > 1 {
		g.job.Notice(code.Skipped, "the file holds %d graphs; only the first was read", g.graphs)
	}
	if slices.ContainsFunc(g.IDs, func(id string) bool { return id == "" || id[0] != 'n' || strings.Trim(id, "n:0123456789") != "" }) {
		clear(g.Labels)
	}
	return g.Finish()
}

var xmlStart = input.Pattern(`^\s*<(\?xml|!--|!DOCTYPE|(\w+:)?graphml[\s>/]|gexf[\s>]|html[\s>])`)
