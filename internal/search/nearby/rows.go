package nearby

import (
	"math"

	"github.com/kernmatch/kernmatch/internal/base/costs"
	"github.com/kernmatch/kernmatch/internal/base/scatter"
)

// rows is the Finder of a matrix or a function. It searches along rows only, since a
// column of a matrix takes a cache miss for each cell.
type rows struct {
	set    *costs.Set
	sign   float64
	radius []float64
}

func (r *rows) Original() []int32 {
	same := make([]int32, r.set.N)
	for v := range same {
		same[v] = int32(v)
	}
	return same
}

func (r *rows) Cost(u, v int32) (float64, bool) {
	cost, ok := r.set.Cost(u, v)
	return r.sign * cost, ok
}

func (r *rows) Regions() []Region { return nil }

func (r *rows) Partners(u int32) (lo, hi int32) {
	if r.set.Side(u) == 1 {
		return 0, int32(r.set.Left)
	}
	first, _ := r.set.Columns()
	return int32(first), int32(r.set.N)
}

func (r *rows) Searches(u int32) bool { return r.set.Side(u) == 0 }

func (r *rows) SetRadii(radius []float64) { r.radius = radius }

func (r *rows) Search(p *Probe) {
	if !r.Searches(p.U) {
		return
	}
	lo, hi := r.Partners(p.U)
	if p.Sample && r.sampleSuffices(p, lo, hi) {
		return
	}
	start := lo + scatter.Pick(p.U, 0, p.Salt, hi-lo)
	r.scan(p, start, hi)
	r.scan(p, lo, start)
}

const (
	firstSample = 24 // cells; a few times what a visitor keeps
	vainStride  = 64 // if samples up to this density meet nothing, few partners are within reach
	leastStride = 3  // a denser sample is no faster than the whole row
)

// sampleSuffices offers ever larger samples of a row, until the visitor has had enough to
// lower the reach. If all rows offered their very best, they would all name the same few
// columns, whose radii are furthest off. From samples, the partners within reach get some
// times fewer with each round (K. Clarkson, "Las Vegas algorithms for linear and integer
// programming when the dimension is small", 1995).
func (r *rows) sampleSuffices(p *Probe, lo, hi int32) bool {
	reach, met := p.Reach, false
	for stride := (hi - lo) / firstSample; stride >= leastStride && p.Reach == reach; stride /= 2 {
		for v := lo + scatter.Pick(p.U, stride, p.Salt, stride); v < hi; v += stride {
			met = r.offer(p, v) || met
		}
		if !met && stride < vainStride {
			break
		}
	}
	return p.Reach != reach
}

func (r *rows) scan(p *Probe, lo, hi int32) {
	if r.set.Func != nil {
		r.call(p, lo, hi)
		return
	}
	if below := min(p.U+1, hi); lo < below {
		r.call(p, lo, below) // with one side, these cells are found above the diagonal
		lo = below
	}
	first, count := r.set.Columns()
	cells := r.set.Cells[int(p.U)*count:][int(lo)-first : int(hi)-first]
	radius := r.radius[lo:hi]
	for i := 0; !math.IsInf(p.Reach, -1); i++ {
		if i += firstWithin(cells[i:], radius[i:], r.sign, p.Reach); i == len(cells) {
			return
		}
		if !math.IsInf(cells[i], 0) {
			p.Visitor.Offer(lo+int32(i), r.sign*cells[i])
		}
	}
}

// firstWithin returns the place of the first cell that is within reach, or else their number.
func firstWithin(cells, radius []float64, sign, reach float64) int {
	radius = radius[:len(cells)]
	for i, cell := range cells {
		if sign*cell < reach+radius[i] {
			return i
		}
	}
	return len(cells)
}

// call is scan with a call for each cost.
func (r *rows) call(p *Probe, lo, hi int32) {
	for v := lo; v < hi && !math.IsInf(p.Reach, -1); v++ {
		r.offer(p, v)
	}
}

// offer offers v if it is within reach, and reports whether it is.
func (r *rows) offer(p *Probe, v int32) bool {
	if math.IsInf(r.radius[v], -1) {
		return false
	}
	cost, ok := r.Cost(p.U, v)
	within := ok && cost < p.Reach+r.radius[v]
	if within {
		p.Visitor.Offer(v, cost)
	}
	return within
}
