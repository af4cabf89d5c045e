package kernmatch_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/internal/fixture/testgraph"
)

var pairObjectives = []kernmatch.Objective{kernmatch.SizeThenCost, kernmatch.SizeThenCost, kernmatch.SizeThenWeight, kernmatch.Weight}

// A shape gives coordinate d of point v, of which those below left are one side.
var shapes = map[string]func(rng *rand.Rand, v, d, left int) float64{
	"uniform":  func(rng *rand.Rand, _, _, _ int) float64 { return 80 * rng.Float64() },
	"equal":    func(rng *rand.Rand, _, _, _ int) float64 { return float64(rng.IntN(2)) },
	"line":     func(_ *rand.Rand, v, d, _ int) float64 { return float64(v*v%89*(1-d%2)) / 10 },
	"grid":     func(_ *rand.Rand, v, d, _ int) float64 { return float64([]int{v % 9, v / 9}[d%2]) },
	"clusters": func(rng *rand.Rand, v, d, _ int) float64 { return float64(v%5*(d+3)%7*10) + rng.Float64()/100 },
	"apart": func(rng *rand.Rand, v, _, left int) float64 {
		return rng.Float64() + 50*float64(min(max(v-left+1, 0), 1))
	},
	"scales": func(rng *rand.Rand, v, _, _ int) float64 { return rng.Float64() * []float64{1e-30, 1e-9, 80}[v%3] },
}

func randomPoints(rng *rand.Rand, shape string, n int) graph.Points {
	p := graph.Points{N: n, Metric: graph.Metric(rng.IntN(6)), TwoSides: rng.IntN(2) == 0}
	if p.TwoSides {
		p.Left = []int{n / 2, rng.IntN(n + 1)}[rng.IntN(2)]
	}
	column := func(d int) []float64 {
		values := make([]float64, n)
		for v := range values {
			values[v] = shapes[shape](rng, v, d, p.Left)
		}
		return values
	}
	labels := func() []int {
		values, kinds := make([]int, n), 2+rng.IntN(6)
		for v := range values {
			values[v] = rng.IntN(kinds) * rng.IntN(2) // half of them have one label
		}
		return values
	}
	dims := []int{0, 1, 2, 2, 2, 3, 6}[rng.IntN(7)]
	if p.Metric == graph.Haversine {
		dims = 2
	}
	for d := range dims {
		p.Columns = append(p.Columns, column(d))
	}
	for range rng.IntN(3) {
		switch rng.IntN(4) {
		case 0:
			p.Same = append(p.Same, labels())
		case 1:
			p.Different = append(p.Different, labels())
		case 2:
			p.Calipers = append(p.Calipers, graph.Caliper{Values: column(0), Width: float64(rng.IntN(4))})
		default:
			p.MaxDistance = new(math.Pow(4, float64(rng.IntN(6)-1)))
		}
	}
	return p
}

func randomMatrix(tb testing.TB, rng *rand.Rand) *graph.Costs {
	rows, columns := rng.IntN(60), rng.IntN(60)
	width := columns
	if rng.IntN(2) == 0 {
		columns, width = graph.OneSide, rows
	}
	draw := []func(i int) float64{
		func(int) float64 { return rng.Float64() },
		func(int) float64 { return float64(rng.IntN(7) - 3) },
		func(i int) float64 { return float64(i/width) * float64(i%width) / 7 },
		func(int) float64 { return rng.NormFloat64() * math.Pow10(rng.IntN(40)-20) },
		func(int) float64 { return []float64{rng.Float64(), math.MaxFloat64, 5e-324, 1e18}[rng.IntN(4)] },
	}[rng.IntN(5)]
	cells, forbidden := make([]float64, rows*width), []float64{0, 0.3, 0.95}[rng.IntN(3)]
	for i := range cells {
		if cells[i] = draw(i); rng.Float64() < forbidden {
			cells[i] = math.Inf(1 - 2*rng.IntN(2))
		}
	}
	if rng.IntN(2) == 0 {
		return must(graph.MatrixCosts(rows, columns, cells))(tb)
	}
	return must(graph.FuncCosts(rows, columns, func(i, j int) float64 { return cells[i*width+j] }))(tb)
}

func must[T any](value T, err error) func(testing.TB) T {
	return func(tb testing.TB) T {
		tb.Helper()
		if err != nil {
			tb.Fatal(err)
		}
		return value
	}
}

func complete(tb testing.TB, c *graph.Costs) *graph.Graph {
	b := graph.NewBuilder(c.NumVertices())
	for u := range c.NumVertices() {
		for v := range u {
			if cost, ok := c.Cost(u, v); ok {
				b.AddDecimalEdge(u, v, cost)
			}
		}
	}
	return must(b.Build())(tb)
}

// checkPair compares Pair with Solve on the complete graph, and tries its certificate.
func checkPair(t *testing.T, c *graph.Costs, objective kernmatch.Objective) {
	t.Helper()
	o := kernmatch.Options{Objective: objective, Certificate: true}
	got, want := must(kernmatch.Pair(t.Context(), c, o))(t), solve(t, complete(t, c), o)
	if !got.Optimal() || got.Weight().Cmp(want.Weight()) != 0 || objective != kernmatch.Weight && got.Size() != want.Size() {
		t.Fatalf("%v: %d pairs of weight %v, and the complete graph has %d of %v", objective, got.Size(), got.Weight(), want.Size(), want.Weight())
	}
	var file bytes.Buffer
	if err := got.Certificate().Save(&file, nil); err != nil {
		t.Fatal(err)
	}
	proof := must(kernmatch.LoadPairCertificate(&file, c, nil))(t)
	if m := must(kernmatch.VerifyPairs(t.Context(), c, got.Pairs(), objective, proof))(t); !m.Optimal() {
		t.Fatalf("%v: the certificate proves only a bound of %v", objective, m.ErrorBound())
	}
}

func TestPairAgreesWithTheCompleteGraph(t *testing.T) {
	for shape := range shapes {
		for seed := range uint64(120) {
			t.Run(fmt.Sprint(shape, seed), func(t *testing.T) {
				rng := rand.New(rand.NewPCG(seed, uint64(shape[1])))
				p := randomPoints(rng, shape, rng.IntN([]int{12, 70, 160}[seed%3]))
				checkPair(t, must(graph.PointCosts(p))(t), pairObjectives[rng.IntN(4)])
			})
		}
	}
	for seed := range uint64(300) {
		t.Run(fmt.Sprint("matrix", seed), func(t *testing.T) {
			rng := rand.New(rand.NewPCG(seed, 0))
			checkPair(t, randomMatrix(t, rng), pairObjectives[rng.IntN(4)])
		})
	}
}

// A certificate for fewer allowed pairs must fail wherever the others make a better matching.
func TestVerifyPairsLooksAtAllPairs(t *testing.T) {
	rejected := 0
	for shape := range shapes {
		for seed := range uint64(60) {
			rng := rand.New(rand.NewPCG(seed, uint64(shape[2])))
			p, objective := randomPoints(rng, shape, 20+rng.IntN(100)), pairObjectives[rng.IntN(4)]
			whole, o := must(graph.PointCosts(p))(t), kernmatch.Options{Objective: objective, Certificate: true}
			best := must(kernmatch.Pair(t.Context(), whole, o))(t)
			pairs := listOf(best.Pairs())
			if len(pairs) == 0 {
				continue
			}
			label, banned := make([]int, p.N), pairs[rng.IntN(len(pairs))]
			for v := range label {
				label[v] = v
			}
			label[banned[0]] = banned[1]
			p.Different = append(p.Different, label)
			m := must(kernmatch.Pair(t.Context(), must(graph.PointCosts(p))(t), o))(t)
			if m.Weight().Cmp(best.Weight()) == 0 && (objective == kernmatch.Weight || m.Size() == best.Size()) {
				continue
			}
			_, err := kernmatch.VerifyPairs(t.Context(), whole, m.Pairs(), objective, m.Certificate())
			if _, ok := errors.AsType[*kernmatch.ProofError](err); !ok {
				t.Fatalf("%s, seed %d: a matching that is not the best gives %v", shape, seed, err)
			}
			rejected++
		}
	}
	if rejected < 100 {
		t.Errorf("only %d certificates were put to the test", rejected)
	}
}

func TestPairOnManyPoints(t *testing.T) {
	for shape := range shapes {
		for _, left := range []int{0, 200, 350} {
			t.Run(fmt.Sprint(shape, left), func(t *testing.T) {
				rng := rand.New(rand.NewPCG(1, 2))
				p := graph.Points{N: 701, TwoSides: left > 0, Left: left, Columns: make([][]float64, 2)}
				for i := range 2 * p.N {
					p.Columns[i%2] = append(p.Columns[i%2], shapes[shape](rng, i/2, i%2, left))
				}
				c := must(graph.PointCosts(p))(t)
				m := must(kernmatch.Pair(t.Context(), c, kernmatch.Options{Certificate: true, Threads: 3}))(t)
				must(kernmatch.VerifyPairs(t.Context(), c, m.Pairs(), kernmatch.SizeThenCost, m.Certificate()))(t)
				alone := must(kernmatch.Pair(t.Context(), c, kernmatch.Options{Threads: 1}))(t)
				if !slices.Equal(listOf(m.Pairs()), listOf(alone.Pairs())) {
					t.Error("the pairs depend on the number of threads")
				}
			})
		}
	}
}

func TestPairStopsWithValidPairs(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	all := []*graph.Costs{randomMatrix(t, rng), randomMatrix(t, rng)}
	for _, shape := range []string{"scales", "clusters", "apart"} {
		all = append(all, must(graph.PointCosts(randomPoints(rng, shape, 90)))(t))
	}
	for _, c := range all {
		for polls := 0; ; polls += 1 + polls/4 {
			m, err := kernmatch.Pair(testgraph.EndsAfter(polls), c, kernmatch.Options{Threads: 1, Certificate: true})
			if m == nil || err != nil && (!errors.Is(err, context.Canceled) || m.Optimal() || m.Certificate() != nil) {
				t.Fatalf("after %d polls: %v, %v", polls, m, err)
			}
			must(kernmatch.VerifyPairs(t.Context(), c, m.Pairs(), kernmatch.SizeThenCost, m.Certificate()))(t)
			if err == nil {
				break
			}
		}
	}
}

func TestPairExplainsWhoMustStaySingle(t *testing.T) {
	p := graph.Points{N: 4, Columns: [][]float64{{9, 1, 5, 3}}, Different: [][]int{{7, 7, 8, 7}}}
	_, err := kernmatch.Pair(t.Context(), must(graph.PointCosts(p))(t), kernmatch.Options{Perfect: true})
	want := &kernmatch.NoPerfectMatchingError{Single: 2, Barrier: []int{2}, OddParts: [][]int{{0}, {1}, {3}}}
	if got, _ := errors.AsType[*kernmatch.NoPerfectMatchingError](err); !reflect.DeepEqual(got, want) {
		t.Errorf("got %#v, want %#v", err, want)
	}
}

func TestPairRefusesWhatItCannotDo(t *testing.T) {
	undefined := must(graph.FuncCosts(3, 3, func(i, j int) float64 { return float64(i-1) / float64(j-2) }))(t)
	for want, try := range map[string]func() (*kernmatch.Matching, error){
		"nil": func() (*kernmatch.Matching, error) { return kernmatch.Pair(t.Context(), nil, kernmatch.Options{}) },
		"NaN for (1, 2)": func() (*kernmatch.Matching, error) {
			return kernmatch.Pair(t.Context(), undefined, kernmatch.Options{})
		},
		"greedy": func() (*kernmatch.Matching, error) {
			return kernmatch.Pair(t.Context(), new(graph.Costs), kernmatch.Options{Algorithm: kernmatch.Greedy})
		},
		"0 and 1 may not be paired": func() (*kernmatch.Matching, error) {
			return kernmatch.VerifyPairs(t.Context(), undefined, pairList{{0, 1}}.all, kernmatch.Size, nil)
		},
	} {
		if m, err := try(); m != nil || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
	checkPair(t, new(graph.Costs), kernmatch.SizeThenCost)
}

// So many points are searched in parts, and the search for who stays single waits for the second core of edges.
func TestPairOnPointsInParts(t *testing.T) {
	for seed := range 2 {
		rng := rand.New(rand.NewPCG(uint64(seed), 5))
		p := graph.Points{N: 33_001, Columns: make([][]float64, 2), Same: [][]int{nil}}
		for i := range 2 * p.N {
			p.Columns[i%2] = append(p.Columns[i%2], rng.Float64())
		}
		for range p.N {
			p.Same[0] = append(p.Same[0], rng.IntN(1+3*seed))
		}
		c := must(graph.PointCosts(p))(t)
		m := must(kernmatch.Pair(t.Context(), c, kernmatch.Options{Certificate: true, Threads: 3}))(t)
		must(kernmatch.VerifyPairs(t.Context(), c, m.Pairs(), kernmatch.SizeThenCost, m.Certificate()))(t)
		if alone := must(kernmatch.Pair(t.Context(), c, kernmatch.Options{Threads: 1}))(t); !slices.Equal(listOf(m.Pairs()), listOf(alone.Pairs())) {
			t.Errorf("seed %d: the pairs depend on the number of threads", seed)
		}
	}
}
