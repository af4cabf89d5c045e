// Package plan leads from a request to its results, for every way in. It is the one place that says
// which options go together (validate.go), and it has the pipeline on one page (pipeline.go).
package plan

import (
	"cmp"
	"context"
	"errors"
	"iter"

	"github.com/kernmatch/kernmatch/internal/base/host"
	"github.com/kernmatch/kernmatch/internal/base/store"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/proof/certify"
	"github.com/kernmatch/kernmatch/internal/rules"
	"github.com/kernmatch/kernmatch/internal/rules/liftlog"
	"github.com/kernmatch/kernmatch/internal/transform"
)

// A Request is all that is asked, apart from the source of the pairs.
type Request struct {
	Objective       model.Objective
	ObjectiveStated bool // the user has named it; otherwise size may give way to what a condition needs

	Conditions []transform.Condition // in any order, but that of two of a kind the later has the last word
	Prove      bool

	Algorithm model.Algorithm
	Reduction model.Reduction
	Threads   int
	Progress  func(phase model.Phase, pairs int)
}

// An Outcome is what a request comes to.
type Outcome struct {
	Problem model.Problem
	Results []*model.Sealed // one, unless a condition asks for several
	Reached bool            // the answer to a target, if there is one
}

// state validates a request, and returns its problem.
func (r *Request) state(source model.Source) (p model.Problem, _ error) {
	if err := r.validate(source.Costs != nil); err != nil {
		return p, err
	}
	objective := r.Objective
	if objective == model.ForSize && source.Costs != nil {
		objective = model.ForSizeThenCost // the cheapest of the largest is what tables are paired for
	}
	p = model.Problem{Source: source, Goal: objective.Goal(), Prove: r.Prove}
	if len(r.Conditions) == 0 {
		return p, nil
	}
	stated := p // this one goes to the heap, which a small plain solve would notice
	for c := range r.inOrder {
		if err := c.State(&stated); err != nil {
			return p, err
		}
	}
	return stated, nil
}

// Solve solves a request. If ctx ends first, it returns ctx.Err() with the valid pairs that it has by
// then, or of a series the complete ones. An error for which model.Infeasible holds is the answer no.
func Solve(ctx context.Context, source model.Source, r Request) (o Outcome, err error) {
	if o.Problem, err = r.state(source); err != nil {
		return o, err
	}
	for _, c := range r.Conditions {
		if series, ok := c.(transform.Series); ok {
			all, err := series.Play(ctx, o.Problem, r.Conditions, r.solver(ctx))
			for _, s := range all {
				o.add(s)
			}
			return o, err
		}
	}
	s, err := r.run(ctx, o.Problem)
	if err != nil && !errors.Is(err, ctx.Err()) {
		return o, err
	}
	o.add(s)
	if target, ok := transform.Find[transform.AtLeast](r.Conditions); ok && err == nil {
		o.Reached = target.ReachedBy(&o.Problem, o.Results[0].Open())
	}
	return o, err
}

func (r Request) solver(ctx context.Context) func(model.Problem) (model.Solution, error) {
	return func(p model.Problem) (model.Solution, error) { return r.run(ctx, p) }
}

func (o *Outcome) add(s model.Solution) {
	proof := s.Proof
	s.Proof, s.Core = nil, nil
	result := model.NewResult(s, o.Problem.Source, certify.ObjectiveOf(&o.Problem))
	if o.Problem.Prove && s.Optimal {
		proof.Heading = certify.HeadingOf(o.Problem)
		result.Open().Certificate = proof.Seal()
	}
	o.Results = append(o.Results, result)
}

// Verify checks that some pairs meet a request's demands and, unless the proof is nil, that they are
// best. If not, the error is a *certify.BadPair or a *certify.Flaw.
func Verify(ctx context.Context, source model.Source, r Request, pairs iter.Seq2[int, int], proof *model.SealedProof) (o Outcome, err error) {
	if o.Problem, err = r.state(source); err != nil {
		return o, err
	}
	taken, bad := certify.Pairs(&o.Problem, pairs)
	if bad != nil {
		return o, bad
	}
	sealed := model.NewResult(model.SolutionOf(taken), source, certify.ObjectiveOf(&o.Problem))
	var flaw *certify.Flaw
	if result := sealed.Open(); proof != nil {
		result.ErrorBound, flaw = certify.Check(ctx, o.Problem, taken, proof.Open(), r.Threads)
		result.Certificate, result.Optimal = proof, result.ErrorBound.Sign() == 0
	}
	if err := cmp.Or(ctx.Err(), source.Err()); err != nil {
		return o, err
	}
	if flaw != nil {
		return o, flaw
	}
	o.Results = append(o.Results, sealed)
	return o, nil
}

// Reduce shrinks a graph for any other solver. The default rules are the strongest.
func Reduce(ctx context.Context, g *store.Graph, r Request) (*liftlog.Log, error) {
	if err := r.ValidateReduce(); err != nil {
		return nil, err
	}
	defer host.LockThread(g.CSR().M())()
	return rules.Log(ctx, model.Problem{Source: model.Stored(g), Goal: r.Objective.Goal()}, cmp.Or(r.Reduction, model.Strong), max(r.Threads, 0))
}
