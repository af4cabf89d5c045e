package primaldual

import "github.com/kernmatch/kernmatch/internal/csr"

// A relaxer works on the fractional relaxation, in which an odd cycle may have
// half of each of its edges. It needs no blossoms, so a search from one single
// vertex is Dijkstra's algorithm on the slacks, and stays in the cache.
//
// A half cycle is kept as a matching of all its vertices but one, so that the
// forest holds a true matching at all times.
type relaxer struct {
	*forest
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

// relax searches from each unsettled vertex in turn. A search that is not done
// within its budget leaves its root to the trees of the last stage.
func (f *forest) relax() error {
	r := relaxer{forest: f, around: make([]int32, len(f.v)), offers: make(heap, 0, 64), touched: make([]int32, 0, 64)}
	for _, budget := range [...]int{200} {
		for root := range int32(len(f.v)) {
			if !f.unsettled(root) || f.v[root].label == halved {
				continue
			}
			if err := f.poll(); err != nil {
				return err
			}
			if err := r.searchFrom(root, budget); err != nil {
				return err
			}
		}
	}
	for v := range f.v {
		f.v[v].label = free
	}
	return nil
}

// searchFrom grows one tree until it can settle its root, or has scanned budget arcs.
func (r *relaxer) searchFrom(root int32, budget int) error {
	r.end, r.offers, r.touched = never, r.offers[:0], append(r.touched[:0], root)
	r.v[root].label = even
	now, limit := moment(0), r.work+budget
	r.scan(root)
	for len(r.offers) > 0 && r.offers[0].at < r.end {
		next := r.offers.pop()
		x := &r.v[next.v]
		if x.label != free {
			continue
		}
		u := x.mate
		if now = next.at; now > horizon {
			return ErrOverflow
		}
		if r.work+int(r.first[u+1]-r.first[u]) > limit {
			return r.stopAt(now)
		}
		x.label, x.y, x.wake = odd, x.y-int64(now), 0
		x = &r.v[u]
		x.label, x.y, x.wake = even, x.y+int64(now), never
		r.touched = append(r.touched, u)
		r.scan(u)
	}
	if r.end > horizon {
		return ErrOverflow
	}
	r.settle()
	return r.stopAt(r.end)
}

// scan looks at the edges of the even vertex u.
func (r *relaxer) scan(u int32) {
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
	case w == csr.None:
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
	for v := u; ; v = r.v[r.v[v].mate].from {
		if r.v[v].label |= halved; r.v[v].mate < 0 {
			break
		}
	}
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
