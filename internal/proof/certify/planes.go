package certify

import (
	"math"

	"github.com/kernmatch/kernmatch/internal/base/costs"
	"github.com/kernmatch/kernmatch/internal/model"
)

// Where pairs are long, the duals across a box differ as much as the costs do, and the
// least of them covers nothing. So a box may have a plane that lies below all its duals.
// Any plane is right, if it is lowered far enough. A good one tilts as the gains of the
// box's own pairs do. The gain from a point to anywhere in the box is below a plane too,
// which follows from the tangent at the centre, and two planes are closest in a corner.
//
// A plane is its height at the centre, which is NaN if the box has none, and its rise
// along each coordinate.

const (
	planeDims  = 6     // in more, a box is too wide for a tangent
	planeDoubt = 1e-8  // of the sizes of the terms; a distance is rounded by 5e-10 of itself
	leastSum   = 1e-99 // far above where squares lose digits
)

type vector = [planeDims]float64

// shapeOf says that a distance is at least scale times a metric's sum, or times its root.
// The scale is 0 for TSPLIB's metrics, which are rounded too coarsely.
func shapeOf(m costs.Metric) (scale float64, root bool) {
	switch m {
	case costs.Squared, costs.Manhattan:
		return 1, false
	case costs.Euclidean:
		return 1, true
	case costs.Haversine:
		return costs.EarthRadius, true // a chord is shorter than its arc
	}
	return 0, true
}

// tangent returns the distance that spans some differences, and how it rises with each.
// Moving by up to half along each, it stays above that tangent, and by at most bend.
func tangent(m costs.Metric, differences, half []float64) (distance float64, rise vector, bend float64) {
	for i, d := range differences {
		if m == costs.Manhattan {
			distance, rise[i] = distance+math.Abs(d), math.Copysign(1, d)
			bend += 2 * max(half[i]-math.Abs(d), 0)
		} else {
			distance, rise[i], bend = distance+d*d, 2*d, bend+half[i]*half[i]
		}
	}
	if distance < leastSum {
		return math.NaN(), vector{}, 0
	}
	scale, root := shapeOf(m)
	if !root {
		return distance, rise, bend
	}
	length := math.Sqrt(distance)
	chain := scale / (2 * length)
	for i := range differences {
		rise[i] *= chain
	}
	return scale * length, rise, bend * chain
}

// middle returns the centre of a box, and how far that is from its sides.
func (b *boxes) middle(box int32) (centre, half vector) {
	r := b.bounds(box)
	for i := range b.points.Dims {
		lo, hi := r.least[ownColumns+i], r.most[ownColumns+i]
		centre[i] = (lo + hi) / 2
		half[i] = max(hi-centre[i], centre[i]-lo)
	}
	return centre, half
}

// newPlanes returns the planes of all boxes, or nil if few would have one.
func (a *audit) newPlanes() []float64 {
	p, dims := a.points, a.points.Dims
	scale, _ := shapeOf(p.Metric)
	short := !a.set.TwoSides && p.Labels == 0 && a.sign < 0
	if dims == 0 || dims > planeDims || scale == 0 || short || a.objective == model.ForSize || p.Metric == costs.Haversine && a.sign > 0 {
		return nil
	}
	rises := make([]float64, len(a.order)*dims) // of the gain of each vertex's pair
	for i, u := range a.order {
		if int(u) >= len(a.mate) || a.mate[u] < 0 {
			continue
		}
		var differences, none vector
		for k := range dims {
			differences[k] = p.Row(u)[k] - p.Row(a.mate[u])[k]
		}
		_, rise, _ := tangent(p.Metric, differences[:dims], none[:])
		for k := range dims {
			rises[i*dims+k] = a.sign * rise[k]
		}
	}
	planes, count := make([]float64, len(a.all)*(1+dims)), 0
	for box := 0; box < len(a.all) && a.ctx.Err() == nil; box++ {
		plane := planes[box*(1+dims):][:1+dims]
		if a.fit(int32(box), rises, plane) {
			count++
		} else {
			plane[0] = math.NaN()
		}
	}
	const few = 8 // one box in so many
	if count*few < len(a.all) {
		return nil
	}
	return planes
}

// fit sets the plane of a box, and reports whether it is closer to the duals than their least.
func (a *audit) fit(box int32, rises, plane []float64) bool {
	x, rise := a.all[box], plane[1:]
	count := float64(x.hi - x.lo)
	for i := int(x.lo); i < int(x.hi); i++ {
		for k := range rise {
			rise[k] += rises[i*len(rise)+k] / count
		}
	}
	centre, _ := a.middle(box)
	height, level, tilted := math.Inf(1), 0.0, 0.0
	for i := x.lo; i < x.hi; i++ {
		worth := a.worth[a.order[i]]
		rest := worth
		for k, coordinate := range a.row(i)[ownColumns:][:len(rise)] {
			rest -= rise[k] * (coordinate - centre[k])
		}
		height, level, tilted = min(height, rest), level+worth/count, tilted+rest/count
	}
	plane[0] = height
	return tilted-height < (level-a.worth[a.lowest[box]])/2
}

// underPlane reports whether a box's plane shows that all pairs of the vertex at a place
// in the order with those in the box are covered, given w.sets around them all.
func (w *auditor) underPlane(place, box int32) bool {
	dims := w.points.Dims
	plane := w.planes[int(box)*(1+dims):][:1+dims]
	if math.IsNaN(plane[0]) {
		return false
	}
	differences, half := w.middle(box)
	for k, coordinate := range w.row(place)[ownColumns:][:dims] {
		differences[k] -= coordinate
	}
	distance, rise, bend := tangent(w.points.Metric, differences[:dims], half[:])
	if w.sign > 0 {
		distance += bend
	}
	worth := w.worth[w.order[place]]
	slack, size := worth+plane[0]-w.sign*distance, math.Abs(worth)+math.Abs(plane[0])
	for i, set := range w.sets {
		slack, size = slack+w.shares[i][set], size+w.shares[i][set]
	}
	reach := distance
	for k, own := range plane[1:] {
		slack -= math.Abs(own-w.sign*rise[k]) * half[k]
		reach += (math.Abs(own) + math.Abs(rise[k])) * half[k]
	}
	return slack > planeDoubt*reach+size*1e-11
}
