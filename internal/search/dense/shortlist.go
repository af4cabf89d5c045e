package dense

import (
	"math/bits"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/minheap"
)

const (
	shortlistColumns = 1500 // below this, whole rows stay in the cache and are as quick
	listLength       = 32
	cellsPerEntry    = 12 // so many cells of a row take as long as an entry of a list
	cellsPerStep     = 300
	listsGain        = 10 // about so many steps by lists take as long as one by a whole row
)

// shortlists spare the search for paths the reading of long rows, whose cells mostly lie far from any
// shortest path. Each row keeps its best columns, and a floor below which no other cell less its dual
// lies. The floor holds while duals only fall. A search reads the row again when it gets that far.
type shortlists struct {
	entries []entry // listLength for each row
	count   []int32
	floor   []float64
	margin  []float64 // how far beyond the need a row's next list is to go, or 0 if it has had none
	usual   float64   // the latest margin

	// ahead has columns by their distance, and with the bits flipped steps by the distance of their floor.
	ahead minheap.Heap[float64, int32]

	// credit is by how many cells the lists may yet cost more than whole rows would have. Where paths are
	// long or ties many it runs out, and that ends their use.
	credit int
}

type entry struct {
	cost   float64
	column int32
}

// startShortlists is for when the duals will rise no more.
func (s *search) startShortlists() {
	l := &s.lists
	if l.credit = 0; s.columns >= shortlistColumns {
		l.entries = slices.Grow(l.entries[:0], s.rows*listLength)[:s.rows*listLength]
		l.count, l.floor, l.margin = filled(l.count, s.rows, 0), filled(l.floor, s.rows, -inf), filled(l.margin, s.rows, 0)
		l.usual, l.credit = s.scale/4+s.nudge, 2*s.rows*s.columns
	}
}

// relaxListed is relax for the last of some steps, by the lists. It need not look beyond a distance.
// Once the credit has run out, its result is void.
func (s *search) relaxListed(steps []step, enough float64) (column int, least float64) {
	l, last := &s.lists, int32(len(steps)-1)
	i, base := steps[last].row, steps[last].base
	for _, e := range l.entries[int(i)*listLength:][:l.count[i]] {
		s.offer(e.column, e.cost+base)
	}
	l.ahead.Push(l.floor[i]+base, ^last)
	l.credit += s.columns - cellsPerStep - cellsPerEntry*int(l.count[i])
	for l.credit > 0 && l.ahead[0].Key < enough {
		distance := l.ahead[0].Key
		switch j := l.ahead.Pop(); {
		case j < 0:
			s.renewList(steps, ^j, distance)
		case distance == s.reach[j]-s.key[j]:
			return int(j), distance
		}
	}
	return 0, inf
}

func (s *search) offer(j int32, reach float64) {
	if reach < s.reach[j] && s.key[j] > -inf {
		s.reach[j] = reach
		s.lists.ahead.Push(reach-s.key[j], j)
	}
}

// renewList reads the row of a step, as the search has come to the distance of its floor.
func (s *search) renewList(steps []step, at int32, distance float64) {
	l, i, base := &s.lists, steps[at].row, steps[at].base
	row, need := s.row(i), distance-base
	if distance == -inf {
		_, need = lowest(row, s.dual)
	}
	if l.margin[i] == 0 {
		l.margin[i] = l.usual
	}
	floor := need + l.margin[i]
	within(row, s.dual, floor, s.bits)
	list, count := l.entries[int(i)*listLength:][:listLength], 0
	for w, rest := range s.bits {
		for ; rest != 0; rest &= rest - 1 {
			j := int32(64*w + bits.TrailingZeros64(rest))
			if s.offer(j, row[j]+base); count < listLength {
				list[count] = entry{row[j], j}
			}
			count++
		}
	}
	l.ahead.Push(floor+base, ^at)
	l.count[i], l.floor[i] = int32(count), floor
	switch {
	case count > listLength:
		l.count[i], l.floor[i], l.margin[i] = 0, -inf, l.margin[i]/2
	case count > listLength/2:
		l.margin[i] *= 0.8
	case count < listLength/4:
		l.margin[i] *= 1.25
	}
	l.usual = l.margin[i]
	l.credit -= s.columns + cellsPerEntry*count
}
