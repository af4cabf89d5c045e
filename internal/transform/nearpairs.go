package transform

import (
	"context"
	"math"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/costs"
	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/search/nearby"
)

// nearPairs spares a single point a look at every pair. It searches a set whose left side is the singles,
// and whose right side has a point for each pair: where one member is, with the labels of both.
type nearPairs struct {
	nearby.Probe
	p      *model.Problem
	mate   []int32
	joined []bool

	finder nearby.Finder
	vertex []int32 // behind each of the finder's; for a pair, its lower member
	place  []int32 // of each single in the finder
	radius []float64
	stale  int // how often a search has met a joined pair since those were last hidden

	single int32
	best   []int32 // the pairs that may be its best
	least  float64 // the sum of its distances to one of them
}

// A sum of two distances in floats is nearer than this share to the exact one.
const sumError = 1e-12

// newNearPairs returns nil unless near points are wanted, and looking at all pairs would take long.
func newNearPairs(ctx context.Context, p *model.Problem, mate, pairs []int32, joined []bool) (*nearPairs, error) {
	const fewSingles = 8
	singles := len(mate) - 2*len(pairs)
	if p.Costs == nil || p.Costs.Points == nil || p.Last().Base != model.Cost || singles <= fewSingles {
		return nil, nil
	}
	from := p.Costs.Points
	points, labels := *from, from.Width()-from.Labels
	points.Labels, points.Rows, points.Group = 2*from.Labels, nil, nil
	var order []int32
	often := map[[2]float64]int{} // how many singles have each label of each column
	add := func(vertex, u, v int32) {
		points.Rows = append(append(points.Rows, from.Row(u)...), from.Row(v)[labels:]...)
		points.Group, order = append(points.Group, from.GroupOf(u)), append(order, vertex)
	}
	for v := range int32(len(mate)) {
		if mate[v] == csr.None {
			add(v, v, v)
			for column, label := range from.Row(v)[labels:] {
				often[[2]float64{float64(column), label}]++
			}
		}
	}
	for _, u := range pairs {
		add(u, u, mate[u])
		// The tree passes over a label if it is in one column, so the one that bars most singles comes first.
		both := points.Rows[len(points.Rows)-points.Labels:]
		for column := range from.Labels {
			if a, b := &both[column], &both[from.Labels+column]; often[[2]float64{float64(column), *b}] > often[[2]float64{float64(column), *a}] {
				*a, *b = *b, *a
			}
		}
	}
	finder, err := nearby.New(ctx, &costs.Set{N: len(order), TwoSides: true, Left: singles, Points: &points}, false, 1)
	if err != nil {
		return nil, err
	}
	n := &nearPairs{p: p, mate: mate, joined: joined, finder: finder, place: make([]int32, len(mate)), radius: make([]float64, len(order))}
	for at, i := range finder.Original() {
		n.vertex, n.place[order[i]] = append(n.vertex, order[i]), int32(at)
	}
	finder.SetRadii(n.radius)
	return n, nil
}

// candidates returns some pairs by their lower members, in order, of which one is the best for a single.
func (n *nearPairs) candidates(single int32) []int32 {
	if n.stale > len(n.radius) {
		for at, u := range n.vertex {
			if n.joined[u] {
				n.radius[at] = math.Inf(-1)
			}
		}
		n.finder.SetRadii(n.radius)
		n.stale = 0
	}
	n.single, n.best, n.least = single, n.best[:0], math.Inf(1)
	n.Probe = nearby.Probe{U: n.place[single], Reach: math.Inf(1), Visitor: n}
	n.finder.Search(&n.Probe)
	slices.Sort(n.best)
	return n.best
}

// Enter looks into every region that is within reach.
func (n *nearPairs) Enter(int32, nearby.Bound) (float64, bool) { return 0, true }

// Offer keeps a pair that is about as near as the nearest so far. No better pair has a member beyond that sum.
func (n *nearPairs) Offer(at int32, _ float64) {
	u := n.vertex[at]
	if n.joined[u] {
		n.stale++
		return
	}
	sum := 0.0
	for _, member := range [...]int32{u, n.mate[u]} {
		cost, ok := n.p.Costs.Cost(n.single, member)
		if !ok || n.p.Forbidden != nil && n.p.Forbidden.Arc(n.single, member) >= 0 {
			return
		}
		sum += cost
	}
	if sum*(1+sumError) < n.least {
		n.best = n.best[:0]
	}
	if sum <= n.least*(1+sumError) {
		n.best, n.least = append(n.best, u), min(n.least, sum)
		n.Reach = math.Nextafter(n.least*(1+sumError), math.Inf(1))
	}
	if sum == 0 { // nothing is better, and equal points may be many
		n.Reach = math.Inf(-1)
	}
}
