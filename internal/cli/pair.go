package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/kernmatch/kernmatch/graphio"
	"github.com/kernmatch/kernmatch/internal/base/thousands"
	"github.com/kernmatch/kernmatch/internal/job"
)

func newPair() *cobra.Command {
	c := solveCommand{job: job.Job{Use: job.PairTables}}
	cmd := &cobra.Command{
		Use:   "pair TABLE [OTHER_TABLE]",
		Short: "Pair the rows of a table by their distance",
		Long: `Pair makes as many pairs of rows as it can, with the least total distance. The
answer is the best among all allowed pairs. TABLE has a person or a place in each
row, or is a TSPLIB file. With OTHER_TABLE or --between, pairs go across two sides.
Pairs go to standard output or to -o, and a summary to standard error.`,
		Example: `  kernmatch pair cities.csv --metric haversine --picture map.svg
  kernmatch pair study.csv --between treated --metric mahalanobis --annotate matched.csv
  kernmatch pair riders.csv drivers.csv --max-distance 5 -o pairs.csv
  kernmatch pair roster.xlsx --different team`,
		Args: oneMore(arguments("TABLE"), 1),
		RunE: func(cmd *cobra.Command, args []string) error { return c.run(cmd.Context(), args) },
	}
	c.addFlags(cmd)
	return cmd
}

// printTable prints what has been read, in the first lines of a summary.
func printTable(in *job.Input) {
	r, rows := in.Roster, in.Source.N
	text := counted(rows, "row")
	if left, twoSides := in.Left(); twoSides {
		text += fmt.Sprintf(": %s left (%s), %s right (%s)", thousands.Format(left), printable(r.Sides[0]), thousands.Format(rows-left), printable(r.Sides[1]))
	}
	row("table", text)
	if len(r.Columns) > 0 {
		row("distance", r.Metric+", on "+some(len(r.Columns), 12, func(i int) string { return printable(r.Columns[i]) }))
	} else if in.Source.Costs.Points != nil {
		row("distance", "none: no column is measured, so all pairs are equally good")
	}
}

func printBalance(all []graphio.Balance) {
	if len(all) == 0 {
		return
	}
	row("balance", " before   after  standardised mean difference, left minus right")
	for _, b := range all {
		row("", strings.ReplaceAll(fmt.Sprintf("%7.3f %7.3f", b.Before, b.After), "-0.000", " 0.000")+"  "+printable(b.Column))
	}
}
