package primaldual

import (
	"errors"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/bitset"
	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/search/auction"
)

// Neither method wins everywhere. An auction takes some five scans of the graph for each
// two bits of the gains. Shortest paths take thousands where they are long, but few where
// the graph is narrow, where ties are all that holds them up, or where few roots are left.
const (
	headStart = 8  // the scans that the searches get first in those cases
	fewRoots  = 64 // fewer than one vertex in so many
	goodTurn  = 3  // another such turn follows if it cuts the roots by this factor

	auctionScans = 128 // what an auction takes in those cases

	polishes = 3 // each has a fair chance to end with duals that fit
)

// finishWithAuction finishes the relaxation. The searches go on from the duals and pairs
// of an auction, which leave few vertices unsettled, and those close to a partner.
func (r *relaxer) finishWithAuction() error {
	p := r.auctionProblem() // before there are blossoms
	if r.turn.stuck() || r.left() < len(r.v)/fewRoots || r.narrow() {
		if done, err := r.searchInTurns(); done || err != nil {
			return err
		}
	}
	adopted, err := r.holdAuction(&p)
	if adopted && err == nil {
		err = r.polish()
	}
	if err != nil {
		return err
	}
	return r.finish()
}

// searchInTurns gives the searches their head start, and again as long as that settles most of the
// roots, or fewer are left than an auction would take scans.
func (r *relaxer) searchInTurns() (done bool, err error) {
	for left := r.left(); left > auctionScans; {
		done, err = r.resume(r.work + headStart*r.size())
		before := left
		left = r.left()
		if done || err != nil || left > max(before/goodTurn, auctionScans) {
			return done, err
		}
	}
	return true, r.finish()
}

// polish serves graphs with many ties, where an auction's duals may be off by a unit all
// over. Searches would have to cross the whole plateau, which bids do in a fraction of the time.
func (r *relaxer) polish() error {
	for range polishes {
		_, err := r.searchEach(func() bool { return r.budget > firstRelaxBudget })
		if err != nil || !r.turn.stuck() || r.left() < len(r.v)/fewRoots {
			return err
		}
		p := r.auctionProblem()
		p.Close = true
		if adopted, err := r.holdAuction(&p); !adopted || err != nil {
			return err
		}
	}
	return nil
}

// holdAuction solves p, and starts the searches again from its result, if that is in range.
func (r *relaxer) holdAuction(p *auction.Problem) (adopted bool, err error) {
	switch err = auction.Solve(p); {
	case err == nil && r.fits(p.Dual2x):
		err = r.adoptAuction(p)
		r.restart()
		return true, err
	case err != nil && !errors.Is(err, auction.ErrOverflow):
		return false, err
	case r.mayOverflow():
		return false, ErrOverflow // with fewer digits the auction is quick, unlike the searches
	}
	return false, nil
}

// A graph is narrow if a breadth-first search takes more than narrowDepth steps to reach
// ballSize vertices. A random graph takes 4 to 12, and a mesh about 35.
const (
	ballSize    = 4096
	narrowDepth = 16
	ballSamples = 3
	hubFactor   = 64 // a vertex with so many times the mean degree is no way through, for it has one mate
)

// narrow reports whether the graph is narrow around most of some roots.
func (r *relaxer) narrow() bool {
	votes := 0
	for i := range min(ballSamples, len(r.roots)) {
		if r.ballDepth(r.roots[len(r.roots)/ballSamples*i]) > narrowDepth {
			votes++
		}
	}
	return 2*votes > ballSamples
}

// ballDepth returns how many steps from centre reach ballSize vertices, or all there are.
func (f *forest) ballDepth(centre int32) (depth int) {
	seen, ball := bitset.New(len(f.v)), []int32{centre}
	seen.Add(centre)
	for i, levelEnd := 0, 0; i < len(ball) && len(ball) < ballSize; i++ {
		if i == levelEnd {
			depth, levelEnd = depth+1, len(ball)
		}
		heads := f.graph.Neighbors(ball[i])
		if int64(len(heads)) > hubFactor*f.typicalScan() && i > 0 {
			continue
		}
		for _, w := range heads[:min(len(heads), ballSize)] {
			if !seen.Has(w) {
				seen.Add(w)
				ball = append(ball, w)
			}
		}
	}
	return depth
}

func (f *forest) auctionProblem() auction.Problem {
	n := len(f.v)
	p := auction.Problem{
		Graph: withGains(f.graph), Need: make([]auction.Need, n), Floor2x: f.floor,
		Dual2x: make([]int64, n), Mate: make([]int32, n), Threads: f.options.Threads,
	}
	p.Poll = func(work int64) error {
		f.work += work
		return f.poll()
	}
	for v := range int32(n) {
		x := &f.v[v]
		p.Dual2x[v], p.Mate[v] = x.y, max(x.mate, csr.None)
		if x.wake == aside {
			p.Need[v] = auction.Absent
		} else if f.optional(v) {
			p.Need[v] = auction.Optional
		}
	}
	return p
}

// adoptAuction replaces the forest's duals, pairs and blossoms by an auction's result.
func (f *forest) adoptAuction(p *auction.Problem) error {
	if f.blossoms != nil {
		f.blossoms, f.unused = f.blossoms[:1], 0
		clear(f.members)
	}
	f.pairs, f.headReach, f.memberReach = csr.Pairs(p.Mate), 0, 0
	for v, mate := range p.Mate {
		if p.Need[v] == auction.Absent {
			continue
		}
		if mate == csr.None {
			mate = ^int32(v)
		}
		f.v[v] = vertex{y: p.Dual2x[v], wake: never, up: plain, mate: mate}
	}
	return f.tightenAll()
}

// mayOverflow reports whether the solve is allowed to end with ErrOverflow.
func (f *forest) mayOverflow() bool {
	return f.class != nil && !f.safe(slices.Min(f.gain), slices.Max(f.gain))
}

// fits reports whether the search can go on from an auction's duals, which overshoot.
// If size comes first and it must not overflow, it needs ample room.
func (f *forest) fits(duals []int64) bool {
	limit := int64(dualLimit)
	if f.class != nil && !f.mayOverflow() {
		limit = MaxGain
	}
	for v, y := range duals {
		if (y < -limit || y > limit) && f.v[v].wake != aside {
			return false
		}
	}
	return true
}
