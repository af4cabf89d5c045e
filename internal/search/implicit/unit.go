package implicit

import (
	"math"
	"slices"
	"sync"

	"github.com/kernmatch/kernmatch/internal/base/costs"
	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
)

// A unit turns costs into 64-bit gains. It errs only in favour of an edge, so duals that
// cover its gains cover the exact ones.
type unit struct {
	exponent int     // gains count in 10^exponent
	size     float64 // the same
	limit    int64   // no loss is greater
}

// gain returns the gain for a cost, and whether it is exact.
func (u *unit) gain(cost float64) (gain int64, exact bool) {
	var fits bool
	digits, places, short := costs.Short(-cost)
	if zeros := -u.exponent - places; short && zeros >= 0 && zeros <= decimal.Run-costs.Digits {
		gain, exact, fits = digits*decimal.Power(zeros), true, true
	} else {
		gain, exact, fits = costs.Exact(-cost).CeilInt64(u.exponent)
	}
	switch {
	case fits && -u.limit <= gain && gain <= u.limit:
		return gain, exact
	case cost > 0:
		return -u.limit, false
	}
	return u.limit, false // only a region's bound gains more than the best edge
}

// worth returns a sum of duals in the costs' own unit.
func (u *unit) worth(dual2x int64) float64 { return float64(float64(dual2x)*u.size) / 2 }

// pairsAreExact reports whether a unit holds all digits of the matching's costs.
func (s *Supply) pairsAreExact(unit unit) bool {
	for u, v := range s.mate {
		if int32(u) < v {
			if _, exact := unit.gain(s.cost(int32(u), v)); !exact {
				return false
			}
		}
	}
	return true
}

// A span is the places of the digits that matter in the costs.
type span struct{ finest, top int }

// outlier is how many digits a cost may have above the median, and still set the unit.
// Greater ones mostly stand for "never", and should not take the digits of all others.
const outlier = 7

// spanOf reads the span off a core from withCosts, which has the cheapest edge of all.
func (s *Supply) spanOf(core *csr.Graph) span {
	const sample = 512
	var lock sync.Mutex
	var least, most float64
	var sizes []float64
	finest, stride := 0, int32(1+len(core.Adj)/sample)
	s.eachRun(func(lo, hi int32) {
		var low, high float64
		var some []float64
		fine, long, coarse := 0, false, math.Inf(1) // no distance from coarse on has finer digits
		for u := lo; u < hi; u++ {
			for arc := core.Start[u]; arc < core.Start[u+1]; arc++ {
				if core.Adj[arc] < u {
					continue
				}
				cost := costIn(core, arc)
				low, high = min(low, cost), max(high, cost)
				if !long && math.Abs(cost) < coarse { // after a cost with all digits, others are unlikely to leave any unused
					exact := costs.Exact(cost)
					if exact.Exp() < fine && s.set.Points != nil {
						coarse = math.Pow10(exact.Exp() + costs.Digits)
					}
					fine, long = min(fine, exact.Exp()), exact.Top()-exact.Exp() >= mostDigits
				}
				if cost != 0 && (arc%stride == 0 || len(some) == 0) {
					some = append(some, math.Abs(cost))
				}
			}
		}
		lock.Lock()
		defer lock.Unlock()
		least, most, finest, sizes = min(least, low), max(most, high), min(finest, fine), append(sizes, some...)
	})
	if len(sizes) == 0 {
		return span{}
	}
	slices.Sort(sizes)
	top := min(costs.Exact(most).Top(), costs.Exact(sizes[len(sizes)/2]).Top()+outlier)
	if most == 0 {
		top = math.MinInt
	}
	if least < 0 {
		top = max(top, costs.Exact(least).Top())
	}
	return span{finest, top}
}

// unit returns the unit that keeps at most so many digits.
func (s span) unit(digits int) unit {
	exponent := max(s.finest, s.top-digits)
	return unit{exponent, decimal.New(1, exponent).Float64(), decimal.Power(digits)}
}
