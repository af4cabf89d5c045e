package flow

import (
	"context"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/minheap"
)

const (
	mostHubs      = 2048 // there is a table of all their pairs
	membersPerHub = 16   // with fewer, the search on the network is as quick
)

// hubs solves a graph in which many members each want one of few hubs, as students do projects. A search
// on the network would read all edges of a hub for each path. This one goes from hub to hub, and knows of
// each two the member who loses least by moving (T. Tokuyama and J. Nakano, "Efficient algorithms for the
// Hitchcock transportation problem", 1995).
//
// Node 0 is for the members without a hub. Every member is where its gain less the dual is greatest.
// Blanks fill the spare places of the hubs whose dual is that of node 0.
type hubs struct {
	*csr.Graph
	capacity []int32
	at       []int32 // of a member, its node; of a hub, minus its own
	nodes    []hub
	wayOf    []int32 // for each two nodes, its place among the ways of the first, from 1

	later  minheap.Heap[int64, int32]
	passed []int32
}

type hub struct {
	dual, due int64
	excess    int64 // its members and blanks beyond its capacity
	blanks    int64
	from, by  int32 // the node and the way by which the search has come, which may be byBlank
	ways      []way
	movers    []minheap.Heap[int64, int32] // for each way, members by their loss; some have left
}

type way struct {
	loss int64 // the least of a member, or never
	to   int32
}

const byBlank = -1

// findHubs returns nil unless every edge joins one of few hubs with a member of capacity 1.
func findHubs(g *csr.Graph, capacity []int32) *hubs {
	h := &hubs{Graph: g, capacity: capacity, at: make([]int32, g.N()), nodes: make([]hub, 1)}
	isLarge := func(v int32) bool { return capacity[v] > 1 }
	places := 0
	for v := range int32(g.N()) {
		if g.Degree(v) > 0 && (isLarge(v) || g.Degree(v) >= membersPerHub && !slices.ContainsFunc(g.Neighbors(v), isLarge)) {
			if len(h.nodes) > mostHubs {
				return nil
			}
			room := min(capacity[v], g.Degree(v)+1)
			h.at[v], h.nodes, places = -int32(len(h.nodes)), append(h.nodes, hub{excess: -int64(room)}), places+int(room)
		}
	}
	if places < membersPerHub*len(h.nodes) {
		return nil
	}
	for v := range int32(g.N()) {
		if slices.ContainsFunc(g.Neighbors(v), func(w int32) bool { return h.at[v] < 0 == (h.at[w] < 0) }) {
			return nil
		}
	}
	return h
}

func (h *hubs) solve(ctx context.Context, hint Hint) (Result, error) {
	duals, err := guessDuals(ctx, h.Graph, h.capacity, hint, sweeps)
	h.start(duals)
	for roots := true; roots && err == nil; {
		roots = false
		for root := int32(0); int(root) < len(h.nodes) && err == nil; root++ {
			if h.nodes[root].excess > 0 {
				h.move(root, h.search(root))
				roots, err = true, ctx.Err()
			}
		}
	}
	r := Result{Taken: make([]bool, len(h.Adj))}
	room := slices.Clone(h.capacity) // it matters if the search was stopped
	for v := range int32(h.N()) {
		duals[v] = 2 * h.nodes[max(-h.at[v], 0)].dual
		for arc := h.Start[v]; arc < h.Start[v+1] && h.at[v] > 0; arc++ {
			if w := h.Adj[arc]; h.at[w] == -h.at[v] && room[w] > 0 {
				r.Taken[arc], r.Taken[h.Arc(w, v)] = true, true
				duals[v] = 2 * (h.Weight[arc] - h.nodes[h.at[v]].dual)
				room[w]--
			}
		}
	}
	if err == nil {
		r.Dual2x, r.Optimal = duals, true
	}
	return r, err
}

// start puts each member where it is best off under some duals, and of equal hubs in the emptiest.
func (h *hubs) start(duals []int64) {
	h.wayOf = make([]int32, len(h.nodes)*len(h.nodes))
	for v, at := range h.at {
		if at < 0 {
			h.nodes[-at].dual = duals[v]
		}
	}
	for v := range int32(h.N()) {
		if h.at[v] < 0 || h.Degree(v) == 0 {
			continue
		}
		best, most := int32(0), int64(0)
		for arc := h.Start[v]; arc < h.Start[v+1]; arc++ {
			to := -h.at[h.Adj[arc]]
			if margin := h.Weight[arc] - h.nodes[to].dual; margin > most || margin == most && h.nodes[to].excess < h.nodes[best].excess {
				best, most = to, margin
			}
		}
		if h.enter(v, best); best != 0 {
			h.nodes[best].excess++
		}
	}
	for k := range h.nodes[1:] {
		x := &h.nodes[k+1]
		if x.dual == 0 && x.excess < 0 {
			x.blanks, x.excess = -x.excess, 0
		}
		h.nodes[0].excess -= x.excess
	}
}

// enter puts a member at a node, and lists it for the ways from there.
func (h *hubs) enter(v, at int32) {
	h.at[v] = at
	x, gain := &h.nodes[at], int64(0)
	list := func(to int32, loss int64) {
		place := &h.wayOf[int(at)*len(h.nodes)+int(to)]
		if *place == 0 {
			x.ways, x.movers = append(x.ways, way{never, to}), append(x.movers, nil)
			*place = int32(len(x.ways))
		}
		x.movers[*place-1].Push(loss, v)
		x.ways[*place-1].loss = min(x.ways[*place-1].loss, loss)
	}
	if at != 0 {
		gain = h.Weight[int(h.Start[v])+slices.IndexFunc(h.Neighbors(v), func(w int32) bool { return h.at[w] == -at })]
		list(0, gain)
	}
	for arc := h.Start[v]; arc < h.Start[v+1]; arc++ {
		if to := -h.at[h.Adj[arc]]; to != at {
			list(to, gain-h.Weight[arc])
		}
	}
}

// leave takes a member that has moved off the tops of the lists of its former node.
func (h *hubs) leave(v, former int32) {
	x := &h.nodes[former]
	tidy := func(to int32) {
		if to == former {
			return
		}
		place := h.wayOf[int(former)*len(h.nodes)+int(to)] - 1
		movers := &x.movers[place]
		for len(*movers) > 0 && h.at[(*movers)[0].Value] != former {
			movers.Pop()
		}
		if x.ways[place].loss = never; len(*movers) > 0 {
			x.ways[place].loss = (*movers)[0].Key
		}
	}
	tidy(0)
	for _, w := range h.Neighbors(v) {
		tidy(-h.at[w])
	}
}

// search returns the nearest node that lacks a member, and raises the duals so that the path to it loses nothing.
func (h *hubs) search(root int32) (end int32) {
	for k := range h.nodes {
		h.nodes[k].due = never
	}
	h.later, h.passed, h.nodes[root].due = append(h.later[:0], minheap.Item[int64, int32]{Value: root}), h.passed[:0], 0
	nearest := int64(never)
	reach := func(from, by, to int32, due int64) {
		if x := &h.nodes[to]; due < min(x.due, nearest) {
			if x.due, x.from, x.by = due, from, by; x.excess < 0 {
				end, nearest = to, due
			} else {
				h.later.Push(due, to)
			}
		}
	}
	for len(h.later) > 0 && h.later[0].Key < nearest {
		now := h.later[0].Key
		at := h.later.Pop()
		x := &h.nodes[at]
		if x.due != now {
			continue
		}
		h.passed = append(h.passed, at)
		for by, w := range x.ways {
			if w.loss != never {
				reach(at, int32(by), w.to, now+w.loss-x.dual+h.nodes[w.to].dual)
			}
		}
		if x.blanks > 0 {
			reach(at, byBlank, 0, now)
		}
		for to := int32(1); at == 0 && int(to) < len(h.nodes); to++ {
			reach(0, byBlank, to, now+h.nodes[to].dual)
		}
	}
	for _, at := range h.passed {
		h.nodes[at].dual += nearest - h.nodes[at].due
	}
	base := h.nodes[0].dual
	for k := range h.nodes {
		h.nodes[k].dual -= base
	}
	return end
}

// move sends members and blanks along the path to a node, for as long as that loses nothing.
func (h *hubs) move(root, end int32) {
	for h.nodes[root].excess > 0 && h.nodes[end].excess < 0 {
		for at := end; at != root; at = h.nodes[at].from {
			x := &h.nodes[at]
			if from := &h.nodes[x.from]; x.by == byBlank && at == 0 && from.blanks == 0 || x.by != byBlank && from.ways[x.by].loss != from.dual-x.dual {
				return
			}
		}
		for at := end; at != root; at = h.nodes[at].from {
			x := &h.nodes[at]
			switch from := &h.nodes[x.from]; {
			case x.by != byBlank:
				v := from.movers[x.by][0].Value
				h.enter(v, at)
				h.leave(v, x.from)
			case at == 0:
				from.blanks--
			default:
				x.blanks++
			}
		}
		h.nodes[root].excess--
		h.nodes[end].excess++
	}
}
