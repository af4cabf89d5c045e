package csr

import (
	"context"
	"fmt"
	"slices"

	"github.com/kernmatch/kernmatch/internal/parallel"
)

// buildGrain is the least number of edges that is worth a goroutine.
const buildGrain = 1 << 15

// An EdgeList is the input of Build.
type EdgeList struct {
	N      int
	Chunks [][]Edge // endpoints in [0, N); edges are numbered through all chunks

	// Repeat, if set, is told that edge repeat joins the same vertices as the
	// earlier edge first, and makes Build fill Built.Source. Calls with
	// different first may be concurrent.
	Repeat func(first, repeat int32)

	Threads int
}

// Built is the result of Build.
type Built struct {
	Graph
	Source            []int32 // per arc, the first edge of the list that it stands for
	Loops, Duplicates int
}

// Build turns an edge list into a simple graph, the same one at any thread count.
//
// It is two parallel counting sorts. The first files every edge under its
// smaller endpoint, where sorting finds the duplicates. The second mirrors what
// is left, which brings the smaller neighbours in ascending order for free.
// Only half of the arcs are ever sorted, and a duplicate costs four bytes.
func Build(ctx context.Context, list EdgeList) (*Built, error) {
	total := 0
	for _, chunk := range list.Chunks {
		total += len(chunk)
	}
	if list.N > MaxVertices {
		return nil, fmt.Errorf("%d vertices are more than the limit of %d", list.N, MaxVertices)
	}
	if total > 2*MaxEdges {
		return nil, fmt.Errorf("%d edges, repeats included, are more than the limit of %d", total, 2*MaxEdges)
	}
	// Every worker needs a counter per vertex; keep those below the edges' size.
	workers := min(parallel.Workers(list.Threads, total, buildGrain), 2+2*total/(list.N+1))
	b := builder{ctx: ctx, EdgeList: list, total: total, cursor: make([][]int32, workers)}

	parallel.Do(workers, b.countUpper)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	b.upperStart = b.layOut(nil)
	filed := int(b.upperStart[b.N])
	b.upper = make([]int32, filed)
	if b.Repeat != nil {
		b.upperSource = make([]int32, filed)
	}
	parallel.Do(workers, b.fileUpper)
	b.Chunks = nil
	b.distinct = make([]int32, b.N)
	parallel.Do(workers, b.dropDuplicates)
	if err := ctx.Err(); err != nil {
		return nil, err
	}

	m := 0
	for _, d := range b.distinct {
		m += int(d)
	}
	if m > MaxEdges {
		return nil, fmt.Errorf("%d edges are more than the limit of %d", m, MaxEdges)
	}
	b.out = &Built{Loops: total - filed, Duplicates: filed - m}
	b.out.Start, b.out.Adj = b.layOut(b.distinct), make([]int32, 2*m)
	if b.Repeat != nil {
		b.out.Source = make([]int32, 2*m)
	}
	parallel.Do(workers, b.mirror)
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return b.out, nil
}

// FromEdges builds a graph on one thread from edges within the limits. It drops
// loops and keeps the heaviest of parallel edges. weights may be nil.
func FromEdges(n int, edges []Edge, weights []int64) *Graph {
	list := EdgeList{N: n, Chunks: [][]Edge{edges}, Threads: 1}
	if weights != nil {
		weights = slices.Clone(weights)
		list.Repeat = func(first, repeat int32) { weights[first] = max(weights[first], weights[repeat]) }
	}
	built, err := Build(context.Background(), list)
	if err != nil {
		panic("csr: " + err.Error())
	}
	g := built.Graph
	if weights != nil {
		g.Weight = make([]int64, len(g.Adj))
		for arc, e := range built.Source {
			g.Weight[arc] = weights[e]
		}
	}
	return &g
}

type builder struct {
	ctx context.Context
	EdgeList
	total  int
	cursor [][]int32 // per worker and vertex: first a count, then where to write

	// The larger neighbours of each vertex, and how many of them differ.
	upperStart, upper, upperSource, distinct []int32

	out *Built
}

// pieces calls f on worker w's share of the edges, with the number of each
// piece's first edge. It stops early when the context ends.
func (b *builder) pieces(w int, f func(first int, edges []Edge)) {
	const piece = 1 << 20
	lo, hi := parallel.Share(b.total, w, len(b.cursor))
	base := 0
	for _, chunk := range b.Chunks {
		end := min(hi, base+len(chunk))
		for i := max(lo, base); i < end && b.ctx.Err() == nil; i += piece {
			f(i, chunk[i-base:min(end, i+piece)-base])
		}
		base += len(chunk)
	}
}

// stoppedAt polls the context at every 1024th vertex.
func (b *builder) stoppedAt(u int32) bool { return u%1024 == 0 && b.ctx.Err() != nil }

func (b *builder) countUpper(w int) {
	count := make([]int32, b.N)
	b.cursor[w] = count
	b.pieces(w, func(_ int, edges []Edge) {
		for _, e := range edges {
			if e.U != e.V {
				count[min(e.U, e.V)]++
			}
		}
	})
}

// layOut turns the workers' counts into write positions, leaves room for
// extra[v] more entries after them, and returns where each vertex starts.
func (b *builder) layOut(extra []int32) []int32 {
	start := make([]int32, b.N+1)
	next := int32(0)
	for v := range b.N {
		start[v] = next
		for _, cursor := range b.cursor {
			cursor[v], next = next, next+cursor[v]
		}
		if extra != nil {
			next += extra[v]
		}
	}
	start[b.N] = next
	return start
}

func (b *builder) fileUpper(w int) {
	cursor, upper, source := b.cursor[w], b.upper, b.upperSource
	b.pieces(w, func(first int, edges []Edge) {
		for i, e := range edges {
			if e.U == e.V {
				continue
			}
			u := min(e.U, e.V)
			at := cursor[u]
			cursor[u]++
			upper[at] = max(e.U, e.V)
			if source != nil {
				source[at] = int32(first + i)
			}
		}
	})
}

// dropDuplicates moves the distinct larger neighbours of each vertex to the
// front of its list, sorted, and counts their mirror images.
func (b *builder) dropDuplicates(w int) {
	count := b.cursor[w]
	clear(count)
	var keys []uint64
	lo, hi := Split(b.upperStart, w, len(b.cursor))
	for u := lo; u < hi && !b.stoppedAt(u); u++ {
		from, to := b.upperStart[u], b.upperStart[u+1]
		heads := b.upper[from:to]
		switch {
		case ascending(heads):
		case b.Repeat == nil:
			slices.Sort(heads)
			heads = slices.Compact(heads)
		default:
			heads, keys = b.compactTraced(heads, b.upperSource[from:to], keys[:0])
		}
		b.distinct[u] = int32(len(heads))
		for _, v := range heads {
			count[v]++
		}
	}
}

func ascending(s []int32) bool {
	for i := 1; i < len(s); i++ {
		if s[i-1] >= s[i] {
			return false
		}
	}
	return true
}

// compactTraced sorts and compacts heads and source together, and reports the
// repeats. It returns the distinct heads, and keys for reuse.
func (b *builder) compactTraced(heads, source []int32, keys []uint64) ([]int32, []uint64) {
	for i, v := range heads {
		keys = append(keys, uint64(v)<<32|uint64(source[i]))
	}
	slices.Sort(keys)
	kept := 0
	for _, key := range keys {
		v, e := int32(key>>32), int32(key)
		if kept > 0 && heads[kept-1] == v {
			b.Repeat(source[kept-1], e)
			continue
		}
		heads[kept], source[kept] = v, e
		kept++
	}
	return heads[:kept], keys
}

func (b *builder) mirror(w int) {
	cursor, adj, source := b.cursor[w], b.out.Adj, b.out.Source
	lo, hi := Split(b.upperStart, w, len(b.cursor))
	for u := lo; u < hi && !b.stoppedAt(u); u++ {
		from := b.upperStart[u]
		tail := b.out.Start[u+1] - b.distinct[u]
		for i := range b.distinct[u] {
			v := b.upper[from+i]
			back := cursor[v]
			cursor[v]++
			adj[tail+i], adj[back] = v, u
			if source != nil {
				source[tail+i], source[back] = b.upperSource[from+i], b.upperSource[from+i]
			}
		}
	}
}
