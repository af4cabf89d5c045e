package collect

import (
	"math/big"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/input"
)

// meanPlaces is how many more decimal places a mean may have than its sum.
const meanPlaces = 12

// A pairing sums up the listings of one pair of vertices.
type pairing struct {
	weight   decimal.Number
	listings int32
	up, down bool // it is allowed from the smaller end, and from the larger
}

// tooLong reports whether a sum or a mean has outgrown the limit on a weight.
func (p pairing) tooLong() bool {
	return !IsForbidden(p.weight) && (p.weight.Top() > decimal.MaxDigits || p.weight.Exp() < -decimal.MaxDigits)
}

// mergeListings applies Mutual and Combine. Every listing of an edge that stays
// gets the combined weight, so the graph still counts its repeats.
func (out *Edges) mergeListings() error {
	job := out.job
	mutual := job.Mutual && out.Direction != Undirected
	combine := job.Combine > read.Best && !job.IgnoreWeights
	switch {
	case job.Mutual && out.Names.Bipartite:
		return job.Errorf("Options.Mutual needs edges that can go both ways, but the graph was read as two separate sets of vertices")
	case job.Mutual && !mutual:
		job.Notice(code.NoEffect, "Options.Mutual has no effect: the file's edges have no direction")
	}
	if !mutual && !combine {
		return nil
	}
	pairOf, pairs, err := out.findPairs()
	if err != nil {
		return err
	}
	// Without weights, only a sum has anything to tell: how often an edge is listed.
	combine = combine && (out.HasWeights || job.Combine == read.Sum && len(pairs) < len(pairOf))
	out.HasWeights = out.HasWeights || combine
	out.sumUp(pairOf, pairs, combine)
	if combine && job.Combine == read.Mean {
		out.divide(pairs)
	}
	if combine && slices.ContainsFunc(pairs, pairing.tooLong) {
		return job.Errorf("Options.Combine gives an edge a weight with %w", decimal.ErrRange)
	}
	next := 0
	for _, c := range out.Chunks {
		if combine {
			c.Weights = decimal.NewList(len(c.Edges))
			for _, p := range pairOf[next:][:len(c.Edges)] {
				c.Weights.Append(pairs[p].weight)
			}
		}
		c.KeepByWeight(func(e csr.Edge, w decimal.Number) bool {
			p := &pairs[pairOf[next]]
			next++
			return !mutual || p.up && p.down || e.U == e.V || IsForbidden(w)
		})
	}
	if mutual && len(pairs) > 0 && !slices.ContainsFunc(pairs, func(p pairing) bool { return p.up && p.down }) {
		job.Notice(code.Direction, "no edge is listed in both directions, so Options.Mutual leaves none")
	}
	return job.Context.Err()
}

// findPairs returns the pair of each listing. It lets the builder of graphs find the repeats.
func (out *Edges) findPairs() (pairOf []int32, pairs []pairing, err error) {
	pairOf = slices.Repeat([]int32{-1}, out.Len())
	list := csr.EdgeList{N: out.Names.Len(), Threads: out.job.Threads, Repeat: func(first, repeat int32) { pairOf[repeat] = first }}
	for _, c := range out.Chunks {
		list.Chunks = append(list.Chunks, c.Edges)
	}
	if _, err := csr.Build(out.job.Context, list); err != nil {
		return nil, nil, err
	}
	distinct := int32(0)
	for i, first := range pairOf {
		if first >= 0 {
			pairOf[i] = pairOf[first]
		} else {
			pairOf[i] = distinct
			distinct++
		}
	}
	return pairOf, make([]pairing, distinct), nil
}

func (out *Edges) sumUp(pairOf []int32, pairs []pairing, combine bool) {
	next, twoWay := int32(0), out.twoWay
	for _, c := range out.Chunks {
		for i, e := range c.Edges {
			p, w := &pairs[pairOf[next]], c.weight(i)
			both := len(twoWay) > 0 && twoWay[0] == next
			twoWay = twoWay[input.Bit(both):]
			if !IsForbidden(w) {
				p.up, p.down = p.up || both || e.U < e.V, p.down || both || e.U > e.V
			}
			switch {
			case !combine || IsForbidden(p.weight):
			case p.listings == 0 || IsForbidden(w):
				p.weight = w
			case out.job.Combine != read.Worst:
				p.weight = p.weight.Add(w)
			case (w.Cmp(p.weight) > 0) == out.job.Costs:
				p.weight = w
			}
			p.listings++
			next++
		}
	}
}

// divide turns sums into means.
func (out *Edges) divide(pairs []pairing) {
	rounded := 0
	var listings, rest big.Int
	for i := range pairs {
		p := &pairs[i]
		if p.listings == 1 || IsForbidden(p.weight) {
			continue
		}
		exp := min(p.weight.Exp(), 0) - meanPlaces
		mean := p.weight.Ceil(exp)
		mean.DivMod(mean, listings.SetInt64(int64(p.listings)), &rest)
		if 2*rest.Int64() >= int64(p.listings) {
			mean.Add(mean, big.NewInt(1))
		}
		p.weight, rounded = decimal.FromBig(mean, exp), rounded+rest.Sign()
	}
	if rounded > 0 {
		out.job.Notice(code.WeightChanged, "rounded the mean weight of %s to %d more decimal places than its sum has", input.Count(rounded, "edge"), meanPlaces)
	}
}
