package primaldual

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/search/core"
)

func TestGraphsWithParts(t *testing.T) {
	for i, family := range []string{"road:weights=wide", "mesh:weights=narrow", "geometric:weights=wide", "triangles:weights=narrow", "vacancies2:weights=wide"} {
		g := generate(t, fmt.Sprintf("%s,n=%d", family, leastParts*33/32+i))
		if newForest(t.Context(), problem{graph: g}).seams == nil {
			t.Fatalf("%s has no parts", family)
		}
		t.Run(family, func(t *testing.T) { solveEveryWay(t, g) })
	}
}

// A forest is solved for some edges, and then gets the others.
func TestAdmit(t *testing.T) {
	rng := rand.New(rand.NewPCG(31, 31))
	for trial := range 4000 {
		whole := withAnyGains(rng, smallGraph(rng, 13+trial%2*80))
		if trial%1000 == 0 {
			whole = generate(t, fmt.Sprintf("geometric:n=%d,seed=%d,weights=wide", leastParts, trial))
		}
		whole, _ = positiveEdges(t.Context(), whole)
		some := &csr.Graph{Start: make([]int32, whole.N()+1), Weight: []int64{}}
		for u := range int32(whole.N()) {
			for arc := whole.Start[u]; arc < whole.Start[u+1]; arc++ {
				if v := whole.Adj[arc]; (u*v+u+v+int32(trial))%5 != 0 {
					some.Adj, some.Weight = append(some.Adj, v), append(some.Weight, whole.Weight[arc])
				}
			}
			some.Start[u+1] = int32(len(some.Adj))
		}
		f := newForest(t.Context(), problem{graph: some})
		r, err := f.outcome(f.solveAnew())
		if err != nil {
			t.Fatal(err)
		}
		var uncovered []csr.Edge
		shared := core.NewSharedDuals(r.Duals)
		for _, e := range whole.Edges() {
			if r.Duals.Vertex[e.U]+r.Duals.Vertex[e.V]+shared.Between(e.U, e.V) < scale*whole.Weight[whole.Arc(e.U, e.V)] {
				uncovered = append(uncovered, e)
			}
		}
		if r, err = f.outcome(f.admit(whole, uncovered)); err != nil {
			t.Fatal(err)
		}
		checkProof(t, whole, r, nil)
	}
}
