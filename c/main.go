// This is the shared library that kernmatch.h describes. It is a module of its own, so that the
// Go library needs no cgo.
package main

// #define KERNMATCH_TYPES_ONLY // Go declares the functions itself, without const
// #include "kernmatch.h"
import "C"

import (
	"context"
	"errors"
	"math/big"
	"sync"
	"sync/atomic"
	"time"
	"unsafe"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graph"
)

func main() {}

var (
	solvers     = sync.Pool{New: func() any { return new(kernmatch.MatrixSolver) }}
	errBadInput = errors.New("bad input")
	noOptions   C.kernmatch_options
)

//export kernmatch_matrix
func kernmatch_matrix(cells *C.double, rows, columns C.int, options *C.kernmatch_options, columnOf *C.ptrdiff_t) C.ptrdiff_t {
	shape := [2]C.int{rows, columns}
	return kernmatch_matrices(cells, &shape[0], 1, options, columnOf)
}

//export kernmatch_matrices
func kernmatch_matrices(cells *C.double, shapes *C.int, count C.int, options *C.kernmatch_options, columnOf *C.ptrdiff_t) C.ptrdiff_t {
	return run(options, func(ctx context.Context, o *C.kernmatch_options) (pairs int, err error) {
		sizes, ok := slice(shapes, 2*int(count))
		allRows, allCells := 0, 0
		for k := 0; k < len(sizes); k += 2 {
			ok = ok && min(sizes[k], sizes[k+1]) >= 0
			allRows, allCells = allRows+int(sizes[k]), allCells+int(sizes[k])*int(sizes[k+1])
		}
		in, okIn := slice((*float64)(cells), allCells)
		out, okOut := slice(columnOf, allRows)
		if !ok || !okIn || !okOut {
			return 0, errBadInput
		}
		s, _ := solvers.Get().(*kernmatch.MatrixSolver)
		defer solvers.Put(s)
		if s.Maximize, s.Limit = maximizes(o), nil; hasLimit(o) {
			s.Limit = (*float64)(&o.limit)
		}
		for ; len(sizes) > 0; sizes = sizes[2:] {
			rows, columns := int(sizes[0]), int(sizes[1])
			found, err := s.Solve(ctx, rows, columns, in[:rows*columns])
			if err != nil {
				return 0, err
			}
			for i, j := range found {
				out[i], pairs = C.ptrdiff_t(j), pairs+int(min(j+1, 1))
			}
			in, out = in[rows*columns:], out[rows:]
		}
		return pairs, nil
	})
}

//export kernmatch_edges
func kernmatch_edges(vertices C.int, ends *C.int, weights *C.double, edges C.ptrdiff_t, options *C.kernmatch_options, mate *C.ptrdiff_t) C.ptrdiff_t {
	return run(options, func(ctx context.Context, o *C.kernmatch_options) (int, error) {
		in, okIn := slice(ends, 2*int(edges))
		out, okOut := slice(mate, int(vertices))
		if !okIn || !okOut {
			return 0, errBadInput
		}
		numbers, _ := slice((*float64)(weights), int(edges))
		m, err := match(ctx, len(out), in, numbers, o)
		if err != nil {
			return 0, err
		}
		for v := range out {
			out[v] = -1
		}
		for u, v := range m.Pairs() {
			out[u], out[v] = C.ptrdiff_t(v), C.ptrdiff_t(u)
		}
		return m.Size(), nil
	})
}

// match states every goal in costs. A limit is what the two singles cost that a pair saves.
func match(ctx context.Context, vertices int, ends []C.int, weights []float64, o *C.kernmatch_options) (*kernmatch.Matching, error) {
	sign, options := 1.0, kernmatch.Options{Objective: kernmatch.SizeThenCost}
	if maximizes(o) {
		sign = -1
	}
	if hasLimit(o) {
		limit, err := graph.Float(sign * float64(o.limit))
		if err != nil {
			return nil, err
		}
		half := new(big.Rat).Mul(limit.Rat(), big.NewRat(1, 2))
		places, _ := half.FloatPrec()
		single, err := graph.ParseDecimal(half.FloatString(places))
		if err != nil {
			return nil, err
		}
		options.SingleCost = []graph.Decimal{single}
	} else if weights == nil {
		options.Objective = kernmatch.Size
	}
	b := graph.NewBuilder(vertices)
	for k := range len(ends) / 2 {
		switch u, v := int(ends[2*k]), int(ends[2*k+1]); {
		case weights != nil:
			b.AddFloatEdge(u, v, sign*weights[k])
		case hasLimit(o):
			b.AddFloatEdge(u, v, sign)
		default:
			b.AddEdge(u, v)
		}
	}
	g, err := b.BuildContext(ctx, 0)
	if err != nil {
		return nil, err
	}
	return kernmatch.Solve(ctx, g, options)
}

func maximizes(o *C.kernmatch_options) bool {
	return o.goal == C.KERNMATCH_SIZE_THEN_WEIGHT || o.goal == C.KERNMATCH_ABOVE_LIMIT
}

func hasLimit(o *C.kernmatch_options) bool { return o.goal >= C.KERNMATCH_BELOW_LIMIT }

// slice returns the caller's array, unless that is missing.
func slice[T float64 | C.int | C.ptrdiff_t](first *T, n int) ([]T, bool) {
	if first == nil || n < 0 {
		return nil, n == 0
	}
	return unsafe.Slice(first, n), true
}

// run solves under some options, and turns an error into its code.
func run(o *C.kernmatch_options, solve func(context.Context, *C.kernmatch_options) (pairs int, err error)) (result C.ptrdiff_t) {
	defer func() {
		if recover() != nil {
			result = C.KERNMATCH_FAULT
		}
	}()
	if o == nil {
		o = &noOptions
	}
	if o.goal < 0 || o.goal > C.KERNMATCH_ABOVE_LIMIT {
		return C.KERNMATCH_BAD_INPUT
	}
	ctx := context.Background()
	if o.stop != nil {
		var end func()
		ctx, end = watch((*int32)(o.stop))
		defer end()
	}
	switch pairs, err := solve(ctx, o); {
	case err == nil:
		return C.ptrdiff_t(pairs)
	case ctx.Err() != nil:
		return C.KERNMATCH_STOPPED
	}
	return C.KERNMATCH_BAD_INPUT
}

// watch returns a context that ends once a flag is set. After end has returned, nothing reads the flag.
func watch(flag *int32) (ctx context.Context, end func()) {
	const pause = 10 * time.Millisecond
	ctx, cancel := context.WithCancel(context.Background())
	var mutex sync.Mutex
	var look func()
	var timer *time.Timer
	look = func() {
		mutex.Lock()
		defer mutex.Unlock()
		if ctx.Err() != nil || atomic.LoadInt32(flag) != 0 {
			cancel()
		} else {
			timer = time.AfterFunc(pause, look)
		}
	}
	look()
	return ctx, func() {
		mutex.Lock()
		defer mutex.Unlock()
		if cancel(); timer != nil {
			timer.Stop()
		}
	}
}
