package graphio

import (
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/internal/base/bridge"
	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/proof/certify"
	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/roster"
	"github.com/kernmatch/kernmatch/internal/read/rows"
	"github.com/kernmatch/kernmatch/internal/write"
	"github.com/kernmatch/kernmatch/internal/write/picture"
)

// RosterOptions say which rows may be paired, and how far apart they are. A column is
// given by its header, or by its number from 1.
type RosterOptions struct {
	// ID is the column of the rows' names, or two with a comma between. The default is a first column of distinct
	// labels, or else the rows' numbers from 1.
	ID string

	// Columns are what the distance is measured on. The default is the columns of
	// numbers that are no identifiers, and that no other field has taken. Dates count in days. For the metrics
	// Mahalanobis and Standardized, a column of text becomes one of 0 and 1 for each value.
	// An empty list that is not nil stands for no column, so that all distances are 0.
	Columns []string
	Metric  graph.Metric

	// Between is a column with two values, which are the sides. The smaller group is the left.
	Between string

	Same, Different []string           // partners agree, or differ, in each of these columns
	MaxDistance     *float64           // if set, partners are at most this far apart
	Calipers        map[string]float64 // partners differ by at most so much in each of these columns
}

// A Roster is the rows of one or two tables, ready to be paired. Each row is a vertex,
// in the order of the rows, and the left side first.
type Roster struct {
	Costs   *graph.Costs // for kernmatch.Pair
	Names   *Names
	Metric  string   // its name; a TSPLIB file has its own
	Columns []string // what the distance is measured on
	Sides   []string // what the left and the right side are, or nil if there is only one
	Notices []string // what was assumed, in sentences for the user

	// Readings tell how each table was interpreted. The first has all notices, with their codes.
	Readings []Reading

	inside *roster.Roster
}

// NewRoster makes the roster of a table. If other is not nil, it is the right side. A
// fault in a table is a [*ParseError], whose cause names the column.
func NewRoster(ctx context.Context, table, other *Table, o RosterOptions) (*Roster, error) {
	if ctx == nil {
		ctx = context.Background()
	}
	given := []*Table{table}
	if other != nil {
		given = append(given, other)
	}
	var tables []*rows.Table
	_, own := (*roster.Sealed)(table).Open()
	for _, t := range given {
		switch _, distances := (*roster.Sealed)(t).Open(); {
		case t.Len() == 0:
			return nil, errors.New("graphio: the table has no rows")
		case distances != nil && other != nil:
			return nil, inFile(t.rows().Name, errors.New("the cities of a TSPLIB file are paired among themselves, not with another table"))
		}
		tables = append(tables, t.rows())
	}
	r, err := roster.Build(ctx, tables, own, roster.Options(o))
	if e, ok := errors.AsType[*roster.Error](err); ok {
		return nil, &ParseError{e.Table.Name, e.Line, e.Cause}
	} else if err != nil {
		return nil, err
	}
	out := &Roster{Costs: r.Costs, Names: namesOf(r.Names), Metric: r.Metric, Notices: read.Texts(r.Notices), Readings: r.Readings, inside: r}
	out.Readings[0].Notices = r.Notices
	for _, c := range r.Covariates {
		out.Columns = append(out.Columns, c.Name)
	}
	if r.Left > 0 {
		out.Sides = []string{r.Sides[0], r.Sides[1]}
	}
	return out, nil
}

// Row returns the row of a vertex, from 0, and its table: 0, or 1 for the other. Both
// are -1 if v is no vertex.
func (r *Roster) Row(v int) (row, table int) {
	if r == nil || r.inside == nil || v < 0 || v >= len(r.inside.Places) {
		return -1, -1
	}
	return int(r.inside.Places[v].Row), int(r.inside.Places[v].Table)
}

// collect checks that the roster allows some pairs. A row may be in several.
func (r *Roster) collect(pairs iter.Seq2[int, int]) (*csr.Graph, error) {
	if r == nil || r.inside == nil {
		return nil, errors.New("graphio: the roster is not from NewRoster")
	}
	set := bridge.InsideCosts(r.inside.Costs)
	taken, bad := certify.Pairs(&model.Problem{Source: model.Computed(set), Most: slices.Repeat([]int32{csr.MaxVertices}, set.N)}, pairs)
	if bad != nil {
		return nil, fmt.Errorf("graphio: the pairs are no matching of the roster: %w", bad)
	}
	return taken, nil
}

// Annotate writes the table with three more columns: partner, pair and distance, which
// are empty for a single row. Pairs are numbered from 1. Two tables are written one
// below the other, with a column side. If path ends in .csv the cells are separated by
// commas, or by semicolons if the table's were, and otherwise by tabs. Text that a
// spreadsheet would run as a formula gets an apostrophe in front.
//
// A row with several partners lists them, and their distances, with "; " between. All rows
// that pairs link then have one number. Several rounds of pairs get three columns each:
// partner_1, pair_1, distance_1 and so on.
func (r *Roster) Annotate(w io.Writer, path string, rounds ...iter.Seq2[int, int]) (err error) {
	if len(rounds) == 0 {
		rounds = append(rounds, nil)
	}
	taken := make([]*csr.Graph, len(rounds))
	for i, pairs := range rounds {
		if taken[i], err = r.collect(pairs); err != nil {
			return err
		}
	}
	if w == nil {
		return errNilWriter
	}
	return write.Annotated(w, path, r.inside, taken)
}

// Picture draws the pairs as SVG: on a map if there are two Columns, around a ring if there
// are none and the rows are few, and otherwise as their [Roster.Balance].
func (r *Roster) Picture(w io.Writer, pairs iter.Seq2[int, int]) error {
	taken, err := r.collect(pairs)
	switch {
	case err != nil:
		return err
	case w == nil:
		return errNilWriter
	}
	return picture.Draw(w, r.inside, taken)
}

// A Balance tells how alike partners are in one column, in standard deviations.
//
// With two sides it is the standardised mean difference: the mean on the left less that
// on the right, over the root of the mean of the sides' variances before matching. With
// one side it is the mean absolute difference between any two rows, and between partners.
type Balance struct {
	Column string  `json:"column"`
	Before float64 `json:"before"` // over all rows
	After  float64 `json:"after"`  // over the pairs; NaN if there are none
}

// Balance returns the balance of each of the Columns.
func (r *Roster) Balance(pairs iter.Seq2[int, int]) (all []Balance, _ error) {
	taken, err := r.collect(pairs)
	if err != nil {
		return nil, err
	}
	for _, b := range r.inside.Balance(taken) {
		all = append(all, Balance(b))
	}
	return all, nil
}
