package auction

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/fixture/testgraph"
)

// randomProblem returns a problem with some vertices absent, in which the required ones
// are those of a greedy matching, or some of them.
func randomProblem(rng *rand.Rand, n int, most int64) Problem {
	g := testgraph.WithWeights(rng, testgraph.Random(rng, n, rng.IntN(3*n)), -most*rng.Int64N(2), most)
	p := Problem{
		Graph: g, Need: make([]Need, n), Floor2x: -2 * rng.Int64N(most/2+1), Mate: csr.NewMate(n),
		Dual2x: slices.Repeat([]int64{most}, n), Poll: func(int64) error { return nil },
	}
	for v := range p.Need {
		p.Need[v] = [...]Need{Optional, Optional, Optional, Optional, Absent}[rng.IntN(5)]
		p.Dual2x[v] += rng.Int64N(3)
	}
	for _, e := range testgraph.Edges(g) {
		if p.Need[e.U] == Optional && p.Need[e.V] == Optional && rng.IntN(4) > 0 {
			p.Need[e.U], p.Need[e.V] = Required, Required
		}
	}
	return p
}

// checkResult checks that the duals are feasible and the pairs tight.
func checkResult(t *testing.T, p Problem) {
	t.Helper()
	g := p.Graph
	testgraph.CheckMatching(t, g, p.Mate)
	for v, need := range p.Need {
		if need == Optional && p.Dual2x[v] < p.Floor2x || need == Absent && p.Mate[v] != csr.None {
			t.Fatalf("%s: vertex %d has dual %d and mate %d", testgraph.Describe(g), v, p.Dual2x[v], p.Mate[v])
		}
	}
	for _, e := range testgraph.Edges(g) {
		have, want := p.Dual2x[e.U], 2*g.Weight[g.Arc(e.U, e.V)]-p.Dual2x[e.V]
		if p.Need[e.U] != Absent && p.Need[e.V] != Absent && (have < want || have > want && p.Mate[e.U] == e.V) {
			t.Fatalf("%s: edge %v has slack %d", testgraph.Describe(g), e, have-want)
		}
	}
}

// bestAssignment tries every way to give the rows from u on a column each. A vertex that
// takes itself stays single. The result is twice the fractional optimum.
func bestAssignment(p Problem, u int32, taken uint) (best int64, possible bool) {
	if int(u) == len(p.Need) {
		return 0, true
	}
	if p.Need[u] == Absent {
		return bestAssignment(p, u+1, taken)
	}
	try := func(v int32, gain int64) {
		if taken>>v&1 != 0 || p.Need[v] == Absent {
			return
		}
		if rest, ok := bestAssignment(p, u+1, taken|1<<v); ok && (!possible || gain+rest > best) {
			best, possible = gain+rest, true
		}
	}
	if p.Need[u] == Optional {
		try(u, p.Floor2x)
	}
	for _, v := range p.Graph.Neighbors(u) {
		try(v, p.Graph.Weight[p.Graph.Arc(u, v)])
	}
	return best, possible
}

func TestDualsAreAllButOptimal(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 10_000 {
		p := randomProblem(rng, 1+rng.IntN(8), [...]int64{3, 1000, 1 << 50}[rng.IntN(3)])
		if err := Solve(&p); err != nil {
			t.Fatal(err)
		}
		checkResult(t, p)
		p.Close = true // a further phase keeps them so
		if err := Solve(&p); err != nil {
			t.Fatal(err)
		}
		checkResult(t, p)
		optimum, _ := bestAssignment(p, 0, 0)
		gap := -optimum
		for v, need := range p.Need {
			if need != Absent {
				gap += p.Dual2x[v]
			}
		}
		if gap < 0 || gap > 2*int64(len(p.Need)) { // ε for each row and column
			t.Fatalf("%s: the duals exceed the optimum by %d", testgraph.Describe(p.Graph), gap)
		}
	}
}

// In this band the edges upwards from odd vertices are the heavy ones, but a perfect matching
// cannot take only those. So prices have to rise all along it, which bids are slow to do.
func TestHastyAuctionsAreBoundedAndFeasible(t *testing.T) {
	const n, most, phases = 20_000, 1 << 20, 10
	rng := rand.New(rand.NewPCG(4, 4))
	var edges []csr.Edge
	var gains []int64
	for v := range int32(n - 1) {
		for w := v + 1; w < min(v+8, n); w += 2 {
			edges, gains = append(edges, csr.Edge{U: v, V: w}), append(gains, most/2*int64(v%2)+rng.Int64N(most/2))
		}
	}
	g, work := csr.FromEdges(n, edges, gains), int64(0)
	p := Problem{Graph: g, Need: slices.Repeat([]Need{Required}, n), Mate: csr.NewMate(n), Dual2x: slices.Repeat([]int64{most}, n)}
	p.Poll = func(arcs int64) error {
		work += arcs
		return nil
	}
	if err := Solve(&p); err != nil {
		t.Fatal(err)
	}
	checkResult(t, p)
	if scans := work / int64(len(g.Adj)+n); scans > 25*phases {
		t.Errorf("the auction took %d scans", scans)
	}
}

func TestHugeGainsFitOrAreReported(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	solved := 0
	for range 2000 {
		p := randomProblem(rng, 1+rng.IntN(100), MaxGain)
		switch err := Solve(&p); {
		case err == nil:
			solved++
			checkResult(t, p)
		case !errors.Is(err, ErrOverflow):
			t.Fatal(err)
		}
	}
	if solved < 200 || solved == 2000 {
		t.Errorf("%d of 2000 were solved; want some, and some overflows", solved)
	}
}

func TestPollEndsTheAuction(t *testing.T) {
	p, stop := randomProblem(rand.New(rand.NewPCG(3, 3)), 100_000, 1000), errors.New("stop")
	polls := 0
	p.Poll = func(work int64) error {
		polls++
		if work > 2*pollEvery {
			t.Errorf("%d arcs were scanned between two polls", work)
		}
		if polls == 20 {
			return stop
		}
		return nil
	}
	if err := Solve(&p); !errors.Is(err, stop) || polls != 20 {
		t.Errorf("got %v after %d polls", err, polls)
	}
}
