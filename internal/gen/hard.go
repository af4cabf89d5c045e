package gen

import (
	"math"
	"math/rand/v2"
)

// gabow is the family on which Gabow's implementation of Edmonds's algorithm
// takes cubic time: a clique of 4k vertices, and a leaf on every other one.
func gabow(n int, _ *rand.Rand) *draft {
	k := n / 6
	d := &draft{n: 6 * k}
	d.clique(4 * k)
	for i := range 2 * k {
		d.add(2*i, 4*k+i)
	}
	return d
}

// triangles is a chain of triangles, each joined to the next at one corner or
// at all three. Every triangle is a blossom waiting to form.
func triangles(links int) func(int, *rand.Rand) *draft {
	return func(n int, _ *rand.Rand) *draft {
		d := &draft{n: n - n%3}
		for first := 0; first < d.n; first += 3 {
			for corner := range 3 {
				d.add(first+corner, first+(corner+1)%3)
				if first+3 < d.n && (corner+first/3)%3 < links {
					d.add(first+corner, first+3+corner)
				}
			}
		}
		return d
	}
}

// layered is an even number of equal layers, each joined to the next by random
// edges. A perfect matching must pair layer 0 with 1, 2 with 3 and so on, where a
// vertex has three edges; in the other gaps it has up to six. The outermost
// layers are numbered last, so a greedy start prefers the wrong gaps, and leaves
// augmenting paths through every layer. No vertex has a degree below three.
func layered(n int, rng *rand.Rand) *draft {
	width := max(3, int(math.Sqrt(float64(n))/4))
	layers := n / width &^ 1
	d := &draft{n: layers * width}
	first := func(layer int) int { return (layer + layers - 1) % layers * width }
	for layer := range layers - 1 {
		left, right := rng.Perm(width), rng.Perm(width)
		for _, shift := range rng.Perm(width)[:min(width, 3+3*(layer%2))] {
			for i, u := range left {
				d.add(first(layer)+u, first(layer+1)+right[(i+shift)%width])
			}
		}
	}
	return d
}

// nested is two nests of blossoms, n/4 deep, joined at their outermost. A nest
// starts as one vertex, its base, and each rung of a ladder closes a blossom
// around all before it. The bases are numbered last, so that a greedy start
// takes the rungs. No vertex has a degree below three.
//
// Rung i of nest s is the vertices 4i+2s and 4i+2s+1.
func nested(n int, _ *rand.Rand) *draft {
	depth := (n - 2) / 4
	d := &draft{n: 4*depth + 2}
	for v := range 4 * depth {
		d.add(v, v^1)
		if v < 4*(depth-1) {
			d.add(v, v+4)
		} else {
			d.add(v, v^2)
		}
	}
	for nest := range 2 {
		for _, v := range [...]int{0, 1, 4} {
			d.add(4*depth+nest, 2*nest+v)
		}
	}
	return d
}

// nestedWeights is nested with edges that get lighter from each blossom to the
// next, so that every one of them needs a positive dual.
func nestedWeights(n int, rng *rand.Rand) *draft {
	d := nested(n, rng)
	depth := int32(d.n / 4)
	d.weight = func(u, v int32) int64 {
		switch {
		case v >= 4*depth:
			v = u
		case u&2 != v&2:
			return 1
		}
		return 2 * int64(depth-v/4)
	}
	return d
}

// combined is the complete graph in which an edge's weight is a function of two
// random numbers up to 10^6, one for each endpoint. All vertices then agree on
// who is best, which misleads a solver that starts from a few best edges each.
func combined(f func(a, b int64) int64) func(int, *rand.Rand) *draft {
	return func(n int, rng *rand.Rand) *draft {
		value := make([]int64, n)
		for v := range value {
			value[v] = 1 + rng.Int64N(1_000_000)
		}
		d := &draft{n: n, weight: func(u, v int32) int64 { return f(value[u], value[v]) }}
		d.clique(n)
		return d
	}
}
