package kernmatch_test

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/mat"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/internal/fixture/clouds"
)

// textbook returns the distances of a metric by their definitions.
func textbook(t *testing.T, p graph.Points) func(u, v int) float64 {
	dims := len(p.Columns)
	centred, freedom := mat.NewDense(p.N, dims, nil), p.N
	for _, side := range [][2]int{{0, p.Left}, {p.Left, p.N}} {
		freedom -= min(side[1]-side[0], 1)
		for d, column := range p.Columns {
			mean := 0.0
			for _, x := range column[side[0]:side[1]] {
				mean += x / float64(side[1]-side[0])
			}
			for v := side[0]; v < side[1]; v++ {
				centred.Set(v, d, column[v]-mean)
			}
		}
	}
	var covariance, inverse mat.Dense
	covariance.Mul(centred.T(), centred)
	covariance.Scale(1/float64(freedom), &covariance)
	if err := inverse.Inverse(&covariance); err != nil {
		t.Fatal(err)
	}
	return func(u, v int) float64 {
		gap, scaled := mat.NewVecDense(dims, nil), 0.0
		for d, column := range p.Columns {
			gap.SetVec(d, column[u]-column[v])
			scaled += gap.AtVec(d) * gap.AtVec(d) / covariance.At(d, d)
		}
		const degree = math.Pi / 180
		haversine := func(degrees float64) float64 { return (1 - math.Cos(degrees*degree)) / 2 }
		h := haversine(gap.AtVec(0)) + math.Cos(p.Columns[0][u]*degree)*math.Cos(p.Columns[0][v]*degree)*haversine(gap.AtVec(1))
		return [...]float64{
			graph.Euclidean: gap.Norm(2), graph.Squared: mat.Dot(gap, gap), graph.Manhattan: gap.Norm(1), graph.Standardized: math.Sqrt(scaled),
			graph.Mahalanobis: math.Sqrt(mat.Inner(gap, &inverse, gap)), graph.Haversine: 2 * 6371.0088 * math.Asin(math.Sqrt(h)),
		}[p.Metric]
	}
}

func TestEachMetricWithEachRestriction(t *testing.T) {
	const n = 41
	rng := rand.New(rand.NewPCG(5, 6))
	x, y, age, team := make([]float64, n), make([]float64, n), make([]float64, n), make([]int, n)
	for v := range n {
		x[v], age[v], team[v] = 170*rng.Float64()-85, float64(rng.IntN(20))/10, rng.IntN(3)
		y[v] = x[v] + 180*rng.Float64() - 90
	}
	for metric := range graph.Haversine + 1 {
		for _, left := range []int{0, 15} {
			plain := graph.Points{N: n, Columns: [][]float64{x, y}, Metric: metric, TwoSides: left > 0, Left: left}
			distance := textbook(t, plain)
			limit := (distance(0, n-1) + distance(1, n-2)) / 5
			same, different, caliper, near := plain, plain, plain, plain
			same.Same, different.Different = [][]int{team}, [][]int{team}
			caliper.Calipers, near.MaxDistance = []graph.Caliper{{Values: age, Width: 0.2}}, &limit
			for name, c := range map[string]struct {
				points graph.Points
				allows func(u, v int) bool
			}{
				"plain":     {plain, func(_, _ int) bool { return true }},
				"same":      {same, func(u, v int) bool { return team[u] == team[v] }},
				"different": {different, func(u, v int) bool { return team[u] != team[v] }},
				"caliper":   {caliper, func(u, v int) bool { return math.Abs(age[u]-age[v]) < 0.25 }},
				"near":      {near, func(u, v int) bool { return distance(u, v) <= limit }},
			} {
				t.Run(fmt.Sprint(metric, left, name), func(t *testing.T) {
					costs := must(graph.PointCosts(c.points))(t)
					for i := range n * n {
						u, v := i/n, i%n
						got, ok := costs.Cost(u, v)
						if want := u != v && (left == 0 || u < left != (v < left)) && c.allows(u, v); ok != want {
							t.Fatalf("%d with %d is allowed: %v", u, v, ok)
						} else if ok && math.Abs(got.Float64()/distance(u, v)-1) > 1e-9 {
							t.Fatalf("%d is %v from %d, want %v", u, got, v, distance(u, v))
						}
					}
					for _, objective := range pairObjectives[1:] {
						checkPair(t, costs, objective)
					}
				})
			}
		}
	}
}

// These are large enough for a sample to guide the solve.
func TestPairOnHardFamilies(t *testing.T) {
	for i, family := range clouds.Families() {
		t.Run(family, func(t *testing.T) {
			p := must(clouds.Points(family, 520+i, 1))(t)
			checkPair(t, must(graph.PointCosts(p))(t), pairObjectives[i%4])
		})
	}
	for _, family := range clouds.Matrices() {
		t.Run(family, func(t *testing.T) {
			cells := must(clouds.Matrix(family, 100, 1))(t)
			checkPair(t, must(graph.MatrixCosts(100, 100, cells))(t), kernmatch.SizeThenCost)
			checkPair(t, must(graph.MatrixCosts(100, graph.OneSide, cells))(t), kernmatch.SizeThenWeight)
		})
	}
}

// Moving some dual from a vertex to its partner keeps the pair tight, and may uncover another.
// The check that passes over boxes must judge that as the check of a stored graph does.
func TestVerifyPairsJudgesDoctoredDuals(t *testing.T) {
	verdicts := map[bool]int{}
	for seed := range uint64(48) {
		rng := rand.New(rand.NewPCG(seed, 9))
		family := []string{"apart", "fewapart", "districts", "uniform", "study", "islands", "scores", "towns"}[seed%8]
		p, objective := must(clouds.Points(family, 140, seed))(t), pairObjectives[seed/8%3+1]
		if p.Metric = graph.Metric(rng.IntN(3)); len(p.Columns) == 2 && rng.IntN(4) == 0 {
			p.Metric = graph.Haversine
		}
		c := must(graph.PointCosts(p))(t)
		g, m := complete(t, c), must(kernmatch.Pair(t.Context(), c, kernmatch.Options{Objective: objective, Certificate: true}))(t)
		var file bytes.Buffer
		if err := m.Certificate().Save(&file, nil); err != nil {
			t.Fatal(err)
		}
		pairs := listOf(m.Pairs())
		for range 12 {
			lines := strings.Split(file.String(), "\n")
			amount := big.NewInt((rng.Int64N(2)*2 - 1) << rng.IntN(36))
			for _, v := range pairs[rng.IntN(len(pairs))] {
				at := len(lines) - 2 - p.N + v
				fields := strings.Fields(lines[at])
				field := &fields[map[bool]int{true: 0, false: 1}[objective == kernmatch.Weight]]
				dual, _ := new(big.Int).SetString(*field, 10)
				*field = dual.Add(dual, amount.Neg(amount)).String()
				lines[at] = strings.Join(fields, " ")
			}
			proof := must(kernmatch.LoadPairCertificate(strings.NewReader(strings.Join(lines, "\n")), c, nil))(t)
			_, computed := kernmatch.VerifyPairs(t.Context(), c, m.Pairs(), objective, proof)

			lines[0], lines[2] = "kernmatch certificate 2", fmt.Sprint(lines[2], "\nedges ", g.NumEdges())
			proof = must(kernmatch.LoadCertificate(strings.NewReader(strings.Join(lines, "\n")), g, nil))(t)
			_, stored := kernmatch.Verify(t.Context(), g, m.Pairs(), objective, proof)
			if _, rejected := errors.AsType[*kernmatch.ProofError](computed); rejected != (stored != nil) {
				t.Fatalf("%s, seed %d: the costs give %v, and the stored graph %v", family, seed, computed, stored)
			}
			verdicts[stored == nil]++
		}
	}
	if min(verdicts[true], verdicts[false]) < 50 {
		t.Errorf("the verdicts are too one-sided for a test: %v", verdicts)
	}
}
