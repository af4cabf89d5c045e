// Package format says what a file format is, and recognises the one that a file has.
//
// Each format is a package below this one, which exports a [Spec] and knows
// nothing of the others. Package graphio lists them.
package format

import (
	"bytes"
	"errors"
	"regexp"
	"slices"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/collect"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
)

// A Spec describes a format.
type Spec struct {
	Name       string
	Extensions []string // of its files, beside the name

	// Start, if set, matches the first bytes of a file that announces the format.
	// They may be part of one long line.
	Start func() *regexp.Regexp

	// Unless, if set, matches the first bytes of other files that Start matches too.
	Unless func() *regexp.Regexp

	// Resembles, if set, judges the first lines of a file that announces no
	// format. whole says that no lines follow.
	Resembles func(job *read.Job, head []byte, whole bool) bool

	// Read parses the rest of the text, and sets the edges and the names.
	Read func(job *read.Job, out *collect.Edges) error

	Takes Takes

	// Tables says that a file may hold a table. Read then puts that in place of the text, and returns ErrTable.
	Tables bool
}

// ErrTable says that the first of the formats is to read the text.
var ErrTable = errors.New("the file holds a table")

// Takes is a set of the options that only some formats have a use for.
type Takes uint

// The options of a Takes.
const (
	TakesEndpoints Takes = 1 << iota // Source and Target
	TakesWeight
	TakesBipartite
)

// Read reads a file in the format that job.Format names, or else in the first
// of the specs that recognises it, or else in the first of all.
func Read(job *read.Job, specs []*Spec) (*collect.Edges, error) {
	if len(job.In.Buf) == 0 && job.In.EOF {
		job.Notice(code.Empty, "the %s is empty, so the graph has no vertices", [2]string{"file", "sheet"}[input.Bit(job.Workbook)])
	}
	job.AsMatrix = job.Format == grid.Matrix
	spec, err := choose(job, specs)
	if err != nil {
		return nil, err
	}
	job.Format = spec.Name
	if err := spec.checkOptions(job); err != nil {
		return nil, err
	}
	out := collect.New(job)
	if err = spec.Read(job, out); errors.Is(err, ErrTable) {
		if job.AsMatrix {
			job.Format = grid.Matrix
		}
		err = specs[0].Read(job, out)
	}
	if err != nil {
		return nil, err
	}
	out.Names.Encoding = job.Encoding
	return out, nil
}

// startBytes is how much of a file a Start sees.
const startBytes = 32 << 10

// Announced returns the format whose Start a text has, or nil.
func Announced(job *read.Job, specs []*Spec) *Spec {
	start := job.In.Buf[:min(len(job.In.Buf), startBytes)]
	if job.Workbook || startsWithDigit(start) {
		return nil
	}
	for _, spec := range specs {
		if spec.Start != nil && spec.Start().Match(start) && (spec.Unless == nil || !spec.Unless().Match(start)) {
			return spec
		}
	}
	return nil
}

func choose(job *read.Job, specs []*Spec) (*Spec, error) {
	if job.Format == read.Auto || job.AsMatrix {
		if spec := Announced(job, specs); spec != nil && (spec.Tables || !job.AsMatrix) {
			return spec, nil
		}
	}
	if job.Format != read.Auto {
		return specs[slices.IndexFunc(specs, func(s *Spec) bool { return s.Name == job.Format })], nil
	}
	if job.Workbook {
		return specs[0], nil
	}
	head, whole, err := job.In.Head()
	if err != nil || len(bytes.TrimSpace(head)) == 0 {
		return specs[0], err
	}
	for _, spec := range specs {
		if spec.Resembles != nil && spec.Resembles(job, head, whole) {
			return spec, nil
		}
	}
	return specs[0], refuse(job, head)
}

// startsWithDigit reports whether a number comes first, after any comments of SNAP's kind.
func startsWithDigit(start []byte) bool {
	text := input.Cursor{Data: start}
	for input.HasPrefix(start[text.Pos:], "#") {
		text.NextLine()
	}
	return text.More() && input.IsDigit(start[text.Pos])
}

// checkOptions makes sure that no option is passed over in silence.
func (s *Spec) checkOptions(job *read.Job) error {
	if job.Bipartite && s.Takes&TakesBipartite == 0 {
		job.Notice(code.NoEffect, "Options.Bipartite has no effect: in the format %s every vertex has an id of its own", s.Name)
	}
	if (job.Source != "" || job.Target != "") && s.Takes&TakesEndpoints == 0 || job.Weight != "" && s.Takes&TakesWeight == 0 {
		return job.Errorf("Options.Source, Options.Target and Options.Weight choose columns of a table, but the format is %s", s.Name)
	}
	return nil
}
