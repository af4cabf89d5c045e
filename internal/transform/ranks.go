package transform

import (
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/base/store"
	"github.com/kernmatch/kernmatch/internal/model"
)

// Ranks is the stage that solves for the first criterion of a goal, then for the first two, and so
// on. Each solve is told the solution before.
func Ranks(p model.Problem, next model.Next) (model.Solution, error) {
	if len(p.Goal) == 1 {
		return next.Solve(p)
	}
	higher := p
	higher.Goal = p.Goal[:len(p.Goal)-1]
	before, err := Ranks(higher, next)
	if err != nil {
		return before, err
	}
	p.Before = &before
	s, err := next.Solve(p)
	switch {
	case err != nil:
		return s.Larger(before), err
	case !p.Prove:
	case p.Most == nil:
		s.Proof.Class = before.Proof.Class
	default:
		s.Proof.Most = before.Proof
	}
	return s, nil
}

// A criterion's values get so many digits more than those of the next at first, and so many more
// each time that this is not enough. Few ways to improve one cost a hundred edges.
const firstLeadDigits, moreLeadDigits = 2, 3

// Fold is the stage that makes one criterion of several, unless the searches take the goal as it is.
// It adds them up, each with a lead of some digits over the next. If the solution is worse by an
// earlier criterion than it could be, it tries a longer lead.
//
// All criteria but the last must count pairs and partners, in whole numbers.
func Fold(p model.Problem, next model.Next) (model.Solution, error) {
	if len(p.Goal) == 1 || p.Classic() {
		return next.Solve(p)
	}
	goal, before := p.Goal, p.Before
	for lead := firstLeadDigits; ; lead += moreLeadDigits {
		p.Goal, p.Before = []model.Criterion{folded(p.Graph, goal, lead)}, nil
		s, err := next.Solve(p)
		worse := func(c model.Criterion) bool { return countOf(&c, &s) < countOf(&c, before) }
		if err != nil || !slices.ContainsFunc(goal[:len(goal)-1], worse) {
			return s, err
		}
	}
}

// folded returns the sum of some criteria, each with a lead over the next.
func folded(g *store.Graph, goal []model.Criterion, lead int) model.Criterion {
	sum := goal[len(goal)-1]
	for _, c := range slices.Backward(goal[:len(goal)-1]) {
		top := topOf(g, &sum)
		place := top + lead
		if short := g.Finest(sum.Base.Sense()) + shortDigits; lead == firstLeadDigits && short >= top-1 {
			place = min(place, short) // likely enough, and much faster
		}
		sum.PerPair = sum.PerPair.Add(decimal.Int(1).Add(c.PerPair).Shift(place))
		if c.PerPartner != nil {
			each := make([]decimal.Number, g.CSR().N())
			for v := range int32(len(each)) {
				each[v] = c.PerPartner.Of(v).Shift(place).Add(sum.PerPartner.Of(v))
			}
			sum.PerPartner = each
		}
	}
	return sum
}

// topOf returns a place above the digits of all gains, and of all that a criterion adds to them.
func topOf(g *store.Graph, c *model.Criterion) int {
	top := 1
	if c.Base != model.Unit {
		top = g.Top(c.Base.Sense())
	}
	for _, added := range append(slices.Clip(c.PerPartner), c.PerPair) {
		if added.Sign() != 0 {
			top = max(top, added.Top())
		}
	}
	return top
}

// countOf returns what a solution is worth by a criterion that counts.
func countOf(c *model.Criterion, s *model.Solution) (count int64) {
	for u, v := range s.EachPair {
		worth, _, _ := c.Worth(u, v, decimal.Int(1)).CeilInt64(0)
		count += worth
	}
	return count
}
