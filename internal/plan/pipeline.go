package plan

import (
	"context"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/host"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/rules"
	"github.com/kernmatch/kernmatch/internal/search"
	"github.com/kernmatch/kernmatch/internal/search/implicit"
	"github.com/kernmatch/kernmatch/internal/transform"
)

// A state is all that one solve keeps, in one piece of memory.
type state struct {
	run    model.Run
	engine search.Engine
	stages [4]model.Stage // enough for a plain problem
}

// pipeline returns the stages of a solve, the outermost first. Each makes the problem simpler for
// the next, and hands it on as it is if it has nothing to do. Solutions come back the other way.
func (r *Request) pipeline(p *model.Problem, s *state) []model.Stage {
	stages := s.stages[:0]
	then := func(more ...model.Stage) { stages = append(stages, more...) }

	plain := len(r.Conditions) == 0 && p.Graph != nil && p.Classic()
	if plain {
		then(search.Salvage) // the other stages would only cost a small solve time
		if len(p.Goal) > 1 {
			then(transform.Ranks)
		}
	} else {
		stages = r.transforms(p, stages)
	}
	if p.Prove || !plain {
		then(search.Prove) // the rest need not prove size
	}
	if reduce := r.reduction(p); reduce != nil {
		then(reduce) // the graph is a kernel
	}
	if r.Reduction == model.AutoReduction && !r.ownSearch(p) || !p.OnlySize() || p.Count != nil {
		then(rules.Leaves)
	}
	if r.ownSearch(p) {
		s.engine.Algorithm = r.Algorithm
	}
	s.run.Engine = &s.engine
	return stages
}

// transforms appends the stages that make a problem classic, but for its capacities.
func (r *Request) transforms(p *model.Problem, stages []model.Stage) []model.Stage {
	then := func(more ...model.Stage) { stages = append(stages, more...) }

	for c := range r.inOrder {
		if w, ok := c.(transform.Wrapper); ok {
			then(w.Wrap) // trios and the seed
		}
	}
	then(transform.Forbid) // no pair is forbidden from here on

	var supply *implicit.Supply
	if p.Graph != nil {
		then(search.Salvage)
	} else {
		supply = new(implicit.Supply)
		then(search.Line, transform.Crowds, transform.Twins, transform.Places, search.Matrix, supply.Open)
	}
	then(
		transform.EnoughPairs, // a number of pairs can be met
		transform.Ranks,       // all criteria but the last have been solved for
		transform.Minimum,     // the fewest partners can be met
	)
	if supply != nil {
		then(supply.Grow) // the edges are stored
	}
	then(
		transform.Gainful, // any edge may be a pair
		transform.Fold,    // there is one criterion, or the goal is classic
		transform.Count,   // any number of pairs will do
		transform.Worth,   // nothing is added to the gains
	)
	return stages
}

// reduction returns the stage of the rules, if any are to run. Left to choose, we run none in front
// of a heuristic or a weighted search, because they cost more than they save there.
func (r *Request) reduction(p *model.Problem) model.Stage {
	switch {
	case r.Reduction > model.NoReduction:
		return rules.Named(r.Reduction)
	case r.Reduction == model.NoReduction || !p.OnlySize() || !p.Classic() || r.Algorithm.Heuristic():
		return nil
	case r.Algorithm == model.PrimalDual:
		return rules.Named(model.Method1)
	}
	return rules.Quick
}

// ownSearch reports whether the request has chosen another search than the one that suits its problem.
func (r *Request) ownSearch(p *model.Problem) bool {
	return r.Algorithm.Heuristic() || r.Algorithm == model.PrimalDual && p.OnlySize() && p.Classic()
}

// run sends a problem through the pipeline.
func (r *Request) run(ctx context.Context, p model.Problem) (model.Solution, error) {
	if p.Graph != nil {
		defer host.LockThread(p.Graph.CSR().M())()
	}
	own := &state{run: model.Run{Context: ctx, Threads: r.Threads, Progress: r.Progress}}
	s, err := model.Next{Run: &own.run, Stages: r.pipeline(&p, own)}.Solve(p)
	s.Spent, s.Optimal = own.run.Finish(), s.Optimal && err == nil
	if !s.Kernel.Known && p.Graph != nil {
		s.Kernel = model.Kernel{Known: true, Vertices: p.N, Edges: p.Graph.CSR().M()}
	}
	if s.Mate == nil {
		s.Mate = csr.NewMate(p.N)
	}
	return s, err
}
