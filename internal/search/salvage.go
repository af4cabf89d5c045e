package search

import (
	"time"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/model"
)

const (
	salvageTime   = 100 * time.Millisecond // well within the second in which a solve must stop
	salvageStride = 64                     // vertices between looks at the clock
)

// Salvage is the stage that makes the best of a classic problem whose solve was stopped. For a
// moment more, it gives each single vertex its best edge to another.
func Salvage(p model.Problem, next model.Next) (model.Solution, error) {
	if err := next.Context.Err(); err != nil {
		return model.Solution{}, err
	}
	s, err := next.Solve(p)
	if !next.Stopped(err) || !p.Classic() {
		return s, err
	}
	g, deadline := p.Graph.CSR(), time.Now().Add(salvageTime)
	if s.Mate == nil {
		s.Mate = csr.NewMate(g.N())
	}
	mate, sense, anyPair := s.Mate, p.Last().Base.Sense(), p.Goal[0].IsSize()
	for u := range int32(g.N()) {
		if (u+1)%salvageStride == 0 && time.Now().After(deadline) {
			break
		}
		best, most := csr.None, decimal.Number{}
		for arc := g.Start[u]; arc < g.Start[u+1] && mate[u] == csr.None; arc++ {
			if v := g.Adj[arc]; mate[v] == csr.None {
				if gain := p.Graph.Gain(arc, sense); gain.Cmp(most) > 0 || best == csr.None && anyPair {
					best, most = v, gain
				}
			}
		}
		if best != csr.None {
			mate[u], mate[best] = best, u
		}
	}
	return s, err
}
