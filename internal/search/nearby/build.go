package nearby

import (
	"context"
	"math"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/costs"
	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/parallel"
	"github.com/kernmatch/kernmatch/internal/base/scatter"
)

const (
	// The most vertices in a leaf. In many dimensions boxes rule out less, and cost more.
	smallLeaf, largeLeaf = 12, 48
	fewDims              = 3

	// From so many dimensions on there is a sketch. A leaf then has so many for each, up to a limit.
	sketchDims                   = 5
	sketchedPerDim, sketchedLeaf = 32, 1024

	// A region is cut across a caliper's column while it is this many calipers wide.
	// Otherwise a search would find allowed partners only by trying all.
	wideCaliper = 2

	// A label that one in so many of a block have gets a region of its own, which the
	// searches from there pass over at once.
	commonLabel = 4
	labelSample = 64

	pollRows  = 1 << 12 // in smaller regions, the context is not looked at
	fairShare = 4       // a half with fewer than one in so many of a region is not worth a goroutine
)

func newTree(ctx context.Context, set *costs.Set, sign float64, threads int) (*tree, error) {
	p := set.Points
	t := &tree{points: *p, width: p.Width(), sign: sign, root: make([]int32, set.N)}
	t.restricted = t.width > p.Dims || !math.IsInf(p.MaxDistance, 1)
	t.floor, t.ceiling = estimates(p.Metric)
	t.nearest = t.floor
	if sign < 0 {
		t.floor, t.ceiling = t.ceiling.negated(), t.floor.negated()
	}

	starts := t.sortIntoBlocks(set)
	b := builder{tree: t, ctx: ctx, leaf: smallLeaf}
	if p.Dims > fewDims {
		b.leaf = largeLeaf
	}
	sketched := t.wantsSketch()
	if sketched {
		b.leaf = int32(min(sketchedPerDim*p.Dims, sketchedLeaf))
	}
	b.reserve(int32(set.N))
	roots := csr.Nones(len(starts) - 1)
	for block := range roots {
		if lo, hi := starts[block], starts[block+1]; lo < hi {
			b.block = hi - lo
			roots[block] = b.build(lo, hi, parallel.Workers(threads, int(hi-lo), pollRows))
		}
	}
	t.regions, t.boxes, t.homeFirst = b.regions, b.boxes, sign > 0 && !b.cutByLabel
	t.longPairs = set.TwoSides || !t.homeFirst
	for block := range roots {
		partners := block
		if set.TwoSides {
			partners ^= 1
		}
		for v := starts[block]; v < starts[block+1]; v++ {
			t.root[v] = roots[partners]
		}
	}
	if sketched {
		t.sketch = t.newSketch()
	}
	return t, ctx.Err()
}

// sortIntoBlocks copies the rows, and returns where each block starts. A group's left
// side is block 2×group, and its right side the next.
func (t *tree) sortIntoBlocks(set *costs.Set) []int32 {
	block := func(v int32) int32 { return 2*set.Points.GroupOf(v) + set.Side(v) }
	var starts []int32
	for v := range int32(set.N) {
		for len(starts) < int(block(v)|1)+2 {
			starts = append(starts, 0)
		}
		starts[block(v)]++
	}
	if starts == nil {
		return []int32{0}
	}
	for i := 1; i < len(starts); i++ {
		starts[i] += starts[i-1]
	}
	t.original, t.points.Rows = make([]int32, set.N), make([]float64, len(set.Points.Rows))
	for v := int32(set.N) - 1; v >= 0; v-- {
		starts[block(v)]--
		at := starts[block(v)]
		t.original[at] = v
		copy(t.row(at), set.Points.Row(v))
	}
	return starts
}

type builder struct {
	*tree
	ctx         context.Context
	leaf, block int32 // sizes

	regions    []Region
	boxes      []float64
	cutByLabel bool // other than among equal points
}

// reserve starts new lists, with room for so many vertices.
func (b *builder) reserve(vertices int32) {
	room := 4 * int(vertices) / int(b.leaf)
	b.regions, b.boxes = make([]Region, 0, room), make([]float64, 0, 2*room*b.width)
}

// build adds the region of some vertices, and all within it.
func (b *builder) build(lo, hi int32, workers int) int32 {
	region := int32(len(b.regions))
	b.regions = append(b.regions, Region{Lo: lo, Hi: hi})
	b.addBox(lo, hi)
	if hi-lo <= b.leaf || hi-lo > pollRows && b.ctx.Err() != nil {
		return region
	}
	middle := b.split(lo, hi, b.boxes[len(b.boxes)-2*b.width:])
	if middle == lo || middle == hi {
		middle = lo + (hi-lo)/2
	}
	var second int32
	if workers > 1 && min(middle-lo, hi-middle) > (hi-lo)/fairShare {
		second = b.buildBoth(lo, middle, hi, workers)
	} else {
		b.build(lo, middle, workers)
		second = b.build(middle, hi, workers)
	}
	b.regions[region].Second = second
	return region
}

// buildBoth builds two runs at the same time, and returns the region of the second.
func (b *builder) buildBoth(lo, middle, hi int32, workers int) (second int32) {
	other := *b
	other.reserve(hi - middle)
	parallel.Do(2, func(w int) {
		if w == 0 {
			b.build(lo, middle, workers/2)
		} else {
			other.build(middle, hi, workers-workers/2)
		}
	})
	second = int32(len(b.regions))
	for _, r := range other.regions {
		if r.Second != 0 {
			r.Second += second
		}
		b.regions = append(b.regions, r)
	}
	b.boxes, b.cutByLabel = append(b.boxes, other.boxes...), b.cutByLabel || other.cutByLabel
	return second
}

func (b *builder) addBox(lo, hi int32) {
	rows := b.points.Rows[int(lo)*b.width : int(hi)*b.width]
	for i := range b.width {
		least, most := rows[i], rows[i]
		for at := i; at < len(rows); at += b.width {
			if x := rows[at]; x < least {
				least = x
			} else if x > most {
				most = x
			}
		}
		b.boxes = append(b.boxes, least, most)
	}
}

// split orders the vertices in two halves, and returns where the second starts. It cuts
// a box in the middle, not at the median, so that clusters stay whole.
func (b *builder) split(lo, hi int32, box []float64) int32 {
	labels := b.width - b.points.Labels
	if hi-lo >= b.block/commonLabel {
		if column, label, count := b.commonest(lo, hi, box); count*int64(hi-lo)*commonLabel >= labelSample*int64(b.block) {
			b.cutByLabel = true
			return b.partition(lo, hi, column, label, label)
		}
	}
	extent := func(i int) float64 { return box[2*i+1] - box[2*i] }
	widest, most := -1, 0.0
	for i := range b.points.Dims {
		if extent(i) > most {
			widest, most = i, extent(i)
		}
	}
	for i := b.points.Dims; i < labels; i += 2 {
		if caliper := box[2*i+2] - box[2*i]; extent(i) > wideCaliper*caliper || widest < 0 {
			widest = i
		}
	}
	if widest < 0 { // equal points
		if column, label, count := b.commonest(lo, hi, box); count*commonLabel >= labelSample {
			return b.partition(lo, hi, column, label, label)
		}
		return lo
	}
	return b.partition(lo, hi, widest, math.Inf(-1), box[2*widest]+extent(widest)/2)
}

// commonest returns the label that most of a sample have, and how many. It passes over the columns that have only one.
func (b *builder) commonest(lo, hi int32, box []float64) (column int, label float64, count int64) {
	for c := b.width - b.points.Labels; c < b.width; c++ {
		if box[2*c] == box[2*c+1] {
			continue
		}
		var sample [labelSample]float64
		for i := range sample {
			sample[i] = b.row(lo + scatter.Pick(lo, int32(i), 0, hi-lo))[c]
		}
		slices.Sort(sample[:])
		for first, i := 0, 0; i < len(sample); i++ {
			if sample[i] != sample[first] {
				first = i
			}
			if run := int64(i - first + 1); run > count {
				column, label, count = c, sample[i], run
			}
		}
	}
	return column, label, count
}

// partition puts first the vertices whose value in a column is from least to most.
func (b *builder) partition(lo, hi int32, column int, least, most float64) int32 {
	first := func(v int32) bool {
		x := b.points.Rows[int(v)*b.width+column]
		return x >= least && x <= most
	}
	for {
		for lo < hi && first(lo) {
			lo++
		}
		for lo < hi && !first(hi-1) {
			hi--
		}
		if lo == hi {
			return lo
		}
		hi--
		x, y := b.row(lo), b.row(hi)
		for i := range x {
			x[i], y[i] = y[i], x[i]
		}
		b.original[lo], b.original[hi] = b.original[hi], b.original[lo]
		lo++
	}
}
