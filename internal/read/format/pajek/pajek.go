// Package pajek reads Pajek networks.
package pajek

import (
	"bytes"
	"slices"
	"strconv"
	"strings"

	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/collect"
	"github.com/kernmatch/kernmatch/internal/read/format"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/naming"
)

// Format is Pajek.
var Format = &format.Spec{
	Name:       "pajek",
	Extensions: []string{"net", "paj"},
	Start:      pajekStart,
	Resembles:  resemblesPajek,
	Read:       readPajek,
}

// pajek reads "*Vertices n [n1]" with optional labels, then any sections *Edges,
// *Arcs, *Edgeslist, *Arcslist and *Matrix. In a two-mode network the first n1
// vertices are the rows of a matrix, and the others its columns.
type pajek struct {
	job         *read.Job
	out         *collect.Edges
	section     string
	n, left     int64
	headerLine  int
	labels      map[int32]string
	recoded     bool
	cells       int64 // read so far in a *Matrix
	sectionLine int
	unweighted  int
	titles      int  // lines of text above *Vertices
	skipped     bool // an unknown section
	hasEdges    bool // an edge section has begun
}

func readPajek(job *read.Job, out *collect.Edges) error {
	p := &pajek{job: job, out: out, labels: map[int32]string{}}
	if err := job.In.EachLine(p.line); err != nil {
		return err
	}
	if err := p.endSection(); err != nil {
		return err
	}
	if p.headerLine == 0 {
		return input.ErrorAt(max(job.In.Line-1, 1), "the file ends before *Vertices")
	}
	if listed := int64(len(p.labels)); !p.hasEdges && listed > 0 && listed < p.n {
		return input.ErrorAt(p.headerLine, "the header declares %d vertices but the file ends after %d; is it cut short?", p.n, listed)
	}
	if err := out.CheckVertexClaim(p.headerLine, p.n-int64(len(p.labels))); err != nil {
		return err
	}
	if out.HasWeights && !job.IgnoreWeights {
		collect.NoticeUnweighted(job, p.unweighted)
	}
	if p.recoded {
		job.NoticeRecoded()
	}
	out.Names = naming.Numbered(int(p.n))
	if len(p.labels) == 0 {
		return nil
	}
	if p.n > collect.ClaimFactor*int64(len(p.labels))+naming.TypedNames {
		job.Notice(code.Names, "only %d of %d vertices have a label, so all are named by their numbers", len(p.labels), p.n)
		return nil
	}
	labels := make([]string, p.n)
	for v, label := range p.labels {
		labels[v-1] = label
	}
	out.Names.Sides[0] = naming.Texts(collect.ChooseNames(job, labels, func(v int) string { return strconv.Itoa(v + 1) }))
	return nil
}

func (p *pajek) line(line []byte, number int) (more bool, err error) {
	line = input.TrimBlanks(line)
	switch {
	case len(line) == 0 || input.IsCommentMark(line[0]) || input.HasPrefix(line, "/*"):
		return true, nil
	case line[0] == '*':
		return p.startSection(line, number)
	}
	switch p.section {
	case "":
		p.titles++
		if p.titles > maxTitles {
			err = input.ErrorAt(number, "expected *Vertices, found %.40q", line)
		} else if p.titles == 1 {
			p.job.Notice(code.Title, "skipped the text above *Vertices as a title, from line %d: %.40q", number, line)
		}
	case "unknown":
		if first, _ := input.CutWord(line); input.IsInteger(first) { // it may be an edge
			err = input.ErrorAt(p.sectionLine, "unexpected section with data; a network has *Vertices, then *Edges, *Arcs, *Edgeslist, *Arcslist or *Matrix")
		}
	case "*vertices":
		err = p.vertex(line, number)
	case "*edges", "*arcs":
		err = p.edge(line, number)
	case "*edgeslist", "*arcslist":
		err = p.list(line, number)
	case "*matrix":
		err = p.matrixCells(line, number)
	}
	return true, err
}

func (p *pajek) startSection(line []byte, number int) (more bool, err error) {
	if err := p.endSection(); err != nil {
		return false, err
	}
	word, rest := input.CutWord(line)
	name, _, _ := strings.Cut(strings.ToLower(string(word)), ":")
	aside := p.section == "aside"
	p.section, p.sectionLine, p.cells = name, number, 0
	switch {
	case name == "*network" && p.headerLine > 0:
		p.job.Notice(code.Skipped, "the file holds several networks; only the first was read")
		return false, nil
	case name == "*network":
		p.section = ""
	case name == "*description":
	case name == "*vertices" && aside, slices.Contains([]string{"*partition", "*vector", "*permutation", "*cluster", "*hierarchy"}, name):
		p.section = "aside" // data of a project file, with *Vertices lines of their own
	case name == "*vertices" && p.headerLine == 0:
		sizes := input.Integers(rest)
		if len(sizes) == 0 || len(sizes) > 2 || sizes[len(sizes)-1] > sizes[0] {
			return false, input.ErrorAt(number, `expected "*Vertices COUNT", found %.40q`, line)
		}
		p.n, p.left, p.headerLine = sizes[0], append(sizes, 0)[1], number
		return true, collect.CheckVertexLimit(number, p.n)
	case p.headerLine > 0 && isEdgeSection(name):
		p.hasEdges = true
	case name == "*vertices" || p.headerLine == 0 && isEdgeSection(name):
		return false, input.ErrorAt(number, "unexpected section %.40q; a network has *Vertices once, and then its edges", word)
	default:
		p.section = "unknown"
		if !p.skipped {
			p.job.Notice(code.Skipped, "line %d: skipped the unknown section %.40q", number, word)
		}
		p.skipped = true
	}
	return true, nil
}

func isEdgeSection(name string) bool {
	return slices.Contains([]string{"*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix"}, name)
}

// add adds an edge with the direction of its section. In a two-mode network, arcs
// only tell the sides apart.
func (p *pajek) add(u, v int32) *collect.Chunk {
	c := p.out.Add(u, v)
	p.out.Orient(!strings.HasPrefix(p.section, "*edges") && p.left == 0)
	return c
}

// matrixSize returns the rows and columns of a *Matrix.
func (p *pajek) matrixSize() (rows, columns int64) {
	if p.left > 0 {
		return p.left, p.n - p.left
	}
	return p.n, p.n
}

func (p *pajek) endSection() error {
	if rows, columns := p.matrixSize(); p.section == "*matrix" && p.cells < rows*columns {
		return input.ErrorAt(p.sectionLine, "the matrix has %d of its %d values; is the file cut short?", p.cells, rows*columns)
	}
	return nil
}

func (p *pajek) vertex(line []byte, number int) error {
	word, rest := input.CutWord(line)
	v, err := collect.VertexID(word, p.n, number)
	if err != nil {
		return err
	}
	label, _ := input.CutWord(rest)
	rest = input.TrimBlanks(rest)
	if input.HasPrefix(rest, `"`) {
		end := 1 // a quote ends the label only before a blank, as nothing escapes quotes
		for end < len(rest) && (rest[end] != '"' || end+1 < len(rest) && !input.IsBlank(rest[end+1])) {
			end++
		}
		if end == len(rest) {
			return input.ErrorAt(number, "the quote around the label is not closed")
		}
		label = bytes.ReplaceAll(rest[1:end], []byte("&#34;"), []byte(`"`))
	}
	if _, twice := p.labels[v]; twice {
		return input.ErrorAt(number, "vertex %d is listed twice; is *Edges missing?", v)
	}
	label, recoded := input.ToUTF8(label)
	p.labels[v], p.recoded = string(label), p.recoded || recoded
	return nil
}

// edge reads "[relation:] u v [weight] [drawing attributes]".
func (p *pajek) edge(line []byte, number int) error {
	first, rest := input.CutWord(line)
	if first[len(first)-1] == ':' {
		first, rest = input.CutWord(rest)
	}
	second, rest := input.CutWord(rest)
	u, err := collect.VertexID(first, p.n, number)
	if err != nil {
		return err
	}
	v, err := collect.VertexID(second, p.n, number)
	if err != nil {
		return err
	}
	c := p.add(u-1, v-1)
	weight, _ := input.CutWord(rest)
	if len(weight) == 0 || !input.NumberBytes[weight[0]] && !grid.IsNumber(string(weight)) {
		p.unweighted++
		return nil
	}
	p.out.HasWeights = true
	return p.out.WeighAt(number, c, weight)
}

// list reads a vertex and its neighbours. Pajek ignores the signs of their numbers.
func (p *pajek) list(line []byte, number int) error {
	var u int32
	for word, rest := input.CutWord(line); len(word) > 0; word, rest = input.CutWord(rest) {
		v, err := collect.VertexID(bytes.TrimPrefix(word, []byte("-")), p.n, number)
		if err != nil {
			return err
		}
		if u == 0 {
			u = v
			continue
		}
		p.add(u-1, v-1)
		p.unweighted++
	}
	return nil
}

func (p *pajek) matrixCells(line []byte, number int) error {
	rows, columns := p.matrixSize()
	for word, rest := input.CutWord(line); len(word) > 0; word, rest = input.CutWord(rest) {
		if p.cells == rows*columns {
			return input.ErrorAt(number, "more values than a %d by %d matrix has", rows, columns)
		}
		w, err := decimal.Parse(word)
		if err != nil && (!p.job.IgnoreWeights || !grid.IsNumber(string(word))) {
			if w, err = p.out.Unusual(word, err, true); err != nil {
				return &input.Error{Line: number, Cause: err}
			}
		}
		if err != nil || w.Sign() != 0 || p.job.ZeroEdges == read.Yes {
			p.add(int32(p.cells/columns), int32(p.left+p.cells%columns)).Weigh(w)
		}
		p.cells, p.out.HasWeights = p.cells+1, true
	}
	return nil
}

// maxTitles is the most lines of free text above *Vertices.
const maxTitles = 5

var pajekStart = input.Pattern(`^(?i)(\s|[%#][^\r\n]*[\r\n]|/\*[^\r\n]*[\r\n])*\*(vertices\s+\d|network\b)`)

// resemblesPajek looks for *Vertices below a title.
func resemblesPajek(job *read.Job, head []byte, _ bool) bool {
	for text, titles := (input.Cursor{Data: head}), 0; text.More() && titles <= maxTitles; {
		word, rest := input.CutWord(text.NextLine())
		if bytes.EqualFold(word, []byte("*vertices")) && input.Integers(rest) != nil {
			return true
		}
		titles += input.Bit(len(word) > 0 && !input.IsCommentMark(word[0]))
	}
	return job.Hint == "pajek" && bytes.Contains(bytes.ToLower(head), []byte("*vertices"))
}
