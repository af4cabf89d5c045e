package edmonds

import "github.com/kernmatch/kernmatch/internal/base/csr"

// The last two single vertices of a mesh may lie far apart, and their trees would cover much of it before they met. So
// they are walked to the seam, by their numbers, and joined within a narrow strip, where they have only one way to go.

const (
	firstStrip, lastStrip = 128, 32 // a strip has this share of the vertices on either side of the seam
	longestStride         = 1 << 10 // in lists of average length
)

// mendSeam joins most of what the halves have left single. There must be no trees.
func (f *forest) mendSeam() {
	n := int32(f.N())
	strip := fence{n/2 - n/firstStrip, n/2 + n/firstStrip}
	f.joinWithin(strip)
	for share := int32(firstStrip); share >= lastStrip; share /= 4 {
		var singles []int32
		for v := f.nextSingle(0, f.N()); v < f.N() && len(singles) <= fewTrees; v = f.nextSingle(v+1, f.N()) {
			singles = append(singles, int32(v))
		}
		if len(singles) < 2 || len(singles) > fewTrees {
			return
		}
		for _, v := range singles {
			f.walk(v, n/2)
		}
		f.joinWithin(fence{n/2 - n/share, n/2 + n/share})
	}
}

// joinWithin sweeps a strip, and lets its trees grow.
func (f *forest) joinWithin(within fence) {
	strip := f.fenced(within)
	strip.size, strip.credit = int(within.hi-within.lo), 0
	for v := int(within.lo); v < int(within.hi); v++ {
		if f.mark[v] == single && !strip.atFence(int32(v)) && strip.matchUp(v, v+1, int(within.hi)) == v && !f.stopped() {
			strip.sprout(int32(v))
		}
	}
	strip.peek = false
	strip.joinTrees(2)
	strip.fell()
	strip.memory.Release()
	f.work, f.pairs = f.work+strip.work, f.pairs+strip.pairs
}

// walk has a vertex whose neighbours lie closer to some number be single in place of v, for as long as a small tree has one.
func (f *forest) walk(v, to int32) {
	away := func(v int32) int32 {
		heads := f.Neighbors(v)
		return max(to-heads[0], heads[len(heads)-1]-to)
	}
	for stride := int64(firstTurn); f.mark[v] == single && stride <= longestStride && !f.stopped(); {
		id := f.plant(v)
		f.turn(id, stride*f.unit)
		if best := f.trees[id].root; best != nowhere {
			for i := best; i != nowhere; i = f.nodes[i].next {
				if away(f.nodes[i].vertex) < away(f.nodes[best].vertex) {
					best = i
				}
			}
			if f.nodes[best].vertex == v {
				stride *= 4
			}
			v = f.nodes[best].vertex
			f.flip(best, csr.None)
			f.mark[v] = single
		}
		f.fell()
	}
}
