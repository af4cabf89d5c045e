// Package gen makes seeded graphs for benchmarks and tests: families that
// imitate the graphs people have, and families built to hurt a solver.
//
// A graph is named by a spec, which is a family and optional settings:
//
//	road:n=1000000,seed=2,weights=distance,shuffle
//
// n is the number of vertices (default 1000), which a family may round down to
// fit its structure. seed defaults to 1. weights is one of
//
//	wide      uniform in 1..10^6
//	narrow    uniform in 1..5
//	equal     all 1
//	distance  the rounded distance of the endpoints, in a square of side 10^6
//
// Without it the graph has no weights, unless they are part of the family.
// Vertices are numbered as they arise, which for points means row by row;
// shuffle renumbers the same graph at random.
package gen

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

	"github.com/kernmatch/kernmatch/internal/csr"
)

// A family draws a graph of about n vertices.
type family struct {
	name string
	draw func(n int, rng *rand.Rand) *draft
	maxN int
}

// The most vertices of a family, chosen so that its edges stay within csr.MaxEdges.
const (
	maxSparse = 200_000_000
	maxDense  = 40_000
)

// minN leaves every family room for its structure.
const minN = 12

func natural() []family {
	return []family{
		{"road", road, maxSparse},
		{"mesh", mesh, maxSparse},
		{"geometric", geometric, maxSparse},
		{"knn", nearestNeighbors, maxSparse},
		{"powerlaw", powerLaw, maxSparse},
		{"coauthor", coauthors, maxSparse},
		{"random3", uniform(3), maxSparse},
		{"random8", uniform(8), maxSparse},
		{"cubic", cubic, maxSparse},
	}
}

func families() []family {
	return append(natural(),
		family{"euclid", euclidean, maxDense},
		family{"gabow", gabow, maxDense},
		family{"triangles", triangles(1), maxSparse},
		family{"triangles3", triangles(3), maxSparse},
		family{"layered", layered, maxSparse},
		family{"nested", nested, maxSparse},
		family{"nestedweights", nestedWeights, maxSparse},
		family{"sum", combined(func(a, b int64) int64 { return a + b }), maxDense},
		family{"product", combined(func(a, b int64) int64 { return a * b }), maxDense},
	)
}

// Families lists the names of all families.
func Families() []string { return names(families()) }

// Natural lists the sparse families that imitate real graphs.
func Natural() []string { return names(natural()) }

func names(list []family) []string {
	var out []string
	for _, f := range list {
		out = append(out, f.name)
	}
	return out
}

// A draft is a graph as its family drew it, with loops and repeats allowed.
type draft struct {
	n      int
	chunks [][]csr.Edge
	at     func(v int32) point    // nil if the vertices are no points
	weight func(u, v int32) int64 // the family's own weights, if any; u < v
}

func (d *draft) add(u, v int) {
	last := len(d.chunks) - 1
	if last < 0 || len(d.chunks[last]) == cap(d.chunks[last]) {
		d.chunks = append(d.chunks, make([]csr.Edge, 0, min(d.n, 1<<20)))
		last++
	}
	d.chunks[last] = append(d.chunks[last], csr.Edge{U: int32(u), V: int32(v)})
}

type settings struct {
	family
	n       int
	seed    uint64
	weights string
	shuffle bool
}

// Graph returns the graph that a spec names, the same one on every call.
func Graph(spec string) (*csr.Graph, error) {
	s, err := parse(spec)
	if err != nil {
		return nil, fmt.Errorf("graph %q: %w", spec, err)
	}
	rng := rand.New(rand.NewPCG(s.seed, 0))
	d := s.draw(s.n, rng)
	weight, err := d.weigher(s.weights, rng.Uint64())
	if err != nil {
		return nil, fmt.Errorf("graph %q: %w", spec, err)
	}
	drawnAs := func(v int32) int32 { return v }
	if s.shuffle {
		old := d.shuffle(rng)
		drawnAs = func(v int32) int32 { return old[v] }
	}
	built, err := csr.Build(context.Background(), csr.EdgeList{N: d.n, Chunks: d.chunks})
	if err != nil {
		return nil, fmt.Errorf("graph %q: %w", spec, err)
	}
	g := &built.Graph
	if weight != nil {
		g.Weight = make([]int64, 0, len(g.Adj))
		for u := range int32(g.N()) {
			for _, v := range g.Neighbors(u) {
				a, b := drawnAs(u), drawnAs(v)
				g.Weight = append(g.Weight, weight(min(a, b), max(a, b)))
			}
		}
	}
	return g, nil
}

func parse(spec string) (settings, error) {
	name, rest, _ := strings.Cut(spec, ":")
	i := slices.Index(Families(), name)
	if i < 0 {
		return settings{}, fmt.Errorf("the families are %s", strings.Join(Families(), ", "))
	}
	s := settings{family: families()[i], n: 1000, seed: 1}
	for setting := range strings.FieldsFuncSeq(rest, func(r rune) bool { return r == ',' }) {
		var err error
		switch key, value, _ := strings.Cut(setting, "="); {
		case key == "n":
			s.n, err = strconv.Atoi(value)
		case key == "seed":
			s.seed, err = strconv.ParseUint(value, 10, 64)
		case key == "weights" && value != "":
			s.weights = value
		case setting == "shuffle":
			s.shuffle = true
		default:
			return s, fmt.Errorf("%q is none of n=N, seed=N, weights=KIND and shuffle", setting)
		}
		if err != nil {
			return s, fmt.Errorf("%q needs a whole number", setting)
		}
	}
	if s.n < minN || s.n > s.maxN {
		return s, fmt.Errorf("n must be %d to %d", minN, s.maxN)
	}
	return s, nil
}

// weigher returns the weight of the edge u < v, or nil for a graph without weights.
func (d *draft) weigher(kind string, salt uint64) (func(u, v int32) int64, error) {
	upTo := func(most uint64) func(u, v int32) int64 {
		return func(u, v int32) int64 { return int64(1 + hash(salt, uint64(u)<<32|uint64(v))%most) }
	}
	switch kind {
	case "":
		return d.weight, nil
	case "wide":
		return upTo(1_000_000), nil
	case "narrow":
		return upTo(5), nil
	case "equal":
		return upTo(1), nil
	case "distance":
		if d.at == nil {
			return nil, fmt.Errorf("weights=%s needs a family of points", kind)
		}
		return d.distance, nil
	}
	return nil, fmt.Errorf("weights=%s is none of wide, narrow, equal and distance", kind)
}

// shuffle renumbers the edges at random and returns each vertex's old number.
func (d *draft) shuffle(rng *rand.Rand) []int32 {
	old, renamed := make([]int32, d.n), make([]int32, d.n)
	for v, w := range rng.Perm(d.n) {
		renamed[v], old[w] = int32(w), int32(v)
	}
	for _, chunk := range d.chunks {
		for i, e := range chunk {
			chunk[i] = csr.Edge{U: renamed[e.U], V: renamed[e.V]}
		}
	}
	return old
}

// hash gives random bits that depend only on its arguments, so that nothing
// has to be stored per vertex or edge.
func hash(salt, key uint64) uint64 {
	var pcg rand.PCG
	pcg.Seed(key, salt)
	pcg.Uint64()
	return pcg.Uint64()
}
