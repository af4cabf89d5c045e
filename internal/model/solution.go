package model

import (
	"errors"
	"fmt"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/bitset"
	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
)

// A Solution is some pairs, and what is known about them. One that comes with an error has the
// pairs that were found before it, and perhaps no Mate at all.
type Solution struct {
	Mate    []int32    // the lowest partner of each vertex
	Several *csr.Graph // all pairs, if a vertex has more than one partner
	Trios   [][3]int   // each a vertex without a partner, and then the pair that it joins

	Optimal bool
	Proof   *Proof // if the problem asked for one and the solution is optimal; else perhaps nil

	Core   *csr.Graph // if the source stores no edges, the pairs that the search has seen
	Kernel Kernel
	Spent  Times
}

// A Kernel describes the graph that the search got.
type Kernel struct {
	Known           bool
	Vertices, Edges int
	Offset          decimal.Number // the pairs or the weight that the rules had secured

	// If Among is set, nobody has counted the edges. They are those of Graph among these vertices.
	Among bitset.Set
	Graph *csr.Graph
}

// SolutionOf returns the solution that has the edges of a graph for its pairs.
func SolutionOf(pairs *csr.Graph) Solution {
	s := Solution{Mate: pairs.FirstNeighbors()}
	if csr.Matched(s.Mate) < len(pairs.Adj) {
		s.Several = pairs
	}
	return s
}

// Size returns the number of pairs.
func (s *Solution) Size() int {
	if s.Several != nil {
		return s.Several.M()
	}
	return csr.Pairs(s.Mate)
}

// Pairs returns the graph that has only the pairs.
func (s *Solution) Pairs() *csr.Graph {
	if s.Several != nil {
		return s.Several
	}
	return csr.FromMate(s.Mate)
}

// Partners returns how many partners v has, not counting trios.
func (s *Solution) Partners(v int32) int32 {
	if s.Several != nil {
		return s.Several.Degree(v)
	}
	return min(s.Mate[v]+1, 1)
}

// Meetings returns the graph of the pairs, and of each newcomer in a trio with the other two.
func (s *Solution) Meetings() *csr.Graph {
	if len(s.Trios) == 0 {
		return s.Pairs()
	}
	edges := s.Pairs().Edges()
	for _, trio := range s.Trios {
		edges = append(edges, csr.Edge{U: int32(trio[0]), V: int32(trio[1])}, csr.Edge{U: int32(trio[0]), V: int32(trio[2])})
	}
	return csr.FromEdges(len(s.Mate), edges, nil)
}

// Larger returns whichever has more pairs, or else s. It is what to keep of a solve that was stopped.
func (s Solution) Larger(other Solution) Solution {
	if s.Mate == nil || other.Size() > s.Size() {
		return other
	}
	return s
}

// Renumbered gives each vertex v of a stage's results the number to[v]. It uses s up.
func Renumbered(s Solution, err error, to []int32) (Solution, error) {
	if o, ok := errors.AsType[*Obstruction](err); ok {
		o.renumber(to)
	}
	mate := csr.NewMate(len(to))
	for u, v := range s.Mate {
		if v != csr.None {
			mate[to[u]] = to[v]
		}
	}
	if s.Several != nil {
		s.Several = s.Several.Renumbered(to)
		mate = s.Several.FirstNeighbors()
	}
	s.Mate, s.Core = mate, nil
	s.Proof.renumber(to)
	return s, err
}

// An Obstruction shows that not every vertex can get its fewest partners (W. Tutte, "The factors
// of graphs", 1952). Let the short vertices have every edge that does not lead to the barrier,
// and all that the barrier can give. They still lack partners, and each odd part takes one more.
type Obstruction struct {
	Lacking        int   // so many partners are missing in every matching, at least
	Barrier, Short []int // ascending
	OddParts       [][]int
	Capacities     bool // some vertex needs another number of partners than 1
}

func (o *Obstruction) Error() string {
	if o.Capacities {
		return fmt.Sprintf("the capacities cannot all be filled: %d of the places must stay empty", o.Lacking)
	}
	return fmt.Sprintf("no perfect matching: %d of the vertices must stay single", o.Lacking)
}

func (o *Obstruction) renumber(to []int32) {
	for _, vertices := range append([][]int{o.Barrier, o.Short}, o.OddParts...) {
		for i, v := range vertices {
			vertices[i] = int(to[v])
		}
		slices.Sort(vertices)
	}
	slices.SortFunc(o.OddParts, slices.Compare)
}

// TooFewPairs says that no matching has as many pairs as are needed.
type TooFewPairs struct{ Most int }

func (e *TooFewPairs) Error() string {
	if e.Most == 0 {
		return "no pair can be made"
	}
	return fmt.Sprintf("too few pairs: at most %d can be made", e.Most)
}

// RanOut says in which round, from 1, the pairs ran out.
type RanOut struct {
	Round int
	Cause error // an *Obstruction or *TooFewPairs
}

func (e *RanOut) Error() string { return fmt.Sprintf("round %d: %v", e.Round, e.Cause) }

func (e *RanOut) Unwrap() error { return e.Cause }

// Infeasible reports whether an error says that no matching meets the demands.
func Infeasible(err error) bool {
	return errors.As(err, new(*Obstruction)) || errors.As(err, new(*TooFewPairs))
}
