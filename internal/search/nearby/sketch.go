package nearby

import (
	"math"
	"math/bits"

	"github.com/kernmatch/kernmatch/internal/base/costs"
)

// In many dimensions boxes rule out little, and a search looks at most points. A sketch makes that
// look cheap. It has the coordinates in whole steps of 16 bits, laid out for vector instructions.
// Rounding moves each by at most half a step, so a distance between sketches is within √dims steps
// of the true one. Only the points that may be within reach get their exact distance, and so what a
// search is offered does not depend on the sketch.
type sketch struct {
	pairs  int        // of coordinates
	step   float64    // its length
	own    [][2]int16 // vertex by vertex
	groups []group    // for each 16 vertices, one for each pair
	radius []float32  // in steps, rounded up; 0 or hidden unless a cost is a root
}

const groupSize = 16

// Points lie in heaps if so many are equal on average.
const heapSize = 4

type group [groupSize][2]int16

func (t *tree) newSketch() *sketch {
	dims, n := t.points.Dims, len(t.root)
	var widest float64
	lowest := make([]float64, dims)
	for i := range dims {
		least, most := math.Inf(1), math.Inf(-1)
		for v := range int32(n) {
			least, most = min(least, t.row(v)[i]), max(most, t.row(v)[i])
		}
		lowest[i], widest = least, max(widest, most-least)
	}
	steps := math.Sqrt(math.MaxInt32/float64(dims)) - 2 // so that no sum overflows
	s := &sketch{pairs: (dims + 1) / 2, step: max(widest, 1e-100) / steps}
	count := (n + groupSize - 1) / groupSize
	s.own, s.groups, s.radius = make([][2]int16, n*s.pairs), make([]group, count*s.pairs), make([]float32, count*groupSize)
	for v := range n {
		for i, x := range t.row(int32(v))[:dims] {
			whole := math.Round((x - lowest[i]) / s.step)
			s.own[v*s.pairs+i/2][i%2], s.groups[v/groupSize*s.pairs+i/2][v%groupSize][i%2] = int16(whole), int16(whole)
		}
	}
	return s
}

// wantsSketch says no to heaps of equal points. A search passes over a heap by what its members
// have in common, and the large leaves of a sketch would mix the heaps.
func (t *tree) wantsSketch() bool {
	if t.points.Dims < sketchDims || t.sign < 0 || t.points.Metric == costs.Manhattan {
		return false
	}
	kinds := map[uint64]struct{}{}
	for v := range int32(len(t.root)) {
		var hash uint64
		for _, x := range t.row(v)[:t.points.Dims] {
			hash = bits.RotateLeft64(hash^math.Float64bits(x), 29) * 0x9e3779b97f4a7c15
		}
		if kinds[hash] = struct{}{}; len(kinds) > len(t.root)/heapSize {
			return true
		}
	}
	return false
}

// inSteps returns a length in steps, with enough to spare for adding two of them as float32.
func (s *sketch) inSteps(length float64) float32 {
	if math.IsInf(length, 0) {
		return float32(length)
	}
	const most = 1e37
	x := length / s.step
	if x > most {
		return float32(math.Inf(1))
	}
	x = max(x, -most)
	return float32(x + math.Abs(x)*0x1p-20)
}

func (t *tree) sketchRadii() {
	for v, radius := range t.radius {
		if !t.floor.root && !math.IsInf(radius, -1) {
			radius = 0
		}
		t.sketch.radius[v] = t.sketch.inSteps(radius / t.floor.factor)
	}
}

// scanSketched offers the vertices from lo to before hi, of a region with some greatest radius. It
// begins with few, since the first offers often shorten the reach.
func (t *tree) scanSketched(p *Probe, lo, hi int32, greatest, discount float64) {
	s := t.sketch
	slack := float64(s.step * (math.Sqrt(float64(t.points.Dims)) + 1))
	var room [sketchedLeaf/groupSize + 1]uint16
	for first, end, count := int(lo/groupSize), int(hi+groupSize-1)/groupSize, 2; first < end && p.Reach > math.Inf(-1); count *= 4 {
		reach := (p.Reach - discount - t.floor.offset) / t.floor.factor
		if !t.floor.root {
			reach = math.Sqrt(t.floor.sumFor(p.Reach - discount + greatest))
		}
		near := room[:min(count, end-first)]
		findNear(s.own[int(p.U)*s.pairs:][:s.pairs], s.groups[first*s.pairs:], s.radius[first*groupSize:], s.inSteps(reach+slack), near)
		for g, rest := range near {
			for ; rest != 0; rest &= rest - 1 {
				if v := int32((first+g)*groupSize + bits.TrailingZeros16(rest)); v >= lo && v < hi {
					t.offer(p, []float64{t.points.Metric.Sum(p.row[:t.points.Dims], t.row(v))}, v, greatest, discount)
				}
			}
		}
		first += len(near)
	}
}

// findNearGo sets a bit for each vertex of some groups that lies within reach plus its radius of a point.
func findNearGo(point [][2]int16, groups []group, radius []float32, reach float32, near []uint16) {
	for g := range near {
		var sums [groupSize]int32
		for i, x := range point {
			for k, y := range &groups[g*len(point)+i] {
				a, b := int32(x[0]-y[0]), int32(x[1]-y[1])
				sums[k] += a*a + b*b
			}
		}
		near[g] = 0
		for k, sum := range sums {
			if within := reach + radius[g*groupSize+k]; within >= 0 && float32(sum) <= within*within {
				near[g] |= 1 << k
			}
		}
	}
}
