// Package testgraph gives tests small graphs, brute-force answers for them, and
// the public data sets where those are at hand.
package testgraph

import (
	"fmt"
	"iter"
	"math/rand/v2"
	"strings"

	"github.com/kernmatch/kernmatch/internal/csr"
)

// All yields every graph on the vertices 0 to n-1. It reuses one Graph, so a
// caller must not keep it.
func All(n int) iter.Seq[*csr.Graph] {
	return func(yield func(*csr.Graph) bool) {
		g := &csr.Graph{Start: make([]int32, n+1)}
		for mask := range 1 << (n * (n - 1) / 2) {
			g.Adj = g.Adj[:0]
			for u := range n {
				for v := range n {
					if hi := max(u, v); u != v && mask>>(hi*(hi-1)/2+min(u, v))&1 == 1 {
						g.Adj = append(g.Adj, int32(v))
					}
				}
				g.Start[u+1] = int32(len(g.Adj))
			}
			if !yield(g) {
				return
			}
		}
	}
}

// Random returns a graph on n vertices from m random edges, less the loops and
// duplicates among them.
func Random(rng *rand.Rand, n, m int) *csr.Graph {
	var edges []csr.Edge
	for i := 0; i < m && n > 0; i++ {
		edges = append(edges, csr.Edge{U: rng.Int32N(int32(n)), V: rng.Int32N(int32(n))})
	}
	return csr.FromEdges(n, edges, nil)
}

// Clustered returns a graph on n > 0 vertices made of small cliques among
// vertices with close numbers. It is rich in blossoms and in what rules remove.
func Clustered(rng *rand.Rand, n, cliques int) *csr.Graph {
	var edges []csr.Edge
	reach, largest := 3+rng.IntN(n), 2+rng.IntN(4)
	for range cliques {
		first := rng.IntN(n)
		members := []int32{int32(first)}
		for range 1 + rng.IntN(largest-1) {
			v := int32((first + rng.IntN(reach)) % n)
			for _, u := range members {
				edges = append(edges, csr.Edge{U: u, V: v})
			}
			members = append(members, v)
		}
	}
	return csr.FromEdges(n, edges, nil)
}

// Edges returns each edge of g once.
func Edges(g *csr.Graph) []csr.Edge {
	var edges []csr.Edge
	for u := range int32(g.N()) {
		for _, v := range g.Neighbors(u) {
			if u < v {
				edges = append(edges, csr.Edge{U: u, V: v})
			}
		}
	}
	return edges
}

// WithWeights returns a copy of g with random weights from lo to hi inclusive.
func WithWeights(rng *rand.Rand, g *csr.Graph, lo, hi int64) *csr.Graph {
	edges := Edges(g)
	weights := make([]int64, len(edges))
	for i := range weights {
		weights[i] = lo + rng.Int64N(hi-lo+1)
	}
	return csr.FromEdges(g.N(), edges, weights)
}

// Describe writes g out for a failure message.
func Describe(g *csr.Graph) string {
	var s strings.Builder
	fmt.Fprintf(&s, "%d vertices:", g.N())
	for _, e := range Edges(g) {
		fmt.Fprintf(&s, " %d-%d", e.U, e.V)
		if g.Weight != nil {
			fmt.Fprintf(&s, ":%d", g.Weight[g.Arc(e.U, e.V)])
		}
	}
	return s.String()
}
