package implicit

import (
	"cmp"
	"math"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/search/nearby"
)

// The edges that a vertex may add in a round of exact pricing, besides one for each partner, and
// the number of rounds after which they double.
const exactQuota, exactRounds = 8, 4

// A shortlist keeps the partners of least key, however many are wanted. As a visitor it
// takes the cost for the key.
type shortlist struct {
	nearby.Probe
	quota int
	best  []partner
	bound float64 // no key from here on is of interest
}

func (l *shortlist) begin(s *Supply, u int32, reach float64, visitor nearby.Visitor) {
	const mostDoublings = 20
	l.Probe = nearby.Probe{U: u, Reach: reach, Visitor: visitor, Salt: s.salt}
	l.quota, l.best, l.bound = exactQuota<<min(s.rounds/exactRounds, mostDoublings), l.best[:0], math.Inf(1)
	if s.likely != nil {
		l.quota += int(s.likely[u])
	}
}

func (l *shortlist) keep(v int32, key float64) {
	l.best = append(l.best, partner{key, v})
	if len(l.best)-l.quota > l.quota/2 {
		l.trim()
		l.bound = l.best[len(l.best)-1].cost
	}
}

func (l *shortlist) trim() {
	slices.SortStableFunc(l.best, func(a, b partner) int { return cmp.Compare(a.cost, b.cost) })
	l.best = l.best[:min(len(l.best), l.quota)]
}

func (l *shortlist) appendTo(edges []csr.Edge) []csr.Edge {
	l.trim()
	for _, p := range l.best {
		edges = append(edges, csr.Edge{U: l.U, V: p.v})
	}
	return edges
}

func (l *shortlist) Enter(_ int32, least nearby.Bound) (float64, bool) {
	return 0, !least.Near(l.Reach) || least.Exact() < l.Reach
}

func (l *shortlist) Offer(v int32, cost float64) {
	if cost < l.bound {
		l.keep(v, cost)
		l.Reach = l.bound
	}
}
