package nearby

import (
	"context"

	"github.com/kernmatch/kernmatch/internal/base/costs"
	"github.com/kernmatch/kernmatch/internal/base/csr"
)

// An avoider is a Finder that passes over the pairs that its set avoids.
type avoider struct {
	Finder
	avoided *csr.Graph // in the finder's numbers
}

func newAvoider(ctx context.Context, set *costs.Set, negate bool, threads int) (Finder, error) {
	inner, err := newFinder(ctx, set, negate, threads)
	return &avoider{inner, set.Avoid.Renumbered(csr.Inverse(inner.Original()))}, err
}

func (a *avoider) Cost(u, v int32) (float64, bool) {
	cost, ok := a.Finder.Cost(u, v)
	return cost, ok && a.avoided.Arc(u, v) < 0
}

func (a *avoider) Search(p *Probe) {
	visitor, closest := p.Visitor, p.Closest
	if a.avoided.Degree(p.U) > 0 {
		p.Visitor = &screen{visitor, a.avoided, p.U}
	}
	if p.Closest > 0 {
		p.Closest += int(a.avoided.Degree(p.U))
	}
	a.Finder.Search(p)
	p.Visitor, p.Closest = visitor, closest
}

// A screen keeps from a visitor the partners that u avoids.
type screen struct {
	Visitor
	avoided *csr.Graph
	u       int32
}

func (s *screen) Offer(v int32, cost float64) {
	if s.avoided.Arc(s.u, v) < 0 {
		s.Visitor.Offer(v, cost)
	}
}
