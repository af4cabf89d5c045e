package core

import (
	"context"
	"math"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/scatter"
	"github.com/kernmatch/kernmatch/internal/model"
)

// A dense graph is stored, but a search on all its edges would spend its time reading them. So it too
// is a Source, and most of its edges are only ever compared with the duals.

const (
	pricingGrain = 1 << 17 // the least number of arcs that is worth a goroutine
	sampleSize   = 6       // the scattered edges with which each vertex starts the core

	// A vertex offers the best edge in each block of this many. That keeps the scan free
	// of jumps, and spreads the offers where neighbours in the list are alike.
	blockSize = 32
)

// Stored is the Source of a graph in memory, which has gains.
type Stored struct {
	*csr.Graph
	Rounds int32 // how often it has been read
}

// Grain returns that of a Pricer.
func (s *Stored) Grain() int { return pricingGrain / (1 + len(s.Adj)/max(s.N(), 1)) }

// FirstCore returns the pairs of a maximum matching, which may be nil, and a few scattered edges at
// each vertex. Those save rounds where all vertices prefer the same partners.
func (s *Stored) FirstCore(ctx context.Context, p *Pricer, maximum []int32) (*csr.Graph, error) {
	seeds, empty := Edges{}, csr.Empty(s.N())
	add := func(u, arc int32) {
		if p.Wants(u, s.Adj[arc], s.Weight[arc]) {
			seeds.Append(u, s.Adj[arc], s.Weight[arc])
		}
	}
	for u := range int32(s.N()) {
		if maximum != nil && u < maximum[u] {
			add(u, s.Arc(u, maximum[u]))
		}
		for i := range min(sampleSize, s.Degree(u)) {
			add(u, s.Start[u]+scatter.Pick(u, i, 0, s.Degree(u)))
		}
	}
	// Under duals of 0, each vertex chooses its heaviest edges.
	heaviest, _ := p.price(ctx, empty, &model.Duals{Vertex: make([]int64, s.N())}, anySlack)
	return Add(ctx, empty, Edges{append(seeds.Chunks, heaviest.Chunks...), append(seeds.Gains, heaviest.Gains...)}, p.Threads)
}

// Prepare counts a round.
func (s *Stored) Prepare(*model.Duals, *SharedDuals) { s.Rounds++ }

// Price looks at each edge from one end: from the lower in one round, and from the
// higher in the next.
func (s *Stored) Price(u int32, list *Shortlist) {
	lower, _ := slices.BinarySearch(s.Neighbors(u), u)
	lo, hi := s.Start[u]+int32(lower), s.Start[u+1]
	if s.Rounds%2 == 0 {
		lo, hi = s.Start[u], lo
	}
	// Each vertex begins somewhere else, so that ties do not all go the same way.
	middle := lo + scatter.Pick(u, -s.Rounds, 0, hi-lo)
	s.priceArcs(list, u, middle, hi)
	s.priceArcs(list, u, lo, middle)
}

func (s *Stored) priceArcs(list *Shortlist, u, lo, hi int32) {
	y := list.Dual2x
	for ; lo < hi; lo += blockSize {
		end := min(lo+blockSize, hi)
		least, at := leastCover(s.Adj[lo:end], s.Weight[lo:], y)
		best := lo + int32(at)
		if y[u]+least >= list.Bound() || list.Offer(s.Adj[best], s.Weight[best]) {
			continue
		}
		for arc := lo; arc < end; arc++ {
			if arc != best {
				list.Offer(s.Adj[arc], s.Weight[arc])
			}
		}
	}
}

// leastCover returns the least of the heads' duals less twice the gains, and its place.
// Apart from its caller it compiles to conditional moves.
//
//go:noinline
func leastCover(heads []int32, gains, y []int64) (least int64, at int) {
	least, gains = math.MaxInt64, gains[:len(heads)]
	for i, v := range heads {
		if cover := y[v] - scale*gains[i]; cover < least {
			least, at = cover, i
		}
	}
	return least, at
}
