package dense

import "math"

// A step is a row that a search for a path has read.
type step struct {
	row   int32
	base  float64 // its distance less its dual; with a cell added, that reaches the cell's column
	reach float64 // of its own column
}

// placeByPaths places the waiting rows. If it may, it leaves off where an auction promises to be quicker.
func (s *search) placeByPaths(mayLeave bool) error {
	recent := 0 // steps of a search, times 4, with the latest weighing most
	for len(s.queue) > 0 {
		steps := stepsPerRow * s.rows
		if s.lists.credit > 0 {
			steps *= listsGain
		}
		if mayLeave && recent*len(s.queue) > 4*steps {
			return nil
		}
		if !s.whole && s.scale*0x1p-52 > s.nudge {
			s.renewKeys()
		}
		if err := s.place(s.queue[len(s.queue)-1]); err != nil {
			return err
		}
		s.queue = s.queue[:len(s.queue)-1]
		recent += len(s.steps) - recent/4
		if err := s.poll(len(s.steps)); err != nil {
			return err
		}
	}
	return nil
}

// place finds the shortest path from a waiting row to a column without a row, or to a row that
// becomes single, by Dijkstra's method. A column's distance is its reach less its dual.
func (s *search) place(root int32) error {
	s.reach, s.lists.ahead = filled(s.reach, s.columns, inf), s.lists.ahead[:0]
	listed := s.lists.credit > 0
	s.steps = append(s.steps[:0], step{row: root})
	steps := s.steps
	end, distance, leaver := int32(Single), inf, 0
	for {
		last := len(steps) - 1
		i, base := steps[last].row, steps[last].base
		if alone := s.limit[i] + base; alone < distance {
			distance, leaver = alone, last
		}
		var j int
		var least float64
		if !listed {
			j, least = relax(s.row(i), s.key, s.reach, base)
		} else if j, least = s.relaxListed(steps, distance); s.lists.credit <= 0 {
			s.renewKeys()
			return s.place(root)
		}
		nearest, owner := s.reach[j]-s.dual[j], s.owner[j]
		if least >= distance {
			break
		}
		if owner == Single {
			end, distance = int32(j), nearest
			break
		}
		if math.Abs(nearest) > largest {
			return ErrDeclined
		}
		s.key[j] = -inf
		steps = append(steps, step{owner, nearest - (s.row(owner)[j] - s.dual[j]), s.reach[j]})
	}
	if s.steps = steps; math.Abs(distance) > largest {
		return ErrDeclined
	}
	for _, at := range steps[1:] {
		j := s.column[at.row]
		s.lower(j, max(distance-(at.reach-s.dual[j]), 0))
		s.notice(distance - at.base)
	}
	s.notice(distance)
	if end == Single {
		s.shift(leaver, Single)
	} else {
		s.shift(s.reachedFrom(len(steps), end, s.reach[end]), end)
	}
	return nil
}

// shift gives a column to the row of a step, that row's column to the row that reached it, and so on back to the root.
func (s *search) shift(at int, j int32) {
	for {
		i := s.steps[at].row
		former := s.column[i]
		if s.give(i, j); at == 0 {
			return
		}
		at, j = s.reachedFrom(at, former, s.steps[at].reach), former
	}
}

// reachedFrom returns the latest step before some other that gave a column its reach. Along a whole
// path that looks at one cell for each step, which is cheaper than to keep a record for each column.
func (s *search) reachedFrom(before int, j int32, reach float64) int {
	at := before - 1
	for s.row(s.steps[at].row)[j]+s.steps[at].base != reach {
		at--
	}
	return at
}
