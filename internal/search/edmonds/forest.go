package edmonds

import (
	"context"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/pages"
	"github.com/kernmatch/kernmatch/internal/model"
)

// The marks of a vertex.
const (
	retired = 0  // no augmenting path will ever visit it
	single  = 1  // it has neither a mate nor a tree
	open    = 2  // any other
	wanted  = 4  // added to open: a tree passed it by while it was odd in another
	barren  = 8  // added to open: a look for a single neighbour has failed, and would again
	taken   = 16 // added to open, within scanBatch: it is about to join the tree
)

// A label is a tree's number, above a bit that is set for an even vertex.
type label int32

func evenLabel(tree int32) label { return label(tree<<1 | 1) }
func (l label) odd() label       { return l &^ 1 }
func (l label) isEven() bool     { return l&1 != 0 }
func (l label) tree() int32      { return int32(l >> 1) }

// A node is the place of a vertex in its tree. Nodes come in pairs: node 2k holds
// a vertex that was even from the start, and node 2k+1 its mate, if it has one.
type node struct {
	vertex int32
	label  label
	next   int32 // the tree's next even node, or the next spare pair

	// In node 2k, from is the parent's node. link is the union-find parent, on the
	// way to the blossom's base, and negative at the base.
	//
	// In node 2k+1, once a blossom has made it even, they are the nodes at the near
	// and far end of that blossom's bridge.
	from, link int32
}

// nowhere stands for no node. The first pair is not used.
const nowhere = 0

func bornOdd(node int32) bool { return node&1 == 1 }

// A tree is an alternating tree. Its even nodes form a list from the root, and
// two cursors on the list say how much of its work is done.
type tree struct {
	root, last int32 // root is nowhere once the tree is dissolved
	scanned    int32 // the first node not yet scanned
	unread     int32 // how many arcs of that node are left, if its scan has begun

	// The nodes from shrunk to lastLazy may close blossoms that their scans have put off.
	shrunk, lastLazy int32

	stamp   int32 // marks bases in the search for a common ancestor; negative
	eager   bool  // it shrinks blossoms as it meets them
	blocked bool  // it has met an odd vertex of another tree
	active  bool  // it is waiting for a turn
	work    int64
}

// A forest is the state of the search.
type forest struct {
	csr.Graph
	ctx     context.Context
	options Options

	// state is the mate of a vertex outside the trees, csr.None if it has none, and
	// ^node for one inside. One load thus tells what to do with an edge, and only
	// vertices in trees take up nodes.
	state []int32
	mark  []uint8
	size  int           // the number of vertices that took part at the start
	pairs int           // counts from 0 unless the options ask for it
	class []model.Class // if set, no augmentation is expected, and trees leave their labels here

	fence     fence
	clustered bool // a tree that has needed one blossom will need more
	lattice   bool // paths are likely to be long
	oddCycle  bool // some tree has met one
	peek      bool // single vertices are plentiful

	unit   int64 // the work of reading an average list
	work   int64 // all that has been spent
	lost   int64 // the work of the trees that augmentations have dissolved
	credit int64 // work that first turns may still take beyond firstTurn

	nodes []node
	spare int32 // the first free pair of nodes
	trees []tree
	live  int // the number of trees that are not dissolved

	active, round []int32    // the trees with work to do, in the next round and in this one
	orphans       []int32    // wanted vertices whose tree was dissolved
	detours       []csr.Edge // the stack of flip
	cursors       []int32    // see window
	batch         *batch
	memory        pages.Arena
}

// allocate gives the lists room for a small graph, in one piece.
func (f *forest) allocate() {
	f.unit = int64(len(f.Adj)/max(f.N(), 1) + 1)
	room := new(struct {
		nodes                  [64]node
		trees                  [16]tree
		active, round, orphans [32]int32
		detours                [16]csr.Edge
	})
	f.nodes, f.trees, f.detours = room.nodes[:2], room.trees[:0], room.detours[:0]
	f.nodes[nowhere].label = evenLabel(-1) // a single vertex counts as even, in no tree
	f.active, f.round, f.orphans = room.active[:0], room.round[:0], room.orphans[:0]
}

func (f *forest) newPair() int32 {
	i := f.spare
	if i != nowhere {
		f.spare = f.nodes[i].next
		return i
	}
	if len(f.nodes) == cap(f.nodes) {
		f.moreNodes()
	}
	f.nodes = f.nodes[:len(f.nodes)+2]
	return int32(len(f.nodes) - 2)
}

// A list that has outgrown its first room grows in long strides. Room that is never
// used is never touched, while every copy touches fresh memory.
const (
	stride    = 8
	someNodes = 1 << 16
	someTrees = 1 << 11
)

func (f *forest) moreNodes() {
	most := max(f.size+2*f.live+4, len(f.nodes)*5/4) &^ 1
	var larger []node
	if most > someNodes {
		larger = pages.Reserve[node](&f.memory, 2*most) // each root to come takes a pair
	}
	if larger == nil {
		larger = make([]node, min(max(stride*len(f.nodes), someNodes), most))
	}
	f.nodes = append(larger[:0], f.nodes...)
}

// plant starts a tree at a single vertex.
func (f *forest) plant(root int32) (id int32) {
	id, i := int32(len(f.trees)), f.newPair()
	if len(f.trees) == cap(f.trees) {
		room := len(f.trees) + min(max(len(f.trees), someTrees), f.size)
		f.trees = append(make([]tree, 0, room), f.trees...)
	}
	f.trees = append(f.trees, tree{root: i, last: i, scanned: i, stamp: -1})
	f.nodes[i] = node{vertex: root, label: evenLabel(id), from: i, link: -1}
	f.nodes[i+1] = node{vertex: csr.None}
	f.state[root], f.mark[root] = ^i, open
	f.live++
	return id
}

// grow hangs the vertex w, and its mate, from an even node.
func (f *forest) grow(t *tree, even label, parent, w, mate int32) {
	i := f.newPair()
	f.nodes[i] = node{vertex: mate, label: even, from: parent, link: -1}
	f.nodes[i+1] = node{vertex: w, label: even.odd()}
	f.state[mate], f.state[w] = ^i, ^(i + 1)
	f.enlist(t, i)
}

// enlist appends an even node to the tree's list.
func (f *forest) enlist(t *tree, i int32) {
	f.nodes[t.last].next = i
	t.last = i
	if t.scanned == nowhere {
		t.scanned = i
	}
}

func (f *forest) activate(id int32) {
	if t := &f.trees[id]; !t.active {
		t.active = true
		f.active = append(f.active, id)
	}
}

// retire removes a complete tree that touches no other from the graph. No
// augmenting path can enter such a tree, now or after other augmentations.
func (f *forest) retire(t *tree) {
	f.mark[f.nodes[t.root].vertex] = retired
	for i := f.nodes[t.root].next; i != nowhere; i = f.nodes[i].next {
		f.mark[f.nodes[i].vertex], f.mark[f.nodes[i^1].vertex] = retired, retired
	}
	f.dissolve(t)
}

// fell dissolves all trees, and leaves their roots single.
func (f *forest) fell() {
	for id := range f.trees {
		if t := &f.trees[id]; t.root != nowhere {
			f.mark[f.nodes[t.root].vertex] = single
			f.dissolve(t)
		}
	}
	f.nodes, f.spare = f.nodes[:2], nowhere
	f.trees, f.active, f.orphans = f.trees[:0], f.active[:0], f.orphans[:0]
}

// dissolve gives the vertices of a tree their mates back. Its nodes stay
// readable, but for next, until another tree grows.
func (f *forest) dissolve(t *tree) {
	if f.class != nil {
		f.classify(t)
	}
	root := &f.nodes[t.root]
	f.state[root.vertex] = csr.None
	i, spare := root.next, t.root
	root.next = f.spare
	for i != nowhere {
		n := &f.nodes[i]
		if bornOdd(i) {
			i = n.next
			continue
		}
		v, w := n.vertex, f.nodes[i+1].vertex
		f.state[v], f.state[w] = w, v
		if (f.mark[v]|f.mark[w])&wanted != 0 {
			f.orphans = append(f.orphans, v, w)
		}
		i, n.next, spare = n.next, spare, i
	}
	f.spare, t.root = spare, nowhere
	f.live--
}

// classify records the labels of a tree.
func (f *forest) classify(t *tree) {
	for i := f.nodes[t.root].next; i != nowhere; i = f.nodes[i].next {
		f.class[f.nodes[i].vertex] = model.Even
		if mate := &f.nodes[i^1]; !mate.label.isEven() {
			f.class[mate.vertex] = model.Odd
		}
	}
}
