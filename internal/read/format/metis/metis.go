// Package metis reads the adjacency lists of METIS, Chaco and KaHIP.
package metis

import (
	"bytes"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/collect"
	"github.com/kernmatch/kernmatch/internal/read/format"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/naming"
)

// Format is METIS.
var Format = &format.Spec{
	Name:       "metis",
	Extensions: []string{"graph", "chaco"},
	Resembles:  looksLikeMETIS,
	Read:       readMETIS,
}

// A metisHeader is the line "n m [fmt [ncon]]". The three digits of fmt say
// whether each vertex line starts with a size, then with ncon weights, and
// whether a weight follows each neighbour.
type metisHeader struct {
	n, m      int64
	skip      int64 // the numbers before the neighbours
	weighted  bool
	onlySizes bool // fmt is 100
}

func parseMETISHeader(line []byte) (h metisHeader, ok bool) {
	values := input.Integers(withoutComment(line))
	if len(values) < 2 || len(values) > 4 {
		return h, false
	}
	values = append(values, 0, 0)
	code, constraints := values[2], max(values[3], 1)
	h = metisHeader{n: values[0], m: values[1], skip: code/100 + code/10%10*min(constraints, input.MaxColumns), weighted: code%10 == 1, onlySizes: code == 100}
	return h, code <= 111 && code/10%10 <= 1 && code%10 <= 1
}

func withoutComment(line []byte) []byte {
	if i := bytes.IndexAny(line, "%#"); i >= 0 {
		return line[:i]
	}
	return line
}

func isMETISComment(line []byte) bool {
	word, _ := input.CutWord(line)
	return len(word) > 0 && input.IsCommentMark(word[0])
}

func readMETIS(job *read.Job, out *collect.Edges) error {
	var h metisHeader
	headerLine := 0
	err := job.In.EachLine(func(line []byte, number int) (bool, error) {
		if headerLine > 0 || isMETISComment(line) || len(input.TrimBlanks(line)) == 0 {
			return headerLine == 0, nil
		}
		var ok bool
		if h, ok = parseMETISHeader(line); !ok {
			return false, input.ErrorAt(number, `expected the METIS header "VERTICES EDGES [FMT [NCON]]", found %.40q`, line)
		}
		headerLine = number
		return true, collect.CheckVertexLimit(number, h.n)
	})
	if err != nil {
		return err
	}
	if headerLine == 0 {
		return input.ErrorAt(max(job.In.Line-1, 1), "the file ends before the METIS header")
	}
	head, whole, err := job.In.Head()
	if err != nil {
		return err
	}
	h = settleSizes(h, input.Cursor{Data: head}, whole)
	out.HasWeights, out.Names = h.weighted, naming.Numbered(int(h.n))
	err = out.ParseBlocks(false, func() collect.BlockParser {
		var scratch []csr.Edge
		return func(text *input.Cursor, c *collect.Chunk) error {
			c.Edges = scratch[:0]
			err := parseAdjacency(out, h, text, c)
			scratch, c.Edges = c.Edges, append([]csr.Edge(nil), c.Edges...)
			return err
		}
	})
	if err != nil {
		return err
	}
	listed, err := numberAdjacency(out, h, headerLine)
	if err != nil {
		return err
	}
	return foldAdjacency(job, out, h, headerLine, listed)
}

// parseAdjacency stores an arc per neighbour, from the number of its line among
// the vertex lines of the block.
func parseAdjacency(out *collect.Edges, h metisHeader, text *input.Cursor, c *collect.Chunk) error {
	for text.More() {
		if h.skip == 0 && !h.weighted && scanNeighbors(text, c, uint64(h.n)) {
			c.Rows++
			continue
		}
		number := text.Lines
		line := text.NextLine()
		if isMETISComment(line) {
			continue
		}
		word, rest := input.CutWord(withoutComment(line))
		for i := int64(0); i < h.skip && (i > 0 || len(word) > 0); i++ {
			if !grid.IsNumber(string(word)) {
				return input.ErrorAt(number, "expected %s for the vertex before its neighbours, found %.40q", input.Count(int(h.skip), "number"), word)
			}
			word, rest = input.CutWord(rest)
		}
		for ; len(word) > 0; word, rest = input.CutWord(rest) {
			v, err := collect.VertexID(word, h.n, number)
			if err != nil {
				return err
			}
			c.Add(int32(c.Rows), v-1)
			if !h.weighted {
				continue
			}
			word, rest = input.CutWord(rest)
			if len(word) == 0 {
				return input.ErrorAt(number, "the edge to vertex %d has no weight", v)
			}
			if err := out.WeighAt(number, c, word); err != nil {
				return err
			}
		}
		c.Rows++
	}
	return nil
}

// scanNeighbors is the fast path for a line of ids alone. If the line is anything
// else, it changes nothing and returns false.
func scanNeighbors(text *input.Cursor, c *collect.Chunk, n uint64) bool {
	data, edges := text.Data, c.Edges
	for i := input.SkipSpaces(data, text.Pos); i < len(data)-input.PlainMargin; i = input.SkipSpaces(data, i) {
		if input.IsLineEnd(data[i]) {
			c.Edges, text.Pos = edges, i
			text.EndLine()
			return true
		}
		v, digits := input.ScanWord(data[i:])
		if digits == 8 && input.IsDigit(data[i+8]) {
			v, digits = input.ScanInteger(data[i:])
		}
		if v-1 >= n {
			break
		}
		edges, i = append(edges, csr.Edge{U: int32(c.Rows), V: int32(v - 1)}), i+digits
	}
	return false
}

// numberAdjacency gives each arc the number of its vertex in the whole file, and
// returns the number of vertex lines.
func numberAdjacency(out *collect.Edges, h metisHeader, headerLine int) (listed int64, err error) {
	firsts := make([]int32, len(out.Chunks))
	for i, c := range out.Chunks {
		if last := len(c.Edges) - 1; last >= 0 && listed+int64(c.Edges[last].U) >= h.n {
			return 0, input.ErrorAt(headerLine, "the header declares %d vertices, but more lines than that follow; an empty line is a vertex too", h.n)
		}
		firsts[i] = int32(min(listed, h.n))
		listed += int64(c.Rows)
	}
	return listed, out.EachChunk(func(i int, c *collect.Chunk) {
		for j := range c.Edges {
			c.Edges[j].U += firsts[i]
		}
	})
}

// foldAdjacency checks the counts, and keeps one of the two arcs of each edge.
func foldAdjacency(job *read.Job, out *collect.Edges, h metisHeader, headerLine int, listed int64) error {
	symmetric, err := out.Symmetric()
	if err != nil {
		return err
	}
	arcs := int64(out.Len())
	// Editors strip the empty lines of isolated vertices from the end of a file.
	if listed < h.n && (!symmetric || arcs != 2*h.m || h.skip > 0) {
		return input.ErrorAt(headerLine, "the header declares %d vertices but the file ends after %d; is it cut short?", h.n, listed)
	}
	if err := out.CheckVertexClaim(headerLine, h.n-min(listed, h.n)); err != nil {
		return err
	}
	if listed < h.n-1 {
		job.Notice(code.Counts, "the file has lines for %d of its %d vertices; the others have no edges", listed, h.n)
	}
	if !symmetric {
		if arcs < 2*h.m && arcs != h.m {
			return input.ErrorAt(headerLine, "the header declares %d edges, each listed at both ends, but the file has %d entries; is it cut short?", h.m, arcs)
		}
		job.Notice(code.Direction, "some edges are not listed alike at both of their ends; every entry was read as an edge")
		return nil
	}
	out.Direction = collect.Undirected
	err = out.EachChunk(func(_ int, c *collect.Chunk) { c.Keep(func(e csr.Edge) bool { return e.U <= e.V }) })
	if err != nil || arcs == h.m || arcs == 2*h.m {
		return err
	}
	return out.CheckEdgeCount(headerLine, h.m, false)
}
