package gen

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/kernmatch/kernmatch/internal/csr"
	"github.com/kernmatch/kernmatch/internal/primaldual"
)

func mustGraph(t *testing.T, spec string) *csr.Graph {
	t.Helper()
	g, err := Graph(spec)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func degrees(g *csr.Graph) []int32 {
	var list []int32
	for v := range int32(g.N()) {
		list = append(list, g.Degree(v))
	}
	slices.Sort(list)
	return list
}

func TestEveryFamilyIsRepeatableAndShufflesToItself(t *testing.T) {
	for _, name := range Families() {
		for _, n := range []int{minN, minN + 1, 17, 301} {
			spec := fmt.Sprintf("%s:n=%d,weights=wide", name, n)
			g, shuffled := mustGraph(t, spec), mustGraph(t, spec+",shuffle")
			if g.N() > n || g.N() < n*2/3 || g.M() == 0 {
				t.Errorf("%s has %d vertices and %d edges", spec, g.N(), g.M())
			}
			if !reflect.DeepEqual(g, mustGraph(t, spec)) {
				t.Errorf("%s differs between calls", spec)
			}
			if reflect.DeepEqual(g, shuffled) || reflect.DeepEqual(g, mustGraph(t, spec+",seed=2")) {
				t.Errorf("%s ignores shuffle or seed", spec)
			}
			if !slices.Equal(degrees(g), degrees(shuffled)) ||
				!slices.Equal(slices.Sorted(slices.Values(g.Weight)), slices.Sorted(slices.Values(shuffled.Weight))) {
				t.Errorf("%s is another graph when shuffled", spec)
			}
			for u := range int32(shuffled.N()) {
				for _, v := range shuffled.Neighbors(u) {
					if shuffled.Weight[shuffled.Arc(u, v)] != shuffled.Weight[shuffled.Arc(v, u)] {
						t.Fatalf("%s: the arcs of %d-%d differ in weight", spec, u, v)
					}
				}
			}
		}
	}
}

func TestDegrees(t *testing.T) {
	for _, c := range []struct {
		name         string
		mean         float64
		least, above int32 // the minimum degree, and a bound below the maximum
	}{
		{"road", 2.8, 0, 3}, {"mesh", 6, 2, 9}, {"geometric", 8, 0, 15}, {"knn", 6, 5, 8},
		{"powerlaw", 8, 0, 1000}, {"coauthor", 6.4, 1, 100}, {"random3", 3, 0, 8}, {"random8", 8, 0, 16},
		{"cubic", 3, 3, 2}, {"triangles", 2.67, 2, 2}, {"triangles3", 4, 3, 3}, {"layered", 9, 3, 8}, {"nested", 3, 3, 3},
	} {
		g := mustGraph(t, c.name+":n=20000")
		d, mean := degrees(g), 2*float64(g.M())/float64(g.N())
		if mean < 0.95*c.mean || mean > 1.05*c.mean || d[0] < c.least || d[len(d)-1] <= c.above {
			t.Errorf("%s: degrees %d to %d, mean %.2f; want %+v", c.name, d[0], d[len(d)-1], mean, c)
		}
	}
}

func TestWeightRanges(t *testing.T) {
	for kind, want := range map[string][2]int64{"narrow": {5, 5}, "equal": {1, 1}, "wide": {990_000, 1_000_000}, "distance": {50_000, 71_000}} {
		w := mustGraph(t, "road:n=1024,weights="+kind).Weight
		if most := slices.Max(w); slices.Min(w) < 1 || most < want[0] || most > want[1] {
			t.Errorf("%s weights run from %d to %d", kind, slices.Min(w), most)
		}
	}
}

// drawn returns a family's graph with its points.
func drawn(family func(int, *rand.Rand) *draft, n int, seed uint64) (*csr.Graph, func(int32) point) {
	d := family(n, rand.New(rand.NewPCG(seed, 0)))
	return csr.FromEdges(n, slices.Concat(d.chunks...), nil), d.at
}

func TestNearestNeighborsAgainstSorting(t *testing.T) {
	const n = 300
	g, at := drawn(nearestNeighbors, n, 1)
	var edges []csr.Edge
	for u := range int32(n) {
		order := make([]int32, n)
		for v := range order {
			order[v] = int32(v)
		}
		slices.SortFunc(order, func(a, b int32) int {
			return cmp.Compare(at(a).minus(at(u)).squared(), at(b).minus(at(u)).squared())
		})
		for _, v := range order[1:6] {
			edges = append(edges, csr.Edge{U: u, V: v})
		}
	}
	if !reflect.DeepEqual(g, csr.FromEdges(n, edges, nil)) {
		t.Error("the edges are not those to the five nearest points")
	}
}

func TestMeshHasTheEdgesOfEmptyCircles(t *testing.T) {
	const n = 40
	for seed := range uint64(10) {
		g, at := drawn(mesh, n, seed)
		var points []point
		for v := range int32(n) {
			points = append(points, at(v))
		}
		points = newTriangulation(points).points
		var edges []csr.Edge
		for u, a := range points[:n] {
			for v, b := range points[:n] {
				for _, c := range points {
					inside := func(p point) bool { return inCircle(a, b, c, p) }
					if b.minus(a).cross(c.minus(a)) > 0 && !slices.ContainsFunc(points, inside) {
						edges = append(edges, csr.Edge{U: int32(u), V: int32(v)})
					}
				}
			}
		}
		if want := csr.FromEdges(n, edges, nil); !reflect.DeepEqual(g, want) {
			t.Errorf("seed %d: %d edges, but %d have an empty circle", seed, g.M(), want.M())
		}
	}
}

func TestBadSpecs(t *testing.T) {
	for spec, want := range map[string]string{
		"roads":                  "the families are road, mesh",
		"road:n=many":            "whole number",
		"road:n=3":               "n must be",
		"euclid:n=1000000":       "n must be",
		"road:size=20":           "none of n=N",
		"road:weights=heavy":     "none of wide",
		"cubic:weights=distance": "family of points",
	} {
		if _, err := Graph(spec); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", spec, err, want)
		}
	}
}

func TestNestedWeightsNeedDeepBlossoms(t *testing.T) {
	g := mustGraph(t, "nestedweights:n=402")
	result, err := primaldual.MaxWeight(t.Context(), g, primaldual.Options{})
	if err != nil {
		t.Fatal(err)
	}
	depth, duals := 0, result.Duals
	for b := duals.Parent[0]; b != csr.None; b = duals.Parent[g.N()+int(b)] {
		if duals.Blossom[b] > 0 {
			depth++
		}
	}
	if depth < 98 {
		t.Errorf("the first rung lies in %d blossoms, of 100 rungs", depth)
	}
}
