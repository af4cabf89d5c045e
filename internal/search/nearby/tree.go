package nearby

import (
	"math"

	"github.com/kernmatch/kernmatch/internal/base/costs"
	"github.com/kernmatch/kernmatch/internal/base/scatter"
)

// A tree is the Finder of points. The vertices of one group and side are a block, which
// is a k-d tree of its own.
type tree struct {
	points   costs.Points // in the tree's order
	width    int
	sign     float64
	original []int32

	regions []Region
	boxes   []float64 // per region, the least and the greatest value of each column in turn
	root    []int32   // per vertex, the block of its partners, or csr.None

	// A cost lies between these estimates, and a distance is at least the last.
	floor, ceiling, nearest estimate
	restricted              bool // by more than sides and groups
	homeFirst               bool // the best partners of a vertex tend to be in its own region
	longPairs               bool // pairs may reach far beyond the nearest points

	radius, greatest []float64 // per vertex, and per region
	slopes           []float64 // see slope.go; nil if they would not help
	sketch           *sketch   // or nil
}

// An estimate is a cheap function of a metric's sum that stays on one side of the distance.
type estimate struct {
	root           bool
	factor, offset float64
}

func (e *estimate) of(sum float64) float64 {
	if e.root {
		sum = math.Sqrt(sum)
	}
	return float64(sum*e.factor) + e.offset
}

// sumFor returns a sum above which the estimate is at least a cost.
func (e *estimate) sumFor(cost float64) float64 {
	const rounding, underflow = 1e-12, 1e-300
	if e.factor < 0 {
		return math.Inf(1)
	}
	sum := (cost - e.offset + float64(math.Abs(cost)*rounding)) / e.factor
	if e.root {
		sum *= sum
	}
	return float64(sum*(1+rounding)) + underflow
}

func (e estimate) negated() estimate { return estimate{e.root, -e.factor, -e.offset} }

// estimates returns what a metric's distance is at least and at most.
func estimates(m costs.Metric) (low, high estimate) {
	const rounding = 1e-9 // more than costs.Round changes, relative to the distance
	low = estimate{root: m != costs.Squared && m != costs.Manhattan, factor: 1}
	high = low
	switch m {
	case costs.Haversine: // an arc is longer than its chord, by a factor of up to π/2
		low.factor, high.factor = costs.EarthRadius, costs.EarthRadius*math.Pi/2
	case costs.Globe:
		low.factor, high.factor, high.offset = costs.GlobeRadius, costs.GlobeRadius*math.Pi/2, 1
	case costs.Nearest:
		low.offset, high.offset = -0.5, 0.5
	case costs.Ceiling:
		high.offset = 1
	case costs.Pseudo:
		low.factor, high.factor, high.offset = math.Sqrt(0.1), math.Sqrt(0.1), 1
	}
	low.factor *= 1 - rounding
	high.factor *= 1 + rounding
	return low, high
}

func (t *tree) Original() []int32   { return t.original }
func (t *tree) Regions() []Region   { return t.regions }
func (t *tree) Searches(int32) bool { return true }

func (t *tree) row(v int32) []float64 { return t.points.Rows[int(v)*t.width:][:t.width] }

func (t *tree) box(region int32) []float64 { return t.boxes[2*int(region)*t.width:][:2*t.width] }

func (t *tree) Partners(u int32) (lo, hi int32) {
	if t.root[u] < 0 {
		return 0, 0
	}
	r := t.regions[t.root[u]]
	return r.Lo, r.Hi
}

func (t *tree) Cost(u, v int32) (float64, bool) {
	if lo, hi := t.Partners(u); u == v || v < lo || v >= hi {
		return 0, false
	}
	distance, ok := t.points.Between(t.row(u), t.row(v))
	return t.sign * distance, ok
}

func (t *tree) SetRadii(radius []float64) {
	t.radius = radius
	t.greatest = Summarize(t.regions, func(v int32) float64 { return radius[v] }, func(a, b float64) float64 { return max(a, b) })
	t.fitSlopes()
	if t.sketch != nil {
		t.sketchRadii()
	}
}

func (t *tree) Search(p *Probe) {
	if p.row, p.widest = t.row(p.U), math.Inf(1); p.Lesser {
		p.widest = t.radius[p.U]
	}
	if p.fromSum = 0; p.From > t.ceiling.offset && t.sign > 0 {
		const margin = 1e-9 // far more than sumFor adds
		p.fromSum = float64(t.ceiling.sumFor(p.From)*(1-margin)) - leastSum
	}
	switch root := t.root[p.U]; {
	case root < 0:
	case t.findsClosest(p):
		t.offerClosest(p, root)
	case t.isHome(p, root):
		if discount, ok := p.Visitor.Enter(root, t.bound(p.row, root)); ok {
			t.visitHome(p, root, discount)
		}
	default:
		t.visit(p, root, t.bound(p.row, root), 0)
	}
}

// isHome reports whether a search begins in the leaf of its own vertex, and goes outwards.
func (t *tree) isHome(p *Probe, root int32) bool {
	return t.homeFirst && !p.Scatter && t.regions[root].Lo <= p.U && p.U < t.regions[root].Hi
}

// halves returns the half of a region that has a vertex, and the other.
func (t *tree) halves(region, v int32) (own, other int32) {
	if v < t.regions[region+1].Hi {
		return region + 1, t.regions[region].Second
	}
	return t.regions[region].Second, region + 1
}

// visitHome searches a region that has the probe's vertex, and reports whether all within reach is inside.
func (t *tree) visitHome(p *Probe, region int32, discount float64) (done bool) {
	next := region
	if t.regions[region].Second != 0 {
		var own int32
		if own, next = t.halves(region, p.U); t.visitHome(p, own, discount) {
			return true
		}
	}
	t.visit(p, next, t.bound(p.row, next), discount)
	return t.floor.of(t.clearance(p.row, region)) >= p.Reach-discount+p.radiusIn(t, t.root[p.U])
}

// clearance returns the least sum between a row in a region and a partner outside. That lies beyond a
// side of the box, since regions are cut across coordinates, unless there are calipers.
func (t *tree) clearance(row []float64, region int32) float64 {
	if t.points.Calipers > 0 || t.points.Dims == 0 {
		return 0
	}
	gap, box := math.MaxFloat64, t.box(region)
	for i, x := range row[:t.points.Dims] {
		gap = min(gap, x-box[2*i], box[2*i+1]-x)
	}
	if t.points.Metric == costs.Manhattan {
		return gap
	}
	return float64(gap * gap)
}

// radiusIn returns the greatest radius that matters in a region.
func (p *Probe) radiusIn(t *tree, region int32) float64 {
	if greatest := t.greatest[region]; greatest < p.widest {
		return greatest
	}
	return p.widest
}

// visit searches a region, the more promising half first.
func (t *tree) visit(p *Probe, region int32, least Bound, discount float64) {
	for least.Rough < p.Reach-discount+p.radiusIn(t, region) && least.sloped < p.Reach-discount {
		r := t.regions[region]
		if r.Second == 0 || p.U < r.Lo || p.U >= r.Hi { // the way down to U is hardly ever closed
			var ok bool
			if discount, ok = p.Visitor.Enter(region, least); !ok || p.fromSum > 0 && p.From >= p.Reach-discount+p.radiusIn(t, region) {
				return
			}
		}
		if r.Second == 0 {
			t.scan(p, region, discount)
			return
		}
		first, second := region+1, r.Second
		a, b := t.bound(p.row, first), t.bound(p.row, second)
		x, y := max(a.Rough-t.greatest[first], a.sloped), max(b.Rough-t.greatest[second], b.sloped)
		swap := y < x
		if x == y || p.Scatter {
			swap = scatter.Pick(p.U, region, p.Salt, r.Hi-r.Lo) >= t.regions[first].Hi-r.Lo
		}
		if swap {
			first, second, a, b = second, first, b, a
		}
		t.visit(p, first, a, discount)
		region, least = second, b
	}
}

// scan searches a leaf.
func (t *tree) scan(p *Probe, region int32, discount float64) {
	r, greatest := t.regions[region], p.radiusIn(t, region)
	start := int32((uint32(p.U) + p.Salt) % uint32(r.Hi-r.Lo)) // each vertex begins somewhere else, for the ties
	if t.sketch != nil {
		t.scanSketched(p, r.Lo+start, r.Hi, greatest, discount)
		t.scanSketched(p, r.Lo, r.Lo+start, greatest, discount)
		return
	}
	var room [largeLeaf]float64
	sums := room[:r.Hi-r.Lo]
	t.sums(sums, p.row[:t.points.Dims], r.Lo)
	t.offer(p, sums[start:], r.Lo+start, greatest, discount)
	t.offer(p, sums[:start], r.Lo, greatest, discount)
}

// offer offers the vertices from first on that are within reach, given their sums.
func (t *tree) offer(p *Probe, sums []float64, first int32, greatest, discount float64) {
	limit := t.floor.sumFor(p.Reach - discount + greatest)
	for i, sum := range sums {
		if sum > limit || sum < p.fromSum {
			continue
		}
		v := first + int32(i)
		if within := t.floor.of(sum) < p.Reach-discount+t.radius[v]; !within || v == p.U {
			continue
		}
		if t.restricted && !t.points.Compatible(p.row, t.row(v)) {
			continue
		}
		if distance := t.points.Metric.Distance(sum); distance <= t.points.MaxDistance {
			p.Visitor.Offer(v, t.sign*distance)
		}
	}
}

// sums works out the metric's sums between a point and the vertices from v on.
func (t *tree) sums(sums, point []float64, v int32) {
	rows, i := t.points.Rows[int(v)*t.width:], 0
	if len(point) == 2 && t.points.Metric != costs.Manhattan {
		for x, y := point[0], point[1]; i < len(sums); i++ {
			row := rows[i*t.width:][:2]
			sums[i] = float64((row[0]-x)*(row[0]-x)) + float64((row[1]-y)*(row[1]-y))
		}
	} else if t.points.Metric != costs.Manhattan {
		// Each addition waits for the one before, so four sums take little longer than one.
		for n, w := len(point), t.width; i+4 <= len(sums); i += 4 {
			a, b, c, d := rows[i*w:][:n], rows[(i+1)*w:][:n], rows[(i+2)*w:][:n], rows[(i+3)*w:][:n]
			var sa, sb, sc, sd float64
			for k, x := range point {
				sa += float64((a[k] - x) * (a[k] - x))
				sb += float64((b[k] - x) * (b[k] - x))
				sc += float64((c[k] - x) * (c[k] - x))
				sd += float64((d[k] - x) * (d[k] - x))
			}
			sums[i], sums[i+1], sums[i+2], sums[i+3] = sa, sb, sc, sd
		}
	}
	for ; i < len(sums); i++ {
		sums[i] = t.points.Metric.Sum(point, rows[i*t.width:])
	}
}

// bound returns the least cost between a row and a region. Rounding never reverses an
// order, so the sum for a box, added up like that for a point, bounds it exactly.
func (t *tree) bound(row []float64, region int32) Bound {
	point, box := row[:t.points.Dims], t.box(region)
	sum := t.nearSum(point, box)
	if t.restricted && (t.nearest.of(sum) > t.points.MaxDistance || t.excludes(row, box)) {
		return Bound{Rough: math.Inf(1), tree: t}
	}
	if t.sign < 0 {
		sum = t.farSum(point, box)
	}
	least := Bound{t.floor.of(sum), math.Inf(-1), sum, t}
	if t.slopes != nil {
		least.sloped = t.slopedBound(point, region)
	}
	return least
}

func (t *tree) nearSum(point, box []float64) (sum float64) {
	box = box[:2*len(point)]
	if t.points.Metric == costs.Manhattan {
		for i, x := range point {
			sum += outside(x, box[2*i], box[2*i+1])
		}
		return sum
	}
	for i, x := range point {
		gap := outside(x, box[2*i], box[2*i+1])
		sum += float64(gap * gap)
	}
	return sum
}

// outside returns how far x is from an interval. At most one of the differences is
// positive. Masking each with its sign bit needs no jump, which could not be predicted.
func outside(x, lo, hi float64) float64 {
	below, above := int64(math.Float64bits(lo-x)), int64(math.Float64bits(x-hi))
	return math.Float64frombits(uint64(below&^(below>>63) | above&^(above>>63)))
}

func (t *tree) farSum(point, box []float64) (sum float64) {
	for i, x := range point {
		gap := max(x-box[2*i], box[2*i+1]-x)
		if t.points.Metric != costs.Manhattan {
			gap = float64(gap * gap)
		}
		sum += gap
	}
	return sum
}

// excludes reports whether a caliper or a label keeps a row from all in a box.
func (t *tree) excludes(row, box []float64) bool {
	i := t.points.Dims
	for ; i < t.width-t.points.Labels; i += 2 {
		if leastValue, greatestReach := box[2*i], box[2*i+3]; leastValue > row[i+1] || row[i] > greatestReach {
			return true
		}
	}
	for ; i < t.width; i++ {
		if box[2*i] == row[i] && box[2*i+1] == row[i] {
			return true
		}
	}
	return false
}
