package primaldual

// An event is a moment at which something may happen. Events are never withdrawn:
// whoever takes one checks that it still holds.
//
// An offer, from the even vertex u to the free vertex v, has u, v >= 0. A bridge
// between two even vertices has ^u in place of u. The other events concern no edge,
// and have their kind in place of v.
type event struct {
	at   moment
	gain int64 // the scaled gain of the edge uv
	u, v int32
}

const (
	rootDue      = -1 // a tree is to grow from the vertex u
	floorReached = -2 // a dual in the tree u is down to the floor, or an edge from there to a frozen node is tight
	blossomSpent = -3 // the dual of the odd blossom with head u is down to 0
)

// handle acts on an event if it still holds. If there is a rush of events at this
// moment, blossoms wait until it is over: an augmentation may well make them needless.
func (f *forest) handle(e event, rush bool) {
	switch {
	case e.v == rootDue:
		if f.settled(e.u) {
			f.live-- // another tree has reached it
		} else {
			f.plant(f.head(e.u))
		}
	case e.v == floorReached:
		if t := &f.trees[e.u]; t.members != 0 {
			f.flip(f.head(t.lowest), ^t.lowest)
			f.dissolve(e.u)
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
		f.scanFree(e.v, b) // the offer has lapsed, and may have hidden later ones
	case f.v[b].mate >= 0:
		f.grow(la, e.u, e.v, b)
	default:
		f.v[b].mate = e.u
		f.flip(a, e.v)
		f.pairs++
		f.dissolve(la.tree())
		f.loose = append(f.loose, b) // it may have hidden offers, too
	}
}

// handleBridge also serves an edge one of whose ends has left its tree since. That
// is why the even nodes of a dissolved tree need no scan.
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
		// The bridge has lapsed.
	case la != lb:
		f.flip(a, v)
		f.flip(b, u)
		f.pairs++
		f.dissolve(la.tree())
		f.dissolve(lb.tree())
	case f.unused == 0 && f.isPart():
		f.workLimit = 0
	case rush && !f.fractional:
		f.queue.late.push(e)
	default:
		f.shrink(u, v)
		if f.fractional {
			f.flip(f.head(u), ^u)
			f.dissolve(la.tree())
		}
	}
}

// offer queues an offer from the tree of l, unless it comes too late to matter.
func (f *forest) offer(e event, l label) {
	if x := &f.v[e.v]; e.at < x.wake && e.at < f.trees[l.tree()].deadline {
		x.wake = e.at
		f.queue.push(e)
	}
}
