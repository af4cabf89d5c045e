package primaldual

import (
	"context"
	"errors"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/search/core"
)

// denseDegree is the mean degree above which a stored graph is solved on a core of its edges.
const denseDegree = 256

// SolvePriced is MaxWeight or MaxSizeThenWeight for the pairs of a pricer's source. It begins with
// a core of edges that can be in a best matching. If size comes first, that holds maximum, and the
// pricer has the classes of the whole graph. The first round starts from the guess, which
// may be nil and has no blossoms, and each later one from the pairs and duals of the last.
//
// With an error it returns the best matching of an earlier core.
func SolvePriced(ctx context.Context, pricer *core.Pricer, first *csr.Graph, maximum []int32, guess *model.Duals, o Options) (best Result, err error) {
	solver := coreSolver{problem: problem{maximum: maximum, class: pricer.Class, leastDual: pricer.Floor, options: Options{Threads: o.Threads, work: o.work}}}
	solver.guess = guess
	defer solver.release()
	best.Mate = slices.Clone(maximum)
	loop := core.Loop{
		Threads: o.Threads,
		Solve: func(edges *csr.Graph) (enough bool, _ error) {
			r, err := solver.solve(ctx, edges, best, pricer.Lacking)
			if err == nil && !core.Priceable(r.Duals) {
				err = ErrOverflow
			}
			if err == nil || best.Mate == nil {
				best = r
			}
			if err != nil {
				return false, err
			}
			if o.Progress != nil {
				o.Progress(csr.Pairs(best.Mate))
			}
			if o.Enough != nil && o.Enough(best.Mate) {
				best.Duals = nil
			}
			return best.Duals == nil, nil
		},
		Price: func(edges *csr.Graph, round int) core.Edges { return pricer.Uncovered(ctx, edges, best.Duals, round) },
	}
	last, err := loop.Grow(ctx, first)
	if err == nil && best.Duals != nil && solver.forest.paused {
		last, err = loop.Grow(ctx, last)
	}
	if err != nil || best.Duals == nil {
		return Result{Mate: best.Mate}, err
	}
	best.Core = last
	return best, nil
}

// A coreSolver solves one core after another.
type coreSolver struct {
	problem
	forest *forest // of the last core
	effort int64   // the work of the last new start
}

// solve is told the result for the last core, if any, and which new edges its duals fail to cover.
func (s *coreSolver) solve(ctx context.Context, edges *csr.Graph, last Result, uncovered []csr.Edge) (Result, error) {
	if f := s.forest; f != nil && len(last.Duals.Blossom) > 0 && f.mayAdmit(len(uncovered)) {
		f.meter, f.pauseAt = meter{giveUpAt: 3 * s.effort}, -1
		err := f.admit(edges, uncovered)
		if !errors.Is(err, errTooLong) && !errors.Is(err, ErrOverflow) {
			return f.outcome(err)
		}
		s.options.count(f.work)
	}
	s.release()
	if s.graph = edges; last.Duals != nil {
		s.guess, s.guessMate = &model.Duals{Vertex: core.SpreadBlossoms(last.Duals), Floor: last.Duals.Floor}, last.Mate
	}
	s.forest = newForest(ctx, s.problem)
	if last.Duals == nil && s.maximum != nil && edges.N() >= leastParts {
		// The tree of the one who is left over covers the whole graph. It can wait for a better core.
		s.forest.pauseAt = csr.Pairs(s.maximum)
	}
	err := s.forest.solveAnew()
	s.effort = s.forest.work
	return s.forest.outcome(err)
}

func (s *coreSolver) release() {
	if s.forest != nil {
		s.forest.memory.Release()
		s.forest = nil
	}
}

func (p *problem) dense() bool { return int64(len(p.graph.Adj)) > denseDegree*int64(p.graph.N()) }

// solveDense solves the problem by pricing, with its own graph as the source.
func (p problem) solveDense(ctx context.Context) (Result, error) {
	p.graph = withGains(p.graph)
	source := &core.Stored{Graph: p.graph}
	pricer := &core.Pricer{Source: source, Grain: source.Grain(), Threads: p.options.Threads, Class: p.class}
	first, err := source.FirstCore(ctx, pricer, p.maximum)
	if err != nil {
		return Result{Mate: csr.NewMate(p.graph.N())}, err
	}
	result, err := SolvePriced(ctx, pricer, first, p.maximum, nil, p.options)
	p.options.count(int64(source.Rounds) * int64(p.graph.M()))
	if errors.Is(err, ErrOverflow) {
		return p.solveSparse(ctx) // with all edges, the duals may be smaller
	}
	return result, err
}
