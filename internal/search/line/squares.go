package line

import "math"

// Squares pairs each of few numbers with one of many, both ascending, at about the least sum of squared differences.
// It works in floats, so its answer is a start for an exact search. It returns the partner of each of the few, and a
// price for each of the many: 0 for those that are left, and such that every partner is the cheapest with its price.
//
// Some best matching keeps both sides in order. It then comes down to where each of those that are left is skipped. A
// square is convex, so each of those places can be chosen alone, and they come out in order. That takes O(n log n).
func Squares(few, many []float64) (partner []int32, price []float64) {
	partner = make([]int32, len(few))
	if len(few) == 0 {
		return partner, make([]float64, len(many))
	}
	nudge := (many[len(many)-1] - many[0]) * 0x1p-50 // equal numbers count as a little apart
	var place func(fewest, most, lo, hi int)
	place = func(fewest, most, lo, hi int) { // those from lo to before hi have skipped between so many
		if fewest == most || lo == hi {
			for i := lo; i < hi; i++ {
				partner[i] = int32(i + fewest)
			}
			return
		}
		skipped, first := (fewest+most)/2, hi
		var loss, least float64 // if those from i on skip one more
		for i := hi - 1; i >= lo; i-- {
			a, b := many[i+skipped], many[i+skipped+1]
			if loss += float64((b - a + nudge) * (a - few[i] + (b - few[i]))); loss < least {
				first, least = i, loss
			}
		}
		place(fewest, skipped, lo, first)
		place(skipped+1, most, first, hi)
	}
	place(0, len(many)-len(few), 0, len(few))
	return partner, prices(few, many, partner)
}

// prices returns those half way between the lowest and the highest, which leaves most room for rounding.
func prices(few, many []float64, partner []int32) []float64 {
	low, high := make([]float64, len(many)), make([]float64, len(many))
	for _, j := range partner {
		high[j] = math.Inf(1)
	}
	if len(few) == len(many) {
		low[0], high[0] = 0, 0
		for j := 1; j < len(low); j++ {
			low[j] = math.Inf(-1)
		}
	}
	// The holder of j must not gain by moving to its neighbour k.
	saving := func(i int, j, k int32) float64 {
		return float64((many[j] - many[k]) * (many[j] - few[i] + (many[k] - few[i])))
	}
	bound := func(i int, step int32) {
		j := partner[i]
		if k := j + step; k >= 0 && int(k) < len(many) {
			low[k] = max(low[k], low[j]+saving(i, j, k))
		}
		if k := j - step; k >= 0 && int(k) < len(many) {
			high[j] = min(high[j], high[k]-saving(i, j, k))
		}
	}
	for i := range few {
		bound(i, 1)
	}
	for i := len(few) - 1; i >= 0; i-- {
		bound(i, -1)
	}
	for j := range low {
		low[j] = (low[j] + high[j]) / 2
	}
	return low
}
