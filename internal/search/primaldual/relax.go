package primaldual

import "slices"

// The budgets of the searches, in typical vertices scanned. They grow as in search.
const (
	firstRelaxBudget = 8    // settles most roots, while many vertices near them are single
	lastRelaxBudget  = 8192 // a larger tree leaves the cache, and is better grown with a queue
)

// strayRoots is how many roots that outlast those budgets may be left to the blossom
// search. Each takes about a scan at most.
const strayRoots = 16

// rounds is how far the searches of a relaxer have come.
type rounds struct {
	roots  []int32
	budget int64
	turn   turn // once it is over, all trees grow together

	began         int64 // the work at the start of this round
	tried, failed int64 // the roots that it has passed, and those of them that it left unsettled
}

// relax solves the fractional relaxation, or most of it. It leaves to search the
// roots that it cannot settle, and one on each half cycle.
//
// Shortest paths finish most graphs in a scan or two. If they look set to take long,
// an auction does most of their work.
func (f *forest) relax() error {
	room := make([]int32, len(f.v)+scratch)
	around := room[:len(f.v):len(f.v)]
	if f.seams != nil {
		if err := f.inParts(func(part *forest) error { return part.relaxPart(around) }); err != nil {
			return err
		}
	}
	r := f.newRelaxer(around, room[len(f.v):][:0])
	done, err := r.searchEach(r.gloomy)
	if !done && err == nil {
		done, err = r.searchWhileHalving()
	}
	if done || err != nil {
		return err
	}
	return r.finishWithAuction()
}

// searchWhileHalving goes on as long as each scan of the graph halves the roots.
func (r *relaxer) searchWhileHalving() (done bool, err error) {
	for left := r.left(); !r.turn.over; {
		before, limit := left, r.work+r.size()
		done, err = r.searchEach(func() bool { return r.work > limit })
		left = r.left()
		if done || err != nil || 2*left >= before {
			break
		}
	}
	return done, err
}

// left counts the roots that still need a search.
func (r *relaxer) left() (count int) {
	for _, root := range r.roots {
		if !r.relaxed(root) {
			count++
		}
	}
	return count
}

// finish searches to the end, however long that takes.
func (r *relaxer) finish() error {
	_, err := r.resume(unlimited)
	return err
}

// relaxPart does the searches of a part that look short.
func (f *forest) relaxPart(around []int32) error {
	r := f.newRelaxer(around, nil)
	_, err := r.searchEach(r.gloomy)
	return err
}

func (f *forest) newRelaxer(around, touched []int32) relaxer {
	r := relaxer{forest: f, around: around, offers: make(heap, 0, scratch), touched: touched}
	r.restart()
	return r
}

// restart begins the rounds for the vertices that are unsettled now.
func (r *relaxer) restart() {
	r.rounds = rounds{roots: slices.DeleteFunc(r.unsettledVertices(), r.relaxed), budget: firstRelaxBudget, turn: turn{effort: r.size()}}
	r.beginRound()
}

func (r *relaxer) beginRound() {
	r.began, r.tried, r.failed = r.work, 0, 0
	r.turn.nextRound(r.work)
}

// gloomy reports whether so many roots are left that the next round could not be
// finished. Within a round it goes by those tried so far, once they are a fair sample.
func (r *relaxer) gloomy() bool {
	left, budget := int64(len(r.roots)), r.budget
	switch {
	case r.tried == 0 && budget > firstRelaxBudget:
	case r.work-r.began > r.turn.effort:
		left, budget = left*r.failed/r.tried, budget*budgetGrowth
	default:
		return false
	}
	return left*budget > turnLength*int64(r.vertices())
}

// resume goes on until the work done passes limit, and reports whether it got to the end.
func (r *relaxer) resume(limit int64) (done bool, err error) {
	if !r.turn.over {
		done, err = r.searchEach(func() bool { return r.work > limit })
		if done && len(r.roots) > strayRoots {
			done, r.turn.over = false, true
		}
		if done || err != nil || !r.turn.over {
			return done, err
		}
	}
	if r.work >= limit {
		return false, nil
	}
	err = r.relaxAll(r.roots, limit)
	r.roots = slices.DeleteFunc(r.roots, r.settled)
	return r.work <= limit, err
}

// searchEach searches from each root in turn, in rounds of growing budget, until they
// are done, their turn is over, or pause returns true.
func (r *relaxer) searchEach(pause func() bool) (done bool, err error) {
	for r.budget <= lastRelaxBudget {
		for ; r.tried < int64(len(r.roots)); r.tried++ {
			if !r.turn.goesOn(r.work) {
				r.endSearches()
				return false, nil
			}
			if pause() {
				return false, nil
			}
			if err := r.try(r.roots[r.tried]); err != nil {
				return false, err
			}
		}
		r.roots = slices.DeleteFunc(r.roots, r.relaxed)
		r.budget *= budgetGrowth
		r.beginRound()
	}
	r.endSearches()
	return true, nil
}

// try searches from a root within the round's budget, if it still needs a search.
func (r *relaxer) try(root int32) error {
	if r.relaxed(root) {
		return nil
	}
	if err := r.poll(); err != nil {
		return err
	}
	before := r.work
	now, err := r.searchFrom(root, before+r.budget*r.typicalScan())
	if !r.relaxed(root) {
		r.failed++
		if now == 0 {
			r.turn.stalled += r.work - before
		}
	}
	return err
}

func (r *relaxer) relaxed(v int32) bool { return r.v[v].label == halved || r.settled(v) }

// endSearches readies the forest for trees with blossoms.
func (r *relaxer) endSearches() {
	if r.isPart() {
		return // the half cycles stay for the searches of the whole
	}
	r.roots = slices.DeleteFunc(r.roots, r.relaxed)
	for v := range r.v {
		x := &r.v[v]
		x.label = free
		if x.wake != aside {
			r.headReach = max(r.headReach, x.y, -x.y)
		}
	}
}

// relaxAll takes over where lone trees make no headway, and grows all at once. A
// blossom left single stands for a half cycle. Ending a tree there keeps the trees
// small where ties would have them shrink and expand the same blossoms many times.
func (f *forest) relaxAll(roots []int32, workLimit int64) error {
	f.fractional = true
	err := f.run(roots, workLimit, anySize)
	f.fractional = false
	return err
}
