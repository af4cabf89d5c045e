package kernmatch

import (
	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/plan"
	"github.com/kernmatch/kernmatch/internal/transform"
)

// Options says what to solve and how. The zero value is the fastest exact solve
// for the most pairs.
type Options struct {
	Objective Objective
	Algorithm Algorithm
	Reduction Reduction

	// Perfect demands that every vertex be matched, and the objective chooses
	// among such matchings. If there is none, the error is a
	// [*NoPerfectMatchingError]. With Capacity, every capacity must be filled.
	Perfect bool

	// Pairs, if set, demands exactly so many pairs, and the objective chooses among
	// such matchings. If there cannot be so many, the error is a [*TooFewPairsError].
	Pairs *int

	// SingleCost is what it costs to stay single: one number for all vertices, or one
	// for each. With Capacity, a vertex pays it for each partner that it lacks.
	//
	// Size then does not come first. [Size] and [SizeThenCost] ask for the least total of
	// the pairs' weights and these costs, and [Weight] for the greatest weight less these
	// costs. [Matching.Weight] is still that of the pairs alone.
	SingleCost []graph.Decimal

	// Capacity is the most partners that a vertex may have, in place of 1: one number
	// for all vertices, or one for each. No pair is made twice. See [Matching.Partners].
	Capacity []int

	// Avoid lists pairs that must not be made, in either order. They need not be edges.
	Avoid [][2]int

	// Trio lets each vertex that is left over join the pair that suits it best, of those
	// with whose two members it could be paired. See [Matching.Trios].
	Trio bool

	// Seed, unless it is 0, picks among equally good matchings by shuffling the vertices.
	// The same seed gives the same pairs.
	Seed int64

	// Certificate asks for a proof of optimality; see [Matching.Certificate].
	Certificate bool

	// Threads is the most goroutines to use, and 0 stands for all cores. It
	// never changes the pairs.
	Threads int

	// Progress, if set, is called now and then on the caller's goroutine.
	Progress func(Progress)
}

// Progress tells how far a solve has come.
type Progress struct {
	Phase string // "reduce", "search", "lift" or "certify"
	Pairs int    // found so far, as far as that is known
}

// An Objective says which matching is best.
type Objective int

// The objectives. Of parallel edges, the one that is best for the objective counts.
const (
	Size           Objective = iota // the most pairs; weights play no part
	Weight                          // the greatest total weight, with any number of pairs
	SizeThenWeight                  // the most pairs, and of those the greatest total weight
	SizeThenCost                    // the most pairs, and of those the least total weight
)

// An Algorithm solves what the reduction leaves.
type Algorithm int

// The algorithms. The last three are heuristics, which reach at least half of the optimum.
const (
	AutoAlgorithm Algorithm = iota // the fastest exact one
	Edmonds                        // exact blossom search, for Size
	PrimalDual                     // exact weighted blossom search, for every objective
	Greedy                         // heaviest edges first, for Size and Weight
	PathGrowing                    // Drake and Hougardy's, for Size and Weight
	KarpSipser                     // leaves first, for Size
)

// A Reduction is a set of exact rules that shrink the graph before the search.
// Rules and methods are numbered as in Korenwein's thesis.
type Reduction int

// The reductions.
const (
	AutoReduction Reduction = iota // the fastest end to end; for [Reduce], Strong
	NoReduction                    // the search gets the whole graph
	Method1                        // for Size: Rules 1 and 2, on degrees up to 2
	Method2                        // for Size: Rules 1 and 3, merging as Method1 does
	Method3                        // for Size: Rules 1 and 3, by a case distinction
	Crown                          // for Size: Method1 and Rule 4, on crowns
	Strong                         // the smallest kernel: Crown and the swap rule, or Exhaustive and the dominant-edge rule
	Bounded                        // for Weight: one pass of Rules 5 to 8 and 10
	Exhaustive                     // for Weight: Rules 5 to 9, until none applies
)

// Validate reports whether the options go together. Its error names the values that do.
func (o Options) Validate() error {
	r := o.request()
	return r.Validate()
}

// request returns the options as package plan takes them, with more conditions.
func (o *Options) request(conditions ...transform.Condition) plan.Request {
	if o.Perfect {
		conditions = append(conditions, transform.Perfect{})
	}
	if o.Pairs != nil {
		conditions = append(conditions, transform.Pairs(*o.Pairs))
	}
	if len(o.SingleCost) > 0 {
		costs := make([]decimal.Number, len(o.SingleCost))
		for v, cost := range o.SingleCost {
			costs[v] = decimal.Number(cost)
		}
		conditions = append(conditions, transform.SingleCost{All: costs})
	}
	if len(o.Capacity) > 0 {
		conditions = append(conditions, transform.Capacity{All: o.Capacity})
	}
	if len(o.Avoid) > 0 {
		conditions = append(conditions, transform.Avoid(o.Avoid))
	}
	if o.Trio {
		conditions = append(conditions, transform.Trio{})
	}
	if o.Seed != 0 {
		conditions = append(conditions, transform.Seed(o.Seed))
	}
	r := plan.Request{
		Objective: model.Objective(o.Objective), Conditions: conditions, Prove: o.Certificate,
		Algorithm: model.Algorithm(o.Algorithm), Reduction: model.Reduction(o.Reduction), Threads: o.Threads,
	}
	if report := o.Progress; report != nil {
		r.Progress = func(phase model.Phase, pairs int) { report(Progress{phase.String(), pairs}) }
	}
	return r
}
