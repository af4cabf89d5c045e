package primaldual

import (
	"errors"

	"github.com/kernmatch/kernmatch/internal/base/csr"
)

// A solved forest can take more edges, and keep all blossoms but those around the edges that it fails to
// cover (W. Cook and A. Rohe, "Computing minimum-weight perfect matchings", 1999). Most rounds of
// pricing then cost a fraction of the first.

// errTooLong ends a search that has done more work than a new start would.
var errTooLong = errors.New("the search has used up its allowance")

// mendShare is the fewest vertices for each uncovered edge. With more such edges, little would be kept.
const mendShare = 8

// mayAdmit reports whether admit is likely to beat a new start, which has the fractional stage to help it.
func (f *forest) mayAdmit(uncovered int) bool {
	return f.members != nil && !f.floorLowered && uncovered*mendShare <= len(f.v)
}

// admit replaces the graph by one with more edges, of which some are uncovered, and settles all vertices again.
func (f *forest) admit(g *csr.Graph, uncovered []csr.Edge) error {
	for v := range int32(len(f.v)) {
		if head := f.v[v].up; head >= 0 && g.Degree(v) > f.graph.Degree(v) && f.members[v].rimNext == csr.None {
			f.joinRim(v, head)
		}
	}
	f.graph, f.first, f.adj, f.gain = g, g.Start, g.Adj, g.Weight
	for _, e := range uncovered {
		if err := f.poll(); err != nil {
			return err
		}
		if err := f.coverEdge(e.U, e.V); err != nil {
			return err
		}
	}
	f.findSeams()
	return f.search()
}

// coverEdge raises duals until they cover an edge.
func (f *forest) coverEdge(u, v int32) error {
	gain := scale * f.gain[f.graph.Arc(u, v)]
	for {
		a, _, yu := f.resolve(u)
		b, _, yv := f.resolve(v)
		lack := gain - yu - yv
		if lack <= 0 {
			return nil
		}
		_, _, own := f.extent(f.node(a))
		if _, _, other := f.extent(f.node(b)); other < own {
			a = b
		}
		x := &f.v[a]
		if x.up != plain {
			spare := f.blossoms[^x.up].spent - x.y // half of its dual
			if spare == 0 {
				f.openBlossom(a)
				continue
			}
			lack = min(lack, spare)
		}
		f.unmatch(a)
		x.y += lack
		if f.headReach = max(f.headReach, x.y); f.headReach > dualLimit-f.memberReach {
			return ErrOverflow
		}
	}
}

// unmatch leaves a free node single, and its mate too.
func (f *forest) unmatch(head int32) {
	if far := f.v[head].mate; far >= 0 {
		f.v[head].mate = ^f.base(head)
		f.v[f.head(far)].mate = ^far
		f.pairs--
	}
}
