package edmonds

import (
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/parallel"
	"github.com/kernmatch/kernmatch/internal/base/scatter"
)

const (
	leastHalved = 1 << 17 // vertices
	fewTrees    = 32
)

// worthHalving reports whether to sweep from both ends. That pays where leaves were many, as in a road map, since
// most trees then complete near their roots, and where triangles let a seam be mended nearby. In a lattice with
// two sides, what a seam leaves single has far to go.
func (f *forest) worthHalving() bool {
	if f.size < leastHalved || f.options.Target > 0 {
		return false
	}
	return f.leafy() || f.manyTriangles()
}

// leafy reports whether Rule 1 has taken many vertices.
func (f *forest) leafy() bool { return f.size <= f.N()-f.N()/8 }

// manyTriangles reports whether the vertices of a sample are often in a triangle.
func (f *forest) manyTriangles() bool {
	const samples, few = 32, 5
	triangles := 0
	for i := range int32(samples) {
		heads := f.Neighbors(scatter.Pick(i, 0, 0, int32(f.N())))
		heads = heads[:min(len(heads), few)]
		if slices.ContainsFunc(heads, func(v int32) bool { return slices.ContainsFunc(heads, func(w int32) bool { return f.Arc(v, w) >= 0 }) }) {
			triangles++
		}
	}
	return 4*triangles > samples
}

// A fence confines a forest to the vertices from lo to hi-1: it reads and writes
// no others. A tree that meets the fence counts as blocked, so it is never taken
// for complete. The zero fence is none.
type fence struct{ lo, hi int32 }

// sweepFromBothEnds sweeps the two halves of the graph towards each other, on two
// cores if it may, and joins the trees within each. What is left single is mostly at the seam.
//
// There are only two parts, because a sweep pushes its unmatched vertices ahead
// of it. These two deliver theirs to the same place; more would leave some a
// whole part away from the next.
func (f *forest) sweepFromBothEnds() {
	f.fell()
	n := int32(f.N())
	halves := [2]*forest{f.fenced(fence{0, n / 2}), f.fenced(fence{n / 2, n})}
	if report, before := f.options.Progress, f.pairs; report != nil {
		halves[0].options.Progress = func(pairs int) { report(before + pairs) }
	}
	workers := parallel.Workers(f.options.Threads, 2, 1)
	parallel.Do(workers, func(w int) {
		if w == 0 {
			halves[0].sweepUp(int(n / 2))
			halves[0].joinNearTrees()
		}
		if w == workers-1 {
			halves[1].sweepDown(int(n / 2))
			halves[1].joinNearTrees()
		}
	})
	halves[0].memory.Release()
	halves[1].memory.Release()
	f.work += halves[0].work + halves[1].work
	f.pairs += halves[0].pairs + halves[1].pairs
	f.mendSeam()
}

// joinNearTrees lets the trees of a half grow by turns while they are many, and then
// dissolves them. The last few would flood the half in search of a partner beyond the seam.
func (f *forest) joinNearTrees() {
	f.peek, f.credit = false, 0
	f.joinTrees(fewTrees)
	f.fell()
}

// joinTrees lets the trees grow by turns while so many can, for a few passes at most.
func (f *forest) joinTrees(least int) {
	const mostPasses = 4
	for limit := f.work + mostPasses*f.pass(); f.work < limit; {
		f.adoptOrphans()
		if len(f.active) < least || !f.oneRound() {
			break
		}
	}
}

// fenced returns a forest of its own on the same matching.
func (f *forest) fenced(within fence) *forest {
	h := &forest{Graph: f.Graph, ctx: f.ctx, state: f.state, mark: f.mark, size: f.size / 2, credit: f.credit / 2, peek: true, fence: within}
	h.allocate()
	return h
}

// atFence reports whether v or a neighbour of v lies beyond the fence.
func (f *forest) atFence(v int32) bool {
	first, end := f.Start[v], f.Start[v+1]
	return first < end && (min(v, f.Adj[first]) < f.fence.lo || max(v, f.Adj[end-1]) >= f.fence.hi)
}
