package core

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/model"
)

// In this file the blossoms are numbered from 1, and 0 is a root around them all.

// EnclosingSums returns for each blossom, from 1, the sum of its dual and of those around it.
func EnclosingSums(d *model.Duals) []int64 {
	sum := make([]int64, 1+len(d.Blossom))
	for b, z := range slices.Backward(d.Blossom) {
		sum[1+b] = sum[1+d.Parent[len(d.Vertex)+b]] + z
	}
	return sum
}

// SpreadBlossoms returns vertex duals that cover, without blossoms, all that d does.
func SpreadBlossoms(d *model.Duals) []int64 {
	sum, y := EnclosingSums(d), slices.Clone(d.Vertex)
	for v := range y {
		y[v] += sum[1+d.Parent[v]] / 2
	}
	return y
}

// SharedDuals gives the sum of the duals of the blossoms around two vertices in
// constant time. With the vertices lined up so that each blossom is a run, that is
// the least such sum of any two neighbours in the line between them.
type SharedDuals struct {
	place []int32   // each vertex's place in the line, or csr.None if it is in no blossom
	gaps  []int64   // [i] is the sum for the places i and i + 1
	least [][]int64 // [k][i] is the least gap in the 2^k runs from run i on
}

// gapRun gaps lie in a cache line or two. A table for single gaps would outgrow the graph.
const gapRun = 8

// NewSharedDuals prepares the sums for the blossoms of d.
func NewSharedDuals(d *model.Duals) SharedDuals {
	n := len(d.Vertex)
	s := SharedDuals{place: csr.Nones(n)}
	if len(d.Blossom) == 0 {
		return s
	}
	size := make([]int32, 1+len(d.Blossom))
	for i, parent := range d.Parent {
		if i >= n {
			size[1+parent] += size[1+i-n]
		} else if parent != csr.None {
			size[1+parent]++
		}
	}

	// take hands the next places in a blossom to a child. Where two children meet,
	// that blossom is the smallest around both sides.
	sum, gaps := EnclosingSums(d), make([]int64, size[0])
	start, taken := make([]int32, len(size)), make([]int32, len(size))
	take := func(b, count int32) int32 {
		first := start[b] + taken[b]
		if taken[b] > 0 {
			gaps[first-1] = sum[b]
		}
		taken[b] += count
		return first
	}
	for b, parent := range slices.Backward(d.Parent[n:]) {
		start[1+b] = take(1+parent, size[1+b])
	}
	for v, parent := range d.Parent[:n] {
		if parent != csr.None {
			s.place[v] = take(1+parent, 1)
		}
	}

	runs := make([]int64, len(gaps)/gapRun)
	for i := range runs {
		runs[i] = slices.Min(gaps[i*gapRun:][:gapRun])
	}
	s.gaps, s.least = gaps, append(s.least, runs)
	for width := 1; width < len(runs); width *= 2 {
		wider := make([]int64, len(runs)-width)
		for i := range wider {
			wider[i] = min(runs[i], runs[i+width])
		}
		s.least, runs = append(s.least, wider), wider
	}
	return s
}

// Between returns the sum for two different vertices.
func (s *SharedDuals) Between(u, v int32) int64 {
	if s.place[u] == csr.None { // callers go through the edges of u, so this spares them a cache miss
		return 0
	}
	return s.between(u, v)
}

func (s *SharedDuals) between(u, v int32) int64 {
	i, j := min(s.place[u], s.place[v]), max(s.place[u], s.place[v])
	if i == csr.None {
		return 0
	}
	first, end := (i+gapRun-1)/gapRun, j/gapRun // the whole runs between them
	if first >= end {
		return slices.Min(s.gaps[i:j])
	}
	k := bits.Len32(uint32(end-first)) - 1
	sum := min(s.least[k][first], s.least[k][end-1<<k])
	if sum == 0 {
		return 0
	}
	return min(sum, leastOf((*[gapRun]int64)(s.gaps[i:])), leastOf((*[gapRun]int64)(s.gaps[j-gapRun:])))
}

func leastOf(g *[gapRun]int64) int64 {
	return min(min(g[0], g[1]), min(g[2], g[3]), min(g[4], g[5]), min(g[6], g[7]))
}

// SharedSums is SharedDuals for a layer of duals of any length. It numbers the blossoms
// from 1, the outer ones first. That number grows towards the inside as the sums do, and so
// can stand in for them.
type SharedSums struct {
	Numbers SharedDuals // gives the number of the smallest blossom around two vertices, or 0
	Sum     []big.Int   // per number, the duals of the blossom and of those around it
}

// NewSharedSums prepares the sums for a layer.
func NewSharedSums(layer model.Layer) SharedSums {
	count := len(layer.Blossom)
	n := len(layer.Parent) - count
	s := SharedSums{Sum: make([]big.Int, 1+count)}
	steps := make([]int64, count)
	for b := count - 1; b >= 0; b-- {
		around := 0
		if parent := layer.Parent[n+b]; parent != csr.None {
			around = count - int(parent)
		}
		steps[b] = int64(count - b - around)
		s.Sum[count-b].Add(&s.Sum[around], &layer.Blossom[b])
	}
	s.Numbers = NewSharedDuals(&model.Duals{Vertex: make([]int64, n), Blossom: steps, Parent: layer.Parent})
	return s
}

// Between returns the sum for two different vertices.
func (s *SharedSums) Between(u, v int32) *big.Int { return &s.Sum[s.Numbers.Between(u, v)] }
