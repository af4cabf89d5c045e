package kernmatch_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graph"
)

// Two sides on one number are sorted, unless a certificate is wanted. The checker holds the sorted pairs
// against that. Numbers that are large beside their differences give most distances some noise.
func TestOneNumber(t *testing.T) {
	for seed := range uint64(200) {
		r := rand.New(rand.NewPCG(seed, 26))
		const n = 300
		p := graph.Points{N: n, TwoSides: true, Left: r.IntN(n), Columns: [][]float64{make([]float64, n)}}
		start, spread := []float64{0, 3e5, 2e7, -6e7}[r.IntN(4)], []float64{20, 300, 1e4}[r.IntN(3)]
		o, shift := kernmatch.Options{Capacity: make([]int, n)}, r.NormFloat64()/2
		same := make([]int, n)
		for v := range n {
			x := r.NormFloat64()
			if o.Capacity[v], same[v] = 1, r.IntN(1+int(seed%3)); v < p.Left == (seed%2 == 0) {
				x, o.Capacity[v] = x+shift, []int{1, 3, r.IntN(5)}[seed%5%3]
			}
			p.Columns[0][v] = math.Round(start+spread*x) / 1e8
		}
		p.Same = [][]int{same}
		c, err := graph.PointCosts(p)
		if err != nil {
			t.Fatal(err)
		}
		sorted, err := kernmatch.Pair(t.Context(), c, o)
		o.Certificate = true
		proven, err2 := kernmatch.Pair(t.Context(), c, o)
		if err == nil && err2 == nil {
			_, err = o.VerifyPairs(t.Context(), c, sorted.Pairs(), proven.Certificate())
		}
		if err != nil || err2 != nil || sorted.Stats().KernelEdges != sorted.Size() {
			t.Fatalf("seed %d: %v, %v", seed, err, err2)
		}
	}
}
