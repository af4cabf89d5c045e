package scaling

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/store"
	"github.com/kernmatch/kernmatch/internal/fixture/gen"
	"github.com/kernmatch/kernmatch/internal/fixture/testgraph"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/search/capacity"
)

// The root package compares small graphs with brute force. These are large enough for an
// auction, a core of a dense graph, and trunks with many branches.
func TestLargeGraphsWithCapacitiesAreProven(t *testing.T) {
	for i, spec := range []string{
		"riders:n=3000", "nearsums:n=2000", "twosided:n=4000,weights=narrow", "mesh:n=4000,weights=narrow", "knn:n=4000,weights=distance",
		"powerlaw:n=3000,weights=equal", "hubs:n=6000,weights=narrow", "assignpoints:n=400", "assignij:n=300", "euclid:n=250", "sum:n=200",
	} {
		for _, most := range []int32{2, 3, 25} {
			t.Run(fmt.Sprint(spec, ",", most), func(t *testing.T) { check(t, spec, most, rand.New(rand.NewPCG(uint64(i), 0))) })
		}
	}
}

func check(t *testing.T, spec string, most int32, rng *rand.Rand) {
	g, err := gen.Graph(spec)
	if err != nil {
		t.Fatal(err)
	}
	for arc, cost := range g.Weight {
		g.Weight[arc] = 1<<40 - cost // as where size comes first
	}
	provenWithin(t, store.FromCSR(g, 0), most, rng)
}

// provenWithin solves g with capacities of up to most, and has the checker confirm the result.
func provenWithin(t *testing.T, g *store.Graph, most int32, rng *rand.Rand) *model.WideDuals {
	t.Helper()
	p := model.Problem{Source: model.Stored(g), Goal: model.ForWeight.Goal(), Most: make([]int32, g.CSR().N())}
	for v := range p.Most {
		p.Most[v] = most - rng.Int32N(most)/(1+most%2)
	}
	s, err := MaxWeightWithin(t.Context(), g, p.Most, new(capacity.Hints), Options{Prove: true})
	if err != nil || !s.Optimal {
		t.Fatalf("optimal %t, %v", s.Optimal, err)
	}
	confirm(t, p, s)
	return s.Proof.Wide
}

func TestLongWeightsWithCapacitiesAreProven(t *testing.T) {
	mostLayers, oddEdges := 0, 0
	for name, draw := range styles {
		t.Run(name, func(t *testing.T) {
			rng := rand.New(rand.NewPCG(5, 0))
			for i := range 600 {
				n := 3 + rng.IntN(12+i%3*20+i%100/99*800)
				g := weigh(t, rng, testgraph.Random(rng, n, n/2+rng.IntN(n<<rng.IntN(4))), draw)
				g = g.Subgraph(func(_, _, arc int32) bool { return g.Weight(arc, false).Sign() > 0 })
				layers := provenWithin(t, g, 1+rng.Int32N(4), rng).Layers
				mostLayers = max(mostLayers, len(layers))
				for _, layer := range layers[:max(len(layers)-1, 0)] {
					oddEdges += len(slices.DeleteFunc(layer.Odd, func(e csr.Edge) bool { return e == model.NoEdge }))
				}
			}
		})
	}
	if mostLayers < 3 || oddEdges == 0 {
		t.Errorf("the proofs had at most %d layers, and %d odd edges in the earlier ones", mostLayers, oddEdges)
	}
}
