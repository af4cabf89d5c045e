package gen

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
)

// extent is the side of the square that holds all points. Integer coordinates
// of this size keep every geometric test exact, and so the same on every machine.
const extent = 1 << 29

type point struct{ x, y int64 }

func (p point) minus(q point) point { return point{p.x - q.x, p.y - q.y} }
func (p point) cross(q point) int64 { return p.x*q.y - p.y*q.x }
func (p point) squared() int64      { return p.x*p.x + p.y*p.y }

func (d *draft) distance(u, v int32) int64 {
	length := math.Sqrt(float64(d.at(u).minus(d.at(v)).squared()))
	return max(1, int64(math.Round(length*1e6/extent)))
}

// road is a square grid of displaced crossings that keeps 70% of its streets,
// for the mean degree of 2.8 that road networks have.
func road(n int, rng *rand.Rand) *draft {
	side := int(math.Ceil(math.Sqrt(float64(n))))
	block, salt := int64(extent/side), rng.Uint64()
	d := &draft{n: n, at: func(v int32) point {
		h := hash(salt, uint64(v))
		return point{
			int64(int(v)%side)*block + int64(h>>32)%block,
			int64(int(v)/side)*block + int64(uint32(h))%block,
		}
	}}
	for v := range n {
		if (v+1)%side != 0 && v+1 < n && rng.IntN(10) < 7 {
			d.add(v, v+1)
		}
		if v+side < n && rng.IntN(10) < 7 {
			d.add(v, v+side)
		}
	}
	return d
}

// A cloud is uniformly random points strictly inside the square, filed in a
// grid of cells that hold about two each, and numbered cell by cell.
type cloud struct {
	points []point
	side   int   // cells in a row
	width  int64 // of a cell
	start  []int // per cell, its first point
}

func newCloud(n int, rng *rand.Rand) (*cloud, *draft) {
	side := int(math.Sqrt(float64(n) / 2))
	c := &cloud{points: make([]point, n), side: side, width: extent/int64(side) + 1, start: make([]int, side*side+2)}
	cell := func(p point) int { return int(p.y/c.width)*side + int(p.x/c.width) }
	drawn := make([]point, n)
	for i := range drawn {
		drawn[i] = point{1 + rng.Int64N(extent-1), 1 + rng.Int64N(extent-1)}
		c.start[cell(drawn[i])+2]++
	}
	for i := 1; i < len(c.start); i++ {
		c.start[i] += c.start[i-1]
	}
	for _, p := range drawn {
		c.points[c.start[cell(p)+1]] = p
		c.start[cell(p)+1]++
	}
	return c, &draft{n: n, at: func(v int32) point { return c.points[v] }}
}

type neighbor struct {
	v       int
	squared int64
}

// within appends the other points that are at most radius away from point u.
func (c *cloud) within(found []neighbor, u int, radius int64) []neighbor {
	p := c.points[u]
	line := func(x int64) int { return min(int(max(x, 0)/c.width), c.side-1) }
	left, right := line(p.x-radius), line(p.x+radius)
	for row := line(p.y - radius); row <= line(p.y+radius); row++ {
		for v := c.start[row*c.side+left]; v < c.start[row*c.side+right+1]; v++ {
			if s := c.points[v].minus(p).squared(); v != u && s <= radius*radius {
				found = append(found, neighbor{v, s})
			}
		}
	}
	return found
}

// radiusFor returns the radius of a disc that holds count points on average.
func (c *cloud) radiusFor(count float64) int64 {
	return int64(extent * math.Sqrt(count/math.Pi/float64(len(c.points))))
}

// geometric joins random points that are close, for a mean degree of 8.
func geometric(n int, rng *rand.Rand) *draft {
	c, d := newCloud(n, rng)
	radius := c.radiusFor(8)
	var near []neighbor
	for u := range n {
		near = c.within(near[:0], u, radius)
		for _, other := range near {
			if u < other.v {
				d.add(u, other.v)
			}
		}
	}
	return d
}

// nearestNeighbors joins each random point to the five that are nearest to it.
func nearestNeighbors(n int, rng *rand.Rand) *draft {
	const k = 5
	c, d := newCloud(n, rng)
	var near []neighbor
	for u := range n {
		near = near[:0]
		for radius := c.radiusFor(k + 2); len(near) < k; radius += radius / 2 {
			near = c.within(near[:0], u, radius)
		}
		slices.SortStableFunc(near, func(a, b neighbor) int { return cmp.Compare(a.squared, b.squared) })
		for _, other := range near[:k] {
			d.add(u, other.v)
		}
	}
	return d
}

// euclidean is the complete graph on random points, weighted by distance. The
// points come in no order, as the rows of a distance matrix do.
func euclidean(n int, rng *rand.Rand) *draft {
	c, d := newCloud(n, rng)
	rng.Shuffle(n, func(i, j int) { c.points[i], c.points[j] = c.points[j], c.points[i] })
	d.clique(n)
	d.weight = d.distance
	return d
}

// clique joins the first k vertices to each other.
func (d *draft) clique(k int) {
	for u := range k {
		for v := u + 1; v < k; v++ {
			d.add(u, v)
		}
	}
}
