package primaldual

import (
	"context"
	"errors"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/search/core"
)

// checkPricing solves g by pricing, dense or not, under both objectives. It lets
// ErrOverflow pass where the gains allow it.
func checkPricing(t *testing.T, g *csr.Graph) {
	t.Helper()
	ctx := context.Background()
	r, err := problem{graph: g}.solveDense(ctx)
	if err != nil {
		t.Fatalf("%s: %v", describe(g), err)
	}
	checkProof(t, g, r, nil)

	maximum := maximumOf(t, g)
	p, err := sizeFirst(ctx, g, maximum, Options{})
	if err == nil {
		r, err = p.solveDense(ctx)
	}
	unsafe := func(gain int64) bool { return max(gain, -gain) > SafeGain(g.N()) }
	if err == nil {
		checkMaximum(t, g, r, maximum)
	} else if !errors.Is(err, ErrOverflow) || !slices.ContainsFunc(g.Weight, unsafe) {
		t.Fatalf("%s: %v", describe(g), err)
	}
}

// denseGraph returns a nearly complete graph, some leaves, and perhaps a crowd that
// sees only half of it, which makes that half a barrier.
func denseGraph(rng *rand.Rand) *csr.Graph {
	clique := 30 + rng.Int32N(40)
	n := clique + rng.Int32N(2)*clique
	var edges []csr.Edge
	for u := range n {
		for v := range min(u, clique) {
			if (u < clique || v%2 == 0) && rng.IntN(20) > 0 {
				edges = append(edges, csr.Edge{U: u, V: v})
			}
		}
	}
	for range rng.IntN(4) {
		edges = append(edges, csr.Edge{U: n, V: rng.Int32N(clique)})
		n++
	}
	return csr.FromEdges(int(n), edges, nil)
}

func TestPricing(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for range 150 {
		shape := denseGraph(rng)
		checkPricing(t, withAnyGains(rng, shape))
		checkPricing(t, withAnyGains(rng, smallGraph(rng, 40)))
		checkPricing(t, withExtremeGains(rng, shape, SafeGain(shape.N())))
		checkPricing(t, withExtremeGains(rng, shape, MaxGain>>rng.IntN(5)))
	}
}

func TestDenseFamilies(t *testing.T) {
	for _, spec := range []string{"euclid:n=300", "euclid:n=301", "sum:n=301", "product:n=300", "product:n=301", "gabow:n=600", "gabow:n=600,weights=narrow"} {
		g := generate(t, spec)
		if p := (problem{graph: g}); !p.dense() {
			t.Fatalf("%s is not priced", spec)
		}
		t.Run(spec, func(t *testing.T) { solveEveryWay(t, g) })
	}
}

func TestThreadsDoNotChangeTheResult(t *testing.T) {
	for _, spec := range []string{"euclid:n=800,weights=narrow", "nearsums:n=20000", "geometric:n=40000,weights=wide"} { // pricing, an auction, and parts
		g := generate(t, spec)
		want := heaviest(t, g)
		for _, threads := range []int{1, 8} {
			got, err := MaxWeight(context.Background(), g, Options{Threads: threads})
			if err != nil || !reflect.DeepEqual(got, want) {
				t.Errorf("%s: %d threads give another result; error %v", spec, threads, err)
			}
		}
	}
}

func TestSharedDualsAgainstClimbing(t *testing.T) {
	d := heaviestMaximum(t, negated(generate(t, "mesh:n=400,weights=distance"))).Duals
	shared, want := core.NewSharedDuals(d), blossomSums(d)
	distinct := map[int64]bool{}
	for u := range int32(len(d.Vertex)) {
		for v := range u {
			got := shared.Between(u, v)
			if distinct[got] = true; got != want(u, v).Int64() {
				t.Fatalf("%d and %d share %d, want %v", u, v, got, want(u, v))
			}
		}
	}
	if len(distinct) < 20 {
		t.Errorf("only %d different sums were tried", len(distinct))
	}
}

func TestEqualGainsKeepTheLimitOnThreads(t *testing.T) {
	if got := (Options{Threads: 3}).forSize().Threads; got != 3 {
		t.Errorf("the search for size may use %d threads, want 3", got)
	}
}
