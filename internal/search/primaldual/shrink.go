package primaldual

import (
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
)

// shrink makes a blossom of the cycle that the tight edge uv closes in a tree.
func (f *forest) shrink(u, v int32) {
	f.traceCycle(u, v)
	top := f.v[f.cycle[0].head]
	heavy, most := 0, int32(0)
	for i, s := range f.cycle {
		if _, _, size := f.extent(f.node(s.head)); size > most {
			heavy, most = i, size
		}
	}
	f.turnEven(top.label)

	id := f.newBlossom()
	head := f.cycle[heavy].head
	b := &f.blossoms[id]
	*b = blossom{spent: f.v[head].y - int64(f.now), heavy: f.node(head), lowest: csr.None}
	b.head, b.last, b.size = f.extent(b.heavy)
	if b.heavy >= 0 {
		f.startRim(head)
	}
	next := f.node(f.cycle[0].head)
	for _, s := range slices.Backward(f.cycle) {
		c := f.node(s.head)
		*f.link(c) = link{parent: id, next: next, near: s.near, far: s.far}
		f.adopt(b, c, s.head)
		next = c
	}
	f.v[head].up, f.v[head].mate = ^id, top.mate
}

// turnEven gives every node on f.cycle the even label l, and scans those that were
// odd while they still have rims of their own. The marks hide the edges among them.
func (f *forest) turnEven(l label) {
	f.climbed = f.climbed[:0]
	for _, s := range f.cycle {
		if f.v[s.head].label != l {
			f.relabel(s.head, l)
			f.climbed = append(f.climbed, s.head)
		}
		f.v[s.head].label ^= even ^ marked
	}
	for _, head := range f.climbed {
		f.scan(head)
	}
	for _, s := range f.cycle {
		f.v[s.head].label = l
	}
}

func (f *forest) newBlossom() int32 {
	id := f.unused
	if id == 0 {
		f.blossoms = append(f.blossoms, blossom{})
		return int32(len(f.blossoms) - 1)
	}
	f.unused = f.blossoms[id].parent
	return id
}

func (f *forest) dropBlossom(id int32) { f.blossoms[id].parent, f.unused = f.unused, id }

// traceCycle sets f.cycle to the cycle through the edge uv, from the node nearest
// the root down to u, and up again from v.
func (f *forest) traceCycle(u, v int32) {
	// Climb both sides by turns, so that the cost is that of the cycle.
	top, other := f.head(u), f.head(v)
	f.climbed = f.climbed[:0]
	for top == csr.None || f.v[top].label.part() != marked {
		if top != csr.None {
			f.v[top].label ^= even ^ marked
			f.climbed = append(f.climbed, top)
			if mate := f.v[top].mate; mate >= 0 {
				top = f.head(f.v[f.head(mate)].from)
			} else {
				top = csr.None
			}
		}
		top, other = other, top
	}
	for _, head := range f.climbed {
		f.v[head].label ^= even ^ marked
	}

	f.cycle = f.cycle[:0]
	f.climb(f.head(u), top)
	f.cycle = append(f.cycle, step{top, v, u})
	reverse(f.cycle)
	f.climb(f.head(v), top)
}

// climb appends the tree path from an even node up to, but without, top to f.cycle.
func (f *forest) climb(head, top int32) {
	for head != top {
		mate := f.v[head].mate
		above := f.head(mate)
		from := f.v[above].from
		f.cycle = append(f.cycle, step{head, f.v[above].mate, mate}, step{above, f.entry(above), from})
		head = f.head(from)
	}
}

// reverse turns a cycle round, so that its last node comes first.
func reverse(cycle []step) {
	closing := cycle[len(cycle)-1]
	for i := len(cycle) - 1; i > 0; i-- {
		cycle[i].near, cycle[i].far = cycle[i-1].far, cycle[i-1].near
	}
	cycle[0].near, cycle[0].far = closing.far, closing.near
	slices.Reverse(cycle)
}

// adopt moves the even node c into the blossom b.
func (f *forest) adopt(b *blossom, c child, head int32) {
	x := &f.v[head]
	lowest := csr.None
	if c < 0 {
		inner := &f.blossoms[^c]
		inner.z, lowest = 2*(inner.spent-(x.y-int64(f.now))), inner.lowest
	} else if f.optional(head) {
		lowest = head
	}
	if lowest != csr.None && (b.lowest == csr.None || f.below(lowest, b.lowest)) {
		b.lowest = lowest
	}
	if head == b.head {
		return
	}
	_, last, size := f.extent(c)
	f.members[b.last].after, b.last = head, last
	b.size += size
	f.work += int64(size)
	shift := x.y - f.v[b.head].y
	x.y, x.label = 0, free
	for v := head; size > 0; v, size = f.members[v].after, size-1 {
		f.v[v].y += shift
		f.v[v].up = b.head
		f.memberReach = max(f.memberReach, f.v[v].y, -f.v[v].y)
		if v == head || f.members[v].rimNext != csr.None {
			f.joinRim(v, b.head)
		}
	}
}

// below reports whether the even vertex u has a lower dual than the even vertex v.
func (f *forest) below(u, v int32) bool {
	_, _, yu := f.resolve(u)
	_, _, yv := f.resolve(v)
	return yu < yv
}
