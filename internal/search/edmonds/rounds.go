package edmonds

import (
	"math"

	"github.com/kernmatch/kernmatch/internal/search/gabow"
)

// Work is counted in arcs, and one more for each list. These are in lists of
// average length, so that they mean the same in a dense graph.
const (
	firstTurn = 32 // what every new tree may spend
	laterTurn = 64 // the least by which a round raises the limit on the trees' work
	batchFrom = 32 // a tree that has spent this much scans in batches
	eagerFrom = 16 // in a clustered graph, it shrinks blossoms as it meets them
)

const (
	longestTurn = 1 << 20 // arcs; keeps the context polled
	sweepStride = 1 << 16 // vertices swept between polls
	growth      = 8       // a round raises the limit by this share too, which keeps the rounds few

	// firstAllowance is the number of passes after which the bounded phases get their
	// first turn. They find few paths in each pass, so sooner they would be in the way.
	firstAllowance = 64
	boundedCost    = 4 // about how many of our arcs take the time of one of theirs

	// After guided phases that did no better than the trees, the trees get this many
	// times as long before the next try, and otherwise twice as long.
	afterFailure = 16

	// The trees count as crowded if there are at least crowd of them, and they have
	// lost half a pass to dissolved trees for fewer than fewPaths augmentations.
	crowd    = 16
	fewPaths = 8
)

// pass returns about the work of reading all lists once.
func (f *forest) pass() int64 { return int64(f.size) * f.unit }

// finish makes the matching maximum, once every single vertex has a tree.
func (f *forest) finish() error { return f.alternate(firstAllowance * f.pass()) }

// alternate gives the fast strategies and the bounded one about the same time by turns.
func (f *forest) alternate(allowance int64) error {
	defer f.memory.Release()
	for ; !f.search(f.work + allowance); allowance *= 2 {
		f.fell()
		if f.boundedPhases(allowance) {
			break
		}
		f.sweepByNumber()
	}
	f.fell()
	return f.ctx.Err()
}

// search runs the fast strategies. It reports whether they have come to the end
// before the work reached a limit.
func (f *forest) search(limit int64) (done bool) {
	for patience := f.pass() / 2; ; {
		mayPush := f.class == nil && !f.oddCycle
		if (!mayPush || !f.lattice || len(f.active) < crowd) && f.rounds(patience, limit) {
			return true
		}
		if f.work >= limit {
			return false
		}
		if mayPush && !f.oddCycle {
			if done = f.push(limit); done || !f.oddCycle {
				return done
			}
			continue
		}
		f.fell()
		if f.guidedPhases(limit) {
			patience *= 2
		} else {
			patience *= afterFailure
		}
		f.sweepByNumber()
	}
}

// boundedPhases runs the search with the known bound, and reports whether that has
// come to the end within an allowance. There must be no trees.
func (f *forest) boundedPhases(allowance int64) (done bool) {
	s := gabow.New(f.ctx, &f.Graph, f.state, f.mark)
	for !done && s.Work < allowance/boundedCost+1 {
		added := s.Phase()
		f.pairs += added
		f.report()
		done = added == 0 || f.stopped()
	}
	f.work += s.Work
	for v, m := range f.mark {
		if m == single && f.state[v] >= 0 {
			f.mark[v] = open
		}
	}
	return done
}

// stopped reports whether the target is reached or the context has ended.
func (f *forest) stopped() bool {
	return f.options.Target > 0 && f.pairs >= f.options.Target || f.ctx.Err() != nil
}

func (f *forest) report() {
	if f.options.Progress != nil {
		f.options.Progress(f.pairs)
	}
}

// rounds lets the trees grow by turns until no two can be joined, and then reports
// true. It gives up if the work reaches the limit, or if it loses more work than
// patience to dissolved trees while they crowd each other.
func (f *forest) rounds(patience, limit int64) (done bool) {
	f.lost = 0
	pairs, stall := f.pairs, stall{since: f.work, pairs: f.pairs, longest: f.pass() / firstStall}
	var lone loner
	for {
		f.adoptOrphans()
		// One tree alone has nothing to meet, and grows on only for the decomposition.
		if len(f.active) == 0 || f.class == nil && (f.live < 2 || lone.isLast(f) || stall.isLong(f) && f.hopeless()) {
			return true
		}
		if f.lost > patience {
			if f.live >= crowd && f.pairs-pairs < fewPaths {
				return false
			}
			f.lost, pairs = 0, f.pairs
		}
		if f.work >= limit {
			return false
		}
		f.report()
		if !f.oneRound() {
			return true
		}
	}
}

// oneRound lets the smallest trees catch up with the next. An augmentation throws
// away two trees, which costs least if they are of a size. It reports false if the
// search has to stop.
func (f *forest) oneRound() bool {
	least := int64(math.MaxInt64)
	for _, id := range f.active {
		least = min(least, f.trees[id].work)
	}
	level := least + least/growth + laterTurn*f.unit
	f.work += int64(len(f.active))
	f.round, f.active = f.active, f.round[:0]
	for _, id := range f.round {
		t := &f.trees[id]
		t.active = false
		if t.root == nowhere {
			continue
		}
		if f.stopped() {
			return false
		}
		f.turn(id, level-t.work)
	}
	return true
}

// turn lets a tree do some work: it ends when the tree has augmented, is
// complete, or has spent the budget.
//
// Most trees find an augmenting path without any blossom, so blossoms wait until
// the tree can grow no other way, or has become eager.
func (f *forest) turn(id int32, budget int64) {
	t := &f.trees[id]
	even, before := evenLabel(id), t.work
	limit := before + min(budget, longestTurn)
steps:
	for t.root != nowhere {
		switch {
		case t.work >= limit:
			f.activate(id)
			break steps
		case t.shrunk != nowhere && (t.scanned == nowhere || t.eager || f.clustered && t.work > eagerFrom*f.unit):
			f.shrinkAround(t, even)
		case t.scanned != nowhere:
			if t.work < batchFrom*f.unit || !f.scanBatch(t, even) {
				f.scan(t, even)
			}
		case t.blocked:
			break steps
		default:
			f.retire(t)
		}
	}
	f.work += t.work - before
}
