package flow

import (
	"context"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/scatter"
	"github.com/kernmatch/kernmatch/internal/search/core"
)

// In a dense graph most edges are far from tight, and every search would read them. So the flow is
// found on a core of edges, which grows as package core has it.

const (
	spareEdges  = 6 // that a vertex puts in the core, besides one and a half for each place
	denseQuotas = 6 // a graph with so many times the edges of the first core is solved by one
)

func quota(g *csr.Graph, v, capacity int32) int {
	return int(min(int64(capacity)*3/2+spareEdges, int64(g.Degree(v))))
}

func dense(g *csr.Graph, capacity []int32) bool {
	quotas := 0
	for v := range int32(g.N()) {
		quotas += quota(g, v, capacity[v])
	}
	return len(g.Adj)/denseQuotas > quotas
}

// A pricer picks the edges of a dense graph that the flow gets to see. Unlike a core.Pricer it
// selects and does not sort, since a vertex may need thousands.
type pricer struct {
	*csr.Graph
	capacity []int32
	has      []bool // per arc: it is in the core, or about to join it
	chosen   core.Edges
	slacks   []int64 // scratch
}

// solveDense solves for each vertex's edges of least slack, and adds more until the duals cover all.
func solveDense(ctx context.Context, g *csr.Graph, capacity []int32, hint Hint) (r Result, err error) {
	c := &pricer{Graph: g, capacity: capacity, has: make([]bool, len(g.Adj))}
	dual2x, _ := guessDuals(ctx, g, capacity, hint, 1) // the next steps will notice the end of ctx
	for v := range dual2x {
		dual2x[v] *= 2
	}
	c.scatter()
	first, err := core.Add(ctx, csr.Empty(g.N()), c.price(ctx, dual2x, 0), 1)
	var solved *csr.Graph
	if err == nil {
		_, err = core.Loop{
			Threads: 1,
			Solve: func(edges *csr.Graph) (_ bool, err error) {
				r, err = solveSparse(ctx, edges, capacity, hint)
				solved, hint.Dual2x = edges, r.Dual2x
				return false, err
			},
			Price: func(_ *csr.Graph, round int) core.Edges { return c.price(ctx, r.Dual2x, round) },
		}.Grow(ctx, first)
	}
	taken := make([]bool, len(g.Adj))
	for u := int32(0); solved != nil && int(u) < g.N(); u++ {
		for arc := solved.Start[u]; arc < solved.Start[u+1]; arc++ {
			if r.Taken[arc] {
				taken[g.Arc(u, solved.Adj[arc])] = true
			}
		}
	}
	r.Taken = taken
	return r, err
}

func (c *pricer) add(u, arc int32) {
	v := c.Adj[arc]
	c.has[arc], c.has[c.Arc(v, u)] = true, true
	c.chosen.Append(u, v, c.Weight[arc])
}

// offset returns a place in the list of v that looks random.
func (c *pricer) offset(v int32) int32 { return scatter.Pick(v, 0, 0, c.Degree(v)) }

// scatter adds some edges from all over each list. They keep the core from falling short of
// pairs where all vertices want the same partners.
func (c *pricer) scatter() {
	for u := range int32(c.N()) {
		degree := int64(c.Degree(u))
		count := min(int64(c.capacity[u])/2+1, degree)
		for i := range count {
			c.add(u, c.Start[u]+int32((int64(c.offset(u))+i*degree/count)%degree))
		}
	}
}

// price returns edges of least slack at each vertex that has an uncovered one, or before the first
// round at every vertex. It breaks off if ctx ends.
func (c *pricer) price(ctx context.Context, dual2x []int64, round int) (chosen core.Edges) {
	for u := int32(0); int(u) < c.N() && ctx.Err() == nil; u++ {
		if round == 0 || c.lacks(u, dual2x) {
			c.addLeastSlack(u, dual2x, round)
		}
	}
	chosen, c.chosen = c.chosen, chosen
	return chosen
}

// lacks reports whether an edge of u outside the core has negative slack.
func (c *pricer) lacks(u int32, dual2x []int64) bool {
	gains, own := c.Weight[c.Start[u]:c.Start[u+1]], dual2x[u]
	for i, v := range c.Neighbors(u) {
		if own+dual2x[v] < 2*gains[i] && !c.has[int(c.Start[u])+i] {
			return true
		}
	}
	return false
}

// addLeastSlack adds the quota of u, so many times over as the rounds call for.
func (c *pricer) addLeastSlack(u int32, dual2x []int64, round int) {
	slack := func(arc int32) int64 { return dual2x[c.Adj[arc]] - 2*c.Weight[arc] }
	c.slacks = c.slacks[:0]
	for arc := c.Start[u]; arc < c.Start[u+1]; arc++ {
		if !c.has[arc] {
			c.slacks = append(c.slacks, slack(arc))
		}
	}
	count := int(min(int64(quota(c.Graph, u, c.capacity[u]))<<min(round/2, 31), int64(len(c.slacks))))
	if count == 0 {
		return
	}
	last, ties := nth(c.slacks, count-1), 0
	for _, s := range c.slacks[:count] {
		if s == last {
			ties++
		}
	}
	middle := c.Start[u] + c.offset(u) // each vertex begins somewhere else, for the ties
	for _, run := range [...][2]int32{{middle, c.Start[u+1]}, {c.Start[u], middle}} {
		for arc := run[0]; arc < run[1]; arc++ {
			s := slack(arc)
			if s > last || c.has[arc] || s == last && ties == 0 {
				continue
			}
			if s == last {
				ties--
			}
			c.add(u, arc)
		}
	}
}
