package primaldual

import (
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
)

// expand replaces an odd blossom whose dual is 0 by its children. Those on the even
// path from its entry to its base stay in the tree, and the others become free.
func (f *forest) expand(head int32) {
	outer, entry := f.v[head], f.entry(head)
	f.relabel(head, free)
	f.openBlossom(head)

	// Put the entry an even number of steps after the base.
	at := f.position(entry)
	if at%2 == 1 {
		f.cycle = append(f.cycle, f.cycle[0]) // to be first again after the turn
		reverse(f.cycle)
		f.cycle = f.cycle[:len(f.cycle)-1]
		at = len(f.cycle) - at
	}
	cycle, l := f.cycle, outer.label^odd^even
	f.hang(cycle[at].head, l, outer.from, entry)
	for i := 0; i < at; i += 2 {
		f.hang(cycle[i].head, l, cycle[i].far, cycle[i].near)
		f.join(cycle[i+1].head, l)
	}
	for _, s := range cycle[at+1:] {
		f.scan(s.head)
	}
	for i := 1; i < at; i += 2 {
		f.scan(cycle[i].head)
	}
}

// base returns the vertex of a node that is not matched inside it.
func (f *forest) base(head int32) int32 {
	mate := f.v[head].mate
	if mate < 0 {
		return ^mate
	}
	return f.v[f.head(mate)].mate
}

// position returns the place of v's node on f.cycle.
func (f *forest) position(v int32) int {
	head := f.head(v)
	return slices.IndexFunc(f.cycle, func(s step) bool { return s.head == head })
}

// openBlossom splits a free blossom whose dual is 0, and matches its children. That with the base comes first on f.cycle.
func (f *forest) openBlossom(head int32) {
	base, mate := f.base(head), f.v[head].mate
	f.split(head)
	cycle, at := f.cycle, f.position(base) // three reversals make a rotation
	slices.Reverse(cycle[:at])
	slices.Reverse(cycle[at:])
	slices.Reverse(cycle)
	f.v[cycle[0].head].mate = mate
	for i := 1; i < len(cycle); i += 2 {
		f.v[cycle[i].head].mate, f.v[cycle[i+1].head].mate = cycle[i].far, cycle[i].near
	}
}

// split makes free nodes of the children of a free blossom, and lists them in f.cycle.
func (f *forest) split(head int32) {
	id := ^f.v[head].up
	heavy := f.blossoms[id].heavy
	f.dropBlossom(id)
	f.cycle = f.cycle[:0]
	for c := heavy; len(f.cycle) == 0 || c != heavy; c = f.link(c).next {
		l := f.link(c)
		l.parent = 0
		first, _, size := f.extent(c)
		f.cycle = append(f.cycle, step{first, l.near, l.far})
		if c != heavy {
			f.release(first, size, head)
		}
		f.v[first].up = min(int32(c), plain)
	}

	f.restoreRim(head)
}

// restoreRim serves the largest child of a blossom just split. Its vertices that have
// edges to the other children, on f.cycle, may have left the rim.
func (f *forest) restoreRim(head int32) {
	if _, _, size := f.extent(f.node(head)); size < bigBlossom {
		f.startRim(head)
		for v := head; size > 1; size-- {
			v = f.members[v].after
			f.joinRim(v, head)
		}
		return
	}
	for _, s := range f.cycle[1:] {
		_, _, size := f.extent(f.node(s.head))
		for v := s.head; size > 0; v, size = f.members[v].after, size-1 {
			heads, _ := f.arcs(v)
			for _, w := range heads {
				if f.v[w].up == head && f.members[w].rimNext == csr.None {
					f.joinRim(w, head)
				}
			}
		}
	}
}

// release takes the size vertices listed from head out of the free node of outer.
func (f *forest) release(head, size, outer int32) {
	f.work += int64(size)
	shift := f.v[head].y
	for v := head; size > 0; v, size = f.members[v].after, size-1 {
		f.v[v].y -= shift
		f.v[v].up = head
		if f.members[v].rimNext != csr.None {
			f.leaveRim(v)
		}
		if v == head {
			f.startRim(head)
		} else {
			f.joinRim(v, head)
		}
	}
	f.v[head].y = f.v[outer].y + shift
}
