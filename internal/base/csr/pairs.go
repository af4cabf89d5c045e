package csr

import "github.com/kernmatch/kernmatch/internal/base/pages"

// Edges returns every edge once, with U < V, in ascending order.
func (g *Graph) Edges() []Edge {
	edges := make([]Edge, 0, g.M())
	for u := range int32(g.N()) {
		for _, v := range g.Neighbors(u) {
			if u < v {
				edges = append(edges, Edge{u, v})
			}
		}
	}
	return edges
}

// FromMate returns the graph that has only the pairs of a matching.
func FromMate(mate []int32) *Graph {
	g := &Graph{Start: make([]int32, 1, len(mate)+1), Adj: make([]int32, 0, len(mate))}
	for _, v := range mate {
		if v != None {
			g.Adj = append(g.Adj, v)
		}
		g.Start = append(g.Start, int32(len(g.Adj)))
	}
	return g
}

// FirstNeighbors returns the lowest neighbour of each vertex, or None.
func (g *Graph) FirstNeighbors() []int32 {
	first := Nones(g.N())
	for v := range int32(g.N()) {
		if g.Degree(v) > 0 {
			first[v] = g.Adj[g.Start[v]]
		}
	}
	return first
}

// Renumbered returns the shape of g with the number to[v] for each vertex v.
func (g *Graph) Renumbered(to []int32) *Graph {
	edges := g.Edges()
	for i, e := range edges {
		edges[i] = Edge{to[e.U], to[e.V]}
	}
	return FromEdges(len(to), edges, nil)
}

// Marked returns the shape of g with only the marked arcs, which come in twos.
func (g *Graph) Marked(marked []bool) *Graph {
	kept := Empty(g.N())
	for u := range int32(g.N()) {
		for arc := g.Start[u]; arc < g.Start[u+1]; arc++ {
			if marked[arc] {
				kept.Adj = append(kept.Adj, g.Adj[arc])
			}
		}
		kept.Start[u+1] = int32(len(kept.Adj))
	}
	return kept
}

// Subgraph returns some arcs, with their weights if there are any. It asks about each arc once, in order.
func (g *Graph) Subgraph(keep func(u, arc int32) bool) *Graph {
	out := &Graph{Start: make([]int32, g.N()+1), Adj: make([]int32, 0, len(g.Adj))}
	if g.Weight != nil {
		out.Weight = make([]int64, 0, len(g.Adj))
	}
	for u := range int32(g.N()) {
		for arc := g.Start[u]; arc < g.Start[u+1]; arc++ {
			if !keep(u, arc) {
				continue
			}
			out.Adj = append(out.Adj, g.Adj[arc])
			if g.Weight != nil {
				out.Weight = append(out.Weight, g.Weight[arc])
			}
		}
		out.Start[u+1] = int32(len(out.Adj))
	}
	return out
}

// Empty returns the graph of n vertices and no edge.
func Empty(n int) *Graph { return &Graph{Start: make([]int32, n+1)} }

// Inverse returns the place of each vertex in an order of all.
func Inverse(order []int32) []int32 {
	place := make([]int32, len(order))
	for i, v := range order {
		place[v] = int32(i)
	}
	return place
}

// Sides returns 1 or -1 for each vertex, so that the ends of every edge differ, or nil if g
// has an odd cycle.
func (g *Graph) Sides() []int8 {
	// In the order of the vertices, which is kind to the cache, each gets a link: a lower vertex of its
	// component, or itself, above a bit that is set if the two are on different sides.
	link := pages.Make[uint32](g.N())
	find := func(v uint32) uint32 {
		for at, flips := v, uint32(0); ; {
			up := link[at]
			if up>>1 == at {
				link[v] = up | flips
				return up | flips
			}
			link[at] = link[up>>1] ^ up&1
			at, flips = link[at]>>1, flips^link[at]&1
		}
	}
	for v := range uint32(len(link)) {
		own := v << 1
		link[v] = own
		for _, w := range g.Neighbors(int32(v)) {
			if uint32(w) > v {
				break
			}
			if link[w]^1 == own {
				continue
			}
			other := find(uint32(w)) ^ 1
			if other == own^1 {
				return nil
			}
			low, high := min(own, other), max(own, other)
			link[high>>1], own = low^high&1, low
		}
		link[v] = own
	}
	side := make([]int8, len(link))
	for v, up := range link {
		if side[v] = 1; int(up>>1) != v {
			side[v] = side[up>>1] * int8(1-2*int(up&1))
		}
	}
	return side
}

// Touched returns how many vertices have an edge.
func (g *Graph) Touched() (count int) {
	for v := range int32(g.N()) {
		count += int(min(g.Degree(v), 1))
	}
	return count
}
