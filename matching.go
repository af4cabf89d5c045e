package kernmatch

import (
	"cmp"
	"iter"
	"slices"
	"time"

	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/internal/base/bridge"
	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/store"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/rules"
)

// A Matching is a set of edges of which no two share a vertex, unless [Options.Capacity]
// allows that. It never changes and is safe for concurrent use. The zero value has no
// pairs, and neither has nil.
type Matching model.Sealed

func (m *Matching) result() *model.Result { return (*model.Sealed)(m).Open() }

// Stats tells what the reduction left and where the time went.
type Stats struct {
	// The kernel is the graph that the search got, and Offset is what the
	// reduction had secured by then: pairs for Size, weight for Weight.
	KernelVertices, KernelEdges int
	Offset                      graph.Decimal

	// Solve is the wall time from the graph to the matching: Reduce, Search and
	// Lift together. Certify comes on top.
	Reduce, Search, Lift, Solve, Certify time.Duration
}

// Size returns the number of pairs.
func (m *Matching) Size() int { return m.result().Count }

// Weight returns the exact sum of the pairs' weights, as they were given. An edge
// without a weight weighs 1.
func (m *Matching) Weight() graph.Decimal { return graph.Decimal(m.result().Weight()) }

// Mate returns the vertex paired with v, or -1 and false if there is none. Of several
// partners it is the lowest.
func (m *Matching) Mate(v int) (int, bool) {
	r := m.result()
	if v < 0 || v >= len(r.Mate) {
		return -1, false
	}
	return int(r.Mate[v]), r.Mate[v] != csr.None
}

// Partners yields, in ascending order, all vertices that v is paired with, or in a trio with.
func (m *Matching) Partners(v int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, w := range m.partners(v) {
			if !yield(int(w)) {
				return
			}
		}
	}
}

func (m *Matching) partners(v int) []int32 {
	r := m.result()
	switch all := cmp.Or(r.Together, r.Several); {
	case v < 0 || v >= len(r.Mate):
		return nil
	case all != nil:
		return all.Neighbors(int32(v))
	case r.Mate[v] == csr.None:
		return nil
	}
	return r.Mate[v : v+1]
}

// PairWeight returns the weight of the pair of v and its [Matching.Mate], or 0 if there is none.
func (m *Matching) PairWeight(v int) graph.Decimal {
	w, _ := m.Mate(v)
	return m.WeightBetween(v, w)
}

// WeightBetween returns the weight of the edge from u to one of its [Matching.Partners], or
// 0 if v is none of them.
func (m *Matching) WeightBetween(u, v int) graph.Decimal {
	if _, found := slices.BinarySearch(m.partners(u), int32(v)); !found || v != int(int32(v)) {
		return graph.Decimal{}
	}
	return graph.Decimal(m.result().WeightOf(int32(u), int32(v)))
}

// Pairs yields every pair once, as u < v, in ascending order.
func (m *Matching) Pairs() iter.Seq2[int, int] {
	return func(yield func(u, v int) bool) {
		for u, v := range m.result().EachPair {
			if !yield(int(u), int(v)) {
				return
			}
		}
	}
}

// Trios yields what [Options.Trio] has made: a vertex that was left over, and then the pair
// that it joins. Size, Weight, Pairs, Mate, Optimal and the certificate speak of the pairs alone.
func (m *Matching) Trios() iter.Seq[[3]int] { return slices.Values(m.result().Trios) }

// Meetings is [Matching.Pairs], and in a trio also the newcomer with each of the other two.
// These are the pairs to avoid next time.
func (m *Matching) Meetings() iter.Seq2[int, int] {
	if together := m.result().Together; together != nil {
		return bridge.Outside(store.FromCSR(together, 0)).Edges()
	}
	return m.Pairs()
}

// Unmatched yields the vertices that have no partner, in ascending order.
func (m *Matching) Unmatched() iter.Seq[int] {
	return func(yield func(int) bool) {
		for u, v := range m.result().Mate {
			if v == csr.None && len(m.partners(u)) == 0 && !yield(u) {
				return
			}
		}
	}
}

// Optimal reports whether it is proven that no matching is better, by the exact
// weights. An exact solve that runs to its end proves that.
func (m *Matching) Optimal() bool { return m.result().Optimal }

// ErrorBound is 0 after every solve, since weights are never rounded. It is positive
// only if m comes from a stored certificate or kernel that has rounded them. No
// matching is then better by more than the bound.
func (m *Matching) ErrorBound() graph.Decimal { return graph.Decimal(m.result().ErrorBound) }

// Certificate returns the proof that [Options.Certificate] asked for, or nil.
func (m *Matching) Certificate() *Certificate { return (*Certificate)(m.result().Certificate) }

// Stats returns the figures of the solve that made m. It may take a pass over the graph.
func (m *Matching) Stats() Stats {
	k, spent := &m.result().Kernel, m.result().Spent
	s := Stats{
		KernelVertices: k.Vertices, KernelEdges: rules.EdgesOf(k), Offset: graph.Decimal(k.Offset),
		Reduce: spent[model.Reducing], Search: spent[model.Searching], Lift: spent[model.Lifting], Certify: spent[model.Certifying],
	}
	s.Solve = s.Reduce + s.Search + s.Lift
	return s
}
