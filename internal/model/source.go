package model

import (
	"github.com/kernmatch/kernmatch/internal/base/costs"
	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/base/store"
)

// A Source has the pairs that are possible, and their weights. At most one of Graph and Costs is
// set. Neither is where a later stage supplies the pairs.
type Source struct {
	N     int          // the number of vertices
	Graph *store.Graph // stored edges
	Costs *costs.Set   // points, a matrix or a function
}

// Stored returns the source of a graph's edges.
func Stored(g *store.Graph) Source { return Source{N: g.CSR().N(), Graph: g} }

// Computed returns the source of the pairs that some costs allow.
func Computed(c *costs.Set) Source { return Source{N: c.N, Costs: c} }

// Edges returns the number of edges if they are stored, and otherwise Uncounted.
func (s Source) Edges() int {
	if s.Graph == nil {
		return Uncounted
	}
	return s.Graph.CSR().M()
}

// Weight returns the weight of the pair uv, and whether there is one. Of parallel edges it takes
// the heaviest, or else the lightest.
func (s Source) Weight(u, v int32, lightest bool) (decimal.Number, bool) {
	if s.Graph == nil {
		cost, ok := s.Costs.Cost(u, v)
		if !ok {
			return decimal.Number{}, false
		}
		return costs.Exact(cost), true
	}
	arc := s.Graph.CSR().Arc(u, v)
	if arc < 0 {
		return decimal.Number{}, false
	}
	return s.Graph.Weight(arc, lightest), true
}

// Holding returns a stored graph that has at least some pairs, with their weights.
func (s Source) Holding(pairs *csr.Graph) *store.Graph {
	if s.Graph != nil {
		return s.Graph
	}
	const ahead = 64
	return store.FromArcs(pairs, func(u, arc int32) decimal.Number {
		if arc%ahead == 0 {
			s.Costs.Prefetch(pairs.Adj[arc:min(int(arc)+ahead, len(pairs.Adj))])
		}
		weight, _ := s.Weight(u, pairs.Adj[arc], false)
		return weight
	})
}

// Without returns s less some pairs, which may be nil.
func (s Source) Without(pairs *csr.Graph) Source {
	if s.Graph != nil {
		return Stored(s.Graph.Without(pairs))
	}
	return Computed(s.Costs.Without(pairs))
}

// Err reports whether a cost function has returned something that is no cost.
func (s Source) Err() error {
	if s.Costs == nil {
		return nil
	}
	return s.Costs.Err()
}

func (s Source) reordered(order []int32) Source {
	switch {
	case s.Graph != nil:
		return Stored(s.Graph.Reordered(order))
	case s.Costs != nil:
		return Computed(s.Costs.Reordered(order))
	}
	return s
}
