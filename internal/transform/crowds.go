package transform

import (
	"cmp"
	"maps"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/model"
)

const (
	placesPerKind  = 48 // with fewer, the rest is nearly as large as the whole
	placesPerPoint = 64 // more are too many to list

	thinning = 4 // a sample has one place in so many
	keptBack = 8 // so many of the pairs between two kinds are left to the search, and more after each failure

	attempts, sampleAttempts = 10, 3 // a sample need not be solved exactly
)

// Crowds is the stage for tables with few kinds of row, such as people who have only an age. Between two kinds
// most pairs are beyond doubt, and a search would only walk through their ties. So it solves a sample of each kind, in
// the same way, and fixes most of the pairs that this suggests. The later stages get the rest. If their duals fit the fixed
// pairs too, they prove the whole (crowdproof.go). Otherwise fewer are fixed.
//
// A vertex with a capacity counts as so many places, and forbidden pairs are ignored. That can only improve the total, so
// the answer stands if the places can be dealt to the vertices without a pair that is repeated or forbidden (crowddeal.go).
func Crowds(p model.Problem, next model.Next) (model.Solution, error) {
	if c, ok := findCrowd(&p); ok {
		c.next = next
		if fixed, duals, ok := c.solve(c.places, p.Count, attempts); ok {
			if s, ok := c.deal(fixed, duals); ok {
				return s, nil
			}
		}
	}
	return next.Solve(p)
}

// A crowd is a problem whose vertices are of few kinds.
type crowd struct {
	*model.Problem
	next    model.Next
	members [][]int32 // of each kind; those of the left side come first
	places  []int
}

// A tally has the number of pairs between two kinds, of which the lower is U. If V is csr.None, it counts empty places.
type tally map[csr.Edge]int

func (t tally) kinds() []csr.Edge {
	return slices.SortedFunc(maps.Keys(t), func(a, b csr.Edge) int { return cmp.Or(cmp.Compare(a.U, b.U), cmp.Compare(a.V, b.V)) })
}

// A rest is the solved problem for the places that are not fixed. Its vertices are in the order of their kinds.
type rest struct {
	model.Solution
	kindOf []int32
}

func findCrowd(p *model.Problem) (c crowd, ok bool) {
	set := p.Costs
	if p.N < manyPoints || set == nil || set.Points == nil || p.Target != nil || p.Only != nil ||
		p.Prove && (set.Avoid != nil || p.Most != nil && !p.ProvableByPlaces()) ||
		slices.ContainsFunc(p.Goal, personal) || len(p.Goal) > 1 && !p.Goal[0].IsSize() {
		return c, false
	}
	total := 0
	for v := range int32(p.N) {
		if total += int(p.MostOf(v)); total/placesPerPoint > p.N {
			return c, false
		}
	}
	if _, c.members, ok = twinsOf(set, 0, p.N, min(total/placesPerKind, p.N/twinsPerPoint)); !ok {
		return c, false
	}
	slices.SortFunc(c.members, func(a, b []int32) int {
		u, v := a[0], b[0]
		return cmp.Or(cmp.Compare(set.Side(u), set.Side(v)), cmp.Compare(set.Points.GroupOf(u), set.Points.GroupOf(v)), slices.Compare(set.Points.Row(u), set.Points.Row(v)))
	})
	c.Problem, c.places = p, make([]int, len(c.members))
	for kind, members := range c.members {
		for _, v := range members {
			c.places[kind] += int(p.MostOf(v))
		}
	}
	return c, true
}

// solve returns a best matching of some places: pairs that are fixed, and the rest with its duals. It gives up if the rest
// has no solution, or if the context ends; the later stages then say so of the whole. If the attempts run out, it has its last one.
func (c *crowd) solve(places []int, count *int, attempts int) (fixed tally, duals *crowdDuals, ok bool) {
	fixed, ok = c.guess(places, count)
	for attempt := 1; ok; attempt++ {
		r, solved := c.solveRest(places, count, fixed)
		if !solved {
			break
		}
		duals = c.dualsOf(&r)
		wrong := slices.DeleteFunc(fixed.kinds(), duals.fit)
		if len(wrong) == 0 || attempt == attempts {
			return fixed, duals, len(wrong) == 0
		}
		for _, e := range wrong {
			if fixed[e] -= keptBack << (2 * attempt); fixed[e] <= 0 {
				delete(fixed, e)
			}
		}
	}
	return nil, nil, false
}

// guess returns pairs that a best matching of some places is likely to have.
func (c *crowd) guess(places []int, count *int) (fixed tally, ok bool) {
	sample, total := make([]int, len(places)), 0
	for kind, own := range places {
		sample[kind] = (total+own)/thinning - total/thinning // what is rounded off goes to the next kind, which lies near
		total += own
	}
	if total < placesPerKind/2*len(places) {
		return tally{}, true
	}
	if count != nil {
		count = new(*count / thinning)
	}
	found, duals, _ := c.solve(sample, count, sampleAttempts)
	if duals == nil {
		return nil, false
	}
	kindOf := duals.rest.kindOf
	for u, v := range duals.rest.Mate {
		if v == csr.None {
			found[csr.Edge{U: kindOf[u], V: csr.None}]++
		} else if int32(u) < v {
			found[csr.Edge{U: kindOf[u], V: kindOf[v]}]++
		}
	}
	for e, pairs := range found {
		if found[e] = thinning*pairs - keptBack; found[e] <= 0 {
			delete(found, e)
		}
	}
	return found, true
}

// solveRest solves for the places that some pairs leave.
func (c *crowd) solveRest(places []int, count *int, fixed tally) (r rest, ok bool) {
	left, pairs := slices.Clone(places), 0
	for e, n := range fixed {
		if left[e.U] -= n; e.V != csr.None {
			left[e.V] -= n
			pairs += n
		}
	}
	var vertices []int32
	for kind, n := range left {
		for range n {
			r.kindOf, vertices = append(r.kindOf, int32(kind)), append(vertices, c.members[kind][0])
		}
	}
	set, _ := c.Costs.Sample(vertices)
	p := model.Problem{Source: model.Computed(set), Goal: c.Goal, Prove: true}
	if count != nil {
		p.Count = new(*count - pairs)
	}
	var err error
	r.Solution, err = c.next.Solve(p)
	return r, err == nil
}
