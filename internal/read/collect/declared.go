package collect

import (
	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/naming"
)

// A file may declare or imply FreeClaim vertices or edges without spelling them
// out, and ClaimFactor more for each that it does spell out. Memory thus stays in
// proportion to the file.
const (
	FreeClaim   = 10_000_000
	ClaimFactor = 16
)

// CheckVertexLimit refuses a declared number of vertices that no graph can have.
func CheckVertexLimit(line int, n int64) error {
	if n > graph.MaxVertices {
		return input.ErrorAt(line, "%d vertices are more than the limit of %d", n, graph.MaxVertices)
	}
	return nil
}

// CheckVertexClaim refuses a declared number of vertices that is out of all
// proportion to the edges that were read.
func (out *Edges) CheckVertexClaim(line int, n int64) error {
	m := out.Len()
	if limit := FreeClaim + ClaimFactor*int64(m); n > limit {
		return input.ErrorAt(line, "the header declares %d vertices; the limit for a file with %s is %d", n, input.Count(m, "edge"), limit)
	}
	return CheckVertexLimit(line, n)
}

// CheckEdgeCount compares the edges that a header declares with those found.
// Headers count an edge once or once per direction, whichever the file lists.
func (out *Edges) CheckEdgeCount(line int, declared int64, mayCountArcs bool) error {
	found := out.Len()
	switch m := int64(found); {
	case m == declared || m == 2*declared:
	case m > declared:
		out.job.Notice(code.Counts, "line %d declares %d edges but the file has %d; all were read", line, declared, found)
	case mayCountArcs && declared == 2*m:
		out.job.Notice(code.Counts, "line %d declares %d edges and the file has %d; assumed that it counts both directions", line, declared, found)
	default:
		return input.ErrorAt(line, "the header declares %d edges but the file ends after %d; is it cut short?", declared, found)
	}
	return nil
}

// NumberDeclared turns ids that count from base into the vertices that a header
// declares: rows of them, and columns more if the graph is bipartite.
func (out *Edges) NumberDeclared(line int, rows, columns int64, base int32) error {
	if err := CheckVertexLimit(line, max(rows, columns)); err != nil {
		return err
	}
	if !out.job.Bipartite {
		columns = 0
	}
	if err := out.CheckVertexClaim(line, rows+columns); err != nil {
		return err
	}
	first := int64(base)
	out.Names = &naming.Table{Sides: [2]naming.List{{N: int(rows), First: first}, {N: int(columns), First: first}}, Bipartite: out.job.Bipartite}
	return out.Shift(-base, int32(input.Bit(out.job.Bipartite))*int32(rows)-base)
}
