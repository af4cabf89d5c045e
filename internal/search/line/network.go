package line

import (
	"context"
	"math"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/minheap"
)

const unlimited = math.MaxInt32

// A network makes a flow the cheapest, by shortest paths. Few of its arcs have a cost.
type network struct {
	arcs  []arc // each is followed by its reverse
	nodes []node

	ready, touched, passed []int32
	later                  minheap.Heap[int64, int32]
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
	net := &network{nodes: make([]node, nodes), arcs: make([]arc, 0, 4*nodes)}
	for v := range net.nodes {
		net.nodes[v] = node{first: csr.None, due: math.MaxInt64}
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

// improve sends every excess to where it is lacking.
func (n *network) improve(ctx context.Context) error {
	for root := range int32(len(n.nodes)) {
		for n.nodes[root].excess > 0 {
			if err := ctx.Err(); err != nil {
				return err
			}
			end := n.search(root)
			if end == csr.None {
				return ErrDeclined
			}
			n.nodes[root].excess--
			n.nodes[end].excess++
			for v := end; v != root; v = n.arcs[n.nodes[v].via^1].to {
				n.arcs[n.nodes[v].via].room--
				n.arcs[n.nodes[v].via^1].room++
			}
		}
	}
	return nil
}

// search returns the nearest node that lacks flow. Among ties it goes breadth first, which keeps it near the root.
func (n *network) search(root int32) (end int32) {
	n.ready, n.touched, n.passed, n.later = append(n.ready[:0], root), append(n.touched[:0], root), n.passed[:0], n.later[:0]
	n.nodes[root].due = 0
	now, end := int64(0), csr.None
	for next := 0; end == csr.None && (next < len(n.ready) || len(n.later) > 0); {
		if next == len(n.ready) {
			due := n.later[0].Key
			if v := n.later.Pop(); n.nodes[v].due == due {
				now, n.ready = due, append(n.ready, v)
			}
			continue
		}
		v := n.ready[next]
		if next++; n.nodes[v].excess < 0 {
			end = v
		} else {
			n.pass(v, now)
		}
	}
	for _, v := range n.passed {
		n.nodes[v].potential -= now - n.nodes[v].due
	}
	for _, v := range n.touched {
		n.nodes[v].due = math.MaxInt64
	}
	return end
}

func (n *network) pass(v int32, now int64) {
	n.passed = append(n.passed, v)
	for k := n.nodes[v].first; k != csr.None; k = n.arcs[k].next {
		a := &n.arcs[k]
		to := &n.nodes[a.to]
		due := now + a.cost + n.nodes[v].potential - to.potential
		if a.room == 0 || due >= to.due {
			continue
		}
		if to.due == math.MaxInt64 {
			n.touched = append(n.touched, a.to)
		}
		if to.due, to.via = due, k; due == now {
			n.ready = append(n.ready, a.to)
		} else {
			n.later.Push(due, a.to)
		}
	}
}
