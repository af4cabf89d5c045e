package certify

import (
	"math"
	"math/big"

	"github.com/kernmatch/kernmatch/internal/base/costs"
)

// On a line a great many pairs tie, and no margin for floats can pass over those. But where distances are just
// differences, one vertex of a box is the hardest to cover from anywhere below it: that with the least sum of dual and
// number. From above, it is that with the least difference.
type hardest struct{ fromBelow, fromAbove []int32 } // per box

// newHardest returns nil unless the points are on a ruler, and cost their distance.
func (a *audit) newHardest() *hardest {
	exponent, ok := a.set.OnRuler()
	if !ok || a.sign > 0 || exponent < a.exponent {
		return nil
	}
	least := func(join func(z, x, y *big.Int) *big.Int) []int32 {
		keys := make([]big.Int, a.set.N)
		for v := range keys {
			number := costs.Exact(a.points.Row(int32(v))[0]).Ceil(a.exponent)
			join(&keys[v], &a.duals.Vertex[v], number.Mul(number, a.scale))
		}
		return a.fold(func(v int32) int32 { return v }, func(u, v int32) int32 {
			if keys[v].Cmp(&keys[u]) < 0 {
				return v
			}
			return u
		})
	}
	return &hardest{least((*big.Int).Add), least((*big.Int).Sub)}
}

// coversHardest reports whether a box lies well to one side of the vertex at a place in the order, and
// their hardest pair is covered, given w.sets around them all.
func (w *auditor) coversHardest(place, box int32) bool {
	r, x, v := w.bounds(box), w.row(place)[ownColumns], w.hardest.fromBelow[box]
	if x > r.most[ownColumns] {
		v = w.hardest.fromAbove[box]
	}
	gap := max(r.least[ownColumns]-x, x-r.most[ownColumns])
	return gap > costs.Noisy(x) && w.covered(w.order[place], v, costs.Round(math.Abs(x-w.points.Row(v)[0])))
}
