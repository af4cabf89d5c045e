// Package nearby finds the partners of a vertex that are cheap enough to matter, where
// the edges are not stored. Each vertex has a radius, and a search from u meets at
// least those v whose cost is below the search's reach plus the radius of v.
//
// For points it walks a k-d tree (J. L. Bentley, "Multidimensional binary search trees
// used for associative searching", 1975) whose nodes know their greatest radius. That
// takes O(log n) time for points that are spread over few dimensions, and O(n) at worst.
// In many dimensions, a sketch of the points makes that worst case quick.
// For a matrix or a function it reads a row, or of a matrix only the cheapest cells where
// those are enough.
package nearby

import (
	"context"

	"github.com/kernmatch/kernmatch/internal/base/costs"
)

// A Finder searches a set of costs. It numbers the vertices in its own way, so that
// neighbours are close in memory. Searches may run at the same time.
type Finder interface {
	// Original returns the vertex of the set behind each of the finder's.
	Original() []int32

	// Cost returns the cost of a pair, and whether it is allowed.
	Cost(u, v int32) (float64, bool)

	// Regions returns the runs of vertices that a search may pass over as a whole.
	Regions() []Region

	// Partners returns the run of vertices that holds all partners of u.
	Partners(u int32) (lo, hi int32)

	// Searches reports whether a search from u looks at anything. Of the two ends of a
	// pair, one at least does.
	Searches(u int32) bool

	// SetRadii sets the radii, and keeps the slice. One of -Inf hides a vertex.
	SetRadii(radius []float64)

	Search(p *Probe)
}

// New returns a finder for a set. With negate, it sees each cost with the other sign,
// and so finds the dearest partners.
func New(ctx context.Context, set *costs.Set, negate bool, threads int) (Finder, error) {
	if set.Avoid != nil {
		return newAvoider(ctx, set, negate, threads)
	}
	return newFinder(ctx, set, negate, threads)
}

func newFinder(ctx context.Context, set *costs.Set, negate bool, threads int) (Finder, error) {
	sign := 1.0
	if negate {
		sign = -1
	}
	if set.Points != nil {
		return newTree(ctx, set, sign, threads)
	}
	r := rows{set: set, sign: sign}
	if _, columns := set.Columns(); set.Cells != nil && columns >= longRow {
		return newHeads(r), nil
	}
	return &r, nil
}

// A Region is the vertices from Lo to before Hi. Unless Second is 0, it is made of two
// later regions: the next, and that one.
type Region struct{ Lo, Hi, Second int32 }

// Summarize returns a value for each region, from those of its vertices.
func Summarize[T int32 | int64 | float64](regions []Region, of func(v int32) T, join func(a, b T) T) []T {
	values := make([]T, len(regions))
	for i := len(regions) - 1; i >= 0; i-- {
		r := regions[i]
		if r.Second != 0 {
			values[i] = join(values[i+1], values[r.Second])
			continue
		}
		values[i] = of(r.Lo)
		for v := r.Lo + 1; v < r.Hi; v++ {
			values[i] = join(values[i], of(v))
		}
	}
	return values
}

// A Probe is a search from one vertex.
type Probe struct {
	U       int32
	Reach   float64 // the visitor may lower it, and ends the search with -Inf
	Visitor Visitor

	// Ties go by chance, or all vertices would choose the same partners. Salt varies
	// that. With Scatter, the whole order of the search does.
	Salt    uint32
	Scatter bool

	// With Sample, the search may end at any time after the visitor has lowered the reach.
	Sample bool

	// If Closest is positive, the visitor wants only so many of the cheapest partners, and no radius is
	// finite but 0. With Lesser, it wants only the partners whose radius is at most that of U.
	Closest int
	Lesser  bool

	// If From is positive, the visitor can do without the partners that cost less.
	From float64

	row     []float64 // of U
	fromSum float64   // a lower sum costs less than From
	widest  float64   // the greatest radius that matters
}

// A Visitor is told what a search meets.
type Visitor interface {
	// Enter reports whether to look into a region that is within reach. If so, it may
	// return a discount, by which the reach is shorter in all of the region.
	Enter(region int32, least Bound) (discount float64, ok bool)

	// Offer is given an allowed partner that may be within reach.
	Offer(v int32, cost float64)
}

// A Bound is at most the cost of any partner in a region.
type Bound struct {
	Rough float64 // at hand, but a little too low

	sloped float64 // at most a partner's cost less its radius
	sum    float64
	tree   *tree
}

// Near reports whether the bound may reach limit, if it is worked out exactly.
func (b Bound) Near(limit float64) bool { return b.tree.ceiling.of(b.sum) >= limit }

// Exact returns the bound without a margin, so that ties with it can be passed over.
func (b Bound) Exact() float64 {
	if b.tree.sign < 0 {
		return -b.tree.points.Metric.AtMost(b.sum)
	}
	return b.tree.points.Metric.AtLeast(b.sum)
}
