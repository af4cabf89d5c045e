package capacity

import (
	"context"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/search/flow"
)

// From this capacity on a vertex is a hub. The blossom search reads a hub's edges again for each path through it.
const hubCapacity = 8

// layers adds pairs along many paths at once, by the blocking flows of Y. Dinitz, "Algorithm for solution of
// a problem of maximum flow in networks with power estimation" (1970). A phase reads each edge about twice,
// however many paths pass through a hub. With two sides that finds the most pairs. Otherwise it finds the
// paths that need no blossom.
type layers struct {
	*csr.Graph
	taken []bool
	room  []int32
	depth []int32 // from the roots, or csr.None; paths leave an even depth by a new edge, and an odd one by a pair
	arc   []int32 // the next to try
	queue []int32
	path  []int32
}

// fillHubs adds to the pairs if there is a hub.
func fillHubs(ctx context.Context, g *csr.Graph, capacity []int32, taken []bool) {
	hubs := false
	for v, most := range capacity {
		hubs = hubs || min(most, g.Degree(int32(v))) >= hubCapacity
	}
	if !hubs {
		return
	}
	l := layers{Graph: g, taken: taken, room: roomLeft(g, capacity, taken), depth: make([]int32, g.N()), arc: make([]int32, g.N())}
	side := g.Sides()
	isRoot := func(v int32) bool { return side == nil && capacity[v] < hubCapacity || side != nil && side[v] > 0 }
	for found := true; found && ctx.Err() == nil; {
		found = false
		for _, root := range l.measure(isRoot) {
			for l.room[root] > 0 && l.augment(root) {
				found = true
			}
		}
	}
}

// roomLeft returns how many more partners each vertex may have.
func roomLeft(g *csr.Graph, capacity []int32, taken []bool) []int32 {
	room := slices.Clone(capacity)
	for v := range int32(g.N()) {
		room[v] -= flow.Partners(g, taken, v)
	}
	return room
}

// measure finds the depths, and returns the roots.
func (l *layers) measure(isRoot func(v int32) bool) []int32 {
	copy(l.arc, l.Start)
	l.queue = l.queue[:0]
	for v := range int32(l.N()) {
		if l.depth[v] = csr.None; l.room[v] > 0 && isRoot(v) {
			l.depth[v], l.queue = 0, append(l.queue, v)
		}
	}
	roots := len(l.queue)
	for i := 0; i < len(l.queue); i++ {
		u := l.queue[i]
		for arc := l.Start[u]; arc < l.Start[u+1]; arc++ {
			if v := l.Adj[arc]; l.taken[arc] == (l.depth[u]%2 == 1) && l.depth[v] == csr.None {
				l.depth[v], l.queue = l.depth[u]+1, append(l.queue, v)
			}
		}
	}
	return l.queue[:roots]
}

// augment flips a path down the layers from a root, if there is one.
func (l *layers) augment(root int32) bool {
	path := l.path[:0]
	path = append(path, root)
	defer func() { l.path = path }()
	for len(path) > 0 {
		u := path[len(path)-1]
		odd := l.depth[u]%2 == 1
		if odd && l.room[u] > 0 {
			for k, v := range path[:len(path)-1] {
				l.taken[l.arc[v]], l.taken[l.Arc(path[k+1], v)] = k%2 == 0, k%2 == 0
			}
			l.room[root]--
			l.room[u]--
			return true
		}
		arc := l.arc[u]
		for arc < l.Start[u+1] && (l.taken[arc] != odd || l.depth[l.Adj[arc]] != l.depth[u]+1) {
			arc++
		}
		if l.arc[u] = arc; arc < l.Start[u+1] {
			path = append(path, l.Adj[arc])
		} else {
			l.depth[u], path = csr.None, path[:len(path)-1]
		}
	}
	return false
}
