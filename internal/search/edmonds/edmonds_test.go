package edmonds

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kernmatch/kernmatch/internal/base/bitset"
	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/fixture/gen"
	"github.com/kernmatch/kernmatch/internal/fixture/testgraph"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/proof/certify"
)

var shapes = []shape{plain, ordered, scattered, treeLike}

func newForest(ctx context.Context, g *csr.Graph) *forest {
	return &forest{ctx: ctx, Graph: *g, state: csr.NewMate(g.N()), mark: bytes.Repeat([]byte{single}, g.N()), size: g.N()}
}

// solveAs solves g as if it had a shape, which small graphs never get by themselves.
func solveAs(t *testing.T, g *csr.Graph, s shape) []int32 {
	f := newForest(t.Context(), g)
	f.start(s)
	if err := f.finish(); err != nil {
		t.Fatal(err)
	}
	if f.pairs != csr.Pairs(f.state) {
		t.Fatalf("shape %d: counted %d pairs of %d", s, f.pairs, csr.Pairs(f.state))
	}
	return f.state
}

// prove fails the test unless the checker accepts mate as maximum.
func prove(t *testing.T, g *csr.Graph, mate []int32) []model.Class {
	t.Helper()
	testgraph.CheckMatching(t, g, mate)
	class, err := Decompose(t.Context(), g, mate)
	if err != nil {
		t.Fatalf("%v: %.2000s", err, testgraph.Describe(g))
	}
	if flaw := certify.Size(g, mate, class); flaw != nil {
		t.Fatalf("%v: %.2000s", *flaw, testgraph.Describe(g))
	}
	return class
}

func generate(t *testing.T, spec string) *csr.Graph {
	t.Helper()
	g, err := gen.Graph(spec)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestAllSmallGraphs(t *testing.T) {
	for n := 1; n <= 6; n++ {
		for g := range testgraph.All(n) {
			want := testgraph.MaxSize(g)
			for _, s := range shapes {
				if size, _ := testgraph.CheckMatching(t, g, solveAs(t, g, s)); size != want {
					t.Fatalf("shape %d: %d pairs, want %d, on %s", s, size, want, testgraph.Describe(g))
				}
			}
		}
	}
}

func TestDecompositionAgainstBruteForce(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	for range 3000 {
		n := 1 + rng.IntN(12)
		g := testgraph.Random(rng, n, rng.IntN(2*n))
		mate := solveAs(t, g, plain)
		class := prove(t, g, mate)
		for v, c := range class {
			missable := testgraph.MaxSizeWithout(g, int32(v)) == csr.Pairs(mate)
			nextToEven := slices.ContainsFunc(g.Neighbors(int32(v)), func(w int32) bool { return class[w] == model.Even })
			if (c == model.Even) != missable || (c == model.Odd) != (!missable && nextToEven) {
				t.Fatalf("vertex %d has class %d in %s", v, c, testgraph.Describe(g))
			}
		}
	}
}

func seeded(rng *rand.Rand, most int) *csr.Graph {
	n := 2 + rng.IntN(most)
	if rng.IntN(2) == 0 {
		return testgraph.Random(rng, n, n/2+rng.IntN(2*n))
	}
	return testgraph.Clustered(rng, n, n/4+rng.IntN(n))
}

func TestSeededGraphsPassTheirCertificates(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 0))
	for i := range 4000 {
		g := seeded(rng, []int{30, 200, 3000}[i%3])
		prove(t, g, solveAs(t, g, shapes[i%4]))
	}
}

// With one step a turn, trees block, orphan and adopt each other's vertices far
// more often than they do in a solve.
func TestTreesThatTakeSingleSteps(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 0))
	for range 6000 {
		g := seeded(rng, 150)
		f := newForest(t.Context(), g)
		f.clustered = rng.IntN(2) == 0
		f.allocate()
		for _, e := range testgraph.Edges(g) {
			if f.mark[e.U] == single && f.mark[e.V] == single && rng.IntN(3) > 0 {
				f.pair(e.U, e.V)
			}
		}
		if rng.IntN(4) == 0 {
			f.guidedPhases(math.MaxInt64)
		}
		for v := range int32(g.N()) {
			if f.mark[v] == single {
				f.plant(v)
			}
		}
		for range rng.IntN(4 * g.N()) {
			if len(f.trees) == 0 {
				break
			}
			if id := rng.Int32N(int32(len(f.trees))); f.trees[id].root != nowhere {
				f.turn(id, 1)
			}
			if rng.IntN(8) == 0 {
				f.adoptOrphans()
			}
		}
		for id := range f.trees {
			f.activate(int32(id))
		}
		if err := f.finish(); err != nil {
			t.Fatal(err)
		}
		prove(t, g, f.state)
	}
}

// Here every lone tree is set aside at once, however small, and again after each step.
func TestALoneTreeMovesItsRoot(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 0))
	ended := 0
	for range 6000 {
		g := seeded(rng, 120)
		f := newForest(t.Context(), g)
		f.clustered = rng.IntN(2) == 0
		f.allocate()
		for _, e := range testgraph.Edges(g) {
			if f.mark[e.U] == single && f.mark[e.V] == single && rng.IntN(4) > 0 {
				f.pair(e.U, e.V)
			}
		}
		for v := range int32(g.N()) {
			if f.mark[v] == single {
				f.activate(f.plant(v))
			}
		}
		for f.adoptOrphans(); len(f.active) > 0; f.adoptOrphans() {
			for _, id := range f.active {
				f.trees[id].work = 0
			}
			f.unit = 0
			if new(loner).isLast(f) {
				ended++
				break
			}
			id := f.active[0]
			f.active, f.trees[id].active = f.active[1:], false
			if f.trees[id].root != nowhere {
				f.turn(id, 1+rng.Int64N(20))
			}
		}
		f.fell()
		prove(t, g, f.state)
	}
	if ended < 1000 {
		t.Errorf("only %d searches ended with a bare root", ended)
	}
}

func TestSweepFromBothEndsAtAnyThreadCount(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 0))
	graphs := []*csr.Graph{generate(t, "geometric:n=20000"), generate(t, "road:n=20000"), generate(t, "streets:n=60000")}
	for seed := range 40 { // many of these leave enough trees to join within the halves
		graphs = append(graphs, generate(t, fmt.Sprintf("mixed:n=5000,seed=%d", seed+1)))
	}
	for range 1000 {
		graphs = append(graphs, seeded(rng, 300))
	}
	for _, g := range graphs {
		var mates [2][]int32
		for i := range mates {
			f := newForest(t.Context(), g)
			f.options.Threads = 1 + i
			f.allocate()
			f.corners()
			f.sweepFromBothEnds()
			f.sweepByNumber()
			if err := f.finish(); err != nil || f.pairs != csr.Pairs(f.state) {
				t.Fatalf("counted %d pairs of %d: %v", f.pairs, csr.Pairs(f.state), err)
			}
			mates[i] = f.state
		}
		if prove(t, g, mates[0]); !slices.Equal(mates[0], mates[1]) {
			t.Fatalf("the threads change the pairs of %.2000s", testgraph.Describe(g))
		}
	}
}

func TestGeneratedFamilies(t *testing.T) {
	for _, family := range append(gen.Natural(), "triangles", "triangles3", "layered", "nested") {
		for _, order := range []string{"", ",shuffle"} {
			g := generate(t, fmt.Sprintf("%s:n=40001%s", family, order))
			mate, err := Solve(t.Context(), g, Options{})
			if err != nil {
				t.Fatal(err)
			}
			prove(t, g, mate)
		}
	}
}

func TestManyVerticesWithoutEdges(t *testing.T) {
	g := csr.FromEdges(50000, nil, nil)
	mate, err := Solve(t.Context(), g, Options{})
	if err != nil {
		t.Fatal(err)
	}
	prove(t, g, mate)
}

func TestShapes(t *testing.T) {
	for spec, want := range map[string]shape{
		"mesh:n=100000": ordered, "mesh:n=100000,shuffle": scattered, "cubic:n=100000": treeLike, "coauthor:n=100000": plain,
		"powerlaw:n=1000000": plain, // the first neighbours of a hub have numbers close to its own
	} {
		if got := newForest(t.Context(), generate(t, spec)).shape(); got != want {
			t.Errorf("%s has shape %d, want %d", spec, got, want)
		}
	}
}

// This honeycomb has one perfect matching, which Rule 1 finds from a corner.
func TestForcedPairsOfAScatteredMeshNeedNoSearch(t *testing.T) {
	const side = 120
	number := rand.New(rand.NewPCG(3, 0)).Perm(side * side)
	var edges []csr.Edge
	for i, v := range number {
		if i%side+1 < side {
			edges = append(edges, csr.Edge{U: int32(v), V: int32(number[i+1])})
		}
		if i+side < len(number) && (i/side+i%side)%2 == 0 {
			edges = append(edges, csr.Edge{U: int32(v), V: int32(number[i+side])})
		}
	}
	f := newForest(t.Context(), csr.FromEdges(len(number), edges, nil))
	if f.start(f.shape()); f.pairs != len(number)/2 || f.lost > 0 {
		t.Errorf("%d pairs after %d steps of search", f.pairs, f.lost)
	}
}

func TestStoppingLeavesAMatching(t *testing.T) {
	for _, spec := range []string{"mesh:n=200000", "mesh:n=50000,shuffle", "cubic:n=50000", "layered:n=50000"} {
		g := generate(t, spec)
		mate, err := Solve(t.Context(), g, Options{Target: 100})
		if size, _ := testgraph.CheckMatching(t, g, mate); err != nil || size < 100 || size >= g.N()/2-10 {
			t.Errorf("%s, target 100: %d pairs, %v", spec, size, err)
		}
		for calls := 1; calls < 1000; calls *= 4 {
			ctx, cancel := context.WithCancel(t.Context())
			left := calls
			mate, err := Solve(ctx, g, Options{Progress: func(int) {
				if left--; left == 0 {
					cancel()
				}
			}})
			cancel()
			if testgraph.CheckMatching(t, g, mate); errors.Is(err, context.Canceled) != (left <= 0) {
				t.Errorf("%s, cancelled at call %d with %d to go: %v", spec, calls, left, err)
			}
		}
	}
}

func TestDecomposeRefusesAMatchingThatIsNotMaximum(t *testing.T) {
	path := csr.FromEdges(4, []csr.Edge{{U: 0, V: 1}, {U: 1, V: 2}, {U: 2, V: 3}}, nil)
	if _, err := Decompose(t.Context(), path, []int32{csr.None, 2, 1, csr.None}); !errors.Is(err, errNotMaximum) {
		t.Errorf("got %v", err)
	}
}

func TestStrategiesThatGiveWayAtOnce(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 0))
	for range 3000 {
		g := seeded(rng, 300)
		f := newForest(t.Context(), g)
		f.allocate()
		for v := range int32(g.N()) {
			f.activate(f.plant(v))
		}
		if err := f.alternate(1 + rng.Int64N(f.pass())); err != nil || f.pairs != csr.Pairs(f.state) {
			t.Fatalf("counted %d pairs of %d: %v", f.pairs, csr.Pairs(f.state), err)
		}
		prove(t, g, f.state)
	}
}

// Hubs, batches and walks need graphs of some size.
func TestMixedGraphsPassTheirCertificates(t *testing.T) {
	for seed := range 400 {
		g := generate(t, fmt.Sprintf("mixed:n=%d,seed=%d", []int{500, 1500, 4000, 12000}[seed/4%4], seed))
		prove(t, g, solveAs(t, g, shapes[seed%4]))
	}
}

func TestAWalkIsHopelessOnlyAtTheMaximum(t *testing.T) {
	rng := rand.New(rand.NewPCG(6, 0))
	verdicts := map[bool]int{}
	for range 4000 {
		g := seeded(rng, 24)
		f := newForest(t.Context(), g)
		f.allocate()
		for _, e := range testgraph.Edges(g) {
			if f.mark[e.U] == single && f.mark[e.V] == single {
				f.pair(e.U, e.V)
			}
		}
		for v := range int32(g.N()) {
			if f.mark[v] == single {
				f.turn(f.plant(v), rng.Int64N(8))
			}
		}
		f.adoptOrphans()
		hopeless, pairs := f.hopeless(), f.pairs
		verdicts[hopeless]++
		if err := f.finish(); err != nil || hopeless && f.pairs != pairs {
			t.Fatalf("%d pairs were hopeless, and %d are possible in %s: %v", pairs, f.pairs, testgraph.Describe(g), err)
		}
		prove(t, g, f.state)
	}
	if verdicts[true] < 100 || verdicts[false] < 100 {
		t.Errorf("the verdicts are one-sided: %v", verdicts)
	}
}

func TestExtendAmongFewOfManyVertices(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 0))
	for range 200 {
		few := seeded(rng, 200)
		const n = 1 << 13
		number, among := rng.Perm(n), bitset.New(n)
		var edges []csr.Edge
		for _, e := range testgraph.Edges(few) {
			edges = append(edges, csr.Edge{U: int32(number[e.U]), V: int32(number[e.V])})
		}
		for _, v := range number[:few.N()] {
			among.Add(int32(v))
			edges = append(edges, csr.Edge{U: int32(v), V: int32(number[n-1-rng.IntN(n/2)])})
		}
		g, mate := csr.FromEdges(n, edges, nil), csr.NewMate(n)
		if err := Extend(t.Context(), g, mate, among, Options{}); err != nil {
			t.Fatal(err)
		}
		if size, _ := testgraph.CheckMatching(t, g, mate); size != csr.Pairs(solveAs(t, few, plain)) {
			t.Fatalf("%d pairs among %s", size, testgraph.Describe(few))
		}
	}
}
