package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/kernmatch/kernmatch"
)

const (
	large = 10_000_000
	huge  = 100_000_000
)

func largeGraphs() []instance { return withEdges(large, "powerlaw", "road", "mesh", "random8") }

func scaledGraphs(edges int) []instance { return withEdges(edges, "powerlaw", "road") }

func wholeProcess(in instance) job { return job{solver: ours, graph: in, process: true, patient: true} }

func (b *bench) threads(ctx context.Context) error {
	t := newTable(b.out, kernmatch.Size, "graph", "vertices", "edges", "1 thread", "2 threads", "ratio")
	defer t.end()
	var gains ratios
	for _, in := range b.chosen(kernmatch.Size, largeGraphs()) {
		r, err := b.compare(ctx, wholeProcess(in).onThreads(1), wholeProcess(in).onThreads(2))
		if err != nil {
			return err
		}
		t.row(in.name, count(r[0].Vertices), count(r[0].Edges), r[0].time(), r[1].time(), gains.add(r[0], r[1]))
	}
	if len(gains) > 1 {
		t.row(meanLabel, "", "", "", "", bold(gains.mean()))
	}
	return nil
}

func (b *bench) scale(ctx context.Context) error {
	t := newTable(b.out, kernmatch.Size, "graph", "edges", "whole process", "growth", "of that, the solve", "growth")
	defer t.end()
	bigger := b.chosen(kernmatch.Size, scaledGraphs(huge))
	for i, in := range b.chosen(kernmatch.Size, scaledGraphs(large)) {
		from, err := b.measure(ctx, wholeProcess(in))
		if err != nil {
			return err
		}
		to, err := b.measure(ctx, wholeProcess(bigger[i]))
		if err != nil {
			return err
		}
		solveFrom, solveTo := result{Seconds: from.SolveSeconds}, result{Seconds: to.SolveSeconds}
		t.row(in.name, count(from.Edges)+" → "+count(to.Edges), from.time()+" → "+to.time(), ratioOf(to, from).String(),
			solveFrom.time()+" → "+solveTo.time(), ratioOf(solveTo, solveFrom).String())
	}
	return nil
}

func (b *bench) memory(ctx context.Context) error {
	graphs, err := b.textGraphs()
	if err != nil {
		return err
	}
	fmt.Fprint(b.out, "The peak is the most resident memory of any run of `solve`, reading included. "+
		"The budget is 32 bytes an edge, 64 a vertex, and 40 MB.\n\n")
	t := newTable(b.out, kernmatch.Size, "graph", "vertices", "edges", "peak", "budget", "share", "bytes an edge")
	defer t.end()
	for _, in := range b.chosen(kernmatch.Size, slices.Concat(graphs, largeGraphs(), scaledGraphs(huge))) {
		r, err := b.measure(ctx, wholeProcess(in))
		if err != nil {
			return err
		}
		peak, budget := int(r.PeakBytes), 32*r.Edges+64*r.Vertices+40e6
		t.row(in.name, count(r.Vertices), count(r.Edges), count(peak/1e6)+" MB", count(budget/1e6)+" MB",
			percent(peak, budget), count(peak/r.Edges))
	}
	return nil
}
