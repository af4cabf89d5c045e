package certify

import (
	"fmt"
	"math/big"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/base/store"
	"github.com/kernmatch/kernmatch/internal/model"
)

// toleranceDigits says how much of the pairs' absolute weights the error bound of a
// first-release certificate may be: one part in 10^9.
const toleranceDigits = 9

// A claim says that no rival gains more than mate. The rivals are all matchings,
// or all maximum matchings if class is set.
type claim struct {
	gains
	mate    []int32
	class   []model.Class // a decomposition that has passed Size
	duals   *model.WideDuals
	doubled []int64 // the vertices' duals, if they are short and their scale is 2
	scale   *big.Int
	layers  []*nest
	excused func(u, v int32) bool // another rule sees to this edge

	cover, gain, wanted big.Int // scratch
}

// weight checks the duals of p. g has at least the pairs, and checkEdges sees to the rest.
//
// If every edge that a rival can use is covered by at least its gain, no rival
// gains more than the dual objective. A matching whose covers add up to that
// objective, and equal its gains, is therefore optimal.
func weight(g *store.Graph, mate []int32, class []model.Class, p *model.Proof, checkEdges func(*claim) *Flaw) (bound decimal.Number, _ *Flaw) {
	duals := p.AllDuals()
	if duals == nil {
		return bound, flaw("it has no duals")
	}
	c := &claim{gains: gains{graph: g, objective: p.Objective, exponent: p.Exponent}, mate: mate, class: class, duals: duals}
	c.scale, c.powers = big.NewInt(c.duals.Scale), map[int]*big.Int{}
	c.excused = func(u, v int32) bool { return mate[u] == v }
	if p.Duals != nil && duals.Scale == 2 {
		c.doubled = p.Duals.Vertex
	}
	for _, check := range []func(*claim) *Flaw{(*claim).checkVertices, (*claim).checkBlossoms, checkEdges} {
		if f := check(c); f != nil {
			return bound, f
		}
	}
	return c.checkPairs(p.MayRound)
}

func (c *claim) checkVertices() *Flaw {
	d := c.duals
	if d.Scale < 1 {
		return flaw("its scale is not positive")
	}
	if len(d.Vertex) != len(c.mate) {
		return flaw("it does not give every vertex a dual")
	}
	if c.class == nil && d.Floor.Sign() != 0 {
		return flaw("its floor is not 0")
	}
	for v := range int32(len(c.mate)) {
		above := d.Vertex[v].Cmp(&d.Floor)
		if above < 0 && (c.class == nil || c.class[v] == model.Even) {
			return flaw("the dual of vertex %s is too low", v)
		}
		if above > 0 && c.mate[v] == csr.None {
			return flaw("vertex %s is single, which its dual rules out", v)
		}
	}
	return nil
}

func (c *claim) checkBlossoms() *Flaw {
	for _, layer := range c.duals.Layers {
		blossoms, f := newNest(layer, c.mate)
		if f != nil {
			return f
		}
		c.layers = append(c.layers, blossoms)
	}
	return nil
}

// checkEdges checks that the edges that are no pairs are covered.
func (c *claim) checkEdges() *Flaw {
	g := c.graph.CSR()
	for u := range int32(g.N()) {
		for arc := g.Start[u]; arc < g.Start[u+1]; arc++ {
			v := g.Adj[arc]
			if v < u || !c.usable(u, v) {
				continue
			}
			if !c.covers(u, v, arc) && !c.excused(u, v) {
				return flaw("the duals do not cover the edge between %s and %s", u, v)
			}
		}
	}
	return nil
}

// usable reports whether a rival can hold the edge uv. A maximum matching pairs
// every barrier vertex with one of class D.
func (c *claim) usable(u, v int32) bool {
	return c.class == nil || c.class[u] == model.Even || c.class[v] == model.Even || c.class[u] == model.Unreached && c.class[v] == model.Unreached
}

// covers reports whether an edge is covered by at least its gain. No blossom's dual
// is negative, so it may stop adding them early.
func (c *claim) covers(u, v, arc int32) bool {
	c.scaled(&c.gain, arc)
	// This settles most edges. Halving rounds down, and two halves cannot overflow.
	if c.doubled != nil && c.gain.IsInt64() && c.doubled[u]>>1+c.doubled[v]>>1 >= c.gain.Int64() {
		return true
	}
	c.wanted.Mul(&c.gain, c.scale)
	c.cover.Add(&c.duals.Vertex[u], &c.duals.Vertex[v])
	for _, blossoms := range c.layers {
		if c.cover.Cmp(&c.wanted) >= 0 {
			return true
		}
		c.cover.Add(&c.cover, blossoms.shared(u, v))
	}
	return c.cover.Cmp(&c.wanted) >= 0
}

// checkPairs checks that each pair is covered by exactly its gain.
//
// A rounded pair may be covered by its gain rounded down, since raising the gain
// of a pair keeps a matching optimal. If it needs rounding up, a rival may be better
// by what that added. The bound is the sum of such additions.
func (c *claim) checkPairs(mayRound bool) (bound decimal.Number, _ *Flaw) {
	for u, v := range c.pairs {
		arc := c.graph.CSR().Arc(u, v)
		// The gain of such an edge is 0, which bounds a rival but flatters a pair.
		if c.objective == model.ForWeight && c.weight(arc).Sign() < 0 {
			return bound, flaw("the pair %s and %s has a negative weight", u, v)
		}
		c.cover.Add(&c.duals.Vertex[u], &c.duals.Vertex[v])
		for _, blossoms := range c.layers {
			c.cover.Add(&c.cover, blossoms.shared(u, v))
		}
		rounded := c.scaled(&c.gain, arc)
		short := c.wanted.Sub(c.wanted.Mul(&c.gain, c.scale), &c.cover)
		roundedDown := rounded && short.Cmp(c.scale) == 0
		if short.Sign() != 0 && !roundedDown {
			return bound, flaw("the duals of the pair %s and %s do not add up to its weight", u, v)
		}
		if rounded && !roundedDown {
			bound = bound.Add(decimal.FromBig(&c.gain, c.exponent).Sub(c.exact(arc)))
		}
	}
	if bound.Sign() > 0 && (!mayRound || !c.tolerates(bound)) {
		text := fmt.Sprintf("it rounds the weights so much that another matching may be better by up to %v", bound)
		return decimal.Number{}, &Flaw{Text: text, Bound: bound}
	}
	return bound, nil
}

// tolerates reports whether an error bound is small beside the pairs' weights.
func (c *claim) tolerates(bound decimal.Number) bool {
	var total decimal.Number
	for u, v := range c.pairs {
		w := c.weight(c.graph.CSR().Arc(u, v))
		if w.Sign() < 0 {
			w = w.Neg()
		}
		total = total.Add(w)
	}
	return bound.Shift(toleranceDigits).Cmp(total) <= 0
}

// pairs yields each pair once.
func (c *claim) pairs(yield func(u, v int32) bool) {
	for u, v := range c.mate {
		if int32(u) < v && !yield(int32(u), v) {
			return
		}
	}
}
