package main

import (
	"context"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"runtime/debug"
	"time"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graph"
)

// driveCommand, as the first argument, makes this program the driver of kernmatch.
const driveCommand = "drive"

// drive times one solve of a cached graph through the public library, as the
// programs in drivers/ do for the peers.
func drive(ctx context.Context, args []string, out io.Writer) error {
	var o kernmatch.Options
	flags := flag.NewFlagSet(driveCommand, flag.ContinueOnError)
	flags.TextVar(&o.Reduction, "reduce", o.Reduction, "the reduction")
	flags.IntVar(&o.Threads, "threads", 0, "the most threads")
	flags.BoolVar(&o.Certificate, "certify", false, "check a certificate")
	if err := flags.Parse(args); err != nil {
		return err
	}
	if flags.NArg() != 2 {
		return errors.New("usage: drive [flags] OBJECTIVE GRAPH")
	}
	if err := o.Objective.UnmarshalText([]byte(flags.Arg(0))); err != nil {
		return err
	}
	g, err := load(flags.Arg(1))
	if err != nil {
		return err
	}
	debug.FreeOSMemory() // the solve gets no warm pages from the loading

	fmt.Fprintln(out, "ready")
	began := time.Now()
	m, err := kernmatch.Solve(ctx, g, o)
	seconds := time.Since(began).Seconds()
	if err != nil {
		return err
	}

	checked, err := kernmatch.Verify(ctx, g, m.Pairs(), o.Objective, m.Certificate())
	if err != nil {
		return err
	}
	weight, fits := checked.Weight().Int64()
	if !fits || !m.Optimal() || o.Certificate && !checked.Optimal() {
		return fmt.Errorf("the matching of weight %v is not proven optimal in 64 bits", checked.Weight())
	}
	return json.NewEncoder(out).Encode(result{
		Seconds: seconds, Size: checked.Size(), Weight: weight, Vertices: g.NumVertices(), Edges: g.NumEdges(),
		KernelVertices: m.Stats().KernelVertices, KernelEdges: m.Stats().KernelEdges,
	})
}

// load builds a cached graph edge by edge, as users and the peers' drivers do.
// Arrays that the kernel has filled would not be the same: in some virtual
// machines each of their pages faults again at its first use, inside the solve.
func load(path string) (*graph.Graph, error) {
	cached, err := readBinary(path)
	if err != nil {
		return nil, err
	}
	b := graph.NewBuilder(cached.N())
	for u := range cached.N() {
		for arc := cached.Start[u]; arc < cached.Start[u+1]; arc++ {
			switch v := int(cached.Adj[arc]); {
			case v < u:
			case cached.Weight == nil:
				b.AddEdge(u, v)
			default:
				b.AddWeightedEdge(u, v, cached.Weight[arc])
			}
		}
	}
	return b.Build()
}
