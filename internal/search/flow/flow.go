// Package flow finds heaviest fractional matchings with capacities, in which an edge may
// be used by half. With two sides none is, and the result is a heaviest matching.
//
// # Papers
//
//   - J. Edmonds and R. Karp, "Theoretical improvements in algorithmic efficiency for
//     network flow problems", 1972: shortest paths on the slacks of duals.
//   - D. Bertsekas and D. Castañon, "The auction algorithm for the transportation problem",
//     1989: bids and ε-scaling.
//   - R. Anstee, "A polynomial algorithm for b-matchings: an alternative approach", 1987:
//     a flow in two copies of the graph, rounded along trails.
//
// # Outline
//
//	Solve
//		findHubs    with few large vertices on one side: searches among those alone (hubs.go)
//		solveDense  with many edges for each place: the rest of this on a growing core (dense.go)
//		guessDuals  sets each dual so that its vertex wants just its capacity (start.go)
//		newNetwork  takes the edges that gain more than the duals of their ends
//		balance     mends the vertices that got too few or too many (search.go)
//		auction     if that takes long, finds better duals to start again from (auction.go)
//		round       makes a matching of the halves (round.go)
//
// # Cost
//
// Each of at most m units takes a shortest path, so the worst case is O(m² log n). Most
// paths have a few edges. Memory is O(n + m), whatever the capacities.
package flow

import (
	"context"
	"math"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
)

// MaxGain bounds the gains, which are not negative. No dual exceeds the greatest gain.
const MaxGain = 1 << 59

// A Result is a matching within the capacities, and duals that are not negative. The
// duals of an edge's ends add up to at most its gain if it is taken, and else to at least that.
type Result struct {
	Taken  []bool // per arc
	Dual2x []int64

	// Optimal says that every vertex with room has dual 0. Otherwise rounding has taken
	// one edge from a vertex of each odd cycle of halves.
	Optimal bool
}

// A Hint helps to guess the duals. The zero value knows nothing.
type Hint struct {
	Dual2x []int64 // those for a like graph
	Shares []int8  // or else, how many halves of a gain each is likely to be
}

// Solve returns a rounded heaviest fractional matching of g. If ctx ends first, it
// returns a matching without duals, and ctx.Err().
func Solve(ctx context.Context, g *csr.Graph, capacity []int32, hint Hint) (Result, error) {
	if h := findHubs(g, capacity); h != nil {
		return h.solve(ctx, hint)
	}
	if dense(g, capacity) {
		return solveDense(ctx, g, capacity, hint)
	}
	return solveSparse(ctx, g, capacity, hint)
}

// The passes over the network that the searches may take before an auction is held. That starts
// from afar, and so has less to offer after a hint of the duals.
const firstScans, warmScans = 6, 24

func solveSparse(ctx context.Context, g *csr.Graph, capacity []int32, hint Hint) (Result, error) {
	duals, err := guessDuals(ctx, g, capacity, hint, sweeps)
	net, done := newNetwork(g, capacity, duals), false
	scans := int64(firstScans)
	if hint.Dual2x != nil {
		scans = warmScans
	}
	if err == nil {
		done, err = net.balance(ctx, scans)
	}
	if err == nil && !done {
		net = newNetwork(g, capacity, net.auction(ctx, capacity))
		_, err = net.balance(ctx, math.MaxInt64)
	}
	r := Result{Taken: net.round(capacity)}
	if err != nil {
		return r, err
	}
	r.Dual2x, r.Optimal = duals, true
	for v := range int32(g.N()) {
		r.Dual2x[v] = net.dual2x(v)
		if r.Dual2x[v] > 0 && Partners(g, r.Taken, v) < capacity[v] {
			r.Optimal = false
		}
	}
	return r, nil
}

// Partners counts the taken arcs of v.
func Partners(g *csr.Graph, taken []bool, v int32) (count int32) {
	for _, t := range taken[g.Start[v]:g.Start[v+1]] {
		if t {
			count++
		}
	}
	return count
}

// A network has two sides. If the graph has too, its nodes are the vertices. Otherwise
// each vertex has a node on either side, and each edge joins them crosswise, twice.
type network struct {
	*csr.Graph
	doubled int32  // 1 if a vertex has two nodes, else 0
	side    []int8 // if not, that of each vertex
	nodes   []node
	taken   []uint8 // per arc, a bit for each side on which it may start
	links   []link  // the taken edges of each node
}

type node struct {
	dual int64
	due  int64 // when the running search reaches it
	from int32 // and from where

	first, used, capacity int32 // its links are the used ones from first on
}

type link struct {
	gain int64
	head int32
}

func (n *network) node(v, side int32) int32 { return v<<n.doubled | side }

// split returns the vertex of a node, and its side if there are two nodes, else 0.
func (n *network) split(x int32) (v, side int32) { return x >> n.doubled, x & n.doubled }

// newNetwork takes every edge that gains more than its duals, even beyond a capacity, and
// as many of those that gain the same as fit.
func newNetwork(g *csr.Graph, capacity []int32, duals []int64) *network {
	n := &network{Graph: g, taken: make([]uint8, len(g.Adj)), side: g.Sides()}
	if n.side == nil {
		n.doubled = 1
	}
	const bothSides = 3
	used := make([]int32, g.N())
	for u := range int32(g.N()) {
		for arc := g.Start[u]; arc < g.Start[u+1]; arc++ {
			if g.Weight[arc] > duals[u]+duals[g.Adj[arc]] {
				n.taken[arc] = bothSides
				used[u]++
			}
		}
	}
	for u := range int32(g.N()) {
		for arc := g.Start[u]; arc < g.Start[u+1] && used[u] < capacity[u]; arc++ {
			if v := g.Adj[arc]; v > u && g.Weight[arc] == duals[u]+duals[v] && used[v] < capacity[v] {
				n.taken[arc], n.taken[g.Arc(v, u)] = bothSides, bothSides
				used[u]++
				used[v]++
			}
		}
	}

	n.nodes = make([]node, g.N()<<n.doubled)
	links := int32(0)
	for x := range n.nodes {
		v, _ := n.split(int32(x))
		n.nodes[x] = node{dual: duals[v], due: never, first: links, capacity: capacity[v]}
		links += max(used[v], min(capacity[v], g.Degree(v)))
	}
	n.links = make([]link, links)
	for x := range int32(len(n.nodes)) {
		v, side := n.split(x)
		for arc := g.Start[v]; arc < g.Start[v+1]; arc++ {
			if n.taken[arc] != 0 {
				n.addLink(x, link{g.Weight[arc], n.node(g.Adj[arc], side^n.doubled)})
			}
		}
	}
	return n
}

func (n *network) dual2x(v int32) int64 {
	return n.nodes[n.node(v, 0)].dual + n.nodes[n.node(v, n.doubled)].dual
}

// size returns the work of a pass over the network.
func (n *network) size() int64 { return int64(len(n.Adj)+n.N()) << n.doubled }

func (n *network) linksOf(x int32) []link { return n.links[n.nodes[x].first:][:n.nodes[x].used] }

func (n *network) addLink(x int32, l link) {
	n.links[n.nodes[x].first+n.nodes[x].used] = l
	n.nodes[x].used++
}

// exchange takes or gives up the edge between two nodes.
func (n *network) exchange(x, head int32) {
	n.toggle(x, head)
	n.toggle(head, x)
}

// toggle is exchange for one of the two arcs.
func (n *network) toggle(x, head int32) {
	v, side := n.split(x)
	arc := n.Arc(v, head>>n.doubled)
	n.taken[arc] ^= 1 << side
	if n.taken[arc]>>side&1 != 0 {
		n.addLink(x, link{n.Weight[arc], head})
		return
	}
	links := n.linksOf(x)
	links[slices.IndexFunc(links, func(l link) bool { return l.head == head })] = links[len(links)-1]
	n.nodes[x].used--
}
