package nearby

import (
	"math"

	"github.com/kernmatch/kernmatch/internal/base/costs"
	"github.com/kernmatch/kernmatch/internal/base/scatter"
)

// mostClosest is the longest list that a closest keeps.
const mostClosest = 16

// A closest is the search for a Probe that wants only its cheapest partners. It compares the metric's
// sums, and so spares all but those partners the root and the rounding. That takes a third of the time.
type closest struct {
	*tree
	probe *Probe
	point []float64

	count int
	limit float64 // no sum from here on is of interest
	sum   [mostClosest]float64
	who   [mostClosest]int32
}

// findsClosest reports whether a closest serves a probe. The distance on a sphere need not rise with every bit of its sum.
func (t *tree) findsClosest(p *Probe) bool {
	m := t.points.Metric
	return p.Closest > 0 && p.Closest <= mostClosest && t.sign > 0 && t.sketch == nil && m != costs.Haversine && m != costs.Globe
}

func (t *tree) offerClosest(p *Probe, root int32) {
	c := closest{tree: t, probe: p, point: p.row[:t.points.Dims], limit: t.floor.sumFor(t.points.MaxDistance)}
	if t.isHome(p, root) {
		c.visitHome(root)
	} else if c.least(root) < c.limit {
		c.visit(root)
	}
	for i, sum := range c.sum[:c.count] {
		if distance := t.points.Metric.Distance(sum); distance <= t.points.MaxDistance {
			p.Visitor.Offer(c.who[i], distance)
		}
	}
}

// least returns the least sum of a partner in a region.
func (c *closest) least(region int32) float64 {
	box := c.box(region)
	if c.greatest[region] < -math.MaxFloat64 || c.restricted && c.excludes(c.probe.row, box) {
		return math.Inf(1)
	}
	return c.nearSum(c.point, box)
}

// visitHome is as that of the tree.
func (c *closest) visitHome(region int32) (done bool) {
	if r := c.regions[region]; r.Second == 0 {
		c.scan(r)
	} else if own, other := c.halves(region, c.probe.U); c.visitHome(own) {
		return true
	} else if c.least(other) < c.limit {
		c.visit(other)
	}
	return c.clearance(c.point, region) >= c.limit
}

func (c *closest) visit(region int32) {
	for {
		r := c.regions[region]
		if r.Second == 0 {
			c.scan(r)
			return
		}
		first, second := region+1, r.Second
		a, b := c.least(first), c.least(second)
		if b < a || a == b && scatter.Pick(c.probe.U, region, c.probe.Salt, r.Hi-r.Lo) >= c.regions[first].Hi-r.Lo {
			first, second, a, b = second, first, b, a
		}
		if a < c.limit {
			c.visit(first)
		}
		if b >= c.limit {
			return
		}
		region = second
	}
}

func (c *closest) scan(r Region) {
	var room [largeLeaf]float64
	sums := room[:r.Hi-r.Lo]
	c.sums(sums, c.point, r.Lo)
	start := int32((uint32(c.probe.U) + c.probe.Salt) % uint32(len(sums))) // each vertex begins somewhere else, for the ties
	c.keep(sums[start:], r.Lo+start)
	c.keep(sums[:start], r.Lo)
}

// keep puts the vertices from first on in the list, as far as their sums are low enough.
func (c *closest) keep(sums []float64, first int32) {
	p := c.probe
	for i, sum := range sums {
		v := first + int32(i)
		if sum >= c.limit || v == p.U || c.radius[v] < -math.MaxFloat64 || c.restricted && !c.points.Compatible(p.row, c.row(v)) {
			continue
		}
		c.count = min(c.count+1, p.Closest)
		at := uint(c.count-1) % mostClosest
		for ; at > 0 && c.sum[at-1] > sum; at-- {
			c.sum[at], c.who[at] = c.sum[at-1], c.who[at-1]
		}
		if c.sum[at], c.who[at] = sum, v; c.count == p.Closest {
			c.limit = c.sum[c.count-1]
		}
	}
}
