package primaldual

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/search/core"
)

// taxis is a core.Source that stores no edge: points, with their distances along streets as costs.
type taxis struct{ at [][2]int64 }

func (s *taxis) gain(u, v int32) int64 {
	dx, dy := s.at[u][0]-s.at[v][0], s.at[u][1]-s.at[v][1]
	return -max(dx, -dx) - max(dy, -dy)
}

func (s *taxis) Prepare(*model.Duals, *core.SharedDuals) {}

func (s *taxis) Price(u int32, list *core.Shortlist) {
	for v := range int32(len(s.at)) {
		if v != u {
			list.Offer(v, s.gain(u, v))
		}
	}
}

func TestSourceThatStoresNoEdges(t *testing.T) {
	rng := rand.New(rand.NewPCG(13, 13))
	for n := range int32(120) {
		s := &taxis{at: make([][2]int64, n)}
		for v := range s.at { // clusters far apart, which nearest neighbours do not join
			s.at[v] = [2]int64{rng.Int64N(4)*1e5 + rng.Int64N(1000), rng.Int64N(1000)}
		}
		pricer, maximum := &core.Pricer{Source: s, Grain: 16, Class: make([]model.Class, n)}, csr.NewMate(int(n))
		var first, all core.Edges
		for u := range n {
			if n%2 == 1 {
				pricer.Class[u] = model.Even
			}
			if u%2 == 1 {
				maximum[u], maximum[u-1] = u-1, u
				first.Append(u, u-1, s.gain(u, u-1))
			}
			for v := range u {
				all.Append(u, v, s.gain(u, v))
			}
		}
		build := func(e core.Edges) *csr.Graph { return csr.FromEdges(int(n), slices.Concat(e.Chunks...), e.Gains) }
		r, err := SolvePriced(t.Context(), pricer, build(first), maximum, nil, Options{})
		if err != nil {
			t.Fatal(err)
		}
		checkMaximum(t, build(all), r, maximum)
	}
}
