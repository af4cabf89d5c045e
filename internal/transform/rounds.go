package transform

import (
	"context"
	"fmt"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/model"
)

// RoundsKind is that of [Rounds].
const RoundsKind Kind = "a series of rounds"

// Rounds asks for so many matchings in which no two vertices meet twice, not even in a trio. Each is
// best given those before it, once those who sat out have been served.
type Rounds int

// Kind returns RoundsKind.
func (Rounds) Kind() Kind { return RoundsKind }

// Check reports a number below 1.
func (n Rounds) Check() error {
	if n < 1 {
		return fmt.Errorf("the number of rounds must be 1 or more, not %d", n)
	}
	return nil
}

// State changes nothing: the problem is that of the first round.
func (Rounds) State(*model.Problem) error { return nil }

// Play solves one round after another. If the pairs run out, the error is a *model.RanOut.
func (n Rounds) Play(ctx context.Context, p model.Problem, all []Condition, solve func(model.Problem) (model.Solution, error)) (rounds []model.Solution, _ error) {
	h := history{problem: p, satOut: make([]int32, p.N), last: make([]bool, p.N)}
	next := func() (model.Solution, error) { return h.next(solve) }
	if schedule, ok := scheduleFor(ctx, &p, all); ok {
		next = func() (model.Solution, error) {
			return model.Solution{Mate: schedule.round(len(rounds)), Optimal: true}, ctx.Err()
		}
	}
	for len(rounds) < int(n) {
		s, err := next()
		if err == nil && s.Size() == 0 {
			err = &model.TooFewPairs{}
		}
		if model.Infeasible(err) {
			err = &model.RanOut{Round: len(rounds) + 1, Cause: err}
		}
		if err != nil {
			return rounds, err
		}
		rounds = append(rounds, s)
	}
	return rounds, nil
}

// scheduleFor returns the round robin, if all pairs are alike and it meets the conditions.
func scheduleFor(ctx context.Context, p *model.Problem, all []Condition) (robin, bool) {
	if !p.Classic() || p.Forbidden != nil {
		return robin{}, false
	}
	schedule, ok := robinOf(ctx, p)
	if seed, seeded := Find[Seed](all); ok && seeded {
		schedule.shuffle(seed)
	}
	_, trio := Find[Trio](all)
	return schedule, ok && (schedule.perfect() || p.Least == nil && !trio)
}

// A history knows who has met, and who has sat out: had fewer partners than it could.
type history struct {
	problem model.Problem // with those who have met forbidden
	satOut  []int32       // per vertex, in how many rounds
	last    []bool        // and whether in the last one
	sitters int           // how many did
}

// fewSitters is the most who may have sat out the last round if the plain solution is likely to serve them all.
const fewSitters = 64

// next solves a round, and notes it. Mostly the plain solution serves all who have sat out.
func (h *history) next(solve func(model.Problem) (model.Solution, error)) (s model.Solution, err error) {
	plainFirst := h.sitters <= fewSitters || h.problem.Count != nil || !h.problem.Goal[0].IsSize()
	if plainFirst {
		s, err = solve(h.problem)
	}
	if !plainFirst || err == nil && s.Size() > 0 && !h.serves(&s) {
		first := s.Spent
		s, err = solve(h.servingFirst())
		for _, spent := range first {
			s.Spent[model.Searching] += spent
		}
	}
	if err != nil {
		return s, err
	}
	met := s.Meetings()
	h.sitters = 0
	for v := range int32(met.N()) {
		if h.last[v] = met.Degree(v) < h.problem.MostOf(v); h.last[v] {
			h.satOut[v]++
			h.sitters++
		}
	}
	forbid(&h.problem, met.Edges())
	return s, nil
}

// serves reports whether a round's pairs leave out nobody who has sat out before.
func (h *history) serves(s *model.Solution) bool {
	for v, times := range h.satOut {
		if times > 0 && s.Partners(int32(v)) < h.problem.MostOf(int32(v)) {
			return false
		}
	}
	return true
}

// servingFirst returns the problem with a criterion ahead of the weights, by which a partner is worth
// more the more often a vertex has sat out.
//
// One matching turns into another by steps that each leave out at most two vertices. So the
// last round counts before all others if it is worth more than two of any.
func (h *history) servingFirst() model.Problem {
	p, lead := h.problem, 2*slices.Max(h.satOut)+1
	served := model.Criterion{PerPartner: make([]decimal.Number, p.N)}
	for v, times := range h.satOut {
		if h.last[v] {
			times += lead
		}
		served.PerPartner[v] = decimal.Int(int64(times))
	}
	// A matching can grow to the most pairs without any vertex losing a partner. So where size comes
	// first, it can share a rank with this criterion. Otherwise a pair counts for nothing by itself.
	if !p.Goal[0].IsSize() || p.Count != nil {
		served.PerPair = decimal.Int(-1)
	}
	if !p.Goal[0].IsSize() && p.Count == nil {
		p.Only = p.Last() // nobody is served by a pair that would not be made otherwise
	}
	p.Goal = []model.Criterion{served, *p.Last()}
	return p
}
