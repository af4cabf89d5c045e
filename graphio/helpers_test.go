package graphio_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/kernmatch/kernmatch/graphio"
)

// describe lists the edges as "u~v" or "u~v=weight" by key, sorted, and the
// isolated vertices among them. Parallel weights show as "lightest..heaviest".
func describe(f *graphio.File) string {
	var parts []string
	for u, v := range f.Graph.Edges() {
		a, b := f.Names.Key(u), f.Names.Key(v)
		part := min(a, b) + "~" + max(a, b)
		if lightest, heaviest, _ := f.Graph.Weights(u, v); f.Graph.Weighted() {
			if part += "=" + lightest.String(); lightest.Cmp(heaviest) != 0 {
				part += ".." + heaviest.String()
			}
		}
		parts = append(parts, part)
	}
	for v := range f.Graph.NumVertices() {
		if f.Graph.Degree(v) == 0 {
			parts = append(parts, f.Names.Key(v))
		}
	}
	slices.Sort(parts)
	return strings.Join(parts, " ")
}

// A reading is a file and what must come of it: a graph with a notice that
// contains the given text, or with none; or else an error in a line.
type reading struct {
	name, file, text string
	options          graphio.Options
	want, notice     string
	line             int
	cause            string
}

var (
	sizeOnly  = graphio.Options{IgnoreWeights: true}
	bipartite = graphio.Options{Bipartite: true}
)

func check(t *testing.T, format graphio.Format, readings []reading) {
	for _, r := range readings {
		t.Run(r.name, func(t *testing.T) {
			f, err := graphio.Read(t.Context(), strings.NewReader(r.text), r.file, r.options)
			if r.cause != "" {
				located, ok := errors.AsType[*graphio.ParseError](err)
				if err == nil {
					t.Fatalf("read %q as %v, notices %q", describe(f), f.Format, f.Notices)
				}
				if !ok || located.File != r.file || located.Line != r.line || !strings.Contains(err.Error(), r.cause) {
					t.Fatalf("got %q, want line %d and %q", err, r.line, r.cause)
				}
				return
			}
			if err != nil {
				t.Fatal(err)
			}
			if got := describe(f); got != r.want || format != graphio.Auto && f.Format != format {
				t.Errorf("got  %q as %v\nwant %q", got, f.Format, r.want)
			}
			if notices := strings.Join(f.Notices, "\n"); !strings.Contains(notices, r.notice) || r.notice == "" && notices != "" {
				t.Errorf("got notices %q, want %q", notices, r.notice)
			}
		})
	}
}

func read(t *testing.T, text string, o graphio.Options) *graphio.File {
	t.Helper()
	f, err := graphio.Read(t.Context(), strings.NewReader(text), "", o)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func lines(each ...string) string { return strings.Join(each, "\n") + "\n" }
