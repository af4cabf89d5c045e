// Package csr holds the graph layout that every solver works on: compressed
// sparse rows of 32-bit vertex numbers.
package csr

import (
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/pages"
)

// None stands for no vertex, such as the mate of a single one.
const None int32 = -1

// The limits keep every vertex and arc number, with a bit to spare for
// vertices, inside an int32.
const (
	MaxVertices = 1_000_000_000
	MaxEdges    = 1_000_000_000
)

// An Edge joins two vertices.
type Edge struct{ U, V int32 }

// A Graph is simple and undirected. Each edge is stored as two arcs, and the
// arcs that leave v are Start[v] to Start[v+1]-1, ascending by their heads.
type Graph struct {
	Start  []int32
	Adj    []int32 // the head of each arc
	Weight []int64 // the weight of each arc; nil if the graph has none
}

// N returns the number of vertices.
func (g *Graph) N() int { return max(len(g.Start)-1, 0) }

// M returns the number of edges.
func (g *Graph) M() int { return len(g.Adj) / 2 }

// Degree returns the number of neighbours of v.
func (g *Graph) Degree(v int32) int32 { return g.Start[v+1] - g.Start[v] }

// Neighbors returns the neighbours of v, ascending. The slice is the graph's own.
func (g *Graph) Neighbors(v int32) []int32 { return g.Adj[g.Start[v]:g.Start[v+1]] }

// Arc returns the arc from u to v, or -1 if there is none.
func (g *Graph) Arc(u, v int32) int32 {
	i, found := slices.BinarySearch(g.Neighbors(u), v)
	if !found {
		return -1
	}
	return g.Start[u] + int32(i)
}

// Components numbers the connected components in the order of their smallest
// vertices. An isolated vertex is a component.
func (g *Graph) Components() (label []int32, count int) {
	return g.ComponentsWithout(func(int32) bool { return false })
}

// ComponentsWithout is Components for the graph without some vertices, which get the label None.
func (g *Graph) ComponentsWithout(removed func(v int32) bool) (label []int32, count int) {
	label = Nones(g.N())
	var stack []int32
	for root := range label {
		if label[root] != None || removed(int32(root)) {
			continue
		}
		label[root] = int32(count)
		for stack = append(stack, int32(root)); len(stack) > 0; {
			v := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for _, w := range g.Neighbors(v) {
				if label[w] == None && !removed(w) {
					label[w] = int32(count)
					stack = append(stack, w)
				}
			}
		}
		count++
	}
	return label, count
}

// Split returns the w-th of workers consecutive vertex ranges that hold about
// equally many vertices plus arcs. start is a table like Graph.Start.
func Split(start []int32, w, workers int) (lo, hi int32) {
	n := len(start) - 1
	bound := func(w int) int32 {
		goal := (int64(start[n]) + int64(n)) * int64(w) / int64(workers)
		a, b := 0, n
		for a < b {
			if mid := (a + b) / 2; int64(start[mid])+int64(mid) < goal {
				a = mid + 1
			} else {
				b = mid
			}
		}
		return int32(a)
	}
	return bound(w), bound(w + 1)
}

// NewMate returns the empty matching on n vertices.
func NewMate(n int) []int32 { return Nones(n) }

// Nones returns a table of n entries, all None.
func Nones(n int) []int32 {
	table := pages.Make[int32](n)
	const seed = 1 << 10 // the rest is copied, many at a time
	for i := range table[:min(n, seed)] {
		table[i] = None
	}
	for i := seed; i < n; i += seed {
		copy(table[i:], table[:seed])
	}
	return table
}

// Pairs returns the size of a matching.
func Pairs(mate []int32) int { return Matched(mate) / 2 }

// Matched returns how many entries are not None.
func Matched(mate []int32) int {
	const tops = 1<<63 | 1<<31 // set for None
	matched := int32(len(mate))
	var nones uint64 // two counts, side by side
	for ; len(mate) >= 8; mate = mate[8:] {
		nones += Both(mate[0], mate[1])&tops>>31 + Both(mate[2], mate[3])&tops>>31 + Both(mate[4], mate[5])&tops>>31 + Both(mate[6], mate[7])&tops>>31
	}
	matched -= int32(nones) + int32(nones>>32)
	for _, w := range mate {
		matched += w >> 31
	}
	return int(matched)
}

// Both compiles to one load, given neighbours in an array.
func Both(low, high int32) uint64 { return uint64(uint32(low)) | uint64(uint32(high))<<32 }
