package certify

import (
	"cmp"
	"math"
	"math/big"
	"sync"

	"github.com/kernmatch/kernmatch/internal/base/costs"
	"github.com/kernmatch/kernmatch/internal/base/parallel"
	"github.com/kernmatch/kernmatch/internal/model"
)

// An audit checks that every allowed pair is covered. It passes over two boxes at once
// if their least duals, and the blossoms around all of both, cover the best cost that
// the boxes leave room for. That is judged exactly, unless float64s show it by a wide margin.
type audit struct {
	*claim
	*boxes
	sign float64 // a gain is the cost times this

	worth   []float64   // per vertex: its dual, in the costs' own unit
	lowest  []int32     // per box: its vertex with the least dual
	around  [][]int32   // per layer and box: the smallest set that holds it
	shares  [][]float64 // per layer and set: the worth of its dual and of those around it
	planes  []float64   // see planes.go; nil if there are none
	hardest *hardest    // see ruler.go; may be nil
}

func newAudit(c *claim, b *boxes) *audit {
	a := &audit{claim: c, boxes: b, sign: 1, worth: c.worths(c.duals.Vertex)}
	if c.objective == model.ForSizeThenCost {
		a.sign = -1
	}
	a.lowest = b.fold(func(v int32) int32 { return v }, func(u, v int32) int32 {
		if c.duals.Vertex[v].Cmp(&c.duals.Vertex[u]) < 0 {
			return v
		}
		return u
	})
	for _, t := range c.layers {
		a.around = append(a.around, b.fold(func(v int32) int32 { return t.above(int(v)) }, t.join))
		a.shares = append(a.shares, c.worths(t.around))
	}
	if a.hardest = a.newHardest(); a.hardest == nil {
		a.planes = a.newPlanes()
	}
	return a
}

func (a *audit) gainFor(cost float64) float64 {
	if a.objective == model.ForSize {
		return 1
	}
	return a.sign * cost
}

// worths converts duals to the costs' unit. Where a float64 might not be close, it
// gives NaN, which settles nothing.
func (c *claim) worths(duals []big.Int) []float64 {
	const extreme = 1e140
	out, unit := make([]float64, len(duals)), math.Pow10(c.exponent)/float64(c.duals.Scale)
	for i := range duals {
		x, _ := duals[i].Float64()
		if out[i] = x * unit; x != 0 && (math.Abs(x) > extreme || unit > extreme || unit < 1/extreme) {
			out[i] = math.NaN()
		}
	}
	return out
}

// run audits all pairs of boxes. Of several flaws it reports the same one each time.
func (a *audit) run(threads int) *Flaw {
	const piece = 16 // leaves
	var (
		lock  sync.Mutex
		first *Flaw
		place = len(a.leaves)
	)
	if a.set.Func != nil {
		threads = 1 // it may have been solved so because it is not safe on more
	}
	parallel.Pieces(threads, len(a.leaves), piece, func(lo, hi int) {
		w := auditor{audit: a, gains: gains{objective: a.objective, exponent: a.exponent, powers: map[int]*big.Int{}}}
		for i := lo; i < hi && a.ctx.Err() == nil; i++ {
			if f := w.leaf(a.leaves[i]); f != nil {
				lock.Lock()
				defer lock.Unlock()
				if i < place {
					first, place = f, i
				}
				return
			}
		}
	})
	return first
}

// An auditor is one goroutine's share of an audit.
type auditor struct {
	*audit
	gains
	part          part
	sets          []int32 // per layer, a set around all that is being judged
	total, needed big.Int
}

// A part is the vertices on one side of what is being judged: a leaf, or one of them.
type part struct {
	bounds
	lo, hi, lowest int32
	around         []int32 // per layer, the smallest set that holds it
}

// leaf audits the pairs of a leaf with all vertices that come no earlier. In many
// dimensions, or under planes, a box rules out little that is not a single point.
func (w *auditor) leaf(leaf int32) *Flaw {
	x := &w.part
	if w.planes == nil && w.hardest == nil && w.points.Dims <= fewDims {
		*x = part{w.bounds(leaf), w.all[leaf].lo, w.all[leaf].hi, w.lowest[leaf], x.around[:0]}
		for i := range w.layers {
			x.around = append(x.around, w.around[i][leaf])
		}
		return w.against(0)
	}
	for i := w.all[leaf].lo; i < w.all[leaf].hi; i++ {
		*x = part{bounds{w.row(i), w.row(i)}, i, i + 1, w.order[i], x.around[:0]}
		for _, t := range w.layers {
			x.around = append(x.around, t.above(int(x.lowest)))
		}
		if f := w.against(0); f != nil {
			return f
		}
	}
	return nil
}

// against audits the pairs of the part with the vertices of a box that come no earlier.
func (w *auditor) against(box int32) *Flaw {
	x, y := &w.part, &w.all[box]
	if y.hi <= x.lo {
		return nil
	}
	best, possible := w.span(x.bounds, w.bounds(box), w.sign > 0)
	if !possible {
		return nil
	}
	w.sets = w.sets[:0]
	for i, t := range w.layers {
		w.sets = append(w.sets, t.join(x.around[i], w.around[i][box]))
	}
	if !math.IsInf(w.gainFor(best), 0) && w.covered(x.lowest, w.lowest[box], best) ||
		w.planes != nil && w.underPlane(x.lo, box) || w.hardest != nil && w.coversHardest(x.lo, box) {
		return nil
	}
	if y.second == 0 {
		return w.eachPair(box)
	}
	if f := w.against(box + 1); f != nil {
		return f
	}
	return w.against(y.second)
}

// farEnough returns a sum of the metric from which on the duals of u, v and w.sets cover
// any cost. It guesses one, and tries it.
func (w *auditor) farEnough(u, v int32) float64 {
	if w.set.Points == nil || w.objective != model.ForSizeThenCost {
		return math.Inf(1)
	}
	cover, _ := w.slackOf(u, v, 0)
	scale, root := shapeOf(w.points.Metric)
	sum := max(-cover, 0) * (1 + 1e-6) / cmp.Or(scale, 1)
	if root {
		sum *= sum
	}
	if sum < math.MaxFloat64 && w.plainly(u, v, w.points.Metric.AtLeast(sum)) {
		return sum
	}
	return math.Inf(1)
}

// eachPair audits the pairs between the part and a leaf.
func (w *auditor) eachPair(leaf int32) *Flaw {
	y, metric := &w.all[leaf], w.points.Metric
	for i := w.part.lo; i < w.part.hi; i++ {
		u, point := w.order[i], w.row(i)[ownColumns:][:w.points.Dims]
		far := w.farEnough(u, w.lowest[leaf])
		for j := max(y.lo, i+1); j < y.hi; j++ {
			if metric.Sum(point, w.rows[int(j)*w.width+ownColumns:]) >= far {
				continue
			}
			v := w.order[j]
			cost, ok := w.cost(i, j)
			if !ok || w.plainly(u, v, cost) || w.excused(u, v) || !w.usable(u, v) {
				continue
			}
			own := len(w.sets)
			for _, t := range w.layers {
				w.sets = append(w.sets, t.smallest(u, v))
			}
			common := w.sets[:own]
			w.sets = w.sets[own:]
			if !w.covered(u, v, cost) {
				return flaw("the duals do not cover the pair %s and %s", min(u, v), max(u, v))
			}
			w.sets = common
		}
	}
	return nil
}

// slackOf returns, roughly, by how much the duals of u, v and w.sets exceed the gain for
// a cost, and a doubt that is far above the error in that.
func (w *auditor) slackOf(u, v int32, cost float64) (slack, doubt float64) {
	cover, size := w.worth[u]+w.worth[v], math.Abs(w.worth[u])+math.Abs(w.worth[v])+math.Abs(w.gainFor(cost))
	for i, set := range w.sets {
		cover, size = cover+w.shares[i][set], size+w.shares[i][set]
	}
	return cover - w.gainFor(cost), size * 1e-11
}

// plainly reports whether float64s are enough to show a cost covered.
func (w *auditor) plainly(u, v int32, cost float64) bool {
	slack, doubt := w.slackOf(u, v, cost)
	return slack > doubt
}

// covered reports whether the duals of u, v and w.sets cover the gain for a cost.
func (w *auditor) covered(u, v int32, cost float64) bool {
	if slack, doubt := w.slackOf(u, v, cost); math.Abs(slack) > doubt {
		return slack > 0
	}
	w.total.Add(&w.duals.Vertex[u], &w.duals.Vertex[v])
	for i, set := range w.sets {
		w.total.Add(&w.total, &w.layers[i].around[set])
	}
	w.inUnits(&w.needed, costs.Exact(w.gainFor(cost)))
	return w.total.Cmp(w.needed.Mul(&w.needed, w.scale)) >= 0
}
