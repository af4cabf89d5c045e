package costs

import (
	"math"

	"github.com/kernmatch/kernmatch/internal/base/decimal"
)

// OnRuler reports whether the points of s lie on a line, at whole multiples of 10^exponent, and all differences have room
// in the Digits of a distance. A distance then is just the difference of the decimals, unless it is below [Noisy].
func (s *Set) OnRuler() (exponent int, ok bool) {
	const finest, longest = -12, 1e15
	p := s.Points
	if p == nil || s.N == 0 || p.Dims != 1 || p.Metric != Euclidean && p.Metric != Manhattan {
		return 0, false
	}
	least, most := math.Inf(1), math.Inf(-1)
	for v := range int32(s.N) {
		x := p.Row(v)[0]
		if exponent, least, most = min(exponent, Exact(x).Exp()), min(least, x), max(most, x); exponent < finest {
			return 0, false
		}
	}
	lo, _, loFits := Exact(least).CeilInt64(exponent)
	hi, _, hiFits := Exact(most).CeilInt64(exponent)
	return exponent, loFits && hiFits && max(hi, -lo) <= longest && hi-lo < decimal.Power(Digits)
}

// Noisy returns the distance below which those from a number may show the errors of its binary fraction.
func Noisy(x float64) float64 {
	const margin = 2.5 // the errors of both floats are then well below half of the last digit
	return math.Abs(x) * 0x1p-52 * margin * float64(decimal.Power(Digits))
}
