// Package roster turns the rows of one table, or of two, into points to be paired: it
// decides which column does what, and reads the cells of those.
package roster

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/internal/base/bridge"
	"github.com/kernmatch/kernmatch/internal/base/costs"
	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/meaning"
	"github.com/kernmatch/kernmatch/internal/read/naming"
	"github.com/kernmatch/kernmatch/internal/read/rows"
	"github.com/kernmatch/kernmatch/internal/read/tsplib"
)

// Options are graphio.RosterOptions, which documents them.
type Options struct {
	ID              string
	Columns         []string
	Metric          graph.Metric
	Between         string
	Same, Different []string
	MaxDistance     *float64
	Calipers        map[string]float64
}

// A Roster is the rows of its tables as vertices.
type Roster struct {
	Tables  []*rows.Table
	Places  []Place // per vertex
	Left    int     // the size of the left side, or 0 if there is only one
	Sides   [2]string
	Names   *naming.Table
	Costs   *graph.Costs
	Metric  string
	Notices []read.Notice

	NamedBy  [2][]int // for each table, the columns that name its rows, if any do
	Readings []read.Reading

	Covariates []Covariate
	Globe      bool // they are latitude and longitude
	OwnScales  bool // the metric gives each a scale of its own
}

// A Place is a row of one of the tables.
type Place struct{ Table, Row int32 }

// A Covariate is a column of numbers that the distance is made of, with a value per vertex.
type Covariate struct {
	Name   string
	Values []float64
}

// An Error is a fault in one of the tables.
type Error struct {
	Table *rows.Table
	Line  int // 0 if it is in no one row
	Cause error
}

func (e *Error) Error() string { return e.Cause.Error() }

type builder struct {
	*Roster
	Options
	job       *read.Job // for its messages
	distances *tsplib.Distances
	uses      [2][]meaning.Use // of the columns of each table
	taken     []column         // those that have a job other than the distance
}

// Build makes the roster of one or two tables. The distances, if any, are those of the only one.
func Build(ctx context.Context, tables []*rows.Table, distances *tsplib.Distances, o Options) (*Roster, error) {
	b := &builder{Roster: &Roster{Tables: tables}, Options: o, job: &read.Job{Context: ctx}, distances: distances}
	for i, t := range tables {
		b.uses[i] = meaning.UsesOf(t)
		for _, n := range t.Notices {
			if len(tables) > 1 {
				n.Text = t.Name + ": " + n.Text
			}
			b.job.Notices = append(b.job.Notices, n)
		}
	}
	var points graph.Points
	for _, step := range []func(*graph.Points) error{b.check, b.divide, b.restrict, b.name, b.measure, b.finish} {
		if err := step(&points); err != nil {
			return nil, b.explain(err)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	b.Notices = b.job.Notices
	for i, t := range tables {
		reading := t.Reading
		for k, use := range b.uses[i] {
			reading.Columns = append(reading.Columns, read.Column{Title: t.Title(k), Role: use.Role})
		}
		b.Readings = append(b.Readings, reading)
	}
	return b.Roster, nil
}

// explain adds to a fault in a table the doubts that may have led to it.
func (b *builder) explain(err error) error {
	if e, ok := errors.AsType[*Error](err); ok {
		located := &input.Error{Cause: e.Cause}
		_ = (&read.Job{Notices: e.Table.Notices}).Explain(located) // it is changed in place
		e.Cause = located.Cause
	}
	return err
}

func (b *builder) check(*graph.Points) error {
	switch {
	case len(b.Tables) > 1 && b.Between != "":
		return b.job.Errorf("RosterOptions.Between divides one table into sides, but two tables are two sides already")
	case b.distances != nil && (b.Columns != nil || b.Options.Metric != graph.Euclidean || b.Between != ""):
		return b.job.Errorf("a TSPLIB file brings its own metric, so RosterOptions.Columns, RosterOptions.Metric and RosterOptions.Between do not go with it")
	case b.distances != nil && b.distances.Matrix != nil && len(b.Same)+len(b.Different)+len(b.Calipers) > 0:
		return b.job.Errorf("of the restrictions, only RosterOptions.MaxDistance goes with a TSPLIB matrix")
	case b.MaxDistance != nil && (*b.MaxDistance < 0 || math.IsNaN(*b.MaxDistance)):
		return b.job.Errorf("RosterOptions.MaxDistance must be 0 or more, not %v", *b.MaxDistance)
	}
	return nil
}

// divide numbers the rows, those of the left side first.
func (b *builder) divide(p *graph.Points) error {
	for i, t := range b.Tables {
		b.Places = slices.Grow(b.Places, t.Len())
		for row := range t.Len() {
			b.Places = append(b.Places, Place{int32(i), int32(row)})
		}
	}
	if len(b.Tables) > 1 {
		b.Left, b.Sides = b.Tables[0].Len(), [2]string{b.Tables[0].Name, b.Tables[1].Name}
	} else if b.Between != "" {
		if err := b.divideBetween(); err != nil {
			return err
		}
	}
	p.N, p.Left, p.TwoSides = len(b.Places), b.Left, b.Left > 0
	return nil
}

func (b *builder) divideBetween() error {
	c, err := b.take("RosterOptions.Between", b.Between)
	if err != nil {
		return err
	}
	side, values, err := b.labels(c)
	switch {
	case err != nil:
		return err
	case len(values) > 2:
		return b.fault(slices.Index(side, 2), c, b.job.Errorf("%.40q is a third value, after %.40q and %.40q, but RosterOptions.Between takes two", values[2], values[0], values[1]))
	case len(values) < 2:
		return &Error{b.Tables[0], 0, b.job.Errorf("column %.40q has only the value %.40q, but RosterOptions.Between takes two", b.title(c), values[0])}
	}
	var places [2][]Place
	for v, place := range b.Places {
		places[side[v]] = append(places[side[v]], place)
	}
	left := 0
	if len(places[1]) < len(places[0]) {
		left = 1
	}
	b.Places, b.Left = slices.Concat(places[left], places[1-left]), len(places[left])
	b.Sides = [2]string{b.title(c) + " = " + values[left], b.title(c) + " = " + values[1-left]}
	return nil
}

// restrict reads the columns that forbid pairs.
func (b *builder) restrict(p *graph.Points) (err error) {
	if p.Same, err = b.labelColumns("RosterOptions.Same", b.Same); err != nil {
		return err
	}
	if p.Different, err = b.labelColumns("RosterOptions.Different", b.Different); err != nil {
		return err
	}
	for _, name := range slices.Sorted(maps.Keys(b.Calipers)) {
		width := b.Calipers[name]
		if width < 0 || math.IsNaN(width) {
			return b.job.Errorf("RosterOptions.Calipers: the width for %.40q must be 0 or more, not %v", name, width)
		}
		c, err := b.find("RosterOptions.Calipers", name)
		if err != nil {
			return err
		}
		values, err := b.numbers(c, b.styles([]column{c}))
		if err != nil {
			return err
		}
		p.Calipers = append(p.Calipers, graph.Caliper{Values: values, Width: width})
	}
	p.MaxDistance = b.MaxDistance
	return nil
}

func (b *builder) labelColumns(option string, names []string) (columns [][]int, _ error) {
	for _, name := range names {
		c, err := b.take(option, name)
		if err != nil {
			return nil, err
		}
		labels, _, err := b.labels(c)
		if err != nil {
			return nil, err
		}
		columns = append(columns, labels)
	}
	return columns, nil
}

// finish makes the costs.
func (b *builder) finish(p *graph.Points) (err error) {
	p.Metric, b.Roster.Metric = b.Options.Metric, b.Options.Metric.String()
	b.OwnScales = p.Metric == graph.Standardized || p.Metric == graph.Mahalanobis
	for _, c := range b.Covariates {
		p.Columns = append(p.Columns, c.Values)
	}
	if b.distances != nil {
		b.Roster.Metric = b.distances.Name
		return b.finishAsGiven(p)
	}
	b.Costs, err = graph.PointCosts(*p)
	return err
}

func (b *builder) finishAsGiven(p *graph.Points) (err error) {
	if cells := b.distances.Matrix; cells != nil {
		if p.MaxDistance != nil {
			cells = slices.Clone(cells)
			for i, x := range cells {
				if x > *p.MaxDistance {
					cells[i] = math.Inf(1)
				}
			}
		}
		b.Costs, err = graph.MatrixCosts(p.N, graph.OneSide, cells)
		return err
	}
	if b.distances.Metric == costs.Globe {
		b.Globe = true
		xyz := [][]float64{make([]float64, p.N), make([]float64, p.N), make([]float64, p.N)}
		for v := range p.N {
			latitude, longitude := p.Columns[0][v], p.Columns[1][v]
			if max(math.Abs(latitude), math.Abs(longitude)) > 360 {
				return &Error{b.Tables[0], b.Tables[0].Line(v), errors.New("a coordinate of type GEO must be within ±360 degrees")}
			}
			for i, x := range costs.OnSphere(tsplib.Degrees(latitude), tsplib.Degrees(longitude)) {
				xyz[i][v] = x
			}
		}
		p.Columns = xyz
	}
	if b.Costs, err = graph.PointCosts(*p); err == nil {
		bridge.InsideCosts(b.Costs).Points.Metric = b.distances.Metric
	}
	return err
}

// fault returns the error for a cell.
func (b *builder) fault(v int, c column, cause error) error {
	place := b.Places[v]
	t := b.Tables[place.Table]
	return &Error{t, t.Line(int(place.Row)), fmt.Errorf("column %.40q: %w", t.Title(c[place.Table]), cause)}
}
