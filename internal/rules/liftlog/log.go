// Package liftlog holds all that lifting a kernel's matching needs, and stores it
// as one file. docs/certificates.md specifies the format.
//
// A log records what the rules did, so it does not depend on the release that
// reads it applying them in the same order.
package liftlog

import (
	"errors"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/base/store"
	"github.com/kernmatch/kernmatch/internal/rules/reduce"
	"github.com/kernmatch/kernmatch/internal/rules/weightreduce"
)

// A Log leads from a kernel back to its input. With neither Trace nor Undo, the
// kernel is the input.
type Log struct {
	Input     *store.Graph // at least the edges that a lift can use
	Edges     int          // how many the input had
	Kernel    *csr.Graph
	Survivors []int32 // per input vertex, its kernel vertex or csr.None
	Offset    decimal.Number

	Weighted bool             // the objective is weight, and the kernel has gains
	Exponent int              // those in Kernel count in units of 10^Exponent
	Long     []decimal.Number // if not nil, the gain of each arc; Kernel then has none
	Exact    bool             // no gain is rounded, as it may be in a log of version 1

	Trace *Trace
	Undo  *weightreduce.Kernel
}

// A Trace is what the rules for size recorded: their kernel, or what was stored of it.
type Trace struct {
	kernel *reduce.Kernel
	origin []csr.Edge // an input edge behind each arc of the kernel
	forest []csr.Edge
}

// TraceOf returns the trace of a kernel.
func TraceOf(k *reduce.Kernel) *Trace { return &Trace{kernel: k} }

// edges returns the trace in the form that is stored.
func (t *Trace) edges() (origin, forest []csr.Edge) {
	if t.kernel != nil {
		return t.kernel.Edges()
	}
	return t.origin, t.forest
}

// ErrorBound returns by how much a lifted matching may fall short, if the gains are rounded.
func (l *Log) ErrorBound() decimal.Number {
	if l.Exact {
		return decimal.Number{}
	}
	return decimal.New(int64(len(l.Survivors)/2), l.Exponent)
}

// Graph returns the kernel with its gains, if any, as weights.
func (l *Log) Graph() *store.Graph {
	if l.Long != nil {
		return store.FromWeights(l.Kernel, func(arc int32) decimal.Number { return l.Long[arc] })
	}
	return store.FromCSR(l.Kernel, l.Exponent)
}

// gains reports whether an arc of a weighted kernel gains anything.
func (l *Log) gains(arc int32) bool {
	if l.Long != nil {
		return l.Long[arc].Sign() > 0
	}
	return l.Kernel.Weight[arc] > 0
}

var errInconsistent = errors.New("the lift log contradicts itself")

// Lift turns a matching of the kernel into one of the input. It fails only for
// a log that this package did not write.
func (l *Log) Lift(kernelMate []int32) ([]int32, error) {
	var mate []int32
	switch {
	case l.Undo != nil:
		mate = l.Undo.Lift(kernelMate)
	case l.Trace != nil && l.Trace.kernel != nil:
		return l.Trace.kernel.Lift(kernelMate), nil
	case l.Trace != nil:
		mate = csr.NewMate(len(l.Survivors))
		for u, v := range kernelMate {
			if int32(u) < v {
				e := l.Trace.origin[l.Kernel.Arc(int32(u), v)]
				mate[e.U], mate[e.V] = e.V, e.U
			}
		}
		reduce.Complete(mate, l.Trace.forest)
	default:
		mate = slices.Clone(kernelMate)
		for u, v := range kernelMate {
			// A gain of 0 may stand for a negative weight.
			if l.Weighted && v != csr.None && !l.gains(l.Kernel.Arc(int32(u), v)) {
				mate[u] = csr.None
			}
		}
	}
	g := l.Input.CSR()
	if len(mate) != g.N() {
		return nil, errInconsistent
	}
	for u, v := range mate {
		if v != csr.None && (uint(v) >= uint(len(mate)) || int(mate[v]) != u || g.Arc(int32(u), v) < 0) {
			return nil, errInconsistent
		}
	}
	return mate, nil
}
