package scaling

import (
	"context"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/store"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/search/capacity"
	"github.com/kernmatch/kernmatch/internal/search/core"
)

// With capacities the rounds are the same, but for two more kinds of dual. A blossom's also counts
// for its teeth. And an edge, which is used at most once, has one of its own: what a pair gains
// beyond its cover. Both are settled as those of the vertices are.

// capacityScale is the scale of the duals in every round.
const capacityScale = 4

// A sharing is what a round knows if vertices may have several partners.
type sharing struct {
	capacity []int32
	taken    []bool     // per arc
	pairs    *csr.Graph // the same
	odd      []csr.Edge // per blossom
	teeth    []int64    // per arc, the duals of the blossoms of which it is a tooth
}

// MaxWeightWithin is MaxWeight for vertices with capacities. The weights must be positive, and a
// vertex with an edge must have a capacity.
func MaxWeightWithin(ctx context.Context, g *store.Graph, most []int32, h *capacity.Hints, o Options) (model.Solution, error) {
	r := firstRound(g, store.Heaviest, capacity.MaxGain, o.Threads)
	r.sharing = &sharing{capacity: most}
	if err := r.solveWithin(ctx, h, o.Progress); err != nil {
		return r.unproven(), err
	}
	return finish(ctx, r, o)
}

func (r *round) solveWithin(ctx context.Context, h *capacity.Hints, progress func(int)) error {
	found, err := capacity.Solve(ctx, r.gains, r.capacity, h, progress)
	r.taken, r.pairs, r.Duals, r.odd = found.Taken, r.gains.Marked(found.Taken), found.Duals, found.Odd
	if err != nil || r.whole && r.source == nil {
		return err
	}
	if d := r.Duals; d.Scale < capacityScale { // it has no blossoms
		d.Vertex = times(d.Vertex, capacityScale/d.Scale)
		d.Scale = capacityScale
	}
	return nil
}

func times(values []int64, factor int64) []int64 {
	products := make([]int64, len(values))
	for i, x := range values {
		products[i] = x * factor
	}
	return products
}

// toothDuals returns for each arc the sum of some duals over the blossoms of which it is a tooth.
// Those are the blossoms that it leaves if it is taken, and the other way round for an odd edge.
func (r *round) toothDuals(d *model.Duals, shared *core.SharedDuals) []int64 {
	g, around := r.gains, core.EnclosingSums(d)
	sums := make([]int64, len(g.Adj))
	for u := range int32(g.N()) {
		for arc := g.Start[u]; arc < g.Start[u+1] && len(d.Blossom) > 0; arc++ {
			if v := g.Adj[arc]; r.taken[arc] {
				sums[arc] = around[1+d.Parent[u]] + around[1+d.Parent[v]] - 2*shared.Between(u, v)
			}
		}
	}
	for b, e := range r.odd {
		if e == model.NoEdge {
			continue
		}
		for _, arc := range [...]int32{g.Arc(e.U, e.V), g.Arc(e.V, e.U)} {
			if r.taken[arc] {
				sums[arc] -= d.Blossom[b]
			} else {
				sums[arc] += d.Blossom[b]
			}
		}
	}
	return sums
}

// A certificate lists the teeth of all blossoms as the last round's pairs, with one odd edge for each.
// That suits a blossom of an earlier round too. Every later matching fills it, and so the pairs that
// leave it differ from its teeth in one edge at most. An exclusive or of the edges' keys finds that one.
type edgeKey uint64

func keyOf(e csr.Edge) edgeKey { return edgeKey(min(e.U, e.V)+1)<<32 | edgeKey(max(e.U, e.V)+1) }

func (k edgeKey) edge() csr.Edge { return csr.Edge{U: int32(k>>32) - 1, V: int32(uint32(k)) - 1} }

// toggleLeaving adds the pairs that leave each blossom to its key, or takes them out.
func toggleLeaving(keys []edgeKey, parent []int32, pairs *csr.Graph) {
	n := pairs.N()
	leaving := make([]edgeKey, 1+len(keys)) // per blossom from 1; a pair within one cancels itself
	for _, e := range pairs.Edges() {
		leaving[1+parent[e.U]] ^= keyOf(e)
		leaving[1+parent[e.V]] ^= keyOf(e)
	}
	for b := range keys {
		keys[b] ^= leaving[1+b]
		leaving[1+parent[n+b]] ^= leaving[1+b]
	}
}

// teethKeys returns the key of the teeth of each of the round's blossoms.
func (r *round) teethKeys() []edgeKey {
	keys := make([]edgeKey, len(r.odd))
	for b, e := range r.odd {
		keys[b] = keyOf(e)
	}
	toggleLeaving(keys, r.Duals.Parent, r.pairs)
	return keys
}

// listTeeth states the teeth of the ledger's blossoms in terms of the last round's pairs.
func (l *ledger) listTeeth(pairs *csr.Graph) {
	for i, keys := range l.teeth {
		layer := &l.Layers[i]
		toggleLeaving(keys, layer.Parent, pairs)
		for _, key := range keys {
			layer.Odd = append(layer.Odd, key.edge())
		}
	}
	l.Teeth = capacity.Teeth(pairs, l.Layers)
}
