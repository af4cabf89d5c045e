package primaldual

import "github.com/kernmatch/kernmatch/internal/csr"

// Scans keep this promise: for every edge between nodes whose slack is shrinking,
// an event comes no later than the edge gets tight, or else its trees end first.
// A bridge has its own event. The edges to a free vertex share one, the earliest.

// scanEven queues the events of a node that has become even.
func (f *forest) scanEven(head int32) {
	x := &f.v[head]
	if x.up == plain {
		if f.optional(head) {
			f.watchFloor(x.label.tree(), head, x.y)
		}
		f.scanEvenVertex(head, head)
		return
	}
	b := &f.blossoms[^x.up]
	if f.hasFloor && b.lowest != csr.None {
		_, _, y := f.resolve(b.lowest)
		f.watchFloor(x.label.tree(), b.lowest, y)
	}
	f.scanEvenVertex(head, head)
	for v := f.members[head].rimNext; v != head; {
		next := f.members[v].rimNext
		if !f.scanEvenVertex(v, head) && b.size >= bigBlossom {
			f.leaveRim(v)
		}
		v = next
	}
}

// watchFloor notes that the even vertex v, with this y, may stay single.
func (f *forest) watchFloor(id, v int32, y int64) {
	if t, at := &f.trees[id], moment(y-f.floor); at < t.deadline {
		t.deadline, t.lowest = at, v
		if e := (event{at: at, u: id, v: floorReached}); at == f.now {
			f.queue.urgent.push(e)
		} else {
			f.queue.push(e)
		}
	}
}

// scanEvenVertex queues the events of the even vertex u, and reports whether any
// of its edges leaves its node.
func (f *forest) scanEvenVertex(u, head int32) (onRim bool) {
	_, own, y := f.resolve(u)
	deadline := f.trees[own.tree()].deadline
	f.v[u].wake = never
	heads, gains := f.arcs(u)
	for i, w := range heads {
		other, l, yw := f.resolve(w)
		if other == head {
			continue
		}
		onRim = true
		gain := scale * gains[i]
		at := moment(y + yw - gain)
		if l == free {
			if x := &f.v[w]; at < min(x.wake, deadline) {
				x.wake = at
				if e := (event{at, gain, u, w}); at == f.now && f.v[other].mate < 0 {
					f.queue.urgent.push(e)
				} else {
					f.queue.push(e)
				}
			}
		} else if at /= 2; l.part() == even && (at < deadline || at < f.trees[l.tree()].deadline) {
			if e := (event{at, gain, ^u, w}); at == f.now && l != own {
				f.queue.urgent.push(e)
			} else {
				f.queue.push(e)
			}
		}
	}
	return onRim
}

// scanFree queues the offers to a node that has become free.
func (f *forest) scanFree(head int32) {
	f.scanFreeVertex(head, head)
	if f.v[head].up == plain {
		return
	}
	big := f.blossoms[^f.v[head].up].size >= bigBlossom
	for v := f.members[head].rimNext; v != head; {
		next := f.members[v].rimNext
		if !f.scanFreeVertex(v, head) && big {
			f.leaveRim(v)
		}
		v = next
	}
}

// scanFreeVertex queues the earliest offer to the free vertex v, and reports
// whether any of its edges leaves its node.
func (f *forest) scanFreeVertex(v, head int32) (onRim bool) {
	_, _, y := f.resolve(v)
	best := event{at: never, v: v}
	heads, gains := f.arcs(v)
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
	if f.v[v].wake = best.at; best.at != never {
		f.queue.push(best)
	}
	return onRim
}
