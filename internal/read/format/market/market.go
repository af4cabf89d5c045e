// Package market reads Matrix Market files.
package market

import (
	"bytes"
	"errors"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/collect"
	"github.com/kernmatch/kernmatch/internal/read/format"
	"github.com/kernmatch/kernmatch/internal/read/input"
)

// Format is Matrix Market.
var Format = &format.Spec{
	Name:       "mtx",
	Extensions: []string{"mm", "matrixmarket"},
	Start:      marketStart,
	Read:       readMatrixMarket,
	Takes:      format.TakesBipartite,
}

func readMatrixMarket(job *read.Job, out *collect.Edges) error {
	first := job.In.Line
	h, err := readMarketHeader(job)
	if err != nil {
		return err
	}
	if h.field == "complex" && !job.IgnoreWeights {
		return input.ErrorAt(first, "complex numbers cannot be weights; the matrix can be solved for size only")
	}
	if h.array {
		err = readMarketArray(job, out, h)
	} else {
		err = readMarketEntries(job, out, h)
	}
	if err != nil {
		return err
	}

	job.Bipartite = job.Bipartite || h.rows != h.columns
	switch {
	case job.Bipartite && h.symmetry != "general":
		err = out.EachChunk(func(_ int, c *collect.Chunk) { mirror(c, h.symmetry == "skew-symmetric") })
	case job.Bipartite:
	case h.symmetry == "general":
		var symmetric bool
		symmetric, err = out.Symmetric()
		if !symmetric {
			out.Direction = collect.Asymmetric
		} else if err == nil && h.array {
			err = out.FoldSymmetric()
		}
	default:
		out.Direction = collect.Undirected
		if h.symmetry == "skew-symmetric" && !job.IgnoreWeights {
			job.Notice(code.WeightChanged, "the matrix is skew-symmetric; each edge has the weight that the file stores, not its negative")
		}
	}
	if err != nil {
		return err
	}
	if h.droppedZeros && job.ZeroEdges == read.Detect {
		job.Notice(code.Zeros, collect.ZerosDroppedNotice)
	}
	return out.NumberDeclared(h.line, h.rows, h.columns, 1)
}

// mirror adds the entries that a symmetric file leaves out.
func mirror(c *collect.Chunk, negate bool) {
	weighted := c.Weights.Len() > 0
	for i, e := range c.Edges {
		if e.U == e.V {
			continue
		}
		c.Add(e.V, e.U)
		if weighted && negate {
			c.Weigh(c.Weights.At(i).Neg())
		} else if weighted {
			c.Weigh(c.Weights.At(i))
		}
	}
}

// readMarketEntries reads coordinates, which keep counting from 1.
func readMarketEntries(job *read.Job, out *collect.Edges, h *marketHeader) error {
	head, _, err := job.In.Head()
	if err != nil {
		return err
	}
	// The entries decide: there are patterns with values, and real matrices without.
	values := 0
	for text := (input.Cursor{Data: head}); text.More(); {
		if line := input.TrimBlanks(text.NextLine()); len(line) > 0 && !input.IsCommentMark(line[0]) {
			values = min(max(len(bytes.Fields(line[:min(len(line), 1<<14)]))-2, 0), 1+input.Bit(h.field == "complex"))
			break
		}
	}
	out.HasWeights = values == 1 && h.field != "complex"
	entries := collect.NumberedRows{Edges: out, Matrix: true, Values: values, Weighted: out.HasWeights && (!job.IgnoreWeights || job.ZeroEdges == read.No), Rows: h.rows, Columns: h.columns}
	if h.line == 0 {
		entries.Rows, entries.Columns = csr.MaxVertices, csr.MaxVertices
	}
	err = out.ParseBlocks(false, func() collect.BlockParser {
		return entries.Parser(0, func(line []byte, number int, c *collect.Chunk) error {
			if input.IsCommentMark(line[0]) {
				return nil
			}
			return entries.Edge(line, number, c)
		})
	})
	if err != nil {
		return err
	}
	if h.line == 0 {
		_, most := out.CodeRange()
		h.rows = int64(max(most.U, most.V))
		h.columns = h.rows
		job.Notice(code.Counts, "the size line is missing; assumed a square matrix with %d rows", h.rows)
	} else {
		err = checkMarketCount(job, out, h)
	}
	if err != nil || job.ZeroEdges != read.No || !out.HasWeights {
		return err
	}
	return out.EachChunk(func(_ int, c *collect.Chunk) {
		c.KeepByWeight(func(_ csr.Edge, w decimal.Number) bool { return w.Sign() != 0 })
	})
}

// checkMarketCount allows a symmetric file to count the entries that it leaves out.
func checkMarketCount(job *read.Job, out *collect.Edges, h *marketHeader) error {
	found := int64(out.Len())
	if h.symmetry != "general" && found < h.entries {
		full := found
		for _, c := range out.Chunks {
			for _, e := range c.Edges {
				full += int64(input.Bit(e.U != e.V))
			}
		}
		if full == h.entries {
			job.Notice(code.Counts, "line %d declares %d entries and the file has %d; assumed that it counts both triangles", h.line, h.entries, found)
			return nil
		}
	}
	return out.CheckEdgeCount(h.line, h.entries, false)
}

// readMarketArray reads values column by column: all, or the lower triangle.
func readMarketArray(job *read.Job, out *collect.Edges, h *marketHeader) error {
	out.HasWeights = h.field != "complex"
	top := func(j int64) int64 {
		return j*int64(input.Bit(h.symmetry != "general")) + int64(input.Bit(h.symmetry == "skew-symmetric"))
	}
	i, j := top(0), int64(0)
	full := func() bool { return j >= h.columns || i >= h.rows }
	square := !job.Bipartite && h.rows == h.columns
	err := job.In.EachLine(func(line []byte, number int) (bool, error) {
		for word, rest := input.CutWord(line); len(word) > 0 && !input.IsCommentMark(word[0]); word, rest = input.CutWord(rest) {
			if full() {
				return false, input.ErrorAt(number, "more values than a %d by %d %s matrix has", h.rows, h.columns, h.symmetry)
			}
			w, err := collect.ParseFortran(word)
			if h.field == "complex" && err == nil {
				var imaginary decimal.Number
				word, rest = input.CutWord(rest)
				imaginary, err = collect.ParseFortran(word)
				if w.Sign() == 0 {
					w = imaginary
				}
			}
			infinite := errors.Is(err, decimal.ErrNotFinite)
			switch {
			case square && i == j && (err == nil || infinite):
			case err != nil && (!infinite || !job.IgnoreWeights):
				if w, err = out.Unusual(word, err, true); err != nil {
					return false, &input.Error{Line: number, Cause: err}
				}
				fallthrough
			case infinite || w.Sign() != 0 || job.ZeroEdges == read.Yes:
				out.Add(int32(i+1), int32(j+1)).Weights.Append(w)
			default:
				h.droppedZeros = true
			}
			i++
			if i == h.rows {
				j++
				i = top(j)
			}
		}
		return true, nil
	})
	if err == nil && !full() {
		return input.ErrorAt(h.line, "the header declares a %d by %d matrix but the file ends in column %d; is it cut short?", h.rows, h.columns, j+1)
	}
	return err
}

var marketStart = input.Pattern(`^(?i)\s*%+\s*MatrixMarket`)
