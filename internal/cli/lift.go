package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graphio"
	"github.com/kernmatch/kernmatch/internal/job"
)

type liftCommand struct {
	pairsPath string
	json      bool
}

type liftJSON struct {
	graphJSON
	matchingJSON
	Kernel  kernelJSON  `json:"kernel"`
	Seconds secondsJSON `json:"seconds"`
}

// A liftLog is a kernel with the names of its input's vertices.
type liftLog struct {
	*kernmatch.Kernel
	names *graphio.Names
}

func newLift() *cobra.Command {
	var c liftCommand
	cmd := &cobra.Command{
		Use:   "lift LOG KERNEL_PAIRS",
		Short: "Turn a matching of a kernel into one of the input",
		Long: `Lift takes the LOG that reduce wrote and any matching of its kernel, and gives a
matching of the original graph that is better by at least the kernel's offset.
It is optimal if the kernel's matching is.`,
		Example: `  kernmatch lift lift.log kernel-pairs.txt -o pairs.tsv`,
		Args:    arguments("LOG", "KERNEL_PAIRS"),
		RunE:    func(cmd *cobra.Command, args []string) error { return c.run(cmd.Context(), args[0], args[1]) },
	}
	cmd.Flags().StringVarP(&c.pairsPath, "output", "o", "", "write the pairs to `PAIRS`: .csv, .json, or else tab-separated")
	cmd.Flags().BoolVar(&c.json, "json", false, "print the summary as JSON on standard output, and pairs only to -o")
	return cmd
}

func (c *liftCommand) run(ctx context.Context, logPath, kernelPairsPath string) error {
	if err := oneStandardInput(logPath, kernelPairsPath); err != nil {
		return err
	}
	files := newOutputs(c.json, logPath, kernelPairsPath)
	defer files.discard()
	out, err := files.openPairs(c.pairsPath)
	if err != nil {
		return err
	}
	start := time.Now()
	var reader job.Job
	var log *liftLog
	logFile := job.File{Name: logPath}
	err = reader.Read(ctx, logFile, func(r io.Reader) (err error) {
		log, err = readLog(r, logFile.Title())
		return err
	})
	if err != nil {
		return inFile(logFile, err)
	}
	numbers := graphio.Numbered(log.Graph().NumVertices())
	pairs, err := reader.ReadPairs(ctx, job.File{Name: kernelPairsPath}, numbers)
	if err != nil {
		return err
	}
	read := time.Since(start)

	m, err := log.Lift(pairs.All)
	if e, ok := errors.AsType[*kernmatch.PairError](err); ok {
		return fmt.Errorf("%w; the pairs are no matching of the kernel", pairs.Locate(e.Index, e.Explain(spoken(numbers))))
	} else if err != nil {
		return inFile(logFile, err)
	}
	lift := time.Since(start) - read

	err = out.writeTable(func(w io.Writer, path string) error {
		return graphio.WriteMatching(w, path, log.names, m, log.Objective() == kernmatch.Weight)
	})
	if err != nil {
		return err
	}
	if err := files.commit(); err != nil {
		return err
	}
	s := liftJSON{
		matchingJSON: describeMatching(m, log.Objective()), Kernel: describeKernel(m.Stats()),
		Seconds: secondsJSON{Read: read.Seconds(), Lift: lift.Seconds(), Solve: lift.Seconds()},
	}
	s.Vertices, s.Edges = log.InputSize()
	s.single = s.Vertices - 2*s.Size
	if c.json {
		return printJSON(s)
	}
	row("graph", s.String())
	s.Kernel.print(s.graphJSON, s.Objective)
	unproven := "optimal if the kernel's matching is"
	if rounded := log.ErrorBound(); rounded.Sign() > 0 {
		unproven = fmt.Sprintf("within %v of the optimum if the kernel's matching is optimal", rounded)
	}
	s.printMatching(unproven)
	return nil
}

// inFile names the file of an error in a lift log.
func inFile(f job.File, err error) error {
	if e, ok := errors.AsType[*kernmatch.FormatError](err); ok {
		return &graphio.ParseError{File: f.Title(), Line: e.Line, Cause: e.Cause}
	}
	return err
}

func readLog(r io.Reader, title string) (*liftLog, error) {
	k, attachment, err := kernmatch.LoadKernel(r)
	if err != nil {
		return nil, err
	}
	vertices, _ := k.InputSize()
	names := new(graphio.Names)
	if names.UnmarshalBinary(attachment) != nil || names.Len() != vertices {
		notice(title + " holds no names, so the vertices are numbered from 1")
		names = graphio.Numbered(vertices)
	}
	return &liftLog{k, names}, nil
}
