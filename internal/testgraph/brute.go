package testgraph

import (
	"testing"

	"github.com/kernmatch/kernmatch/internal/csr"
)

// MaxSize returns the size of a maximum matching of a graph of up to about 20
// vertices, by trying every matching.
func MaxSize(g *csr.Graph) int {
	size, _ := MaxSizeThenWeight(&csr.Graph{Start: g.Start, Adj: g.Adj})
	return size
}

// MaxWeight returns the weight of a heaviest matching, which must fit an int64.
// Edges weigh 1 if g has no weights.
func MaxWeight(g *csr.Graph) int64 {
	return best(g, 0, func(a, b value) bool { return a.weight > b.weight }).weight
}

// MaxSizeThenWeight returns the size of a maximum matching and the weight of the
// heaviest such.
func MaxSizeThenWeight(g *csr.Graph) (size int, weight int64) {
	v := best(g, 0, func(a, b value) bool { return a.size > b.size || a.size == b.size && a.weight > b.weight })
	return v.size, v.weight
}

// MaxSizeWithout is MaxSize of g less the vertex v.
func MaxSizeWithout(g *csr.Graph, v int32) int {
	return best(g, 1<<v, func(a, b value) bool { return a.size > b.size }).size
}

type value struct {
	size   int
	weight int64
}

// best returns the best value of any matching that avoids the set of vertices used.
func best(g *csr.Graph, used uint64, better func(a, b value) bool) value {
	var known map[uint64]value // pays only on larger graphs
	if g.N() > 8 {
		known = map[uint64]value{}
	}
	var from func(u int32, used uint64) value
	from = func(u int32, used uint64) value {
		for used>>u&1 == 1 {
			u++
		}
		if int(u) >= g.N() {
			return value{}
		}
		result, ok := known[used]
		if ok {
			return result
		}
		result = from(u+1, used|1<<u)
		for arc := g.Start[u]; arc < g.Start[u+1]; arc++ {
			if v := g.Adj[arc]; used>>v&1 == 0 {
				rest := from(u+1, used|1<<u|1<<v)
				if with := (value{rest.size + 1, rest.weight + weightOf(g, arc)}); better(with, result) {
					result = with
				}
			}
		}
		if known != nil {
			known[used] = result
		}
		return result
	}
	return from(0, used)
}

func weightOf(g *csr.Graph, arc int32) int64 {
	if g.Weight == nil {
		return 1
	}
	return g.Weight[arc]
}

// CheckMatching fails the test unless mate is a matching of g, and returns its
// size and weight.
func CheckMatching(tb testing.TB, g *csr.Graph, mate []int32) (size int, weight int64) {
	fail := func(why string) {
		tb.Helper()
		if g.N() > 100 {
			tb.Fatalf("no matching of the graph with %d vertices: %s", g.N(), why)
		}
		tb.Fatalf("%v is no matching of %s: %s", mate, Describe(g), why)
	}
	if len(mate) != g.N() {
		fail("wrong length")
	}
	for u, v := range mate {
		switch {
		case v == csr.None:
		case v < 0 || int(v) >= len(mate) || int(mate[v]) != u:
			fail("mates do not point at each other")
		case g.Arc(int32(u), v) < 0:
			fail("a pair is no edge")
		case u < int(v):
			size++
			weight += weightOf(g, g.Arc(int32(u), v))
		}
	}
	return size, weight
}
