package nearby

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kernmatch/kernmatch/internal/base/costs"
)

func TestFindNearAgreesWithItsTwin(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	for range 2000 {
		point, got := make([][2]int16, 1+r.IntN(20)), make([]uint16, 1+r.IntN(4))
		groups, radius := make([]group, len(point)*len(got)), make([]float32, groupSize*len(got))
		draw := func() [2]int16 { return [2]int16{int16(r.IntN(4000) - 2000), int16(r.IntN(4000) - 2000)} }
		for i := range point {
			point[i] = draw()
		}
		for k := range len(groups) * groupSize {
			groups[k/groupSize][k%groupSize] = draw()
		}
		for v := range radius {
			radius[v] = []float32{float32(r.NormFloat64() * 9000), 0, float32(math.Inf(-1))}[r.IntN(3)]
		}
		reach, want := []float32{r.Float32() * 9000, float32(math.Inf(1))}[r.IntN(2)], slices.Clone(got)
		findNear(point, groups, radius, reach, got)
		if findNearGo(point, groups, radius, reach, want); !slices.Equal(got, want) {
			t.Fatalf("%x, not %x", got, want)
		}
	}
}

type met map[int32]bool

func (met) Enter(int32, Bound) (float64, bool) { return 0, true }
func (m met) Offer(v int32, _ float64)         { m[v] = true }

// Each radius puts its vertex just within reach, where the sketch's rounding would lose it.
func TestASketchLosesNobody(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 8))
	for range 200 {
		const n = 300
		p := &costs.Points{Metric: costs.Metric(r.IntN(2)), Dims: 4 + r.IntN(40), MaxDistance: math.Inf(1)}
		size, shift := math.Pow10(r.IntN(40)-20), []float64{0, 1e6}[r.IntN(2)]
		for range n * p.Dims {
			p.Rows = append(p.Rows, size*(shift+r.NormFloat64()*r.ExpFloat64()))
		}
		f, err := New(t.Context(), &costs.Set{N: n, Points: p}, false, 0)
		if err != nil {
			t.Fatal(err)
		}
		radius, found := make([]float64, n), met{}
		reach, _ := f.Cost(0, 1)
		reach *= r.NormFloat64() * 10
		for v := range int32(n) {
			cost, _ := f.Cost(0, v)
			radius[v] = cost - reach + 1e-9*(cost+math.Abs(reach))
		}
		f.SetRadii(radius)
		if f.Search(&Probe{Reach: reach, Visitor: found}); len(found) != n-1 {
			t.Fatalf("%d of %d in %d dimensions", len(found), n-1, p.Dims)
		}
	}
}

func TestHeapsOfEqualPointsGetNoSketch(t *testing.T) {
	const n, dims = 2000, 6
	r := rand.New(rand.NewPCG(9, 10))
	for levels, want := range map[int]bool{2: false, 5: true} {
		p := &costs.Points{Dims: dims, MaxDistance: math.Inf(1)}
		for range n * dims {
			p.Rows = append(p.Rows, float64(r.IntN(levels)))
		}
		built, err := newTree(t.Context(), &costs.Set{N: n, Points: p}, 1, 1)
		if err != nil {
			t.Fatal(err)
		}
		if got := built.sketch != nil; got != want {
			t.Errorf("%d levels: sketched = %v, want %v", levels, got, want)
		}
	}
}
