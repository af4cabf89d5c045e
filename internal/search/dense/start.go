package dense

import (
	"math"
	"math/bits"
	"slices"
)

// The constants are the best on the matrices of python/bench_assignment.py, within a wide plateau.
const (
	inspectAtOnce = 2048 // cells, which then stay in the nearest cache

	raiseShare = 5 // columns are raised if one row in so many is waiting
	bidsPerRow = 2 // before the paths

	stepsPerRow  = 60 // the auction starts if paths promise to read each row more often than this
	auctionRows  = 64
	mostAuctions = 4
	phases       = 5
	firstStep    = 0.25 // of the spread of the duals
	stepRatio    = 5
)

// takeCheapest gives each row its cheapest column, if that is still to be had. It is the first
// pass over the cells, and all that an easy matrix needs.
func (s *search) takeCheapest() error {
	words := (s.columns + 63) / 64
	s.column, s.owner = filled(s.column, s.rows, waiting), filled(s.owner, s.columns, Single)
	s.dual, s.key = filled(s.dual, s.columns, 0), filled(s.key, s.columns, 0)
	s.bits, s.open = sized(s.bits, words), filled(s.open, words, math.MaxUint64)
	s.cheapest = sized(s.cheapest, s.rows)
	s.queue, s.scale = s.queue[:0], 0
	_, fraction := inspect(s.limit)
	s.whole = !fraction
	inspected := 0
	for i := range int32(s.rows) {
		if start := int(i) * s.columns; start >= inspected {
			inspected = min(start+max(inspectAtOnce/s.columns, 1)*s.columns, len(s.cells))
			undefined, fraction := inspect(s.cells[start:inspected])
			if undefined {
				return ErrUndefined
			}
			s.whole = s.whole && !fraction
		}
		row := s.row(i)
		j, least := lowest(row, s.dual)
		if least == -inf {
			return ErrUndefined
		}
		s.cheapest[i] = least
		s.notice(min(least, s.limit[i]))
		if least > s.limit[i] {
			s.column[i] = Single
			continue
		}
		if s.owner[j] != Single {
			j = s.openTie(row, least)
		}
		if j == Single {
			s.queue = append(s.queue, i)
		} else {
			s.give(i, int32(j))
			s.open[j/64] &^= 1 << (j % 64)
		}
		if err := s.poll(1); err != nil {
			return err
		}
	}
	if s.first = append(s.first[:0], s.column...); s.scale > largest {
		return ErrDeclined
	}
	return nil
}

// openTie returns a column without a row where a row has its least cell, or Single.
func (s *search) openTie(row []float64, least float64) int {
	within(row, s.dual, least, s.bits)
	for w, ties := range s.bits {
		if ties &= s.open[w]; ties != 0 {
			return 64*w + bits.TrailingZeros64(ties)
		}
	}
	return Single
}

// raiseOpenColumns makes each column without a row so attractive that some row would as soon have
// it. That is Jonker and Volgenant's column reduction, and shortens the paths for one more pass.
func (s *search) raiseOpenColumns() {
	s.reach = filled(s.reach, s.columns, inf)
	for i := range int32(s.rows) {
		relax(s.row(i), s.dual, s.reach, -s.cheapest[i])
		s.first[i] = waiting
	}
	for j, by := range s.reach {
		if by < largest {
			s.lower(int32(j), -by)
		}
	}
}

// best returns the best column of a row, and by how much it beats the next best choice. If the row
// does best to stay single, the column is Single.
func (s *search) best(i int32) (j int32, lead float64) {
	row := s.row(i)
	first, _ := lowest(row, s.key)
	value := row[first] - s.dual[first]
	if value > s.limit[i] {
		s.notice(s.limit[i])
		return Single, 0
	}
	key := s.key[first]
	s.key[first] = -inf
	second, next := lowest(row, s.key)
	if s.key[first] = key; next < inf {
		next = row[second] - s.dual[second]
	}
	s.notice(value)
	return int32(first), max(min(next, s.limit[i])-value, 0)
}

// bidAgainstEachOther lets waiting rows take their best columns from other rows, and lowers the duals
// to where they would as soon have their second best. That is Jonker and Volgenant's augmenting row
// reduction. It is cheap at first, and may go on for long, so the bids are counted.
func (s *search) bidAgainstEachOther() {
	left := s.queue[:0]
	bids := 0
	for _, i := range s.queue {
		for bids += bidsPerRow; i != Single && bids > 0; bids-- {
			j, lead := s.best(i)
			modest := min(s.scale, largest) // a lead over a prohibitive cost would only blunt the floats
			if j != Single && s.owner[j] != Single && (lead <= s.nudge || lead > modest) {
				break
			}
			if j != Single && lead <= modest {
				s.lower(j, lead)
			}
			i = s.give(i, j)
		}
		if i != Single {
			s.column[i], left = waiting, append(left, i)
		}
	}
	s.queue = left
}

// auction brings the duals of a square matrix near their final values, where paths would take long to do so
// (D. Bertsekas, "The auction algorithm", 1988). Each bid lowers a dual by an extra step, which shrinks from
// phase to phase. It leaves those rows waiting whose columns are not their very best, and returns the step
// with which another auction would go on.
func (s *search) auction(step float64) (next float64, err error) {
	const mostBidsPerRow = 16 // a phase that needs more has too small a step, or no end
	spread := slices.Max(s.dual) - slices.Min(s.dual)
	first := step == inf
	step = min(step, spread*firstStep)
	for left, tries := phases, 0; left > 0 && tries < 3*phases; tries++ {
		if s.whole {
			step = math.Floor(step)
		}
		if step <= 4*s.nudge || s.scale > largest {
			break
		}
		s.dismiss(step)
		for bids := mostBidsPerRow * s.rows; len(s.queue) > 0 && bids > 0; bids-- {
			i := s.queue[len(s.queue)-1]
			j, lead := s.best(i)
			s.lower(j, min(lead, spread)+step)
			if s.queue[len(s.queue)-1] = s.give(i, j); s.queue[len(s.queue)-1] == Single {
				s.queue = s.queue[:len(s.queue)-1]
			}
			if err := s.poll(1); err != nil {
				return 0, err
			}
		}
		for _, i := range s.queue {
			s.column[i] = waiting
		}
		switch {
		case len(s.queue) == 0:
			step, left = step/stepRatio, left-1
		case left == phases && first:
			step *= stepRatio
		default: // ties have made a price war, which smaller steps would only prolong
			step = 0
		}
	}
	if s.scale > largest {
		return 0, ErrDeclined
	}
	s.dismiss(0)
	s.bidAgainstEachOther()
	return step, nil
}

// dismiss has each row wait whose column is worse than its best by more than a margin.
func (s *search) dismiss(margin float64) {
	for i, j := range s.column {
		if j < 0 {
			continue
		}
		if _, least := lowest(s.row(int32(i)), s.dual); s.price(int32(i))-least > margin {
			s.column[i], s.owner[j], s.queue = waiting, Single, append(s.queue, int32(i))
		}
	}
	s.renewKeys()
}
