package kernmatch_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graph"
)

// cellKinds draw a cell, given a random number for its row and one for its column. Most are full of near ties.
var cellKinds = []func(r *rand.Rand, a, b float64) float64{
	func(r *rand.Rand, _, _ float64) float64 { return r.NormFloat64() },
	func(r *rand.Rand, _, _ float64) float64 { return float64(r.IntN(4) - 1) },
	func(r *rand.Rand, _, _ float64) float64 { return float64(r.IntN(9)) / 10 },
	func(r *rand.Rand, _, _ float64) float64 { return float64(r.IntN(9)) * 0.1 },
	func(_ *rand.Rand, a, b float64) float64 { return math.Abs(a - b) },
	func(_ *rand.Rand, a, b float64) float64 { return a + b },
	func(_ *rand.Rand, a, b float64) float64 { return a * b },
	func(_ *rand.Rand, a, b float64) float64 { return math.Floor(1e3*a) * math.Floor(1e3*b) },
	func(_ *rand.Rand, a, b float64) float64 { return float64(float32(a) - float32(b)) },
	func(r *rand.Rand, _, _ float64) float64 { return min(1, 0.7+3*r.Float64()) },
	func(r *rand.Rand, _, _ float64) float64 { return 1 + float64(r.IntN(5))*0x1p-52 },
	func(r *rand.Rand, _, _ float64) float64 { return 0x1p53 + float64(2*r.IntN(5)) },
	func(r *rand.Rand, a, b float64) float64 { return []float64{a - b, 1e9, 1e9}[r.IntN(3)] },
	func(r *rand.Rand, _, _ float64) float64 {
		return []float64{0, 5e-324, 1e-30, 0.3, -1e18, 1e300, math.MaxFloat64, -math.MaxFloat64}[r.IntN(8)]
	},
}

func drawMatrix(r *rand.Rand, s *kernmatch.MatrixSolver, rows, columns int) []float64 {
	kind, forbidden := cellKinds[r.IntN(len(cellKinds))], []float64{0, 0, 0.1, 0.7}[r.IntN(4)]
	s.Maximize, s.Limit = r.IntN(3) == 0, nil
	if r.IntN(3) == 0 {
		s.Limit = new(kind(r, r.Float64(), r.Float64()))
	}
	ends, cells := make([]float64, rows+columns), make([]float64, rows*columns)
	for v := range ends {
		ends[v] = r.Float64()
	}
	for k := range cells {
		if cells[k] = kind(r, ends[k/columns], ends[rows+k%columns]); r.Float64() < forbidden {
			cells[k] = math.Inf(map[bool]int{true: -1, false: 1}[s.Maximize])
		}
	}
	return cells
}

// gains returns a graph whose heaviest matchings are the best assignments, and each cell's exact gain.
func gains(t *testing.T, s *kernmatch.MatrixSolver, rows, columns int, cells []float64) *graph.Graph {
	t.Helper()
	exact := func(x float64) *big.Rat {
		d, _ := graph.Float(x)
		return d.Rat()
	}
	b := graph.NewBuilder(rows + columns)
	for k, x := range cells {
		if math.IsInf(x, 0) {
			continue
		}
		gain := exact(x)
		if s.Limit != nil {
			gain.Sub(gain, exact(*s.Limit))
		}
		if !s.Maximize {
			gain.Neg(gain)
		}
		places, _ := gain.FloatPrec()
		d, err := graph.ParseDecimal(gain.FloatString(places))
		if err != nil {
			t.Fatal(err)
		}
		b.AddDecimalEdge(k/columns, rows+k%columns, d)
	}
	g, err := b.Build()
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// demandBest has the checker hold our pairs against a certificate from the blossom search on stored edges.
func demandBest(t *testing.T, s *kernmatch.MatrixSolver, rows, columns int, cells []float64) {
	t.Helper()
	columnOf, err := s.Solve(t.Context(), rows, columns, cells)
	if err != nil {
		t.Fatal(err)
	}
	g, o := gains(t, s, rows, columns, cells), kernmatch.Options{Objective: kernmatch.SizeThenWeight, Certificate: true}
	if s.Limit != nil {
		o.Objective = kernmatch.Weight
	}
	best, err := kernmatch.Solve(t.Context(), g, o)
	if err != nil {
		t.Fatal(err)
	}
	pairs := func(yield func(int, int) bool) {
		for i, j := range columnOf {
			if j >= 0 && !yield(i, rows+int(j)) {
				return
			}
		}
	}
	if _, err := o.Verify(t.Context(), g, pairs, best.Certificate()); err != nil {
		t.Fatalf("%d by %d: %v", rows, columns, err)
	}
}

func TestMatrixSolverIsExact(t *testing.T) {
	var s kernmatch.MatrixSolver
	for seed := range uint64(6000) {
		r := rand.New(rand.NewPCG(seed, 20))
		most := []int{4, 7, 7, 24}[seed%4] + 90*map[bool]int{true: 1}[seed%50 == 0]
		rows, columns := r.IntN(most), r.IntN(most)
		if r.IntN(2) == 0 {
			columns = rows
		}
		cells := drawMatrix(r, &s, rows, columns)
		demandBest(t, &s, rows, columns, cells)
	}
}

func TestMatrixSolverAllocatesNothing(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for kind, cell := range cellKinds[:10] {
		for _, rows := range []int{30, 40, 50} {
			s, ends, cells := kernmatch.MatrixSolver{}, make([]float64, 90), make([]float64, rows*40)
			for v := range ends {
				ends[v] = r.Float64()
			}
			for k := range cells {
				cells[k] = cell(r, ends[k/40], ends[50+k%40])
			}
			if n := testing.AllocsPerRun(2, func() { _, _ = s.Solve(t.Context(), rows, 40, cells) }); n > 0 {
				t.Errorf("kind %d, %d rows: %v allocations", kind, rows, n)
			}
		}
	}
}

func TestMatrixSolverRefuses(t *testing.T) {
	var s kernmatch.MatrixSolver
	for _, cells := range [][]float64{{1, 2, 3}, {1, 2, 3, math.NaN()}, {1, 2, math.Inf(-1), 4}} {
		if _, err := s.Solve(t.Context(), 2, 2, cells); err == nil {
			t.Errorf("%v is accepted", cells)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := s.Solve(ctx, 2100, 2100, make([]float64, 2100*2100)); !errors.Is(err, context.Canceled) {
		t.Errorf("a stopped solve gives %v", err)
	}
}

func ExampleMatrixSolver() {
	tracker := kernmatch.MatrixSolver{Limit: new(0.8)}
	for _, frame := range [][]float64{{0.1, 0.9, 0.5, 0.2}, {0.9, 0.3, 1, 0.95}} {
		fmt.Println(tracker.Solve(context.Background(), 2, 2, frame))
	}
	// Output:
	// [0 1] <nil>
	// [1 -1] <nil>
}

// From 1,500 columns on, the search keeps a list for each row.
func TestMatrixSolverOnLongRows(t *testing.T) {
	var s kernmatch.MatrixSolver
	for seed := range uint64(24) {
		r := rand.New(rand.NewPCG(seed, 21))
		rows, columns := 20+r.IntN(20), 1500
		cells := drawMatrix(r, &s, rows, columns)
		for k := range cells {
			if k%columns > rows+int(seed) && !math.IsInf(cells[k], 0) { // so that the rows compete
				cells[k] = map[bool]float64{true: -2e9, false: 2e9}[s.Maximize]
			}
		}
		demandBest(t, &s, rows, columns, cells)
	}
}
