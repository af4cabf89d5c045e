package meaning

import (
	"slices"
	"strconv"
	"strings"

	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/naming"
)

// These are the layouts of a file of earlier pairs. earlier.go chooses among them.

// people returns the names in a cell, known or not.
func (m *Meetings) people(cell string) [][]string {
	if groups := m.names.groups(cell); groups != nil || grid.IsMissing(cell) {
		return groups
	}
	return [][]string{{cell}}
}

// byRow takes the names in each block of columns for a group, unless cells have groups of their own.
func (m *Meetings) byRow(blocks ...[]int) {
	m.used = slices.Concat(blocks...)
	m.Each = func(yield func([]string, int) bool) {
		for _, r := range m.Rows {
			if r.Filled() == 1 && m.names.count(label(r)) < 2 && len(slices.Concat(m.names.groups(label(r))...)) < 2 && !joiner().MatchString(label(r)) {
				continue // a title, or somebody who sat out
			}
			if strings.HasSuffix(label(r), ":") && !m.namesAnyone(r) {
				continue // a note
			}
			for _, columns := range blocks {
				var parts [][]string
				for _, i := range columns {
					parts = append(parts, m.people(r.Cell(i))...)
				}
				for _, group := range together(parts) {
					if !yield(group, r.Line) {
						return
					}
				}
			}
		}
	}
}

// column returns the name that a column has in each row.
func (m *Meetings) column(columns ...int) []string {
	names := make([]string, len(m.Rows))
	for row, r := range m.Rows {
		text := r.Cell(columns[0])
		for _, i := range columns[1:] {
			text += " " + r.Cell(i)
		}
		names[row], _ = m.names.findPerson(text)
	}
	return names
}

// partners returns those that some columns of a row list.
func (m *Meetings) partners(r grid.Row, columns []int) (names []string) {
	for _, i := range columns {
		if cell := r.Cell(i); m.names.Knows(cell) || !strings.Contains(cell, "; ") {
			names = append(names, slices.Concat(m.people(cell)...)...)
			continue
		}
		for part := range strings.SplitSeq(r.Cell(i), "; ") {
			name, _ := m.names.findPerson(part)
			names = append(names, name)
		}
	}
	return names
}

// mutual counts the partners that list the row's own name in turn, and all partners.
func (m *Meetings) mutual(own []string, partners []int) (both, all int) {
	listed := map[[2]string]bool{}
	for row, r := range m.Rows {
		for _, partner := range m.partners(r, partners) {
			listed[[2]string{own[row], partner}] = true
		}
	}
	for pair := range listed {
		both += input.Bit(pair[0] != pair[1] && listed[[2]string{pair[1], pair[0]}])
	}
	return both, len(listed)
}

// byPerson pairs the person of each row with each of the partners in it. If no column is
// given for the person, it is the one that the partners' rows bear out best.
func (m *Meetings) byPerson(partners []int, person ...int) {
	side := grid.ColumnNamed(m.Header.Cells, "side")
	right := func(r grid.Row) bool { return r.Cell(side) == naming.SideWords[1] }
	own := make([]string, len(m.Rows))
	if person != nil {
		own = m.column(person...)
	} else {
		var counts [2]int
		for row, r := range m.Rows { // rows without names go by their numbers
			counts[input.Bit(right(r))]++
			own[row] = strconv.Itoa(counts[input.Bit(right(r))])
		}
		most, _ := m.mutual(own, partners)
		for i := 0; i < partners[0] && i < few; i++ {
			for _, columns := range [][]int{{i}, {i, i + 1}} {
				names := m.column(columns...)
				if both, _ := m.mutual(names, partners); both > most || both == most && person == nil && len(columns) == 1 && (both > 0 || m.names.Knows(names[0])) {
					own, person, most = names, columns, both
				}
			}
		}
		// Two tables may each have their own column of names.
		for row, r := range m.Rows {
			if i := slices.IndexFunc(r.Cells[:min(len(r.Cells), partners[0])], m.names.Knows); own[row] == "" && i >= 0 {
				own[row] = r.Cells[i]
			}
		}
	}
	m.used = slices.Concat(person, partners)
	m.Each = func(yield func([]string, int) bool) {
		for row, r := range m.Rows {
			for _, partner := range m.partners(r, partners) {
				pair := []string{own[row], partner}
				if right(r) {
					slices.Reverse(pair)
				}
				if own[row] != "" && !yield(pair, r.Line) {
					return
				}
			}
		}
	}
}

// byNumber takes those for a group who have the same value in one of some columns.
func (m *Meetings) byNumber(person int, numbers []int) {
	m.used = append(slices.Clone(numbers), person)
	m.Each = func(yield func([]string, int) bool) {
		own := m.column(person)
		for _, i := range numbers {
			groups := map[string][]string{}
			for row, r := range m.Rows {
				groups[r.Cell(i)] = append(groups[r.Cell(i)], own[row])
			}
			for _, r := range m.Rows {
				if group := groups[r.Cell(i)]; group != nil && !grid.IsMissing(r.Cell(i)) && !yield(group, r.Line) {
					return
				}
				delete(groups, r.Cell(i))
			}
		}
	}
}

// byMarks pairs the names of the row and the column of each cell that has a mark.
func (m *Meetings) byMarks(yield func([]string, int) bool) {
	for _, r := range m.Rows {
		for i, cell := range r.Cells[:min(len(r.Cells), len(m.Header.Cells))] {
			if ticked, isMark := Tick(cell); i == 0 || grid.IsMissing(cell) || grid.IsZero(cell) || isMark && !ticked {
				continue
			}
			a, _ := m.names.Find(r.Cell(0))
			if b, _ := m.names.Find(m.Header.Cell(i)); !yield([]string{a, b}, r.Line) {
				return
			}
		}
	}
}
