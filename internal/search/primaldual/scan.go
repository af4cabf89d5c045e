package primaldual

import "github.com/kernmatch/kernmatch/internal/base/csr"

// Scans keep this promise: for every edge between nodes whose slack is shrinking,
// an event comes no later than the edge gets tight, or else its trees end first.
// A bridge has its own event. The edges to a free vertex share one, the earliest.
// A scan that passes the work limit breaks off, and so does the run.

// scan queues the events of a node that has become even or free.
func (f *forest) scan(head int32) {
	x := &f.v[head]
	if x.up == plain {
		if x.label == free {
			f.scanFree(head, head)
			return
		}
		if f.optional(head) {
			f.watchFloor(x.label.tree(), head)
		}
		f.scanEven(head, head)
		return
	}
	b := &f.blossoms[^x.up]
	if x.label != free && f.hasFloor && b.lowest != csr.None {
		f.watchFloor(x.label.tree(), b.lowest)
	}
	for v, more := head, true; more && f.mayScan(); more = v != head {
		next := f.members[v].rimNext
		var onRim bool
		if x.label == free {
			onRim = f.scanFree(v, head)
		} else {
			onRim = f.scanEven(v, head)
		}
		if !onRim && v != head && b.size >= bigBlossom {
			f.leaveRim(v)
		}
		v = next
	}
}

// scanLoose lets the remaining trees make offers to the nodes in f.loose.
func (f *forest) scanLoose() {
	for i := 0; i < len(f.loose) && f.mayScan(); i++ {
		f.scan(f.loose[i])
	}
	f.loose = f.loose[:0]
}

// watchFloor notes that the even vertex v of a tree may stay single.
func (f *forest) watchFloor(id, v int32) {
	_, _, y := f.resolve(v)
	f.leaveSingleAt(moment(y-f.floor), id, v)
}

// leaveSingleAt has a tree end at some moment, with its even vertex v single.
func (f *forest) leaveSingleAt(at moment, id, v int32) {
	if t := &f.trees[id]; at < t.deadline {
		t.deadline, t.lowest = at, v
		f.queue.pushFirst(event{at: at, u: id, v: floorReached})
	}
}

// scanEven queues the events of the even vertex u in the node of head. It returns
// false if none of u's edges leaves that node.
func (f *forest) scanEven(u, head int32) (onRim bool) {
	heads, gains := f.arcs(u)
	if f.work > f.workLimit {
		return true
	}
	_, own, y := f.resolve(u)
	deadline := f.trees[own.tree()].deadline
	f.v[u].wake = never
	for i, w := range heads {
		other, l, yw := f.resolve(w)
		if other == head {
			continue
		}
		onRim = true
		gain := scale * gains[i]
		at := moment(y + yw - gain)
		if l == free {
			if at >= min(f.v[w].wake, deadline) {
				continue
			}
			f.v[w].wake = at
			if f.v[other].mate >= 0 {
				f.queue.push(event{at, gain, u, w})
				continue
			}
			f.queue.pushFirst(event{at, gain, u, w})
			if f.alone { // no other tree can take w away
				deadline, f.trees[0].deadline = at, at
			}
			continue
		}
		if l == frozen {
			f.leaveSingleAt(at, own.tree(), u)
			continue
		}
		at /= 2 // two even ends close in twice as fast
		if l.part() == even && (at < deadline || at < f.trees[l.tree()].deadline) {
			switch e := (event{at, gain, ^u, w}); {
			case l.tree() != own.tree():
				f.queue.pushFirst(e)
			case f.fractional:
				f.queue.pushFirst(e)
				deadline, f.trees[own.tree()].deadline = at, at
			default:
				f.queue.pushLast(e)
			}
		}
	}
	return onRim
}

// scanFree queues the earliest offer to the free vertex v in the node of head. It
// returns false if none of v's edges leaves that node.
func (f *forest) scanFree(v, head int32) (onRim bool) {
	heads, gains := f.arcs(v)
	if f.work > f.workLimit {
		return true
	}
	_, _, y := f.resolve(v)
	best := event{at: never, v: v}
	for i, u := range heads {
		other, l, yu := f.resolve(u)
		onRim = onRim || other != head
		if l.part() != even {
			continue
		}
		if at := moment(y + yu - scale*gains[i]); at < best.at && at < f.trees[l.tree()].deadline {
			best.at, best.gain, best.u = at, scale*gains[i], u
		}
	}
	f.v[v].wake = best.at
	if best.at != never {
		f.queue.push(best)
	}
	return onRim
}
