package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/graphio"
	"github.com/kernmatch/kernmatch/internal/job"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/transform"
)

// A solveCommand is solve or pair.
type solveCommand struct {
	job     job.Job
	json    bool
	outputs map[job.Product]*output
}

type solveJSON struct {
	inputJSON
	matchingJSON
	roundsJSON
	Answer  *bool       `json:"answer,omitempty"`
	Stopped bool        `json:"stopped"`
	Kernel  kernelJSON  `json:"kernel"`
	Seconds secondsJSON `json:"seconds"`
	*tableJSON
}

// tableJSON has the keys that pair adds.
type tableJSON struct {
	Metric  string            `json:"metric"`
	Columns []string          `json:"columns"`
	Sides   []string          `json:"sides,omitempty"`
	Balance []graphio.Balance `json:"balance,omitempty"`
}

func newSolve() *cobra.Command {
	c := solveCommand{job: job.Job{Use: job.SolveGraph}}
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Find a best matching in a graph or a matrix",
		Long: `Solve finds a best matching of the graph in FILE, which may be - for standard
input. Pairs go to standard output or to -o, and a summary to standard error.`,
		Example: `  kernmatch solve network.txt.gz -o pairs.tsv --certificate proof.txt
  kernmatch solve scores.csv --objective weight -o pairs.csv --unmatched left.csv
  kernmatch solve distances.csv --objective size-then-cost --perfect
  kernmatch solve network.txt.gz --at-least 100000 --json`,
		Args: arguments("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error { return c.run(cmd.Context(), args) },
	}
	c.addFlags(cmd)
	return cmd
}

func (c *solveCommand) addFlags(cmd *cobra.Command) {
	optionFlags(cmd, &c.job, c.job.Use)
	cmd.Flags().BoolVar(&c.json, "json", false, "print the summary as JSON on standard output, and pairs only to -o")
}

func (c *solveCommand) run(ctx context.Context, paths []string) error {
	inputs := inputPaths(&c.job, paths...)
	if err := errors.Join(c.job.Check(), oneStandardInput(inputs...)); err != nil {
		return err
	}
	files := newOutputs(c.json, inputs...)
	defer files.discard()
	if err := c.open(files); err != nil {
		return err
	}
	ctx, cancel := c.job.Limit(ctx)
	defer cancel()
	in, err := load(ctx, &c.job, paths...)
	if job.Stopped(err) {
		in = c.nothing(in.Elapsed)
	} else if err != nil {
		return err
	}
	noteIgnoredWeights(&c.job, in, c.job.Objective(), "weight, size-then-weight or size-then-cost")

	start := time.Now()
	r, err := c.solve(ctx, in)
	switch spent := time.Since(start); {
	case err != nil && !model.Infeasible(err):
		return err
	case c.job.InRounds():
		if err := c.write(r, files); err != nil {
			return err
		}
		return c.reportRounds(r, spent, err)
	case err != nil:
		return c.reportNo(r, err)
	}
	// Counting the kernel's edges takes a pass over the graph, which can go on meanwhile.
	stats := make(chan kernmatch.Stats, 1)
	go func() { stats <- r.Rounds[0].Stats() }()
	// After a no there is nothing to keep, but for a proof of it.
	if r.Answer == nil || *r.Answer || r.Has(job.Certificate) {
		if err := c.write(r, files); err != nil {
			return err
		}
	}
	return c.report(r, <-stats)
}

// nothing returns the input that stands for one whose reading was stopped. Only its pairs are written.
func (c *solveCommand) nothing(elapsed time.Duration) *job.Input {
	in, what := c.job.Nothing(), "graph"
	if in.Elapsed = elapsed; in.Roster != nil {
		what = "table"
	}
	note(&c.job, code.Stopped, "stopped before the %s was read, so the matching is empty", what)
	maps.DeleteFunc(c.outputs, func(p job.Product, _ *output) bool { return p != job.PairList && p != job.Certificate })
	return in
}

// solve shows how far the solve is while it runs.
func (c *solveCommand) solve(ctx context.Context, in *job.Input) (*job.Report, error) {
	status := newStatus("solving")
	defer status.clear()
	if status != nil {
		c.job.Searching = func(phase model.Phase, pairs int) { status.set(phase.String() + ", " + counted(pairs, "pair")) }
	}
	return c.job.Solve(ctx, in)
}

func (c *solveCommand) open(files *outputs) (err error) {
	c.outputs = map[job.Product]*output{}
	for _, p := range job.Products {
		path, _ := c.job.Wants(p)
		switch extension := filepath.Ext(path); {
		case p == job.Picture && extension != "" && !strings.EqualFold(extension, ".svg"):
			err = fmt.Errorf("--picture writes SVG, so %s should end in .svg", path)
		case p == job.PairList:
			c.outputs[p], err = files.openPairs(path)
		default:
			c.outputs[p], err = files.open("--"+string(p), path)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// write writes the products, and puts the files in their places.
func (c *solveCommand) write(r *job.Report, files *outputs) (err error) {
	for _, p := range job.Products {
		switch out := c.outputs[p]; {
		case out == nil:
		case p == job.Certificate && !r.Has(p):
			note(&c.job, code.Stopped, "there is no certificate for a matching that is not optimal")
		case !r.Has(p):
		case p == job.Certificate || p == job.Picture:
			err = out.write(func(w io.Writer) error { return r.Write(w, p, "") })
		default:
			err = out.writeTable(func(w io.Writer, path string) error { return r.Write(w, p, path) })
		}
		if err != nil {
			return err
		}
	}
	return files.commit()
}

// summaryOf returns the part of a summary that does not depend on the rounds.
func summaryOf(r *job.Report) solveJSON {
	s := solveJSON{inputJSON: describeInput(r.Input), Stopped: r.Stop != nil}
	if t := r.Roster; t != nil {
		s.tableJSON = &tableJSON{Metric: t.Metric, Columns: append([]string{}, t.Columns...), Sides: t.Sides}
	}
	return s
}

// report prints the summary and returns the exit code.
func (c *solveCommand) report(r *job.Report, stats kernmatch.Stats) (err error) {
	s, yes := summaryOf(r), r.Answer == nil || *r.Answer
	s.matchingJSON, s.Kernel = describeRound(&c.job, r, 0), describeKernel(stats)
	s.Seconds = secondsJSON{
		Read: r.Elapsed.Seconds(), Reduce: stats.Reduce.Seconds(), Search: stats.Search.Seconds(),
		Lift: stats.Lift.Seconds(), Solve: stats.Solve.Seconds(), Certify: stats.Certify.Seconds(),
	}
	if demanded := r.Answer != nil || r.Problem.Least != nil || r.Problem.Count != nil; demanded && r.Stop == nil {
		s.Answer = &yes
	}
	if s.tableJSON != nil && s.Sides != nil {
		s.Balance, err = r.Balance()
	}
	if err == nil && c.json {
		err = printJSON(s)
	} else if err == nil {
		c.print(s, r, stats)
	}
	return cmp.Or(err, exitOf(yes, r.Stop))
}

func exitOf(yes bool, stop error) error {
	switch {
	case stop != nil:
		return exitCode(exitStopped)
	case !yes:
		return exitCode(exitNo)
	}
	return nil
}

func (c *solveCommand) print(s solveJSON, r *job.Report, stats kernmatch.Stats) {
	printInput(r.Input)
	if r.Roster == nil {
		s.Kernel.print(s.graphJSON, s.Objective)
	}
	s.printMatching(unproven(r.Stop))
	if s.Trios != nil {
		printTrios(r.Names, r.Rounds[0].Matching)
	}
	if target, ok := transform.Find[transform.AtLeast](c.job.Conditions()); ok && r.Answer != nil {
		answer := map[bool]string{true: "yes, a matching reaches ", false: "no matching reaches "}[*r.Answer]
		row("answer", answer+s.Objective.String()+" "+graph.Decimal(target).String())
	}
	if r.Roster != nil {
		printBalance(s.Balance)
	}
	times := "read " + brief(r.Elapsed)
	for _, phase := range []struct {
		name string
		time time.Duration
	}{{"reduce", stats.Reduce}, {"search", stats.Search}, {"lift", stats.Lift}, {"certify", stats.Certify}} {
		if phase.time > 0 {
			times += ", " + phase.name + " " + brief(phase.time)
		}
	}
	row("time", times)
}

// unproven is the verdict on a matching without a proof. stop is why the solve ended early.
func unproven(stop error) string {
	switch {
	case errors.Is(stop, context.DeadlineExceeded):
		return "not optimal, stopped by the time limit"
	case stop != nil:
		return "not optimal, interrupted"
	}
	return "not proven optimal"
}
