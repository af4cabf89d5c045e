package implicit

import (
	"math"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/search/core"
)

// Where all vertices want the same partners, their cheapest edges say little about the
// pairs. But a sample of the points has much the same duals as all of them, and those
// tell each vertex where to look.
const (
	sampleStep  = 4   // a sample has one vertex in so many
	leastGuided = 512 // fewer vertices take few rounds anyway
	manyWanting = 16  // a guide pays if one vertex in so many finds its cheapest partners taken
	guidedEdges = 10  // for each vertex
)

// needsGuide is asked once greedy pairs have stalled. On a line, even a few vertices
// that find no partner nearby push long rows of pairs aside.
func (s *Supply) needsGuide() bool {
	p := s.set.Points
	return p != nil && s.n >= leastGuided && (s.wanting() > s.n/manyWanting || s.set.TwoSides && p.Dims == 1)
}

// guide returns the edges of least slack under the duals of a sample.
func (s *Supply) guide() ([][]csr.Edge, error) {
	known, err := s.sampleRadii()
	if err != nil {
		return nil, err
	}
	radius := make([]float64, s.n)
	s.finder.SetRadii(known)
	_, err = s.sweep(func(lo, hi int32) []csr.Edge {
		list := &cheapest{best: make([]partner, 0, 1), radius: known}
		for u := lo; u < hi; u++ {
			radius[u] = math.Inf(-1)
			for _, p := range list.search(s, u, math.Inf(1), false) {
				radius[u] = min(p.cost, s.ceiling)
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	s.guided = radius
	return s.leastSlack(radius)
}

// leastSlack returns the edges of each vertex that have the least slack under some radii.
func (s *Supply) leastSlack(radius []float64) ([][]csr.Edge, error) {
	s.finder.SetRadii(radius)
	return s.sweep(func(lo, hi int32) (edges []csr.Edge) {
		list := &cheapest{best: make([]partner, 0, guidedEdges), radius: radius}
		for u := lo; u < hi; u++ {
			for _, p := range list.search(s, u, math.Inf(1), false) {
				if s.cost(u, p.v) < s.ceiling {
					edges = append(edges, csr.Edge{U: u, V: p.v})
				}
			}
		}
		return edges
	})
}

// sampleRadii solves a sample, and returns radii that hide all other vertices. The
// finder's order is one of place, so the sample is spread evenly.
func (s *Supply) sampleRadii() ([]float64, error) {
	var sample, originals []int32
	for v := sampleStep / 2; v < s.n; v += sampleStep {
		sample, originals = append(sample, int32(v)), append(originals, s.finder.Original()[v])
	}
	set, place := s.set.Sample(originals)
	small := &Supply{ctx: s.ctx, threads: s.threads, dearest: s.dearest, ceiling: s.ceiling}
	err := small.open(set)
	if err == nil {
		err = small.seed()
	}
	if err == nil && s.ceiling > 0 {
		_, err = small.largest(nil)
	}
	if err != nil {
		return nil, err
	}
	r, unit, err := small.narrow(decimal.Number{})
	if err != nil {
		return nil, err
	}
	s.guidedFloor = unit.worth(r.Duals.Floor)
	radius, inside := make([]float64, s.n), csr.Inverse(small.finder.Original())
	for v := range radius {
		radius[v] = math.Inf(-1)
	}
	for i, v := range sample {
		radius[v] = unit.worth(-r.Duals.Vertex[inside[place[i]]])
	}
	return radius, nil
}

// guess returns the duals that the guide suggests, or nil.
func (s *Supply) guess(unit unit) *model.Duals {
	if s.guided == nil || !s.set.TwoSides {
		return nil
	}
	inUnits := func(worth float64) int64 { return int64(min(max(2*worth/unit.size, -2*core.MaxGain), 2*core.MaxGain)) }
	d := &model.Duals{Vertex: make([]int64, s.n), Floor: inUnits(s.guidedFloor)}
	for v, radius := range s.guided {
		d.Vertex[v] = inUnits(-radius)
	}
	return d
}
