package workbook

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/kernmatch/kernmatch/internal/read/input"
)

// wideGap is how many empty rows or columns in a row are written out. A longer run would
// cost memory for each cell beside it, and says no more than a short one.
const wideGap = 64

// dropStray removes a last cell that lies far below and beside all others.
func dropStray(cells []cell) (_ []cell, place string) {
	if len(cells) < 2 {
		return cells, ""
	}
	last, rest := cells[len(cells)-1], cells[:len(cells)-1]
	right := slices.MaxFunc(rest, func(a, b cell) int { return cmp.Compare(a.column, b.column) }).column
	if last.row-rest[len(rest)-1].row > wideGap && last.column-right > wideGap {
		return rest, last.place()
	}
	return cells, ""
}

// layOut writes sorted cells with as many tabs in each row, from the first column that has a cell.
func layOut(cells []cell) ([]byte, error) {
	if len(cells) == 0 {
		return nil, nil
	}
	place, size, rows := make([]int, maxColumns+1), 0, 0
	for i, c := range cells {
		gap := c.row - cells[max(i-1, 0)].row
		if i > 0 && gap == 0 && c.column == cells[i-1].column {
			return nil, input.ErrorAt(int(c.row), "the workbook is damaged: the cell %s has two values", c.place())
		}
		place[c.column], size, rows = 1, size+len(c.text), rows+int(min(gap, wideGap))
	}
	width, previous := 0, 0
	for column := range place {
		if place[column] == 0 {
			continue
		}
		if gap := column - previous - 1; previous > 0 && gap > wideGap {
			width++
		} else if previous > 0 {
			width += gap
		}
		place[column], width, previous = width, width+1, column
	}
	if size > maxBytes {
		return nil, errTooLarge
	}
	if err := input.CheckCells(int64(rows+1)*int64(width), len(cells)); err != nil {
		return nil, fmt.Errorf("%w; the last is %s", err, cells[len(cells)-1].place())
	}
	text := make([]byte, 0, size+(rows+1)*width+int(cells[len(cells)-1].row))
	for row, written := int32(1), int32(-wideGap); len(cells) > 0; row++ {
		if cells[0].row == row {
			written = row
		}
		for column := 0; column < width && row-written < wideGap; column++ {
			if len(cells) > 0 && cells[0].row == row && place[cells[0].column] == column {
				text, cells = append(text, cells[0].text...), cells[1:]
			}
			if column < width-1 {
				text = append(text, '\t')
			}
		}
		text = append(text, '\n')
	}
	return text, nil
}
