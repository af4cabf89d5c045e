package cli

import (
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/kernmatch/kernmatch/internal/job"
)

const helpWidth = 100

// ownFlags are those that are not in the table of options, by their groups.
var ownFlags = map[job.Group][]string{job.Rows: {"points"}, job.Results: {"log", "kernel-format", "json"}, job.Methods: {"runs"}}

// flagsOf returns the flags in a section of the help. Any flag that is in none comes last.
func flagsOf(group job.Group) (names []string) {
	for _, o := range job.Options {
		if name := o.Spelled(job.Command); o.Group == group && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return append(names, ownFlags[group]...)
}

// groupFlags makes the help of root and its commands list the flags by section.
func groupFlags(root *cobra.Command) {
	cobra.AddTemplateFunc("groupedFlags", groupedFlags)
	const plainList = "Flags:\n{{.LocalFlags.FlagUsages | trimTrailingWhitespaces}}"
	root.SetUsageTemplate(strings.Replace(root.UsageTemplate(), plainList, "{{groupedFlags .LocalFlags}}", 1))
}

func groupedFlags(flags *pflag.FlagSet) string {
	var ungrouped []string
	flags.VisitAll(func(f *pflag.Flag) { ungrouped = append(ungrouped, f.Name) })
	var sections []string
	for _, group := range job.Groups {
		names := flagsOf(group)
		if usages := usagesOf(flags, names); usages != "" {
			sections = append(sections, string(group)+":\n"+usages)
		}
		ungrouped = slices.DeleteFunc(ungrouped, func(name string) bool { return slices.Contains(names, name) })
	}
	title := "Flags:\n"
	if len(sections) > 0 {
		title = "Other flags:\n"
	}
	return strings.TrimSpace(strings.Join(append(sections, title+usagesOf(flags, ungrouped)), "\n"))
}

// usagesOf returns the help of those of some flags that exist, in that order.
func usagesOf(flags *pflag.FlagSet, names []string) string {
	var section pflag.FlagSet
	for _, name := range names {
		if f := flags.Lookup(name); f != nil {
			section.AddFlag(f)
		}
	}
	return section.FlagUsagesWrapped(helpWidth)
}
