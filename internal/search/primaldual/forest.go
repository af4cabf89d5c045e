package primaldual

import (
	"context"
	"math"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/pages"
	"github.com/kernmatch/kernmatch/internal/base/parallel"
	"github.com/kernmatch/kernmatch/internal/model"
)

// scale multiplies every gain. Then tight edges join duals of one parity, so two
// vertices that both fall meet at a whole time.
const scale = 2

// A moment is a reading of the clock that moves the duals. It is unsigned because
// a slack, which is never negative, can need all 64 bits.
type moment uint64

const never moment = math.MaxUint64

// dualLimit bounds the magnitude of every vertex dual and of the clock. That keeps
// every slack and moment within a uint64, and every blossom's dual within an int64.
// The duals of MaxWeight lie between 0 and scale*MaxGain, and cannot reach it.
const dualLimit = 3*MaxGain - 1

// scratch is the first capacity of lists that grow. It is enough for a small graph.
const scratch = 32

// fewChunks is a length of the queue that is never worth rebuilding it for. Beyond
// that it may hold an event for every other arc.
const fewChunks = 1024

// A label holds a node's tree above two bits for its part in that tree.
type label uint32

const (
	free   label = iota // in no tree; its duals stand still
	even                // its vertices' duals fall with the clock
	odd                 // its vertices' duals rise with the clock
	marked              // even, and passed over for the moment: see shrink.go

	partBits = 2
	partMask = 1<<partBits - 1
)

func (l label) part() label { return l & partMask }
func (l label) tree() int32 { return int32(l >> partBits) }

// A vertex is all that a scan reads of a neighbour, in half a cache line.
//
// A node is a vertex or blossom that lies in no blossom. One of its vertices, the
// head, stands for it: label, from and mate mean something only at a head.
type vertex struct {
	// At a head, the dual is y if it is free, y-now if even and y+now if odd.
	// Elsewhere y is the difference from the head's dual.
	y int64

	wake  moment // if it is free: the earliest offer that it has had, or never
	up    int32  // the head of its node; at a head, ^0 or else ^blossom
	label label
	from  int32 // if it is odd: the even vertex that it hangs from
	mate  int32 // the far end of the matched edge; if there is none, ^(the single vertex)
}

// plain is vertex.up for a vertex in no blossom.
const plain = ^0

// A forest is the state of a solve.
type forest struct {
	ctx context.Context
	problem
	first, adj []int32 // the graph's Start and Adj

	// The gains of v's arcs begin at first[v]&gainMask. If the graph has no weights,
	// the mask is 0 and all vertices share one list of ones.
	gain     []int64
	gainMask int32

	v     []vertex
	pairs int
	span            // the vertices that it searches: all, unless it is a part
	seams [][]int32 // of each part, or nil if there are none

	// A vertex that may stay single does so once its dual is down to floor.
	floor        int64
	hasFloor     bool
	floorLowered bool // by growTo, whose blossoms do not know their lowest vertex

	// The largest magnitudes so far of a head's dual, and of a difference from it.
	headReach, memberReach int64

	now   moment
	queue queue
	trees []tree
	live  int // the number of trees not dissolved, planted or not
	cells []cell
	spare int32   // the first unused cell; 0 if there is none
	loose []int32 // the heads of nodes set free, until they are scanned

	pauseAt int // with so many pairs, the search leaves the last roots unsettled; or -1
	paused  bool

	alone      bool // the run has one tree
	fractional bool // in this run a tree ends at its first odd cycle
	crowded    int  // the number of chunks in use at which the queue is built anew

	nesting
	meter
}

func newForest(ctx context.Context, p problem) *forest {
	g := p.graph
	f := &forest{ctx: ctx, problem: p, first: g.Start, adj: g.Adj, gain: g.Weight, gainMask: ^0, pauseAt: -1, span: span{0, int32(g.N())}}
	if g.Weight == nil {
		most := int32(0)
		for v := range int32(g.N()) {
			most = max(most, g.Degree(v))
		}
		f.gain, f.gainMask = slices.Repeat([]int64{1}, int(most)), 0
	}
	f.crowded = fewChunks + int(f.size()/2/chunkSize)
	f.v = pages.Borrow[vertex](&f.memory, g.N())
	f.eachRun((*forest).clearVertices)
	f.findSeams()
	return f
}

func (f *forest) clearVertices(s span) {
	for v := s.lo; v < s.hi; v++ {
		f.v[v] = vertex{y: -dualLimit, wake: never, up: plain, mate: ^v}
	}
}

// eachRun shares a pass over the vertices among the cores.
func (f *forest) eachRun(pass func(*forest, span)) {
	const run = 1 << 13
	if len(f.v) < leastParts {
		pass(f, f.span)
		return
	}
	parallel.Pieces(f.options.Threads, len(f.v), run, func(lo, hi int) { pass(f, span{int32(lo), int32(hi)}) })
}

// arcs returns the neighbours of v and the gains of the edges to them, and counts
// them as work done.
func (f *forest) arcs(v int32) ([]int32, []int64) {
	lo, hi := f.first[v], f.first[v+1]
	f.work += int64(hi-lo) + 1
	return f.adj[lo:hi], f.gain[lo&f.gainMask:][:hi-lo]
}

// head returns the head of the node that holds v.
func (f *forest) head(v int32) int32 {
	if up := f.v[v].up; up >= 0 {
		return up
	}
	return v
}

// resolve returns the head of v's node, its label, and what v's y would be if v
// were the head.
func (f *forest) resolve(v int32) (head int32, l label, y int64) {
	x := &f.v[v]
	if x.up < 0 {
		return v, x.label, x.y
	}
	h := &f.v[x.up]
	return x.up, h.label, h.y + x.y
}

// relabel gives a head a new label, and keeps its present dual.
func (f *forest) relabel(head int32, l label) {
	x := &f.v[head]
	y := x.y + x.label.slope()*int64(f.now)
	x.y, x.label = y-l.slope()*int64(f.now), l
	f.headReach = max(f.headReach, y, -y)
}

// horizon returns how long the clock can run before a dual might pass dualLimit.
func (f *forest) horizon() moment {
	if f.class == nil && f.hasFloor {
		return dualLimit
	}
	return moment(max(dualLimit-f.headReach-f.memberReach, 0))
}

// slope returns the rate at which the duals of a node's vertices change.
func (l label) slope() int64 { return int64(l>>1&1) - int64(l&1) }

// optional reports whether v may stay single.
func (f *forest) optional(v int32) bool {
	return f.hasFloor && (f.class == nil || f.class[v] == model.Even)
}

// settled reports whether v, which is in no tree, is matched or may stay single as it is.
func (f *forest) settled(v int32) bool {
	head, _, y := f.resolve(v)
	return f.v[head].mate != ^v || y == f.floor && f.optional(v)
}
