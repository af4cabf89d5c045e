package dense

import "math"

// The four loops over a row, in plain Go. The assembly files have twins of them, for AVX2 and for
// WebAssembly, that give the same results.

// inspectGo reports whether some cells have a NaN, and whether they have a fraction.
func inspectGo(cells []float64) (undefined, fraction bool) {
	for _, x := range cells {
		if x != math.Trunc(x) {
			if math.IsNaN(x) {
				return true, true
			}
			fraction = true
		}
	}
	return false, fraction
}

// lowestGo returns the first column where row less key is least, and that difference.
func lowestGo(row, key []float64) (column int, least float64) {
	least = inf
	for j, k := range key[:len(row)] {
		if x := row[j] - k; x < least {
			column, least = j, x
		}
	}
	return column, least
}

// relaxGo lowers reach to row plus base where that is less, and then does as lowestGo(reach, key).
func relaxGo(row, key, reach []float64, base float64) (column int, least float64) {
	key, reach, least = key[:len(row)], reach[:len(row)], inf
	for j, cost := range row {
		x := reach[j]
		if cost += base; cost < x {
			x, reach[j] = cost, cost
		}
		if x -= key[j]; x < least {
			column, least = j, x
		}
	}
	return column, least
}

// withinGo sets a bit for each column where row less key is at most the bound, and clears the others.
func withinGo(row, key []float64, bound float64, columns []uint64) {
	clear(columns)
	for j, k := range key[:len(row)] {
		if row[j]-k <= bound {
			columns[j/64] |= 1 << (j % 64)
		}
	}
}
