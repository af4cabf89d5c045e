package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/kernmatch/kernmatch/internal/job"
)

type verifyCommand struct {
	job          job.Job
	points, json bool
}

type verifyJSON struct {
	inputJSON
	Valid bool   `json:"valid"`
	Cause string `json:"cause,omitempty"`
	*matchingJSON
}

func newVerify() *cobra.Command {
	var c verifyCommand
	cmd := &cobra.Command{
		Use:   "verify FILE PAIRS",
		Short: "Check a matching, and with a certificate that it is optimal",
		Long: `Verify checks that PAIRS is a matching of the graph in FILE. With a certificate
it also checks that no matching is better, in exact arithmetic and without a
solver. The objective is the certificate's, unless --objective is given.

Give it the conditions that the pairs were made under, such as --pairs or --avoid.
For pairs from the command pair, add --points, and give the same tables and flags.`,
		Example: `  kernmatch verify network.txt.gz pairs.tsv --certificate proof.txt
  kernmatch verify --points riders.csv drivers.csv pairs.csv --max-distance 5 --certificate proof.txt`,
		Args: func(cmd *cobra.Command, args []string) error {
			c.job.Use = job.VerifyGraph
			demand, misplaced := arguments("FILE", "PAIRS"), "needs --points"
			if c.points {
				c.job.Use, demand, misplaced = job.VerifyTables, oneMore(demand, 2), "speaks of edges, and so does not go with --points"
			}
			for o := range c.job.Given {
				if o.For&c.job.Use == 0 {
					return usageError(cmd, fmt.Errorf("--%s %s", o.Spelled(job.Command), misplaced))
				}
			}
			return demand(cmd, args)
		},
		RunE: func(cmd *cobra.Command, args []string) error { return c.run(cmd.Context(), args) },
	}
	optionFlags(cmd, &c.job, job.Verifying)
	cmd.Flags().BoolVar(&c.json, "json", false, "print the verdict as JSON on standard output")
	cmd.Flags().BoolVar(&c.points, "points", false, "FILE is one or two tables of rows, as for pair, whose flags then apply")
	return cmd
}

// run takes the paths of the input, and last that of the pairs.
func (c *verifyCommand) run(ctx context.Context, paths []string) error {
	if err := oneStandardInput(inputPaths(&c.job, paths...)...); err != nil {
		return err
	}
	defer c.job.Close()
	if err := c.job.Check(); err != nil {
		return err
	}
	last := len(paths) - 1
	in, err := load(ctx, &c.job, paths[:last]...)
	if err != nil {
		return err
	}
	c.job.Spoken = spoken
	said := len(c.job.Notices)
	r, err := c.job.Verify(ctx, in, job.File{Name: paths[last]})
	printNotices(c.job.Notices[said:])
	s := verifyJSON{inputJSON: describeInput(in), Valid: err == nil}
	switch {
	case err == nil:
		s.matchingJSON = new(describeRound(&c.job, r, 0))
	case job.FaultOf(err).Kind == job.Rejected:
		s.Cause = err.Error()
		say("rejected: " + s.Cause)
		err = exitCode(exitNo)
	default:
		return err
	}
	if c.json {
		return errors.Join(printJSON(s), err)
	}
	if s.Valid {
		printInput(in)
		s.printMatching("valid; optimality was not checked, which takes --certificate")
		if s.Optimal {
			row("proof", fmt.Sprintf("the certificate holds for objective %v", s.Objective))
		} else if r.Has(job.Certificate) {
			row("proof", fmt.Sprintf("the certificate proves that error bound for objective %v", s.Objective))
		}
	}
	return err
}
