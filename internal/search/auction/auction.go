// Package auction finds duals and pairs that are all but optimal for the fractional
// matching problem, in which an odd cycle may have half of each of its edges.
//
// # Papers
//
//   - D. Bertsekas, "The auction algorithm: a distributed relaxation method for the
//     assignment problem", 1988: bids and ε-scaling.
//   - D. Bertsekas, D. Castañon and H. Tsaknakis, "Reverse auction and the solution of
//     inequality constrained assignment problems", 1993: bids from both sides.
//
// # Outline
//
// A fractional matching is an assignment in which every vertex is both a row and a
// column. In a component with two sides, one side is the rows and the other the
// columns, which halves the work (roles.go). Each row and column has a dual. An
// assigned pair's duals add up to its gain, and those of any other edge fall short
// of its gain by ε at most.
//
//	Solve
//		for each ε, from coarse to 1 (schedule.go)
//			release   undoes the pairs of those whose duals are too low for this ε
//			bidAll    rows without a partner choose their best edges (choose.go) and
//			          outbid others (bid.go), until few are left
//			bidAll    the same for columns, if some rows chose to stay single
//		finish        makes the duals feasible, and keeps the tight pairs (finish.go)
//
// There are four departures from the papers. A bid raises a price by the bidder's
// margin or by ε, and not by their sum; most pairs are then exact, and later phases
// touch few. The first ε is not fixed, but grows until a phase ends. A phase does not wait
// for its last bidders, nor for any beyond a limit on its work. And ε stops at 1, not 1/n,
// so gains need no spare bits. The caller's shortest paths settle what is left.
//
// # Cost
//
// For n vertices, m edges and gains up to C, there are O(log C) phases. The limit makes
// each O(n + m), and one usually scans each edge some five times. Memory is O(n).
package auction

import (
	"errors"

	"github.com/kernmatch/kernmatch/internal/base/bitset"
	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/pages"
)

// MaxGain bounds the magnitude of a gain.
const MaxGain = 1 << 60

// dualLimit bounds a dual wherever it rises. A dual falls only to a gain less another
// dual, so none is below -3*MaxGain, and no sum in a bid overflows.
const dualLimit = 2 * MaxGain

// ErrOverflow reports that a dual left the range in which sums are safe.
var ErrOverflow = errors.New("an auction's prices outgrew 64 bits")

// A Need says whether a vertex has to be matched.
type Need uint8

// The needs of a vertex.
const (
	Required Need = iota
	Optional      // it may stay single, with its dual at the floor
	Absent        // it takes no part
)

// A Problem is a graph with gains, in which some matching covers all required
// vertices, and a state to start from. Its duals count halves of a gain.
type Problem struct {
	Graph   *csr.Graph
	Need    []Need
	Floor2x int64 // the least dual of an optional vertex; it is even

	// No dual's magnitude is above 3*MaxGain at the start, or the floor's above 2*MaxGain.
	// The duals of an edge's ends add up to at least twice its gain, and to just that
	// if they are mates. This holds for the start, and again for the result.
	Dual2x []int64
	Mate   []int32

	// Close says that the duals are within a few units of their optimum. One phase then does.
	Close bool

	Threads int // the most goroutines to use, or 0 for all cores; it does not change the result

	// Poll is told now and then of the arcs scanned since. An error ends the auction.
	Poll func(work int64) error
}

// A side is the rows or the columns.
type side struct {
	dual []int64
	mate []int32
	flag []flag
}

// A flag tells of a vertex on one side.
type flag uint8

const (
	present  flag = 1 << iota
	optional      // it may stay single
	short         // its dual may leave an edge uncovered; every such edge has an end with this flag
)

type auction struct {
	*Problem
	memory        pages.Arena
	rows, columns side
	floor         int64
	queue         []int32
	choices       []choice   // of a block
	marks         bitset.Set // empty, but for sorting
	schedule

	work, polled int64
	warmth       int64 // see warmHeads
}

// Solve replaces the duals and mates of p by ones that leave few vertices unsettled.
// After an error they mean nothing.
func Solve(p *Problem) error {
	a := auction{Problem: p, floor: p.Floor2x / 2}
	defer a.memory.Release()
	if err := a.start(); err != nil {
		return err
	}
	a.beginSchedule()
	for more := true; more; more = a.refine() {
		if err := a.phase(); err != nil {
			return err
		}
	}
	return a.finish()
}

// phase settles most rows and columns to within ε. Bids push the duals of one side
// up and those of the other down, so the sides take turns to begin.
func (a *auction) phase() error {
	if err := a.releaseBoth(); err != nil {
		return err
	}
	a.rows, a.columns = a.columns, a.rows
	if err := a.bidAll(&a.rows, &a.columns); err != nil {
		return err
	}
	return a.bidAll(&a.columns, &a.rows)
}

func (a *auction) releaseBoth() error {
	if err := a.release(&a.rows, &a.columns); err != nil {
		return err
	}
	return a.release(&a.columns, &a.rows)
}

// release raises each dual that leaves an edge short by more than ε, which costs its
// vertex its partner.
func (a *auction) release(own, other *side) error {
	doubtful := a.queue[:0]
	for v, f := range own.flag {
		if f&short != 0 {
			doubtful = append(doubtful, int32(v))
		}
	}
	for vertices, choices := range a.chooseAll(doubtful, other.dual) {
		for i, v := range vertices {
			best := choices[i].best
			if best > own.dual[v]+a.epsilon {
				if best > dualLimit {
					return ErrOverflow
				}
				if w := own.mate[v]; w != csr.None {
					own.mate[v], other.mate[w] = csr.None, csr.None
				}
				own.dual[v] = best
			}
			if best <= own.dual[v] {
				own.flag[v] &^= short
			}
		}
		if err := a.poll(); err != nil {
			return err
		}
	}
	return nil
}

// arcs returns the neighbours of v and the gains of the edges to them, and counts
// them as work done.
func (a *auction) arcs(v int32) ([]int32, []int64) {
	g := a.Graph
	lo, hi := g.Start[v], g.Start[v+1]
	a.work += int64(hi-lo) + 1
	return g.Adj[lo:hi], g.Weight[lo:hi]
}

// pollEvery is the work between two calls of Poll, well within a millisecond.
const pollEvery = 1 << 15

func (a *auction) poll() error {
	if a.work < a.polled+pollEvery {
		return nil
	}
	return a.report()
}

func (a *auction) report() error {
	work := a.work - a.polled
	a.polled = a.work
	return a.Poll(work)
}
