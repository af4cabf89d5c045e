package implicit

import (
	"errors"
	"math"
	"slices"
	"sync"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/base/pages"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/search/core"
	"github.com/kernmatch/kernmatch/internal/search/nearby"
	"github.com/kernmatch/kernmatch/internal/search/primaldual"
)

// Gains have at most mostDigits. A dual can reach the sum of the gains along a path,
// and if that overflows, the solve starts again with fewer.
const mostDigits, digitsGivenUp = 17, 2

// narrowly reports whether a problem is classic, but for an allowance that every partner adds.
// The search takes that as a floor for the duals.
func narrowly(p model.Problem) (allowance decimal.Number, ok bool) {
	if c := p.Goal[0]; len(p.Goal) == 1 && len(c.PerPartner) == 1 && c.PerPair.Sign() == 0 && c.Base != model.Unit {
		p.Goal = model.ForWeight.Goal()
		return c.PerPartner[0], p.Classic()
	}
	return allowance, p.Classic()
}

// solveNarrowly solves such a problem. If that takes more than the leading digits of the costs and a
// little mending, the solution is not optimal, and the core is a better one.
func (s *Supply) solveNarrowly(allowance decimal.Number) (model.Solution, error) {
	leading, unit, err := s.narrow(allowance)
	found := model.Solution{Mate: s.mate, Core: leading.Core}
	if err != nil {
		return found, err
	}
	if allowance.Sign() != 0 {
		leading.Duals.Floor = 0 // a proof lets each dual lie its allowance below that
	}
	if _, whole, _ := allowance.CeilInt64(unit.exponent); whole && s.pairsAreExact(unit) {
		found.Optimal, found.Proof = true, &model.Proof{Duals: leading.Duals, Exponent: unit.exponent}
		return found, nil
	}
	if allowance.Sign() == 0 {
		if found, err = s.resume(leading, unit); err != nil || found.Optimal {
			return found, err
		}
	}
	return model.Solution{Mate: s.mate}, s.add(leading.Core.Edges())
}

// narrow solves for the leading digits of the costs. The result's core has those as gains.
func (s *Supply) narrow(allowance decimal.Number) (primaldual.Result, unit, error) {
	span := s.spanOf(s.core)
	if allowance.Sign() != 0 {
		span.finest, span.top = min(span.finest, allowance.Exp()), max(span.top, allowance.Top())
	}
	var maximum []int32
	if s.class != nil {
		maximum = s.mate
	}
	for digits := mostDigits; ; digits -= digitsGivenUp {
		unit := span.unit(digits)
		units, _, _ := allowance.CeilInt64(unit.exponent)
		pricer := &core.Pricer{Source: s.newNarrowPricer(unit), Grain: s.grain(), Threads: s.threads, Class: s.class, Floor: -units}
		first := s.withGains(s.core, unit)
		if s.class == nil && s.ceiling > 0 {
			all := first
			first = subgraph(all, func(u, arc int32) bool { return pricer.Wants(u, all.Adj[arc], all.Weight[arc]) })
		}
		if err := s.ctx.Err(); err != nil {
			return primaldual.Result{}, unit, err
		}
		r, err := primaldual.SolvePriced(s.ctx, pricer, first, maximum, primaldual.Options{Threads: s.threads, Progress: s.progress})
		if errors.Is(err, primaldual.ErrOverflow) && digits > digitsGivenUp {
			continue
		}
		if err == nil || csr.Pairs(r.Mate) >= csr.Pairs(s.mate) {
			s.mate = r.Mate
		}
		return r, unit, err
	}
}

// withGains returns the edges of g that can be in a best matching, with their gains.
func (s *Supply) withGains(g *csr.Graph, unit unit) *csr.Graph {
	out := &csr.Graph{Start: g.Start, Adj: g.Adj}
	if slices.Contains(s.class, model.Odd) {
		out = subgraph(g, func(u, arc int32) bool { return !model.Useless(s.class, u, g.Adj[arc]) })
	}
	out.Weight = pages.Make[int64](len(out.Adj))
	s.eachRun(func(lo, hi int32) {
		for u := lo; u < hi; u++ {
			for arc := out.Start[u]; arc < out.Start[u+1]; arc++ {
				if v := out.Adj[arc]; u < v {
					out.Weight[arc], _ = unit.gain(s.cost(u, v))
				}
			}
		}
	})
	down := slices.Clone(out.Start) // a list begins with the lower vertices, in the order in which they come here
	for u := range s.n {
		for arc := down[u]; arc < out.Start[u+1]; arc++ {
			v := out.Adj[arc]
			out.Weight[down[v]] = out.Weight[arc]
			down[v]++
		}
	}
	return out
}

// subgraph returns some arcs of g, with their weights if it has any.
func subgraph(g *csr.Graph, keep func(u, arc int32) bool) *csr.Graph {
	out := &csr.Graph{Start: make([]int32, g.N()+1)}
	for u := range int32(g.N()) {
		for arc := g.Start[u]; arc < g.Start[u+1]; arc++ {
			if !keep(u, arc) {
				continue
			}
			out.Adj = append(out.Adj, g.Adj[arc])
			if g.Weight != nil {
				out.Weight = append(out.Weight, g.Weight[arc])
			}
		}
		out.Start[u+1] = int32(len(out.Adj))
	}
	return out
}

// A narrowPricer is the source of edges for a search with 64-bit duals.
//
// It keeps a safe dual for each vertex: an edge outside the core is covered by those of
// its ends. So only a vertex whose dual has fallen below that needs to search. Safe
// duals come from the seeds, which hold each vertex's cheapest edges. Between two sides
// duals may drift far from those, and then the sides take turns to search.
type narrowPricer struct {
	*Supply
	unit

	safe2x []int64 // nil unless both ends of an edge can search
	few    bool    // in this round, few vertices are below their safe duals
	side   int32   // otherwise the side whose turn it is

	thin []bool // per vertex: its last search found few uncovered edges, so a sample would find none

	radius   []float64
	lowest   []int64 // per region, the least dual
	blossoms func(*core.SharedDuals) *blossomMap
	spare    sync.Pool
}

// If at most this share of the vertices has to search, they can afford to add the edges
// that are nearly tight as well, which saves rounds.
const fewUnsafe = 0.4

func (s *Supply) newNarrowPricer(unit unit) *narrowPricer {
	p := &narrowPricer{Supply: s, unit: unit, thin: make([]bool, s.n), radius: make([]float64, s.n)}
	if s.unseen == nil {
		return p
	}
	p.safe2x = make([]int64, s.n)
	s.eachRun(func(lo, hi int32) {
		for v := lo; v < hi; v++ {
			p.safe2x[v] = math.MinInt64
			if !math.IsInf(s.unseen[v], 1) {
				p.safe2x[v], _ = unit.gain(s.unseen[v])
			}
		}
	})
	return p
}

// radiusOf has a unit to spare, which rounding may have given an edge.
func (p *narrowPricer) radiusOf(dual2x int64) float64 {
	if p.size < tiny {
		return math.Inf(1)
	}
	return raised(p.worth(1 - dual2x))
}

func (p *narrowPricer) Prepare(d *model.Duals) {
	p.salt++
	unsafe := 0
	for v, y := range d.Vertex {
		p.radius[v] = p.radiusOf(y)
		if p.safe2x != nil && y < p.safe2x[v] {
			unsafe++
		}
	}
	p.few, p.side = p.safe2x != nil && float64(unsafe) <= fewUnsafe*float64(p.n), 1-p.side
	p.finder.SetRadii(p.radius)
	regions := p.finder.Regions()
	p.lowest = nearby.Summarize(regions, func(v int32) int64 { return d.Vertex[v] }, func(a, b int64) int64 { return min(a, b) })
	var once sync.Once
	var m blossomMap
	p.blossoms = func(shared *core.SharedDuals) *blossomMap {
		once.Do(func() { m = newBlossomMap(regions, shared) })
		return &m
	}
}

// searches reports whether a vertex has to search in this round.
func (p *narrowPricer) searches(u int32, dual2x int64) bool {
	switch {
	case p.safe2x == nil:
		return true
	case p.set.TwoSides && !p.few:
		return p.set.Side(p.finder.Original()[u]) == p.side
	}
	return dual2x < p.safe2x[u]
}

func (p *narrowPricer) Price(u int32, list *core.Shortlist) {
	if !p.searches(u, list.Dual2x[u]) {
		return
	}
	if p.few {
		list.Widen()
	}
	search, _ := p.spare.Get().(*narrowSearch)
	if search == nil {
		search = &narrowSearch{pricer: p}
	}
	search.Probe, search.list = nearby.Probe{U: u, Visitor: search, Salt: p.salt, Sample: !p.few && !p.thin[u]}, list
	search.blossoms = p.blossoms(list.Shared)
	search.setReach()
	p.finder.Search(&search.Probe)
	p.thin[u] = list.Bound() == 0
	p.spare.Put(search)
}

// A narrowSearch offers a shortlist the edges of one vertex.
type narrowSearch struct {
	nearby.Probe
	pricer   *narrowPricer
	list     *core.Shortlist
	blossoms *blossomMap
}

func (s *narrowSearch) setReach() { s.Reach = s.pricer.radiusOf(s.list.Dual2x[s.U] - s.list.Bound()) }

func (s *narrowSearch) Enter(region int32, least nearby.Bound) (discount float64, ok bool) {
	p := s.pricer
	shared, ok := s.blossoms.with(s.U, region)
	// An edge matters if twice its loss is less than this.
	room := s.list.Bound() - s.list.Dual2x[s.U] - p.lowest[region]
	if !ok || shared >= room+2*p.limit {
		return 0, false
	}
	room -= shared
	if least.Near(p.worth(room)) {
		if gain, _ := p.gain(least.Exact()); -2*gain >= room {
			return 0, false
		}
	}
	return lowered(p.worth(shared)), true
}

func (s *narrowSearch) Offer(v int32, cost float64) {
	bound := s.list.Bound()
	gain, _ := s.pricer.gain(cost)
	s.list.Offer(v, gain)
	if s.list.Bound() != bound {
		s.setReach()
	}
}
