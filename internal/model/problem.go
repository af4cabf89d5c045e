// Package model says what is asked and what is answered: a [Problem], its [Solution], and the
// data of a [Proof]. It is all that the searches and the checker have in common, and it neither
// searches nor checks.
//
// A solve is a list of stages (stage.go). Each makes the problem simpler, hands it on, and puts
// the solution back in the terms in which it was asked. Package plan picks the stages.
package model

import (
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/bitset"
	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
)

// A Problem asks for the best set of pairs. It is a plain value: a stage changes its own copy,
// and never what the fields refer to.
type Problem struct {
	Source
	Forbidden *csr.Graph // pairs that must not be made, or nil
	Only      *Criterion // if set, a pair must be worth more than 0 by this

	Least PerVertex[int32] // the fewest partners of each vertex; nil stands for 0
	Most  []int32          // the most; nil stands for 1
	Count *int             // if set, there must be exactly so many pairs

	// Goal is what makes one solution better than another, in order of rank: each criterion
	// only chooses among the solutions that are best by those before it.
	Goal []Criterion

	// Target, if set, lets the solve end once it knows whether the only criterion can reach it.
	Target *decimal.Number
	Prove  bool // the solution must have a proof

	// What earlier stages have found out.
	Before *Solution  // a best solution for the goal without its last criterion
	Begun  []int32    // the mates in some pairs that a largest matching has; the search adds to them
	Open   bitset.Set // with Begun: the vertices that may still get a partner
}

// MostOf returns the most partners that v may have.
func (p *Problem) MostOf(v int32) int32 {
	if p.Most == nil {
		return 1
	}
	return p.Most[v]
}

// SidesWithCapacities reports for each side of the Costs, which have two, whether a vertex may have several partners.
func (p *Problem) SidesWithCapacities() (left, right bool) {
	if p.Most == nil {
		return false, false
	}
	several := func(most int32) bool { return most > 1 }
	return slices.ContainsFunc(p.Most[:p.Costs.Left], several), slices.ContainsFunc(p.Most[p.Costs.Left:], several)
}

// Last returns the criterion of the lowest rank.
func (p *Problem) Last() *Criterion { return &p.Goal[len(p.Goal)-1] }

// OnlySize reports whether the number of pairs is the whole goal.
func (p *Problem) OnlySize() bool { return len(p.Goal) == 1 && p.Goal[0].IsSize() }

// Classic reports whether p is one of the problems that the blossom searches take as they are:
// one partner each, and the most pairs, the greatest weight, or the most pairs and then the best total.
func (p *Problem) Classic() bool {
	if p.Most != nil || p.Count != nil || p.Only != nil || p.Last().Adds() {
		return false
	}
	if len(p.Goal) == 1 {
		return p.Last().Base != Cost
	}
	return len(p.Goal) == 2 && p.Goal[0].IsSize() && p.Last().Base != Unit
}

// Gain returns what the pair uv gains by the last criterion's base, and whether it may be made.
func (p *Problem) Gain(u, v int32) (decimal.Number, bool) {
	if p.Forbidden != nil && p.Forbidden.Arc(u, v) >= 0 {
		return decimal.Number{}, false
	}
	base := p.Last().Base
	weight, ok := p.Weight(u, v, base == Cost)
	return base.Gain(weight), ok
}

// Reordered returns p with its vertex order[i] as vertex i, which must be on the same side.
func (p Problem) Reordered(order []int32) Problem {
	p.Source = p.reordered(order)
	p.Least, p.Most = p.Least.reordered(order), PerVertex[int32](p.Most).reordered(order)
	if p.Forbidden != nil {
		p.Forbidden = p.Forbidden.Renumbered(csr.Inverse(order))
	}
	if p.Only != nil {
		p.Only = new(p.Only.reordered(order))
	}
	goal := make([]Criterion, len(p.Goal))
	for rank, c := range p.Goal {
		goal[rank] = c.reordered(order)
	}
	p.Goal = goal
	return p
}

// A PerVertex has one value for all vertices, or one for each. If it is nil, all are zero.
type PerVertex[T int32 | decimal.Number] []T

// Of returns the value of v.
func (values PerVertex[T]) Of(v int32) (value T) {
	if len(values) == 0 {
		return value
	}
	return values[min(int(v), len(values)-1)]
}

func (values PerVertex[T]) reordered(order []int32) PerVertex[T] {
	if len(values) <= 1 {
		return values
	}
	moved := make(PerVertex[T], len(order))
	for i, v := range order {
		moved[i] = values[v]
	}
	return moved
}
