package primaldual

import "github.com/kernmatch/kernmatch/internal/base/csr"

// A relaxer works on the fractional relaxation, in which an odd cycle may have
// half of each of its edges. It needs no blossoms, so a search from one single
// vertex is Dijkstra's algorithm on the slacks, and stays in the cache.
//
// A half cycle is kept as a matching of all its vertices but one, so that the
// forest holds a true matching at all times.
type relaxer struct {
	*forest
	rounds
	around  []int32 // for a vertex on a half cycle, the next one
	offers  heap
	touched []int32 // the vertices whose wake or label the search has set

	// The earliest known end of the search: at that moment the edge from the even
	// vertex near to far is tight or, if far is csr.None, near is at the floor.
	end       moment
	near, far int32
}

// halved labels a free vertex on a half cycle.
const halved label = 1 << partBits

// searchFrom grows one tree until it can settle its root, or the work done would
// pass limit. It returns how far the duals moved.
func (r *relaxer) searchFrom(root int32, limit int64) (moment, error) {
	r.end, r.offers, r.touched = never, r.offers[:0], append(r.touched[:0], root)
	r.v[root].label = even
	r.scanLeaf(root)
	for len(r.offers) > 0 && r.offers[0].at < r.end {
		next := r.offers.pop()
		x := &r.v[next.v]
		if x.label != free {
			continue
		}
		now, u := next.at, x.mate
		if now > dualLimit {
			return now, ErrOverflow
		}
		if r.work+int64(r.graph.Degree(u)) > limit {
			return now, r.stopAt(now)
		}
		x.label, x.y, x.wake = odd, x.y-int64(now), aside
		x = &r.v[u]
		x.label, x.y, x.wake = even, x.y+int64(now), never
		r.touched = append(r.touched, u)
		r.scanLeaf(u)
	}
	if r.end > dualLimit {
		return r.end, ErrOverflow
	}
	r.settle()
	return r.end, r.stopAt(r.end)
}

// scanLeaf looks at the edges of u, the newest even vertex.
func (r *relaxer) scanLeaf(u int32) {
	vs, y, end := r.v, r.v[u].y, r.end
	if r.optional(u) && moment(y-r.floor) < end {
		end, r.near, r.far = moment(y-r.floor), u, csr.None
	}
	heads, gains := r.arcs(u)
	for i, w := range heads {
		x := &vs[w]
		at := moment(y+x.y-scale*gains[i]) >> (x.label & even) // two even ends close in twice as fast
		if at >= min(end, x.wake) {
			continue
		}
		if x.label != free || x.mate < 0 {
			end, r.near, r.far = at, u, w
			continue
		}
		x.wake, x.from = at, u
		r.touched = append(r.touched, w)
		r.offers.push(offer{at, w})
	}
	r.end = end
}

// stopAt fixes the duals of the tree as they are at now, and takes it apart.
func (r *relaxer) stopAt(now moment) error {
	var err error
	for _, v := range r.touched {
		x := &r.v[v]
		x.y += x.label.slope() * int64(now)
		x.label &= halved
		x.wake = never
		if x.y > dualLimit || x.y < -dualLimit {
			err = ErrOverflow
		}
	}
	return err
}

// settle changes the matching as the end of the search allows.
func (r *relaxer) settle() {
	u, w := r.near, r.far
	switch {
	case w == csr.None || r.v[w].label == frozen:
		r.flip(u, ^u)
	case r.v[w].label == even:
		r.halve(u, w)
	default:
		if r.v[w].label == halved {
			r.open(w)
		}
		r.v[w].mate = u
		r.flip(u, w)
		r.pairs++
	}
}

// halve makes a half cycle of the odd cycle that the edge uw closes in the tree.
func (r *relaxer) halve(u, w int32) {
	// Label the even vertices from u to the root. The cycle's top is the first above w.
	for v := u; ; v = r.v[r.v[v].mate].from {
		r.v[v].label |= halved
		if r.v[v].mate < 0 {
			break
		}
	}
	// around runs from the top down to w, across to u, and up again.
	top, last := w, u
	for r.v[top].label == even {
		mate := r.v[top].mate
		r.around[top], r.around[mate] = last, top
		r.v[top].label |= halved
		r.v[mate].label |= halved
		top, last = r.v[mate].from, mate
	}
	r.around[top] = last
	for v := u; v != top; v = r.around[r.around[v]] {
		mate := r.v[v].mate
		r.around[v], r.around[mate] = mate, r.v[mate].from
		r.v[mate].label |= halved
	}
	// The stem above the top is not on the cycle, and passes the single vertex down to it.
	for v := top; r.v[v].mate >= 0; {
		v = r.v[r.v[v].mate].from
		r.v[v].label = even
	}
	r.flip(top, ^top)
}

// open matches all of the half cycle through w but w.
func (r *relaxer) open(w int32) {
	r.v[w].label = free
	for a := r.around[w]; a != w; {
		b := r.around[a]
		r.v[a].mate, r.v[b].mate = b, a
		r.v[a].label, r.v[b].label = free, free
		a = r.around[b]
	}
}
