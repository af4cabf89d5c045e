package main

import (
	_ "embed"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kernmatch/kernmatch/internal/job"
)

//go:embed api.py.txt
var pythonTemplate string

// pythonAliases are the options whose choices have a type of their own. The others were released as any string.
var pythonAliases = []string{"objective", "metric", "combine"}

func pythonAPI() string {
	var aliases string
	for _, name := range pythonAliases {
		o := job.Lookup(name, job.Always)
		aliases += fmt.Sprintf("%s = Literal[%s]\n", alias(o), literals(o, ", "))
	}
	onlyPair := slices.DeleteFunc(offered(job.Python, job.PairTables), func(o *job.Option) bool { return o.In(job.Python)&job.SolveGraph != 0 })
	return "# " + notice + "\n" + strings.NewReplacer(
		"{{aliases}}", aliases,
		"{{solve keywords}}", keywords(job.SolveGraph, "objective"),
		"{{pair keywords}}", keywords(job.PairTables, ""),
		"{{verify keywords}}", keywords(job.Verifying, "certificate"),
		"{{solve help}}", docstring(offered(job.Python, job.SolveGraph)),
		"{{pair help}}", docstring(onlyPair),
	).Replace(pythonTemplate)
}

// keywords returns the parameters for some calls, less one that is positional.
func keywords(use job.Use, positional string) string {
	var parameters []string
	for _, o := range offered(job.Python, use) {
		typ := types[o.Type()].python
		if slices.Contains(pythonAliases, o.Name) {
			typ = alias(o)
		}
		switch o.Type() {
		case job.OnOff, job.Wanted:
			typ += " = False"
		case job.Column, job.Columns: // None is hashable
			typ += " = None"
		default:
			typ += " | None = None"
		}
		if o.Name != positional {
			parameters = append(parameters, o.Name+": "+typ+",")
		}
	}
	return fill("    ", parameters)
}

func docstring(options []*job.Option) (text string) {
	for _, o := range options {
		text += fill(fmt.Sprintf("    %-13s ", o.Name), strings.Fields(o.Help))
	}
	return text
}

func pythonTable() string {
	text := "# " + notice + "\n\"\"\"The options, and the types of their values.\"\"\"\n\nTYPES = {\n"
	for _, op := range []struct {
		name string
		use  job.Use
	}{{"solve", job.Solving}, {"verify", job.Verifying}} {
		var entries []string
		for _, o := range offered(job.Python, op.use) {
			entries = append(entries, fmt.Sprintf("%q: %q,", o.Name, o.Type()))
		}
		text += fmt.Sprintf("    %q: {\n%s    },\n", op.name, fill("        ", entries))
	}
	var weighing []string
	for _, o := range job.Options {
		if o.Weighs {
			weighing = append(weighing, strconv.Quote(o.Name))
		}
	}
	return text + "}\n\n# These need the weights, even if no objective is given.\nWEIGHING = [" + strings.Join(weighing, ", ") + "]\n"
}
