package dense

import "math/bits"

// The slack of a cell is its cost less the duals of its row and its column. Any better assignment
// differs from the search's in cycles of moves, whose slacks add up to less than 0. A move takes a row
// to the column of another, or outside: to a column without a row, or to being single. From outside,
// a cycle comes back by a row that was single, or whose column may be left empty.
//
// If no slack is below -e, no move of such a cycle has a slack above e for each row. The cells below
// that bound are tight, and only those in a cycle of tight cells can matter.

// isSettled reports whether a row has its cheapest choice at the dual 0. None of its slacks is then negative.
func (s *search) isSettled(i int32) bool {
	return s.first[i] == s.column[i] && (s.column[i] == Single || s.dual[s.column[i]] == 0)
}

// leastSlack returns that of a row's other choices.
func (s *search) leastSlack(i int32) float64 {
	j, price := s.column[i], s.price(i)
	if j == Single {
		_, least := lowest(s.row(i), s.dual)
		return least - price
	}
	dual := s.dual[j]
	s.dual[j] = -inf
	_, least := lowest(s.row(i), s.dual)
	s.dual[j] = dual
	return min(least, s.limit[i]) - price
}

// check measures the least slack of each row, and returns how far the worst is below 0.
func (s *search) check() (fault float64) {
	s.slack = filled(s.slack, s.rows, 0)
	for i := range int32(s.rows) {
		if !s.isSettled(i) {
			s.slack[i] = s.leastSlack(i)
			fault = max(fault, -s.slack[i])
			s.notice(s.price(i))
		}
	}
	return fault
}

// isExact reports whether nothing was rounded, and the duals prove the assignment.
func (s *search) isExact(fault float64) bool { return s.whole && s.scale <= largestWhole && fault == 0 }

// ties finds the cycles of tight cells, as the strong components of the graph of moves (R. Tarjan,
// "Depth-first search and linear graph algorithms", 1972). Its nodes are the rows, and then the outside.
type ties struct {
	*search
	bound float64 // the greatest slack of a tight cell

	tight []uint64 // the tight columns of each row that has been visited
	order []int32  // when each node was visited, from 1; done once it has its component
	stack []int32
	live  []uint64 // the columns that do not have a row that is done
	count int32

	settlement
}

const done = 1<<31 - 1

func (t *ties) outside() int32 { return int32(t.rows) }

func (t *ties) tightOf(i int32) []uint64 { return t.tight[int(i)*len(t.live):][:len(t.live)] }

// maySingle reports whether it is tight for a row to be single.
func (t *ties) maySingle(i int32) bool { return t.limit[i]-t.price(i) <= t.bound }

// mayEmpty reports whether it is tight for a column to have no row.
func (t *ties) mayEmpty(j int32) bool { return -t.dual[j] <= t.bound }

// settle makes an assignment exactly the best, whose slacks are at most a fault below 0.
func (t *ties) settle(s *search, fault float64) error {
	const rounding = 0x1p-49 // of a slack in floats, against the same in decimals, and as a share of the scale
	t.search, t.bound = s, float64(s.rows+3)*(fault+float64(s.scale*rounding)+1/largest)
	t.order, t.stack, t.count = filled(t.order, s.rows+1, 0), t.stack[:0], 0
	t.live = filled(t.live, len(s.bits), 1<<64-1)
	t.tight = sized(t.tight, s.rows*len(t.live))
	t.moves = t.moves[:0]
	for i, slack := range s.slack {
		if slack > t.bound {
			t.finish(int32(i))
		}
	}
	for i := range int32(s.rows) {
		if t.order[i] == 0 && !s.isSettled(i) {
			if _, err := t.visit(i); err != nil {
				return err
			}
		}
	}
	for _, m := range t.moves {
		s.column[m.row] = m.column
	}
	return nil
}

func (t *ties) finish(node int32) {
	if t.order[node] = done; node != t.outside() && t.column[node] >= 0 {
		t.live[t.column[node]/64] &^= 1 << (t.column[node] % 64)
	}
}

// visit returns the earliest node on the stack that a node leads to, and solves each component that it completes.
func (t *ties) visit(node int32) (low int32, err error) {
	t.count++
	t.order[node], low = t.count, t.count
	height := len(t.stack)
	t.stack = append(t.stack, node)
	follow := func(next int32) {
		earliest := t.order[next]
		if earliest == 0 && err == nil {
			earliest, err = t.visit(next)
		}
		low = min(low, earliest)
	}
	if node == t.outside() {
		for i, j := range t.column {
			if j == Single || t.mayEmpty(j) {
				follow(int32(i))
			}
		}
	} else {
		tight := t.tightOf(node)
		within(t.row(node), t.dual, t.price(node)+t.bound, tight)
		leaves := t.column[node] != Single && t.maySingle(node)
		for w := range tight {
			for rest := tight[w] & t.live[w]; rest != 0; rest &= rest - 1 {
				if next := t.owner[64*w+bits.TrailingZeros64(rest)]; next != Single {
					follow(next)
				} else {
					leaves = true
				}
			}
		}
		if leaves {
			follow(t.outside())
		}
	}
	if err != nil || low < t.order[node] {
		return low, err
	}
	component := t.stack[height:]
	if len(component) > 1 {
		err = t.solve(component)
	}
	for _, member := range component {
		t.finish(member)
	}
	t.stack = t.stack[:height]
	return done, err
}
