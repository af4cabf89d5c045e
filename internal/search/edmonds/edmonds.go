// Package edmonds finds a maximum-cardinality matching by the blossom search of
// J. Edmonds, "Paths, Trees, and Flowers" (1965), with the path labels of H. Gabow,
// "An Efficient Implementation of Edmonds' Algorithm" (1976).
//
// A search from a single vertex is cheap while other single vertices are near, and
// dear once they are few. The outline follows from that:
//
//  1. Some samples pick a start that suits the graph (shape.go).
//  2. One sweep matches each vertex greedily or, if it is stuck, grows its tree at
//     once, while the unswept vertices are still single (start.go, sweep.go).
//  3. The trees that have not succeeded grow by turns, the smallest first, until they
//     meet (rounds.go, scan.go). An augmentation dissolves only the two trees that it
//     joins, and a tree that is complete leaves the graph for good. The last tree
//     need not be complete (lone.go).
//  4. If the paths are many and long, depth-first phases take over (guided.go).
//     With two sides, pushes do that and finish the search (pushes.go).
//
// Exactness rests on step 3, or on the pushes. All work is counted in arcs. Steps 1 and 2 are
// linear, and most graphs are done within three passes over their arcs. When steps
// 3 and 4 have spent an allowance, the phases of package gabow get as much, and the
// allowance doubles. So the worst case is that of the phases: O(√n m log n).
//
// Nothing recurses. Besides the matching, the search needs one byte per vertex
// and 20 bytes per vertex that is in a tree at the same time.
package edmonds

import (
	"context"
	"errors"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/bitset"
	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/model"
)

// Options tunes a solve.
type Options struct {
	Threads  int             // the most goroutines to use, or 0 for all cores; it never changes the pairs
	Target   int             // if positive, the solve may end once it has this many pairs
	Progress func(pairs int) // if set, called now and then on the caller's goroutine
}

// Solve returns a maximum matching of g, ignoring its weights. If ctx ends first,
// it returns the matching that it has, and ctx.Err().
func Solve(ctx context.Context, g *csr.Graph, o Options) ([]int32, error) {
	mate := csr.NewMate(g.N())
	return mate, Extend(ctx, g, mate, bitset.Full(g.N()), o)
}

// Extend adds to mate a maximum matching among some vertices, which must be single.
func Extend(ctx context.Context, g *csr.Graph, mate []int32, among bitset.Set, o Options) error {
	size := among.Len()
	if size < 2 {
		return nil
	}
	f := forest{ctx: ctx, options: o, Graph: *g, state: mate, mark: among.Bytes()[:g.N()], size: size}
	if o.Target > 0 || o.Progress != nil {
		f.pairs = csr.Pairs(mate)
	}
	s := f.shape()
	f.start(s)
	f.lattice = (s == ordered || s == scattered) && !f.leafy()
	return f.finish()
}

var errNotMaximum = errors.New("edmonds: the matching to decompose is not maximum")

// Decompose returns the Gallai-Edmonds decomposition of g from a maximum
// matching, which it does not change.
func Decompose(ctx context.Context, g *csr.Graph, maximum []int32) ([]model.Class, error) {
	n := g.N()
	f := forest{ctx: ctx, Graph: *g, state: slices.Clone(maximum), mark: make([]uint8, n), size: n, class: make([]model.Class, n), clustered: true}
	for v, w := range maximum {
		f.mark[v] = open
		if w == csr.None {
			f.mark[v], f.class[v] = single, model.Even
		}
	}
	f.allocate()
	f.sweepByNumber()
	if err := f.finish(); err != nil {
		return nil, err
	}
	if f.pairs > 0 {
		return nil, errNotMaximum
	}
	return f.class, nil
}
