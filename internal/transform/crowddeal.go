package transform

import (
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/scatter"
	"github.com/kernmatch/kernmatch/internal/model"
)

// deal gives the places of the rest and then the fixed ones to the vertices of their kinds, in turn.
func (c *crowd) deal(fixed tally, duals *crowdDuals) (s model.Solution, ok bool) {
	r := duals.rest
	var places []int32 // kind by kind
	turn, first := make([]int, len(c.members)), make([]int, len(c.members)+1)
	copies := duals.patterns()
	for kind, members := range c.members {
		for round, left := int32(0), slices.Clone(members); len(left) > 0; round++ {
			left = slices.DeleteFunc(left, func(v int32) bool { return c.MostOf(v) <= round })
			places = append(places, left...)
		}
		turn[kind], first[kind+1] = first[kind], len(places)
	}
	take := func(kind int32) int32 {
		turn[kind]++
		return int32(turn[kind] - 1)
	}
	mate, placeOf := csr.NewMate(len(places)), make([]int32, len(r.kindOf))
	for v, kind := range r.kindOf {
		placeOf[v] = take(kind)
		if copies[places[placeOf[v]]] = int32(v); r.Mate[v] != csr.None && r.Mate[v] < int32(v) {
			mate[placeOf[v]], mate[placeOf[r.Mate[v]]] = placeOf[r.Mate[v]], placeOf[v]
		}
	}
	for _, e := range fixed.kinds() {
		for n := fixed[e]; n > 0 && e.V != csr.None; n-- {
			a, b := take(e.U), take(e.V)
			mate[a], mate[b] = b, a
		}
	}
	if c.Least != nil && slices.Contains(mate, csr.None) || (c.Most != nil || c.Costs.Avoid != nil) && !c.untangle(places, mate, first) {
		return s, false
	}

	var pairs []csr.Edge
	for a, b := range mate {
		if int32(a) < b {
			pairs = append(pairs, csr.Edge{U: places[a], V: places[b]})
		}
	}
	s = model.SolutionOf(csr.FromEdges(c.N, pairs, nil))
	s.Optimal, s.Kernel = true, r.Kernel
	switch {
	case !c.Prove:
		return s, true
	case c.Most == nil:
		s.Proof = duals.proof(copies)
	default:
		s.Proof = duals.proofWithCapacities()
	}
	return s, s.Proof != nil
}

// untangle swaps places within their kinds, which start at first, until no pair is a loop, repeated or forbidden.
// It reports whether that has worked.
func (c *crowd) untangle(places, mate []int32, first []int) bool {
	const tries = 200
	times := map[csr.Edge]int32{}
	pairAt := func(a int32) csr.Edge {
		return csr.Edge{U: min(places[a], places[mate[a]]), V: max(places[a], places[mate[a]])}
	}
	wrong := func(a int32) bool {
		if mate[a] == csr.None {
			return false
		}
		e := pairAt(a)
		return e.U == e.V || times[e] > 1 || c.Costs.Avoids(e.U, e.V)
	}
	count := func(a, by int32) {
		if mate[a] != csr.None {
			times[pairAt(a)] += by
		}
	}
	swap := func(a, b int32) {
		count(a, -1)
		count(b, -1)
		places[a], places[b] = places[b], places[a]
		count(a, 1)
		count(b, 1)
	}
	for a, b := range mate {
		if int32(a) < b {
			count(int32(a), 1)
		}
	}
	for at := range int32(len(mate)) {
		for try := int32(0); wrong(at); try++ {
			if try == tries {
				return false
			}
			a := [...]int32{at, mate[at]}[try%2]
			kind, _ := slices.BinarySearch(first, int(a)+1)
			lo := int32(first[kind-1])
			if b := lo + scatter.Pick(at, try, 0, int32(first[kind])-lo); b != a && b != mate[a] {
				if swap(a, b); wrong(a) || wrong(b) {
					swap(a, b)
				}
			}
		}
	}
	return true
}
