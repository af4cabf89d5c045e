package certify

import (
	"context"
	"math/big"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/model"
)

// checkConditional checks the duals of the linear program with conditions. The floor is a price
// per pair, which changes no comparison if all rivals have as many pairs.
func checkConditional(ctx context.Context, problem *model.Problem, pairs *csr.Graph, asked model.Heading, p *model.Proof, threads int) *Flaw {
	objective, counted := asked.Objective, problem.Count != nil
	check := func(p *model.Proof, objective model.Objective, sameSize bool) *Flaw {
		if p == nil || p.AllDuals() == nil {
			return flaw("it has no duals")
		}
		c := &conditionalClaim{problem: problem, taken: pairs}
		c.claim = &claim{gains: gains{graph: problem.Graph, objective: objective, exponent: p.Exponent}, duals: p.AllDuals()}
		return c.check(ctx, sameSize, threads)
	}
	most := p.Most
	if p.Objective == model.ForSize {
		most = p
	}
	if sizeFirst(asked) {
		if f := check(most, model.ForSize, false); f != nil || objective == model.ForSize {
			return f
		}
	}
	switch {
	case objective == model.ForSize && p.Objective != model.ForSize:
		return nil // the number of pairs is given
	case objective == model.ForWeight:
		return check(p, model.ForSizeThenWeight, counted) // whose gains keep their sign
	}
	return check(p, objective, counted || sizeFirst(asked))
}

// A conditionalClaim is a claim under conditions. An edge is used at most once, so that a pair may gain
// more than its cover: the excess is the edge's own dual, and no rival can earn it twice.
type conditionalClaim struct {
	*claim
	problem *model.Problem
	taken   *csr.Graph
	extra   map[csr.Edge]*big.Int // per tooth, the duals of the blossoms that it belongs to
}

func (c *conditionalClaim) check(ctx context.Context, sameSize bool, threads int) *Flaw {
	d := c.duals
	switch {
	case d.Scale < 1:
		return flaw("its scale is not positive")
	case len(d.Vertex) != c.taken.N():
		return flaw("it does not give every vertex a dual")
	case !sameSize && d.Floor.Sign() != 0:
		return flaw("its floor is not 0")
	}
	c.scale, c.powers, c.extra = big.NewInt(d.Scale), map[int]*big.Int{}, map[csr.Edge]*big.Int{}
	for _, check := range []func() *Flaw{c.checkFloors, c.checkHandles, c.checkTaken, c.checkTeeth} {
		if f := check(); f != nil {
			return f
		}
	}
	c.excused = func(u, v int32) bool {
		return c.taken.Arc(u, v) >= 0 || min(c.problem.MostOf(u), c.problem.MostOf(v)) == 0 || c.extra[edge(u, v)] != nil
	}
	if c.problem.Graph != nil {
		return c.checkEdges()
	}
	return newAudit(c.claim, newBoxes(ctx, c.problem.Costs)).run(threads)
}

// checkFloors checks that each dual and the cost of staying single add up to at least the
// floor, and to just that where a vertex has room.
func (c *conditionalClaim) checkFloors() *Flaw {
	for v := range int32(c.taken.N()) {
		if c.inUnits(&c.gain, c.problem.Last().PerPartner.Of(v)) {
			return flaw("its unit is too coarse for the single cost of vertex %s", v)
		}
		above := c.cover.Add(c.wanted.Mul(&c.gain, c.scale), &c.duals.Vertex[v]).Cmp(&c.duals.Floor)
		if above < 0 {
			return flaw("the dual of vertex %s is too low", v)
		}
		if above > 0 && c.taken.Degree(v) < c.problem.MostOf(v) {
			return flaw("vertex %s has room for a partner, which its dual rules out", v)
		}
	}
	return nil
}

// excess returns the sign of an edge's cover less its gain, which is rounded up or down.
func (c *conditionalClaim) excess(e csr.Edge, weight decimal.Number, up bool) int {
	c.cover.Add(&c.duals.Vertex[e.U], &c.duals.Vertex[e.V])
	for _, blossoms := range c.layers {
		c.cover.Add(&c.cover, blossoms.shared(e.U, e.V))
	}
	if extra := c.extra[e]; extra != nil {
		c.cover.Add(&c.cover, extra)
	}
	if rounded := c.inUnits(&c.gain, c.of(weight)); rounded && !up {
		c.gain.Sub(&c.gain, c.power(0))
	}
	return c.cover.Cmp(c.wanted.Mul(&c.gain, c.scale))
}

// checkTaken checks that each pair gains at least its cover.
func (c *conditionalClaim) checkTaken() *Flaw {
	for _, e := range c.taken.Edges() {
		if weight, _ := c.problem.Weight(e.U, e.V, c.objective == model.ForSizeThenCost); c.excess(e, weight, false) > 0 {
			return flaw("the duals of the pair %s and %s add up to more than it gains", e.U, e.V)
		}
	}
	return nil
}
