package edmonds

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kernmatch/kernmatch/internal/base/bitset"
	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/fixture/gen"
	"github.com/kernmatch/kernmatch/internal/fixture/testgraph"
)

func TestPushesFindTheMostPairs(t *testing.T) {
	rng := rand.New(rand.NewPCG(41, 41))
	for trial := range 5000 {
		n := 2 + rng.IntN(10+trial%2*200)
		var edges []csr.Edge
		order, left := rng.Perm(n), 1+rng.IntN(n-1)
		for range rng.IntN(3 * n) {
			edges = append(edges, csr.Edge{U: int32(order[rng.IntN(left)]), V: int32(order[left+rng.IntN(n-left)])})
		}
		g := csr.FromEdges(n, edges, nil)
		f := forest{ctx: t.Context(), Graph: *g, state: csr.NewMate(n), mark: bitset.Full(n).Bytes()[:n], size: n}
		if f.allocate(); trial%3 > 0 {
			f.sweepByNumber()
		}
		if !f.push(math.MaxInt64) {
			t.Fatalf("trial %d: the pushes have not ended", trial)
		}
		testgraph.CheckMatching(t, g, f.state)
		if _, err := Decompose(t.Context(), g, f.state); err != nil {
			t.Fatalf("trial %d: %v", trial, err)
		}
	}
}

func TestLargeMeshesAndLattices(t *testing.T) {
	for seed, family := range []string{"mesh", "mesh", "geometric", "geometric", "knn", "triangles3", "vacancies2", "vacancies3"} {
		g, err := gen.Graph(fmt.Sprintf("%s:n=%d,seed=%d", family, leastHalved*9/8+seed, seed))
		if err != nil {
			t.Fatal(err)
		}
		mate, _ := Solve(t.Context(), g, Options{Threads: 2})
		alone, _ := Solve(t.Context(), g, Options{Threads: 1})
		testgraph.CheckMatching(t, g, mate)
		if _, err := Decompose(t.Context(), g, mate); err != nil || !slices.Equal(mate, alone) {
			t.Errorf("%s: the pairs are too few, or depend on the threads: %v", family, err)
		}
	}
}
