package primaldual

import (
	"context"
	"math"

	"github.com/kernmatch/kernmatch/internal/edmonds"
)

// scale multiplies every gain. Then tight edges join duals of one parity, so two
// vertices that both fall meet at a whole time.
const scale = 2

// A moment is a reading of the clock that moves the duals. It is unsigned because
// a slack, which is never negative, can need all 64 bits.
type moment uint64

const never moment = math.MaxUint64

// Duals start a search within dualLimit and move for at most horizon, which keeps
// every slack and every moment within 64 bits. MaxWeight cannot reach either limit:
// its duals lie between 0 and scale*MaxGain, plus 1 for parity.
const (
	dualLimit        = scale*MaxGain + MaxGain/2
	horizon   moment = scale*MaxGain + 1
)

// A label holds a node's tree above two bits for its part in that tree.
type label uint32

const (
	free   label = iota // in no tree; its duals stand still
	even                // its vertices' duals fall with the clock
	odd                 // its vertices' duals rise with the clock
	marked              // even, and on a path to the root that is being climbed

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
	gain       []int64

	v     []vertex
	pairs int

	// A vertex that may stay single does so once its dual is down to floor.
	floor    int64
	hasFloor bool

	now   moment
	queue queue
	trees []tree
	live  int // the number of trees not dissolved
	cells []cell
	spare int32   // the first unused cell; 0 if there is none
	loose []int32 // scratch for dissolve

	nesting

	work, nextPoll, nextReport int // in arcs scanned
}

// pollEvery is the number of arcs scanned between two looks at the context.
const pollEvery = 1 << 15

func newForest(ctx context.Context, p problem) *forest {
	g := p.graph
	f := &forest{ctx: ctx, problem: p, first: g.Start, adj: g.Adj, gain: g.Weight, v: make([]vertex, g.N())}
	for v := range f.v {
		f.v[v] = vertex{wake: never, up: plain, mate: ^int32(v)}
	}
	return f
}

// arcs returns the neighbours of v and the gains of the edges to them, and counts
// them as work done.
func (f *forest) arcs(v int32) ([]int32, []int64) {
	lo, hi := f.first[v], f.first[v+1]
	f.work += int(hi-lo) + 1
	return f.adj[lo:hi], f.gain[lo:hi]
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
	x.y += (x.label.slope() - l.slope()) * int64(f.now)
	x.label = l
}

// slope returns the rate at which the duals of a node's vertices change.
func (l label) slope() int64 { return int64(l>>1&1) - int64(l&1) }

// optional reports whether v may stay single.
func (f *forest) optional(v int32) bool {
	return f.hasFloor && (f.class == nil || f.class[v] == edmonds.Even)
}

// unsettled reports whether the plain, free vertex v is single and may not stay so.
func (f *forest) unsettled(v int32) bool {
	return f.v[v].mate < 0 && (f.v[v].y > f.floor || !f.optional(v))
}

// poll returns an error if the solve is to end early. It is cheap enough to call
// at every step.
func (f *forest) poll() error {
	if f.work < f.nextPoll {
		return nil
	}
	return f.report()
}

func (f *forest) report() error {
	f.nextPoll = f.work + pollEvery
	if err := f.ctx.Err(); err != nil || f.work < f.nextReport {
		return err
	}
	f.nextReport = f.work + 8*len(f.v)
	if f.options.Progress != nil {
		f.options.Progress(f.pairs)
	}
	if f.options.Enough != nil && f.options.Enough(f.matching()) {
		return errEnough
	}
	return nil
}
