// Package search is the end of the pipeline: it gives each problem that gets there to the engine
// that suits it. The engines, in the packages below, know edges, gains and capacities, and no condition.
//
//	edmonds     the most pairs; gabow bounds its worst case
//	primaldual  the best total with one partner each; auction gives it a start
//	capacity    the same with several partners, by flow and then factor
//	dense       the best total in a matrix with two sides, which needs no edges
//	line        the least total distance of two sides on one number
//	scaling     feeds those two weights of any length
//	heuristic   the thesis's quick methods, which prove nothing
//
// Package core grows a core of edges for any of them, and implicit and nearby supply the edges
// where none is stored.
package search

import (
	"context"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/base/store"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/search/capacity"
	"github.com/kernmatch/kernmatch/internal/search/edmonds"
	"github.com/kernmatch/kernmatch/internal/search/heuristic"
	"github.com/kernmatch/kernmatch/internal/search/primaldual"
	"github.com/kernmatch/kernmatch/internal/search/scaling"
)

// An Engine solves the problems of one solve.
type Engine struct {
	Algorithm model.Algorithm
	hints     capacity.Hints
}

// Solve ends the pipeline. It takes a stored graph, and a problem that is classic but for its
// capacities. With those, the goal is the most pairs, or the greatest sum of positive weights.
func (e *Engine) Solve(p model.Problem, next model.Next) (model.Solution, error) {
	var mate []int32
	if p.Before != nil {
		mate = p.Before.Mate
	}
	next.Enter(model.Searching, mate)
	ctx, o := next.Context, scaling.Options{Options: primaldual.Options{Threads: next.Threads, Progress: next.SearchProgress()}, Prove: p.Prove}
	switch {
	case p.Most != nil && p.OnlySize():
		return e.largestWithin(ctx, p)
	case p.Most != nil:
		return scaling.MaxWeightWithin(ctx, p.Graph, p.Most, &e.hints, o)
	case len(p.Goal) > 1:
		return scaling.MaxSizeThenWeight(ctx, p.Graph, p.Last().Base.Sense(), mate, o)
	case !p.OnlySize():
		return e.heaviest(ctx, p, o)
	case p.Begun != nil:
		return extend(ctx, p, o.Options)
	}
	return e.largest(ctx, p, o.Options)
}

// pairsWanted returns how many pairs on top of some would reach the target, or 0 if there is none.
// It is settled if a search that finds from 0 to most more cannot change the answer.
func pairsWanted(target *decimal.Number, have, most int) (pairs int, settled bool) {
	if target == nil {
		return 0, false
	}
	wanted, _, fits := target.Sub(decimal.Int(int64(have))).CeilInt64(0)
	if !fits || wanted <= 0 || wanted > int64(most) {
		return 0, true
	}
	return int(wanted), false
}

// extend completes the pairs that Rule 1 has taken in place.
func extend(ctx context.Context, p model.Problem, o primaldual.Options) (model.Solution, error) {
	forSize := edmonds.Options{Threads: o.Threads, Progress: o.Progress}
	if p.Target != nil {
		have, most := csr.Pairs(p.Begun), p.Open.Len()/2
		wanted, settled := pairsWanted(p.Target, have, most)
		if settled {
			return model.Solution{Mate: p.Begun, Optimal: most == 0}, ctx.Err()
		}
		forSize.Target = have + wanted
	}
	err := edmonds.Extend(ctx, p.Graph.CSR(), p.Begun, p.Open, forSize)
	return model.Solution{Mate: p.Begun, Optimal: p.Target == nil || csr.Pairs(p.Begun) < forSize.Target}, err
}

// largest looks for the most pairs.
func (e *Engine) largest(ctx context.Context, p model.Problem, o primaldual.Options) (s model.Solution, err error) {
	g := p.Graph.CSR()
	most := g.Touched() / 2
	wanted, settled := pairsWanted(p.Target, 0, most)
	switch {
	case settled:
		s.Mate = csr.NewMate(g.N())
	case e.Algorithm.Heuristic():
		s.Mate, err = e.approximate(ctx, g)
	case e.Algorithm == model.PrimalDual:
		if wanted > 0 {
			o.Enough = func(mate []int32) bool { return csr.Pairs(mate) >= wanted }
		}
		var r primaldual.Result
		r, err = primaldual.MaxWeight(ctx, g, o)
		s.Mate, s.Optimal = r.Mate, r.Duals != nil
	default:
		s.Mate, err = edmonds.Solve(ctx, g, edmonds.Options{Threads: o.Threads, Target: wanted, Progress: o.Progress})
		s.Optimal = wanted == 0 || s.Size() < wanted
	}
	s.Optimal = s.Optimal || s.Size() == most
	return s, err
}

// largestWithin finds the most pairs within the capacities. It always proves them.
func (e *Engine) largestWithin(ctx context.Context, p model.Problem) (model.Solution, error) {
	r, err := capacity.Largest(ctx, p.Graph.CSR(), p.Most, &e.hints)
	pairs := p.Graph.CSR().Marked(r.Taken)
	s := model.SolutionOf(pairs)
	if err == nil {
		s.Optimal, s.Proof = true, &model.Proof{Wide: r.Wide(pairs)}
	}
	return s, err
}

// heaviest looks for the greatest weight.
func (e *Engine) heaviest(ctx context.Context, p model.Problem, o scaling.Options) (s model.Solution, err error) {
	s.Optimal = p.Graph.CSR().M() == 0
	if e.Algorithm.Heuristic() {
		gains, _, _ := p.Graph.Gains(store.Positive, primaldual.MaxGain)
		s.Mate, err = e.approximate(ctx, gains)
		return s, err
	}
	if g, target := p.Graph, p.Target; target != nil {
		gains, exp, _ := g.Gains(store.Positive, primaldual.MaxGain)
		o.Enough = func(mate []int32) bool { return weightOf(g, mate).Cmp(*target) >= 0 }
		s.Mate, err = heuristic.PathGrowing(ctx, gains)
		if err != nil || o.Enough(s.Mate) || twiceTheBound(gains).Shift(exp).Cmp(target.Add(*target)) < 0 {
			return s, err
		}
	}
	return scaling.MaxWeight(ctx, p.Graph, o)
}

func weightOf(g *store.Graph, mate []int32) (total decimal.Number) {
	for u, v := range mate {
		if int32(u) < v {
			total = total.Add(g.Weight(g.CSR().Arc(int32(u), v), false))
		}
	}
	return total
}

// twiceTheBound returns twice what a matching would gain if every vertex got half of its heaviest edge.
func twiceTheBound(gains *csr.Graph) (twice decimal.Number) {
	for v := range int32(gains.N()) {
		if gains.Degree(v) > 0 {
			twice = twice.Add(decimal.Int(slices.Max(gains.Weight[gains.Start[v]:gains.Start[v+1]])))
		}
	}
	return twice
}

func (e *Engine) approximate(ctx context.Context, g *csr.Graph) ([]int32, error) {
	switch e.Algorithm {
	case model.Greedy:
		return heuristic.Greedy(ctx, g)
	case model.PathGrowing:
		return heuristic.PathGrowing(ctx, g)
	}
	return heuristic.KarpSipser(ctx, g)
}
