package kernmatch

import (
	"slices"

	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/internal/model"
)

// Edges tells which of several parallel edges were chosen. Given the builder of the
// graph, it returns the number of the edge behind each pair, as [graph.Builder.Edge]
// counts them, in ascending order. That is the edge that is best for the objective, and
// the first of equals; under [Size] it is the heaviest. It takes a pass over the edges.
func (m *Matching) Edges(b *graph.Builder) []int {
	if b == nil {
		return nil
	}
	best := make(map[[2]int]int, m.Size())
	for u, v := range m.Pairs() {
		best[[2]int{u, v}] = -1
	}
	better := 1
	if m.result().Objective == model.ForSizeThenCost {
		better = -1
	}
	for i := range b.NumEdges() {
		u, v, weight := b.Edge(i)
		pair := [2]int{min(u, v), max(u, v)}
		rival, paired := best[pair]
		if !paired {
			continue
		}
		if _, _, other := b.Edge(rival); rival < 0 || weight.Cmp(other) == better {
			best[pair] = i
		}
	}
	edges := make([]int, 0, len(best))
	for _, i := range best {
		if i >= 0 {
			edges = append(edges, i)
		}
	}
	slices.Sort(edges)
	return edges
}
