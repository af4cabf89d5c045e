package capacity

import (
	"context"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/search/flow"
)

// A search that passes through a full hub reads all its edges, and crosses the ties among all its partners. But
// a hub that lacks partners is a root, whose tree stays while one branch after another augments. So the hubs
// come last: the start leaves them empty, with duals that cover all their edges.
const (
	leastHubPlaces = 64
	leastHubDegree = 256
	hubFactor      = 8 // times the mean degree
)

// findHubs marks the hubs of a graph that does not have two sides. It returns nil if there is none.
func findHubs(g *csr.Graph, capacity []int32) (isHub []bool) {
	least := int32(max(leastHubDegree, hubFactor*len(g.Adj)/max(g.N(), 1)))
	for v, most := range capacity {
		if most >= leastHubPlaces && g.Degree(int32(v)) >= least {
			if isHub == nil {
				isHub = make([]bool, g.N())
			}
			isHub[v] = true
		}
	}
	if isHub == nil || g.Sides() != nil {
		return nil
	}
	return isHub
}

// withoutHubs returns the edges that have no hub, and the arc of g behind each arc.
func withoutHubs(g *csr.Graph, isHub []bool) (rest *csr.Graph, source []int32) {
	rest = g.Subgraph(func(u, arc int32) bool {
		if isHub[u] || isHub[g.Adj[arc]] {
			return false
		}
		source = append(source, arc)
		return true
	})
	return rest, source
}

func takenIn(g *csr.Graph, taken []bool, source []int32) []bool {
	all := make([]bool, len(g.Adj))
	for arc, is := range taken {
		all[source[arc]] = is
	}
	return all
}

// relaxWithoutHubs is relax with the hubs left empty. Their duals are so high that the other trees are done before they count.
func relaxWithoutHubs(ctx context.Context, g *csr.Graph, capacity []int32, isHub []bool) (flow.Result, error) {
	rest, source := withoutHubs(g, isHub)
	r, err := new(Hints).relax(ctx, rest, capacity)
	start := flow.Result{Taken: takenIn(g, r.Taken, source), Dual2x: r.Dual2x}
	dual := min(2*slices.Max(g.Weight), MaxGain)
	for v := range r.Dual2x {
		if isHub[v] {
			start.Dual2x[v] = 2 * dual
		}
	}
	return start, err
}

// largestWithoutHubs returns the most pairs without the hubs. Those then take whoever has room, and both ends of pairs.
func largestWithoutHubs(ctx context.Context, g *csr.Graph, capacity []int32, isHub []bool) []bool {
	rest, source := withoutHubs(&csr.Graph{Start: g.Start, Adj: g.Adj}, isHub)
	r, _ := finish(ctx, rest, capacity, greedy(ctx, rest, capacity, 1)) // the next search will notice the end of ctx
	taken := takenIn(g, r.Taken, source)
	room := roomLeft(g, capacity, taken)
	set := func(u, arc int32, to bool, change int32) {
		v := g.Adj[arc]
		taken[arc], taken[g.Arc(v, u)] = to, to
		room[u], room[v] = room[u]+change, room[v]+change
	}
	toHub := func(u int32) int32 {
		for arc := g.Start[u]; arc < g.Start[u+1]; arc++ {
			if v := g.Adj[arc]; isHub[v] && room[v] > 0 && !taken[arc] {
				return arc
			}
		}
		return csr.None
	}
	for u := range int32(g.N()) {
		for !isHub[u] && room[u] > 0 {
			arc := toHub(u)
			if arc == csr.None {
				break
			}
			set(u, arc, true, -1)
		}
	}
	fillHubs(ctx, g, capacity, taken)
	room = roomLeft(g, capacity, taken)
	for _, e := range rest.Marked(r.Taken).Edges() {
		pair, a := g.Arc(e.U, e.V), toHub(e.U)
		if !taken[pair] || a == csr.None {
			continue
		}
		set(e.U, a, true, -1)
		if b := toHub(e.V); b == csr.None {
			set(e.U, a, false, 1)
		} else {
			set(e.V, b, true, -1)
			set(e.U, pair, false, 1)
		}
	}
	return taken
}
