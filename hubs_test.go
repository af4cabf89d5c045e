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
		labels := make([]int, p.N)
		for v := range p.N {
			p.Columns[0][v], labels[v] = float64(r.IntN(40)*20+r.IntN(6)), v
		}
		if seed%2 == 0 { // most have one label, and stay single
			p.MaxDistance = new(300.0)
			for v := range 70 {
				labels[v] = 0
			}
		}
		p.Different = [][]int{labels}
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
			return a + b, max(a, b) <= *p.MaxDistance && labels[single] != labels[u] && labels[single] != labels[v]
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

// Equal points on a side with capacities are merged.
func TestTwinsWithCapacities(t *testing.T) {
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 24))
		const n = 160
		p := graph.Points{N: n, TwoSides: true, Left: 50 + r.IntN(60), Columns: [][]float64{make([]float64, n), make([]float64, n)}}
		if r.IntN(2) == 0 {
			p.MaxDistance = new(1.2)
		}
		o := kernmatch.Options{Capacity: make([]int, n), Certificate: true}
		switch r.IntN(4) {
		case 0:
			o.Pairs = new(r.IntN(20))
		case 1:
			o.SingleCost = []graph.Decimal{graph.Int(1)}
		case 2:
			o.Objective = kernmatch.Weight
		}
		for v := range n {
			p.Columns[0][v], p.Columns[1][v], o.Capacity[v] = float64(r.IntN(3)), float64(r.IntN(2)), r.IntN(4)
			if v < p.Left == (seed%2 == 0) {
				p.Columns[0][v], o.Capacity[v] = 3*r.Float64(), min(r.IntN(9), 1)
			}
		}
		c, err := graph.PointCosts(p)
		if err != nil {
			t.Fatal(err)
		}
		m, err := kernmatch.Pair(t.Context(), c, o)
		if err == nil {
			_, err = o.VerifyPairs(t.Context(), c, m.Pairs(), m.Certificate())
		}
		if err != nil || m.Stats().KernelVertices == n {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

func TestTwinsWithoutCapacities(t *testing.T) {
	for seed := range uint64(4) {
		r := rand.New(rand.NewPCG(seed, 25))
		p := graph.Points{N: 4000, TwoSides: true, Left: 1900 + r.IntN(200), Columns: make([][]float64, 2)}
		for k := range 2 * p.N {
			p.Columns[k%2] = append(p.Columns[k%2], float64(r.IntN(9)))
		}
		c, err := graph.PointCosts(p)
		if err != nil {
			t.Fatal(err)
		}
		merged, err := kernmatch.Pair(t.Context(), c, kernmatch.Options{})
		proven, err2 := kernmatch.Pair(t.Context(), c, kernmatch.Options{Certificate: true})
		if err == nil && err2 == nil {
			_, err = (&kernmatch.Options{}).VerifyPairs(t.Context(), c, merged.Pairs(), proven.Certificate())
		}
		if err != nil || err2 != nil || merged.Stats().KernelVertices == p.N {
			t.Fatalf("seed %d: %v, %v", seed, err, err2)
		}
	}
}

// Hubs in a graph with odd cycles start empty.
func TestHubsInGeneralGraphs(t *testing.T) {
	for seed := range uint64(48) {
		r := rand.New(rand.NewPCG(seed, 32))
		const n = 600
		hubs, weights := 1+r.IntN(3), []int{1, 4, 1e6}[r.IntN(3)]
		b := graph.NewBuilder(n + hubs)
		o := kernmatch.Options{Objective: kernmatch.Objective(seed % 4), Capacity: make([]int, n+hubs), Certificate: true}
		add := func(u, v int) { b.AddWeightedEdge(u, v, int64(1+r.IntN(weights))) }
		for v := range n + hubs {
			if o.Capacity[v] = 1 + r.IntN(4)/3; v >= n {
				o.Capacity[v] = 64 + r.IntN(300)
			}
			add(v, r.IntN(n+hubs))
			add(v, r.IntN(1+v))
			for hub := range hubs {
				if r.IntN(5) > 0 {
					add(v, n+hub)
				}
			}
		}
		g := must(b.Build())(t)
		m := must(kernmatch.Solve(t.Context(), g, o))(t)
		if _, err := o.Verify(t.Context(), g, m.Pairs(), m.Certificate()); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}
