package transform

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/base/store"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/search/primaldual"
)

// CountKind is that of [Pairs].
const CountKind Kind = "a number of pairs"

// Pairs demands exactly so many pairs.
type Pairs int

// Kind returns CountKind.
func (Pairs) Kind() Kind { return CountKind }

// Check reports a negative number.
func (n Pairs) Check() error {
	if n < 0 {
		return fmt.Errorf("the number of pairs must be 0 or more, not %d", n)
	}
	return nil
}

// State sets the count.
func (n Pairs) State(p *model.Problem) error {
	p.Count = new(int(n))
	return nil
}

// EnoughPairs is the stage that makes sure that a count can be met. Size then decides nothing.
func EnoughPairs(p model.Problem, next model.Next) (s model.Solution, err error) {
	if p.Count == nil {
		return next.Solve(p)
	}
	count := *p.Count
	size := model.Problem{Source: p.Source, Most: p.Most, Goal: model.ForSize.Goal(), Target: new(decimal.Int(int64(count)))}
	enough, err := next.Solve(size)
	if err == nil && enough.Size() < count && !enough.Optimal { // the message says how many there can be
		size.Target = nil
		enough, err = next.Solve(size)
	}
	if err == nil && enough.Size() < count {
		return s, &model.TooFewPairs{Most: enough.Size()}
	}
	if len(p.Goal) > 1 && p.Goal[0].IsSize() {
		p.Goal = p.Goal[1:]
	}
	if err == nil {
		s, err = next.Solve(p)
	}
	if err != nil {
		if s = s.Larger(enough); s.Size() > count {
			s = model.SolutionOf(csr.FromEdges(p.N, s.Pairs().Edges()[:count], nil))
		}
	}
	return s, err
}

// Count is the stage that meets a count by charging the right price for each pair. The price is a
// Lagrange multiplier, and exact because the best total is concave in the number of pairs
// (J. Edmonds, "Maximum matching and a polyhedron with 0,1-vertices", 1965).
//
// It takes one search, or with capacities or long weights some three to ten.
func Count(p model.Problem, next model.Next) (model.Solution, error) {
	if p.Count == nil {
		return next.Solve(p)
	}
	return newWeigher(p, next).exactly(*p.Count)
}

// A guess of the price goes by gains up to this, which leaves the duals room to grow.
const maxGuessedGain = primaldual.MaxGain >> 10

// roundingDigits is how many of a guess's last digits may be wrong for want of the rest.
const roundingDigits = 3

// exactly returns the heaviest matching with so many pairs, which must be possible.
//
// Take two matchings that are heaviest at their prices, one with too few pairs and one with
// too many. The best trails between them lead to the right number, and the last one's worth
// is the next price. It either gives a number in between, or shows those trails to be best.
func (w *weigher) exactly(pairs int) (model.Solution, error) {
	found, price, step, err := w.guess(pairs)
	if found.Optimal || err != nil {
		return found, err
	}
	type offer struct {
		model.Solution
		price decimal.Number
	}
	var few, many *offer
	for growth := 1; ; {
		found, err := w.at(price)
		switch {
		case err != nil || found.Size() == pairs:
			return found, err
		case found.Size() < pairs:
			few = &offer{found, price}
		default:
			many = &offer{found, price}
		}
		if few == nil || many == nil {
			price = price.Add(decimal.New(int64(min(max(found.Size()-pairs, -1), 1)), step))
			step, growth = step+growth, growth+growth/2+1
			continue
		}
		var mixed *csr.Graph
		mixed, price = w.mix(few.Pairs(), many.Pairs(), pairs)
		for _, end := range [...]*offer{few, many} {
			if price.Cmp(end.price) == 0 {
				found = model.SolutionOf(mixed)
				found.Optimal, found.Proof = true, end.Proof
				return found, nil
			}
		}
	}
}

// guess returns a price to begin with, and the place of the first step away from it. Without
// capacities it runs a search that finds the price itself. If that has seen all digits, the
// solution is optimal.
func (w *weigher) guess(pairs int) (found model.Solution, price decimal.Number, step int, err error) {
	if w.flat && w.Last().PerPartner == nil {
		return found, decimal.Int(1), 0, nil
	}
	gains, place := w.leadingDigits()
	units := priceForAtMost(gains, pairs)
	price, top := decimal.New(units, place), topOf(w.Graph, w.Last())
	if w.Most != nil {
		return found, price, max(top-1, w.unit), nil
	}
	for arc := range gains.Weight {
		gains.Weight[arc] -= units
	}
	r, err := primaldual.MaxWeightOfSize(w.next.Context, gains, pairs, primaldual.Options{Threads: w.next.Threads, Progress: w.next.SearchProgress()})
	switch {
	case errors.Is(err, primaldual.ErrOverflow):
		return found, price, max(top, w.unit), nil
	case err != nil:
		return model.Solution{Mate: r.Mate}, price, 0, err
	case place > w.unit:
		step = place + roundingDigits
		return found, decimal.New(units+r.Duals.Floor, place).Sub(decimal.New(1, step)), step, nil
	}
	return model.Solution{Mate: r.Mate, Optimal: true, Proof: w.prove(&model.Proof{Duals: r.Duals}, price)}, price, 0, nil
}

// leadingDigits returns the worth of all edges, in units of 10^place.
func (w *weigher) leadingDigits() (gains *csr.Graph, place int) {
	var worth *store.Graph
	if w.short != nil {
		worth = store.FromCSR(w.shortAbove(0, math.MinInt64), 0)
	} else {
		worth = store.FromArcs(w.Graph.CSR(), func(u, arc int32) decimal.Number { return w.worth(u, arc).Shift(-w.unit) })
	}
	gains, cut, _ := worth.LeadingDigits(store.Heaviest, maxGuessedGain, w.next.Threads)
	return gains, w.unit + cut
}

// priceForAtMost returns a price at which the vertices with an edge that is worth it are too few
// for more pairs, if each has one partner.
func priceForAtMost(g *csr.Graph, pairs int) int64 {
	best := make([]int64, 0, g.N())
	for v := range int32(g.N()) {
		most := int64(math.MinInt64)
		for _, gain := range g.Weight[g.Start[v]:g.Start[v+1]] {
			most = max(most, gain)
		}
		if g.Degree(v) > 0 {
			best = append(best, most)
		}
	}
	if len(best) == 0 {
		return 0
	}
	slices.Sort(best)
	return best[max(len(best)-2*pairs-2, 0)] + 1
}

// A trail leads along edges that are in one of two matchings, in each by turns.
type trail struct {
	edges []csr.Edge
	worth decimal.Number // of those in the second, less those in the first
}

// mix changes few along the best trails towards many, until it has so many pairs. It returns
// the result, and the worth of the last trail.
func (w *weigher) mix(few, many *csr.Graph, pairs int) (*csr.Graph, decimal.Number) {
	trails := w.growingTrails(few, many)
	slices.SortStableFunc(trails, func(a, b trail) int { return b.worth.Cmp(a.worth) })
	trails = trails[:pairs-few.M()]
	var edges []csr.Edge
	dropped := make([]bool, len(few.Adj))
	for _, t := range trails {
		for i, e := range t.edges {
			if i%2 == 0 {
				edges = append(edges, e)
			} else {
				dropped[few.Arc(min(e.U, e.V), max(e.U, e.V))] = true
			}
		}
	}
	edges = append(edges, slices.DeleteFunc(few.Edges(), func(e csr.Edge) bool { return dropped[few.Arc(e.U, e.V)] })...)
	return csr.FromEdges(few.N(), edges, nil), trails[len(trails)-1].worth
}

// growingTrails returns the trails that have one more edge in many than in few.
//
// At each vertex, the i-th edge that only one matching has is joined to the i-th that only
// the other has. So whichever trails are applied, its degree stays between the two.
func (w *weigher) growingTrails(few, many *csr.Graph) (trails []trail) {
	only := func(a, b *csr.Graph) *csr.Graph { return store.FromCSR(a, 0).Without(b).CSR() }
	sides := [2]*csr.Graph{only(many, few), only(few, many)}
	for start := range int32(few.N()) {
		for first := sides[1].Degree(start); first < sides[0].Degree(start); first++ {
			var t trail
			u, i := start, first
			for side := 0; i < sides[side].Degree(u); side ^= 1 {
				v := sides[side].Neighbors(u)[i]
				if worth := w.worth(u, w.Graph.CSR().Arc(u, v)); side == 0 {
					t.worth = t.worth.Add(worth)
				} else {
					t.worth = t.worth.Sub(worth)
				}
				t.edges = append(t.edges, csr.Edge{U: u, V: v})
				u, i = v, sides[side].Arc(v, u)-sides[side].Start[v]
			}
			if len(t.edges)%2 == 1 && (start < u || start == u && first < i) { // it is met from both ends
				trails = append(trails, t)
			}
		}
	}
	return trails
}
