package dense

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestKernelsAgreeWithTheirTwins(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 20000 {
		n, values := 1+r.IntN(150), []int{1, 3, 1000}[r.IntN(3)]
		draw := func(special float64) []float64 {
			cells, share := make([]float64, n), []float64{0, 0.02, 0.5, 1}[r.IntN(4)]
			for j := range cells {
				if cells[j] = float64(r.IntN(values) - 1); r.Float64() < share {
					cells[j] = special
				}
			}
			return cells
		}
		row, key, reach := draw(inf), draw(-inf), draw(inf)
		j, least := lowest(row, key)
		if k, want := lowestGo(row, key); j != k || least != want {
			t.Fatalf("lowest(%v, %v): %d, not %d", row, key, j, k)
		}
		twin := slices.Clone(reach)
		j, least = relax(row, key, reach, 0.1)
		if k, want := relaxGo(row, key, twin, 0.1); j != k || least != want || !slices.Equal(reach, twin) {
			t.Fatalf("relax(%v, %v): %d, not %d", row, key, j, k)
		}
		got, want := filled[uint64](nil, (n+63)/64, 1<<64-1), make([]uint64, (n+63)/64)
		within(row, key, 1, got)
		if withinGo(row, key, 1, want); !slices.Equal(got, want) {
			t.Fatalf("within(%v, %v): %x, not %x", row, key, got, want)
		}
		odd := draw([]float64{math.NaN(), -0.5, inf, 1e300}[r.IntN(4)])
		undefined, fraction := inspect(odd)
		if u, f := inspectGo(odd); u != undefined || f != fraction {
			t.Fatalf("inspect(%v): %v, %v", odd, undefined, fraction)
		}
	}
}
