package flow

import (
	"context"
	"math/bits"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
)

// The searches are short if the first duals are close to the last, and most places are filled
// already. This file makes such a start.

const (
	sweeps       = 6   // each costs a pass over the edges, and saves fewer searches than the last
	pollVertices = 256 // vertices between looks at the context
)

// guessDuals returns duals that are close to the best. It returns some even with an error.
func guessDuals(ctx context.Context, g *csr.Graph, capacity []int32, hint Hint, sweeps int) ([]int64, error) {
	duals, zero := make([]int64, g.N()), make([]int64, g.N())
	if hint.Dual2x != nil {
		for v := range duals {
			duals[v] = hint.Dual2x[v] / 2
		}
		return duals, nil
	}
	var m margins
	for v := range int32(g.N()) {
		duals[v] = m.middle(g, v, capacity[v], zero) / 2
		if hint.Shares != nil {
			duals[v] *= int64(hint.Shares[v])
		}
	}
	return duals, centre(ctx, g, capacity, duals, sweeps)
}

// centre sets each dual in turn so that its vertex wants just its capacity, some times over.
func centre(ctx context.Context, g *csr.Graph, capacity []int32, duals []int64, sweeps int) error {
	var m margins
	for range sweeps {
		moved := false
		for v := range int32(g.N()) {
			if v%pollVertices == 0 && ctx.Err() != nil {
				return ctx.Err()
			}
			dual := m.middle(g, v, capacity[v], duals)
			duals[v], moved = dual, moved || dual != duals[v]
		}
		if !moved {
			break
		}
	}
	return nil
}

// margins is room for what the edges of a vertex gain beyond the duals at their far ends.
type margins []int64

// fewMargins is how many are kept in order as they come; more are picked at the end.
const fewMargins = 16

// middle returns a dual for v that as many margins exceed as its capacity: half way
// between the last of those and the next.
func (m *margins) middle(g *csr.Graph, v, capacity int32, duals []int64) int64 {
	if g.Degree(v) <= capacity {
		return 0
	}
	heads, gains := g.Neighbors(v), g.Weight[g.Start[v]:g.Start[v+1]]
	if capacity >= fewMargins {
		*m = (*m)[:0]
		for i, head := range heads {
			*m = append(*m, max(gains[i]-duals[head], 0))
		}
		next := len(heads) - 1 - int(capacity)
		return (nth(*m, next) + slices.Min((*m)[next+1:])) / 2
	}
	var room [fewMargins]int64
	best := room[:capacity+1] // descending
	for i, head := range heads {
		margin := gains[i] - duals[head]
		if margin <= best[capacity] {
			continue
		}
		for j, kept := range best {
			best[j], margin = max(kept, margin), min(kept, margin)
		}
	}
	return (best[max(capacity-1, 0)] + best[capacity]) / 2
}

// nth returns the value that sorting would put at a place. It puts it there, with none
// greater before it and none less after it (C. Hoare, "Algorithm 65: Find", 1961).
func nth(values []int64, place int) int64 {
	const few = 12
	lo, hi := 0, len(values)
	for tries := 2 * bits.Len(uint(hi)); hi-lo > few && tries > 0; tries-- {
		a, b, c := values[lo], values[(lo+hi)/2], values[hi-1]
		pivot := max(min(a, b), min(max(a, b), c))
		less := lo + moveBelow(values[lo:hi], pivot)
		if place < less {
			hi = less
			continue
		}
		if lo = less + moveBelow(values[less:hi], pivot+1); place < lo {
			return pivot
		}
	}
	slices.Sort(values[lo:hi])
	return values[place]
}

// moveBelow moves the values below a bound to the front, without a jump that could be
// mispredicted, and returns their number.
func moveBelow(values []int64, bound int64) (count int) {
	for i, x := range values {
		values[i], values[count] = values[count], x
		count += int(uint64(x-bound) >> 63)
	}
	return count
}
