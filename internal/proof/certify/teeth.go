package certify

import (
	"cmp"
	"maps"
	"math/big"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/model"
)

// With capacities a blossom is a set of vertices, its handle, and some edges that leave it,
// its teeth. Each pair within the handle uses two of the handle's places, and each pair that
// is a tooth uses one place and one tooth. So there are at most half as many such pairs as
// places and teeth together, rounded down. (J. Edmonds, 1965; W. Pulleyblank, 1973.)

// checkHandles checks that each blossom with a positive dual has that many, and notes what
// the teeth earn.
func (c *conditionalClaim) checkHandles() *Flaw {
	listed := map[csr.Edge]bool{}
	for _, e := range c.duals.Teeth {
		if inRange(int(e.U), int(e.V), c.taken.N()) != nil || e.U == e.V {
			return flaw("it names a tooth that is no edge")
		}
		listed[edge(e.U, e.V)] = true
	}
	for _, layer := range c.duals.Layers {
		t, f := buildNest(layer, c.taken.N())
		if f == nil {
			f = c.checkLayer(layer, t, listed)
		}
		if f != nil {
			return f
		}
		c.layers = append(c.layers, t)
	}
	return nil
}

func (c *conditionalClaim) checkLayer(layer model.Layer, t *nest, listed map[csr.Edge]bool) *Flaw {
	// Per set, with those inside it: the places and teeth that no such pair uses. Adding at
	// both ends of an edge, and taking twice as much off the smallest set around both, counts
	// it for just the sets that it leaves.
	unused := make([]int64, len(t.sets))
	for v := range int32(c.taken.N()) {
		unused[t.above(int(v))] += int64(c.problem.MostOf(v))
	}
	for _, e := range c.taken.Edges() {
		unused[t.smallest(e.U, e.V)] -= 2
	}
	for e := range listed {
		x, y, both := t.above(int(e.U)), t.above(int(e.V)), t.smallest(e.U, e.V)
		change := c.asTooth(e)
		unused[x] += change
		unused[y] += change
		unused[both] -= 2 * change
		extra := c.extraOf(e)
		extra.Add(extra, &t.around[x]).Add(extra, &t.around[y]).Sub(extra, &t.around[both]).Sub(extra, &t.around[both])
	}
	if layer.Odd != nil && len(layer.Odd) != len(layer.Blossom) {
		return flaw("its odd edges do not fit its blossoms")
	}
	for i := range int32(len(layer.Blossom)) {
		dual, own := &layer.Blossom[i], unused[i]
		unused[t.sets[i].up] += own
		if layer.Odd != nil && layer.Odd[i] != model.NoEdge {
			e := edge(layer.Odd[i].U, layer.Odd[i].V)
			if inRange(int(e.U), int(e.V), c.taken.N()) != nil || t.holds(i, e.U) == t.holds(i, e.V) {
				return flaw("the odd edge of a blossom does not leave it")
			}
			if extra := c.extraOf(e); listed[e] {
				own -= c.asTooth(e)
				extra.Sub(extra, dual)
			} else {
				own += c.asTooth(e)
				extra.Add(extra, dual)
			}
		}
		if own > 1 && dual.Sign() > 0 {
			return flaw("a blossom with a positive dual has room for another pair")
		}
	}
	return nil
}

// asTooth returns what a tooth adds to the places and teeth that are unused.
func (c *conditionalClaim) asTooth(e csr.Edge) int64 {
	if c.taken.Arc(e.U, e.V) >= 0 {
		return -1
	}
	return 1
}

func (c *conditionalClaim) extraOf(e csr.Edge) *big.Int {
	if c.extra[e] == nil {
		c.extra[e] = new(big.Int)
	}
	return c.extra[e]
}

// holds reports whether a set holds a vertex.
func (t *nest) holds(set, v int32) bool { return t.join(set, t.above(int(v))) == set }

// checkTeeth checks that the teeth that a rival can use, and that are no pairs, are covered.
func (c *conditionalClaim) checkTeeth() *Flaw {
	inOrder := func(x, y csr.Edge) int { return cmp.Or(cmp.Compare(x.U, y.U), cmp.Compare(x.V, y.V)) }
	for _, e := range slices.SortedFunc(maps.Keys(c.extra), inOrder) {
		if c.taken.Arc(e.U, e.V) >= 0 || min(c.problem.MostOf(e.U), c.problem.MostOf(e.V)) == 0 {
			continue
		}
		if weight, ok := c.problem.Weight(e.U, e.V, c.objective == model.ForSizeThenCost); ok && c.excess(e, weight, true) < 0 {
			return flaw("the duals do not cover the edge between %s and %s", e.U, e.V)
		}
	}
	return nil
}
