package gen

import (
	"math/bits"
	"math/rand/v2"
)

// mesh is the Delaunay triangulation of random points and the square's four
// corners, less those corners. It is built by insertion and edge flips (Lawson).
func mesh(n int, rng *rand.Rand) *draft {
	c, d := newCloud(n, rng)
	t := newTriangulation(c.points)
	// Coarse samples go first, which keeps the flips few, and each in the
	// cloud's order, which keeps the walks short.
	const coarsest = 1 << 24
	for stride := coarsest; stride > 0; stride /= 8 {
		for v := 0; v < n; v += stride {
			if stride == coarsest || v%(8*stride) != 0 {
				t.insert(int32(v))
			}
		}
	}
	for side, u := range t.from {
		if v := t.from[next(int32(side))]; u < v && int(v) < n {
			d.add(int(u), int(v))
		}
	}
	return d
}

// A triangulation numbers the sides of triangle i, anticlockwise, 3i to 3i+2.
type triangulation struct {
	points  []point
	from    []int32 // per side, the point that it leaves
	twin    []int32 // per side, the same edge in the adjacent triangle, or outside
	recent  int32   // a side near the last point
	suspect []int32 // sides opposite the new point that may need a flip
}

const outside = -1

func next(side int32) int32 { return side - side%3 + (side+1)%3 }

func newTriangulation(points []point) *triangulation {
	n := int32(len(points))
	return &triangulation{
		points: append(points[:n:n], point{0, 0}, point{extent, 0}, point{extent, extent}, point{0, extent}),
		from:   []int32{n, n + 1, n + 2, n + 2, n + 3, n},
		twin:   []int32{outside, outside, 5, outside, outside, 2},
	}
}

// locate walks to a triangle that holds p, and returns one of its sides.
func (t *triangulation) locate(p point) int32 {
	side := t.recent
	for passed := 0; passed < 3; passed++ {
		if a, b := t.points[t.from[side]], t.points[t.from[next(side)]]; b.minus(a).cross(p.minus(a)) < 0 {
			side, passed = t.twin[side], 0
		}
		side = next(side)
	}
	return side
}

// A border is a side as seen from outside its triangle.
type border struct{ from, to, twin int32 }

func (t *triangulation) border(side int32) border {
	return border{t.from[side], t.from[next(side)], t.twin[side]}
}

// fan makes the triangle of side the one between b and apex, with b first.
func (t *triangulation) fan(side int32, b border, apex int32) (first int32) {
	first = side - side%3
	t.from[first], t.from[first+1], t.from[first+2] = b.from, b.to, apex
	t.join(first, b.twin)
	t.suspect = append(t.suspect, first)
	return first
}

func (t *triangulation) join(side, twin int32) {
	t.twin[side] = twin
	if twin != outside {
		t.twin[twin] = side
	}
}

// insert adds point v, unless it coincides with an earlier one.
func (t *triangulation) insert(v int32) {
	p := t.points[v]
	side := t.locate(p)
	old := [3]border{t.border(side), t.border(next(side)), t.border(next(next(side)))}
	for _, b := range old {
		if t.points[b.from] == p {
			return
		}
	}
	end := int32(len(t.from))
	t.from, t.twin = append(t.from, 0, 0, 0, 0, 0, 0), append(t.twin, 0, 0, 0, 0, 0, 0)
	made := [3]int32{t.fan(side, old[0], v), t.fan(end, old[1], v), t.fan(end+3, old[2], v)}
	for i, first := range made {
		t.join(first+1, made[(i+1)%3]+2)
	}
	t.recent = end

	for len(t.suspect) > 0 {
		near := t.suspect[len(t.suspect)-1]
		t.suspect = t.suspect[:len(t.suspect)-1]
		far := t.twin[near]
		if far == outside {
			continue
		}
		right, left := t.border(next(far)), t.border(next(next(far)))
		if !inCircle(t.points[right.from], t.points[right.to], t.points[left.to], p) {
			continue
		}
		leftSpoke := t.twin[near+1]
		t.fan(near, right, v)
		far = t.fan(far, left, v)
		t.join(near+1, far+2)
		t.join(far+1, leftSpoke)
	}
}

// inCircle reports whether p is strictly inside the circle through the
// anticlockwise triangle abc. The determinant needs 128 bits.
func inCircle(a, b, c, p point) bool {
	a, b, c = a.minus(p), b.minus(p), c.minus(p)
	var high, low uint64
	for _, term := range [3][2]int64{{a.squared(), b.cross(c)}, {b.squared(), c.cross(a)}, {c.squared(), a.cross(b)}} {
		h, l := bits.Mul64(uint64(term[0]), uint64(term[1]))
		if term[1] < 0 {
			h -= uint64(term[0])
		}
		var carry uint64
		low, carry = bits.Add64(low, l, 0)
		high += h + carry
	}
	return int64(high) > 0 || high == 0 && low > 0
}
