package rows

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/kernmatch/kernmatch/internal/read"
)

// Numbers are a column of numbers. At most one of the lists is set.
type Numbers struct {
	Floats []float64
	Ints   []int64
}

// Len returns how many there are.
func (n *Numbers) Len() int { return len(n.Floats) + len(n.Ints) }

// Text returns one of them as a file would have it. That is nothing for NaN.
func (n *Numbers) Text(i int) []byte {
	if n.Ints != nil {
		return strconv.AppendInt(nil, n.Ints[i], 10)
	}
	switch x, size := n.Floats[i], math.Abs(n.Floats[i]); {
	case math.IsNaN(x):
		return nil
	case x == math.Trunc(x) && size < 1<<63:
		return strconv.AppendInt(nil, int64(x), 10)
	case size >= 1e-6 && size < 1e21:
		return strconv.AppendFloat(nil, x, 'f', -1, 64)
	default:
		return strconv.AppendFloat(nil, x, 'g', -1, 64)
	}
}

// A Column has Texts or Numbers.
type Column struct {
	Title string
	Texts []string
	Numbers
}

// FromColumns returns a table whose lines count its rows from 1. It does not copy the numbers.
func FromColumns(name string, columns []Column) (*Table, error) {
	if len(columns) == 0 {
		return nil, errors.New("the table has no columns")
	}
	t, length := &Table{Name: name, Width: len(columns), Sep: ',', Typed: true, Reading: read.Reading{Kind: read.People}}, len(columns[0].Texts)+columns[0].Len()
	for _, c := range columns {
		if own := len(c.Texts) + c.Len(); own != length {
			return nil, fmt.Errorf("column %q has %d cells, but the first has %d", c.Title, own, length)
		}
		t.Header, t.Numbers = append(t.Header, c.Title), append(t.Numbers, c.Numbers)
	}
	t.ends, t.lines = make([]int, 0, length*t.Width), make([]int, 0, length)
	cells := make([]string, t.Width)
	for row := range length {
		for i := range columns {
			if texts := columns[i].Texts; len(texts) > 0 {
				cells[i] = strings.TrimSpace(texts[row])
			}
		}
		Add(t, row+1, cells)
	}
	return t, nil
}
