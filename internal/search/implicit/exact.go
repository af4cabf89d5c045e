package implicit

import (
	"math"
	"math/big"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/costs"
	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/base/store"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/search/core"
	"github.com/kernmatch/kernmatch/internal/search/nearby"
)

// exactly lets the later stages solve each core, with the exact costs for its weights.
func (s *Supply) exactly(p model.Problem, next model.Next) (found model.Solution, err error) {
	p.Prove = true
	s.core, err = core.Loop{
		Threads: s.threads,
		Solve: func(edges *csr.Graph) (final bool, err error) {
			g := store.FromCSR(edges, 0)
			if p.Last().Base != model.Unit || p.Only != nil {
				g, err = s.weighed(edges, func(_ int32, cost float64) decimal.Number { return s.weightOf(cost) })
			}
			if err != nil {
				return true, err
			}
			p.Source = model.Stored(g)
			better, err := next.Solve(p)
			if err != nil {
				better = found.Larger(better)
			}
			found = better
			return reaches(found.Size(), p.Target), err
		},
		Price: func(edges *csr.Graph, _ int) core.Edges {
			return s.uncovered(edges, found.Proof, p.Last().Base == model.Unit, p.Only)
		},
	}.Grow(s.ctx, s.core)
	found.Core = s.core
	return found, err
}

// weightOf returns the weight for one of the finder's costs.
func (s *Supply) weightOf(cost float64) decimal.Number {
	if s.dearest {
		return costs.Exact(-cost)
	}
	return costs.Exact(cost)
}

// uncovered returns some edges outside a core that a proof fails to cover. With flat the proof is for
// a gain of 1 on every edge. If only is set, the edges must be worth something by that.
func (s *Supply) uncovered(edges *csr.Graph, proof *model.Proof, flat bool, only *model.Criterion) core.Edges {
	d := proof.AllDuals()
	p := &exactPricer{
		Supply: s, edges: edges, flat: flat, only: only, duals: d, exponent: proof.Exponent,
		scale: big.NewInt(d.Scale), size: decimal.New(1, proof.Exponent).Float64(), radius: make([]float64, s.n),
	}
	var x big.Int
	for v := 0; v < s.n && !flat && s.ctx.Err() == nil; v++ {
		p.radius[v] = raised(p.worth(x.Sub(p.scale, &d.Vertex[v]))) // with a unit to spare for rounding
	}
	if flat {
		p.ignoreCosts()
	}
	s.setRadii(p.radius)
	p.lowest = nearby.Summarize(s.finder.Regions(), func(v int32) int32 { return v }, func(a, b int32) int32 {
		if d.Vertex[b].Cmp(&d.Vertex[a]) < 0 {
			return b
		}
		return a
	})
	for _, layer := range d.Layers {
		if len(layer.Blossom) > 0 {
			p.layers = append(p.layers, p.newLayer(layer))
		}
	}
	s.rounds++
	return s.price(p.search)
}

// An exactPricer finds the edges that duals of any length fail to cover.
type exactPricer struct {
	*Supply
	edges *csr.Graph // the core
	flat  bool
	only  *model.Criterion

	duals    *model.WideDuals
	exponent int
	scale    *big.Int
	size     float64 // of the duals' unit

	radius []float64
	lowest []int32 // per region, the vertex with the least dual
	layers []wideLayer
}

// A wideLayer's map has the numbers of its sums in place of the sums.
type wideLayer struct {
	core.SharedSums
	blossomMap
	worth []float64 // per number, the sum as a discount
}

func (p *exactPricer) newLayer(layer model.Layer) wideLayer {
	l := wideLayer{SharedSums: core.NewSharedSums(layer)}
	for number := range l.Sum {
		l.worth = append(l.worth, lowered(p.worth(&l.Sum[number])))
	}
	l.blossomMap = newBlossomMap(p.finder.Regions(), new(l.Numbers))
	return l
}

// worth returns a sum of duals in the costs' own unit.
func (p *exactPricer) worth(dual *big.Int) float64 {
	return decimal.FromBig(dual, p.exponent).Float64() / float64(p.duals.Scale)
}

// wants reports whether an edge can be in a best matching.
func (p *exactPricer) wants(u, v int32, cost float64) bool {
	return cost < p.ceiling && !model.Useless(p.class, u, v) && (p.only == nil || p.only.Worth(u, v, costs.Exact(-cost)).Sign() > 0)
}

// ignoreCosts hides the vertices that cover a gain of 1 with any other, and puts all others
// within reach.
func (p *exactPricer) ignoreCosts() {
	if p.n == 0 {
		return
	}
	var enough big.Int
	least := slices.MinFunc(p.duals.Vertex, func(a, b big.Int) int { return a.Cmp(&b) })
	enough.Sub(enough.Mul(p.scale, decimal.Int(1).Ceil(p.exponent)), &least)
	for v := range p.radius {
		p.radius[v] = 0
		if p.duals.Vertex[v].Cmp(&enough) >= 0 {
			p.radius[v] = math.Inf(-1)
		}
	}
}

func (p *exactPricer) search(lo, hi int32) (edges []csr.Edge) {
	s := &exactSearch{pricer: p}
	for u := lo; u < hi; u++ {
		reach := p.radius[u]
		if math.IsInf(reach, -1) {
			continue
		}
		if p.flat {
			reach = math.Inf(1)
		}
		s.begin(p.Supply, u, reach, s)
		s.Scatter, s.Lesser = p.flat, !p.flat && !p.set.TwoSides
		p.finder.Search(&s.Probe)
		edges = s.appendTo(edges)
	}
	return edges
}

// An exactSearch looks for the uncovered edges of one vertex.
type exactSearch struct {
	shortlist
	pricer      *exactPricer
	cover, gain big.Int // scratch
}

// slack returns, roughly, by how much s.cover exceeds the gain for a cost. Its sign is exact.
func (s *exactSearch) slack(cost float64) float64 {
	p, gain := s.pricer, decimal.Int(1)
	if !p.flat {
		gain = costs.Exact(-cost)
	}
	if units, _, fits := gain.CeilInt64(p.exponent); fits {
		s.gain.SetInt64(units)
	} else {
		s.gain.Set(gain.Ceil(p.exponent))
	}
	slack, _ := s.cover.Sub(&s.cover, s.gain.Mul(&s.gain, p.scale)).Float64()
	return max(slack, -math.MaxFloat64)
}

func (s *exactSearch) Enter(region int32, least nearby.Bound) (discount float64, ok bool) {
	p, lowest := s.pricer, s.pricer.lowest[region]
	for i := range p.layers {
		l := &p.layers[i]
		number, ok := l.with(s.U, region)
		if !ok {
			return 0, false
		}
		discount += l.worth[number]
	}
	if p.flat {
		return 0, s.slackIn(region, 0) < 0
	}
	// The finder has found the region within reach. Only a tie is worth an exact look.
	const near = 1e-7
	reach := s.Reach + p.radius[lowest] - discount
	tie := least.Near(reach - near*math.Abs(reach) - 4*p.size)
	return lowered(discount), !tie || s.slackIn(region, least.Exact()) < min(s.bound, 0)
}

// slackIn returns the least slack that an edge of some cost into a region can have.
func (s *exactSearch) slackIn(region int32, cost float64) float64 {
	p := s.pricer
	s.cover.Add(&p.duals.Vertex[s.U], &p.duals.Vertex[p.lowest[region]])
	for i := range p.layers {
		number, _ := p.layers[i].with(s.U, region)
		s.cover.Add(&s.cover, &p.layers[i].Sum[number])
	}
	return s.slack(cost)
}

func (s *exactSearch) Offer(v int32, cost float64) {
	p := s.pricer
	if p.edges.Arc(s.U, v) >= 0 {
		return
	}
	s.cover.Add(&p.duals.Vertex[s.U], &p.duals.Vertex[v])
	for i := range p.layers {
		l := &p.layers[i]
		s.cover.Add(&s.cover, l.Between(s.U, v))
	}
	slack := s.slack(cost)
	if slack >= min(s.bound, 0) || !p.wants(s.U, v, cost) {
		return
	}
	s.keep(v, slack)
	if p.flat && len(s.best) >= s.quota {
		s.Reach = math.Inf(-1)
	} else if !p.flat && s.bound < 0 {
		s.Reach = p.radius[s.U] + max(s.bound*p.size/float64(p.duals.Scale), -huge)
	}
}
