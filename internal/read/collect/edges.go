// Package collect gathers the edges that a format finds, and numbers their ends.
//
// The text is cut into blocks, and each is parsed into a [Chunk] by whichever core
// is free. Lines of integers take the fast path of [PlainRows]. Names are filed in
// an [IDTable] under codes, which [Edges.Renumber] replaces by vertex numbers. Time
// and memory are linear in the text, and the result is the same at any thread count.
package collect

import (
	"math"
	"sync/atomic"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/base/parallel"
	"github.com/kernmatch/kernmatch/internal/base/store"
	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/naming"
)

// Edges is what a format has found in a file.
type Edges struct {
	Chunks       []*Chunk
	Names        *naming.Table // once set, the endpoints are vertex numbers
	HasWeights   bool          // the file has weights, even if they are ignored
	RepeatsCount bool          // the format repeats an edge to give it more weight

	Direction Direction

	job     *read.Job
	added   int         // by Add
	twoWay  []int32     // the numbers of undirected edges, if Mutual needs them
	forbids atomic.Bool // some weight is Forbidden
}

// New returns an empty list for a job.
func New(job *read.Job) *Edges { return &Edges{job: job} }

// Build makes the graph, and gives up the chunks. This is where the options on
// direction and the forbidden pairs take effect, in the same way for every format.
func (out *Edges) Build() (*store.Graph, error) {
	if err := out.mergeListings(); err != nil {
		return nil, err
	}
	forbidden := out.takeForbidden()
	first := out.firstArcs()
	g, err := out.store()
	if err != nil {
		return nil, err
	}
	overruled := out.noticeForbidden(g, forbidden)
	out.noticeDirection(g, first, overruled)
	return g, nil
}

func (out *Edges) store() (*store.Graph, error) {
	list := store.Input{N: out.Names.Len(), Threads: out.job.Threads, Release: true, Chunks: make([]store.Chunk, len(out.Chunks))}
	for i, c := range out.Chunks {
		list.Chunks[i].Edges = c.Edges
		if !out.job.IgnoreWeights {
			list.Chunks[i].Weights = c.Weights
		}
	}
	out.Chunks = nil
	return store.Build(out.job.Context, list)
}

// Len returns how many edges have been read, loops and repeats included.
func (out *Edges) Len() int {
	m := 0
	for _, c := range out.Chunks {
		m += len(c.Edges)
	}
	return m
}

// ChunkEdges is the size of the chunks of the formats that are read in sequence.
const ChunkEdges = 1 << 15

// Add appends an edge to the last chunk, or to a new one, and returns that chunk.
func (out *Edges) Add(u, v int32) *Chunk {
	if len(out.Chunks) == 0 {
		out.Chunks = append(out.Chunks, &Chunk{})
	}
	c := out.Chunks[len(out.Chunks)-1]
	if len(c.Edges) >= ChunkEdges {
		weights := decimal.NewList(min(c.Weights.Len(), ChunkEdges))
		c = &Chunk{Chunk: store.Chunk{Edges: make([]csr.Edge, 0, ChunkEdges), Weights: weights}}
		out.Chunks = append(out.Chunks, c)
	}
	c.Add(u, v)
	out.added++
	return c
}

// EachChunk calls f for every chunk, on all cores, until the context ends.
func (out *Edges) EachChunk(f func(i int, c *Chunk)) error {
	parallel.Pieces(out.job.Threads, len(out.Chunks), 2, func(lo, hi int) {
		for i := lo; i < hi && out.job.Context.Err() == nil; i++ {
			f(i, out.Chunks[i])
		}
	})
	return out.job.Context.Err()
}

// CodeRange returns the least code of the parsed blocks, and the greatest in each column.
func (out *Edges) CodeRange() (least int32, most csr.Edge) {
	least = math.MaxInt32
	for _, c := range out.Chunks {
		least, most.U, most.V = min(least, c.least), max(most.U, c.most.U), max(most.V, c.most.V)
	}
	return least, most
}

// Shift adds du and dv to the endpoints of every edge.
func (out *Edges) Shift(du, dv int32) error {
	if du == 0 && dv == 0 {
		return nil
	}
	return out.EachChunk(func(_ int, c *Chunk) {
		for i, e := range c.Edges {
			c.Edges[i] = csr.Edge{U: e.U + du, V: e.V + dv}
		}
	})
}
