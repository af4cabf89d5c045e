package line

import (
	"context"
	"slices"
	"sort"

	"github.com/kernmatch/kernmatch/internal/base/costs"
	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
)

// A distance is rounded to its significant digits, which drops the noise of binary fractions unless it is
// very short beside the numbers themselves. All noise together is less than a unit. So it only chooses among
// the matchings that are best in units, which are the flows along the arcs that the potentials leave tight.
//
// The network has a node for each stop, one for the end of all flow, and two lanes along the line, one for
// each direction. A stop that sends has an arc to each that is near enough for noise, and joins the lanes
// beyond those. So every pair has one path, and that has its noise for a cost.

// noisy returns the distance in units below which those from a stop may have noise.
func (l *line) noisy(s *stop) int64 {
	return int64(costs.Noisy(float64(s.x))) + 1
}

// tight reports whether a flow from one stop to another loses nothing.
func (l *line) tight(from, to int) bool {
	a, b := &l.stops[from], &l.stops[to]
	return b.potential-a.potential == max(b.x-a.x, a.x-b.x)
}

// near returns the stops that may have noise from one.
func (l *line) near(i int) (lo, hi int) {
	x, reach := l.stops[i].x, l.noisy(&l.stops[i])
	return sort.Search(i, func(k int) bool { return l.stops[k].x > x-reach }), sort.Search(len(l.stops), func(k int) bool { return l.stops[k].x >= x+reach })
}

func (l *line) distance(a, b *stop) float64 {
	m := l.points.Metric
	return m.Distance(m.Sum(l.points.Row(a.vertex)[:1], l.points.Row(b.vertex)))
}

// noise returns that of two stops, in the last digit that a distance of one unit has.
func (l *line) noise(from, to int) (int64, bool) {
	a, b := &l.stops[from], &l.stops[to]
	noise, exact, fits := costs.Exact(l.distance(a, b)).Sub(decimal.New(max(b.x-a.x, a.x-b.x), l.exponent)).CeilInt64(l.exponent - costs.Digits)
	return noise, exact && fits
}

// settle returns the pairs with the least noise, of all that are as good as some.
func (l *line) settle(ctx context.Context, pairs []csr.Edge) ([]csr.Edge, error) {
	if len(pairs) == 0 || max(l.noisy(&l.stops[0]), l.noisy(&l.stops[len(l.stops)-1])) == 1 {
		return pairs, ctx.Err()
	}
	net, ok := l.network(pairs)
	if !ok {
		return nil, ErrDeclined
	}
	if err := net.improve(ctx); err != nil {
		return nil, err
	}
	for i := range l.stops {
		l.stops[i].fine = net.nodes[i].potential - net.nodes[len(net.nodes)-1].potential
	}
	return l.pairsOf(net), nil
}

// lane returns the node beside a stop in the lane to the right, for the direction 1, or to the left, for -1.
func (l *line) lane(direction, i int) int { return len(l.stops)*(3+direction)/2 + i }

// network returns the tight arcs, with the flow of some pairs. It fails if the noise is too much.
func (l *line) network(pairs []csr.Edge) (net *network, ok bool) {
	const nearPerStop = 200
	n := len(l.stops)
	net, end, work := newNetwork(3*n+1), 3*n, 0
	loudest := decimal.Power(costs.Digits) / int64(2*len(pairs)+1)
	joins, leaves := make([]int32, 3*n), make([]int32, 3*n) // per node of a lane
	for i := range l.stops {
		s := &l.stops[i]
		if !s.sends {
			if s.potential == 0 {
				net.add(i, end, s.taken, s.places, 0)
			}
			continue
		}
		own := pairs[:s.taken]
		pairs = pairs[s.taken:]
		lo, hi := l.near(i)
		if work += hi - lo; work > nearPerStop*n {
			return nil, false
		}
		for k := lo; k < hi; k++ {
			if l.stops[k].sends {
				continue
			}
			noise, ok := l.noise(i, k)
			if !ok || max(noise, -noise) > loudest {
				return nil, false
			}
			if l.tight(i, k) {
				net.add(i, k, count(own, func(to int) bool { return to == k }), 1, noise)
			}
		}
		for _, entry := range [...]struct{ direction, at int }{{1, hi}, {-1, lo - 1}} {
			if entry.at < 0 || entry.at == n || !l.tight(i, entry.at) {
				continue
			}
			flow := count(own, func(to int) bool {
				beyond := (to-entry.at)*entry.direction >= 0
				if beyond {
					leaves[l.lane(entry.direction, to)]++
				}
				return beyond
			})
			joins[l.lane(entry.direction, entry.at)] += flow
			net.add(i, l.lane(entry.direction, entry.at), flow, unlimited, 0)
		}
	}
	for _, direction := range [...]int{1, -1} {
		flow := int32(0)
		for i := (n - 1) * (1 - direction) / 2; i >= 0 && i < n; i += direction {
			node := l.lane(direction, i)
			if flow += joins[node] - leaves[node]; !l.stops[i].sends {
				net.add(node, i, leaves[node], unlimited, 0)
			}
			if next := i + direction; next >= 0 && next < n && l.tight(i, next) {
				net.add(node, node+direction, flow, unlimited, 0)
			}
		}
	}
	return net, true
}

func count(pairs []csr.Edge, holds func(to int) bool) (n int32) {
	for _, e := range pairs {
		if holds(int(e.V)) {
			n++
		}
	}
	return n
}

// pairsOf takes a flow apart. Those who join a lane leave it in the same order.
func (l *line) pairsOf(net *network) (pairs []csr.Edge) {
	n := int32(len(l.stops))
	var joins, leaves []csr.Edge // a node of a lane, and a stop
	for k := 0; k < len(net.arcs); k += 2 {
		from, to := net.arcs[k+1].to, net.arcs[k].to
		for left := net.arcs[k+1].room; left > 0 && min(from, to) < n && to < 3*n; left-- {
			switch {
			case from >= n:
				leaves = append(leaves, csr.Edge{U: from, V: to})
			case to >= n:
				joins = append(joins, csr.Edge{U: to, V: from})
			default:
				pairs = append(pairs, csr.Edge{U: from, V: to})
			}
		}
	}
	for _, list := range [...][]csr.Edge{joins, leaves} {
		slices.SortStableFunc(list, func(a, b csr.Edge) int { return int(a.U - b.U) })
	}
	for k, join := range joins {
		pairs = append(pairs, csr.Edge{U: join.V, V: leaves[k].V})
	}
	return pairs
}
