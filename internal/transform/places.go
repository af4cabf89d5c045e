package transform

import (
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/model"
)

// A point is copied up to so many times, and all of them up to so many on average.
const mostCopies, usualCopies = 8, 3

// Places is the stage that makes a point of each place, where only one side has capacities and those are small,
// as with several controls for each case. No pair can then be repeated, and the search for one partner each is faster.
func Places(p model.Problem, next model.Next) (model.Solution, error) {
	vertexOf, first, ok := placesOf(&p)
	if !ok {
		return next.Solve(p)
	}
	s, err := next.Solve(copiesOf(p, vertexOf, first))
	if model.Infeasible(err) {
		return next.Solve(p) // which says why, in terms of capacities
	}
	var pairs []csr.Edge
	for u, v := range s.EachPair {
		pairs = append(pairs, csr.Edge{U: vertexOf[u], V: vertexOf[v]})
	}
	found := model.SolutionOf(csr.FromEdges(p.N, pairs, nil))
	found.Optimal, found.Kernel = s.Optimal, s.Kernel
	if found.Kernel.Vertices = p.N; p.Prove && s.Optimal && err == nil {
		lowest, duals := csr.Nones(p.N), s.Proof.AllDuals()
		for place, v := range vertexOf {
			if lowest[v] == csr.None || duals.Vertex[place].Cmp(&duals.Vertex[lowest[v]]) < 0 {
				lowest[v] = int32(place)
			}
		}
		found.Proof = p.ProofForPlaces(s.Proof, lowest)
	}
	return found, err
}

// placesOf returns the vertex of each place, and the first place of each vertex.
func placesOf(p *model.Problem) (vertexOf, first []int32, ok bool) {
	if p.Most == nil || p.N < manyPoints || p.Costs == nil || p.Costs.Points == nil || !p.Costs.TwoSides || p.Prove && !p.ProvableByPlaces() {
		return nil, nil, false
	}
	if left, right := p.SidesWithCapacities(); left && right || slices.Max(p.Most) > mostCopies {
		return nil, nil, false
	}
	for v, most := range p.Most {
		first = append(first, int32(len(vertexOf)))
		for range most {
			vertexOf = append(vertexOf, int32(v))
		}
	}
	return vertexOf, append(first, int32(len(vertexOf))), len(vertexOf) <= usualCopies*p.N
}

// copiesOf returns the problem for the places.
func copiesOf(p model.Problem, vertexOf, first []int32) model.Problem {
	set, _ := p.Costs.Sample(vertexOf)
	if p.Costs.Avoid != nil {
		var avoided []csr.Edge
		for _, e := range p.Costs.Avoid.Edges() {
			for u := first[e.U]; u < first[e.U+1]; u++ {
				for v := first[e.V]; v < first[e.V+1]; v++ {
					avoided = append(avoided, csr.Edge{U: u, V: v})
				}
			}
		}
		set.Avoid = csr.FromEdges(set.N, avoided, nil)
	}
	if p.Least != nil {
		p.Least = []int32{1}
	}
	p.Source, p.Most = model.Source{}, nil
	p = p.Reordered(vertexOf)
	p.Source = model.Computed(set)
	return p
}
