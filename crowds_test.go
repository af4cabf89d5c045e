package kernmatch_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graph"
)

// fewKinds returns rows of some tens of kinds, with random restrictions and conditions.
func fewKinds(r *rand.Rand) (graph.Points, kernmatch.Options) {
	n, values := 4000+r.IntN(3), 2+r.IntN(8)
	p := graph.Points{N: n, Columns: [][]float64{make([]float64, n), make([]float64, n)}, Metric: []graph.Metric{graph.Euclidean, graph.Squared, graph.Manhattan}[r.IntN(3)]}
	labels, byValue := make([]int, n), r.IntN(2) == 0
	for v := range n {
		x := min(r.IntN(values), r.IntN(2*values))
		p.Columns[0][v], p.Columns[1][v], labels[v] = float64(x*x)/10, float64(r.IntN(2)), min(r.IntN(4), 2)
		if byValue {
			labels[v] = x
		}
	}
	if p.TwoSides = r.IntN(2) == 0; p.TwoSides {
		p.Left = n/4 + r.IntN(n/2)
	}
	if r.IntN(3) > 0 {
		p.Different = [][]int{labels}
	}
	if r.IntN(3) == 0 {
		p.MaxDistance = new(1.2)
	}
	var o kernmatch.Options
	switch r.IntN(8) {
	case 0:
		o.Pairs = new(r.IntN(n / 8))
	case 1:
		o.SingleCost = []graph.Decimal{graph.Int(1)}
	case 2:
		o.Objective = kernmatch.Weight
	case 3:
		o.Objective = kernmatch.SizeThenWeight
	}
	return p, o
}

func TestCrowdsByTheirCertificates(t *testing.T) {
	const seeds = 60
	thinned := 0
	for seed := range uint64(seeds) {
		r := rand.New(rand.NewPCG(seed, 27))
		p, o := fewKinds(r)
		if o.Certificate = true; seed%4 == 0 && p.TwoSides {
			for range p.N {
				o.Capacity = append(o.Capacity, r.IntN(3))
			}
		}
		c := must(graph.PointCosts(p))(t)
		m, err := kernmatch.Pair(t.Context(), c, o)
		if err == nil {
			_, err = o.VerifyPairs(t.Context(), c, m.Pairs(), m.Certificate())
		}
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if m.Stats().KernelVertices < p.N/2 {
			thinned++
		}
	}
	if thinned < seeds*3/4 {
		t.Errorf("most pairs were fixed for only %d seeds", thinned)
	}
}

// With capacities and pairs to avoid, the answer is valid, and as good as that for a copy of each place.
func TestCrowdsAreDealtWithoutRepeats(t *testing.T) {
	for seed := range uint64(16) {
		r := rand.New(rand.NewPCG(seed, 28))
		p, o := fewKinds(r)
		copies := p
		copies.N, copies.Left, copies.Columns, copies.Different = 2*p.N, 2*p.Left, nil, nil
		for _, column := range p.Columns {
			copies.Columns = append(copies.Columns, doubled(column))
		}
		for _, labels := range p.Different {
			copies.Different = append(copies.Different, doubled(labels))
		}
		want := must(kernmatch.Pair(t.Context(), must(graph.PointCosts(copies))(t), o))(t)

		c := must(graph.PointCosts(p))(t)
		o.Capacity = []int{2}
		for u, v := range must(kernmatch.Pair(t.Context(), c, o))(t).Pairs() {
			o.Avoid = append(o.Avoid, [2]int{u, v})
		}
		m := must(kernmatch.Pair(t.Context(), c, o))(t)
		must(o.VerifyPairs(t.Context(), c, m.Pairs(), nil))(t)
		if m.Weight().Cmp(want.Weight()) != 0 && o.SingleCost == nil || m.Stats().KernelVertices >= p.N {
			t.Errorf("seed %d: the total is %v from %d vertices, want %v", seed, m.Weight(), m.Stats().KernelVertices, want.Weight())
		}
	}
}

func doubled[T int | float64](values []T) (twice []T) {
	for _, x := range values {
		twice = append(twice, x, x)
	}
	return twice
}

func TestACrowdThatCannotAllBePaired(t *testing.T) {
	labels := slices.Repeat([]int{0, 0, 0, 1}, 1000)
	c := must(graph.PointCosts(graph.Points{N: len(labels), Different: [][]int{labels}}))(t)
	_, err := kernmatch.Pair(t.Context(), c, kernmatch.Options{Perfect: true})
	if o, ok := errors.AsType[*kernmatch.NoPerfectMatchingError](err); !ok || o.Single != 2000 {
		t.Errorf("got %v", err)
	}
}
