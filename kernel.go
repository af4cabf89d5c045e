package kernmatch

import (
	"context"
	"errors"
	"io"
	"iter"

	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/internal/base/bridge"
	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/store"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/plan"
	"github.com/kernmatch/kernmatch/internal/proof/certify"
	"github.com/kernmatch/kernmatch/internal/rules"
	"github.com/kernmatch/kernmatch/internal/rules/liftlog"
)

// A Kernel is what exact rules leave of a graph, with the way back. Give its
// [Kernel.Graph] to any solver, and that solver's pairs to [Kernel.Lift]. It
// never changes and is safe for concurrent use. The zero value has no vertices.
type Kernel struct {
	log   *liftlog.Log
	graph *store.Graph
}

// Reduce shrinks g for the objective [Size] or [Weight]. Of the options it
// heeds Objective, Threads and Reduction, where the default is [Strong]. If a
// weight of the kernel would have over 2,000 digits before the point, g stays whole.
func Reduce(ctx context.Context, g *graph.Graph, o Options) (*Kernel, error) {
	in := stored(g)
	if in.err != nil {
		return nil, in.err
	}
	log, err := plan.Reduce(orBackground(ctx), in.Graph, o.request())
	if log == nil {
		return nil, err
	}
	return newKernel(log), err
}

func newKernel(log *liftlog.Log) *Kernel {
	return &Kernel{log, log.Graph()}
}

// emptyKernel is that of the graph without vertices.
var emptyKernel = newKernel(&liftlog.Log{Input: new(store.Graph), Kernel: &csr.Graph{Start: []int32{0}}, Exact: true})

func (k *Kernel) orEmpty() *Kernel {
	if k == nil || k.log == nil {
		return emptyKernel
	}
	return k
}

// Graph returns what is left. It has weights if the objective is [Weight].
func (k *Kernel) Graph() *graph.Graph { return bridge.Outside(k.orEmpty().graph) }

// InputSize returns the number of vertices and edges before the reduction.
func (k *Kernel) InputSize() (vertices, edges int) {
	k = k.orEmpty()
	return len(k.log.Survivors), k.log.Edges
}

// Objective returns the objective that the kernel was made for.
func (k *Kernel) Objective() Objective {
	if k.orEmpty().log.Weighted {
		return Weight
	}
	return Size
}

// Offset returns by how many pairs, or how much weight, the optimum of the input
// exceeds that of the kernel.
func (k *Kernel) Offset() graph.Decimal { return graph.Decimal(k.orEmpty().log.Offset) }

// ErrorBound is 0 for every kernel that [Reduce] makes. A stored one of format
// version 1 may have rounded weights, and a lifted matching may then fall short
// of what [Kernel.Lift] promises by up to this much.
func (k *Kernel) ErrorBound() graph.Decimal { return graph.Decimal(k.orEmpty().log.ErrorBound()) }

// KernelVertex returns the vertex of the kernel that the input's vertex v has
// become or is part of, or -1 and false if the rules removed v.
func (k *Kernel) KernelVertex(v int) (int, bool) {
	k = k.orEmpty()
	if v < 0 || v >= len(k.log.Survivors) {
		return -1, false
	}
	return int(k.log.Survivors[v]), k.log.Survivors[v] != csr.None
}

// Lift turns any matching of the kernel into one of the input that is better by
// at least [Kernel.Offset], so a best one into a best one. The pairs may come in
// any order and orientation. If they are no matching of the kernel, the error is
// a [*PairError].
//
// The result is marked optimal only where no solver's word is needed, as when
// the kernel is empty.
func (k *Kernel) Lift(pairs iter.Seq2[int, int]) (*Matching, error) {
	k = k.orEmpty()
	taken, bad := certify.Pairs(&model.Problem{Source: model.Stored(k.graph)}, pairs)
	if bad != nil {
		return nil, public(bad)
	}
	lifted, err := rules.Lift(k.log, taken.FirstNeighbors())
	if err != nil {
		return nil, &FormatError{Cause: err}
	}
	return (*Matching)(lifted), nil
}

// Save writes the kernel as a lift log: self-contained, checksummed, and readable
// by every later release. The attachment, which may be nil, is stored with it;
// the kernmatch command keeps the vertices' names there.
func (k *Kernel) Save(w io.Writer, attachment []byte) error {
	if w == nil {
		return errors.New("the writer is nil")
	}
	return liftlog.Write(w, k.orEmpty().log, attachment)
}

// LoadKernel reads what [Kernel.Save] wrote. If that is damaged, the error is a
// [*FormatError].
func LoadKernel(r io.Reader) (k *Kernel, attachment []byte, err error) {
	if r == nil {
		return nil, nil, errors.New("the reader is nil")
	}
	data, err := liftlog.Fetch(r)
	if err != nil {
		return nil, nil, err
	}
	log, attachment, err := liftlog.Parse(data)
	if err != nil {
		return nil, nil, &FormatError{Cause: err}
	}
	return newKernel(log), attachment, nil
}
