package kernmatch_test

import (
	"math/rand/v2"
	"testing"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graph"
)

// Large capacities have searches of their own. The checker holds their answers against their certificates.
func TestLargeCapacities(t *testing.T) {
	for seed := range uint64(400) {
		r := rand.New(rand.NewPCG(seed, 22))
		hubs, members, values := 1+r.IntN(8), 60+r.IntN(300), []int64{1, 3, 1000, 1 << 50}[r.IntN(4)]
		b, capacity := graph.NewBuilder(hubs+members), make([]int, hubs+members)
		for v := range capacity {
			if capacity[v] = 1; v < hubs && r.IntN(8) > 0 {
				capacity[v] = r.IntN(3 * members / hubs)
			}
		}
		for v := hubs; v < hubs+members; v++ {
			for range r.IntN(5) {
				b.AddWeightedEdge(v, r.IntN(1+r.IntN(hubs)), 1+r.Int64N(values))
			}
			if seed%4 == 0 && r.IntN(4) == 0 { // no longer two sides
				b.AddWeightedEdge(v, r.IntN(v), 1+r.Int64N(values))
			}
		}
		g, err := b.Build()
		if err != nil {
			t.Fatal(err)
		}
		for _, objective := range []kernmatch.Objective{kernmatch.Size, kernmatch.Weight, kernmatch.SizeThenCost} {
			o := kernmatch.Options{Objective: objective, Capacity: capacity, Certificate: true}
			m, err := kernmatch.Solve(t.Context(), g, o)
			if err == nil {
				_, err = o.Verify(t.Context(), g, m.Pairs(), m.Certificate())
			}
			if err != nil {
				t.Fatalf("seed %d, %v: %v", seed, objective, err)
			}
		}
	}
}

// With many singles, the pairs that points may join come from a tree. Stored edges have no such short cut.
func TestTriosOfManyPointsJoinTheBestPair(t *testing.T) {
	for seed := range uint64(60) {
		r := rand.New(rand.NewPCG(seed, 23))
		p := graph.Points{N: 120, Columns: [][]float64{make([]float64, 120)}, MaxDistance: new(float64(2 + r.IntN(6)))}
		for v := range p.N {
			p.Columns[0][v] = float64(r.IntN(60)*20 + r.IntN(6))
		}
		c, err := graph.PointCosts(p)
		if err != nil {
			t.Fatal(err)
		}
		m, err := kernmatch.Pair(t.Context(), c, kernmatch.Options{Trio: true})
		if err != nil {
			t.Fatal(err)
		}
		cost := func(single, u, v int) (float64, bool) {
			x := p.Columns[0]
			a, b := max(x[single]-x[u], x[u]-x[single]), max(x[single]-x[v], x[v]-x[single])
			return a + b, max(a, b) <= *p.MaxDistance
		}
		chosen, joined := map[int][3]int{}, map[int]bool{}
		for trio := range m.Trios() {
			chosen[trio[0]] = trio
		}
		for single := range p.N {
			if _, paired := m.Mate(single); paired {
				continue
			}
			trio, placed := chosen[single]
			own, _ := cost(single, trio[1], trio[2])
			for u, v := range m.Pairs() {
				if other, ok := cost(single, u, v); ok && !joined[u] && (!placed || other < own) {
					t.Fatalf("seed %d: %d should join %d and %d", seed, single, u, v)
				}
			}
			if placed {
				joined[trio[1]] = true
			}
		}
	}
}
