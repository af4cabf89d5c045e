package cli

import (
	"context"
	"errors"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/graphio"
	"github.com/kernmatch/kernmatch/internal/job"
)

type reduceCommand struct {
	read                job.Job
	options             kernmatch.Options
	format              graphio.Format
	kernelPath, logPath string
	json                bool
}

type reduceJSON struct {
	inputJSON
	Objective  kernmatch.Objective `json:"objective"`
	ErrorBound graph.Decimal       `json:"error_bound"`
	Kernel     kernelJSON          `json:"kernel"`
	Seconds    secondsJSON         `json:"seconds"`
}

func newReduce() *cobra.Command {
	c := reduceCommand{options: kernmatch.Options{Reduction: kernmatch.Strong}}
	cmd := &cobra.Command{
		Use:   "reduce FILE -o KERNEL --log LOG",
		Short: "Shrink a graph for any other solver",
		Long: `Reduce shrinks the graph in FILE with exact rules. Match KERNEL with any solver,
and give its pairs and LOG to the lift command. The kernel's vertices are
numbered from 1.`,
		Example: `  kernmatch reduce network.txt.gz -o kernel.txt --log lift.log
  kernmatch reduce roads.gr --objective weight -o kernel.mtx --log lift.log`,
		Args: arguments("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if c.kernelPath == "" || c.logPath == "" {
				return usageError(cmd, errors.New("both -o and --log are needed"))
			}
			return c.run(cmd.Context(), args[0])
		},
	}
	flags := cmd.Flags()
	flags.StringVarP(&c.kernelPath, "output", "o", "", "write the kernel to `KERNEL`: an edge list, unless its extension names another format")
	flags.StringVar(&c.logPath, "log", "", "write what lift needs to `LOG`")
	choiceFlag(cmd, &c.format, "kernel-format", "the kernel's format",
		graphio.EdgeList, graphio.CSV, graphio.TSV, graphio.DIMACS, graphio.METIS, graphio.MatrixMarket)
	flags.BoolVar(&c.json, "json", false, "print the summary as JSON on standard output")
	choiceFlag(cmd, &c.options.Objective, "objective", "what is best", kernmatch.Size, kernmatch.Weight)
	reductionFlag(cmd, &c.options.Reduction)
	readFlags(cmd, &c.read)
	return cmd
}

func (c *reduceCommand) run(ctx context.Context, path string) error {
	if c.format == graphio.Auto {
		c.format = graphio.FormatOf(c.kernelPath)
	}
	// An empty graph shows what is wrong with the flags before any file is read.
	if _, err := kernmatch.Reduce(ctx, new(graph.Graph), c.options); err != nil {
		return err
	}
	if err := graphio.WriteGraph(io.Discard, new(graph.Graph), c.format); err != nil {
		return err
	}
	files := newOutputs(c.json, path)
	defer files.discard()
	kernelFile, err := files.open("-o", c.kernelPath)
	if err != nil {
		return err
	}
	logFile, err := files.open("--log", c.logPath)
	if err != nil {
		return err
	}

	in, err := readGraph(ctx, &c.read, path, c.options.Objective)
	if err != nil {
		return err
	}
	noteIgnoredWeights(&c.read, in, c.options.Objective, "weight")
	status, start := newStatus("reducing"), time.Now()
	k, err := kernmatch.Reduce(ctx, in.Graph(), c.options)
	elapsed := time.Since(start)
	status.clear()
	if err != nil {
		return err
	}

	names, err := in.Names.MarshalBinary()
	if err != nil {
		return err
	}
	if err := logFile.write(func(w io.Writer) error { return k.Save(w, names) }); err != nil {
		return err
	}
	if err := kernelFile.writeTable(func(w io.Writer, _ string) error { return graphio.WriteGraph(w, k.Graph(), c.format) }); err != nil {
		return err
	}
	if err := files.commit(); err != nil {
		return err
	}
	return c.report(in, k, elapsed)
}

func (c *reduceCommand) report(in *job.Input, k *kernmatch.Kernel, elapsed time.Duration) error {
	s := reduceJSON{
		inputJSON: describeInput(in), Objective: k.Objective(), ErrorBound: k.ErrorBound(),
		Kernel:  kernelJSON{describeGraph(k.Graph()), k.Offset()},
		Seconds: secondsJSON{Read: in.Elapsed.Seconds(), Reduce: elapsed.Seconds(), Solve: elapsed.Seconds()},
	}
	if c.json {
		return printJSON(s)
	}
	printInput(in)
	s.Kernel.print(s.graphJSON, s.Objective)
	row("time", "read "+brief(in.Elapsed)+", reduce "+brief(elapsed))
	return nil
}
