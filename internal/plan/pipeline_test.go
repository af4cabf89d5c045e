package plan

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/base/store"
	"github.com/kernmatch/kernmatch/internal/model"
)

// totals returns what some edges are worth by each criterion, or nil if a vertex has too many.
func totals(p *model.Problem, edges []csr.Edge) []decimal.Number {
	sums, partners := make([]decimal.Number, len(p.Goal)), make([]int32, p.N)
	for _, e := range edges {
		partners[e.U]++
		partners[e.V]++
		if partners[e.U] > p.MostOf(e.U) || partners[e.V] > p.MostOf(e.V) {
			return nil
		}
		weight, _ := p.Weight(e.U, e.V, false)
		for rank, c := range p.Goal {
			sums[rank] = sums[rank].Add(c.Worth(e.U, e.V, c.Base.Gain(weight)))
		}
	}
	return sums
}

func TestThreeRankedCriteriaAgainstBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 1))
	for range 1500 {
		n := 2 + rng.IntN(6)
		var edges []csr.Edge
		var weights []int64
		for range 1 + rng.IntN(10) {
			if u, v := rng.Int32N(int32(n)), rng.Int32N(int32(n)); u < v && !slices.Contains(edges, csr.Edge{U: u, V: v}) {
				edges, weights = append(edges, csr.Edge{U: u, V: v}), append(weights, rng.Int64N(2000)-500)
			}
		}
		urgent := make([]decimal.Number, n)
		for v := range urgent {
			urgent[v] = decimal.Int(rng.Int64N(3))
		}
		p := model.Problem{
			Source: model.Stored(store.FromCSR(csr.FromEdges(n, edges, weights), 0)),
			Goal:   []model.Criterion{{Base: model.Unit}, {Base: model.Unit, PerPartner: urgent}, {Base: model.Weight + model.Base(rng.IntN(2))}},
		}
		for range n * rng.IntN(2) {
			p.Most = append(p.Most, rng.Int32N(3))
		}
		var best []decimal.Number
		for subset := range 1 << len(edges) {
			var taken []csr.Edge
			for i, e := range edges {
				if subset>>i&1 != 0 {
					taken = append(taken, e)
				}
			}
			if sums := totals(&p, taken); slices.CompareFunc(sums, best, decimal.Number.Cmp) > 0 {
				best = sums
			}
		}
		s, err := new(Request).run(t.Context(), p)
		if got := totals(&p, s.Pairs().Edges()); err != nil || slices.CompareFunc(got, best, decimal.Number.Cmp) != 0 {
			t.Fatalf("edges %v, weights %v, most %v, urgent %v: got %v, %v, want %v", edges, weights, p.Most, urgent, got, err, best)
		}
	}
}
