package certify

import (
	"fmt"
	"iter"
	"maps"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/model"
)

// A BadPair is the first pair that keeps a list from being a matching.
type BadPair struct {
	Index int // from 0
	U, V  int
	Flaw
}

// Pairs checks that the pairs, which may be nil, meet the demands of a problem, whatever its goal.
// It returns them as a graph.
func Pairs(p *model.Problem, pairs iter.Seq2[int, int]) (*csr.Graph, *BadPair) {
	t := tally{Problem: p, mate: csr.Nones(p.N)}
	if p.Most != nil {
		t.degree, t.seen = make([]int32, p.N), map[csr.Edge]bool{}
	}
	if pairs != nil {
		for u, v := range pairs {
			if f := t.admit(u, v); f != nil {
				return nil, &BadPair{t.count, u, v, *f}
			}
			t.count++
		}
	}
	taken := csr.FromMate(t.mate)
	if p.Most != nil {
		taken = csr.FromEdges(p.N, slices.Collect(maps.Keys(t.seen)), nil)
	}
	if f := enough(p, taken); f != nil {
		return nil, &BadPair{t.count, -1, -1, *f}
	}
	return taken, nil
}

// A tally has the pairs so far: as mates, or if vertices may have several, as degrees and edges.
type tally struct {
	*model.Problem
	count        int
	mate, degree []int32
	seen         map[csr.Edge]bool
}

// admit enters one more pair, if it is allowed and there is room for it.
func (t *tally) admit(a, b int) *Flaw {
	if f := inRange(a, b, t.N); f != nil {
		return f
	}
	u, v := int32(a), int32(b)
	switch _, allowed := t.Weight(u, v, false); {
	case t.Forbidden != nil && t.Forbidden.Arc(u, v) >= 0:
		return flaw("the pair %s and %s is to be avoided", u, v)
	case !allowed && t.Graph == nil:
		return flaw("%s and %s may not be paired", u, v)
	case !allowed:
		return flaw("no edge joins %s and %s", u, v)
	case t.Most != nil:
		return t.admitOneOfSeveral(u, v)
	case t.mate[u] != csr.None:
		return flaw("vertex %s is used twice: with %s and with %s", u, t.mate[u], v)
	case t.mate[v] != csr.None:
		return flaw("vertex %s is used twice: with %s and with %s", v, t.mate[v], u)
	}
	t.mate[u], t.mate[v] = v, u
	return nil
}

func (t *tally) admitOneOfSeveral(u, v int32) *Flaw {
	if t.seen[edge(u, v)] {
		return flaw("the pair %s and %s is listed twice", u, v)
	}
	for _, end := range [...]int32{u, v} {
		if t.degree[end] == t.Most[end] {
			return flaw(fmt.Sprintf("vertex %%s has more partners than its capacity of %d", t.Most[end]), end)
		}
		t.degree[end]++
	}
	t.seen[edge(u, v)] = true
	return nil
}

// enough checks the number of pairs, and the fewest partners of each vertex.
func enough(p *model.Problem, taken *csr.Graph) *Flaw {
	if p.Count != nil && taken.M() != *p.Count {
		return flaw(fmt.Sprintf("the number of pairs must be %d, not %d", *p.Count, taken.M()))
	}
	for v := int32(0); p.Least != nil && int(v) < p.N; v++ {
		switch {
		case taken.Degree(v) >= p.Least.Of(v):
		case p.Most == nil:
			return flaw("the matching is not perfect: vertex %s is single", v)
		default:
			return flaw(fmt.Sprintf("the matching is not perfect: vertex %%s has %d of its %d partners", taken.Degree(v), p.Least.Of(v)), v)
		}
	}
	return nil
}

func inRange(a, b, n int) *Flaw {
	if min(a, b) < 0 || max(a, b) >= n {
		return flaw(fmt.Sprintf("the pair (%d, %d) lies outside the %d vertices", a, b, n))
	}
	return nil
}

func edge(u, v int32) csr.Edge { return csr.Edge{U: min(u, v), V: max(u, v)} }
