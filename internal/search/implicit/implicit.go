// Package implicit supplies the pairs of points, a matrix or a function, which are never all
// stored. The usual searches run on a core of few edges, which package core grows, and package nearby
// finds the edges that a proof does not yet cover.
//
// For points that is the method of W. Cook and A. Rohe, "Computing minimum-weight perfect
// matchings", 1999.
//
// # Outline
//
//	Open
//		seed       each vertex's cheapest partners, then those among the vertices that a
//		           greedy matching leaves single, and so on (seed.go)
//			guide    where all want the same partners: those that a solved sample points to (guide.go)
//		seedSorted in place of that for squares on a line (sorted.go)
//	Grow
//		largest    for the most pairs: adds edges until the core's barrier is one for
//		           the whole graph too (size.go)
//		narrow     for a classic problem: prices with 64-bit duals, on the leading digits (narrow.go)
//		resume     if a pair has more digits: goes on with those (resume.go)
//		exactly    for any other problem: lets the later stages solve each core, and prices
//		           with duals of any length (exact.go)
//
// Inside, a cost is always to be made small: where weight is wanted, it is minus that.
//
// # Cost
//
// A round is a search of the core and a search for partners from some vertices. Memory is linear
// in the core, which has some five to fifty edges for each vertex.
package implicit

import (
	"cmp"
	"context"
	"math"

	"github.com/kernmatch/kernmatch/internal/base/costs"
	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/base/store"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/search/core"
	"github.com/kernmatch/kernmatch/internal/search/nearby"
)

// A Supply hands out the pairs of one problem. Its methods Open and Grow are two stages of a solve.
// Those in between may ask Grow several times, and the core is kept from one time to the next.
type Supply struct {
	ctx      context.Context
	threads  int
	progress func(pairs int)

	set    *costs.Set
	finder nearby.Finder // it has its own numbers for the vertices, as have all stages after Open
	n      int
	salt   uint32 // changes with every round of searches

	dearest bool    // weight is wanted
	ceiling float64 // the cost from which on an edge is in no best matching

	core  *csr.Graph
	mate  []int32       // the best pairs so far, of one partner each
	class []model.Class // once the most pairs are known

	// Per vertex, the least cost that an edge outside the seeds can have. It is nil unless
	// all vertices can search.
	unseen []float64

	guided      []float64 // the radii that a sample suggests, or nil
	guidedFloor float64

	likely []int32 // with capacities, how many partners each vertex is likely to get
	rounds int     // of exact pricing so far
}

// Open makes the first core, and hands on the problem in the supply's numbers and without a source.
func (s *Supply) Open(p model.Problem, next model.Next) (found model.Solution, err error) {
	next.Enter(model.Searching, nil)
	*s = Supply{ctx: next.Context, threads: next.Threads, progress: next.SearchProgress(), dearest: p.Last().Base != model.Cost, ceiling: math.Inf(1)}
	if p.Classic() && len(p.Goal) == 1 {
		s.ceiling = 0
	}
	err = s.open(p.Costs)
	p.Source = model.Source{N: p.N}
	p = p.Reordered(s.finder.Original())
	if err == nil && p.Classic() && s.sortsWell() {
		err = s.seedSorted()
	} else if err == nil {
		err = s.seed()
	}
	if err == nil && p.Most != nil {
		err = s.seedCapacities(p.Most)
	}
	if err == nil {
		found, err = next.Solve(p)
	}
	if next.Stopped(err) && p.Classic() {
		s.salvage()
		found = model.Solution{Mate: s.mate}
	}
	found.Kernel = model.Kernel{Known: true, Vertices: s.n, Edges: s.core.M()}
	if found.Core != nil {
		found.Kernel.Edges = max(found.Kernel.Edges, found.Core.M())
	}
	return model.Renumbered(found, cmp.Or(s.set.Err(), err), s.finder.Original())
}

func (s *Supply) open(set *costs.Set) (err error) {
	s.set, s.n, s.core, s.mate = set, set.N, csr.Empty(set.N), csr.NewMate(set.N)
	s.finder, err = nearby.New(s.ctx, set, s.dearest, s.threads)
	return err
}

// Grow solves a problem for all pairs, on as few as it takes.
func (s *Supply) Grow(p model.Problem, next model.Next) (model.Solution, error) {
	if p.Classic() && p.OnlySize() {
		return s.largest(p.Target)
	}
	if allowance, ok := narrowly(p); ok {
		if found, err := s.solveNarrowly(allowance); err != nil || found.Optimal {
			return found, err
		}
	}
	return s.exactly(p, next)
}

// cost returns the cost of a pair that is known to be allowed.
func (s *Supply) cost(u, v int32) float64 {
	cost, _ := s.finder.Cost(u, v)
	return cost
}

// add adds edges to the core.
func (s *Supply) add(edges ...[]csr.Edge) (err error) {
	s.core, err = core.Add(s.ctx, s.core, core.Edges{Chunks: edges}, s.threads)
	return err
}

// weighed returns a core with the weight that a function makes of each cost.
func (s *Supply) weighed(edges *csr.Graph, weight func(arc int32, cost float64) decimal.Number) (*store.Graph, error) {
	costs := make([]float64, len(edges.Adj))
	s.eachRun(func(lo, hi int32) {
		for u := lo; u < hi; u++ {
			for arc := edges.Start[u]; arc < edges.Start[u+1]; arc++ {
				costs[arc] = s.cost(u, edges.Adj[arc])
			}
		}
	})
	if err := s.ctx.Err(); err != nil {
		return nil, err
	}
	g := store.FromWeights(edges, func(arc int32) decimal.Number { return weight(arc, costs[arc]) })
	return g, s.ctx.Err()
}

func (s *Supply) report() {
	if s.progress != nil {
		s.progress(csr.Pairs(s.mate))
	}
}
