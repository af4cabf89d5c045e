package search

import (
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/search/line"
)

// Fewer points take no time with any engine.
const linePoints = 256

// Line is the stage that gives two sides on one number to package line. That knows no caliper and no
// forbidden pair. If its pairs break none of those, they are the best all the same.
func Line(p model.Problem, next model.Next) (model.Solution, error) {
	c, plain := p.Costs, p
	plain.Most = nil
	if c == nil || c.Points == nil || !c.TwoSides || p.N < linePoints || p.Least != nil || p.Target != nil ||
		!plain.Classic() || p.Last().Base != model.Cost {
		return next.Solve(p)
	}
	if left, right := p.SidesWithCapacities(); left && right {
		return next.Solve(p)
	}
	next.Enter(model.Searching, nil)
	pairs, proof, err := line.Solve(next.Context, c, p.MostOf, p.Prove)
	if err != nil || slices.ContainsFunc(pairs, func(e csr.Edge) bool { _, ok := c.Cost(e.U, e.V); return !ok }) {
		return next.Solve(p)
	}
	s := model.SolutionOf(csr.FromEdges(p.N, pairs, nil))
	s.Optimal, s.Kernel = true, model.Kernel{Known: true, Vertices: p.N, Edges: len(pairs)}
	if s.Proof = proof; p.Prove && p.Most != nil {
		own := csr.Nones(p.N)
		for v, most := range p.Most {
			if most > 0 {
				own[v] = int32(v)
			}
		}
		s.Proof = p.ProofForPlaces(proof, own)
	}
	return s, nil
}
