package kernmatch_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graph"
)

// Two sides on one number are sorted. Numbers that are large beside their differences give most distances some noise.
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
				x, o.Capacity[v] = x+shift, []int{1, 3, r.IntN(5), 1000}[seed%5%4]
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
		// Large capacities are cut down, and in a heap of equal numbers that may be too far.
		bySorting := sorted.Stats().KernelEdges == sorted.Size() && proven.Stats().KernelEdges == proven.Size()
		if err != nil || err2 != nil || !bySorting && (seed%5 != 3 || spread > 300) {
			t.Fatalf("seed %d: %v, %v", seed, err, err2)
		}
	}
}

// Small capacities on one side become places, and squares on a line start from sorted pairs.
func TestSeveralControlsByTheirCertificates(t *testing.T) {
	for seed := range uint64(16) {
		r := rand.New(rand.NewPCG(seed, 29))
		const n = 4000
		p := graph.Points{N: n, TwoSides: true, Left: n/8 + r.IntN(n/4), Metric: graph.Squared, Columns: make([][]float64, 1+seed%2)}
		o, labels, steps := kernmatch.Options{Certificate: true, Capacity: make([]int, n)}, make([]int, n), []float64{300, 1e8}[r.IntN(2)]
		for v := range n {
			shift := 0.0
			if o.Capacity[v], labels[v] = min(r.IntN(40), 1), r.IntN(3); v < p.Left {
				shift, o.Capacity[v] = 0.3, r.IntN(5)
			}
			for i := range p.Columns {
				p.Columns[i] = append(p.Columns[i], math.Round((r.NormFloat64()+shift)*steps)/steps)
			}
		}
		switch seed / 2 % 8 {
		case 0:
			p.Same = [][]int{labels}
		case 1:
			p.Different = [][]int{labels}
		case 2:
			p.MaxDistance = new(0.01)
		case 3:
			o.Pairs = new(300)
		case 4:
			for range n {
				o.SingleCost = append(o.SingleCost, graph.Int(int64(r.IntN(2))))
			}
		}
		c := must(graph.PointCosts(p))(t)
		m := must(kernmatch.Pair(t.Context(), c, o))(t)
		if seed/2%8 == 5 {
			o.Avoid = listOf(m.Pairs())
			m = must(kernmatch.Pair(t.Context(), c, o))(t)
		}
		if _, err := o.VerifyPairs(t.Context(), c, m.Pairs(), m.Certificate()); err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
	}
}

// The checker passes over boxes of ties on a line. A single pair that is not covered must not slip through.
func TestVerifyFindsOneBetterPairOnALine(t *testing.T) {
	refused := 0
	for seed := range uint64(60) {
		r := rand.New(rand.NewPCG(seed, 30))
		const n = 400
		p := graph.Points{N: n, TwoSides: seed%3 > 0, Left: 150 * int(min(seed%3, 1)), Columns: [][]float64{make([]float64, n)}}
		for v := range n {
			p.Columns[0][v] = float64(3e7+r.IntN(3000)-min(v, 150)*10) / 1e8
		}
		c := must(graph.PointCosts(p))(t)
		o := kernmatch.Options{Certificate: true}
		best := must(kernmatch.Pair(t.Context(), c, o))(t)
		o.Avoid = listOf(best.Pairs())[r.IntN(150):][:1]
		second := must(kernmatch.Pair(t.Context(), c, o))(t)
		if second.Weight().Cmp(best.Weight()) == 0 {
			continue
		}
		refused++
		other := kernmatch.Options{Avoid: [][2]int{{0, n - 1}}}
		if _, err := other.VerifyPairs(t.Context(), c, second.Pairs(), second.Certificate()); !errors.As(err, new(*kernmatch.ProofError)) {
			t.Fatalf("seed %d: got %v", seed, err)
		}
	}
	if refused < 10 {
		t.Errorf("only %d seeds had a worse matching", refused)
	}
}
