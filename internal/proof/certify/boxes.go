package certify

import (
	"cmp"
	"context"
	"iter"
	"math"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/costs"
	"github.com/kernmatch/kernmatch/internal/model"
)

// The most vertices in a box that is not halved. With more than a few dimensions, looking
// at a box costs more and rules out less.
const leafSize, wideLeafSize, fewDims = 8, 48, 3

// boxes is the checker's own way not to look at all pairs one by one: the vertices are
// halved again and again, and each part knows the range of every column. How they are
// halved affects only the time. A matrix or a function has no columns but the side.
type boxes struct {
	ctx    context.Context
	set    *costs.Set
	points *costs.Points
	width  int

	order  []int32   // the vertices, so that each box is a run
	rows   []float64 // in that order: the side, the group, and the row of the points
	all    []box
	ranges []float64 // per box: the least value of each column, and then the greatest
	leaves []int32
}

// A box is a run of the order. Unless second is 0, its halves are the next box and that one.
type box struct{ lo, hi, second int32 }

// The columns of a row.
const sideColumn, groupColumn, ownColumns = 0, 1, 2

func newBoxes(ctx context.Context, set *costs.Set) *boxes {
	b := &boxes{ctx: ctx, set: set, points: cmp.Or(set.Points, &costs.Points{}), order: make([]int32, set.N)}
	b.width = ownColumns + b.points.Width()
	b.rows = make([]float64, 0, set.N*b.width)
	for v := range int32(set.N) {
		b.order[v] = v
		b.rows = append(append(b.rows, float64(set.Side(v)), float64(b.points.GroupOf(v))), b.points.Row(v)...)
	}
	if set.N > 0 {
		b.add(0, int32(set.N))
	}
	return b
}

func (b *boxes) row(i int32) []float64 { return b.rows[int(i)*b.width:][:b.width] }

// A bounds is the least and the greatest value of each column.
type bounds struct{ least, most []float64 }

func (b *boxes) bounds(box int32) bounds {
	both := b.ranges[2*int(box)*b.width:]
	return bounds{both[:b.width], both[b.width : 2*b.width]}
}

// add adds the box of a run, and those within it.
func (b *boxes) add(lo, hi int32) int32 {
	id := int32(len(b.all))
	b.all = append(b.all, box{lo: lo, hi: hi})
	b.ranges = append(append(b.ranges, b.row(lo)...), b.row(lo)...)
	r := b.bounds(id)
	for i := lo + 1; i < hi; i++ {
		for k, x := range b.row(i) {
			if x < r.least[k] {
				r.least[k] = x
			} else if x > r.most[k] {
				r.most[k] = x
			}
		}
	}
	if hi-lo <= leafSize || hi-lo <= wideLeafSize && (b.set.Points == nil || b.points.Dims > fewDims) || b.ctx.Err() != nil {
		b.leaves = append(b.leaves, id)
		return id
	}
	middle := b.halve(lo, hi, r)
	b.add(lo, middle)
	second := b.add(middle, hi)
	b.all[id].second = second
	return id
}

// halve orders a run in two parts, and returns where the second starts.
func (b *boxes) halve(lo, hi int32, r bounds) int32 {
	k, middle := b.cut(lo, hi, r), lo
	at := r.least[k]/2 + r.most[k]/2
	for i := lo; i < hi; i++ {
		if x := b.row(i); x[k] < at {
			y := b.row(middle)
			for c := range x {
				x[c], y[c] = y[c], x[c]
			}
			b.order[i], b.order[middle] = b.order[middle], b.order[i]
			middle++
		}
	}
	if middle == lo || middle == hi {
		return lo + (hi-lo)/2
	}
	return middle
}

// cut returns the column by which to halve a run: one that rules out many pairs, or else
// the widest coordinate.
func (b *boxes) cut(lo, hi int32, r bounds) int {
	extent := func(k int) float64 { return r.most[k] - r.least[k] }
	calipers, labels := ownColumns+b.points.Dims, b.width-b.points.Labels
	for _, k := range [...]int{groupColumn, sideColumn} {
		if extent(k) > 0 {
			return k
		}
	}
	for k := labels; k < b.width; k++ {
		if extent(k) > 0 && b.hasCommonLabel(lo, hi, k) {
			return k
		}
	}
	widest := sideColumn
	for k := ownColumns; k < calipers; k++ {
		if extent(k) > extent(widest) {
			widest = k
		}
	}
	for k := calipers; k < labels; k += 2 {
		if width := r.least[k+1] - r.least[k]; extent(k) > 2*width || extent(widest) == 0 {
			widest = k
		}
	}
	return widest
}

// hasCommonLabel reports whether a quarter of a sample of a large run has one label.
func (b *boxes) hasCommonLabel(lo, hi int32, k int) bool {
	const sample = 32
	if hi-lo < sample*leafSize {
		return false
	}
	seen := map[float64]int{}
	for i := range int32(sample) {
		label := b.row(lo + i*((hi-lo)/sample))[k]
		if seen[label]++; seen[label] == sample/4 {
			return true
		}
	}
	return false
}

// span returns the least cost, or with dearest the greatest, that a pair with an end in
// each of two boxes can have, and whether any such pair may be allowed. Rounding never puts
// two numbers out of order, so the sums for the gaps between the boxes bound those for the pairs.
func (b *boxes) span(x, y bounds, dearest bool) (limit float64, possible bool) {
	apart := func(k int) bool { return x.most[k] < y.least[k] || y.most[k] < x.least[k] }
	alike := func(k int) bool { return x.least[k] == y.most[k] && x.most[k] == y.least[k] }
	if apart(groupColumn) || b.set.TwoSides && alike(sideColumn) {
		return 0, false
	}
	p := b.set.Points
	if p == nil {
		if dearest {
			return math.Inf(1), true
		}
		return math.Inf(-1), true
	}
	k := ownColumns + p.Dims
	for ; k < b.width-p.Labels; k += 2 {
		if x.least[k] > y.most[k+1] || y.least[k] > x.most[k+1] {
			return 0, false
		}
	}
	for ; k < b.width; k++ {
		if alike(k) {
			return 0, false
		}
	}
	least := p.Metric.AtLeast(b.gaps(x.least, y.most, y.least, x.most))
	if dearest {
		return p.Metric.AtMost(b.gaps(x.most, y.least, y.most, x.least)), least <= p.MaxDistance
	}
	return least, least <= p.MaxDistance
}

// gaps returns the metric's sum, where each coordinate differs by p-q or r-s, whichever is
// more, or else by nothing.
func (b *boxes) gaps(p, q, r, s []float64) (sum float64) {
	for k := ownColumns; k < ownColumns+b.points.Dims; k++ {
		gap := max(p[k]-q[k], r[k]-s[k], 0)
		if b.points.Metric != costs.Manhattan {
			gap = float64(gap * gap)
		}
		sum += gap
	}
	return sum
}

// cost is the set's Cost for two different places in the order.
func (b *boxes) cost(i, j int32) (float64, bool) {
	x, y := b.row(i), b.row(j)
	switch {
	case x[groupColumn] != y[groupColumn] || b.set.TwoSides && x[sideColumn] == y[sideColumn] || b.set.Avoids(b.order[i], b.order[j]):
		return 0, false
	case b.set.Points == nil:
		return b.set.Cost(b.order[i], b.order[j])
	}
	return b.points.Between(x[ownColumns:], y[ownColumns:])
}

// fold returns a value for each box, by joining those of its vertices.
func (b *boxes) fold(of func(v int32) int32, join func(x, y int32) int32) []int32 {
	values := make([]int32, len(b.all))
	for id, x := range slices.Backward(b.all) {
		if x.second != 0 {
			values[id] = join(values[id+1], values[x.second])
			continue
		}
		values[id] = of(b.order[x.lo])
		for _, v := range b.order[x.lo+1 : x.hi] {
			values[id] = join(values[id], of(v))
		}
	}
	return values
}

// components yields the components of the allowed pairs without the barrier. A vertex that has been reached
// leaves its box, and an empty box is never opened again.
func (b *boxes) components(class []model.Class) iter.Seq[[]int32] {
	return func(yield func([]int32) bool) {
		reached, empty := make([]bool, len(b.order)), make([]bool, len(b.all))
		for i, v := range b.order {
			reached[i] = class[v] == model.Odd
		}
		var members []int32 // as places in the order, until they are complete
		var reach func(from, box int32)
		reach = func(from, box int32) {
			if empty[box] {
				return
			}
			if _, possible := b.span(bounds{b.row(from), b.row(from)}, b.bounds(box), false); !possible {
				return
			}
			x := b.all[box]
			if x.second != 0 {
				reach(from, box+1)
				reach(from, x.second)
				empty[box] = empty[box+1] && empty[x.second]
				return
			}
			for i := x.lo; i < x.hi; i++ {
				if reached[i] {
					continue
				}
				if _, reached[i] = b.cost(from, i); reached[i] {
					members = append(members, i)
				}
			}
			empty[box] = !slices.Contains(reached[x.lo:x.hi], false)
		}
		for root := range int32(len(b.order)) {
			if reached[root] {
				continue
			}
			reached[root], members = true, append(members[:0], root)
			for i := 0; i < len(members) && b.ctx.Err() == nil; i++ {
				reach(members[i], 0)
			}
			for i, place := range members {
				members[i] = b.order[place]
			}
			if b.ctx.Err() != nil || !yield(members) {
				return
			}
		}
	}
}
