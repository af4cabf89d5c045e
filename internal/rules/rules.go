// Package rules is the stage of a solve that shrinks the graph with exact rules, hands on the kernel
// that is left, and lifts the answer back. The packages below have the rules for size (reduce), those
// for weight (weightreduce), and the file in which a kernel is stored (liftlog).
package rules

import (
	"context"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/base/store"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/rules/reduce"
	"github.com/kernmatch/kernmatch/internal/rules/weightreduce"
	"github.com/kernmatch/kernmatch/internal/search/primaldual"
)

// A kernel is what the search gets, with the way back to the input.
type kernel struct {
	graph  *store.Graph
	offset decimal.Number // the pairs or the weight that the rules have secured
	pairs  int            // the offset, if it counts pairs
	unit   int            // the kernel's weights count in units of 10^unit

	lift func(mate []int32) []int32

	sizeRules   *reduce.Kernel
	weightRules *weightreduce.Kernel
}

var (
	sizeRules = [...]reduce.Rules{
		model.Method1: reduce.Method1, model.Method2: reduce.Method2, model.Method3: reduce.Method3, model.Crown: reduce.Crown, model.Strong: reduce.Strong,
	}
	weightRules = [...]weightreduce.Rules{
		model.Bounded: weightreduce.Bounded, model.Exhaustive: weightreduce.Exhaustive, model.Strong: weightreduce.Strong,
	}
)

// maxRuleGain is the largest integer that the weighted rules take in 64 bits. They
// may double it, and the search takes that much in one round.
const maxRuleGain = primaldual.MaxGain / 2

// Named returns the stage that applies a set of rules. It takes a classic problem for size or for weight.
func Named(r model.Reduction) model.Stage {
	return func(p model.Problem, next model.Next) (model.Solution, error) {
		next.Enter(model.Reducing, nil)
		k, err := apply(next.Context, p, r, next.Threads)
		if err != nil {
			return model.Solution{}, err
		}
		return k.solve(p, next)
	}
}

// Quick is the stage that applies the rules for size as far as they pay for themselves. Rule 1 in
// place always does. One sweep of Rule 2 follows where the graph suits it; elsewhere, building a
// kernel costs more than the blossom search saves on it.
func Quick(p model.Problem, next model.Next) (model.Solution, error) {
	next.Enter(model.Reducing, nil)
	g := p.Graph.CSR()
	taken, left := reduce.Leaves(next.Context, g, next.Threads)
	pairs := csr.Pairs(taken)
	if !reduce.WorthFolding(g, left, pairs) {
		p.Begun, p.Open = taken, left
		next.Enter(model.Searching, taken)
		s, err := next.Solve(p)
		s.Kernel = model.Kernel{Known: true, Vertices: left.Len(), Offset: decimal.Int(int64(pairs)), Among: left, Graph: g}
		return s, err
	}
	f, err := reduce.FoldOnce(next.Context, g, taken, left, next.Threads)
	if err != nil {
		return model.Solution{}, err
	}
	pairs += f.Offset
	return (&kernel{graph: store.FromCSR(f.Graph, 0), offset: decimal.Int(int64(pairs)), pairs: pairs, lift: f.Lift}).solve(p, next)
}

// Leaves is the stage that applies Rule 1 in place to any problem for size, as a part of its search.
func Leaves(p model.Problem, next model.Next) (model.Solution, error) {
	if p.OnlySize() && p.Classic() && p.Begun == nil {
		next.Enter(model.Searching, nil)
		p.Begun, p.Open = reduce.Leaves(next.Context, p.Graph.CSR(), next.Threads)
	}
	return next.Solve(p)
}

// EdgesOf counts the edges of a kernel. That may take a pass over the graph.
func EdgesOf(k *model.Kernel) int {
	if k.Among == nil {
		return k.Edges
	}
	return reduce.EdgesAmong(k.Graph, k.Among)
}

// solve hands on the kernel's problem, and lifts its solution. The kernel's duals would say nothing of the input.
func (k *kernel) solve(p model.Problem, next model.Next) (model.Solution, error) {
	p.Source, p.Prove = model.Stored(k.graph), false
	if p.Target != nil {
		p.Target = new(p.Target.Sub(k.offset).Shift(-k.unit))
	}
	next.Secured = k.pairs
	s, err := next.Solve(p)
	next.Enter(model.Lifting, s.Mate)
	next.Secured = 0
	described := model.Kernel{Known: true, Vertices: p.N, Edges: k.graph.CSR().M(), Offset: k.offset}
	return model.Solution{Mate: k.lift(s.Mate), Optimal: s.Optimal, Kernel: described}, err
}

func apply(ctx context.Context, p model.Problem, r model.Reduction, threads int) (*kernel, error) {
	if !p.OnlySize() {
		return applyForWeight(ctx, p.Graph, weightRules[r])
	}
	k, err := reduce.Run(ctx, p.Graph.CSR(), sizeRules[r], threads)
	if err != nil {
		return nil, err
	}
	return &kernel{graph: store.FromCSR(k.Graph, 0), offset: decimal.Int(int64(k.Offset)), pairs: k.Offset, lift: k.Lift, sizeRules: k}, nil
}

func applyForWeight(ctx context.Context, g *store.Graph, rules weightreduce.Rules) (*kernel, error) {
	if gains, unit, exact := g.Gains(store.Positive, maxRuleGain); exact {
		k, err := weightreduce.Run(ctx, gains, rules)
		if err != nil {
			return nil, err
		}
		return &kernel{graph: store.FromCSR(k.Graph, 0), offset: k.Offset.Shift(unit), unit: unit, lift: k.Lift, weightRules: k}, nil
	}
	k, err := weightreduce.RunLong(ctx, g.CSR(), func(arc int32) decimal.Number { return g.Gain(arc, store.Positive) }, rules)
	if err != nil {
		return nil, err
	}
	weights := store.FromWeights(k.Graph, func(arc int32) decimal.Number { return k.Long[arc] })
	return &kernel{graph: weights, offset: k.Offset, lift: k.Lift, weightRules: k}, nil
}
