package graphio

import (
	"context"
	"io"
	"slices"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/format"
	"github.com/kernmatch/kernmatch/internal/read/format/literal"
	"github.com/kernmatch/kernmatch/internal/read/meaning"
	"github.com/kernmatch/kernmatch/internal/read/tsplib"
)

// A Reading tells how a file was interpreted. Its fields are:
//
//	Kind        "edges", "matrix" or "people"; from [Inspect] also "choices" and "places"
//	Sheet       of a workbook, the sheet that was read, and Sheets all of them
//	HeaderLine  the line of a table's header, or 0
//	Columns     of a table, each column's Title and Role; docs/reading.md lists the roles
//	Rivals      other kinds that the table may well be, which also include "choices"
//	Notices     what was assumed
type Reading = read.Reading

// A Notice tells of something that was assumed. Its fields are:
//
//	Code     what it is about; docs/reading.md lists the codes, which never change
//	Text     a sentence for the user, which may change
//	Values   the names and numbers in that sentence
//	Options  the options that would give the rival reading, such as "header" with "yes"; a value
//	         is empty where the user must choose it
type Notice = read.Notice

// An Inspection is a file that has been read as what it seems to be. It has a File or a Roster.
type Inspection struct {
	Reading Reading
	File    *File
	Roster  *Roster
}

// Inspect reads a file of which nothing is known: as a graph, or as a table of people or things, whichever
// is likelier. An option that speaks of edges settles that. Errors are as for [Read],
// but that one in the content comes with the kind that the file was taken for.
func Inspect(ctx context.Context, r io.Reader, name string, o Options) (*Inspection, error) {
	var kind read.Kind
	found, err := withJob(ctx, r, name, o, func(job *read.Job) (*Inspection, error) {
		kind = guessKind(job, o)
		if kind == read.Edges || kind == read.Matrix {
			file, err := readGraph(job)
			if err != nil {
				return nil, err
			}
			return &Inspection{Reading: file.Reading, File: file}, nil
		}
		table, err := readTable(job, name, o)
		if err != nil {
			return nil, err
		}
		roster, err := NewRoster(job.Context, table, nil, RosterOptions{})
		if err != nil {
			return nil, err
		}
		reading := roster.Readings[0]
		if kind != read.People {
			reading.Kind, reading.Rivals = kind, append(reading.Rivals[:0:0], read.People)
		}
		return &Inspection{Reading: reading, Roster: roster}, nil
	})
	if err != nil && kind != "" {
		found = &Inspection{Reading: Reading{Kind: kind}}
	}
	return found, err
}

// guessKind has the interpreter look at a copy of the first lines.
func guessKind(job *read.Job, o Options) read.Kind {
	switch announced := format.Announced(job, formats[:]); {
	case tsplib.Start().Match(job.In.Buf):
		return read.People
	case job.ChoosesColumns() || o.Bipartite || o.Mutual || o.Combine != 0 || o.ZeroEdges != Detect,
		!slices.Contains([]Format{Auto, EdgeList, CSV, TSV, Excel, JSON}, o.Format), announced != nil && !announced.Tables:
		return read.Edges
	}
	head, _, err := job.In.Head()
	trial := *job
	trial.In = job.In.Copy(head)
	if err != nil || literal.Unfold(&trial, read.People) != nil || trial.Lines != nil && literal.NamesEdges(head) {
		return read.Edges
	}
	return meaning.Guess(&trial)
}
