package edmonds

import (
	"bytes"
	"math"
	"runtime"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/bitset"
	"github.com/kernmatch/kernmatch/internal/base/csr"
)

// sweepByNumber matches every single vertex or gives it a tree, in ascending order.
func (f *forest) sweepByNumber() { f.sweepUp(f.N()) }

// sweepUp is sweepByNumber for the vertices below end. It passes by those with a
// neighbour that is not.
func (f *forest) sweepUp(end int) {
	f.work += int64(end)
	for from := 0; from < end && !f.stopped(); from += sweepStride {
		f.report()
		to := min(from+sweepStride, end)
		for v := f.matchUp(f.nextSingle(from, to), to, end); v < to && !f.stopped(); v = f.matchUp(v+1, to, end) {
			f.sprout(int32(v))
		}
	}
}

// nextSingle returns the first single vertex from one on, or else to.
func (f *forest) nextSingle(from, to int) int {
	if at := bytes.IndexByte(f.mark[from:to], single); at >= 0 {
		return from + at
	}
	return to
}

// sweepDown is the mirror image of sweepUp, from the last vertex down to first.
func (f *forest) sweepDown(first int) {
	f.work += int64(f.N() - first)
	for from := f.N() - 1; from >= first && !f.stopped(); from -= sweepStride {
		f.report()
		to := max(from-sweepStride, first-1)
		for v := f.matchDown(from, to, first); v > to && !f.stopped(); v = f.matchDown(v-1, to, first) {
			f.sprout(int32(v))
		}
	}
}

// corners serves the vertices of the least degree first, if they are few: they
// have the fewest choices, and lie on the rim. It returns one of them.
func (f *forest) corners() (first int32) {
	least, most := int32(math.MaxInt32), f.size/64
	var found []int32
	start, mark := f.Start[:len(f.mark)+1], f.mark
	limit := least // a degree above this is of no interest
	for v := nextWithin(start, 0, limit); v < len(mark); v = nextWithin(start, v+1, limit) {
		d := start[v+1] - start[v]
		if d == 0 || mark[v] == retired {
			continue
		}
		if d < least {
			least, first, found = d, int32(v), found[:0]
		}
		if found, limit = append(found, int32(v)), d; len(found) <= most {
			continue
		}
		if limit--; least <= 2 {
			break // the rest need no look: Rule 1 serves leaves
		}
	}
	for i := 0; len(found) <= most && i < len(found) && !f.stopped(); i++ {
		if v := int(found[i]); f.matchUp(v, v+1, f.N()) == v {
			f.sprout(found[i])
		}
	}
	return first
}

// nextWithin returns the first vertex from v on whose degree is at most a limit, or else their number.
//
//go:noinline
func nextWithin(start []int32, v int, limit int32) int {
	const tops = 1<<63 | 1<<31
	carry := csr.Both(math.MaxInt32-limit, math.MaxInt32-limit) // into the top bit of each half, from a greater degree
	for s := start[v:]; len(s) > 4; s, v = s[4:], v+4 {
		if (csr.Both(s[1], s[2])-csr.Both(s[0], s[1])+carry)&(csr.Both(s[3], s[4])-csr.Both(s[2], s[3])+carry)&tops != tops {
			break
		}
	}
	for v+1 < len(start) && start[v+1]-start[v] > limit {
		v++
	}
	return v
}

// sweepByFront is sweepByNumber in breadth-first order, which puts single vertices
// just ahead of the sweep when the numbering does not.
func (f *forest) sweepByFront(first int32) {
	w := front{forest: f, seen: bitset.New(f.N())}
	if f.Degree(first) > 0 {
		w.spreadFrom(first)
	}
	for v := range int32(f.N()) {
		if f.mark[v] == single && f.Degree(v) > 0 && !w.spreadFrom(v) {
			return
		}
	}
}

type front struct {
	*forest
	seen        bitset.Set
	level, next []int32
}

// spreadFrom sweeps a component. It reports false if the search has to stop.
func (f *front) spreadFrom(seed int32) bool {
	const batch = 32
	f.seen.Add(seed)
	for f.next = append(f.next, seed); len(f.next) > 0; {
		f.level, f.next = f.next, f.level[:0]
		if len(f.level) > batch {
			f.report()
		}
		for part := range slices.Chunk(f.level, batch) {
			if f.stopped() {
				return false
			}
			f.prefetch(part)
			for _, v := range part {
				f.visit(v)
			}
		}
	}
	return true
}

// visit prefers a mate that the front has reached, which leaves it no holes.
func (f *front) visit(v int32) {
	near, far := csr.None, csr.None
	for _, w := range f.Neighbors(v) {
		switch m := f.mark[w]; {
		case m == retired:
		case !f.seen.Has(w):
			f.seen.Add(w)
			if f.next = append(f.next, w); m == single && far == csr.None {
				far = w
			}
		case m == single:
			near = w
		}
	}
	switch {
	case f.mark[v] != single:
	case near != csr.None:
		f.pair(v, near)
	case far != csr.None:
		f.pair(v, far)
	default:
		f.sprout(v)
	}
}

func (f *forest) pair(v, w int32) {
	f.state[v], f.state[w], f.mark[v], f.mark[w] = w, v, open, open
	f.pairs++
}

// prefetch reads both ends of the lists of some vertices, so that the cache misses overlap.
func (f *forest) prefetch(vertices []int32) {
	var sum int32
	start, adj, last := f.Start, f.Adj, int32(len(f.Adj)-1)
	if last < 0 {
		return
	}
	for _, v := range vertices {
		sum += adj[min(start[v], last)] + adj[max(start[v+1]-1, 0)]
	}
	runtime.KeepAlive(sum)
}

// sprout gives a vertex without single neighbours a tree, and the tree its first turn.
//
// In a mesh, the odd tree that needs a long first turn should have it: left behind
// the sweep, it would have to cross the graph to meet another. In a network, long
// turns are many and cheaper taken by both ends. A shared credit serves both.
func (f *forest) sprout(v int32) {
	const creditShare = 32 // of what is left, for one tree
	if allRetired(f.mark, f.Neighbors(v)) {
		f.mark[v] = retired
		return
	}
	if f.peek && f.swap(v) {
		return
	}
	id := f.plant(v)
	f.turn(id, firstTurn*f.unit+max(f.credit, 0)/creditShare)
	if f.mark[v] != retired { // work on a complete tree had to be done anyway
		f.credit -= max(f.trees[id].work-firstTurn*f.unit, 0)
	}
	if f.trees[id].root == nowhere {
		f.trees = f.trees[:id]
	}
}

// swap looks for an augmenting path of three edges from v, which is what most
// trees of a sweep would find, and needs no tree.
func (f *forest) swap(v int32) bool {
	const tries = 8
	heads := f.Neighbors(v)
	for _, w := range heads[:min(len(heads), tries)] {
		if f.mark[w] == retired {
			continue
		}
		x := f.state[w]
		if x < 0 || f.fence != (fence{}) && f.atFence(x) || f.mark[x]&barren != 0 || f.Degree(x) > longList {
			continue
		}
		f.work += int64(f.Degree(x))
		for _, y := range f.Neighbors(x) {
			if f.mark[y] == single && y != v {
				f.state[v], f.state[w], f.state[x], f.state[y] = w, v, y, x
				f.mark[v], f.mark[y] = open, open
				f.pairs++
				return true
			}
		}
		f.mark[x] |= barren
	}
	return false
}

// matchUp matches the single vertices from v on to single neighbours, unless they
// have a neighbour from end on. It returns the first that finds none, or else to.
// Like matchDown it calls nothing, so that all of its variables stay in registers.
//
//go:noinline
func (f *forest) matchUp(v, to, end int) (stuck int) {
	mark, state := f.mark, f.state[:len(f.mark)]
	for ; v < to; v++ {
		if mark[v] != single {
			continue
		}
		heads := f.Neighbors(int32(v))
		if end < len(mark) && len(heads) > 0 && int(heads[len(heads)-1]) >= end {
			continue
		}
		w := firstSingle(mark, heads)
		if w == csr.None {
			break
		}
		state[v], state[w], mark[v], mark[w] = w, int32(v), open, open
		f.pairs++
	}
	return v
}

// matchDown is the mirror image of matchUp.
//
//go:noinline
func (f *forest) matchDown(v, to, first int) (stuck int) {
	mark, state := f.mark, f.state[:len(f.mark)]
	for ; v > to; v-- {
		if mark[v] != single {
			continue
		}
		heads := f.Neighbors(int32(v))
		if first > 0 && len(heads) > 0 && int(heads[0]) < first {
			continue
		}
		w := lastSingle(mark, heads)
		if w == csr.None {
			break
		}
		state[v], state[w], mark[v], mark[w] = w, int32(v), open, open
		f.pairs++
	}
	return v
}

func firstSingle(mark []uint8, heads []int32) int32 {
	for _, w := range heads {
		if mark[w] == single {
			return w
		}
	}
	return csr.None
}

func lastSingle(mark []uint8, heads []int32) int32 {
	for i := len(heads) - 1; i >= 0; i-- {
		if mark[heads[i]] == single {
			return heads[i]
		}
	}
	return csr.None
}

func allRetired(mark []uint8, heads []int32) bool {
	for _, w := range heads {
		if mark[w] != retired {
			return false
		}
	}
	return true
}
