package factor

import (
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/model"
)

// A blossom is a cycle of children. It has the head of its largest child, so shrinking and
// expanding touch only the others.
//
// A child that is a vertex has one taken edge in the cycle, and one that is not. A child that
// is a blossom has its base edge there. The exception is the first child, at the base.
type blossom struct {
	children          []child
	first, last, size int32 // the list of its vertices
	below             int64 // the spread of its head without it
	half              int64 // of its dual, once it lies in another
}

type child struct {
	head, blossom int32
	base          link
	edge          link // to the next child
}

// members returns the first vertex of a node, and their number.
func (f *forest) members(head int32) (first, count int32) {
	if id := f.v[head].blossom; id != csr.None {
		return f.blossoms[id].first, f.blossoms[id].size
	}
	return head, 1
}

// parent returns the head above a head in its tree, or csr.None.
func (f *forest) parent(head int32) int32 {
	if far := f.v[head].via.far; far != csr.None {
		return f.v[far].head
	}
	return csr.None
}

// meeting returns the lowest node above two of one tree.
func (f *forest) meeting(a, b int32) int32 {
	x, y := a, b
	for x == csr.None || !f.v[x].marked {
		if x != csr.None {
			f.v[x].marked, x = true, f.parent(x)
		}
		x, y = y, x
	}
	for _, head := range [...]int32{a, b} {
		for ; head != csr.None && f.v[head].marked; head = f.parent(head) {
			f.v[head].marked = false
			f.work++
		}
	}
	return x
}

// closeCycle acts on an edge that closes a cycle in a tree.
func (f *forest) closeCycle(l link) {
	a, b := f.v[l.near].head, f.v[l.far].head
	top := f.meeting(a, b)
	var children []child
	for edge := l; ; a = f.parent(a) {
		children = append(children, child{head: a, edge: edge})
		if a == top {
			break
		}
		edge = f.v[a].via.reversed()
	}
	slices.Reverse(children)
	for ; b != top; b = f.parent(b) {
		children = append(children, child{head: b, edge: f.v[b].via})
	}
	f.shrink(children)
}

// shrink makes an outer blossom of a cycle of nodes.
func (f *forest) shrink(children []child) {
	top := f.v[children[0].head]
	b, head, most := blossom{children: children}, csr.None, int32(0)
	for i := range children {
		c := &children[i]
		h := &f.v[c.head]
		c.blossom, c.base = h.blossom, h.base
		if h.blossom == csr.None || h.label == inner {
			f.enqueueAll(c.head)
		}
		f.setLabel(c.head, free)
		first, count := f.members(c.head)
		last := first
		if h.blossom != csr.None {
			inside := &f.blossoms[h.blossom]
			inside.half, last = h.spread-inside.below, inside.last
		}
		if i == 0 {
			b.first = first
		} else {
			f.v[b.last].next = first
		}
		b.last, b.size = last, b.size+count
		if count > most {
			head, most = c.head, count
		}
	}
	b.below = f.v[head].spread
	for _, c := range children {
		if c.head != head {
			f.move(c.head, head, f.v[c.head].spread-b.below)
			f.v[c.head].spread -= b.below
		}
	}

	h := &f.v[head]
	h.blossom, h.base, h.via = f.store(b), top.via, top.via
	if top.blossom != csr.None {
		h.base = top.base
	}
	f.setLabel(head, outer)
}

// move gives the vertices of the child at from a new head, and adds to the spread of all but from.
func (f *forest) move(from, head int32, shift int64) {
	for v, count := f.members(from); count > 0; v, count = f.v[v].next, count-1 {
		f.v[v].head = head
		if v != from {
			f.v[v].spread += shift
		}
		f.work++
	}
}

func (f *forest) store(b blossom) (id int32) {
	if last := len(f.spare) - 1; last >= 0 {
		id, f.spare = f.spare[last], f.spare[:last]
		f.blossoms[id] = b
		return id
	}
	f.blossoms = append(f.blossoms, b)
	return int32(len(f.blossoms) - 1)
}

// open makes free nodes of the children of a free blossom, and brings the edges of its cycle up
// to date. It returns the children, and the one that has the base edge now.
func (f *forest) open(head int32) (children []child, base int) {
	h := &f.v[head]
	id, wanted := h.blossom, h.base
	children = f.blossoms[id].children
	h.spread = f.blossoms[id].below
	f.blossoms[id].children, f.spare = nil, append(f.spare, id)
	for _, c := range children {
		x := &f.v[c.head]
		x.blossom, x.base = c.blossom, c.base
		if c.head != head {
			f.move(c.head, c.head, -x.spread)
			x.spread += h.spread
		}
	}

	base = f.childOf(children, wanted.near)
	step, ok := f.direction(children, base, 0, wanted.far == csr.None || f.isTaken(wanted))
	f.v[children[base].head].base = wanted
	for i := base; ok; ok = i != 0 {
		var in link
		i, in = cross(children, i, step)
		f.flip(in)
		if x := &f.v[children[i].head]; x.base == in && i != 0 {
			_, out := cross(children, i, step)
			x.base = out.reversed()
		} else {
			x.base = in
		}
	}
	return children, base
}

func (f *forest) childOf(children []child, v int32) int {
	return slices.IndexFunc(children, func(c child) bool { return c.head == f.v[v].head })
}

// direction returns the step, 1 or -1, with which an alternating trail leads from a child to the
// base. A vertex leaves by its taken edge, or else by the other. If the base is that vertex, the
// trail is the whole cycle, or else there is none and ok is false.
func (f *forest) direction(children []child, from, base int, taken bool) (step int, ok bool) {
	c := children[from]
	forward := from != base && f.v[c.head].base == c.edge
	if c.blossom == csr.None {
		forward = f.isTaken(c.edge) == taken
	}
	if forward {
		return 1, true
	}
	return -1, from != base
}

// cross returns the next child in a direction, and the edge to it as that child sees it.
func cross(children []child, from, step int) (to int, in link) {
	to = (from + step + len(children)) % len(children)
	if step > 0 {
		return to, children[from].edge.reversed()
	}
	return to, children[to].edge
}

// expand opens an inner blossom whose dual is 0. The children on the trail from its entry to its
// base take its place in the tree.
func (f *forest) expand(head int32) {
	h := &f.v[head]
	via, id := h.via, h.tree
	entry := func(c child) bool { return c.head == via.near && c.blossom == csr.None }
	if via.near == h.base.near && f.isTaken(via) == f.isTaken(h.base) && slices.ContainsFunc(f.blossoms[h.blossom].children, entry) {
		h.base = via // that trail would be the whole cycle, which so is an outer blossom
		f.relabel(head, outer)
		return
	}
	f.setLabel(head, free)
	children, base := f.open(head)
	for _, c := range children {
		f.setLabel(c.head, inner)
		f.v[c.head].tree = csr.None
	}
	i := f.childOf(children, via.near)
	step, _ := f.direction(children, i, base, !f.isTaken(via))
	f.attach(via, id)
	for i != base {
		i, via = cross(children, i, step)
		f.attach(via, id)
	}
	for _, c := range children {
		if f.v[c.head].tree == csr.None {
			f.relabel(c.head, free)
		}
	}
}

// unfold opens all blossoms, and returns the duals and the odd edge of each blossom.
func (f *forest) unfold() (_ *model.Duals, odd []csr.Edge) {
	// A task is a node, and the number of the nearest blossom with a dual around it.
	type task struct{ head, around int32 }
	var tasks []task
	duals, parent := make([]int64, len(f.v)), csr.Nones(len(f.v))
	for v := range int32(len(f.v)) {
		duals[v], _ = f.prices(v)
	}
	for v := range int32(len(f.v)) {
		if h := &f.v[v]; h.head == v && h.blossom != csr.None {
			f.setLabel(v, free)
			f.blossoms[h.blossom].half = h.spread - f.blossoms[h.blossom].below
			tasks = append(tasks, task{v, csr.None})
		}
	}
	var blossomDuals []int64
	for len(tasks) > 0 {
		t := tasks[len(tasks)-1]
		tasks = tasks[:len(tasks)-1]
		h := &f.v[t.head]
		if h.blossom == csr.None {
			parent[t.head] = t.around
			continue
		}
		if half := f.blossoms[h.blossom].half; half > 0 {
			edge := csr.Edge{U: h.base.near, V: h.base.far}
			if edge.V == csr.None {
				edge.U = csr.None
			}
			blossomDuals, odd, parent = append(blossomDuals, 2*half), append(odd, edge), append(parent, t.around)
			t.around = int32(len(odd) - 1)
		}
		children, _ := f.open(t.head)
		for _, c := range children {
			tasks = append(tasks, task{c.head, t.around})
		}
	}

	// Parents were numbered first, and have to come last.
	slices.Reverse(blossomDuals)
	slices.Reverse(odd)
	slices.Reverse(parent[len(f.v):])
	for i, b := range parent {
		if b != csr.None {
			parent[i] = int32(len(odd)) - 1 - b
		}
	}
	return &model.Duals{Scale: scale, Vertex: duals, Blossom: blossomDuals, Parent: parent}, odd
}
