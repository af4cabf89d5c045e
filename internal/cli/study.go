package cli

import (
	"context"
	"encoding"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/internal/base/atomicfile"
	"github.com/kernmatch/kernmatch/internal/base/thousands"
	"github.com/kernmatch/kernmatch/internal/job"
	"github.com/kernmatch/kernmatch/internal/study"
	"github.com/kernmatch/kernmatch/internal/study/chart"
	"github.com/kernmatch/kernmatch/internal/study/report"
)

func newStudy() *cobra.Command {
	var c study.Config
	var read job.Job
	cmd := &cobra.Command{
		Use:   "study DIR -o OUTDIR",
		Short: "Compare algorithms and reductions on a folder of graphs",
		Long: `Study runs each algorithm with each reduction on the graph files in DIR, smallest
first, and verifies every matching. It writes OUTDIR/results.csv, and
OUTDIR/report.html with the charts of chapter 5 of Korenwein's thesis.

The same command resumes an interrupted study, and redoes files that changed.`,
		Example: `  kernmatch study graphs -o results --time-limit 20s
  kernmatch study graphs -o results --algorithm edmonds,greedy --reduce none,method1
  kernmatch study roads -o results --objective weight`,
		Args: arguments("DIR"),
		RunE: func(cmd *cobra.Command, args []string) error {
			switch {
			case c.OutDir == "" || c.OutDir == standardStream:
				return usageError(cmd, errors.New("-o must name a folder"))
			case c.Runs < 1:
				return usageError(cmd, fmt.Errorf("--runs must be positive, not %d", c.Runs))
			}
			if err := read.Check(); err != nil {
				return err
			}
			c.Dir, c.Read, c.Threads = args[0], read.ReadOptions(), read.ReadOptions().Threads
			return runStudy(cmd.Context(), c)
		},
	}
	flags := cmd.Flags()
	flags.StringVarP(&c.OutDir, "output", "o", "", "write the results and the report to the folder `OUTDIR`")
	choiceFlag(cmd, &c.Objective, "objective", "what is best", kernmatch.Size, kernmatch.Weight)
	choiceFlag(cmd, listOf(&c.Algorithms), "algorithm", "the algorithms, with commas (default the thesis's)",
		kernmatch.AutoAlgorithm, kernmatch.Edmonds, kernmatch.PrimalDual, kernmatch.Greedy, kernmatch.PathGrowing, kernmatch.KarpSipser)
	choiceFlag(cmd, listOf(&c.Reductions), "reduce", "the reductions, with commas (default all that fit but crown)",
		kernmatch.AutoReduction, kernmatch.NoReduction, kernmatch.Strong, kernmatch.Method1, kernmatch.Method2,
		kernmatch.Method3, kernmatch.Crown, kernmatch.Bounded, kernmatch.Exhaustive)
	flags.DurationVar(&c.TimeLimit, "time-limit", time.Minute, "stop a run after this `duration`, such as 20s; 0 for never")
	flags.IntVar(&c.Runs, "runs", 3, "take the fastest of `N` runs")
	readFlags(cmd, &read)
	return cmd
}

// A listFlag collects names, given with commas or by repeating the flag.
type listFlag[T any, P namePointer[T]] struct{ list *[]T }

type namePointer[T any] interface {
	*T
	encoding.TextUnmarshaler
}

func listOf[T any, P namePointer[T]](list *[]T) named { return listFlag[T, P]{list} }

// String gives the default, which is empty.
func (listFlag[T, P]) String() string { return "" }

func (f listFlag[T, P]) UnmarshalText(names []byte) error {
	for name := range strings.SplitSeq(string(names), ",") {
		var value T
		if err := P(&value).UnmarshalText([]byte(strings.TrimSpace(name))); err != nil {
			return err
		}
		*f.list = append(*f.list, value)
	}
	return nil
}

func runStudy(ctx context.Context, c study.Config) error {
	limitThreads(c.Threads)
	status := newStatus("looking at the files")
	c.Progress = func(done, total int, label string) { status.set(progressLine(done, total, label)) }
	c.Notice = func(text string) {
		status.clear()
		notice(chart.Printable(text))
		status = newStatus("")
	}
	results, err := study.Run(ctx, c)
	status.clear()
	_, faulty := errors.AsType[*study.FaultError](err)
	switch {
	case faulty:
		say("kernmatch: " + err.Error())
		return exitCode(exitNo)
	case results == nil || err != nil && !job.Stopped(err):
		return err
	}

	page := filepath.Join(c.OutDir, study.ReportFile)
	if err := atomicfile.Write(page, func(w io.Writer) error { return report.Write(w, results) }); err != nil {
		return err
	}
	for _, finding := range report.Findings(results) {
		say("- " + finding)
	}
	rows := counted(len(results.Rows), "row")
	if results.Reused > 0 {
		rows += ", " + thousands.Format(results.Reused) + " of them reused"
	}
	row("results", filepath.Join(c.OutDir, study.ResultsFile)+" ("+rows+")")
	row("report", page)
	if err != nil {
		say("kernmatch: stopped; the same command resumes the study")
		return exitCode(exitStopped)
	}
	for i := range results.Rows {
		if results.Rows[i].Status != study.Unreadable {
			return nil
		}
	}
	return fmt.Errorf("no file in %s could be read", c.Dir)
}

// progressLine fits a terminal of 80 columns.
func progressLine(done, total int, label string) string {
	const width = 16
	full := width * done / total
	return fmt.Sprintf("[%s%s] %s left  %s", strings.Repeat("#", full), strings.Repeat("-", width-full),
		thousands.Format(total-done), chart.Shorten(chart.Printable(label), 42))
}
