// Package line pairs two sides on one number, such as a propensity score, by sorting. There the
// other engines meet their worst case: a great many matchings have the same total.
//
// The side with fewer places sends, and all its places are filled. A matching is then a flow along the line.
//
//	choose      finds the places that receive, in O(n log n) (R. Karp and S. Li, "Two special
//	            cases of the assignment problem", 1975); some best matching keeps both sides in order
//	potentials  proves that, for distances in whole units of the last decimal place
//	settle      takes in the noise that binary fractions leave in very short distances (noise.go)
//	prove       writes the potentials of both steps as duals (proof.go)
//
// For squared differences it only has a start to offer (squares.go).
package line

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/costs"
	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/minheap"
	"github.com/kernmatch/kernmatch/internal/model"
)

// ErrDeclined leaves some points to the general engines.
var ErrDeclined = errors.New("the points need the general search")

// A line is the points of one group, in order.
type line struct {
	points   *costs.Points
	exponent int // of the unit
	stops    []stop
}

type stop struct {
	x         int64 // in units
	potential int64
	fine      int64 // what noise adds to that, in the last digit that a distance of one unit has
	vertex    int32
	places    int32
	taken     int32 // of the places
	sends     bool
	cut       bool // it has more places than these
}

// Solve returns the most pairs at the least total distance. On one side, nobody may have more than
// one partner. It looks at groups, and at no other restriction. With prove, it also returns a proof for the places.
//
// It declines unless every distance is a difference, and has room for all its digits.
func Solve(ctx context.Context, set *costs.Set, most func(v int32) int32, prove bool) (edges []csr.Edge, proof *model.Proof, _ error) {
	p := set.Points
	stops, exponent, ok := inUnits(set, most)
	if !ok {
		return nil, nil, ErrDeclined
	}
	slices.SortFunc(stops, func(a, b stop) int {
		return cmp.Or(cmp.Compare(p.GroupOf(a.vertex), p.GroupOf(b.vertex)), cmp.Compare(a.x, b.x), cmp.Compare(a.vertex, b.vertex))
	})
	if prove {
		proof = newProof(set.N, exponent)
	}
	for len(stops) > 0 {
		n := 1
		for n < len(stops) && p.GroupOf(stops[n].vertex) == p.GroupOf(stops[0].vertex) {
			n++
		}
		l := line{p, exponent, stops[:n]}
		if !l.takeSides(set) {
			return nil, nil, ErrDeclined
		}
		l.choose()
		if !l.potentials() {
			return nil, nil, ErrDeclined
		}
		pairs, err := l.settle(ctx, l.inOrder())
		if err != nil {
			return nil, nil, err
		}
		if slices.ContainsFunc(l.stops, wantsMore) || prove && !l.prove(proof, pairs) {
			return nil, nil, ErrDeclined
		}
		for _, e := range pairs {
			edges = append(edges, csr.Edge{U: stops[e.U].vertex, V: stops[e.V].vertex})
		}
		stops = stops[n:]
	}
	return edges, proof, nil
}

// inUnits returns the points that have a place, in units of the last decimal place that any of them has.
func inUnits(set *costs.Set, most func(v int32) int32) (stops []stop, exponent int, ok bool) {
	if exponent, ok = set.OnRuler(); !ok {
		return nil, 0, false
	}
	for v := range int32(set.N) {
		if x, _, _ := costs.Exact(set.Points.Row(v)[0]).CeilInt64(exponent); most(v) > 0 {
			stops = append(stops, stop{x: x, vertex: v, places: most(v)})
		}
	}
	return stops, exponent, true
}

// takeSides says who sends, and reports whether the places are few enough to be listed.
func (l *line) takeSides(set *costs.Set) bool {
	const placesPerStop = 16
	var count, places [2]int
	for _, s := range l.stops {
		count[set.Side(s.vertex)]++
	}
	for i := range l.stops {
		s := &l.stops[i]
		side := set.Side(s.vertex)
		s.places = min(s.places, int32(count[1-side])+1) // so that it still has room to spare
		places[side] += int(s.places)
	}
	for i, s := range l.stops {
		l.stops[i].sends = set.Side(s.vertex) == 0 == (places[0] <= places[1])
	}
	if places[0]+places[1] <= placesPerStop*len(l.stops) {
		return true
	}
	all := l.cutPlaces()
	return all <= placesPerStop*len(l.stops) && all > 2*min(places[0], places[1])
}

// cutPlaces leaves each stop that receives some times as many places as are sent from between its neighbours, and
// returns the places of all. As a rule that changes nothing.
func (l *line) cutPlaces() (all int) {
	const times = 4
	var last *stop
	var before, after int64 // what is sent on either side of last
	cut := func() {
		if most := times * (before + after + 1); last != nil && most < int64(last.places) {
			last.places, last.cut = int32(most), true
		}
	}
	for i := range l.stops {
		if s := &l.stops[i]; s.sends {
			after += int64(s.places)
		} else {
			cut()
			last, before, after = s, after, 0
		}
	}
	cut()
	for _, s := range l.stops {
		all += int(s.places)
	}
	return all
}

// wantsMore reports whether a stop would gain by the places that it has lost in cutPlaces.
func wantsMore(s stop) bool { return s.cut && (s.potential < 0 || s.potential == 0 && s.fine < 0) }

// choose goes along the line, and keeps for each place so far what it saves to fill it. As many are
// filled as have been sent, and those save most. A gap adds to what they save, since otherwise one more
// would have to cross it, and takes from what the others would.
func (l *line) choose() {
	var filled, empty minheap.Heap[int64, int32] // by the saving less x, and by minus the saving less x
	sent := 0
	for i := range l.stops {
		s := &l.stops[i]
		for range s.places {
			if s.sends {
				sent++
			} else {
				empty.Push(-s.x, int32(i))
			}
			if len(empty) == 0 {
				continue
			}
			best := -empty[0].Key - s.x
			if len(filled) == sent && (sent == 0 || best <= filled[0].Key+s.x) {
				continue
			}
			filled.Push(best-s.x, empty.Pop())
			if len(filled) > sent {
				worst := filled[0].Key + s.x
				empty.Push(-worst-s.x, filled.Pop())
			}
		}
		if s.sends {
			s.taken = s.places
		}
	}
	for _, place := range filled {
		l.stops[place.Value].taken++
	}
}

// potentials gives each stop the least cost of moving a partner there from a filled place. It reports
// whether no empty place gains by that, which proves the choice.
func (l *line) potentials() bool {
	const far = math.MaxInt64 / 2
	stops, flow := l.stops, make([]int64, len(l.stops)+1) // from the stop before
	for i := range stops {
		s := &stops[i]
		if s.potential, flow[i+1] = far, flow[i]+int64(s.taken); !s.sends {
			if flow[i+1] = flow[i] - int64(s.taken); s.taken > 0 {
				s.potential = 0
			}
		}
	}
	cross := func(from, to *stop, against bool) {
		gap := max(to.x-from.x, from.x-to.x)
		if against {
			gap = -gap
		}
		to.potential = min(to.potential, from.potential+gap)
	}
	for i := 1; i < len(stops); i++ {
		cross(&stops[i-1], &stops[i], flow[i] < 0)
	}
	for i := len(stops) - 1; i > 0; i-- {
		cross(&stops[i], &stops[i-1], flow[i] > 0)
	}
	return flow[len(stops)] == 0 && !slices.ContainsFunc(stops, func(s stop) bool { return s.taken < s.places && s.potential < 0 })
}

// inOrder pairs the taken places of both sides from left to right. A pair is a stop that sends, and then another.
func (l *line) inOrder() (pairs []csr.Edge) {
	var sent, received int
	for i, s := range l.stops {
		for range s.taken {
			if max(sent, received) == len(pairs) {
				pairs = append(pairs, csr.Edge{})
			}
			if s.sends {
				pairs[sent].U, sent = int32(i), sent+1
			} else {
				pairs[received].V, received = int32(i), received+1
			}
		}
	}
	return pairs[:sent]
}
