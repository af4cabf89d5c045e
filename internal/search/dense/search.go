package dense

import (
	"context"
	"math"
)

const (
	waiting = -2 // the column of a row that is not yet placed

	largest      = 1e270   // a dual beyond this may overflow
	largestWhole = 1 << 48 // up to here, sums of a few whole numbers and quarters are exact
	cellsPerPoll = 1 << 22
)

// A search finds an assignment in floats, of a matrix with no more rows than columns.
//
// Each column has a dual. A placed row has the column where its cell less the dual is least, or is
// single if its limit is less than that. Unless all columns get a row in the end, the duals start at
// 0 and only fall, and the columns without a row keep 0.
type search struct {
	ctx           context.Context
	cells         []float64
	rows, columns int
	limit         []float64 // what it costs each row to stay single

	column   []int32 // of each row; or Single, or waiting
	owner    []int32 // of each column, or Single
	dual     []float64
	queue    []int32   // the waiting rows
	first    []int32   // the column of each row after the first pass, unless duals have risen since
	cheapest []float64 // the least cell of each row
	slack    []float64 // the least of each row, once it is checked

	// key is the dual, with a nudge on top for a column without a row, which so wins a tie.
	// A column that a loop is to pass over has -inf.
	key   []float64
	nudge float64

	whole bool    // no cell and no limit has a fraction
	scale float64 // no dual of a row or column is further from 0
	work  int     // the cells read since the last poll

	reach []float64
	steps []step
	lists shortlists
	bits  []uint64
	open  []uint64 // while rows take their cheapest columns, those that are left
}

func (s *search) row(i int32) []float64 { return s.cells[int(i)*s.columns:][:s.columns] }

// run places every row.
func (s *search) run(ctx context.Context) error {
	s.ctx = ctx
	if err := s.takeCheapest(); err != nil || len(s.queue) == 0 {
		return err
	}
	square := s.isSquare()
	if square && raiseShare*len(s.queue) > s.rows {
		s.raiseOpenColumns()
	}
	s.renewKeys()
	s.bidAgainstEachOther()
	s.startShortlists()
	step := inf
	for auctions := 0; ; auctions++ {
		err := s.placeByPaths(square && s.rows >= auctionRows && auctions < mostAuctions && step > 0)
		if err == nil && len(s.queue) > 0 {
			step, err = s.auction(step)
		}
		if err != nil || len(s.queue) == 0 {
			return err
		}
	}
}

// isSquare reports whether every column must get a row.
func (s *search) isSquare() bool {
	for _, limit := range s.limit {
		if limit < inf {
			return false
		}
	}
	return s.rows == s.columns
}

// give makes a column, or Single, that of a row. It returns the row that had the column.
func (s *search) give(i, j int32) (former int32) {
	if s.column[i] = j; j == Single {
		return Single
	}
	former, s.owner[j], s.key[j] = s.owner[j], i, s.dual[j]
	return former
}

// price returns the dual of a placed row.
func (s *search) price(i int32) float64 {
	if j := s.column[i]; j >= 0 {
		return s.row(i)[j] - s.dual[j]
	}
	return s.limit[i]
}

func (s *search) lower(j int32, by float64) {
	s.dual[j] -= by
	s.key[j] = s.dual[j]
	s.notice(s.dual[j])
}

// notice keeps the scale.
func (s *search) notice(dual float64) {
	if x := math.Abs(dual); x > s.scale {
		s.scale = x
	}
}

// A nudge is too small to outweigh a real difference, and too large to be rounded away.
func (s *search) renewKeys() {
	if s.nudge = 0.25; !s.whole || s.scale > largestWhole {
		s.nudge = max(s.scale*0x1p-50, 1/largest)
	}
	for j, i := range s.owner {
		if s.key[j] = s.dual[j]; i == Single {
			s.key[j] += s.nudge
		}
	}
}

// poll counts the reading of some rows, and now and then looks whether the search is to stop.
func (s *search) poll(rows int) error {
	if s.work += rows * s.columns; s.work < cellsPerPoll {
		return nil
	}
	s.work = 0
	return s.ctx.Err()
}
