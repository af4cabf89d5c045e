package kernmatch_test

import (
	"errors"
	"fmt"
	"maps"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graph"
)

func TestRoundsAgreeWithBruteForce(t *testing.T) {
	for seed := range 700 * *conditionTrials {
		rng := rand.New(rand.NewPCG(uint64(seed), 15))
		s := randomSubject(t, rng, allStyles-1)
		o := randomConditions(t, rng, s.n())
		if seed%2 == 0 {
			o = kernmatch.Options{Objective: o.Objective, Avoid: o.Avoid, Seed: o.Seed, Trio: s.c == nil && seed%4 == 0}
		}
		if !t.Run(fmt.Sprint(seed), func(t *testing.T) { judge{s, o}.checkRounds(t) }) {
			t.Fatalf("options: %+v", o)
		}
	}
}

func (j judge) checkRounds(t *testing.T) {
	const many = 50
	rounds, err := j.rounds(t, many, j.Options)
	if e, ok := errors.AsType[*kernmatch.RoundError](err); !ok || e.Round != len(rounds)+1 {
		t.Fatalf("%d rounds, and the error %v", len(rounds), err)
	}
	satOut, last := make([]int, j.n()), make([]int, j.n())
	score := func(pairs pairList, total *big.Rat) []*big.Rat {
		var size, fresh, often int64
		for _, p := range pairs {
			fresh, often = fresh+int64(last[p[0]]+last[p[1]]), often+int64(satOut[p[0]]+satOut[p[1]])
			if j.sizeFirst() {
				size++
			} else if j.Pairs == nil && !j.Perfect && j.gain(p[0], p[1]).Sign() <= 0 {
				size = -many
			}
		}
		return []*big.Rat{big.NewRat(size, 1), big.NewRat(fresh, 1), big.NewRat(often, 1), total}
	}
	for i, m := range rounds {
		pairs := listOf(m.Pairs())
		if _, err := j.valid(t, pairs); err != nil {
			t.Fatalf("round %d: %v", i+1, err)
		}
		got := score(pairs, j.total(pairs))
		j.matchings(func(rival pairList, total *big.Rat) {
			if j.admits(len(rival)) && slices.CompareFunc(score(rival, total), got, (*big.Rat).Cmp) > 0 {
				t.Fatalf("round %d: %v with %v beats %v with %v", i+1, rival, total, pairs, j.total(pairs))
			}
		})
		j.checkTrios(t, m)
		for v := range j.n() {
			partners := slices.Collect(m.Partners(v))
			for _, w := range partners {
				j.Avoid = append(slices.Clip(j.Avoid), [2]int{v, w})
			}
			last[v] = min(max(j.capacity(v)-len(partners), 0), 1)
			satOut[v] += last[v]
		}
	}
	if _, size, total := j.best(); total != nil && size > 0 && (j.sizeFirst() || j.Pairs != nil || total.Sign() > 0) {
		t.Fatalf("after %d rounds there are still %d pairs", len(rounds), size)
	}
}

func (j judge) valid(t *testing.T, pairs pairList) (*kernmatch.Matching, error) {
	if j.c != nil {
		return j.VerifyPairs(t.Context(), j.c, pairs.all, nil)
	}
	return j.Verify(t.Context(), j.g, pairs.all, nil)
}

func (j judge) checkTrios(t *testing.T, m *kernmatch.Matching) {
	t.Helper()
	joining := func(v int, pair [2]int) *big.Rat {
		if j.weight(v, pair[0]) == nil || j.weight(v, pair[1]) == nil {
			return nil
		}
		if gain := j.total(pairList{{v, pair[0]}, {v, pair[1]}}); j.sizeFirst() || gain.Sign() > 0 {
			return gain
		}
		return nil
	}
	free, trios := listOf(m.Pairs()), slices.Collect(m.Trios())
	for v := range j.n() {
		if _, paired := m.Mate(v); paired || !j.Trio {
			continue
		}
		var got *big.Rat
		if len(trios) > 0 && trios[0][0] == v {
			pair := [2]int(trios[0][1:])
			at := slices.Index(free, pair)
			if got = joining(v, pair); got == nil || at < 0 {
				t.Fatalf("the trio %v is not allowed", trios[0])
			}
			free, trios = slices.Delete(free, at, at+1), trios[1:]
		}
		if single := slices.Contains(slices.Collect(m.Unmatched()), v); single != (got == nil) {
			t.Fatalf("vertex %d is listed as single: %v", v, single)
		}
		for _, pair := range free {
			if gain := joining(v, pair); gain != nil && (got == nil || gain.Cmp(got) > 0) {
				t.Fatalf("vertex %d should join %v", v, pair)
			}
		}
	}
	if len(trios) > 0 {
		t.Fatalf("nothing calls for the trios %v", trios)
	}
}

// alike returns a graph and some costs in which all pairs are allowed, or all across two sides.
func alike(t *testing.T, rows, columns int) []subject {
	c, err := graph.FuncCosts(rows, columns, func(int, int) float64 { return 0 })
	if err != nil {
		t.Fatal(err)
	}
	in := instance{n: c.NumVertices()}
	for u := range in.n {
		for v := range u {
			if _, ok := c.Cost(u, v); ok {
				in.edges = append(in.edges, edge{u, v, "1"})
			}
		}
	}
	return []subject{{g: in.build(t)}, {c: c}}
}

func TestEveryoneMeetsEveryone(t *testing.T) {
	check := func(rows, columns, wantRounds, wantPairs int) {
		for i, s := range alike(t, rows, columns) {
			rounds, err := s.rounds(t, wantRounds+1, kernmatch.Options{Seed: int64((rows + i) % 3)})
			if e, ok := errors.AsType[*kernmatch.RoundError](err); !ok || e.Round != wantRounds+1 {
				t.Fatalf("%d by %d: %v", rows, columns, err)
			}
			met, before := map[[2]int]bool{}, []int(nil)
			for _, m := range rounds {
				for u, v := range m.Pairs() {
					met[[2]int{u, v}] = judge{subject: s}.weight(u, v) != nil
				}
				singles := slices.Collect(m.Unmatched())
				again := slices.DeleteFunc(before, func(v int) bool { return !slices.Contains(singles, v) })
				if m.Size()*wantRounds != wantPairs || len(again) > max(len(singles)-m.Size(), 0) {
					t.Fatalf("%d by %d: a round has %d pairs, and %v sit out again", rows, columns, m.Size(), again)
				}
				before = singles
			}
			maps.DeleteFunc(met, func(_ [2]int, allowed bool) bool { return !allowed })
			if len(met) != wantPairs {
				t.Fatalf("%d by %d: %d pairs have met, not %d", rows, columns, len(met), wantPairs)
			}
		}
	}
	for n := 2; n <= 33; n++ {
		check(n, graph.OneSide, n-1+n%2, n*(n-1)/2)
	}
	for rows := 1; rows <= 12; rows++ {
		for columns := 1; columns <= 12; columns++ {
			check(rows, columns, max(rows, columns), rows*columns)
		}
	}
}

func TestSeedPicksAmongEquals(t *testing.T) {
	square, err := graph.PointCosts(graph.Points{N: 4, Columns: [][]float64{{0, 0, 1, 1}, {0, 1, 0, 1}}})
	if err != nil {
		t.Fatal(err)
	}
	for want, subjects := range map[int][]subject{15: alike(t, 5, graph.OneSide), 6: alike(t, 2, 3), 2: {{c: square}}} {
		for _, s := range subjects {
			answers := map[string]bool{}
			for seed := range int64(200) {
				first, _ := s.solve(t, kernmatch.Options{Seed: seed})
				again, _ := s.solve(t, kernmatch.Options{Seed: seed, Threads: 1})
				if !slices.Equal(listOf(first.Pairs()), listOf(again.Pairs())) {
					t.Fatalf("seed %d gives two answers", seed)
				}
				answers[fmt.Sprint(listOf(first.Pairs()))] = true
			}
			if len(answers) != want {
				t.Errorf("the seeds reach %d of %d best matchings", len(answers), want)
			}
		}
	}
}
