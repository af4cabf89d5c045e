package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/kernmatch/kernmatch/internal/job"
)

func javaScriptTable() string {
	var s strings.Builder
	fmt.Fprintf(&s, "// %s\n\n/** For each function, its options: their names in a request, and the types of their values. */\nexport const table = {\n", notice)
	for _, f := range []struct {
		name string
		use  job.Use
	}{{"solve", job.SolveGraph}, {"pair", job.PairTables}, {"verify", job.VerifyGraph}, {"verifyPairs", job.VerifyTables}} {
		var entries []string
		for _, o := range offered(job.JavaScript, f.use) {
			entries = append(entries, fmt.Sprintf("%s: [%q, %q],", o.Spelled(job.JavaScript), o.Name, o.Type()))
		}
		fmt.Fprintf(&s, "  %s: {\n%s  },\n", f.name, fill("    ", entries))
	}
	return s.String() + "} as const;\n"
}

// interfaces are those of the options. Each option is in the first that takes it.
var interfaces = []struct {
	comment, head string
	takes         func(o *job.Option) bool
	own           string // members that are no options of the table
}{
	{"How to read any file. What is left out is worked out from the file.", "FileOptions", func(o *job.Option) bool { return o.Group == job.ReadingFiles }, ""},
	{"How to read edges.", "GraphOptions extends FileOptions", only(job.Graphs), ""},
	{"Which rows may be paired, and how far apart they are.", "TableOptions extends FileOptions", only(job.Tables),
		"  /** A second table, which is the right side. */\n  other?: Table;\n"},
	{"What is asked of a matching. A certificate holds for the same problem only.", "Problem<V extends Name>",
		func(o *job.Option) bool {
			return o.For == job.Always && (o.Group == job.Allowed || o.Group == job.Best)
		}, ""},
	{"What any call takes. A picture is only of a graph with at most 500 vertices and 3,000 edges.", "Control", only(job.Always),
		"  /** Is called now and then. If it throws, the call ends with that error. */\n  onProgress?: (progress: Progress) => void;\n"},
	{"With this the result is a `Schedule`.", "InRounds", func(o *job.Option) bool { return o.Name == "rounds" }, ""},
	{"What `solve` and `pair` take.", "Search", only(job.Solving), ""},
	{"What `verify` and `verifyPairs` take.", "Proof", only(job.Verifying), ""},
	{"All options of `solve`.", "SolveOptions<V extends Name> extends GraphOptions, Problem<V>, Search, Control", only(job.SolveGraph), ""},
	{"All options of `pair`.", "PairOptions extends TableOptions, Problem<Name>, Search, Control", only(job.PairTables), ""},
}

func only(use job.Use) func(*job.Option) bool {
	return func(o *job.Option) bool { return o.In(job.JavaScript) == use }
}

// typeScriptAliases are the options whose choices have a type of their own.
var typeScriptAliases = []string{"objective", "metric", "format"}

func javaScriptTypes() string {
	var s strings.Builder
	for _, name := range typeScriptAliases {
		o := job.Lookup(name, job.Always)
		fmt.Fprintf(&s, "export type %s = %s;\n", alias(o), literals(o, " | "))
	}
	left := offered(job.JavaScript, job.Always)
	for _, i := range interfaces {
		fmt.Fprintf(&s, "\n/** %s */\nexport interface %s {\n%s", i.comment, i.head, i.own)
		for _, o := range left {
			if !i.takes(o) {
				continue
			}
			typ, optional := cmp.Or(types[o.Type()].typeScript, literals(o, " | ")), "?"
			if slices.Contains(typeScriptAliases, o.Name) {
				typ = alias(o)
			}
			if i.head == "InRounds" {
				optional = ""
			}
			fmt.Fprintf(&s, "  /** %s%s. */\n  %s%s: %s;\n", strings.ToUpper(o.Help[:1]), o.Help[1:], o.Spelled(job.JavaScript), optional, typ)
		}
		s.WriteString("}\n")
		left = slices.DeleteFunc(left, i.takes)
	}
	return s.String() + "\n"
}
