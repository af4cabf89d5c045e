package implicit

import (
	"math"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
)

// seedCapacities adds to the first core enough near partners for the vertices that may have several.
func (s *Supply) seedCapacities(capacity []int32) error {
	s.likely = s.likelyPartners(capacity)
	s.setRadii(make([]float64, s.n))
	found, err := s.sweep(func(lo, hi int32) (edges []csr.Edge) {
		list := &shortlist{}
		for u := lo; u < hi; u++ {
			if partners := int(s.likely[u]); partners > 1 {
				list.begin(s, u, math.Inf(1), list)
				list.quota = partners + partners/2 + nearPartners
				s.finder.Search(&list.Probe)
				edges = list.appendTo(edges)
			}
		}
		return edges
	})
	if err != nil {
		return err
	}
	return s.add(found...)
}

// likelyPartners cuts the capacities of one side down to what the other can fill.
func (s *Supply) likelyPartners(capacity []int32) []int32 {
	side := func(v int) int32 { return s.set.Side(s.finder.Original()[v]) }
	var places [2]float64
	for v, own := range capacity {
		places[side(v)] += float64(own)
	}
	likely := slices.Clone(capacity)
	for v, own := range capacity {
		if here, there := places[side(v)], places[1-side(v)]; here > there && there > 0 {
			likely[v] = int32(math.Ceil(float64(own) * there / here))
		}
		likely[v] = min(likely[v], int32(s.n))
	}
	return likely
}

// setRadii sets the finder's radii, but hides the vertices that can have no partner.
func (s *Supply) setRadii(radius []float64) {
	for v, partners := range s.likely {
		if partners == 0 {
			radius[v] = math.Inf(-1)
		}
	}
	s.finder.SetRadii(radius)
}
