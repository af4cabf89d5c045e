package primaldual

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/kernmatch/kernmatch/internal/csr"
	"github.com/kernmatch/kernmatch/internal/testgraph"
)

// denseGraph returns a graph of mean degree well above denseDegree: a nearly
// complete one, some leaves, and perhaps a crowd that sees only half of it, which
// makes that half a barrier.
func denseGraph(rng *rand.Rand) *csr.Graph {
	core, crowd := 100+rng.Int32N(20), rng.Int32N(2)*70
	var edges []csr.Edge
	for u := range core + crowd {
		for v := range min(u, core) {
			if (u < core || v%2 == 0) && rng.IntN(20) > 0 {
				edges = append(edges, csr.Edge{U: u, V: v})
			}
		}
	}
	n := core + crowd
	for range rng.IntN(4) {
		edges = append(edges, csr.Edge{U: n, V: rng.Int32N(core)})
		n++
	}
	return csr.FromEdges(int(n), edges, nil)
}

func TestDenseGraphs(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for range 60 {
		shape := denseGraph(rng)
		if p := (problem{graph: shape}); !p.dense() {
			t.Fatalf("%d edges on %d vertices are not priced", shape.M(), shape.N())
		}
		heaviest(t, shape)
		g := withAnyGains(rng, shape)
		heaviest(t, g)
		heaviestMaximum(t, g)
	}
}

func TestDenseGraphsWithHugeGains(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 6))
	for range 30 {
		shape := denseGraph(rng)
		heaviest(t, testgraph.WithWeights(rng, shape, MaxGain-rng.Int64N(MaxGain), MaxGain))
		heaviestMaximum(t, withExtremeGains(rng, shape, SafeGain(shape.N())))

		g := withExtremeGains(rng, shape, MaxGain>>rng.IntN(5))
		maximum := maximumOf(t, g)
		if r, err := MaxSizeThenWeight(context.Background(), g, maximum, Options{}); err == nil {
			checkMaximum(t, g, r, maximum)
		} else if !errors.Is(err, ErrOverflow) {
			t.Fatal(err)
		}
	}
}

func TestDenseFamilies(t *testing.T) {
	for _, spec := range []string{"euclid:n=200", "euclid:n=201", "sum:n=151", "product:n=150", "product:n=151", "gabow:n=300,weights=narrow"} {
		t.Run(spec, func(t *testing.T) { solveEveryWay(t, generate(t, spec)) })
	}
}

func TestThreadsDoNotChangeTheResult(t *testing.T) {
	g := generate(t, "euclid:n=800,weights=narrow")
	want := heaviest(t, g)
	for _, threads := range []int{1, 2, 8} {
		got, err := MaxWeight(context.Background(), g, Options{Threads: threads})
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%d threads give another result; error %v", threads, err)
		}
	}
}

func TestSharedDualsAgainstClimbing(t *testing.T) {
	d := heaviestMaximum(t, negated(generate(t, "mesh:n=400,weights=distance"))).Duals
	shared, want := newSharedDuals(d), blossomSums(d)
	distinct := map[int64]bool{}
	for u := range int32(len(d.Vertex)) {
		for v := range u {
			got := shared.between(u, v)
			if distinct[got] = true; got != want(u, v).Int64() {
				t.Fatalf("%d and %d share %d, want %v", u, v, got, want(u, v))
			}
		}
	}
	if len(distinct) < 20 {
		t.Errorf("only %d different sums were tried", len(distinct))
	}
}
