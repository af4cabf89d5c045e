package cli

import (
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/internal/base/thousands"
	"github.com/kernmatch/kernmatch/internal/job"
	"github.com/kernmatch/kernmatch/internal/study/params"
)

type statsJSON struct {
	Graph  paramsJSON `json:"graph"`
	Kernel paramsJSON `json:"kernel"`
	Bound  graphJSON  `json:"bound"`
}

// paramsJSON is params.Params with the keys of the contract.
type paramsJSON struct {
	Vertices         int `json:"vertices"`
	Edges            int `json:"edges"`
	Isolated         int `json:"isolated"`
	MaxDegree        int `json:"max_degree"`
	Components       int `json:"components"`
	FeedbackEdges    int `json:"feedback_edges"`
	Degeneracy       int `json:"degeneracy"`
	VertexCover      int `json:"vertex_cover"`
	FeedbackVertices int `json:"feedback_vertices"`
}

func newStats() *cobra.Command {
	var read job.Job
	var json bool
	cmd := &cobra.Command{
		Use:   "stats FILE",
		Short: "Show the parameters of a graph and of its kernel",
		Long: `Stats measures the graph in FILE and its Method 1 kernel, beside the bound that
Theorem 3.1 of Korenwein's thesis puts on that kernel.`,
		Example: `  kernmatch stats network.txt.gz --json`,
		Args:    arguments("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error {
			in, err := readGraph(cmd.Context(), &read, args[0], kernmatch.Size)
			if err != nil {
				return err
			}
			s, err := measure(cmd.Context(), in.Graph())
			if err != nil {
				return err
			}
			if json {
				return printJSON(s)
			}
			return new(output).write(s.print)
		},
	}
	cmd.Flags().BoolVar(&json, "json", false, "print the parameters as JSON")
	readFlags(cmd, &read)
	return cmd
}

func measure(ctx context.Context, g *graph.Graph) (statsJSON, error) {
	defer newStatus("measuring").clear()
	k, err := kernmatch.Reduce(ctx, g, kernmatch.Options{Reduction: kernmatch.Method1})
	if err != nil {
		return statsJSON{}, err
	}
	whole, err := params.Of(ctx, g)
	if err != nil {
		return statsJSON{}, err
	}
	kernel, err := params.Of(ctx, k.Graph())
	bound := graphJSON{Vertices: 4 * whole.FeedbackEdges, Edges: 5 * whole.FeedbackEdges}
	return statsJSON{paramsJSON(whole), paramsJSON(kernel), bound}, err
}

func (s statsJSON) print(w io.Writer) error {
	const layout = "%-26s %14s %16s"
	g, k := s.Graph, s.Kernel
	fmt.Fprintf(w, layout+" %18s\n", "", "graph", "Method 1 kernel", "Theorem 3.1 bound")
	fmt.Fprintf(w, layout+" %18s\n", "vertices", thousands.Format(g.Vertices), thousands.Format(k.Vertices), thousands.Format(s.Bound.Vertices))
	fmt.Fprintf(w, layout+" %18s\n", "edges", thousands.Format(g.Edges), thousands.Format(k.Edges), thousands.Format(s.Bound.Edges))
	line := func(name string, graph, kernel int) {
		fmt.Fprintf(w, layout+"\n", name, thousands.Format(graph), thousands.Format(kernel))
	}
	line("isolated vertices", g.Isolated, k.Isolated)
	line("maximum degree", g.MaxDegree, k.MaxDegree)
	line("components with an edge", g.Components, k.Components)
	line("feedback edge number", g.FeedbackEdges, k.FeedbackEdges)
	line("degeneracy", g.Degeneracy, k.Degeneracy)
	line("vertex cover *", g.VertexCover, k.VertexCover)
	line("feedback vertex set *", g.FeedbackVertices, k.FeedbackVertices)
	_, err := fmt.Fprintln(w, "* at most twice the smallest")
	return err
}
