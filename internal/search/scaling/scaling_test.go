package scaling

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/base/store"
	"github.com/kernmatch/kernmatch/internal/fixture/testgraph"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/proof/certify"
	"github.com/kernmatch/kernmatch/internal/search/edmonds"
	"github.com/kernmatch/kernmatch/internal/search/primaldual"
)

// A style draws weights. Most make near-ties that only late digits break.
type style func(rng *rand.Rand) string

var styles = map[string]style{
	"floats": func(rng *rand.Rand) string { return fmt.Sprint(rng.NormFloat64() * math.Pow(10, float64(rng.IntN(9)))) },
	"any scale": func(rng *rand.Rand) string {
		return fmt.Sprint(rng.Float64() * math.Pow(10, float64(rng.IntN(120)-60)))
	},
	"largest double": func(rng *rand.Rand) string {
		if rng.IntN(3) == 0 {
			return fmt.Sprint(math.MaxFloat64)
		}
		return fmt.Sprint(float64(rng.IntN(30)) / 10)
	},
	"criteria": func(rng *rand.Rand) string {
		w := new(big.Int)
		for range 8 {
			w.Lsh(w, 40).Add(w, big.NewInt(rng.Int64N(3)))
		}
		return w.String()
	},
	"sparse digits": func(rng *rand.Rand) string {
		digits := []byte(strings.Repeat("0", 70))
		for range 4 {
			digits[rng.IntN(len(digits))] = byte('1' + rng.IntN(9))
		}
		return []string{"1", "1", "-1", "0"}[rng.IntN(4)] + string(digits)
	},
	// What is cut off adds up to nearly a unit for each pair.
	"carries": func(rng *rand.Rand) string {
		return fmt.Sprintf("%s1%017d%s%d", []string{"", "", "-"}[rng.IntN(3)], rng.IntN(4), strings.Repeat("09"[rng.IntN(2):][:1], 30), rng.IntN(10))
	},
	"just too long": func(rng *rand.Rand) string { return fmt.Sprintf("1%017d%02d", rng.IntN(3), rng.IntN(100)) },
}

func weigh(t *testing.T, rng *rand.Rand, shape *csr.Graph, draw style) *store.Graph {
	t.Helper()
	weights := make([]decimal.Number, len(shape.Adj))
	for u := range int32(shape.N()) {
		for _, v := range shape.Neighbors(u) {
			if u < v {
				w, err := decimal.Parse(draw(rng))
				if err != nil {
					t.Fatal(err)
				}
				weights[shape.Arc(u, v)], weights[shape.Arc(v, u)] = w, w
			}
		}
	}
	return store.FromWeights(shape, func(arc int32) decimal.Number { return weights[arc] })
}

var objectives = [...]model.Objective{
	store.Positive: model.ForWeight, store.Heaviest: model.ForSizeThenWeight, store.Lightest: model.ForSizeThenCost,
}

// solve returns the result for a goal, and the classes that its proof needs.
func solve(ctx context.Context, g *store.Graph, goal store.Goal, o Options) (model.Solution, []model.Class, error) {
	if goal == store.Positive {
		result, err := MaxWeight(ctx, g, o)
		return result, nil, err
	}
	maximum, _ := edmonds.Solve(context.Background(), g.CSR(), edmonds.Options{})
	class, _ := edmonds.Decompose(context.Background(), g.CSR(), maximum)
	result, err := MaxSizeThenWeight(ctx, g, goal, maximum, o)
	return result, class, err
}

// proven solves g, and has the checker confirm the result.
func proven(t *testing.T, g *store.Graph, goal store.Goal) model.Solution {
	t.Helper()
	result, class, err := solve(t.Context(), g, goal, Options{Prove: true})
	if err != nil || !result.Optimal {
		t.Fatalf("%s: optimal %t, %v", objectives[goal], result.Optimal, err)
	}
	testgraph.CheckMatching(t, g.CSR(), result.Mate)
	result.Proof.Class = class
	confirm(t, model.Problem{Source: model.Stored(g), Goal: objectives[goal].Goal()}, result)
	return result
}

// confirm fails the test unless the checker accepts a solution.
func confirm(t *testing.T, p model.Problem, s model.Solution) {
	t.Helper()
	s.Proof.Heading = certify.HeadingOf(p)
	pairs, bad := certify.Pairs(&p, func(yield func(u, v int) bool) {
		s.EachPair(func(u, v int32) bool { return yield(int(u), int(v)) })
	})
	if bad != nil {
		t.Fatal(bad)
	}
	if bound, flaw := certify.Check(t.Context(), p, pairs, s.Proof, 1); flaw != nil || bound.Sign() != 0 {
		t.Fatalf("%s: %v, bound %v, on %d vertices", s.Proof.Objective, flaw, bound, p.N)
	}
}

// worth returns what a pair adds to a goal, with a bonus that puts size first.
func worth(g *store.Graph, goal store.Goal, arc int32) *big.Rat {
	w := g.Gain(arc, goal).Rat()
	if goal != store.Positive {
		w.Add(w, decimal.New(1, 320).Rat())
	}
	return w
}

func bruteForce(g *store.Graph, goal store.Goal) *big.Rat {
	shape, known := g.CSR(), map[uint]*big.Rat{}
	var best func(u int32, used uint) *big.Rat
	best = func(u int32, used uint) *big.Rat {
		switch {
		case int(u) == shape.N():
			return new(big.Rat)
		case used>>u&1 == 1:
			return best(u+1, used)
		case known[used] != nil:
			return known[used]
		}
		most := best(u+1, used|1<<u)
		for arc := shape.Start[u]; arc < shape.Start[u+1]; arc++ {
			if v := shape.Adj[arc]; used>>v&1 == 0 {
				w := worth(g, goal, arc)
				if w.Add(w, best(u+1, used|1<<u|1<<v)).Cmp(most) > 0 {
					most = w
				}
			}
		}
		known[used] = most
		return most
	}
	return best(0, 0)
}

func TestAgainstBruteForce(t *testing.T) {
	for name, draw := range styles {
		t.Run(name, func(t *testing.T) {
			rng := rand.New(rand.NewPCG(1, 0))
			for range 100 {
				n := 2 + rng.IntN(9)
				g := weigh(t, rng, testgraph.Random(rng, n, rng.IntN(3*n)), draw)
				for goal := range store.Lightest + 1 {
					total := new(big.Rat)
					for u, v := range proven(t, g, goal).Mate {
						if int32(u) < v {
							total.Add(total, worth(g, goal, g.CSR().Arc(int32(u), v)))
						}
					}
					if want := bruteForce(g, goal); total.Cmp(want) != 0 {
						t.Fatalf("%s: got %v, want %v", objectives[goal], total, want)
					}
				}
			}
		})
	}
}

func TestLargerGraphsPassTheChecker(t *testing.T) {
	mostLayers := 0
	for name, draw := range styles {
		t.Run(name, func(t *testing.T) {
			rng := rand.New(rand.NewPCG(2, 0))
			for i := range 200 {
				n := 3 + rng.IntN(40+i%50/49*1500)
				g := weigh(t, rng, testgraph.Random(rng, n, n/2+rng.IntN(n<<rng.IntN(4))), draw)
				for goal := range store.Lightest + 1 {
					if wide := proven(t, g, goal).Proof.Wide; wide != nil {
						mostLayers = max(mostLayers, len(wide.Layers))
					}
				}
			}
		})
	}
	if mostLayers < 3 {
		t.Errorf("no proof had more than %d layers", mostLayers)
	}
}

func TestEmptyPlacesAreSkipped(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 0))
	g := weigh(t, rng, testgraph.Random(rng, 1000, 4000), func(rng *rand.Rand) string {
		return fmt.Sprintf("%de%d", 1+rng.IntN(999), []int{-2000, 0, 1990}[rng.IntN(3)])
	})
	r, rounds := firstRound(g, store.Positive, 1<<60, 1), 1
	for ; ; rounds++ {
		r.Result, _ = primaldual.MaxWeight(t.Context(), r.gains, primaldual.Options{})
		d, _ := r.doubt(t.Context())
		if d.count == 0 {
			break
		}
		r, _, _ = r.refine(t.Context(), d, 1)
	}
	if rounds != 3 {
		t.Errorf("three scales took %d rounds", rounds)
	}
	proven(t, g, store.Positive)
}

func TestAStoppedSolveHasAMatching(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 0))
	g := weigh(t, rng, testgraph.Random(rng, 600, 2000), styles["criteria"])
	for goal := range store.Lightest + 1 {
		want := proven(t, g, goal).Mate
		for polls := 0; ; polls += 3 {
			result, _, err := solve(testgraph.EndsAfter(polls), g, goal, Options{})
			size, _ := testgraph.CheckMatching(t, g.CSR(), result.Mate)
			if err == nil {
				if polls == 0 || !slices.Equal(result.Mate, want) {
					t.Errorf("%s: other pairs after %d polls", objectives[goal], polls)
				}
				break
			}
			if !errors.Is(err, context.Canceled) || result.Optimal || goal != store.Positive && size != csr.Pairs(want) {
				t.Fatalf("%s: %d pairs, optimal %t, %v", objectives[goal], size, result.Optimal, err)
			}
		}
	}
}
