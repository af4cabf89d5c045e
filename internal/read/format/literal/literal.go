// Package literal reads a graph that is written as a value of JSON or Python: a
// list of edges, or node-link data as NetworkX, D3 and Cytoscape have it.
package literal

import (
	"bytes"
	"cmp"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/collect"
	"github.com/kernmatch/kernmatch/internal/read/document"
	"github.com/kernmatch/kernmatch/internal/read/format"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/words"
)

// Format is JSON, and Python's lists of tuples.
var Format = &format.Spec{
	Name:       "json",
	Extensions: []string{"python"},
	Start:      start,
	Unless:     wikiLinks,
	Resembles:  isOneTuple,
	Read:       readLiteral,
	Tables:     true,
	Takes:      format.TakesEndpoints | format.TakesWeight | format.TakesBipartite,
}

// start matches, after any comments and Python's "name =", nested brackets, a first
// key, an empty list, or flat lists that are not the two ends of an edge.
var start = input.Pattern(`^(\s|(#|//)[^\r\n]*[\r\n])*(\w+\s*=\s*)?([\w.]+\()?(` + strings.Join([]string{
	`[\[{](\s|#[^\r\n]*[\r\n])*([\[({]|frozenset\()`,
	`\{\s*("[^"]*"|'[^']*'|\d+)\s*:`,
	`\[\s*\]\s*$`,
	flat + `(,?[ \t]*([\r\n]|$)|, ?` + flat + `(,\s*[\[(]|\s*$))`,
}, "|") + `)`)

// wikiLinks matches a table whose names are like [[Page]].
var wikiLinks = input.Pattern(`^(\s|#[^\r\n]*[\r\n])*\[\[[^\[\],\r\n]+\]\][ \t,;|]+\S`)

// flat matches a list or tuple on one line, with none inside.
const flat = `[\[(][^\[\]()\r\n,]+,[^\[\]()\r\n]+[\])]`

// isOneTuple tells a tuple of tuples from an edge list whose names are such.
func isOneTuple(_ *read.Job, head []byte, whole bool) bool {
	head = bytes.TrimSpace(head)
	if !input.HasPrefix(head, "(") {
		return false
	}
	depth := 0
	for i, b := range head {
		depth += input.Bit(b == '(') - input.Bit(b == ')')
		if depth == 0 {
			return whole && i == len(head)-1
		}
	}
	return !whole
}

// A reader interprets a tape.
type reader struct {
	*tape
	job *read.Job
	out *collect.Edges
	doc *document.Graph

	source, target  string // the keys of the last edge that was an object
	header          int    // the entry of a first list like ["source", "target"], or 0
	loose           bool   // the edges are the values of the file, with no list around them
	fields, members []int  // room for items
}

func readLiteral(job *read.Job, out *collect.Edges) error {
	t, err := parse(job.In)
	if err != nil {
		return err
	}
	r := &reader{tape: t, job: job, out: out, doc: document.New(job, out)}
	top := t.top() // the values of the file are edges, unless there is just one that holds them
	if isTable, err := r.holdsTable(top); isTable || err != nil {
		if err == nil {
			err = t.unfold(job, top, read.Edges)
		}
		return cmp.Or(err, format.ErrTable)
	}
	holder := top
	if inner := t.member(top, "elements", "graph"); inner > 0 && t.member(top, edgeKeys...) == 0 {
		holder = inner
	}
	edges, nodes := t.member(holder, edgeKeys...), t.member(holder, "nodes", "vertices")
	if directed := cmp.Or(t.member(top, "directed"), t.member(holder, "directed")); directed > 0 {
		out.Direction = collect.DirectedIf(strings.EqualFold(t.textOf(directed), "true") || t.textOf(directed) == "1")
	}
	switch first, weights := top+1, t.member(holder, "weights", "weight", "costs"); {
	case t.member(holder, "links") > 0 && t.member(holder, "edges") > 0 && t.kind(t.member(holder, "edges")) != word:
		return input.ErrorAt(t.line(edges), `the object has both "links" and "edges"; remove one of them`)
	case edges > 0 && weights > 0 && t.kind(weights) == list && !job.IgnoreWeights:
		return input.ErrorAt(t.line(weights), "a separate list of weights is not read; write an edge as [u, v, weight]")
	case edges > 0 && t.kind(edges) != list:
		return input.ErrorAt(t.line(edges), "expected a list of edges")
	case edges > 0 && nodes > 0 && t.kind(nodes) != word:
		return r.nodeLink(nodes, r.listed(edges))
	case edges > 0:
		return r.edgeList(r.listed(edges))
	case t.kind(top) == object && (first == len(t.values) || t.kind(first) == list):
		return r.edgeList(r.keyed(top))
	case t.kind(top) == object && r.findEnds(top) != nil:
		return input.ErrorAt(t.line(top), `this JSON or Python object has no list "edges" or "links"; adjacency lists are not read`)
	case t.kind(top) != list || first < len(t.values) && t.kind(first) != list && t.kind(first) != object:
		top = 0 // a single edge
	}
	r.noticeMatrix(top)
	r.header, r.loose = r.findHeader(top), top == 0
	return r.edgeList(r.listed(top))
}

var edgeKeys = []string{"links", "edges"}

// findHeader returns the first item of a list if it has the words of a header, and else 0.
func (r *reader) findHeader(top int) int {
	first := top + 1
	if first == len(r.values) || r.kind(first) != list || r.job.Header == read.No {
		return 0
	}
	var cells []string
	for _, item := range r.items(nil, first) {
		if r.kind(item) != quoted {
			return 0
		}
		cells = append(cells, r.textOf(item))
	}
	if ends := words.FindEndpoints(cells); r.job.Header != read.Yes && (ends.Strength != words.PlainWords || ends.Source+ends.Target != 1) {
		return 0
	}
	r.job.Notice(code.Header, "skipped the first list, %.40q, as a header; if it is an edge, use Options.Header = No", cells[:min(len(cells), 4)])
	return first
}

// noticeMatrix speaks up if lists of numbers may be the rows of a matrix: three
// lists of three, or a few lists that join two sides.
func (r *reader) noticeMatrix(top int) {
	const side, mostEntries = 3, 4 * grid.SampleRows
	if r.values[top].next-top > mostEntries {
		return
	}
	rows := r.items(nil, top)
	square := len(rows) == side
	for _, row := range rows {
		cells := r.items(nil, row)
		if r.kind(row) != list || slices.ContainsFunc(cells, func(v int) bool { return r.kind(v) != word }) {
			return
		}
		square = square && len(cells) == side
	}
	if square || r.job.Bipartite && len(rows) > 1 {
		r.job.Notice(code.Kind, "read the lists as edges; if they are the rows of a matrix, use Options.Format = Matrix")
	}
}

// edgeList reads edges without a list of nodes, and numbers the vertices as a table does.
func (r *reader) edgeList(edges iter.Seq2[edge, error]) error {
	table := collect.NewIDTable()
	queue := collect.IDQueue{Table: table}
	flush := func() error {
		c := r.out.Chunks[len(r.out.Chunks)-1]
		defer c.Measure()
		return queue.Flush(c)
	}
	for e, err := range edges {
		if err == nil {
			err = r.checkEnds(e)
		}
		if err != nil {
			return err
		}
		number := r.doc.Edge(0, 0, collect.Unstated)
		i := number % collect.ChunkEdges
		r.out.Chunks[number/collect.ChunkEdges].Edges[i] = csr.Edge{
			U: queue.Name([]byte(r.doc.Text(e.source)), 2*i), V: queue.Name([]byte(r.doc.Text(e.target)), 2*i+1),
		}
		r.weigh(number, e)
		if i == collect.ChunkEdges-1 {
			if err := flush(); err != nil {
				return err
			}
		}
	}
	if len(r.out.Chunks) > 0 {
		if err := flush(); err != nil {
			return err
		}
	}
	if err := r.out.Renumber(table); err != nil {
		return err
	}
	r.out.NoticeLookAlikes()
	return r.doc.Weigh()
}

// nodeLink reads a list of nodes, or an object with their ids as keys, and edges
// between them. An end is an id, or else a place in the list, as in D3.
func (r *reader) nodeLink(nodes int, edges iter.Seq2[edge, error]) error {
	if r.job.Bipartite {
		r.job.Notice(code.NoEffect, "Options.Bipartite has no effect: in node-link data every vertex has an id of its own")
	}
	for i, node := range r.items(nil, nodes) {
		if r.kind(nodes) == object && i%2 == 1 {
			continue
		}
		if data := r.member(node, "data"); data > 0 && r.kind(data) == object && r.member(node, "id", "key") == 0 { // Cytoscape
			node = data
		}
		id, err := strconv.Itoa(i), error(nil)
		if key := r.member(node, "id", "key", "name", "label"); key > 0 || r.kind(node) != object {
			id, err = r.name(cmp.Or(key, node))
		}
		if err == nil {
			_, err = r.doc.Declare(id, r.line(node))
		}
		if err != nil {
			return err
		}
	}
	byPlace, byID := true, true
	for e, err := range edges {
		if err != nil {
			return err
		}
		for _, end := range [2]string{e.source, e.target} {
			place, ok := input.ParseID(end)
			byPlace, byID = byPlace && ok && place < int64(len(r.doc.IDs)), byID && r.doc.Knows(end)
		}
	}
	if byPlace && !byID && slices.ContainsFunc(r.doc.IDs, input.IsInteger) {
		r.job.Notice(code.Names, "assumed that the ends of the edges are places in the list of nodes, from 0, as some are no ids")
	}
	vertex := func(end string, line int) int32 {
		if place, _ := input.ParseID(end); byPlace && !byID {
			return int32(place)
		}
		return r.doc.Mention(end, line)
	}
	for e, err := range edges {
		if err != nil {
			return err
		}
		r.weigh(r.doc.Edge(vertex(e.source, e.line), vertex(e.target, e.line), collect.Unstated), e)
	}
	return r.doc.Finish()
}
