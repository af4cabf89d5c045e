package job

import (
	"context"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/graphio"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/plan"
	"github.com/kernmatch/kernmatch/internal/transform"
)

// A Report is what a job has come to.
type Report struct {
	*Input
	Problem model.Problem
	Rounds  []Round // one, unless rounds were asked for; none if there is no matching
	Answer  *bool   // to a target, unless the solve was stopped
	Stop    error   // why the solve ended early, if it did

	job *Job
}

// A Round is one matching, with the figures that the conditions add.
type Round struct {
	*kernmatch.Matching
	Total    *graph.Decimal // the weight with the single costs, if there are any
	Unfilled *int           // the partners that the vertices still have room for, if they were given capacities
}

// Solve solves the input. Even with an error there is a report, which has the rounds before the
// pairs ran out. A solve that the context stops is no error, but has the Stop of its report set.
func (j *Job) Solve(ctx context.Context, in *Input) (*Report, error) {
	j.request.Progress = j.Searching
	outcome, err := plan.Solve(ctx, in.Source, j.request)
	r := j.report(in, outcome)
	switch {
	case Stopped(err):
		r.Stop, err = err, nil
	case err == nil && j.Has(transform.AtLeastKind):
		r.Answer = &outcome.Reached
	}
	return r, err
}

func (j *Job) report(in *Input, o plan.Outcome) *Report {
	r := &Report{Input: in, Problem: o.Problem, job: j}
	for _, result := range o.Results {
		round := Round{Matching: (*kernmatch.Matching)(result)}
		if total, ok := transform.Total(&o.Problem, result.Open()); ok {
			round.Total = new(graph.Decimal(total))
		}
		if j.Has(transform.CapacityKind) {
			round.Unfilled = new(-2 * round.Size())
			for v := range int32(in.Source.N) {
				*round.Unfilled += int(o.Problem.MostOf(v))
			}
		}
		r.Rounds = append(r.Rounds, round)
	}
	return r
}

// Balance returns how alike the partners of the first round are in each column of a table.
func (r *Report) Balance() ([]graphio.Balance, error) {
	if r.Roster == nil || len(r.Rounds) == 0 || r.Rounds[0].Size() == 0 {
		return nil, nil
	}
	return r.Roster.Balance(r.Rounds[0].Pairs())
}
