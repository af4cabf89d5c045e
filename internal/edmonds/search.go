package edmonds

import "github.com/kernmatch/kernmatch/internal/csr"

// Work is counted in vertices added to a tree or scanned.
const (
	firstTurn   = 64      // what every new tree may spend
	laterTurn   = 32      // what a tree may spend in a round, plus half of all it has spent
	longestTurn = 1 << 18 // keeps the context polled
	sweepStride = 1 << 16 // vertices swept between polls
	crowd       = 16      // with fewer growing trees than this, guided phases cannot pay
)

// search makes the matching maximum.
func (f *forest) search() error {
	f.allocate()
	for patience := 2 * f.size; ; patience *= 2 {
		f.sweep()
		crowded := f.rounds(patience)
		f.fell()
		if !crowded {
			return f.ctx.Err()
		}
		f.guidedPhases()
	}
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

// sweep matches every single vertex or gives it a tree.
//
// In a mesh, the odd tree that needs a long first turn should have it: left behind
// the sweep, it would have to cross the graph to meet another. In a network, long
// turns are many and cheaper taken by both ends. A shared credit serves both.
func (f *forest) sweep() {
	credit := 0
	if f.peek {
		credit = f.size / 2
	}
	for from := 0; from < len(f.mark) && !f.stopped(); from += sweepStride {
		f.report()
		to := min(from+sweepStride, len(f.mark))
		for v := f.nextStuck(from, to); v < to && !f.stopped(); v = f.nextStuck(v+1, to) {
			if allRetired(f.mark, f.Neighbors(int32(v))) {
				f.mark[v] = retired
				continue
			}
			id := f.plant(int32(v))
			f.turn(id, firstTurn+max(credit, 0)/8)
			if f.mark[v] != retired { // work on a complete tree had to be done anyway
				credit -= max(f.trees[id].work-firstTurn, 0)
			}
			if f.trees[id].root == nowhere {
				f.trees = f.trees[:id]
			}
		}
	}
	f.peek = false
}

// nextStuck matches the single vertices of a range to single neighbours. It
// returns the first that has none, or the end of the range.
func (f *forest) nextStuck(from, to int) int {
	mark := f.mark
	for v := from; v < to; v++ {
		if mark[v] != single {
			continue
		}
		w := firstSingle(mark, f.Neighbors(int32(v)))
		if w == csr.None {
			return v
		}
		f.state[v], f.state[w], mark[v], mark[w] = w, int32(v), open, open
		f.pairs++
	}
	return to
}

func firstSingle(mark []uint8, heads []int32) int32 {
	for _, w := range heads {
		if mark[w] == single {
			return w
		}
	}
	return csr.None
}

func allRetired(mark []uint8, heads []int32) bool {
	for _, w := range heads {
		if mark[w] != retired {
			return false
		}
	}
	return true
}

// rounds lets the trees grow by turns until no two can be joined. It gives up,
// and reports that they are crowded, if many are still growing when it has lost
// more work than patience to dissolved trees.
func (f *forest) rounds(patience int) (crowded bool) {
	f.lost = 0
	// One tree alone has nothing to meet, and grows on only for the decomposition.
	for f.adoptOrphans(); len(f.active) > 0 && (f.live > 1 || f.class != nil); f.adoptOrphans() {
		if f.lost > patience && len(f.active) >= crowd {
			return true
		}
		f.report()
		f.round, f.active = f.active, f.round[:0]
		for _, id := range f.round {
			if f.stopped() {
				return false
			}
			t := &f.trees[id]
			if t.active = false; t.root != nowhere {
				f.turn(id, laterTurn+t.work/2)
			}
		}
	}
	return false
}

// turn lets a tree do some work: it ends when the tree has augmented, is
// complete, or has spent the budget.
//
// Blossoms wait until the tree can grow no other way, since most trees find an
// augmenting path without any.
func (f *forest) turn(id int32, budget int) {
	t := &f.trees[id]
	even := evenLabel(id)
	for limit := t.work + min(budget, longestTurn); t.work < limit; t.work++ {
		switch {
		case t.scanned != nowhere:
			if f.scan(t, even) {
				return
			}
		case t.shrunk != nowhere:
			f.shrinkAround(t, even)
		case t.blocked:
			return
		default:
			f.retire(t)
			return
		}
	}
	f.activate(id)
}

// scan follows the edges of the tree's next even vertex, and reports whether one
// of them led to an augmentation.
func (f *forest) scan(t *tree, even label) (augmented bool) {
	i, mark, state := t.scanned, f.mark, f.state
	for _, w := range f.Neighbors(f.nodes[i].vertex) {
		if mark[w] == retired {
			continue
		}
		s := state[w]
		if s >= 0 {
			f.grow(t, even, i, w, s)
			// Looking ahead costs far less than growing the level in between.
			if f.peek {
				if y := firstSingle(mark, f.Neighbors(s)); y != csr.None {
					f.augmentToSingle(t.last, y)
					return true
				}
			}
			continue
		}
		if s == csr.None {
			f.augmentToSingle(i, w)
			return true
		}
		switch j, l := ^s, f.nodes[^s].label; {
		case l == even && bornOdd(i):
			f.shrink(t, i, j)
		case l == even:
			if t.shrunk == nowhere {
				t.shrunk = i
			}
		case l == even.odd():
		case l.isEven():
			f.augment(i, j)
			return true
		default:
			mark[w] |= wanted
			t.blocked = true
		}
	}
	t.scanned = f.nodes[i].next
	return false
}

// adoptOrphans offers each wanted vertex of a dissolved tree to the trees that
// had to pass it by. One that is in a tree again keeps its mark.
func (f *forest) adoptOrphans() {
	for _, w := range f.orphans {
		mate := f.state[w]
		if mate < 0 || f.mark[w]&wanted == 0 {
			continue
		}
		f.mark[w] = open
		for _, v := range f.Neighbors(w) {
			if i := ^f.state[v]; i > nowhere && f.nodes[i].label.isEven() {
				even := f.nodes[i].label
				f.mark[w] |= wanted // other trees may have passed it too
				f.grow(&f.trees[even.tree()], even, i, w, mate)
				f.activate(even.tree())
				break
			}
		}
	}
	f.orphans = f.orphans[:0]
}
