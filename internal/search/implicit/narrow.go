package implicit

import (
	"errors"
	"math"
	"sync"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/base/parallel"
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
	first := s.withCosts(s.core)
	span := s.spanOf(first)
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
		s.makeGains(first, unit)
		if s.class == nil && s.ceiling > 0 {
			all := first
			first = all.Subgraph(func(u, arc int32) bool { return pricer.Wants(u, all.Adj[arc], all.Weight[arc]) })
		}
		if err := s.ctx.Err(); err != nil {
			return primaldual.Result{}, unit, err
		}
		r, err := primaldual.SolvePriced(s.ctx, pricer, first, maximum, s.guess(unit), primaldual.Options{Threads: s.threads, Progress: s.progress})
		if errors.Is(err, primaldual.ErrOverflow) && digits > digitsGivenUp {
			first = s.withCosts(s.core)
			continue
		}
		if err == nil || csr.Pairs(r.Mate) >= csr.Pairs(s.mate) {
			s.mate = r.Mate
		}
		return r, unit, err
	}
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
	unsafe []bool
	round  int
	few    bool  // in this round, few vertices are below their safe duals
	side   int32 // otherwise the side whose turn it is

	thin []bool // per vertex: its last search found few uncovered edges, so a sample would find none

	radius   []float64
	lowest   []int64 // per region, the least dual
	blossoms blossomMap
	spare    sync.Pool
}

// If at most this share of the vertices has to search, they can afford to add the edges
// that are nearly tight as well, which saves rounds.
const fewUnsafe = 0.4

const regionsPerWorker = 1 << 10

func (s *Supply) newNarrowPricer(unit unit) *narrowPricer {
	p := &narrowPricer{Supply: s, unit: unit, thin: make([]bool, s.n), radius: make([]float64, s.n)}
	if s.unseen == nil {
		return p
	}
	p.safe2x, p.unsafe = make([]int64, s.n), make([]bool, s.n)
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

func (p *narrowPricer) Prepare(d *model.Duals, shared *core.SharedDuals) {
	p.salt++
	p.round++
	for v, y := range d.Vertex {
		p.radius[v] = p.radiusOf(y)
	}
	regions := p.finder.Regions()
	steps := [...]func(){
		func() {
			p.lowest = nearby.Summarize(regions, func(v int32) int64 { return d.Vertex[v] }, func(a, b int64) int64 { return min(a, b) })
		},
		func() { p.blossoms = newBlossomMap(regions, shared) },
		func() { p.finder.SetRadii(p.radius) },
	}
	parallel.Pieces(parallel.Workers(p.threads, len(regions), regionsPerWorker), len(steps), 1, func(i, _ int) { steps[i]() })
	p.few, p.side = p.safe2x != nil && float64(p.markUnsafe(d.Vertex)) <= fewUnsafe*float64(p.n), 1-p.side
}

// markUnsafe finds the vertices that are below their safe duals, and counts them. A blossom around a vertex and all
// its partners adds half of its dual. An odd group has such a one, and that lowers all duals within it.
func (p *narrowPricer) markUnsafe(dual2x []int64) (count int) {
	regions, next := p.finder.Regions(), 0
	for v, y := range dual2x {
		for next < len(regions) && int(regions[next].Hi) <= v {
			next++
		}
		if !p.set.TwoSides && next < len(regions) && regions[next].Hi-regions[next].Lo > 1 {
			y += p.blossoms.around[next] / 2
		}
		if p.unsafe[v] = y < p.safe2x[v]; p.unsafe[v] {
			count++
		}
	}
	return count
}

// searches reports whether a vertex has to search in this round.
func (p *narrowPricer) searches(u int32) bool {
	switch {
	case p.safe2x == nil:
		return true
	case p.set.TwoSides && !p.few:
		return p.set.Side(p.finder.Original()[u]) == p.side
	}
	return p.unsafe[u]
}

func (p *narrowPricer) Price(u int32, list *core.Shortlist) {
	if !p.searches(u) {
		return
	}
	if p.few && p.round == 1 {
		list.Widen()
	}
	search, _ := p.spare.Get().(*narrowSearch)
	if search == nil {
		search = &narrowSearch{pricer: p}
	}
	search.Probe, search.list = nearby.Probe{U: u, Visitor: search, Salt: p.salt, Sample: !p.few && !p.thin[u]}, list
	search.Lesser = p.few || !p.set.TwoSides
	if p.unseen != nil {
		search.From = p.unseen[u] // the seeds have the cheaper edges
	}
	search.setReach()
	p.finder.Search(&search.Probe)
	p.thin[u] = list.Bound() == 0
	p.spare.Put(search)
}

// A narrowSearch offers a shortlist the edges of one vertex.
type narrowSearch struct {
	nearby.Probe
	pricer *narrowPricer
	list   *core.Shortlist
}

func (s *narrowSearch) setReach() { s.Reach = s.pricer.radiusOf(s.list.Dual2x[s.U] - s.list.Bound()) }

func (s *narrowSearch) Enter(region int32, least nearby.Bound) (discount float64, ok bool) {
	p := s.pricer
	shared, ok := p.blossoms.with(s.U, region)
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
