package primaldual

import (
	"math"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
)

// A tree that grows alone stays in the cache, and is cheap to take apart. If it is
// stopped short, the tight edges that it leaves lead other trees to its root, so
// searches with ever larger budgets meet half way. But where many edges tie, each
// such tree crosses the same plateau again, and it is better to grow all at once.
// No one can tell beforehand, so the two ways take turns, with ever more effort.
const (
	firstBudget  = 32 // how many typical vertices a lone tree may scan at first
	budgetGrowth = 4  // how many times more it may scan in each round after that
	turnLength   = 4  // the work of a round or of all trees at once, in units of effort
)

const (
	unlimited = math.MaxInt64 // no limit on work
	anySize   = math.MaxInt   // no limit on pairs
)

// search settles every vertex that is still unsettled.
func (f *forest) search() error {
	roots := f.unsettledVertices()
	if f.seams != nil && len(roots) > manyRoots {
		f.allowBlossoms()
		if err := f.inParts((*forest).searchPart); err != nil {
			return err
		}
		roots = f.unsettledVertices()
	}
	budget := firstBudget * f.typicalScan()
	for effort := f.size(); len(roots) > 1 && f.pairs != f.pauseAt; effort *= 2 {
		if err := f.takeTurns(&roots, &budget, effort); err != nil {
			return err
		}
	}
	if f.paused = f.pairs == f.pauseAt && len(roots) > 0; f.paused {
		return nil
	}
	if err := f.run(roots, unlimited, anySize); err != nil {
		return err
	}
	return f.lowerFloor()
}

// takeTurns gives lone trees a turn, and then all at once. It drops the settled roots, and raises the budget.
func (f *forest) takeTurns(roots *[]int32, budget *int64, effort int64) error {
	turn := turn{effort: effort}
	for ; len(*roots) > 1 && *budget < turnLength*effort && turn.nextRound(f.work); *budget *= budgetGrowth {
		if err := f.runEach(*roots, *budget, &turn); err != nil {
			return err
		}
		*roots = slices.DeleteFunc(*roots, f.settled)
	}
	if len(*roots) <= 1 {
		return nil
	}
	err := f.run(*roots, f.work+turnLength*effort, anySize)
	if err == nil {
		*roots = slices.DeleteFunc(*roots, f.settled)
	}
	return err
}

// A turn decides how long searches from one root at a time go on.
type turn struct {
	effort  int64 // the unit of work
	stop    int64 // the work at which the present round is cut short
	stalled int64 // the work of searches that ended without moving any dual
	over    bool  // a round was cut short
}

func (t *turn) nextRound(work int64) bool {
	t.stop = work + turnLength*t.effort
	return !t.over
}

func (t *turn) goesOn(work int64) bool {
	t.over = work >= t.stop || t.stuck()
	return !t.over
}

// stuck reports whether the searches cross the same plateaus of tight edges again and again.
func (t *turn) stuck() bool { return t.stalled > t.effort/2 }

// runEach grows a tree from each root in turn, for budget work at most.
func (f *forest) runEach(roots []int32, budget int64, t *turn) error {
	for i := 0; i < len(roots) && t.goesOn(f.work); i++ {
		if f.settled(roots[i]) {
			continue
		}
		before := f.work
		if err := f.run(roots[i:i+1], f.work+budget, anySize); err != nil {
			return err
		}
		if f.now == 0 && !f.settled(roots[i]) {
			t.stalled += min(f.work-before, budget)
		}
	}
	return nil
}

// lowerFloor makes the matching maximum, if size comes first. The single vertices
// are all at the floor, and they take it down with them: no dual falls faster.
func (f *forest) lowerFloor() error {
	if f.maximum == nil {
		return nil
	}
	return f.growTo(csr.Pairs(f.maximum))
}

// growTo lowers the floor until the matching has size pairs.
func (f *forest) growTo(size int) error {
	if f.pairs == size {
		return nil
	}
	f.hasFloor, f.floorLowered = false, true
	err := f.run(f.unsettledVertices(), unlimited, size)
	f.floor -= int64(f.now)
	return err
}

func (f *forest) unsettledVertices() []int32 {
	var roots []int32
	if !f.isPart() {
		roots = make([]int32, 0, len(f.v)-2*f.pairs)
	}
	for v := f.lo; v < f.hi; v++ {
		if x := &f.v[v]; x.up < 0 && x.mate < 0 && x.label != frozen && !f.settled(^x.mate) {
			roots = append(roots, ^x.mate)
		}
	}
	return roots
}

// run grows a tree from each root under one clock, until no tree is left, the work
// done passes workLimit, or the matching has size pairs. It leaves no tree standing.
func (f *forest) run(roots []int32, workLimit int64, size int) error {
	if len(roots) == 0 {
		return nil
	}
	f.prepare(roots)
	f.workLimit = workLimit
	q, horizon := &f.queue, f.horizon()
	for f.live > 0 && f.pairs < size && f.work <= f.workLimit {
		f.work++
		if err := f.poll(); err != nil {
			return err
		}
		switch {
		case len(f.loose) > 0:
			f.scanLoose()
		case q.inUse > f.crowded:
			f.requeue()
		case !q.urgent.empty():
			f.handle(q.urgent.pop(), false)
		case !q.ready.empty():
			f.handle(q.ready.pop(), !q.ready.empty())
		case !q.late.empty():
			f.handle(q.late.pop(), false)
		default:
			f.now = q.advance()
			if f.now > horizon {
				return ErrOverflow
			}
		}
	}
	if f.workLimit == cancelled {
		return f.ctx.Err()
	}
	for id := range f.trees {
		if f.trees[id].members != 0 {
			f.dissolve(int32(id))
		}
	}
	f.clearQueue(0)
	return nil
}

// clearQueue drops all events but those of roots yet to be planted, which it returns.
func (f *forest) clearQueue(now moment) (due []event) {
	f.queue.drain(now, func(e *event) {
		if e.v >= 0 {
			f.v[e.v].wake = never
		} else if e.v == rootDue {
			due = append(due, *e)
		}
	})
	return due
}

// requeue replaces the events, most of which have lapsed, by those of the trees as
// they stand. That keeps the queue linear in size however long the run.
func (f *forest) requeue() {
	for _, e := range f.clearQueue(f.now) {
		f.queue.push(e)
	}
	for id := range f.trees {
		f.trees[id].deadline = never
	}
	for v := f.lo; v < f.hi && f.mayScan(); v++ {
		if x := &f.v[v]; x.label.part() == even {
			f.scan(v)
		} else if x.label.part() == odd && x.label != frozen && x.up != plain {
			f.queue.push(event{at: f.spentAt(v), u: v, v: blossomSpent})
		}
	}
	f.crowded = max(f.crowded, 2*f.queue.inUse)
}

// prepare sets the clock to 0, and queues the planting of a tree at each root.
func (f *forest) prepare(roots []int32) {
	if f.cells == nil {
		n := f.vertices()
		f.cells, f.loose = make([]cell, 1, n+1), make([]int32, 0, scratch)
		f.trees = make([]tree, 0, scratch)
		f.queue.init(n)
		f.cycle, f.climbed = make([]step, 0, scratch), make([]int32, 0, scratch)
		f.allowBlossoms()
	}
	f.trees, f.loose = slices.Grow(f.trees[:0], len(roots)), f.loose[:0]
	f.now, f.live, f.alone = 0, len(roots), len(roots) == 1

	// Trees meet at whole times only if their duals agree in parity, so the roots in
	// the minority begin one tick late.
	odds := 0
	for _, root := range roots {
		_, _, y := f.resolve(root)
		odds += int(y & 1)
	}
	majority := int64(2 * odds / (len(roots) + 1))
	for _, root := range roots {
		_, _, y := f.resolve(root)
		f.queue.push(event{at: moment(y^majority) & 1, u: root, v: rootDue})
	}
}
