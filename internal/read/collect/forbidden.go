package collect

import (
	"errors"
	"fmt"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/base/store"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/input"
)

// forbiddenExp is an exponent that no weight in a file can have.
const forbiddenExp = 2 * decimal.MaxDigits

// IsForbidden reports whether w is the mark that Unusual gives a forbidden pair.
// Such a pair stays in the chunks until the graph is built, so that its vertices
// exist and the counts of a header hold.
func IsForbidden(w decimal.Number) bool { return w.Exp() == forbiddenExp }

// Unusual judges a weight that could not be parsed, for the reason err. If it
// forbids the pair, as the worse infinity does and in a matrix NaN, the result is
// a mark for that. Otherwise it is an error to show. Workers may call it at once.
func (out *Edges) Unusual(text []byte, err error, inMatrix bool) (decimal.Number, error) {
	switch sign := input.Infinity(text); {
	case sign > 0 && !out.job.Costs:
		return decimal.Number{}, out.job.Errorf("weight %q: %w; a gain of -Inf forbids a pair, and Inf does so with Options.Costs", text, decimal.ErrNotFinite)
	case sign < 0 && out.job.Costs:
		return decimal.Number{}, fmt.Errorf("weight %q: %w; a cost of Inf forbids a pair", text, decimal.ErrNotFinite)
	case sign == 0 && (!inMatrix || !errors.Is(err, decimal.ErrNotFinite)):
		return decimal.Number{}, input.WeightError(text, err)
	}
	out.forbids.Store(true)
	return decimal.New(1, forbiddenExp), nil
}

// KeepByWeight drops the edges of c whose weight is not wanted.
func (c *Chunk) KeepByWeight(wanted func(csr.Edge, decimal.Number) bool) {
	i := -1
	c.Keep(func(e csr.Edge) bool {
		i++
		return wanted(e, c.weight(i))
	})
}

// weight returns the weight of edge i, which is 1 if it was given none.
func (c *Chunk) weight(i int) decimal.Number {
	if i < c.Weights.Len() {
		return c.Weights.At(i)
	}
	return decimal.Int(1)
}

// takeForbidden removes the forbidden listings, and returns their distinct pairs
// as pairKeys. A loop is no pair.
func (out *Edges) takeForbidden() []uint64 {
	if !out.forbids.Load() || out.job.IgnoreWeights {
		return nil
	}
	var pairs []uint64
	for _, c := range out.Chunks {
		c.KeepByWeight(func(e csr.Edge, w decimal.Number) bool {
			if IsForbidden(w) && e.U != e.V {
				pairs = append(pairs, pairKey(e))
			}
			return !IsForbidden(w)
		})
	}
	slices.Sort(pairs)
	return slices.Compact(pairs)
}

// pairKey is the same for both directions of an edge: the smaller end, then the larger.
func pairKey(e csr.Edge) uint64 { return uint64(min(e.U, e.V))<<32 | uint64(max(e.U, e.V)) }

// noticeForbidden counts the pairs that have no edge in g, and reports whether
// another listing has given one to any of them.
func (out *Edges) noticeForbidden(g *store.Graph, pairs []uint64) (overruled bool) {
	gone := 0
	for _, key := range pairs {
		gone += input.Bit(g.CSR().Arc(int32(key>>32), int32(key)) < 0)
	}
	if gone > 0 {
		out.job.Notice(code.Forbidden, "left out %s, whose weight is infinite or NaN", input.Count(gone, "forbidden pair"))
	}
	return gone < len(pairs)
}
