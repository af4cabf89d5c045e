package primaldual

import (
	"context"
	"math/big"
	"testing"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/fixture/testgraph"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/search/edmonds"
)

// heaviest runs MaxWeight and checks its proof.
func heaviest(tb testing.TB, g *csr.Graph) Result {
	tb.Helper()
	r, err := MaxWeight(context.Background(), g, Options{})
	if err != nil {
		tb.Fatalf("%s: %v", describe(g), err)
	}
	for u, v := range r.Mate {
		if v != csr.None && g.Weight != nil && g.Weight[g.Arc(int32(u), v)] <= 0 {
			tb.Fatalf("%s: the pair %d-%d gains nothing", describe(g), u, v)
		}
	}
	if r.Duals.Floor != 0 {
		tb.Fatalf("%s: the floor is %d", describe(g), r.Duals.Floor)
	}
	checkProof(tb, g, r, nil)
	return r
}

// heaviestMaximum runs MaxSizeThenWeight and checks its proof.
func heaviestMaximum(tb testing.TB, g *csr.Graph) Result {
	tb.Helper()
	maximum := maximumOf(tb, g)
	r, err := MaxSizeThenWeight(context.Background(), g, maximum, Options{})
	if err != nil {
		tb.Fatalf("%s: %v", describe(g), err)
	}
	checkMaximum(tb, g, r, maximum)
	return r
}

func maximumOf(tb testing.TB, g *csr.Graph) []int32 {
	tb.Helper()
	maximum, err := edmonds.Solve(context.Background(), g, edmonds.Options{})
	if err != nil {
		tb.Fatal(err)
	}
	return maximum
}

func checkMaximum(tb testing.TB, g *csr.Graph, r Result, maximum []int32) {
	tb.Helper()
	if got, want := csr.Pairs(r.Mate), csr.Pairs(maximum); got != want {
		tb.Fatalf("%s: %d pairs, want %d", describe(g), got, want)
	}
	class, err := edmonds.Decompose(context.Background(), g, maximum)
	if err != nil {
		tb.Fatal(err)
	}
	checkProof(tb, g, r, class)
}

// checkProof checks that the duals are feasible and worth what the matching is.
// class is nil if size does not come first.
func checkProof(tb testing.TB, g *csr.Graph, r Result, class []model.Class) {
	tb.Helper()
	testgraph.CheckMatching(tb, g, r.Mate)
	g, d, n := withGains(g), r.Duals, g.N()
	if len(d.Vertex) != n || len(d.Parent) != n+len(d.Blossom) {
		tb.Fatalf("%s: the duals have the wrong length", describe(g))
	}
	var gap, term, factor big.Int
	add := func(sum *big.Int, a, b int64) { sum.Add(sum, term.Mul(term.SetInt64(a), factor.SetInt64(b))) }

	size := make([]int64, len(d.Blossom))
	for i, parent := range d.Parent {
		own := int64(1)
		if b := i - n; b >= 0 {
			if own = size[b]; d.Blossom[b] <= 0 || own%2 == 0 || parent != csr.None && int(parent) <= b {
				tb.Fatalf("%s: blossom %d has dual %d, size %d and parent %d", describe(g), b, d.Blossom[b], own, parent)
			}
			add(&gap, d.Blossom[b], own/2)
		}
		if parent != csr.None {
			size[parent] += own
		}
	}
	shared := blossomSums(d)
	var slack big.Int
	for u := range int32(n) {
		if (class == nil || class[u] == model.Even) && d.Vertex[u] < d.Floor {
			tb.Fatalf("%s: vertex %d is below the floor", describe(g), u)
		}
		if add(&gap, d.Vertex[u], 1); r.Mate[u] == csr.None {
			add(&gap, d.Floor, -1)
		} else if u < r.Mate[u] {
			add(&gap, g.Weight[g.Arc(u, r.Mate[u])], -d.Scale)
		}
		for arc := g.Start[u]; arc < g.Start[u+1]; arc++ {
			v := g.Adj[arc]
			if v < u || class != nil && class[u] != model.Even && class[v] != model.Even &&
				(class[u] == model.Odd || class[v] == model.Odd) {
				continue
			}
			slack.Set(shared(u, v))
			add(&slack, d.Vertex[u], 1)
			add(&slack, d.Vertex[v], 1)
			if add(&slack, g.Weight[arc], -d.Scale); slack.Sign() < 0 {
				tb.Fatalf("%s: edge %d-%d has slack %v", describe(g), u, v, &slack)
			}
		}
	}
	if gap.Sign() != 0 {
		tb.Fatalf("%s: the duals exceed the matching by %v", describe(g), &gap)
	}
}

// blossomSums returns a function for the sum of the duals of the blossoms around
// two vertices. It climbs by skew-binary jump pointers, since nesting may be deep.
func blossomSums(d *model.Duals) func(u, v int32) *big.Int {
	n, root := len(d.Vertex), int32(len(d.Blossom))
	parent := func(i int) int32 {
		if d.Parent[i] == csr.None {
			return root
		}
		return d.Parent[i]
	}
	sum, depth, jump := make([]big.Int, root+1), make([]int32, root+1), make([]int32, root+1)
	jump[root] = root
	for b := root - 1; b >= 0; b-- {
		p := parent(n + int(b))
		sum[b].Add(&sum[p], big.NewInt(d.Blossom[b]))
		depth[b], jump[b] = depth[p]+1, p
		if j := jump[p]; depth[p]-depth[j] == depth[j]-depth[jump[j]] {
			jump[b] = jump[j]
		}
	}
	return func(u, v int32) *big.Int {
		a, b := parent(int(u)), parent(int(v))
		for a != b {
			if depth[a] < depth[b] {
				a, b = b, a
			}
			switch {
			case depth[a] == depth[b] && jump[a] != jump[b]:
				a, b = jump[a], jump[b]
			case depth[jump[a]] >= depth[b]:
				a = jump[a]
			default:
				a = parent(n + int(a))
			}
		}
		return &sum[a]
	}
}

func describe(g *csr.Graph) string {
	if g.M() > 200 {
		return "a large graph"
	}
	return testgraph.Describe(g)
}
