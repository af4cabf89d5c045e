package nearby

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kernmatch/kernmatch/internal/base/costs"
)

type recorder map[int32]bool

func (recorder) Enter(int32, Bound) (float64, bool) { return 0, true }
func (r recorder) Offer(v int32, _ float64)         { r[v] = true }

// The radii are nearly the costs from some point, as duals are, so planes fit them and
// many partners are only just within reach.
func TestSearchMeetsAllWithinReach(t *testing.T) {
	const n = 400
	sloped := 0
	for seed := range uint64(160) {
		rng := rand.New(rand.NewPCG(seed, 0))
		p := &costs.Points{Metric: costs.Metric(seed % 8), Dims: 1 + rng.IntN(4), MaxDistance: math.Inf(1)}
		size, globe := math.Pow10(rng.IntN(5)*3-3), p.Metric == costs.Haversine || p.Metric == costs.Globe
		for v := range n {
			if globe {
				point := costs.OnSphere(40*rng.Float64(), 40*rng.Float64()+float64(v*2/n*50))
				p.Dims, p.Rows = 3, append(p.Rows, point[:]...)
				continue
			}
			for d := range p.Dims {
				p.Rows = append(p.Rows, size*(rng.Float64()+float64(v*2/n*(1-d%2))))
			}
		}
		finder, err := New(t.Context(), &costs.Set{N: n, TwoSides: true, Left: n / 2, Points: p}, seed/8%2 == 1, 0)
		if err != nil {
			t.Fatal(err)
		}
		radius, from := make([]float64, n), rng.Int32N(n/2)
		for v := range int32(n) {
			if radius[v], _ = finder.Cost(from, v); rng.IntN(20) == 0 {
				radius[v] = math.Inf(-1)
			}
		}
		finder.SetRadii(radius)
		if finder.(*tree).slopes != nil {
			sloped++
		}
		for u := range int32(n / 8) {
			u = (from + u) % (n / 2)
			near := n/2 + rng.Int32N(n/2)
			cost, _ := finder.Cost(u, near)
			met, reach := recorder{}, cost-max(radius[near], -math.MaxFloat64/2)+math.Abs(cost)*1e-13
			finder.Search(&Probe{U: u, Reach: reach, Visitor: met})
			for v := range int32(n) {
				if cost, ok := finder.Cost(u, v); ok && cost < reach+radius[v] && !met[v] {
					t.Fatalf("seed %d: the search from %d has missed %d", seed, u, v)
				}
			}
		}
	}
	if sloped < 100 {
		t.Errorf("only %d trees had planes", sloped)
	}
}

type costList []float64

func (*costList) Enter(int32, Bound) (float64, bool) { return 0, true }
func (l *costList) Offer(_ int32, cost float64)      { *l = append(*l, cost) }

// The trees are built on several cores, and have ties, labels, calipers and hidden vertices.
func TestSearchesThatEndEarly(t *testing.T) {
	const n, closest = 3 * pollRows, 5
	for seed := range uint64(24) {
		rng := rand.New(rand.NewPCG(seed, 1))
		p := &costs.Points{Metric: costs.Metric(seed % 3), Dims: 1 + rng.IntN(3), Calipers: rng.IntN(3) / 2, Labels: rng.IntN(3) / 2, MaxDistance: math.Inf(1)}
		radius, steps := make([]float64, n), []int{30, 1e6}[rng.IntN(2)]
		for v := range n {
			for range p.Dims {
				p.Rows = append(p.Rows, float64(rng.IntN(steps))/float64(steps))
			}
			if x := rng.Float64(); p.Calipers > 0 {
				p.Rows = append(p.Rows, x, costs.Reach(x, 0.1))
			}
			if p.Labels > 0 {
				p.Rows = append(p.Rows, float64(rng.IntN(3)))
			}
			if rng.IntN(4) == 0 {
				radius[v] = math.Inf(-1)
			}
		}
		finder, err := New(t.Context(), &costs.Set{N: n, Points: p}, false, 3)
		if err != nil {
			t.Fatal(err)
		}
		wider := slices.Clone(radius)
		for v := range wider {
			wider[v] += 0.02 * rng.Float64()
		}
		for range 20 {
			u := rng.Int32N(n)
			var got, want costList
			finder.SetRadii(radius)
			finder.Search(&Probe{U: u, Reach: math.Inf(1), Visitor: &got, Closest: closest})
			met := recorder{}
			finder.SetRadii(wider)
			finder.Search(&Probe{U: u, Reach: wider[u], Visitor: met, Lesser: true})
			for v := range int32(n) {
				cost, ok := finder.Cost(u, v)
				if ok && radius[v] == 0 {
					want = append(want, cost)
				}
				if ok && wider[v] <= wider[u] && cost < wider[u]+wider[v] && !met[v] {
					t.Fatalf("seed %d: the search from %d has missed %d", seed, u, v)
				}
			}
			if slices.Sort(want); !slices.Equal(got, want[:closest]) {
				t.Fatalf("seed %d: the closest to %d cost %v, want %v", seed, u, got, want[:closest])
			}
		}
	}
}
