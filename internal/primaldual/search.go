package primaldual

import "github.com/kernmatch/kernmatch/internal/csr"

// The kinds of event. An offer, from the even vertex u to the free vertex v, has
// u, v >= 0. A bridge between two even vertices has ^u in place of u. The other two
// concern no edge, and have one of these in place of v.
const (
	floorReached = -1 // u is a tree, and one of its duals is down to the floor
	blossomSpent = -2 // u heads an odd blossom, whose dual is down to 0
)

// search grows a tree from every unsettled vertex until none is left.
func (f *forest) search() error {
	var parities [2]int
	for v := range int32(len(f.v)) {
		if f.unsettled(v) {
			parities[f.v[v].y&1]++
		}
	}
	// Trees meet at whole times only if their roots agree in parity.
	parity := int64(0)
	if parities[1] > parities[0] {
		parity = 1
	}
	roots := make([]int32, 0, parities[0]+parities[1])
	for v := range int32(len(f.v)) {
		if f.unsettled(v) {
			f.v[v].y += (f.v[v].y ^ parity) & 1
			roots = append(roots, v)
		}
	}
	size := len(f.v)
	if f.maximum != nil {
		size = csr.Pairs(f.maximum)
	}
	if err := f.run(roots, len(f.v)); err != nil || f.maximum == nil || f.pairs == size {
		return err
	}
	return f.lowerFloor(size)
}

// lowerFloor enlarges the matching to size pairs. All single vertices are at the
// floor, and they take it down with them: no other dual falls faster.
func (f *forest) lowerFloor(size int) error {
	roots := make([]int32, 0, len(f.v)-2*f.pairs)
	for v := range f.v {
		if x := &f.v[v]; x.up < 0 && x.mate < 0 {
			roots = append(roots, int32(v))
		}
	}
	since := f.now
	f.hasFloor = false
	if err := f.run(roots, size); err != nil {
		return err
	}
	f.floor -= int64(f.now - since)
	for v := range f.v {
		f.relabel(int32(v), free)
	}
	return nil
}

// run plants a tree at each root, and handles events until no tree is left or the
// matching has size pairs.
func (f *forest) run(roots []int32, size int) error {
	if len(roots) == 0 {
		return nil
	}
	f.prepare(len(roots))
	q := &f.queue
	for _, root := range roots {
		f.plant(root)
	}
	for _, root := range roots {
		if err := f.poll(); err != nil {
			return err
		}
		f.scanEven(root)
	}
	for f.live > 0 && f.pairs < size {
		f.work++
		if err := f.poll(); err != nil {
			return err
		}
		switch {
		case !q.urgent.empty():
			f.handle(q.urgent.pop(), false)
		case !q.ready.empty():
			f.handle(q.ready.pop(), !q.ready.empty())
		case !q.late.empty():
			f.handle(q.late.pop(), false)
		default:
			if f.now = q.advance(); f.now > horizon {
				return ErrOverflow
			}
		}
	}
	return nil
}

// prepare readies the forest for a run with so many trees.
func (f *forest) prepare(trees int) {
	if f.cells == nil {
		n := len(f.v)
		f.cells = make([]cell, 1, n+1)
		f.loose = make([]int32, 0, 32)
		f.queue.chunks = make([]chunk, 0, 32+trees/2)
		lists := make([]event, 3*32)
		f.queue.urgent.events, f.queue.ready.events, f.queue.late.events = lists[:0:32], lists[32:32:64], lists[64:64]
		f.nesting.init(n)
	} else {
		for v := range f.v {
			f.v[v].wake = never
		}
	}
	f.trees = make([]tree, 0, trees)
	f.queue.reset(f.now)
}

// handle acts on an event if it still holds. If there is a rush of events at this
// moment, blossoms wait until it is over: an augmentation may well make them needless.
func (f *forest) handle(e event, rush bool) {
	switch {
	case e.v == floorReached:
		if t := &f.trees[e.u]; t.members != 0 {
			f.flip(f.head(t.lowest), ^t.lowest)
			f.dissolve(e.u)
			f.rescanLoose()
		}
	case e.v == blossomSpent:
		if x := &f.v[e.u]; x.up < plain && x.label.part() == odd && f.spentAt(e.u) == f.now {
			f.expand(e.u)
		}
	case e.u >= 0:
		f.handleOffer(e)
	default:
		f.handleBridge(e, rush)
	}
}

func (f *forest) handleOffer(e event) {
	if f.v[e.v].wake != e.at {
		return
	}
	f.v[e.v].wake = never
	b, lb, yb := f.resolve(e.v)
	if lb != free {
		return
	}
	a, la, ya := f.resolve(e.u)
	switch {
	case la.part() != even || moment(ya+yb-e.gain) != f.now:
		f.scanFreeVertex(e.v, b) // the offer lapsed, and may have hidden later ones
	case f.v[b].mate >= 0:
		f.grow(la, e.u, e.v, b)
	default:
		f.v[b].mate = e.u
		f.flip(a, e.v)
		f.pairs++
		f.dissolve(la.tree())
		f.loose = append(f.loose, b)
		f.rescanLoose()
	}
}

// handleBridge also serves an edge one of whose ends has left its tree since. That
// spares dissolve a scan of the even nodes.
func (f *forest) handleBridge(e event, rush bool) {
	u, v := ^e.u, e.v
	a, la, ya := f.resolve(u)
	b, lb, yb := f.resolve(v)
	at := moment(ya + yb - e.gain)
	switch {
	case la.part() == even && lb == free:
		f.offer(event{at, e.gain, u, v}, la)
	case la == free && lb.part() == even:
		f.offer(event{at, e.gain, v, u}, lb)
	case a == b || la.part() != even || lb.part() != even || at/2 != f.now:
	case la != lb:
		f.flip(a, v)
		f.flip(b, u)
		f.pairs++
		f.dissolve(la.tree())
		f.dissolve(lb.tree())
		f.rescanLoose()
	case rush:
		f.queue.late.push(e)
	default:
		f.shrink(u, v)
	}
}

// offer queues an offer from the tree of l, unless it comes too late to matter.
func (f *forest) offer(e event, l label) {
	if x := &f.v[e.v]; e.at < x.wake && e.at < f.trees[l.tree()].deadline {
		x.wake = e.at
		f.queue.push(e)
	}
}
