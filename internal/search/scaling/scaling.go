// Package scaling finds heaviest matchings for weights of any length, exactly, with
// a search that takes only 64-bit gains: that of package primaldual, or of package
// capacity. It hands that search the digits in rounds, from the top.
//
//	solve    the search matches the leading digits of the gains, and returns duals
//	doubt    the digits that were left out can make up for less than some amount K
//	settle   a vertex or blossom whose dual exceeds K is therefore filled by every
//	         best matching, so the excess is the same for all of them: it is taken off
//	         the gains of its edges, and edges that are left with a loss are dropped
//	refine   what is left of each gain is a small multiple of K, so the next digits fit
//
// A best matching for what is left is a best one for the gains before, and the
// settled duals and those of the last round add up to its proof. Rounds end when no
// edge that is nearly tight has digits left. They skip places where all of those
// edges have zeros, and after the first they see few edges besides the pairs, unless
// many weights tie.
//
// Scaling by the duals of the round before is due to H. N. Gabow, "A scaling
// algorithm for weighted matching on general graphs", 1985. Unlike there, the search
// never sees an old blossom: its dual is folded into the gains, and blossoms of
// different rounds may cross.
//
// Each round costs a search and two passes over its edges. The first takes 18 digits,
// and each later one at least 17 less those of n × (5 + the depth of the blossoms).
package scaling

import (
	"context"
	"errors"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/store"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/search/capacity"
	"github.com/kernmatch/kernmatch/internal/search/edmonds"
	"github.com/kernmatch/kernmatch/internal/search/primaldual"
)

// Options tunes a solve.
type Options struct {
	primaldual.Options
	Prove bool // give an optimal solution its proof
}

// MaxWeight returns a heaviest matching of g. If ctx ends first, it returns the
// matching that it has, and ctx.Err().
func MaxWeight(ctx context.Context, g *store.Graph, o Options) (_ model.Solution, err error) {
	r := firstRound(g, store.Positive, primaldual.MaxGain, o.Threads)
	r.Result, err = primaldual.MaxWeight(ctx, r.gains, o.Options)
	if r.Duals == nil {
		return r.unproven(), err
	}
	return finish(ctx, r, o)
}

// MaxSizeThenWeight returns the maximum matching of g that gains most for the goal,
// given any maximum matching. If ctx ends first, it returns some maximum matching,
// and ctx.Err().
func MaxSizeThenWeight(ctx context.Context, g *store.Graph, goal store.Goal, maximum []int32, o Options) (model.Solution, error) {
	r, err := solveSizeFirst(ctx, g, goal, maximum, o.Options)
	if r.Duals == nil {
		return r.unproven(), err
	}
	switch {
	case r.whole:
	case slices.Contains(maximum, csr.None):
		if r.class, err = edmonds.Decompose(ctx, g.CSR(), maximum); err != nil {
			return r.unproven(), err
		}
	default:
		r.class = make([]model.Class, len(maximum)) // all Unreached
	}
	return finish(ctx, r, o)
}

// Resume is the rest of a solve whose first round is done. That has solved gains, which
// count in units of 10^unit, with these classes if size came first. tails has the same
// edges, and what is left of each gain, which is less than a unit.
func Resume(ctx context.Context, first primaldual.Result, gains *csr.Graph, unit int, class []model.Class, tails *store.Graph, o Options) (model.Solution, error) {
	return finish(ctx, &round{input: tails, goal: store.Heaviest, gains: gains, unit: unit, Result: first, class: class}, o)
}

// solveSizeFirst solves the first round where size comes first. A dual can then
// reach the sum of the gains along a path, but rarely does. So digits are left to
// later rounds only as the duals turn out to need the room.
func solveSizeFirst(ctx context.Context, g *store.Graph, goal store.Goal, maximum []int32, o primaldual.Options) (r *round, err error) {
	const bitsGivenUp = 8
	safe := primaldual.SafeGain(len(maximum))
	for limit := int64(primaldual.MaxGain); ; limit = max(limit>>bitsGivenUp, safe) {
		r = firstRound(g, goal, limit, o.Threads)
		r.Result, err = primaldual.MaxSizeThenWeight(ctx, r.gains, maximum, o)
		if !errors.Is(err, primaldual.ErrOverflow) || limit == safe {
			return r, err
		}
	}
}

// finish takes a solved first round, and solves as many more as the digits need.
func finish(ctx context.Context, r *round, o Options) (model.Solution, error) {
	var settled ledger
	for !r.whole {
		doubt, err := r.doubt(ctx)
		if err != nil {
			return r.unproven(), err
		}
		if doubt.count == 0 {
			break
		}
		next, cut, err := r.refine(ctx, doubt, o.Threads)
		if err == nil {
			err = next.solve(ctx, cut, r.optionsAfter(o.Options))
		}
		switch {
		case err != nil:
			return r.unproven(), err
		case next.Duals == nil: // Enough has accepted it
			return next.unproven(), nil
		case o.Prove:
			settled.add(r, cut)
		}
		r = next
	}

	s := r.unproven()
	s.Optimal = true
	switch {
	case !o.Prove:
	case r.source != nil:
		s.Proof = &model.Proof{Wide: settled.close(r), Exponent: r.unit}
	case r.sharing != nil:
		s.Proof = &model.Proof{Wide: (&capacity.Result{Duals: r.Duals, Odd: r.odd}).Wide(r.pairs), Exponent: r.unit}
	default:
		s.Proof = &model.Proof{Duals: r.Duals, Exponent: r.unit}
	}
	return s, nil
}

// solve solves a later round, given what the duals of the last have kept.
func (r *round) solve(ctx context.Context, kept *cut, o primaldual.Options) (err error) {
	if r.sharing != nil {
		var hints capacity.Hints
		hints.Expect(r.gains, times(kept.vertex, 2))
		return r.solveWithin(ctx, &hints, o.Progress)
	}
	r.Result, err = primaldual.MaxWeight(ctx, r.gains, o)
	return err
}

// unproven returns the round's pairs.
func (r *round) unproven() model.Solution {
	if r.sharing != nil {
		return model.SolutionOf(r.pairs)
	}
	return model.Solution{Mate: r.Mate}
}

// optionsAfter returns the options for the next round. That starts without pairs,
// which is no setback to report.
func (r *round) optionsAfter(o primaldual.Options) primaldual.Options {
	if report := o.Progress; report != nil {
		s := r.unproven()
		pairs := s.Size()
		o.Progress = func(int) { report(pairs) }
	}
	return o
}
