// Package document collects a graph whose vertices have ids and labels, and whose
// edges have named attributes, one of which may be the weight.
package document

import (
	"slices"
	"strings"

	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/collect"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/naming"
	"github.com/kernmatch/kernmatch/internal/read/words"
)

// A Graph collects a graph whose vertices have ids and labels, and whose
// edges have attributes: GraphML, GML, DOT or JSON.
type Graph struct {
	job      *read.Job
	out      *collect.Edges
	vertex   map[string]int32
	IDs      []string
	Labels   []string // "" where there is none
	declared []bool
	mentions []int // the line where each vertex first occurs
	recoded  bool

	edges   int
	columns map[string]*attribute // those that may turn out to be the weight
	others  []string
}

// An attribute is the values that the edges have under one name.
type attribute struct {
	edges   []int32
	values  decimal.List
	numbers bool  // some value is a number, finite or not
	fault   error // for the first value that cannot be a weight
}

// New returns an empty document, whose edges go to out.
func New(job *read.Job, out *collect.Edges) *Graph {
	return &Graph{job: job, out: out, vertex: map[string]int32{}, columns: map[string]*attribute{}}
}

// Text returns a name in UTF-8.
func (d *Graph) Text(name string) string {
	text, recoded := input.ToUTF8([]byte(name))
	d.recoded = d.recoded || recoded
	if recoded {
		return string(text)
	}
	return name
}

// Mention returns the vertex with an id, which it adds if it is new.
func (d *Graph) Mention(id string, line int) int32 {
	id = d.Text(id)
	v, ok := d.vertex[id]
	if !ok {
		v = int32(len(d.IDs))
		d.vertex[id] = v
		d.IDs, d.Labels = append(d.IDs, id), append(d.Labels, "")
		d.declared, d.mentions = append(d.declared, false), append(d.mentions, line)
	}
	return v
}

// Knows reports whether a vertex has an id.
func (d *Graph) Knows(id string) bool {
	_, ok := d.vertex[d.Text(id)]
	return ok
}

// Declare is Mention for the one place that defines a vertex.
func (d *Graph) Declare(id string, line int) (int32, error) {
	v := d.Mention(id, line)
	if d.declared[v] {
		return 0, input.ErrorAt(line, "two nodes have the id %.40q", id)
	}
	d.declared[v] = true
	return v, nil
}

// Edge adds an edge and returns its number.
func (d *Graph) Edge(u, v int32, direction collect.Direction) int {
	d.out.Add(u, v)
	if direction != collect.Unstated {
		d.out.Orient(direction == collect.Directed)
	}
	d.edges++
	return d.edges - 1
}

// MaxCandidates is the most attributes that are kept because they may be the weight.
const MaxCandidates = 8

// Wants reports whether an edge attribute may be the weight.
func (d *Graph) Wants(name string) bool {
	if _, ok := d.columns[name]; ok {
		return true
	}
	if slices.Contains(d.others, name) {
		return false
	}
	if d.job.Weight != "" && strings.EqualFold(name, d.job.Weight) || d.job.Weight == "" && (name == "weight" || words.Weighs(name) && len(d.columns) < MaxCandidates) {
		d.columns[name] = &attribute{}
		return true
	}
	if len(d.others) < 20 {
		d.others = append(d.others, name)
	}
	return false
}

// Set gives an edge a value for an attribute. The last one counts.
func (d *Graph) Set(edge int, name, value string, line int) {
	if !d.Wants(name) {
		return
	}
	a := d.columns[name]
	value = strings.TrimSpace(value)
	w, err := decimal.Parse(value)
	a.numbers = a.numbers || err == nil || grid.IsNumber(value)
	if err != nil {
		if w, err = d.out.Unusual([]byte(value), err, false); err != nil && a.fault == nil {
			a.fault = &input.Error{Line: line, Cause: err}
		}
	}
	if !d.job.IgnoreWeights {
		a.edges = append(a.edges, int32(edge))
		a.values.Append(w)
	}
}

// Finish sets the weights and the names. Labels become the names if they tell
// all vertices apart.
func (d *Graph) Finish() error {
	if v := slices.Index(d.declared, false); v >= 0 && slices.Contains(d.declared, true) {
		d.job.Notice(code.Names, "line %d: the edge's node %.40q is not declared; it was added", d.mentions[v], d.IDs[v])
	}
	d.out.Names = &naming.Table{Sides: [2]naming.List{naming.Texts(collect.ChooseNames(d.job, d.Labels, func(v int) string { return d.IDs[v] }))}}
	return d.Weigh()
}

// Weigh chooses the attribute that holds the weights, and gives them to the edges.
func (d *Graph) Weigh() error {
	if d.recoded {
		d.job.NoticeRecoded()
	}
	var candidates []string
	for name, a := range d.columns {
		if a.numbers || d.job.Weight != "" || strings.EqualFold(name, "weight") {
			candidates = append(candidates, name)
		}
	}
	if d.job.Weight != "" && len(candidates) == 0 {
		candidates = d.others
	}
	name, err := WeightAttribute(d.job, candidates)
	a := d.columns[name]
	d.out.HasWeights = a != nil
	if a == nil || d.job.IgnoreWeights {
		if err == nil && !d.job.IgnoreWeights && len(d.others) > 0 {
			d.job.Notice(code.WeightColumn, "no edge attribute was recognised as weights; Options.Weight chooses one of %.40q", d.others)
		}
		return err
	}
	if a.fault != nil {
		return a.fault
	}
	value := slices.Repeat([]int32{-1}, d.edges)
	for i, edge := range a.edges {
		value[edge] = int32(i)
	}
	missing := 0
	for _, c := range d.out.Chunks {
		for _, i := range value[:len(c.Edges)] {
			if i < 0 {
				missing++
				c.Weights.Append(decimal.Int(1))
			} else {
				c.Weights.Append(a.values.At(int(i)))
			}
		}
		value = value[len(c.Edges):]
	}
	collect.NoticeUnweighted(d.job, missing)
	return nil
}
