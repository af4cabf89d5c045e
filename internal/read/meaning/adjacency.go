package meaning

import (
	"maps"
	"slices"
	"strings"

	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/words"
)

// isAdjacencyList reports whether each row has a vertex of its own and all its
// neighbours, in further cells or together in the second.
func isAdjacencyList(s *grid.Sample) bool {
	rowOf := map[string]grid.Row{}
	for _, r := range s.Rows {
		if _, twice := rowOf[r.Cell(0)]; twice || r.Cell(0) == "" {
			return false
		}
		rowOf[r.Cell(0)] = r
	}
	return len(s.Rows) > 1 && (listsInCells(s.Rows, rowOf) || listsInOneCell(s.Rows, rowOf) || listsAfterColon(s.Rows))
}

// listsInCells looks for rows that differ in length and have vertices after the
// second cell, or that all list each other.
func listsInCells(rows []grid.Row, rowOf map[string]grid.Row) bool {
	numbers := input.IsInteger(rows[0].Cell(0))
	if !slices.ContainsFunc(rows, func(r grid.Row) bool { return len(r.Cells) > 2 }) ||
		slices.ContainsFunc(rows, func(r grid.Row) bool { return !listsVertices(r, numbers) }) || words.FindEndpoints(rows[0].Cells).Strength == words.PlainWords {
		return false
	}
	mentions, asEnd := map[string]int{}, map[string]bool{} // the second is for the first two columns
	for _, r := range rows {
		asEnd[r.Cell(0)], asEnd[r.Cell(1)] = true, true
		for _, cell := range r.Cells {
			mentions[cell]++
		}
	}
	lengths, extras, known, mutual, likeIDs := map[int]bool{}, 0, 0, true, true
	for i, r := range rows {
		if i > 0 || len(r.Cells) > 3 || !numbers || r.Cell(0) == "0" { // else it may be a size line
			lengths[len(r.Cells)] = true
		}
		joined := mentions[r.Cell(0)] > 1 || mentions[r.Cell(1)] > 1 // unlike the halves of "New York"
		for j, cell := range r.Cells[1:] {
			mutual, likeIDs = mutual && slices.Contains(rowOf[cell].Cells, r.Cell(0)), likeIDs && input.IsDigit(cell[len(cell)-1])
			extras, known = extras+input.Bit(j > 0), known+input.Bit(j > 0 && joined && asEnd[cell])
		}
	}
	long := slices.Max(slices.Collect(maps.Keys(lengths))) > 3
	if len(lengths) == 1 {
		return mutual && (long || !numbers || !lengths[len(rows[0].Cells)])
	}
	return known == extras || long && (known > 0 || likeIDs && len(lengths) > 2)
}

// listsVertices reports whether the cells of a row are distinct, and all integers or else all words.
func listsVertices(r grid.Row, numbers bool) bool {
	return len(r.Cells) > 0 && !slices.ContainsFunc(r.Cells, func(c string) bool {
		return c == "" || input.IsInteger(c) != numbers || !numbers && (grid.IsNumber(c) || grid.IsMissing(c))
	}) && len(slices.Compact(slices.Sorted(slices.Values(r.Cells)))) == len(r.Cells)
}

// listsInOneCell looks for second cells like [1, 2], or like "b,c" or "b c" where b and c have rows.
func listsInOneCell(rows []grid.Row, rowOf map[string]grid.Row) bool {
	if grid.EveryRow(rows, func(r grid.Row) bool { return strings.HasPrefix(r.Cell(1), "[") && !strings.HasPrefix(r.Cell(0), "[") }) {
		return true
	}
	lists := 0
	for _, r := range rows {
		if _, isName := rowOf[r.Cell(1)]; len(r.Cells) != 2 || isName {
			continue
		}
		if !strings.ContainsAny(r.Cell(1), ",;|") {
			words := strings.Fields(r.Cell(1))
			lists += input.Bit(len(words) > 1 && !slices.ContainsFunc(words, func(word string) bool { return rowOf[word].Cells == nil }))
			continue
		}
		parts := strings.FieldsFunc(r.Cell(1), func(r rune) bool { return r == ',' || r == ';' || r == '|' })
		if !slices.ContainsFunc(parts, func(part string) bool { return rowOf[strings.TrimSpace(part)].Cells != nil }) || len(parts) < 2 {
			return false
		}
		lists++
	}
	return lists > 0
}

// listsAfterColon looks for rows like "1:2,3", where some neighbour has a row too.
func listsAfterColon(rows []grid.Row) bool {
	heads := map[string]bool{}
	for _, r := range rows {
		head, _, found := strings.Cut(r.Cell(0), ":")
		if !found || heads[head] || strings.Contains(r.Cell(1), ":") {
			return false
		}
		heads[head] = true
	}
	return slices.ContainsFunc(rows, func(r grid.Row) bool {
		_, first, _ := strings.Cut(r.Cell(0), ":")
		return heads[strings.TrimSpace(first)]
	})
}
