package decimal

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestShortestAgreesWithStrconv(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 40000 {
		short := float64(r.IntN(1e5)) / math.Pow10(r.IntN(16))
		for _, f := range []float64{
			r.NormFloat64() * math.Pow10(r.IntN(34)-15), short, math.Nextafter(short, 0), float64(float32(short)),
			math.Ldexp(float64(r.IntN(64)), r.IntN(160)-100), math.Float64frombits(r.Uint64N(0x7ff << 52)),
		} {
			digits, exponent := Shortest(f)
			got, _ := new(big.Rat).SetString(fmt.Sprint(digits, "e", exponent))
			if want, _ := new(big.Rat).SetString(strconv.FormatFloat(f, 'e', -1, 64)); got.Cmp(want) != 0 && (math.Abs(f) < 1<<53 || float64(digits) != f) {
				t.Fatalf("%v: %de%d", f, digits, exponent)
			}
		}
	}
}
