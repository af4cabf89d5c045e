package metis

import (
	"bytes"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/collect"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
)

// looksLikeMETIS tells METIS from an edge list, as both are lines of integers.
// It reads the first lines as METIS, and sees whether the vertices that they
// list as neighbours list them in turn. The more the lines look like a table,
// the more proof it asks for.
func looksLikeMETIS(job *read.Job, head []byte, whole bool) bool {
	if job.ChoosesColumns() || job.Header != read.Detect {
		return false
	}
	text := input.Cursor{Data: head}
	var first []byte
	for text.More() && (len(first) == 0 || isMETISComment(first)) {
		first = input.TrimBlanks(text.NextLine())
	}
	h, ok := parseMETISHeader(first)
	if !ok {
		return false
	}
	hinted := job.Hint == "metis"
	uniform, tabular := lineWidths(first, text)
	if uniform && !whole && !hinted && h.n != h.m { // spares large edge lists the trial
		return false
	}
	h = settleSizes(h, text, whole)
	c, ok := try(h, text)
	if !ok {
		return hinted && !tabular
	}
	listed, entries := int64(c.Rows), int64(len(c.Edges))
	mutual, oneWay, loops := mutualArcs(c.Edges, c.Rows)
	complete := whole && listed >= h.n && (entries == 2*h.m || entries == h.m)
	switch {
	case complete && oneWay+loops == 0 && entries == 2*h.m && (mutual > 0 || h.n > 1 && (hinted || !tabular)):
		if uniform && !hinted {
			job.Notice(code.Format, "assumed that the file is METIS, whose counts it fits; if it lists edges, use Options.Format = EdgeList")
		}
		return true
	case !tabular:
		return hinted || complete || oneWay == 0 && (mutual > 0 || !whole)
	}
	return oneWay == 0 && (mutual >= 8 && loops == 0 || hinted && !uniform && (mutual > 0 || !whole)) || hinted && complete && (!uniform || entries == h.m)
}

// try parses the first vertex lines, and reports whether they suit the header.
func try(h metisHeader, body input.Cursor) (*collect.Chunk, bool) {
	c := &collect.Chunk{}
	err := parseAdjacency(collect.New(&read.Job{Options: read.Options{IgnoreWeights: true}}), h, &body, c)
	return c, err == nil && (len(c.Edges) == 0 || int64(c.Edges[len(c.Edges)-1].U) < h.n)
}

// settleSizes decides what fmt 100 means. For METIS each line then starts with a
// size, but the 10th DIMACS challenge marks a multigraph so, and has no sizes. The
// second holds if the lines list each other only that way, or give its count.
func settleSizes(h metisHeader, body input.Cursor, whole bool) metisHeader {
	if !h.onlySizes {
		return h
	}
	merit := func(h metisHeader) int {
		c, ok := try(h, body)
		_, oneWay, _ := mutualArcs(c.Edges, c.Rows)
		if !ok || oneWay > 0 {
			return 0
		}
		return 1 + input.Bit(whole && int64(len(c.Edges)) == 2*h.m)
	}
	if multigraph := (metisHeader{n: h.n, m: h.m}); merit(multigraph) > merit(h) {
		return multigraph
	}
	return h
}

// lineWidths reports whether the first lines of body have as many words as the
// header, and whether they could be a table, with or without a size line.
func lineWidths(header []byte, body input.Cursor) (uniform, tabular bool) {
	widths := map[int]bool{}
	for lines := 0; body.More() && lines < grid.SampleRows; lines++ {
		if line := body.NextLine(); !isMETISComment(line) {
			widths[len(bytes.Fields(withoutComment(line[:min(len(line), 1<<10)])))] = true
		}
	}
	delete(widths, 0)
	uniform = len(widths) == input.Bit(widths[len(bytes.Fields(withoutComment(header)))])
	return uniform, uniform || len(widths) == input.Bit(widths[2])+input.Bit(widths[3])
}

// mutualArcs sorts the arcs among the first n vertices into those with a mirror
// image, those without, and loops.
func mutualArcs(arcs []csr.Edge, n int) (mutual, oneWay, loops int) {
	var keys []uint64 // the smaller end, the larger end, and a bit for the direction
	for _, e := range arcs {
		if e.U == e.V {
			loops++
		} else if int(e.V) < n {
			keys = append(keys, uint64(min(e.U, e.V))<<32|uint64(max(e.U, e.V))<<1|uint64(input.Bit(e.U > e.V)))
		}
	}
	slices.Sort(keys)
	keys = slices.Compact(keys)
	for i := 1; i < len(keys); i++ {
		mutual += 2 * input.Bit(keys[i-1] == keys[i]^1)
	}
	return mutual, len(keys) - mutual, loops
}
