package cli

import (
	"encoding"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graph"
)

// A named value is one of a few that have names.
type named interface {
	fmt.Stringer
	encoding.TextUnmarshaler
}

type namedFlag struct{ named }

func (f namedFlag) Set(name string) error { return f.UnmarshalText([]byte(name)) }
func (f namedFlag) Type() string          { return "name" }

// choiceFlag adds a flag that lists its choices in the help and in completions.
func choiceFlag[T fmt.Stringer](cmd *cobra.Command, value named, name, usage string, choices ...T) {
	names := make([]string, len(choices))
	for i, choice := range choices {
		names[i] = choice.String()
	}
	cmd.Flags().Var(namedFlag{value}, name, usage+": "+strings.Join(names, ", "))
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

// A decimalFlag is an exact number that may be absent.
type decimalFlag struct {
	value graph.Decimal
	set   bool
}

func (f *decimalFlag) Set(text string) (err error) {
	f.value, err = graph.ParseDecimal(text)
	f.set = true
	return err
}

func (f *decimalFlag) Type() string { return "number" }

func (f *decimalFlag) String() string {
	if !f.set {
		return ""
	}
	return f.value.String()
}
