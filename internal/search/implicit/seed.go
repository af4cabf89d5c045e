package implicit

import (
	"math"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/parallel"
	"github.com/kernmatch/kernmatch/internal/base/scatter"
	"github.com/kernmatch/kernmatch/internal/search/core"
	"github.com/kernmatch/kernmatch/internal/search/nearby"
)

// The first core decides how many rounds follow. It has each vertex's cheapest partners and a greedy
// matching. Where all want the same partners, that matching stalls, and partners by chance finish it.

const (
	// The partners with which a vertex starts. With two sides, pairs reach further.
	nearPartners, nearPartnersAcross = 8, 10
	scatteredPartners                = 4
)

const (
	// A round of greedy pairs that leaves more than this share of its vertices single
	// shows that they all want the same partners.
	stalled = 0.75
)

// grain returns how many searches are a piece of work. One may have to read all vertices.
func (s *Supply) grain() int {
	const most, reads = 64, 1 << 26
	return min(most, 1+reads/(1+s.n))
}

// sweep calls piece on runs of the vertices, on all threads, and returns the edges that
// it finds, in order.
func (s *Supply) sweep(piece func(lo, hi int32) []csr.Edge) ([][]csr.Edge, error) {
	s.salt++
	grain := s.grain()
	found := make([][]csr.Edge, s.n/grain+1)
	parallel.Pieces(s.threads, s.n, grain, func(lo, hi int) {
		if s.ctx.Err() == nil {
			found[lo/grain] = piece(int32(lo), int32(hi))
		}
	})
	return found, s.ctx.Err()
}

// price is sweep for the Price of a core.Loop, which notices the end of the context itself.
func (s *Supply) price(piece func(lo, hi int32) []csr.Edge) core.Edges {
	found, _ := s.sweep(piece)
	return core.Edges{Chunks: found}
}

// eachRun calls piece on runs of the vertices, on all threads, for light work.
func (s *Supply) eachRun(piece func(lo, hi int32)) {
	const run = 512
	parallel.Pieces(s.threads, s.n, run, func(lo, hi int) {
		if s.ctx.Err() == nil {
			piece(int32(lo), int32(hi))
		}
	})
}

// seed makes the first core, and a maximal matching in it. The vertices that are still
// single lie ever further apart, so their edges link clusters at every scale.
func (s *Supply) seed() error {
	var edges [][]csr.Edge
	radius := make([]float64, s.n)
	if s.n > 0 && s.finder.Searches(int32(s.n-1)) {
		s.unseen = make([]float64, s.n)
	}
	for single, byChance, unseen := s.n, false, s.unseen; ; unseen = nil {
		s.finder.SetRadii(radius)
		found, err := s.sweep(func(lo, hi int32) []csr.Edge { return s.partnersOfSingles(lo, hi, byChance, unseen) })
		for _, piece := range found {
			for _, e := range piece {
				if s.mate[e.U] == csr.None && s.mate[e.V] == csr.None {
					s.mate[e.U], s.mate[e.V] = e.V, e.U
					radius[e.U], radius[e.V] = math.Inf(-1), math.Inf(-1)
				}
			}
			if len(piece) > 0 {
				edges = append(edges, piece)
			}
		}
		if err != nil {
			return err
		}
		s.report()
		if unseen != nil && s.set.Points != nil && !s.set.TwoSides && !s.dearest {
			links, err := s.linkTwins()
			if err != nil {
				return err
			}
			edges = append(edges, links...)
		}
		before := single
		single = s.n - 2*csr.Pairs(s.mate)
		if single == before || s.wanting() == 0 {
			return s.add(edges...)
		}
		slow := float64(single) > stalled*float64(before)
		if slow && byChance {
			return s.add(edges...)
		}
		if slow && !byChance && s.needsGuide() {
			guided, err := s.guide()
			if err != nil {
				return err
			}
			edges = append(edges, guided...)
		}
		byChance = byChance || slow
	}
}

// linkTwins returns edges for heaps of equal points, whose cheapest partners are all in
// their own leaf of the tree: some that hold each heap together, and from its first
// vertex to the nearest other heaps.
func (s *Supply) linkTwins() ([][]csr.Edge, error) {
	if !slices.Contains(s.unseen, 0) {
		return nil, nil
	}
	radius, original := make([]float64, s.n), s.finder.Original()
	var within []csr.Edge
	for v, first := int32(1), int32(0); int(v) < s.n; v++ {
		if !s.set.Coincide(original[v-1], original[v]) {
			first = v
			continue
		}
		radius[v] = math.Inf(-1)
		earlier := first + scatter.Pick(v, 0, s.salt, v-first)
		if _, ok := s.finder.Cost(earlier, v); ok {
			within = append(within, csr.Edge{U: earlier, V: v})
		}
	}
	s.finder.SetRadii(radius)
	between, err := s.sweep(func(lo, hi int32) (edges []csr.Edge) {
		list := &cheapest{best: make([]partner, 0, 2*nearPartners)}
		for u := lo; u < hi; u++ {
			if s.unseen[u] != 0 || radius[u] != 0 {
				continue
			}
			for _, p := range list.search(s, u, math.Inf(1), false) {
				edges = append(edges, csr.Edge{U: u, V: p.v})
			}
		}
		return edges
	})
	return append(between, within), err
}

// wanting returns how many more vertices the sides leave room to pair.
func (s *Supply) wanting() int {
	most := s.n / 2
	if s.set.TwoSides {
		most = min(s.set.Left, s.n-s.set.Left)
	}
	return 2 * (most - csr.Pairs(s.mate))
}

// partnersOfSingles returns the cheapest edges of each single vertex, in ascending
// order, or with byChance some that are picked by chance. If unseen is set, it gets the
// cost at which each search ended.
func (s *Supply) partnersOfSingles(lo, hi int32, byChance bool, unseen []float64) (edges []csr.Edge) {
	count := nearPartners
	if byChance {
		count = scatteredPartners
	} else if s.set.TwoSides {
		count = nearPartnersAcross
	}
	var list *cheapest
	for u := lo; u < hi; u++ {
		if s.mate[u] != csr.None || !s.finder.Searches(u) {
			continue
		}
		if list == nil {
			list = &cheapest{best: make([]partner, 0, count)}
			edges = make([]csr.Edge, 0, count*int(hi-u))
		}
		list.search(s, u, s.ceiling, byChance)
		if unseen != nil {
			unseen[u] = list.Reach
		}
		for _, p := range list.best {
			edges = append(edges, csr.Edge{U: u, V: p.v})
		}
	}
	return edges
}

// cheapest keeps the cheapest partners that a search meets, or with Scatter the first.
type cheapest struct {
	nearby.Probe
	best   []partner // ascending, and full at its capacity
	radius []float64 // if set, each partner's is taken off its cost
}

type partner struct {
	cost float64
	v    int32
}

func (c *cheapest) search(s *Supply, u int32, reach float64, byChance bool) []partner {
	c.Probe, c.best = nearby.Probe{U: u, Reach: reach, Visitor: c, Salt: s.salt, Scatter: byChance}, c.best[:0]
	if c.radius == nil && !byChance {
		c.Closest = cap(c.best)
	}
	s.finder.Search(&c.Probe)
	return c.best
}

func (c *cheapest) Enter(_ int32, least nearby.Bound) (float64, bool) {
	return 0, c.radius != nil || !least.Near(c.Reach) || least.Exact() < c.Reach
}

func (c *cheapest) Offer(v int32, cost float64) {
	var tie float64
	if c.radius != nil {
		const rounding = 4e-9 // more than a finder's estimates are off, so that it passes over ties
		tie = rounding*math.Abs(cost) + margin*math.Abs(c.radius[v])
		cost -= c.radius[v]
	}
	if cost >= c.Reach {
		return
	}
	if len(c.best) < cap(c.best) {
		c.best = append(c.best, partner{})
	}
	at := len(c.best) - 1
	for ; at > 0 && c.best[at-1].cost > cost; at-- {
		c.best[at] = c.best[at-1]
	}
	c.best[at] = partner{cost, v}
	switch {
	case len(c.best) < cap(c.best):
	case c.Scatter:
		c.Reach = math.Inf(-1)
	default:
		c.Reach = c.best[len(c.best)-1].cost - tie
	}
}
