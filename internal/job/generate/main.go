// Generate derives from job.Options what the other languages and the manual say about options:
// Python's keywords, JavaScript's checks and types, and the reference table. Run it with
//
//	go generate ./internal/job
//
// A test fails if a derived file is out of date.
package main

import (
	"cmp"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/kernmatch/kernmatch/internal/base/atomicfile"
	"github.com/kernmatch/kernmatch/internal/job"
)

// root is that of the checkout, seen from the folder of package job.
const root = "../.."

const notice = `Code generated from internal/job/options.go by "go generate ./internal/job". DO NOT EDIT.`

// A target is a file that is derived, or the part of it between two marks.
type target struct {
	path       string
	begin, end string
	text       func() string
}

var targets = []target{
	{path: "python/src/kernmatch/_api.py", text: pythonAPI},
	{path: "python/src/kernmatch/_table.py", text: pythonTable},
	{path: "js/src/table.ts", text: javaScriptTable},
	{"js/types/kernmatch.d.cts", "// The options are generated from internal/job/options.go, from here on.\n", "// The generated options end here.\n", javaScriptTypes},
	{"docs/options.md", "<!-- The tables are generated from internal/job/options.go, from here on. -->\n", "<!-- The generated tables end here. -->\n", reference},
}

// content returns what the file under a folder should hold.
func (t target) content(folder string) (string, error) {
	if t.begin == "" {
		return t.text(), nil
	}
	old, err := os.ReadFile(filepath.Join(folder, t.path))
	if err != nil {
		return "", err
	}
	before, rest, begins := strings.Cut(string(old), t.begin)
	_, after, ends := strings.Cut(rest, t.end)
	if !begins || !ends {
		return "", fmt.Errorf("%s lacks the marks around its generated part", t.path)
	}
	return before + t.begin + "\n" + t.text() + t.end + after, nil
}

func main() {
	for _, t := range targets {
		text, err := t.content(root)
		if err == nil {
			err = atomicfile.Write(filepath.Join(root, t.path), func(w io.Writer) error {
				_, err := io.WriteString(w, text)
				return err
			})
		}
		if err != nil {
			fmt.Fprintln(os.Stderr, "generate:", err)
			os.Exit(1)
		}
	}
}

// offered returns the options that a way in has for some calls.
func offered(way job.Way, use job.Use) []*job.Option {
	return slices.DeleteFunc(slices.Clone(job.Options), func(o *job.Option) bool { return o.In(way)&use == 0 })
}

// types has each type of value in Python and in TypeScript, and in words.
var types = map[job.Type]struct{ python, typeScript, words string }{
	job.OnOff:         {"bool", "boolean", "on or off"},
	job.YesNo:         {"bool", "boolean", "yes or no"},
	job.Word:          {"str", "", ""},
	job.Text:          {"str", "string", "text"},
	job.Column:        {"Hashable", "Column", "a name or a number"},
	job.Columns:       {"Columns", "readonly Column[]", "columns"},
	job.Count:         {"int", "number", "a whole number"},
	job.Positive:      {"int", "number", "a whole number from 1"},
	job.Seed:          {"int", "number | bigint", "a whole number"},
	job.Measure:       {"float", "number", "a number"},
	job.Seconds:       {"float", "number", "a time"},
	job.Widths:        {"Mapping[str, float] | Mapping[int, float]", "Readonly<Record<string, number>>", "a number for each column"},
	job.Weight:        {"Number", "Weight", "an exact number"},
	job.Target:        {"Number", "Weight", "an exact number"},
	job.PerSide:       {"int | tuple[int, int]", "number | readonly [left: number, right: number]", "a whole number, or two"},
	job.CountsByName:  {"Mapping[Name, int] | File", "ByName<V, number> | DataFile", "a file, or whole numbers by name"},
	job.WeightsByName: {"Mapping[Name, Number]", "ByName<V, Weight>", "exact numbers by name"},
	job.PairFiles:     {"Data", "Pairs | readonly Pairs[]", "files, or pairs"},
	job.ProofFile:     {"bytes | File", "string | DataFile", "a file, or its content"},
	job.Wanted:        {"bool", "boolean", "a path, or on or off"},
}

// literals returns the choices of an option in quotes, with a separator.
func literals(o *job.Option, separator string) string {
	return `"` + strings.Join(o.Choices(), `"`+separator+`"`) + `"`
}

// alias returns the name of the type of an option's choices, such as Objective.
func alias(o *job.Option) string { return strings.ToUpper(o.Name[:1]) + o.Name[1:] }

// fill returns words in lines of at most 120 columns. The first line starts with head, and the others with as many blanks.
func fill(head string, words []string) string {
	const width = 120
	text, line := "", head+words[0]
	for _, word := range words[1:] {
		if len(line)+1+len(word) > width {
			text, line = text+line+"\n", strings.Repeat(" ", len(head))+word
		} else {
			line += " " + word
		}
	}
	return text + line + "\n"
}

func reference() string {
	var s strings.Builder
	calls := map[job.Use]string{
		job.Always: "all", job.Solving: "solve, pair", job.Verifying: "verify", job.Graphs: "graphs", job.Tables: "tables", job.SolveGraph: "solve", job.PairTables: "pair",
	}
	for _, group := range job.Groups {
		fmt.Fprintf(&s, "## %s\n\n| flag | Python | JavaScript | for | value | meaning |\n|---|---|---|---|---|---|\n", group)
		for _, o := range job.Options {
			if o.Group != group {
				continue
			}
			for _, way := range []job.Way{job.Command, job.Python, job.JavaScript} {
				switch name := map[job.Way]string{job.Command: "--"}[way] + o.Spelled(way); o.In(way) {
				case job.Never:
					s.WriteString("| ")
				case o.For:
					fmt.Fprintf(&s, "| `%s` ", name)
				default:
					fmt.Fprintf(&s, "| `%s` (%s) ", name, calls[o.In(way)])
				}
			}
			value := cmp.Or(types[o.Type()].words, "`"+strings.Join(o.Choices(), "`, `")+"`")
			fmt.Fprintf(&s, "| %s | %s | %s |\n", calls[o.For], value, o.Help)
		}
		s.WriteString("\n")
	}
	return s.String()
}
