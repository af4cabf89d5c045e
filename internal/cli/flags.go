package cli

import (
	"cmp"
	"encoding"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/internal/job"
)

// A named value is one of a few that have names.
type named interface {
	fmt.Stringer
	encoding.TextUnmarshaler
}

type namedFlag struct{ named }

func (f namedFlag) Set(name string) error { return f.UnmarshalText([]byte(name)) }
func (f namedFlag) Type() string          { return "name" }

// choiceFlag adds a flag of a command that runs no job. It lists its choices in the help and in completions.
func choiceFlag[T fmt.Stringer](cmd *cobra.Command, value named, name, usage string, choices ...T) {
	names := make([]string, len(choices))
	for i, choice := range choices {
		names[i] = choice.String()
	}
	cmd.Flags().Var(namedFlag{value}, name, usage)
	offerChoices(cmd, name, names)
}

func offerChoices(cmd *cobra.Command, name string, names []string) {
	cmd.Flags().Lookup(name).Usage += ": " + strings.Join(names, ", ")
	// This fails only for a flag that does not exist.
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(names, cobra.ShellCompDirectiveNoFileComp))
}

func objectiveFlag(cmd *cobra.Command, o *kernmatch.Objective) {
	choiceFlag(cmd, o, "objective", "what is best",
		kernmatch.Size, kernmatch.Weight, kernmatch.SizeThenWeight, kernmatch.SizeThenCost)
}

func reductionFlag(cmd *cobra.Command, r *kernmatch.Reduction) {
	choiceFlag(cmd, r, "reduce", "the rules",
		kernmatch.AutoReduction, kernmatch.NoReduction, kernmatch.Strong, kernmatch.Method1, kernmatch.Method2,
		kernmatch.Method3, kernmatch.Crown, kernmatch.Bounded, kernmatch.Exhaustive)
}

// optionFlags adds a flag for each option of the table that the command offers for some calls.
func optionFlags(cmd *cobra.Command, j *job.Job, use job.Use) {
	for _, o := range job.Options {
		if o.In(job.Command)&use != 0 {
			optionFlag(cmd, j, o)
		}
	}
}

// readFlags adds only those that say how to read a graph.
func readFlags(cmd *cobra.Command, j *job.Job) {
	j.Use = job.SolveGraph
	for _, o := range job.Options {
		if o.Group == job.ReadingFiles || o.Group == job.ReadingEdges || o.Name == "threads" {
			optionFlag(cmd, j, o)
		}
	}
}

func optionFlag(cmd *cobra.Command, j *job.Job, o *job.Option) {
	name, usage := o.Spelled(job.Command), o.Help
	if o.Type() == job.PairFiles || o.Type() == job.Widths {
		usage += "; may be repeated"
	}
	flag := cmd.Flags().VarPF(&jobFlag{job: j, option: o}, name, o.Short, usage)
	if o.Type() == job.OnOff {
		flag.NoOptDefVal = "true"
	}
	if o.Choices() != nil {
		offerChoices(cmd, name, o.Choices())
	}
}

// A jobFlag sets an option of a job.
type jobFlag struct {
	job    *job.Job
	option *job.Option
	text   string // that it was given last
}

func (f *jobFlag) Set(text string) error {
	f.text = text
	return f.job.Set(f.option, text)
}

func (f *jobFlag) String() string { return "" } // the help says what the default is

func (f *jobFlag) Type() string {
	if f.option.Type() == job.OnOff {
		return "bool"
	}
	return cmp.Or(f.option.Arg, "name")
}
