// Package core has the loop that spares a search most of the pairs: solve the problem on a core of
// few edges, add the edges that the solution's proof fails to cover, and repeat until there are
// none. The proof then holds for all pairs.
//
// It serves every source of pairs. Dense stored graphs are solved so to save time, and points,
// matrices and functions because their pairs are too many to store.
//
//	Grow     the loop (core.go)
//	Pricer   finds the uncovered edges for duals of 64 bits, in any Source (price.go)
//	Stored   is that Source for a graph in memory (stored.go)
//
// The method is from U. Derigs and A. Metz, "Solving (large scale) matching problems
// combinatorially", 1991. Some three to twenty rounds are usual.
package core

import (
	"context"
	"errors"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
)

// Edges are new to a core, or repeat some that it has.
type Edges struct {
	Chunks [][]csr.Edge
	Gains  []int64 // of all edges in turn, if the core has gains
}

// Append adds an edge with its gain.
func (e *Edges) Append(u, v int32, gain int64) {
	if e.Chunks == nil {
		e.Chunks = make([][]csr.Edge, 1)
	}
	e.Chunks[0], e.Gains = append(e.Chunks[0], csr.Edge{U: u, V: v}), append(e.Gains, gain)
}

// Empty reports whether there is no edge.
func (e Edges) Empty() bool {
	return !slices.ContainsFunc(e.Chunks, func(chunk []csr.Edge) bool { return len(chunk) > 0 })
}

// A Loop is the two steps of a round.
type Loop struct {
	// Solve solves the problem on a core. With final, the loop ends whatever is uncovered.
	Solve func(core *csr.Graph) (final bool, err error)

	// Price returns some edges that the last solution's proof fails to cover, or none if it covers
	// all. It may add some that are nearly uncovered, and may break off if the context ends.
	Price func(core *csr.Graph, round int) Edges

	Threads int
}

var errChanged = errors.New("the cost of a pair has changed during the solve")

// Grow runs the loop, and returns the last core.
func (l Loop) Grow(ctx context.Context, core *csr.Graph) (*csr.Graph, error) {
	for round := 1; ; round++ {
		if final, err := l.Solve(core); final || err != nil {
			return core, err
		}
		uncovered := l.Price(core, round)
		if err := ctx.Err(); err != nil || uncovered.Empty() {
			return core, err
		}
		grown, err := Add(ctx, core, uncovered, l.Threads)
		switch {
		case err != nil:
			return core, err
		case grown.M() == core.M():
			return core, errChanged
		}
		core = grown
	}
}

// Add returns a core with more edges. It uses them up.
func Add(ctx context.Context, core *csr.Graph, more Edges, threads int) (*csr.Graph, error) {
	list := csr.EdgeList{N: core.N(), Chunks: more.Chunks, Release: true, Threads: threads}
	if more.Gains != nil {
		list.Repeat = func(_, _ int32) {} // which makes Build trace each arc to its edge
	}
	added, err := csr.Build(ctx, list)
	switch {
	case err != nil:
		return core, err
	case core.M() == 0 && more.Gains == nil:
		return &added.Graph, nil
	}
	return union(core, added, more.Gains), nil
}

// union merges the sorted lists of two graphs. The gains, if any, are listed by the sources of added.
func union(g *csr.Graph, added *csr.Built, gains []int64) *csr.Graph {
	most := len(g.Adj) + len(added.Adj)
	out := &csr.Graph{Start: make([]int32, len(g.Start)), Adj: make([]int32, 0, most)}
	if gains != nil {
		out.Weight = make([]int64, 0, most)
	}
	keep := func(from, to int32) {
		out.Adj = append(out.Adj, g.Adj[from:to]...)
		if gains != nil {
			out.Weight = append(out.Weight, g.Weight[from:to]...)
		}
	}
	for u := range g.N() {
		kept, old, end := g.Start[u], g.Start[u], g.Start[u+1]
		for arc := added.Start[u]; arc < added.Start[u+1]; arc++ {
			v := added.Adj[arc]
			for old < end && g.Adj[old] < v {
				old++
			}
			if old < end && g.Adj[old] == v {
				continue
			}
			if kept < old {
				keep(kept, old)
			}
			kept, out.Adj = old, append(out.Adj, v)
			if gains != nil {
				out.Weight = append(out.Weight, gains[added.Source[arc]])
			}
		}
		keep(kept, end)
		out.Start[u+1] = int32(len(out.Adj))
	}
	return out
}
