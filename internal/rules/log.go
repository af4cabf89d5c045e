package rules

import (
	"context"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/base/store"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/rules/liftlog"
)

// Log applies a set of rules to a classic problem for size or for weight, and returns the kernel in the
// form that can be stored. If a weight of the kernel would be too long to read back, the graph stays whole.
func Log(ctx context.Context, p model.Problem, r model.Reduction, threads int) (*liftlog.Log, error) {
	g := p.Graph.CSR()
	whole := liftlog.Log{Input: p.Graph, Edges: g.M(), Kernel: g, Weighted: !p.OnlySize(), Exact: true}
	if r != model.NoReduction {
		k, err := apply(ctx, p, r, threads)
		if err != nil {
			return nil, err
		}
		if log := k.log(whole); !outgrowsReaders(log) {
			return log, ctx.Err()
		}
	}
	whole.Survivors = make([]int32, g.N())
	for v := range whole.Survivors {
		whole.Survivors[v] = int32(v)
	}
	if whole.Weighted {
		keepGains(&whole)
	}
	return &whole, ctx.Err()
}

// log returns the log of a whole graph with the kernel in its place.
func (k *kernel) log(log liftlog.Log) *liftlog.Log {
	log.Offset = k.offset
	if r := k.sizeRules; r != nil {
		log.Kernel, log.Survivors, log.Trace = r.Graph, r.Survivors(), liftlog.TraceOf(r)
		return &log
	}
	r := k.weightRules
	log.Kernel, log.Survivors, log.Undo, log.Exponent, log.Long = r.Graph, r.Survivors(), r, k.unit, r.Long
	return &log
}

// outgrowsReaders reports whether a kernel has a weight too long to be read back.
// Rule 7 may double the greatest weight, and so add a digit.
func outgrowsReaders(log *liftlog.Log) bool {
	tooLong := func(w decimal.Number) bool { return w.Top() > decimal.MaxDigits }
	if log.Long != nil {
		return slices.ContainsFunc(log.Long, tooLong)
	}
	return len(log.Kernel.Weight) > 0 && tooLong(decimal.New(slices.Max(log.Kernel.Weight), log.Exponent))
}

// keepGains gives the input's gains to a log whose kernel is the input.
func keepGains(log *liftlog.Log) {
	if gains, unit, exact := log.Input.Gains(store.Positive, maxRuleGain); exact {
		log.Kernel, log.Exponent = gains, unit
		return
	}
	log.Long = make([]decimal.Number, len(log.Kernel.Adj))
	for arc := range log.Long {
		log.Long[arc] = log.Input.Gain(int32(arc), store.Positive)
	}
}

// Lift turns the mates in a log's kernel into a result for its input. That is optimal only where no
// solver's word is needed.
func Lift(log *liftlog.Log, kernelMate []int32) (*model.Sealed, error) {
	mate, err := log.Lift(kernelMate)
	if err != nil {
		return nil, err
	}
	k, objective := log.Kernel, model.ForSize
	if log.Weighted {
		objective = model.ForWeight
	}
	result := model.NewResult(model.Solution{
		Mate:    mate,
		Optimal: log.Exact && (k.M() == 0 || !log.Weighted && csr.Pairs(kernelMate) == k.Touched()/2),
		Kernel:  model.Kernel{Known: true, Vertices: k.N(), Edges: k.M(), Offset: log.Offset},
	}, model.Stored(log.Input), objective)
	if k.M() == 0 {
		result.Open().ErrorBound = log.ErrorBound()
	}
	return result, nil
}
