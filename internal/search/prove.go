package search

import (
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/search/edmonds"
	"github.com/kernmatch/kernmatch/internal/search/primaldual"
	"github.com/kernmatch/kernmatch/internal/search/scaling"
)

// Prove is the stage that adds a proof to a solution that lacks it: one for size, which the search
// for size does not need, or one that has come through a kernel.
func Prove(p model.Problem, next model.Next) (model.Solution, error) {
	s, err := next.Solve(p)
	if err != nil || !p.Prove || s.Proof != nil {
		return s, err
	}
	next.Enter(model.Certifying, s.Mate)
	if p.OnlySize() {
		class, err := edmonds.Decompose(next.Context, p.Graph.CSR(), s.Mate)
		s.Proof = &model.Proof{Class: class}
		return s, err
	}
	// Optimal duals fit every optimal matching, however it was found.
	whole, err := scaling.MaxWeight(next.Context, p.Graph, scaling.Options{Options: primaldual.Options{Threads: next.Threads, Progress: next.SearchProgress()}, Prove: true})
	s.Proof = whole.Proof
	return s, err
}
