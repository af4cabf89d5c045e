package line

import (
	"context"
	"math"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/minheap"
)

const unlimited, never = math.MaxInt32, math.MaxInt64

// A network makes a flow the cheapest, by shortest paths. Few of its arcs have a cost.
type network struct {
	arcs   []arc // each is followed by its reverse
	nodes  []node
	cursor int32 // among the arcs of the last node

	ready []int32
	later minheap.Heap[int64, int32]
}

type arc struct {
	cost           int64
	to, next, room int32
}

type node struct {
	potential, due     int64
	first, via, excess int32
}

func newNetwork(nodes int) *network {
	net := &network{cursor: csr.None, nodes: make([]node, nodes), arcs: make([]arc, 0, 4*nodes)}
	for v := range net.nodes {
		net.nodes[v] = node{first: csr.None, due: never}
	}
	return net
}

// add adds an arc with its flow. If that is not what its cost asks for, it changes the flow, and leaves an excess.
func (n *network) add(from, to int, flow, capacity int32, cost int64) {
	a, b, wanted := &n.nodes[from], &n.nodes[to], flow
	if cost < 0 {
		wanted = capacity
	} else if cost > 0 {
		wanted = 0
	}
	a.excess, b.excess = a.excess+flow-wanted, b.excess+wanted-flow
	n.arcs = append(n.arcs, arc{cost, int32(to), a.first, capacity - wanted}, arc{-cost, int32(from), b.first, wanted})
	a.first, b.first = int32(len(n.arcs)-2), int32(len(n.arcs)-1)
}

// improve sends every excess to where it is lacking. Paths without slack reach far, so a search from one
// node that has to take on slack would cover much of the line. That is left to one search from all.
func (n *network) improve(ctx context.Context) error {
	var roots []int32
	for v := range int32(len(n.nodes)) {
		if n.nodes[v].excess > 0 {
			roots = append(roots, v)
		}
	}
	for phase := 0; ; phase++ {
		sent := false
		for _, root := range roots {
			for n.nodes[root].excess > 0 && n.nodes[root].due == never && ctx.Err() == nil && n.send(root) {
				sent = true
			}
		}
		if roots = slices.DeleteFunc(roots, func(v int32) bool { return n.nodes[v].excess == 0 }); len(roots) == 0 || ctx.Err() != nil {
			return ctx.Err()
		}
		if !sent && phase > 0 {
			return ErrDeclined
		}
		n.tighten(roots)
	}
}

// send moves a unit along arcs without slack, breadth first. If it fails, the nodes that it has reached stay barred.
func (n *network) send(root int32) bool {
	n.ready, n.nodes[root].due = append(n.ready[:0], root), 0
	hub, turn := int32(len(n.nodes)-1), n.cursor
	for next := 0; next < len(n.ready); next++ {
		end := n.ready[next]
		if n.nodes[end].excess >= 0 {
			if end != hub {
				n.pass(end, 0, 0)
			} else if n.passHub(turn) {
				n.ready = append(n.ready, hub)
			}
			continue
		}
		n.nodes[root].excess--
		n.nodes[end].excess++
		for v := end; v != root; v = n.arcs[n.nodes[v].via^1].to {
			n.arcs[n.nodes[v].via].room--
			n.arcs[n.nodes[v].via^1].room++
		}
		for _, v := range n.ready {
			n.nodes[v].due = never
		}
		return true
	}
	return false
}

// tighten moves the potentials so that each node that lacks flow has a path without slack from some root.
func (n *network) tighten(roots []int32) {
	lacking := 0
	for v := range n.nodes {
		if n.nodes[v].due = never; n.nodes[v].excess < 0 {
			lacking++
		}
	}
	n.ready, n.later = append(n.ready[:0], roots...), n.later[:0]
	for _, root := range roots {
		n.nodes[root].due = 0
	}
	now := int64(0)
	for lacking > 0 && len(n.ready)+len(n.later) > 0 {
		if len(n.ready) == 0 {
			due := n.later[0].Key
			if v := n.later.Pop(); n.nodes[v].due == due {
				now, n.ready = due, append(n.ready, v)
			}
			continue
		}
		v := n.ready[len(n.ready)-1]
		if n.ready = n.ready[:len(n.ready)-1]; n.nodes[v].excess < 0 {
			lacking--
		}
		n.pass(v, now, never)
	}
	for v := range n.nodes {
		x := &n.nodes[v]
		x.potential, x.due = x.potential+min(x.due, now), never
	}
}

// passHub follows a few arcs of the last node, which has them to all over the line. It goes on where
// the last search has left off, and reports whether it has not yet come round to where this one began.
func (n *network) passHub(turn int32) (more bool) {
	const few = 16
	hub := int32(len(n.nodes) - 1)
	for range few {
		if n.cursor == csr.None {
			n.cursor = n.nodes[hub].first
		} else {
			n.follow(hub, n.cursor, 0, 0)
			n.cursor = n.arcs[n.cursor].next
		}
		if n.cursor == turn {
			return false
		}
	}
	return true
}

// pass follows the arcs of a node, up to some distance.
func (n *network) pass(v int32, now, most int64) {
	for k := n.nodes[v].first; k != csr.None; k = n.arcs[k].next {
		if n.arcs[k].room > 0 {
			n.follow(v, k, now, most)
		}
	}
}

func (n *network) follow(v, k int32, now, most int64) {
	a := &n.arcs[k]
	to := &n.nodes[a.to]
	due := now + a.cost + n.nodes[v].potential - to.potential
	if a.room == 0 || due >= to.due || due > most {
		return
	}
	if to.due, to.via = due, k; due == now {
		n.ready = append(n.ready, a.to)
	} else {
		n.later.Push(due, a.to)
	}
}
