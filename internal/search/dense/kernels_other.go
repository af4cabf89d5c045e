//go:build !(amd64 || wasm) || purego

package dense

func inspect(cells []float64) (undefined, fraction bool) { return inspectGo(cells) }

func lowest(row, key []float64) (int, float64) { return lowestGo(row, key) }

func relax(row, key, reach []float64, base float64) (int, float64) {
	return relaxGo(row, key, reach, base)
}

func within(row, key []float64, bound float64, columns []uint64) { withinGo(row, key, bound, columns) }
