package edmonds

import (
	"math"

	"github.com/kernmatch/kernmatch/internal/csr"
)

// In a long, narrow graph one tree crowds out all others, and a pass over the
// graph yields only a path or two. A depth-first search takes a thin path and
// leaves room for the next, as in the algorithm of Hopcroft and Karp. It ignores
// blossoms, so it may miss paths, which the trees find afterwards.

// nearness is higher the shorter the alternating walk from a single vertex that
// reaches a vertex as even. It is 0 if there is none, or the vertex is used up.
const nearest = math.MaxInt32

type guide struct {
	*forest
	nearness []int32
	queue    []int32 // it starts with the single vertices
	path     []int32 // the even vertices of the path so far
	budget   int     // arcs that the phase may still read
}

// guidedPhases augments along many disjoint paths at once, while that pays.
// There must be no trees.
func (f *forest) guidedPhases() {
	g := guide{forest: f, nearness: make([]int32, len(f.mark)), queue: make([]int32, 0, f.size)}
	for before := f.pairs - 3; f.pairs >= before+3 && !f.stopped(); {
		before = f.pairs
		f.report()
		for _, root := range g.measure() {
			if g.nearness[root] > 0 {
				g.descend(root)
			}
		}
	}
}

// measure renews nearness and returns the single vertices.
func (g *guide) measure() (singles []int32) {
	clear(g.nearness)
	mark, state, nearness, queue := g.mark, g.state, g.nearness, g.queue[:0]
	for v, m := range mark {
		if m == single {
			nearness[v], queue = nearest, append(queue, int32(v))
		}
	}
	singles, g.budget = queue, 0
	for i := 0; i < len(queue) && (i%sweepStride != 0 || !g.stopped()); i++ {
		heads, next := g.Neighbors(queue[i]), nearness[queue[i]]-1
		g.budget += 4 * len(heads)
		for _, w := range heads {
			if x := state[w]; mark[w] >= open && nearness[x] == 0 {
				nearness[x], queue = next, append(queue, x)
			}
		}
	}
	return singles
}

// descend looks for an augmenting path from root, always towards the nearest
// single vertex, and uses up the vertices that it visits.
func (g *guide) descend(root int32) {
	g.nearness[root] = 0
	g.path = append(g.path[:0], root)
	for steps := 1; len(g.path) > 0 && g.budget > 0 && (steps%sweepStride != 0 || !g.stopped()); steps++ {
		heads := g.Neighbors(g.path[len(g.path)-1])
		g.budget -= len(heads)
		var best int64
		for _, w := range heads {
			best = max(best, int64(g.nearness[w])<<32|int64(w))
		}
		w := int32(best)
		if best>>32 == 0 {
			g.path = g.path[:len(g.path)-1]
			continue
		}
		g.nearness[w] = 0
		if x := g.state[w]; x != csr.None {
			g.nearness[x], g.path = 0, append(g.path, x)
			continue
		}
		g.mark[root], g.mark[w] = open, open
		for i := len(g.path) - 1; i >= 0; i-- {
			v := g.path[i]
			g.state[w] = v
			g.state[v], w = w, g.state[v]
		}
		g.pairs++
		return
	}
}
