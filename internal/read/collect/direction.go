package collect

import (
	"math/bits"
	"strings"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/store"
	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/input"
)

// A Direction is what a file says about the order of an edge's two ends.
type Direction int

// The directions.
const (
	Unstated   Direction = iota // as in a table, which may list an edge once or both ways
	Undirected                  // an edge goes both ways
	Directed                    // an edge goes from its first end to its second
	Asymmetric                  // Directed, as the cells of a square matrix that are known to differ
)

// Orient records whether the edge that Add added last is directed, in a format
// that may have both kinds.
func (out *Edges) Orient(directed bool) {
	switch {
	case directed:
		out.Direction = Directed
		return
	case out.Direction == Unstated:
		out.Direction = Undirected
	}
	if out.job.Mutual {
		out.twoWay = append(out.twoWay, int32(out.added-1))
	}
}

// FoldSymmetric keeps one of the two cells of each edge in a symmetric matrix, and
// no loop. Both stay where an option counts them.
func (out *Edges) FoldSymmetric() error {
	if out.job.Mutual || out.job.Combine > read.Best {
		return out.EachChunk(func(_ int, c *Chunk) { c.Keep(func(e csr.Edge) bool { return e.U != e.V }) })
	}
	out.Direction = Undirected
	return out.EachChunk(func(_ int, c *Chunk) { c.Keep(func(e csr.Edge) bool { return e.U < e.V }) })
}

const (
	// sampleArcs is how many listings are searched for one in both directions. That
	// takes a fraction of a millisecond, and only if the file has repeats at all.
	sampleArcs = 1 << 14

	// fewArcs is the most listings that are searched even if there are two for each
	// edge. In a longer file, that is no chance.
	fewArcs = 1 << 10
)

// firstArcs returns a copy of the first listings, if a notice may depend on them.
func (out *Edges) firstArcs() []csr.Edge {
	if out.job.Mutual || out.Names.Bipartite || out.Direction == Undirected {
		return nil
	}
	arcs := make([]csr.Edge, 0, min(out.Len(), sampleArcs))
	for _, c := range out.Chunks {
		arcs = append(arcs, c.Edges[:min(len(c.Edges), cap(arcs)-len(arcs))]...)
	}
	return arcs
}

// mutualPairs counts the pairs that arcs list in both directions, up to enough.
func mutualPairs(arcs []csr.Edge, enough int) (pairs int) {
	// Open addressing. A slot has a pairKey, which leaves the top two bits free
	// for the directions that were seen.
	const directions = 3 << 62
	hasher, slots := NewHasher(), make([]uint64, 2<<bits.Len(uint(max(len(arcs), 1)-1)))
	mask := uint64(len(slots) - 1)
	for _, e := range arcs {
		key := pairKey(e)
		at := hasher.hash(key) & mask
		for slots[at] != 0 && slots[at]&^directions != key {
			at = (at + 1) & mask
		}
		before := slots[at]
		slots[at] |= key | 1<<(62+input.Bit(e.U > e.V))
		pairs += input.Bit(before < directions && slots[at] >= directions)
		if pairs == enough {
			break
		}
	}
	return pairs
}

// evidentlyDirected reports whether some edge of g goes one way only, in a file
// that says it is directed or that lists other edges both ways.
func (out *Edges) evidentlyDirected(g *store.Graph, first []csr.Edge) bool {
	edges := g.CSR().M()
	loops, repeats := g.Dropped()
	listings, declared := edges+loops+repeats, out.Direction >= Directed
	switch {
	case len(first) == 0 || edges == 0:
		return false
	case repeats == 0:
		return declared
	case repeats < edges: // so some edge is listed once
		return declared || mutualPairs(first, 1) > 0
	case listings > sampleArcs || repeats == edges && listings > fewArcs:
		return false
	}
	pairs := mutualPairs(first, edges)
	return pairs < edges && (declared || pairs > 0)
}

// noticeDirection gives the one notice about what Mutual and Combine would change.
// With overruled, a pair is forbidden by one listing and allowed by another.
func (out *Edges) noticeDirection(g *store.Graph, first []csr.Edge, overruled bool) {
	job := out.job
	differ := job.Combine == read.AutoCombine && (overruled || g.RepeatsDiffer())
	_, repeats := g.Dropped()
	var fact string
	var remedies []string
	switch {
	case out.Direction == Asymmetric && !job.Mutual && job.Combine == read.AutoCombine:
		fact = "the matrix is not symmetric, and a cell on either side was read as an edge"
	case out.RepeatsCount && repeats > 0 && !job.IgnoreWeights && job.Combine == read.AutoCombine:
		job.Notice(code.Direction, "the file repeats a line for each time that an edge occurs, and only one was counted; Options.Combine = Sum counts all")
		return
	case out.evidentlyDirected(g, first):
		fact = "some edges go one way only, and were read as undirected"
	case differ:
		fact = "some edges are repeated with other weights, and the best one counts"
	default:
		return
	}
	if len(first) > 0 {
		remedies = append(remedies, "Options.Mutual keeps only edges listed both ways")
	}
	if job.Combine == read.AutoCombine {
		remedies = append(remedies, "Options.Combine merges the weights of repeats")
	}
	if out.Direction == Asymmetric {
		remedies = append(remedies, "Options.Bipartite separates rows from columns")
	}
	job.Notice(code.Direction, fact+"; "+strings.Join(remedies, ", "))
}

// DirectedIf returns Directed or Undirected.
func DirectedIf(directed bool) Direction {
	if directed {
		return Directed
	}
	return Undirected
}
