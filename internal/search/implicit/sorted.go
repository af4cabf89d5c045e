package implicit

import (
	"cmp"
	"math"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/costs"
	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/search/line"
)

// sortsWell reports whether two sides lie on one number, with squares for costs. A core that is off by
// a few places there gets right by one place a round, but sorting nearly solves it.
func (s *Supply) sortsWell() bool {
	p := s.set.Points
	return p != nil && s.set.TwoSides && !s.dearest && s.n >= leastGuided &&
		p.Dims == 1 && p.Metric == costs.Squared && p.Calipers == 0 && math.IsInf(p.MaxDistance, 1)
}

// seedSorted makes the first core, its matching and a guess of its duals, group by group.
func (s *Supply) seedSorted() error {
	s.guided = make([]float64, s.n)
	var pairs []csr.Edge
	for v := int32(0); int(v) < s.n; v++ {
		lo, hi := s.finder.Partners(v)
		if lo <= v {
			continue // it has no partners, or they have come first
		}
		few, xs := s.sorted(v, lo)
		many, ys := s.sorted(lo, hi)
		if len(few) > len(many) {
			few, xs, many, ys = many, ys, few, xs
		}
		partner, price := line.Squares(xs, ys)
		for j, w := range many {
			s.guided[w] = -price[j]
		}
		for i, u := range few {
			w, gap := many[partner[i]], xs[i]-ys[partner[i]]
			s.guided[u] = float64(gap*gap) - s.guided[w]
			if _, ok := s.finder.Cost(u, w); ok {
				s.mate[u], s.mate[w], pairs = w, u, append(pairs, csr.Edge{U: u, V: w})
			}
		}
		v = hi - 1
	}
	edges, err := s.leastSlack(s.guided)
	if err != nil {
		return err
	}
	return s.add(append(edges, pairs)...)
}

// sorted returns the vertices from lo to before hi by their numbers, and those numbers.
func (s *Supply) sorted(lo, hi int32) (vertices []int32, xs []float64) {
	x := func(v int32) float64 { return s.set.Points.Row(s.finder.Original()[v])[0] }
	for v := lo; v < hi; v++ {
		vertices = append(vertices, v)
	}
	slices.SortFunc(vertices, func(u, v int32) int { return cmp.Or(cmp.Compare(x(u), x(v)), cmp.Compare(u, v)) })
	for _, v := range vertices {
		xs = append(xs, x(v))
	}
	return vertices, xs
}
