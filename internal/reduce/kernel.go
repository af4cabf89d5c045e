package reduce

import (
	"math"

	"github.com/kernmatch/kernmatch/internal/csr"
)

// A Kernel is what the rules leave, with the way back to the input. A maximum
// matching of the input has Offset more pairs than one of Graph.
type Kernel struct {
	Graph  *csr.Graph
	Offset int

	origin    []csr.Edge // per arc
	forest    []csr.Edge
	survivors []int32
}

// Origin returns an input edge behind an arc of the kernel.
func (k *Kernel) Origin(arc int32) csr.Edge { return k.origin[arc] }

// Forest returns the input edges that the rules recorded.
func (k *Kernel) Forest() []csr.Edge { return k.forest }

// Survivors returns, for each input vertex, the kernel vertex that it is part
// of, or csr.None.
func (k *Kernel) Survivors() []int32 { return k.survivors }

// Lift turns any matching of the kernel into one of the input with at least
// Offset more pairs.
func (k *Kernel) Lift(kernelMate []int32) []int32 {
	mate := csr.NewMate(len(k.survivors))
	for u, v := range kernelMate {
		if int32(u) < v {
			e := k.origin[k.Graph.Arc(int32(u), v)]
			mate[e.U], mate[e.V] = e.V, e.U
		}
	}
	Complete(mate, k.forest)
	return mate
}

// Complete adds to mate a maximum matching of the forest's edges between single
// vertices, by peeling leaves. Edges that are no forest leave mate a matching.
//
// That is the whole lift. Each merged vertex is a tree of recorded edges which
// has a perfect matching once any one of the merged vertices is left out, and a
// pair of the kernel or a taken edge uses only one of them.
func Complete(mate []int32, forest []csr.Edge) {
	// The XOR of a leaf's neighbours is its one neighbour.
	type ends struct{ degree, xor int32 }
	at := make([]ends, len(mate))
	for _, e := range forest {
		if e.U != e.V {
			at[e.U] = ends{at[e.U].degree + 1, at[e.U].xor ^ e.V}
			at[e.V] = ends{at[e.V].degree + 1, at[e.V].xor ^ e.U}
		}
	}
	for first := range int32(len(at)) {
		for leaf := first; at[leaf].degree == 1; {
			parent := at[leaf].xor
			if mate[leaf] == csr.None && mate[parent] == csr.None {
				mate[leaf], mate[parent] = parent, leaf
			}
			at[leaf].degree = 0
			at[parent] = ends{at[parent].degree - 1, at[parent].xor ^ leaf}
			leaf = parent
		}
	}
}

// kernel compacts what is left. Its result is void if the context has ended.
func (r *reducer) kernel() *Kernel {
	k := &Kernel{Offset: r.offset, forest: r.forest, survivors: make([]int32, len(r.vertex))}
	var links []link
	var roots []int32
	start := []int32{0}
	for v := range int32(len(r.vertex)) {
		if r.isRoot(v) && !r.stopped() {
			k.survivors[v] = int32(len(roots))
			links = r.gather(v, math.MaxInt, links)
			roots, start = append(roots, v), append(start, start[len(roots)]+int32(len(links)))
		}
	}
	for v := range int32(len(r.vertex)) {
		if root := r.find(v); root == gone {
			k.survivors[v] = csr.None
		} else {
			k.survivors[v] = k.survivors[root]
		}
	}

	// Every arc left is live and distinct. Writing each into the list of its head
	// sorts the lists.
	arcs := start[len(roots)]
	k.Graph, k.origin = &csr.Graph{Start: start, Adj: make([]int32, arcs)}, make([]csr.Edge, arcs)
	cursor := append([]int32(nil), start...)
	for id, root := range roots {
		for member := root; r.ctx.Err() == nil; {
			for _, head := range r.adj[r.input.Start[member]:r.list[member].end] {
				at := &cursor[k.survivors[head]]
				k.Graph.Adj[*at], k.origin[*at] = int32(id), csr.Edge{U: head, V: member}
				*at++
			}
			if member = r.list[member].next; member == root {
				break
			}
		}
	}
	return k
}

// extend makes k the kernel next, which was reduced from k.Graph.
func (k *Kernel) extend(next *Kernel) {
	trace := func(e csr.Edge) csr.Edge { return k.origin[k.Graph.Arc(e.U, e.V)] }
	for _, e := range next.forest {
		k.forest = append(k.forest, trace(e))
	}
	for arc, e := range next.origin {
		next.origin[arc] = trace(e)
	}
	for v, id := range k.survivors {
		if id != csr.None {
			k.survivors[v] = next.survivors[id]
		}
	}
	k.Graph, k.origin, k.Offset = next.Graph, next.origin, k.Offset+next.Offset
}
