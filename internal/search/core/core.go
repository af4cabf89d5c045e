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
	"github.com/kernmatch/kernmatch/internal/base/pages"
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

// Add returns a core with more edges. It uses them up, and the old core's lists too if they have gains.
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

// Roomy returns a list of n zeros to be the heads or the gains of a core, with room for the edges that are likely to be added.
func Roomy[T int32 | int64](n int) []T {
	list := make([]T, n, n+n/4)
	pages.Prepare(list)
	return list
}

// extended returns a list with n elements, in the same memory if that has room.
func extended[T int32 | int64](list []T, n int) []T {
	if n <= cap(list) {
		return list[:n]
	}
	longer := Roomy[T](n)
	copy(longer, list)
	return longer
}

// union merges the sorted lists of two graphs, from the back. The gains, if any, are listed by the sources of added.
func union(g *csr.Graph, added *csr.Built, gains []int64) *csr.Graph {
	out := &csr.Graph{Start: pages.Make[int32](len(g.Start))}
	for u := range int32(g.N()) {
		out.Start[u+1] = out.Start[u] + g.Degree(u) + countNew(g.Neighbors(u), added.Neighbors(u))
	}
	at, left := out.Start[g.N()], int32(len(g.Adj)) // the arcs from at on are in place, and those of g before left are not
	if gains == nil {
		out.Adj = extended(slices.Clip(g.Adj), int(at))
	} else {
		out.Adj, out.Weight = extended(g.Adj, int(at)), extended(g.Weight, int(at))
	}
	for u := int32(g.N()) - 1; at > left; u-- {
		old := g.Start[u+1]
		for arc := added.Start[u+1] - 1; arc >= added.Start[u]; arc-- {
			v := added.Adj[arc]
			for old > g.Start[u] && out.Adj[old-1] > v {
				old--
			}
			if old > g.Start[u] && out.Adj[old-1] == v {
				continue
			}
			at -= left - old + 1
			copy(out.Adj[at+1:], out.Adj[old:left])
			if out.Adj[at] = v; gains != nil {
				copy(out.Weight[at+1:], out.Weight[old:left])
				out.Weight[at] = gains[added.Source[arc]]
			}
			left = old
		}
	}
	return out
}

// countNew returns how many of a sorted list are not in another.
func countNew(old, added []int32) (count int32) {
	for _, v := range added {
		for len(old) > 0 && old[0] < v {
			old = old[1:]
		}
		if len(old) == 0 || old[0] != v {
			count++
		}
	}
	return count
}
