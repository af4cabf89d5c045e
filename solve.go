package kernmatch

import (
	"context"
	"errors"

	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/internal/base/bridge"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/plan"
	"github.com/kernmatch/kernmatch/internal/transform"
)

// Solve returns a best matching of g.
//
// If ctx ends first, Solve returns ctx.Err() together with the valid matching
// that it has by then, which is not optimal. With any other error the matching is nil.
//
// On n vertices and m edges, the worst case takes O(√n m log n) time for [Size]
// and O(nm log n) with weights. Most graphs take a few passes over their edges for
// Size, and some tens of passes with weights. Memory is O(n + m). Weights that
// span more than 18 digits take another search for every 10 or so, usually on far
// fewer edges.
func Solve(ctx context.Context, g *graph.Graph, o Options) (*Matching, error) {
	return only(solve(ctx, stored(g), o.request()))
}

// Pair is [Solve] for points, a matrix or a function: it returns a matching that is
// best among all that c allows, without storing all pairs. A cost is the pair's weight.
//
// The zero Options ask for the most pairs, and of those the least total cost: here
// [Size] stands for [SizeThenCost]. Algorithm and Reduction must be left as they are.
// In [Matching.Stats], the kernel is the pairs that the search had to store.
//
// Memory is close to linear in the vertices, and so is the time for points in a few
// dimensions. A matrix or a function is read in full some five to twenty times. For many
// matrices, a [MatrixSolver] has less to do in each call.
func Pair(ctx context.Context, c *graph.Costs, o Options) (*Matching, error) {
	return only(solve(ctx, computed(c), o.request()))
}

// AtLeast reports whether some matching reaches the target: that many pairs for
// [Size], that much weight for [Weight]. It ends as soon as the answer is known,
// so the matching that it returns need not be optimal; if the answer is yes, it
// reaches the target. Perfect, Certificate, Pairs and Capacity make it run to the end.
//
// Errors are as for [Solve].
func AtLeast(ctx context.Context, g *graph.Graph, target graph.Decimal, o Options) (m *Matching, yes bool, err error) {
	outcome, err := solve(ctx, stored(g), o.request(transform.AtLeast(target)))
	m, err = only(outcome, err)
	return m, outcome.Reached, err
}

// Rounds returns n matchings of g in which no two vertices meet twice, not even in a trio.
// Each is best given those before it, which is no optimum over all rounds together.
//
// Whoever sat out a round is served first in the next, and then whoever has sat out most
// often. That counts before the weights, but never costs a pair where size comes first. If
// all pairs are allowed and equally good, the rounds are those of a full round robin.
//
// If the pairs run out, Rounds returns the rounds so far and a [*RoundError]. If ctx ends,
// it returns those that are complete, and ctx.Err(). There are no certificates for rounds.
func Rounds(ctx context.Context, g *graph.Graph, n int, o Options) ([]*Matching, error) {
	return all(solve(ctx, stored(g), o.request(transform.Rounds(n))))
}

// PairRounds is [Rounds] for the costs that [Pair] takes.
func PairRounds(ctx context.Context, c *graph.Costs, n int, o Options) ([]*Matching, error) {
	return all(solve(ctx, computed(c), o.request(transform.Rounds(n))))
}

// Essential reports, for each vertex, whether every matching with the most pairs
// covers it. Any other vertex can be left single at no loss.
func Essential(ctx context.Context, g *graph.Graph) ([]bool, error) {
	m, err := Solve(ctx, g, Options{Certificate: true})
	if err != nil {
		return nil, err
	}
	essential := make([]bool, g.NumVertices())
	for v, class := range m.result().Certificate.Open().Class {
		essential[v] = class != model.Even
	}
	return essential, nil
}

// An input is a source of pairs, or why there is none.
type input struct {
	model.Source
	err error
}

func stored(g *graph.Graph) input {
	if g == nil {
		return input{err: errors.New("the graph is nil")}
	}
	return input{Source: model.Stored(bridge.Inside(g))}
}

func computed(c *graph.Costs) input {
	if c == nil {
		return input{err: errors.New("the costs are nil")}
	}
	return input{Source: model.Computed(bridge.InsideCosts(c))}
}

func solve(ctx context.Context, in input, r plan.Request) (plan.Outcome, error) {
	if in.err != nil {
		return plan.Outcome{}, in.err
	}
	return plan.Solve(orBackground(ctx), in.Source, r)
}

// only returns the one result of an outcome, or nil if it has none.
func only(o plan.Outcome, err error) (*Matching, error) {
	if o.Results == nil {
		return nil, public(err)
	}
	return (*Matching)(o.Results[0]), public(err)
}

func all(o plan.Outcome, err error) (matchings []*Matching, _ error) {
	for _, result := range o.Results {
		matchings = append(matchings, (*Matching)(result))
	}
	return matchings, public(err)
}

func orBackground(ctx context.Context) context.Context {
	if ctx == nil {
		return context.Background()
	}
	return ctx
}
