//go:build (amd64 || wasm) && !purego

package dense

import (
	"runtime"

	"golang.org/x/sys/cpu"
)

// block is how many cells the vector loops take at a time, and the fewest that they accept.
const block = 16

var hasAssembly = runtime.GOARCH == "wasm" || cpu.X86.HasAVX2 && cpu.X86.HasBMI2

func inspect(cells []float64) (undefined, fraction bool) {
	if !hasAssembly || len(cells) < block {
		return inspectGo(cells)
	}
	undefined, fraction = inspectAsm(&cells[0], len(cells))
	return undefined, fraction || undefined
}

func lowest(row, key []float64) (int, float64) {
	if !hasAssembly || len(row) < block {
		return lowestGo(row, key)
	}
	return lowestAsm(&row[0], &key[:len(row)][0], len(row))
}

func relax(row, key, reach []float64, base float64) (int, float64) {
	if !hasAssembly || len(row) < block {
		return relaxGo(row, key, reach, base)
	}
	return relaxAsm(&row[0], &key[:len(row)][0], &reach[:len(row)][0], len(row), base)
}

func within(row, key []float64, bound float64, columns []uint64) {
	if !hasAssembly || len(row) < block {
		withinGo(row, key, bound, columns)
		return
	}
	columns[(len(row)-1)/64] = 0
	withinAsm(&row[0], &key[:len(row)][0], len(row), bound, &columns[0])
}

//go:noescape
func inspectAsm(cells *float64, n int) (undefined, fraction bool)

//go:noescape
func lowestAsm(row, key *float64, n int) (column int, least float64)

//go:noescape
func relaxAsm(row, key, reach *float64, n int, base float64) (column int, least float64)

//go:noescape
func withinAsm(row, key *float64, n int, bound float64, columns *uint64)
