package implicit

import (
	"math"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/search/core"
	"github.com/kernmatch/kernmatch/internal/search/edmonds"
	"github.com/kernmatch/kernmatch/internal/search/nearby"
)

// largest finds the most pairs, and the classes that prove it. With a target it may end once it has so many.
//
// Without its barrier the core falls into parts. If no edge of the whole graph joins
// two of them, the barrier proves the same bound for it. Otherwise some such edges join
// the core. They are picked by chance, which makes it well connected in a few rounds.
func (s *Supply) largest(target *decimal.Number) (_ model.Solution, err error) {
	var class []model.Class
	s.core, err = core.Loop{
		Threads: s.threads,
		Solve: func(edges *csr.Graph) (final bool, err error) {
			class = nil
			if !reaches(csr.Pairs(s.mate), target) {
				err = s.maximize(edges)
			}
			switch {
			case err != nil || reaches(csr.Pairs(s.mate), target):
				return true, err
			case !slices.Contains(s.mate, csr.None):
				class = make([]model.Class, s.n) // all Unreached
				return true, nil
			}
			class, err = edmonds.Decompose(s.ctx, edges, s.mate)
			return false, err
		},
		Price: func(edges *csr.Graph, _ int) core.Edges {
			part, count := edges.ComponentsWithout(func(v int32) bool { return class[v] == model.Odd })
			if count < 2 {
				return core.Edges{}
			}
			return s.bridges(part)
		},
	}.Grow(s.ctx, s.core)
	found := model.Solution{Mate: s.mate, Core: s.core}
	if err == nil && target == nil {
		s.class, found.Proof = class, &model.Proof{Class: class}
	}
	found.Optimal = err == nil && class != nil
	return found, err
}

func reaches(pairs int, target *decimal.Number) bool {
	return target != nil && decimal.Int(int64(pairs)).Cmp(*target) >= 0
}

// maximize makes the matching maximum in the core. It keeps one that is, since the
// greedy pairs are cheap, and a stopped solve returns them.
func (s *Supply) maximize(edges *csr.Graph) error {
	if s.wanting() == 0 {
		return nil
	}
	mate, err := edmonds.Solve(s.ctx, edges, edmonds.Options{Threads: s.threads})
	if csr.Pairs(mate) > csr.Pairs(s.mate) {
		s.mate = mate
		s.report()
	}
	return err
}

// The part of a vertex in the barrier, and of a region with vertices of several.
const noPart, manyParts = csr.None, -2

// bridges returns some edges between different parts, if there are any.
func (s *Supply) bridges(part []int32) core.Edges {
	radius := make([]float64, s.n)
	for v := range radius {
		if part[v] == noPart {
			radius[v] = math.Inf(-1)
		}
	}
	s.finder.SetRadii(radius)
	regionPart := nearby.Summarize(s.finder.Regions(), func(v int32) int32 { return part[v] }, func(a, b int32) int32 {
		switch {
		case a == noPart || a == b:
			return b
		case b == noPart:
			return a
		}
		return manyParts
	})
	return s.price(func(lo, hi int32) []csr.Edge {
		b := &bridgeSearch{part: part, regionPart: regionPart}
		linked := noPart // a large part needs no bridge from each of its vertices
		for u := lo; u < hi; u++ {
			if part[u] == noPart || part[u] == linked {
				continue
			}
			b.Probe, b.found = nearby.Probe{U: u, Reach: math.Inf(1), Visitor: b, Salt: s.salt, Scatter: true}, 0
			s.finder.Search(&b.Probe)
			if b.found > 0 {
				linked = part[u]
			}
		}
		return b.edges
	})
}

// A bridgeSearch takes the first few partners that lie in another part.
type bridgeSearch struct {
	nearby.Probe
	part, regionPart []int32
	found            int // for this vertex
	edges            []csr.Edge
}

func (b *bridgeSearch) Enter(region int32, _ nearby.Bound) (float64, bool) {
	return 0, b.regionPart[region] != b.part[b.U]
}

func (b *bridgeSearch) Offer(v int32, _ float64) {
	if b.part[v] == b.part[b.U] {
		return
	}
	b.edges = append(b.edges, csr.Edge{U: b.U, V: v})
	if b.found++; b.found == scatteredPartners {
		b.Reach = math.Inf(-1)
	}
}
