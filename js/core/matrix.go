//go:build js && wasm

package main

import (
	"context"
	"math"
	"slices"
	"unsafe"

	"github.com/kernmatch/kernmatch"
)

// A message would cost more than a small assignment. So JavaScript writes a matrix straight into this memory.
var matrix struct {
	kernmatch.MatrixSolver
	cells  []float64
	answer []int32 // which so outlives a collection
}

// matrixRoom returns the place for so many cells.
//
//go:wasmexport matrixRoom
func matrixRoom(cells int32) unsafe.Pointer {
	matrix.cells = slices.Grow(matrix.cells[:0], int(cells))[:cells]
	return unsafe.Pointer(unsafe.SliceData(matrix.cells))
}

// solveMatrix returns the column of each row as int32, or nil if it takes a message to say what is wrong.
// A limit of NaN is none.
//
//go:wasmexport solveMatrix
func solveMatrix(rows, columns int32, maximize bool, limit float64) unsafe.Pointer {
	if matrix.Maximize, matrix.Limit = maximize, nil; !math.IsNaN(limit) {
		matrix.Limit = new(limit)
	}
	columnOf, err := matrix.Solve(context.Background(), int(rows), int(columns), matrix.cells)
	if err != nil {
		return nil
	}
	matrix.answer = columnOf
	return unsafe.Pointer(unsafe.SliceData(columnOf))
}
