package cli

import (
	"fmt"
	"io"
	"maps"
	"strconv"
	"strings"

	"github.com/kernmatch/kernmatch/internal/base/thousands"
	"github.com/kernmatch/kernmatch/internal/job"
	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/meaning"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

type inspectJSON struct {
	inputJSON
	Format     string        `json:"format,omitempty"`
	Kind       read.Kind     `json:"kind"`
	Sheet      string        `json:"sheet,omitempty"`
	Sheets     []string      `json:"sheets,omitempty"`
	HeaderLine int           `json:"header_line"`
	Columns    []read.Column `json:"columns"`
	Rivals     []rivalJSON   `json:"rivals"`
	Command    string        `json:"command"`
}

// A rivalJSON is another reading, and the command that would give it.
type rivalJSON struct {
	Kind    read.Kind `json:"kind"`
	Code    code.Code `json:"code"`
	Command string    `json:"command"`
}

func newInspect() *cobra.Command {
	var j job.Job
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "inspect FILE",
		Short: "Show how a file is read, and a command that would solve it",
		Long: `Inspect reads FILE as what it most likely is, and solves nothing. It shows the kind
of table, the header's line, what each column is for, and any rival readings.`,
		Example: `  kernmatch inspect survey.csv
  kernmatch inspect 'book.xlsx#Costs' --json`,
		Args: arguments("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := j.Check(); err != nil {
				return err
			}
			tuneHeap(args[0])
			in, err := loadWith(cmd.Context(), &j, j.Inspect(job.File{Name: args[0]}))
			if err != nil {
				if in.Readings != nil && !job.Stopped(err) {
					row("kind", kindWords[in.Readings[0].Kind])
				}
				return err
			}
			s := describeReading(in, args[0], givenFlags(cmd))
			if asJSON {
				return printJSON(s)
			}
			return new(output).write(func(w io.Writer) error { return s.print(w, in) })
		},
	}
	readFlags(cmd, &j)
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the reading as JSON")
	return cmd
}

// givenFlags returns the flags for reading that a command has got, by their options' names.
func givenFlags(cmd *cobra.Command) map[string]string {
	given := map[string]string{}
	cmd.Flags().Visit(func(f *pflag.Flag) {
		if own, ok := f.Value.(*jobFlag); ok {
			given[own.option.Name] = own.text
		}
	})
	return given
}

func describeReading(in *job.Input, path string, given map[string]string) inspectJSON {
	r := in.Readings[0]
	s := inspectJSON{
		inputJSON: describeInput(in), Kind: r.Kind, Sheet: r.Sheet, Sheets: r.Sheets, HeaderLine: r.HeaderLine,
		Columns: append([]read.Column{}, r.Columns...), Rivals: []rivalJSON{},
	}
	if in.Roster == nil {
		s.Format = in.Format.String()
	}
	command := func(kind read.Kind, more map[string]string) string {
		words, options := []string{"kernmatch", "pair", forShell(path)}, maps.Clone(given)
		if kind == read.Edges || kind == read.Matrix {
			if words[1] = "solve"; in.HasWeights {
				options["objective"] = meaning.Objective(r)
			}
		}
		maps.Copy(options, more)
		for _, o := range job.Options {
			if value, ok := options[o.Name]; ok && o.Type() == job.OnOff && value != "false" {
				words = append(words, flagOfOption(o.Name, ""))
			} else if ok && o.Type() != job.OnOff {
				words = append(words, flagOfOption(o.Name, value))
			}
		}
		return strings.Join(words, " ")
	}
	s.Command = command(r.Kind, nil)
	rivals := r.Rivals
	for _, n := range r.Notices {
		kind, settled := r.Kind, maps.Clone(n.Options)
		maps.DeleteFunc(settled, func(name, value string) bool {
			o := job.Lookup(name, job.Always)
			return o == nil || value == "" && o.Type() != job.OnOff
		})
		if n.Code == code.Kind && len(rivals) > 0 {
			kind, rivals = rivals[0], rivals[1:]
		}
		if (len(settled) > 0 || kind != r.Kind) && r.Kind != read.Choices {
			s.Rivals = append(s.Rivals, rivalJSON{kind, n.Code, command(kind, settled)})
		}
	}
	for _, kind := range rivals {
		if own := command(kind, nil); own != s.Command {
			s.Rivals = append(s.Rivals, rivalJSON{kind, code.Kind, own})
		}
	}
	switch r.Kind {
	case read.Choices:
		s.Command = ""
	case read.Places:
		s.Command = "kernmatch solve FILE --capacities " + forShell(path)
		s.Rivals = append(s.Rivals, rivalJSON{read.People, code.Kind, command(read.People, nil)})
	}
	return s
}

var kindWords = map[read.Kind]string{
	read.Edges:   "a list of edges: the pairs that are possible",
	read.Matrix:  "a matrix: a possible pair in each cell",
	read.People:  "people, places or things: one in each row",
	read.Choices: "a form of ranked choices",
	read.Places:  "capacities: a name and a number in each row",
}

func (s *inspectJSON) print(w io.Writer, in *job.Input) error {
	var text strings.Builder
	line := func(label, value string) { fmt.Fprintf(&text, "%-9s %s\n", label, value) }
	line("kind", kindWords[s.Kind])
	if s.Format != "" {
		line("format", s.Format)
	}
	if s.Sheet != "" {
		line("sheet", printable(s.Sheet)+", of "+some(len(s.Sheets), 8, func(i int) string { return printable(s.Sheets[i]) }))
	}
	if len(s.Columns) > 0 {
		line("header", map[bool]string{true: "line " + strconv.Itoa(s.HeaderLine), false: "none"}[s.HeaderLine > 0])
	}
	label := "columns"
	for rest := s.Columns; len(rest) > 0; label = "" {
		run := 1
		for run < len(rest) && rest[run].Role == rest[0].Role {
			run++
		}
		line(label, fmt.Sprintf("%-10s %s", rest[0].Role, some(run, 8, func(i int) string { return printable(rest[i].Title) })))
		rest = rest[run:]
	}
	switch left, twoSides := in.Left(); {
	case in.Roster != nil:
		line("table", counted(s.Vertices, "row"))
	case twoSides:
		line("graph", fmt.Sprintf("%v; %s left and %s right", s.graphJSON, thousands.Format(left), thousands.Format(s.Vertices-left)))
	default:
		line("graph", s.String())
	}
	if s.Command != "" {
		line("try", s.Command)
	}
	if strings.Contains(s.Command, "--objective") {
		line("", "size-then-cost gives the least total, and size-then-weight the greatest")
	}
	for _, rival := range s.Rivals {
		line("rival", rival.Command)
	}
	_, err := io.WriteString(w, text.String())
	return err
}
