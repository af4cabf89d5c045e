package core

import (
	"context"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/parallel"
	"github.com/kernmatch/kernmatch/internal/model"
)

// MaxGain bounds the magnitude of a gain that can be priced.
const MaxGain = 1 << 60

const (
	scale = 2 // of the duals

	firstQuota  = 8 // the most edges that a vertex adds in a round; more save few rounds, and slow each
	quotaRounds = 4 // the number of rounds after which the quota doubles

	chosenQuotas = 2 // a vertex takes so many quotas of the edges that others choose; fewer cost rounds

	priceLimit = scale * MaxGain // bounds the duals that can be priced within int64
	anySlack   = MaxGain         // more slack than this is of no interest, and could overflow
)

// A Source is a graph with too many edges to search, or to store. It is asked only
// for those that the duals of the moment fail to cover.
type Source interface {
	// Prepare is told the duals of the calls of Price that follow.
	Prepare(d *model.Duals, shared *SharedDuals)

	// Price offers the list edges of u. If any edge of the graph has negative slack, the
	// call for one of its ends must offer such an edge; it pays to offer those of least
	// slack. Calls for different vertices run at the same time.
	Price(u int32, list *Shortlist)
}

// A Pricer picks the edges of a Source that are to join a core.
type Pricer struct {
	Source  Source
	Grain   int // how many calls of Price are worth a goroutine; they should take well under a second
	Threads int

	Class []model.Class // if size comes first, those of the whole graph
	Floor int64         // or else the dual, in whole gains, at which a vertex may stay single

	Lacking []csr.Edge // of the edges that Uncovered has last returned, those of negative slack

	doublings int  // of the quota
	crowded   bool // in the last round, a vertex had as many uncovered edges as its quota
}

// Priceable reports whether duals are small enough for a Pricer.
func Priceable(d *model.Duals) bool {
	return !slices.ContainsFunc(d.Vertex, func(y int64) bool { return y < -priceLimit || y > priceLimit })
}

// Wants reports whether an edge can be in a best matching.
func (p *Pricer) Wants(u, v int32, gain int64) bool {
	if p.Class == nil {
		return gain > 2*p.Floor
	}
	return !model.Useless(p.Class, u, v)
}

// Uncovered is the Price of a Loop, for the duals of the last solve.
func (p *Pricer) Uncovered(ctx context.Context, core *csr.Graph, d *model.Duals, round int) Edges {
	if round%quotaRounds == 0 && p.crowded {
		p.doublings++
	}
	edges, covered := p.price(ctx, core, d, 0)
	if covered {
		return Edges{}
	}
	return edges
}

// price lets each vertex choose its edges of least slack, if that is below bound. It
// reports whether none of them has negative slack, and breaks off if the context ends.
func (p *Pricer) price(ctx context.Context, core *csr.Graph, d *model.Duals, bound int64) (chosen Edges, covered bool) {
	n, quota := core.N(), firstQuota<<p.doublings
	shared, grain := NewSharedDuals(d), max(p.Grain, 1)
	p.Source.Prepare(d, &shared)
	found := make([][]candidate, n/grain+1)
	parallel.Pieces(p.Threads, n, grain, func(lo, hi int) {
		if ctx.Err() != nil {
			return
		}
		list := Shortlist{Dual2x: d.Vertex, Shared: &shared, pricer: p, best: make([]candidate, 0, quota)}
		var piece []candidate
		var last candidate
		for u := int32(lo); int(u) < hi; u++ {
			list.u, list.best, list.bound = u, list.best[:0], bound
			p.Source.Price(u, &list)
			if len(list.best) == 0 {
				continue
			}
			// Twins in one blossom have the same complaint, and the edges of one settle it.
			first := list.best[0]
			if first.slack < 0 && first.slack == last.slack && first.gain == last.gain && shared.Between(last.u, u) > 0 {
				continue
			}
			last = first
			for _, c := range list.best {
				if c.slack < 0 || core.Arc(u, c.v) < 0 {
					piece = append(piece, c)
				}
			}
		}
		found[lo/grain] = piece
	})
	covered, p.crowded, p.Lacking = true, false, p.Lacking[:0]
	cutoff := cutoffs(found, n, chosenQuotas*quota)
	for _, piece := range found {
		for i, c := range piece {
			p.crowded = p.crowded || c.slack < 0 && i+1 >= quota && piece[i+1-quota].u == c.u
			if c.slack <= cutoff[c.v] {
				chosen.Append(c.u, c.v, c.gain)
				if c.slack < 0 {
					p.Lacking = append(p.Lacking, csr.Edge{U: c.u, V: c.v})
				}
			}
			covered = covered && c.slack >= 0
		}
	}
	return chosen, covered
}

// cutoffs returns for each vertex the greatest slack with which it is taken as another's
// choice. Where thousands choose one vertex, a few of their edges correct its dual.
func cutoffs(found [][]candidate, n, most int) []int64 {
	start := make([]int, n+2)
	for _, piece := range found {
		for _, c := range piece {
			start[c.v+2]++
		}
	}
	for v := range n {
		start[v+2] += start[v+1]
	}
	slacks := make([]int64, start[n+1])
	for _, piece := range found {
		for _, c := range piece {
			slacks[start[c.v+1]] = c.slack
			start[c.v+1]++
		}
	}
	cutoff := slices.Repeat([]int64{anySlack}, n)
	for v := range cutoff {
		if own := slacks[start[v]:start[v+1]]; len(own) > most {
			slices.Sort(own)
			cutoff[v] = own[most-1]
		}
	}
	return cutoff
}

// A Shortlist keeps the few edges of least slack that one vertex is offered. An edge's
// slack is the duals of its ends and of the blossoms around both, less twice its gain.
type Shortlist struct {
	Dual2x []int64      // the dual of each vertex
	Shared *SharedDuals // those of the blossoms, which are never negative

	pricer *Pricer
	u      int32
	best   []candidate // ascending by slack, and full at its capacity
	bound  int64
}

type candidate struct {
	slack, gain int64
	u, v        int32
}

// Bound returns the slack from which on an edge is of no interest. It only falls.
func (s *Shortlist) Bound() int64 { return s.bound }

// Widen makes an empty list take edges of any slack. Those that are nearly tight now
// tend to be uncovered in the next round.
func (s *Shortlist) Widen() { s.bound = anySlack }

// Offer considers the edge to v. It reports whether the duals of its ends told all:
// the edge can be in a best matching, and no blossom with a dual holds both ends.
func (s *Shortlist) Offer(v int32, gain int64) (plain bool) {
	slack := s.Dual2x[s.u] + s.Dual2x[v] - scale*gain
	if slack >= s.bound {
		return true
	}
	z := s.Shared.Between(s.u, v)
	if z >= s.bound-slack || !s.pricer.Wants(s.u, v, gain) {
		return false
	}
	if len(s.best) < cap(s.best) {
		s.best = append(s.best, candidate{})
	}
	at := len(s.best) - 1
	for ; at > 0 && s.best[at-1].slack > slack+z; at-- {
		s.best[at] = s.best[at-1]
	}
	s.best[at] = candidate{slack + z, gain, s.u, v}
	if len(s.best) == cap(s.best) {
		s.bound = s.best[len(s.best)-1].slack
	}
	return z == 0
}
