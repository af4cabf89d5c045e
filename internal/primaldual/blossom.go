package primaldual

import (
	"slices"

	"github.com/kernmatch/kernmatch/internal/csr"
)

// A blossom is an odd cycle of children, each a vertex or a blossom. It takes the
// head of its largest child, so shrinking and expanding it touch the vertices of
// the other children only, however deep the nesting.
type blossom struct {
	link
	spent int64 // the head's dual at which the blossom's dual is 0
	z     int64 // its dual, while it is inside another blossom

	heavy      child // the largest child
	head, last int32 // the ends of the list of its vertices
	size       int32 // the length of that list
	lowest     int32 // its vertex of least dual among those that may stay single, or csr.None
	entry      int32 // if it is odd: the vertex by which it hangs in its tree
}

// A child is a vertex v, or ^b for the blossom b.
type child int32

// A link places a child in the cycle of its parent.
type link struct {
	parent    int32 // 0 if it is in no blossom
	next      child
	near, far int32 // the edge from it to next
}

// A member is a vertex's place in the blossoms around it.
type member struct {
	link
	after int32 // the next vertex in the list of a blossom's vertices

	// The rim of a node is a ring through its head and every vertex that has an edge
	// to another node, and perhaps more. rimNext is csr.None off the rim.
	rimNext, rimPrev int32
}

// bigBlossom is the size from which a blossom drops inner vertices from its rim.
const bigBlossom = 32

// A step is a node on a cycle, with the edge from it to the next.
type step struct{ head, near, far int32 }

// nesting holds the blossoms.
type nesting struct {
	members  []member
	blossoms []blossom // the first is not used
	unused   int32     // a list through parent of the expanded blossoms; 0 ends it
	cycle    []step    // scratch
	climbed  []int32   // scratch
}

func (s *nesting) init(n int) {
	s.members = make([]member, n)
	s.blossoms = make([]blossom, 1, 16+n/16)
	s.cycle = make([]step, 0, 32)
	s.climbed = make([]int32, 0, 32)
}

func (s *nesting) link(c child) *link {
	if c < 0 {
		return &s.blossoms[^c].link
	}
	return &s.members[c].link
}

// span returns the first and last vertex of a child, and how many it has.
func (s *nesting) span(c child) (head, last, size int32) {
	if c < 0 {
		b := &s.blossoms[^c]
		return b.head, b.last, b.size
	}
	return int32(c), int32(c), 1
}

// startRim makes head the only vertex on its rim.
func (s *nesting) startRim(head int32) {
	s.members[head].rimNext, s.members[head].rimPrev = head, head
}

func (s *nesting) joinRim(v, head int32) {
	last := s.members[head].rimPrev
	s.members[v].rimNext, s.members[v].rimPrev = head, last
	s.members[last].rimNext, s.members[head].rimPrev = v, v
}

func (s *nesting) leaveRim(v int32) {
	m := &s.members[v]
	s.members[m.rimPrev].rimNext, s.members[m.rimNext].rimPrev = m.rimNext, m.rimPrev
	m.rimNext = csr.None
}

// node returns the vertex or blossom that a head stands for.
func (f *forest) node(head int32) child {
	if up := f.v[head].up; up != plain {
		return child(up)
	}
	return child(head)
}

// spentAt returns when the dual of an odd blossom reaches 0.
func (f *forest) spentAt(head int32) moment {
	x := &f.v[head]
	return moment(f.blossoms[^x.up].spent - x.y)
}

// shrink makes a blossom of the cycle that the tight edge uv closes in a tree.
func (f *forest) shrink(u, v int32) {
	f.traceCycle(u, v)
	top := f.v[f.cycle[0].head]
	heavy, most := 0, int32(0)
	for i, s := range f.cycle {
		if _, _, size := f.span(f.node(s.head)); size > most {
			heavy, most = i, size
		}
		// The odd children are scanned while they still have rims of their own.
		if i > 0 && f.v[s.head].label.part() == odd {
			f.relabel(s.head, top.label)
			f.loose = append(f.loose, s.head)
		}
	}
	for _, head := range f.loose {
		f.scanEven(head)
	}
	f.loose = f.loose[:0]

	id := f.newBlossom()
	head := f.cycle[heavy].head
	b := &f.blossoms[id]
	*b = blossom{spent: f.v[head].y - int64(f.now), heavy: f.node(head), lowest: csr.None}
	b.head, b.last, b.size = f.span(b.heavy)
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

func (f *forest) newBlossom() int32 {
	id := f.unused
	if id == 0 {
		f.blossoms = append(f.blossoms, blossom{})
		return int32(len(f.blossoms) - 1)
	}
	f.unused = f.blossoms[id].parent
	return id
}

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
	_, last, size := f.span(c)
	f.members[b.last].after, b.last = head, last
	b.size += size
	f.work += int(size)
	shift := x.y - f.v[b.head].y
	x.y, x.label = 0, free
	for v := head; size > 0; v, size = f.members[v].after, size-1 {
		f.v[v].y += shift
		f.v[v].up = b.head
		if v == head || f.members[v].rimNext != csr.None {
			f.joinRim(v, b.head)
		}
	}
}

// below reports whether the even vertex u has a lower dual than the even vertex v.
func (f *forest) below(u, v int32) bool {
	_, _, yu := f.resolve(u)
	_, _, yv := f.resolve(v)
	return yu-yv < 0
}

// expand replaces an odd blossom whose dual is 0 by its children. Those on the even
// path from its entry to its base stay in the tree, and the others become free.
func (f *forest) expand(head int32) {
	outer, entry := f.v[head], f.entry(head)
	base := f.v[f.head(outer.mate)].mate
	f.relabel(head, free)
	f.split(head)

	// Put the base first, and the entry an even number of steps after it.
	position := func(v int32) int {
		head := f.head(v)
		return slices.IndexFunc(f.cycle, func(s step) bool { return s.head == head })
	}
	at := position(base)
	slices.Reverse(f.cycle[:at])
	slices.Reverse(f.cycle[at:])
	slices.Reverse(f.cycle)
	if at = position(entry); at%2 == 1 {
		f.cycle = append(f.cycle, f.cycle[0])
		reverse(f.cycle)
		f.cycle = f.cycle[:len(f.cycle)-1]
		at = len(f.cycle) - at
	}
	cycle, l := f.cycle, outer.label^odd^even

	f.v[cycle[0].head].mate = outer.mate
	for i := 1; i < len(cycle); i += 2 {
		f.v[cycle[i].head].mate, f.v[cycle[i+1].head].mate = cycle[i].far, cycle[i].near
	}
	f.hang(cycle[at].head, l, outer.from, entry)
	for i := 0; i < at; i += 2 {
		f.hang(cycle[i].head, l, cycle[i].far, cycle[i].near)
		f.join(cycle[i+1].head, l)
	}
	for _, s := range cycle[at+1:] {
		f.scanFree(s.head)
	}
	for i := 1; i < at; i += 2 {
		f.scanEven(cycle[i].head)
	}
}

// split makes free nodes of the children of a free blossom, and lists them in f.cycle.
func (f *forest) split(head int32) {
	id := ^f.v[head].up
	heavy := f.blossoms[id].heavy
	f.blossoms[id].parent, f.unused = f.unused, id
	f.cycle = f.cycle[:0]
	for c := heavy; len(f.cycle) == 0 || c != heavy; c = f.link(c).next {
		l := f.link(c)
		l.parent = 0
		first, _, size := f.span(c)
		f.cycle = append(f.cycle, step{first, l.near, l.far})
		if c != heavy {
			f.release(first, size, head)
		}
		f.v[first].up = min(int32(c), plain)
	}

	// Vertices that were inside the blossom may be on the rim of its largest child.
	if _, _, size := f.span(heavy); size < bigBlossom {
		f.startRim(head)
		for v := head; size > 1; size-- {
			v = f.members[v].after
			f.joinRim(v, head)
		}
		return
	}
	for _, s := range f.cycle[1:] {
		_, _, size := f.span(f.node(s.head))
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
	f.work += int(size)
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
