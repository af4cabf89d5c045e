package call

import (
	"context"
	"fmt"
	"math"
	"strconv"

	"github.com/kernmatch/kernmatch/graphio"
	"github.com/kernmatch/kernmatch/internal/base/costs"
	"github.com/kernmatch/kernmatch/internal/base/parallel"
	"github.com/kernmatch/kernmatch/internal/job"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/collect"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/meaning"
)

// A grid is a matrix that is being read.
type grid struct {
	*collector
	rows, columns int
	oneSide       bool
	cells         []float64 // where exact is false, only good for telling 0, 1 and what is not finite
	exact         bool
}

// A census counts the cells of a grid.
type census struct {
	meaning.Census
	onDiagonal int // the zeros there, if there are two sides
	odd        int // NaN and the better infinity
}

// loadMatrix leaves the cells where they are, as costs, if that means the same as
// making an edge of each.
func (c *call) loadMatrix(ctx context.Context, in *job.Input, o graphio.Options) error {
	m := c.Matrix
	g := grid{rows: m.Rows, columns: m.Columns, oneSide: m.Rows == m.Columns && !o.Bipartite}
	n, left := m.Rows+m.Columns, &m.Rows
	if g.oneSide {
		n, left = m.Rows, nil
	}
	var err error
	if g.collector, err = c.newCollector(ctx, in, o, &m.Labels, n, left, &m.Cells); err != nil {
		return err
	}
	if int64(g.weights.len()) != int64(m.Rows)*int64(m.Columns) {
		return fmt.Errorf("%d cells do not fill %d rows and %d columns", g.weights.len(), m.Rows, m.Columns)
	}
	g.inMatrix = true
	g.cells, g.exact = g.weights.nearest()
	count := g.count()
	keepZeros := o.ZeroEdges == graphio.Yes || o.ZeroEdges == graphio.Detect && count.ZerosAreEdges(g.job.Costs)
	if o.ZeroEdges == graphio.Detect && count.Zeros+count.onDiagonal > 0 {
		c.job.Notice(ctx, code.Zeros, map[bool]string{true: collect.ZerosKeptNotice, false: collect.ZerosDroppedNotice}[keepZeros])
	}
	lopsided := g.oneSide && !g.symmetric()
	plain := !o.IgnoreWeights && !o.Mutual && o.Combine <= graphio.Best && !lopsided && c.job.TakesComputed()
	if plain && g.exact && count.odd == 0 && (keepZeros || count.Zeros+count.onDiagonal == 0) {
		set := &costs.Set{N: n, Cells: g.cells} // graph.MatrixCosts would look for NaN once more
		if left != nil {
			set.TwoSides, set.Left = true, *left
		}
		in.Source = model.Computed(set)
		return nil
	}
	if err := g.addEdges(keepZeros); err != nil {
		return err
	}
	if lopsided {
		g.Direction = collect.Asymmetric
	} else if g.oneSide {
		if err := g.FoldSymmetric(); err != nil {
			return err
		}
	}
	return g.build(&c.job)
}

// nearest returns the numbers as floats, and whether those stand for the same numbers.
func (n *numbers) nearest() (floats []float64, exact bool) {
	if len(n.floats) == n.len() {
		return n.floats, true
	}
	floats, exact = make([]float64, n.len()), len(n.texts) == 0
	for i, x := range n.ints {
		floats[i] = float64(x)
		exact = exact && -1<<53 <= x && x <= 1<<53
	}
	for i, text := range n.texts {
		const other = 2
		x, err := n.exact(i)
		switch floats[i] = other; {
		case err != nil:
			if special, err := strconv.ParseFloat(string(text), 64); err == nil && special != 0 {
				floats[i] = special
			}
		case x.Sign() == 0:
			floats[i] = 0
		case x.Float64() == 1:
			floats[i] = 1
		}
	}
	return floats, exact
}

func (g *grid) count() census {
	const cellsPerWorker = 1 << 18
	parts := make([]census, parallel.Workers(g.job.Threads, len(g.cells), cellsPerWorker))
	parallel.Do(len(parts), func(w int) { parts[w] = g.countRows(parallel.Share(g.rows, w, len(parts))) })
	var c census
	c.Cells = len(g.cells) - min(g.rows, g.columns)
	for i := range g.rows {
		c.Below += min(i, g.columns)
	}
	for _, p := range parts {
		c.Zeros, c.Ones, c.ZerosBelow = c.Zeros+p.Zeros, c.Ones+p.Ones, c.ZerosBelow+p.ZerosBelow
		c.Gaps, c.onDiagonal, c.odd = c.Gaps+p.Gaps, c.onDiagonal+p.onDiagonal, c.odd+p.odd
	}
	return c
}

func (g *grid) countRows(from, to int) (c census) {
	worse := math.Inf(-1)
	if g.job.Costs {
		worse = math.Inf(1)
	}
	for i := from; i < to; i++ {
		row := g.cells[i*g.columns:][:g.columns]
		for k := ordinary(row); k < len(row); k += 1 + ordinary(row[k+1:]) {
			switch x := row[k]; {
			case g.oneSide && i == k:
			case i == k && (x == 0 || x == 1):
				c.onDiagonal += input.Bit(x == 0)
			case x == 0:
				c.Zeros, c.ZerosBelow = c.Zeros+1, c.ZerosBelow+input.Bit(k < i)
			case x == 1:
				c.Ones++
			case x == worse:
				c.Gaps++
			case math.IsNaN(x) || x == -worse:
				c.Gaps, c.odd = c.Gaps+1, c.odd+1
			}
		}
	}
	return c
}

// ordinary returns how many cells at the start are finite, and neither 0 nor a power of two.
// Their bits tell that faster than comparisons do.
func ordinary(cells []float64) int {
	const notFinite = 0x7ff << 53 // without the sign
	for i, x := range cells {
		if bits := math.Float64bits(x); bits<<12 == 0 || bits<<1 >= notFinite {
			return i
		}
	}
	return len(cells)
}

func (g *grid) symmetric() bool {
	const tile = 32 // rows, whose mirrored cells share their cache lines
	for top := 0; top < g.rows; top += tile {
		for k := top; k < g.rows; k++ {
			for i := top; i < min(top+tile, k); i++ {
				above, below := i*g.rows+k, k*g.rows+i
				a, b := g.cells[above], g.cells[below]
				if a != b && (!math.IsNaN(a) || !math.IsNaN(b)) || !g.exact && g.weights.text(above) != g.weights.text(below) {
					return false
				}
			}
		}
	}
	return true
}

func (g *grid) addEdges(keepZeros bool) error {
	firstColumn := g.Names.Len() - g.columns
	for i := range g.rows {
		if err := g.job.Context.Err(); err != nil {
			return err
		}
		for k, x := range g.cells[i*g.columns:][:g.columns] {
			if g.oneSide && i == k || x == 0 && !keepZeros || g.job.IgnoreWeights && (math.IsNaN(x) || math.IsInf(x, 0)) {
				continue
			}
			if err := g.add(int32(i), int32(firstColumn+k), i*g.columns+k); err != nil {
				return fmt.Errorf("cell (%d, %d), counting from 0: %w", i, k, err)
			}
		}
	}
	return nil
}
