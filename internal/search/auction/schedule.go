package auction

import (
	"math"
	"slices"
)

const (
	shrink     = 4            // ε falls by this factor; of 3 to 10, it takes the fewest bids
	maxEpsilon = MaxGain / 16 // a phase adds some ten ε to each price, and that has to fit

	marginSample = 255 // the vertices, and the edges of each, that give the first ε

	// In the first phase ε grows unless each scan of the graph halves the queue. The last
	// few bidders are slow by nature, and may scan it patience times before it does.
	fewBidders = 64
	patience   = 8

	// Each halving of the queue costs about the same, so a phase leaves its last bidders
	// to the next. But what the coarse phases leave undone is dear to make up for, and so
	// that tail starts from nothing, and grows by this factor with each phase.
	tailGrowth = 4
	tailShare  = 128 // up to one vertex in so many

	// phaseScans is how many scans of the graph one side's bids may take in a phase. Bids that
	// take longer fight along a long path, which a search crosses in one go.
	phaseScans = 12
)

// A schedule sets ε, and says when a phase ends. If the first ε is too small, a phase takes
// a bid for each ε that a price has to move, and if it is too large, it spoils duals that
// were close already.
type schedule struct {
	epsilon  int64
	coarsest int64 // a larger ε would not tell the gains apart any less
	tail     int   // so many bidders may be left waiting
	stopAt   int64 // the work at which all are

	checkAt      int64 // the work at which to look at the queue next
	waited       int   // its length at the last look
	patienceEnds int64
}

// size returns the work of scanning every vertex.
func (a *auction) size() int64 { return int64(len(a.Graph.Adj)) + int64(a.Graph.N()) }

func (a *auction) beginSchedule() {
	if a.Close {
		a.schedule = schedule{epsilon: 1, coarsest: 1, tail: a.Graph.N() / tailShare}
		return
	}
	epsilon := min(max(a.medianMargin(), 1), maxEpsilon)
	a.schedule = schedule{epsilon: epsilon, waited: math.MaxInt, patienceEnds: a.work + patience*a.size()}
	a.coarsest = epsilon
	if gains := a.Graph.Weight; len(gains) > 0 {
		a.coarsest = min(max(slices.Max(gains)-slices.Min(gains), epsilon), maxEpsilon)
	}
}

// medianMargin returns by how much an unsettled row typically prefers its best column
// to a middling one. Unlike the range of the gains, that ignores a few huge ones.
func (a *auction) medianMargin() int64 {
	waiting := a.waiting(&a.rows)
	var margins, values []int64
	for i := 0; i < len(waiting); i += 1 + len(waiting)/marginSample {
		heads, gains := a.arcs(waiting[i])
		values = values[:0]
		for k, w := range heads[:min(len(heads), marginSample)] {
			if a.columns.flag[w]&present != 0 {
				values = append(values, gains[k]-a.columns.dual[w])
			}
		}
		if len(values) > 1 {
			slices.Sort(values)
			margins = append(margins, values[len(values)-1]-values[(len(values)-1)/2])
		}
	}
	if len(margins) == 0 {
		return 0
	}
	slices.Sort(margins)
	return margins[len(margins)/2]
}

// allowBids grants one side the work of a phase, from now on.
func (a *auction) allowBids() { a.stopAt = a.work + phaseScans*a.size() }

// goesOn reports whether so many waiting bidders are to bid again in this phase.
func (a *auction) goesOn(waiting int) bool {
	if waiting <= a.tail {
		return false
	}
	if a.work >= a.checkAt {
		a.adapt(waiting)
	}
	if a.work < a.stopAt {
		return true
	}
	a.tail = waiting + waiting/4 // with a finer ε these have even less of a chance
	return false
}

// adapt lets ε grow if the first phase makes little headway.
func (a *auction) adapt(waiting int) {
	if waiting > a.waited/2 && (waiting > fewBidders || a.work > a.patienceEnds) && a.epsilon < a.coarsest {
		a.epsilon = min(a.epsilon*shrink, a.coarsest)
		a.allowBids()
	}
	a.waited, a.checkAt = waiting, a.work+a.size()
}

// refine moves on to the next phase, and reports whether there is one.
func (a *auction) refine() bool {
	last := a.epsilon == 1
	a.epsilon, a.checkAt = max(a.epsilon/shrink, 1), math.MaxInt64
	a.tail = max(a.tail, min(max(a.tail, 1)*tailGrowth, a.Graph.N()/tailShare))
	return !last
}
