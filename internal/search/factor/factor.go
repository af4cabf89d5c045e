// Package factor finishes a heaviest matching with capacities, from pairs and duals that
// fail only in that some vertices lack partners. It is the blossom search on the graph
// itself, where a vertex has several partners and an edge is used at most once.
//
// # Papers
//
//   - W. Pulleyblank, "Faces of matching polyhedra", 1973: the linear program.
//   - H. Gabow, "Data structures for weighted matching and extensions to b-matching and
//     f-factors", 2018: blossoms with a base edge, and which edges a tree may follow.
//
// # Outline
//
//	Solve
//		plant    a tree at each vertex that lacks a partner and has a positive dual
//		run      grows all trees under one clock, until none is left (search.go)
//			visit    looks at the edges of a vertex, and acts on those that are tight
//			shrink   and expand blossoms (blossom.go)
//			augment  flips a trail, and takes its trees apart
//		unfold   opens all blossoms, and reads off the duals
//
// A blossom's dual counts for the edges inside it and for its teeth: the taken edges that
// leave it, except that for its base edge it is the other way round. So each vertex has two
// prices, without and with the duals of the blossoms around it, and an edge that leaves a
// blossom sees just one of them. No slack takes a walk through the blossoms.
//
// # Cost
//
// There is an augmentation for each partner that is lacking at the start. Between two of
// them the worst case is O(nm log n), and the usual tree is small. Memory is O(n + m),
// whatever the capacities.
package factor

import (
	"context"
	"math"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/minheap"
	"github.com/kernmatch/kernmatch/internal/base/pages"
	"github.com/kernmatch/kernmatch/internal/model"
)

// MaxGain bounds the gains. No price is above three times scale times the greatest gain.
const MaxGain = 1 << 58

// Duals count in quarters. All are even at the start, so all trees have duals of one parity,
// and meet at whole times.
const scale = 4

const never = math.MaxInt64

// A label is the direction in which the duals of a node's vertices move.
type label int8

const (
	outer label = -1
	free  label = 0
	inner label = 1
)

// A link is an edge, seen from one end. One without a far end stands for a missing partner.
type link struct{ near, far int32 }

func (l link) reversed() link { return link{l.far, l.near} }

// A node is a vertex or blossom that lies in no blossom. One of its vertices, the head,
// stands for it.
type vertex struct {
	// The prices are mid-spread and mid+spread. The clock moves the mid of a vertex that is a
	// node, and the spread of a blossom's head. Elsewhere spread is the difference from the head's.
	mid, spread int64

	wake int64 // when it must be visited next
	head int32
	next int32 // in the list of its blossom
	room int32 // the partners that it lacks; in a blossom this lags behind

	// These mean something only at a head.
	blossom int32 // or csr.None
	base    link  // of a blossom: its base edge
	via     link  // in a tree: the edge towards the root
	tree    int32
	label   label

	queued, marked bool
}

// A root that lacks several partners is a tree by itself, the trunk, and each of its children
// starts a branch. An augmentation then takes only its own branch apart.
type tree struct {
	heads    []int32 // of all nodes that have joined it, the root first
	deadline int64   // when the dual of one of its vertices reaches 0
	trunk    int32   // of a branch, or csr.None
	branches []int32 // some of them may belong to another trunk by now
}

type forest struct {
	*csr.Graph
	taken []bool // per arc; in a blossom this lags behind
	v     []vertex

	blossoms []blossom
	spare    []int32 // the blossoms that are not in use
	trees    []tree
	idle     []int32 // the trees that are not in use
	live     int     // the roots

	now   int64
	ready []int32 // the vertices to visit now
	later minheap.Heap[int64, int32]
	work  int64
}

// Solve makes taken, which has an entry for each arc, a heaviest matching within the
// capacities, and returns its duals and the odd edge of each blossom. If g has no weights, every edge gains 1.
//
// The duals of an edge's ends must add up to at most its gain if it is taken, and else to
// at least that, and none may be negative. If ctx ends first, taken is some matching.
func Solve(ctx context.Context, g *csr.Graph, capacity []int32, taken []bool, dual2x []int64) (*model.Duals, []csr.Edge, error) {
	f := &forest{Graph: g, taken: taken, v: pages.Make[vertex](g.N())}
	for v := range int32(g.N()) {
		room := capacity[v]
		for _, t := range taken[g.Start[v]:g.Start[v+1]] {
			if t {
				room--
			}
		}
		f.v[v] = vertex{mid: dual2x[v] * (scale / 2), wake: never, head: v, room: room, blossom: csr.None}
		if f.unsettled(v) {
			f.plant(v)
		}
	}
	err := f.run(ctx)
	duals, odd := f.unfold()
	return duals, odd, err
}

// unsettled reports whether a free vertex has to be the root of a tree.
func (f *forest) unsettled(v int32) bool {
	x := &f.v[v]
	return x.head == v && x.blossom == csr.None && x.room > 0 && x.mid > 0
}

// prices returns the dual of v, and the same with those of the blossoms around it.
func (f *forest) prices(v int32) (low, high int64) {
	x := &f.v[v]
	h := &f.v[x.head]
	moved := int64(h.label) * f.now
	if h.blossom == csr.None {
		return x.mid + moved, x.mid + moved
	}
	spread := h.spread - moved
	if h != x {
		spread += x.spread
	}
	return x.mid - spread, x.mid + spread
}

// setLabel changes the direction of a node's duals, and leaves their values.
func (f *forest) setLabel(head int32, l label) {
	h := &f.v[head]
	if shift := int64(h.label-l) * f.now; h.blossom == csr.None {
		h.mid += shift
	} else {
		h.spread -= shift
	}
	h.label = l
}

func (f *forest) gain(arc int32) int64 {
	if f.Weight == nil {
		return 1
	}
	return f.Weight[arc]
}

func (f *forest) isTaken(l link) bool { return f.taken[f.Arc(l.near, l.far)] }

// flip takes an edge, or gives it up.
func (f *forest) flip(l link) {
	arc, change := f.Arc(l.near, l.far), int32(-1)
	if f.taken[arc] {
		change = 1
	}
	f.taken[arc], f.taken[f.Arc(l.far, l.near)] = change < 0, change < 0
	f.v[l.near].room += change
	f.v[l.far].room += change
}
