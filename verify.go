package kernmatch

import (
	"context"
	"iter"

	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/plan"
)

// Verify checks that the pairs are a matching of g that meets the options' demands: Perfect, Pairs,
// Capacity and Avoid. It returns that matching, or else a [*PairError]. It runs no solver and takes
// near-linear time.
//
// With a certificate, it also checks in exact arithmetic that no matching is better under those demands,
// the objective and SingleCost, and otherwise returns a [*ProofError]. Without one, optimality is not
// checked, and the result is not marked optimal.
//
// Threads holds here too. The other options that say how to solve play no part, and neither do
// trios: give it [Matching.Pairs].
//
// The first release rounded long weights. A certificate in its format may prove only that no matching
// is better by more than [Matching.ErrorBound]. If that exceeds a billionth of the pairs' absolute
// weights, or the certificate has a later format, it is a [*ProofError] too.
func (o Options) Verify(ctx context.Context, g *graph.Graph, pairs iter.Seq2[int, int], c *Certificate) (*Matching, error) {
	return o.verify(ctx, stored(g), pairs, c)
}

// VerifyPairs is [Options.Verify] for the costs that [Pair] takes. It checks a certificate against every
// pair that c allows, with code of its own, and calls a cost function from one goroutine.
// As in Pair, [Size] stands for [SizeThenCost].
func (o Options) VerifyPairs(ctx context.Context, c *graph.Costs, pairs iter.Seq2[int, int], proof *Certificate) (*Matching, error) {
	return o.verify(ctx, computed(c), pairs, proof)
}

// Verify is [Options.Verify] for options that have only an objective.
func Verify(ctx context.Context, g *graph.Graph, pairs iter.Seq2[int, int], objective Objective, c *Certificate) (*Matching, error) {
	return Options{Objective: objective}.Verify(ctx, g, pairs, c)
}

// VerifyPairs is [Options.VerifyPairs] for options that have only an objective.
func VerifyPairs(ctx context.Context, c *graph.Costs, pairs iter.Seq2[int, int], objective Objective, proof *Certificate) (*Matching, error) {
	return Options{Objective: objective}.VerifyPairs(ctx, c, pairs, proof)
}

func (o *Options) verify(ctx context.Context, in input, pairs iter.Seq2[int, int], c *Certificate) (*Matching, error) {
	if in.err != nil {
		return nil, in.err
	}
	return only(plan.Verify(orBackground(ctx), in.Source, o.request(), pairs, (*model.SealedProof)(c)))
}
