package csr_test

import (
	"math/rand/v2"
	"testing"

	"github.com/kernmatch/kernmatch/internal/fixture/gen"
	"github.com/kernmatch/kernmatch/internal/fixture/testgraph"
)

func TestSidesAgainstASearch(t *testing.T) {
	rng := rand.New(rand.NewPCG(42, 42))
	for trial := range 20_000 {
		n := 1 + rng.IntN(60)
		g := testgraph.Random(rng, n, rng.IntN(n))
		right, ok := gen.Sides(g)
		side := g.Sides()
		if ok != (side != nil) {
			t.Fatalf("trial %d: two sides is %v, want %v", trial, !ok, ok)
		}
		for v, s := range side {
			if s < 0 != right[v] {
				t.Fatalf("trial %d: vertex %d is on the wrong side", trial, v)
			}
		}
	}
}
