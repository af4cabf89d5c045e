package implicit

import (
	"math"

	"github.com/kernmatch/kernmatch/internal/search/core"
	"github.com/kernmatch/kernmatch/internal/search/nearby"
)

// An edge has negative slack if its cost is below the radii of its ends, less a
// discount for the blossoms around both. A radius is minus a dual, in the costs' own
// unit. Radii and discounts are float64s that err on the safe side: they rule out most
// edges, and the rest are judged exactly.
const (
	margin = 0x1p-48 // some tens of roundings
	tiny   = 1e-300  // below it, a float64 soon loses digits
	huge   = 1e300   // a sum of a few such numbers is finite
)

// raised returns a number that is safely above x, and not near -Inf.
func raised(x float64) float64 {
	if x < -huge {
		return -huge
	}
	if x > huge {
		return math.Inf(1)
	}
	return x + float64(math.Abs(x)*margin) + tiny
}

// lowered returns a discount that is safely at most x, and finite.
func lowered(x float64) float64 { return max(float64(min(x, huge)*(1-margin))-tiny, 0) }

// blossomMap knows the blossoms that lie around whole regions.
type blossomMap struct {
	regions []nearby.Region
	shared  *core.SharedDuals
	around  []int64 // per region, the duals of the blossoms that hold all of it
}

// newBlossomMap relies on the nesting: what holds a with b, and b with c, holds a with c.
func newBlossomMap(regions []nearby.Region, shared *core.SharedDuals) blossomMap {
	around := make([]int64, len(regions))
	for i := len(regions) - 1; i >= 0; i-- {
		r := regions[i]
		if r.Second != 0 {
			around[i] = min(around[i+1], around[r.Second], shared.Between(r.Lo, r.Hi-1))
			continue
		}
		around[i] = math.MaxInt64
		for v := r.Lo + 1; v < r.Hi && around[i] > 0; v++ {
			around[i] = min(around[i], shared.Between(r.Lo, v))
		}
	}
	return blossomMap{regions, shared, around}
}

// with returns the duals of the blossoms that hold both u and a whole region. If the
// region is u alone, there is no edge to look for, and ok is false.
func (m *blossomMap) with(u, region int32) (sum int64, ok bool) {
	r, sum := m.regions[region], m.around[region]
	switch {
	case r.Lo <= u && u < r.Hi:
		return sum, r.Hi-r.Lo > 1
	case sum == 0:
		return 0, true
	}
	return min(sum, m.shared.Between(u, r.Lo)), true
}
