// Package primaldual finds heaviest matchings with Edmonds' primal-dual blossom
// algorithm, in integers, together with the duals that prove them best.
//
// # Papers
//
//   - J. Edmonds, "Maximum matching and a polyhedron with 0,1-vertices", 1965: the algorithm.
//   - U. Derigs and A. Metz, "On the use of optimal fractional matchings for solving
//     the (integer) matching problem", 1986: the fractional start.
//   - K. Mehlhorn and G. Schäfer, "Implementation of O(nm log n) weighted matchings in
//     general graphs", 2002: many trees under one clock, with lazy duals.
//   - J. Orlin and R. Ahuja, "New scaling algorithms for the assignment and minimum mean
//     cycle problems", 1992: an auction for most pairs, and shortest paths for the rest.
//
// # Outline
//
//	MaxWeight, MaxSizeThenWeight
//		solveUniform      if all gains are equal, only size counts (uniform.go)
//		solveDense        calls solveSparse on a growing core of edges (priced.go)
//		solveSparse
//			setForcedAside  hides the pairs that every maximum matching has (forced.go)
//			start           sets feasible duals, and matches greedily (start.go)
//			relax           solves the fractional relaxation (relax.go),
//			                with auctions where paths are long (auction.go)
//			search          grows alternating trees with blossoms (search.go)
//
// Where the graph has parts, the last three begin on all cores (parts.go).
//
// docs/weighted-search.md explains the whole.
//
// # Cost
//
// Take n vertices and m edges. At most n trees grow to their end, and the budgets of
// those cut short grow geometrically. A tree costs O(m log n) if it expands no
// blossom. Unlike in the last paper, a blossom has no heap of its own, and its
// vertices are scanned again when it is expanded. So the worst case is O(n²m) time,
// whatever the gains. Most trees are tiny, and the usual time is close to linear.
// The auctions add O(m log C), for gains up to C. Memory is O(n + m).
package primaldual

import (
	"context"
	"errors"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/search/core"
	"github.com/kernmatch/kernmatch/internal/search/edmonds"
)

// MaxGain bounds the magnitude of an edge's gain. Within it MaxWeight never overflows.
const MaxGain = core.MaxGain

// ErrOverflow reports that the duals of MaxSizeThenWeight outgrew the part of
// int64 in which sums of them are safe.
var ErrOverflow = errors.New("the weights are too large for exact 64-bit duals")

// errEnough ends a solve that Options.Enough has accepted.
var errEnough = errors.New("the matching is good enough")

// SafeGain returns a magnitude of gains within which MaxSizeThenWeight never
// overflows on n vertices.
func SafeGain(n int) int64 {
	// No dual moves further than the dual objective falls in all, and that starts
	// within a small multiple of n gains of its optimum.
	return MaxGain / 16 / int64(n+2)
}

// Options tunes a solve. None but Enough changes the pairs.
type Options struct {
	Threads  int             // the most goroutines to use; 0 stands for all cores
	Progress func(pairs int) // if set, called now and then on the caller's goroutine

	// Enough, if set, is shown a valid matching now and then. If it returns true,
	// the solve ends with that matching and without duals.
	Enough func(mate []int32) bool

	work *int64 // if set, the work done is added to it, for tests
}

func (o Options) count(work int64) {
	if o.work != nil {
		*o.work += work
	}
}

// A Result is a matching and, if the solve ran to its end, the proof.
type Result struct {
	Mate  []int32
	Duals *model.Duals
	Core  *csr.Graph // from SolvePriced, with the duals: the edges that it has stored
}

// MaxWeight returns a heaviest matching of g, without edges of gain 0 or less.
// Edges gain 1 if g has no weights. If ctx ends first, it returns the matching
// that it has, and ctx.Err().
func MaxWeight(ctx context.Context, g *csr.Graph, o Options) (Result, error) {
	p := problem{graph: g, options: o}
	priced := p.dense() && severalPositive(g.Weight) // pricing passes over edges that gain nothing
	if !priced && len(g.Weight) > 0 && slices.Min(g.Weight) <= 0 {
		positive, err := positiveEdges(ctx, g)
		if err != nil {
			return Result{Mate: csr.NewMate(g.N())}, err
		}
		p.graph = positive
	}
	if uniform(p.graph.Weight) {
		return solveUniform(ctx, p.graph, o)
	}
	result, err := p.solve(ctx)
	if errors.Is(err, errEnough) {
		return result, nil
	}
	return result, err
}

// MaxSizeThenWeight returns the heaviest of the maximum matchings of g, given any
// one of them. Gains may have either sign. The duals leave out the edges from the
// Gallai-Edmonds barrier to vertices that are not even, which no maximum matching
// uses, and Floor binds the even vertices only. With an error, ctx.Err() or
// ErrOverflow, it returns a copy of maximum.
func MaxSizeThenWeight(ctx context.Context, g *csr.Graph, maximum []int32, o Options) (Result, error) {
	if g.Weight == nil {
		return anyMaximum(maximum, 1), nil
	}
	if uniform(g.Weight) {
		return anyMaximum(maximum, g.Weight[0]), nil
	}
	p, err := sizeFirst(ctx, g, maximum, o)
	if err != nil {
		return Result{Mate: slices.Clone(maximum)}, err
	}
	result, err := p.solve(ctx)
	if err != nil && !errors.Is(err, errEnough) {
		return Result{Mate: slices.Clone(maximum)}, err
	}
	return result, nil
}

// A problem asks for a heaviest matching, or a heaviest of maximum size.
type problem struct {
	graph   *csr.Graph
	options Options

	// If not nil, vertex duals and pairs to start from.
	guess     *model.Duals
	guessMate []int32

	leastDual int64 // if any size will do: the floor, in whole gains

	// These are nil if any size will do.
	maximum []int32       // a maximum matching
	class   []model.Class // only the even vertices may stay single
}

// sizeFirst states the problem of MaxSizeThenWeight.
func sizeFirst(ctx context.Context, g *csr.Graph, maximum []int32, o Options) (problem, error) {
	p := problem{graph: g, options: o, maximum: maximum}
	if !slices.Contains(maximum, csr.None) {
		p.class = make([]model.Class, g.N()) // all Unreached
		return p, nil
	}
	var err error
	p.class, err = edmonds.Decompose(ctx, g, maximum)
	return p, err
}

func (p problem) solve(ctx context.Context) (Result, error) {
	if p.dense() {
		return p.solveDense(ctx)
	}
	return p.solveSparse(ctx)
}

// solveSparse runs the stages on all edges of the graph.
func (p problem) solveSparse(ctx context.Context) (Result, error) {
	f := newForest(ctx, p)
	defer f.memory.Release()
	return f.outcome(f.solveAnew())
}

func (f *forest) solveAnew() error {
	forced, err := f.setForcedAside()
	if err == nil {
		err = f.start()
	}
	if err == nil {
		err = f.relax()
	}
	if err == nil {
		err = f.search()
	}
	if err == nil {
		err = f.coverForced(forced)
	}
	return err
}

// outcome returns what a solve has come to.
func (f *forest) outcome(err error) (Result, error) {
	f.options.count(f.work)
	if err != nil {
		return Result{Mate: f.matching()}, err
	}
	return f.result(), nil
}

// withGains returns g, or if it has no weights a copy in which every edge gains 1.
func withGains(g *csr.Graph) *csr.Graph {
	if g.Weight != nil {
		return g
	}
	return &csr.Graph{Start: g.Start, Adj: g.Adj, Weight: slices.Repeat([]int64{1}, len(g.Adj))}
}

// positiveEdges returns g without the edges that gain nothing.
func positiveEdges(ctx context.Context, g *csr.Graph) (*csr.Graph, error) {
	start, adj, gains := make([]int32, g.N()+1), make([]int32, len(g.Adj)), make([]int64, len(g.Adj))
	kept := int32(0)
	for u := range int32(g.N()) {
		if u%pollVertices == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		for arc := g.Start[u]; arc < g.Start[u+1]; arc++ {
			adj[kept], gains[kept] = g.Adj[arc], g.Weight[arc]
			if g.Weight[arc] > 0 {
				kept++
			}
		}
		start[u+1] = kept
	}
	return &csr.Graph{Start: start, Adj: adj[:kept], Weight: gains[:kept]}, nil
}
