package reduce

import (
	"context"
	"math"
	"slices"

	"github.com/kernmatch/kernmatch/internal/csr"
)

// gone is the parent of a deleted vertex.
const gone int32 = -1

// A reducer is a graph whose vertices can be deleted and merged.
//
// A merged vertex is a set of input vertices, named by its root in a union-find
// forest. Its arcs are its members' lists, linked in a ring and never copied or
// renamed, so each arc still knows its input endpoints. Arcs that have become
// dead, loops or duplicates stay until gather meets them, and are then discarded
// for good. No exact degree is kept: a lower bound says when to look again.
type reducer struct {
	ctx   context.Context
	input *csr.Graph
	rules Rules

	vertex []vertex
	list   []list
	adj    []int32 // the input's arcs, reordered within each vertex
	stamp  uint32  // the newest value of vertex.seen

	low        worklist // vertices whose bound is at most 2
	candidates worklist // vertices at which the swap rule may apply
	links      []link   // scratch for the degree rules
	steps      int      // work since the context was polled

	forest []csr.Edge
	offset int
}

type vertex struct {
	parent int32  // itself at a root, or gone
	bound  int32  // at a root: at most its number of distinct neighbours
	seen   uint32 // the last gather that met it
}

type list struct {
	end  int32 // the member's arcs are adj[input.Start[v]:end]
	next int32 // the next member in the ring
	arcs int32 // at a root: the arcs of the whole ring
}

// A link is a neighbour, with the input edge that leads to it.
type link struct {
	to   int32
	edge csr.Edge
}

// A worklist is a stack that holds a vertex at most once.
type worklist struct {
	stack []int32
	holds []bool
}

func (w *worklist) push(v int32) {
	if !w.holds[v] {
		w.holds[v] = true
		w.stack = append(w.stack, v)
	}
}

func (w *worklist) pop() int32 {
	v := w.stack[len(w.stack)-1]
	w.stack, w.holds[v] = w.stack[:len(w.stack)-1], false
	return v
}

func newReducer(ctx context.Context, g *csr.Graph, rules Rules) *reducer {
	n := g.N()
	r := &reducer{
		ctx: ctx, input: g, rules: rules,
		vertex: make([]vertex, n), list: make([]list, n), adj: slices.Clone(g.Adj),
		low:    worklist{holds: make([]bool, n)},
		links:  make([]link, 0, lookAhead),
		forest: make([]csr.Edge, 0, n),
	}
	for v := range int32(n) {
		r.vertex[v] = vertex{parent: v, bound: g.Degree(v)}
		r.list[v] = list{end: g.Start[v+1], next: v, arcs: g.Degree(v)}
	}
	return r
}

// stopped reports whether the context has ended. It looks only now and then.
func (r *reducer) stopped() bool {
	if r.steps++; r.steps < 256 {
		return false
	}
	if r.ctx.Err() != nil {
		return true
	}
	r.steps = 0
	return false
}

func (r *reducer) isRoot(v int32) bool { return r.vertex[v].parent == v }

// find returns the root of the vertex that v is part of, or gone.
func (r *reducer) find(v int32) int32 {
	for {
		p := r.vertex[v].parent
		if p == v || p == gone {
			return p
		}
		grandparent := r.vertex[p].parent
		r.vertex[v].parent = grandparent
		if grandparent == gone {
			return gone
		}
		v = grandparent
	}
}

// gather returns up to limit distinct neighbours of the root x, in out's
// storage. Until the next gather, they and x are the vertices seen at r.stamp.
func (r *reducer) gather(x int32, limit int, out []link) []link {
	if r.stamp == math.MaxUint32 {
		for v := range r.vertex {
			r.vertex[v].seen = 0
		}
		r.stamp = 0
	}
	r.stamp++
	r.vertex[x].seen = r.stamp
	out = out[:0]
	for previous, member := x, x; ; {
		l, first := &r.list[member], r.input.Start[member]
		for i := first; i < l.end; {
			head := r.adj[i]
			to := r.find(head)
			if to == gone || r.vertex[to].seen == r.stamp {
				l.end--
				r.adj[i] = r.adj[l.end]
				r.list[x].arcs--
				continue
			}
			r.vertex[to].seen = r.stamp
			if out = append(out, link{to, csr.Edge{U: member, V: head}}); len(out) == limit {
				return out
			}
			i++
		}
		if l.end == first && member != x {
			r.list[previous].next = l.next // an empty list leaves the ring
		} else {
			previous = member
		}
		if member = l.next; member == x {
			return out
		}
	}
}

// weaken tells every neighbour of x that it may have lost a neighbour.
func (r *reducer) weaken(x int32) {
	for member := x; ; {
		for _, head := range r.adj[r.input.Start[member]:r.list[member].end] {
			if to := r.find(head); to != gone {
				r.lower(to)
			}
		}
		if member = r.list[member].next; member == x {
			return
		}
	}
}

// lower notes that the root x may have lost a neighbour.
func (r *reducer) lower(x int32) {
	if r.vertex[x].bound--; r.vertex[x].bound <= 2 {
		r.low.push(x)
	}
	if r.candidates.holds != nil {
		r.candidates.push(x)
	}
}

// take puts the edge from the root x into the matching and deletes both ends.
func (r *reducer) take(x int32, l link) {
	r.forest = append(r.forest, l.edge)
	r.offset++
	r.vertex[x].parent, r.vertex[l.to].parent = gone, gone
	r.weaken(x)
	r.weaken(l.to)
}

// join makes the root small a part of the root large.
func (r *reducer) join(large, small int32) {
	r.vertex[small].parent = large
	a, b := &r.list[large], &r.list[small]
	a.next, b.next = b.next, a.next
	a.arcs += b.arcs
}
