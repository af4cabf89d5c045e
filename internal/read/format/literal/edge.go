package literal

import (
	"cmp"
	"iter"
	"slices"
	"strconv"
	"strings"

	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/words"
)

// An edge is one item of a list of edges.
type edge struct {
	source, target string
	ends           [2]int // their entries in the tape
	line           int
	weight         int  // its entry in the tape, or 0
	attributes     int  // likewise, an object
	bare           bool // it has no weight, though the first edge has one
}

// listed yields the edges in a list.
func (r *reader) listed(edges int) iter.Seq2[edge, error] {
	return func(yield func(edge, error) bool) {
		weighted := false
		for item := edges + 1; item < r.values[edges].next; item = r.values[item].next {
			e, err := r.edge(item)
			if item == edges+1 {
				weighted = e.weight > 0
			}
			if item == r.header && err == nil {
				continue
			}
			e.bare = weighted && e.weight+e.attributes == 0
			if !yield(e, cmp.Or(err, r.job.Context.Err())) {
				return
			}
		}
	}
}

// keyed yields the edges of a dictionary such as {(1, 2): 5}.
func (r *reader) keyed(edges int) iter.Seq2[edge, error] {
	return func(yield func(edge, error) bool) {
		for pair := range slices.Chunk(r.items(nil, edges), 2) {
			e, err := r.edge(pair[0])
			e.weight, e.attributes = pair[1], 0
			switch r.kind(pair[1]) {
			case object:
				e.weight, e.attributes = 0, pair[1]
			case list:
				err = input.ErrorAt(r.line(pair[1]), "expected the weight of an edge, found a list; adjacency lists are not read")
			}
			if !yield(e, err) {
				return
			}
		}
	}
}

// edge reads [u, v], [u, v, weight], [u, v, {attributes}] or {source, target, attributes}.
func (r *reader) edge(item int) (e edge, err error) {
	e.line = r.line(item)
	var u, v int
	r.fields = r.items(r.fields, item)
	switch n := len(r.fields); {
	case r.kind(item) == object:
		e.attributes = item
		if data := r.member(item, "data"); data > 0 && r.member(data, "source") > 0 { // Cytoscape
			e.attributes = data
		}
		if err := r.findEnds(e.attributes); err != nil {
			return e, err
		}
		u, v = r.member(e.attributes, r.source), r.member(e.attributes, r.target)
	case r.job.Source != "" || r.job.Target != "":
		return e, r.job.ErrorAt(e.line, "Options.Source and Options.Target name the keys of an object, but this edge is none")
	case (n == 3 || n == 4) && r.kind(r.fields[n-1]) == object: // a multigraph has a key before it
		u, v, e.attributes = r.fields[0], r.fields[1], r.fields[n-1]
	case n == 3:
		u, v, e.weight = r.fields[0], r.fields[1], r.fields[2]
	case n == 2:
		u, v = r.fields[0], r.fields[1]
	default:
		return e, input.ErrorAt(e.line, "expected an edge like [u, v] or [u, v, weight], found %s", input.Count(max(n, 1), "value"))
	}
	e.ends = [2]int{u, v}
	if e.source, err = r.name(u); err == nil {
		e.target, err = r.name(v)
	}
	return e, err
}

// checkEnds refuses an edge that is more likely something else. It is for files
// without a list of nodes, where nothing else shows what a vertex is.
func (r *reader) checkEnds(e edge) error {
	u, v := e.ends[0], e.ends[1]
	isFraction := func(end int, name string) bool { return r.kind(end) == word && !input.IsInteger(name) }
	switch tuples := r.kind(u) == list || r.kind(v) == list; {
	case tuples && r.loose:
		return input.ErrorAt(e.line, "expected a vertex, found a list; put all edges in one list, as several lists and tables by column are not read")
	case tuples && (r.kind(u) != r.kind(v) || len(r.items(nil, u)) != len(r.items(nil, v))):
		return input.ErrorAt(e.line, "%.40q and %.40q are not two vertices of one kind; write an edge as [u, v, weight], as adjacency lists are not read", e.source, e.target)
	case e.source == "" || e.target == "":
		return input.ErrorAt(e.line, "the name of a vertex is empty")
	case isFraction(u, e.source) || isFraction(v, e.target):
		return input.ErrorAt(e.line, "a fraction is no vertex, unless it is in quotes; write an edge as [u, v, weight]")
	case e.weight > 0 && r.kind(u) == word && r.kind(v) == quoted && r.kind(e.weight) == quoted && !grid.IsNumber(r.textOf(e.weight)):
		return input.ErrorAt(e.line, "the weight seems to come first; write an edge as [u, v, weight]")
	}
	return nil
}

// findEnds sets the keys of an edge's ends, which are like the headers of a table.
func (r *reader) findEnds(item int) error {
	if r.source != "" && r.member(item, r.source) > 0 && r.member(item, r.target) > 0 {
		return nil
	}
	var keys []string
	for pair := range slices.Chunk(r.items(nil, item), 2) {
		keys = append(keys, r.textOf(pair[0]))
	}
	r.source, r.target = r.job.Source, r.job.Target
	if ends := words.FindEndpoints(keys); ends.Strength != words.NoWords {
		r.source, r.target = cmp.Or(r.source, keys[ends.Source]), cmp.Or(r.target, keys[ends.Target])
	}
	if r.source == r.target || !slices.Contains(keys, r.source) || !slices.Contains(keys, r.target) {
		return r.job.ErrorAt(r.line(item), "found no source and target among the keys %.40q; Options.Source and Options.Target name them", keys[:min(len(keys), 20)])
	}
	return nil
}

// name returns the name of a vertex: a string, a number, or a tuple of them as Python prints it.
func (r *reader) name(v int) (string, error) {
	switch text := r.textOf(v); r.kind(v) {
	case quoted:
		return text, nil
	case word:
		if id, whole := grid.WholeNumber(text); whole {
			return strconv.FormatInt(id, 10), nil // 7.0 is 7
		}
		if _, err := decimal.Parse(text); err != nil {
			return "", input.ErrorAt(r.line(v), "%.40q is no vertex; a name is a number, or a string in quotes", text)
		}
		return text, nil
	case list:
		var parts []string
		for _, item := range r.items(nil, v) {
			part, err := r.name(item)
			if err != nil {
				return "", err
			}
			if r.kind(item) == quoted {
				part = "'" + strings.NewReplacer(`\`, `\\`, `'`, `\'`).Replace(part) + "'"
			}
			parts = append(parts, part)
		}
		return "(" + strings.Join(parts, ", ") + ")", nil
	}
	id := r.member(v, "id", "name") // D3 puts the node itself in a link
	if id == 0 {
		return "", input.ErrorAt(r.line(v), "an object without an id is no vertex; adjacency lists are not read")
	}
	return r.name(id)
}

// weigh gives an edge its weight, or the attributes that may be it.
func (r *reader) weigh(number int, e edge) {
	switch {
	case e.weight > 0:
		r.doc.Set(number, "weight", r.number(e.weight), r.line(e.weight))
	case e.bare:
		r.doc.Set(number, "weight", "", e.line)
	case e.attributes > 0:
		if inner := r.member(e.attributes, "attributes", "metadata", "data"); inner > 0 && r.kind(inner) == object {
			r.setAttributes(number, inner)
		}
		r.setAttributes(number, e.attributes) // the last value counts
	}
}

func (r *reader) setAttributes(number, attributes int) {
	r.members = r.items(r.members, attributes)
	for pair := range slices.Chunk(r.members, 2) {
		if key := r.textOf(pair[0]); key != r.source && key != r.target && key != "id" && key != "key" && r.kind(pair[1]) != object {
			r.doc.Set(number, r.doc.Text(key), r.number(pair[1]), r.line(pair[1]))
		}
	}
}

// number returns the text of a weight, with the infinities of Python's modules by their plain name.
func (t *tape) number(v int) string {
	text := t.textOf(v)
	if t.kind(v) == word && (strings.HasSuffix(text, ".inf") || strings.HasSuffix(text, ".nan")) {
		return text[:input.Bit(text[0] == '-')] + text[len(text)-len("inf"):]
	}
	return text
}
