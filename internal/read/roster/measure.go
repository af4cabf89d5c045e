package roster

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/words"
)

const (
	mostCategories = 100 // in a column of text that becomes indicators; more are names, not categories
	lopsided       = 10  // a column that spreads so many times as far as another drowns it
)

// measure reads the columns that the distance is made of.
func (b *builder) measure(*graph.Points) error {
	columns, err := b.chooseColumns()
	if err != nil {
		return err
	}
	metric := b.Options.Metric
	if b.Globe = metric == graph.Haversine; b.Globe {
		if columns, err = b.latitudeFirst(columns); err != nil {
			return err
		}
	}
	b.noticeColumns(columns)
	styles := b.styles(columns)
	for _, c := range columns {
		if (metric == graph.Mahalanobis || metric == graph.Standardized) && !b.numeric(c) && !b.dated(c) {
			err = b.addIndicators(c)
		} else {
			err = b.addNumbers(c, styles)
		}
		if err != nil {
			return err
		}
	}
	if b.distances == nil && metric <= graph.Manhattan {
		b.noticeScales()
	}
	return nil
}

func (b *builder) chooseColumns() (columns []column, _ error) {
	for _, name := range b.Columns {
		c, err := b.find("RosterOptions.Columns", name)
		if err != nil {
			return nil, err
		}
		if slices.Contains(columns, c) {
			return nil, b.job.Errorf("RosterOptions.Columns names the column %.40q twice", name)
		}
		columns = append(columns, c)
	}
	if b.Columns != nil {
		return columns, nil
	}
	var free [2][]int
	for table, t := range b.Tables {
		for i := range t.Width {
			if b.distances != nil && i > 0 || !b.isTaken(table, i) && b.uses[table][i].Role == read.Measure {
				free[table] = append(free[table], i)
			}
		}
	}
	if len(b.Tables) > 1 {
		return b.inBoth(free)
	}
	for _, i := range free[0] {
		columns = append(columns, column{i, -1})
	}
	return columns, nil
}

// inBoth matches the numeric columns of two tables: by header, or without one in order.
func (b *builder) inBoth(free [2][]int) (columns []column, _ error) {
	first, second := b.Tables[0], b.Tables[1]
	var titles [2][]string
	for table, t := range b.Tables {
		for _, i := range free[table] {
			titles[table] = append(titles[table], t.Title(i))
		}
	}
	for k, i := range free[0] {
		j := k
		if first.Header != nil && second.Header != nil {
			j = slices.IndexFunc(titles[1], func(title string) bool { return strings.EqualFold(title, titles[0][k]) })
		} else if len(free[0]) != len(free[1]) {
			j = -1
		}
		if j >= 0 && !slices.ContainsFunc(columns, func(c column) bool { return c[1] == free[1][j] }) {
			columns = append(columns, column{i, free[1][j]})
		}
	}
	const differ = "the numeric columns of %s are [%s], and those of %s are [%s]"
	switch {
	case len(columns) == max(len(free[0]), len(free[1])):
	case len(columns) == 0:
		return nil, b.job.Errorf(differ+"; give them the same headers, or their numbers in RosterOptions.Columns", first.Name, list(titles[0]), second.Name, list(titles[1]))
	default:
		b.job.Notice(code.Columns, differ+"; only those in both count", first.Name, list(titles[0]), second.Name, list(titles[1]))
	}
	return columns, nil
}

// latitudeFirst picks the two columns of a place by their headers, or else by their order.
func (b *builder) latitudeFirst(columns []column) ([]column, error) {
	headed := func(class words.Class) (found []column) {
		for _, c := range columns {
			if words.Has(b.title(c), class) {
				found = append(found, c)
			}
		}
		return found
	}
	latitude, longitude := headed(words.Latitude), headed(words.Longitude)
	if len(latitude) == 1 && len(longitude) == 1 && latitude[0] != longitude[0] && (len(columns) == 2 || b.Columns == nil) {
		return []column{latitude[0], longitude[0]}, nil
	}
	if len(columns) != 2 {
		return nil, b.job.Errorf("the metric haversine takes two columns, not %d; name the latitude and the longitude in RosterOptions.Columns", len(columns))
	}
	return columns, nil
}

func (b *builder) addNumbers(c column, styles [2]grid.NumberStyle) error {
	values, err := b.numbers(c, styles)
	if err != nil && len(b.Columns) > 0 && !b.numeric(c) && !b.dated(c) {
		if cell, ok := err.(*Error); ok { //nolint:errorlint // it is our own, and not wrapped
			cell.Cause = fmt.Errorf("%w; only the metrics mahalanobis and standardized take a column of text", cell.Cause)
		}
	}
	if err != nil {
		return err
	}
	if b.Globe {
		i := len(b.Covariates)
		limit, kind := [...]float64{90, 360}[i], [...]string{"latitude", "longitude"}[i]
		if v := slices.IndexFunc(values, func(x float64) bool { return math.Abs(x) > limit }); v >= 0 {
			return b.fault(v, c, fmt.Errorf("%v is no %s, which is within ±%v degrees; the latitude comes first", values[v], kind, limit))
		}
	}
	b.Covariates = append(b.Covariates, Covariate{b.title(c), values})
	return nil
}

// addIndicators adds a column of 0 and 1 for each value in a column of text.
func (b *builder) addIndicators(c column) error {
	labels, values, err := b.labels(c)
	if err != nil {
		return err
	}
	if len(values) > mostCategories {
		return &Error{b.Tables[0], 0, b.job.Errorf("column %.40q has %d different texts, and at most %d can be categories; RosterOptions.Same takes any number",
			b.title(c), len(values), mostCategories)}
	}
	for _, value := range slices.Sorted(slices.Values(values)) {
		label, indicator := slices.Index(values, value), make([]float64, len(labels))
		for v := range labels {
			if labels[v] == label {
				indicator[v] = 1
			}
		}
		b.Covariates = append(b.Covariates, Covariate{b.title(c) + " = " + value, indicator})
	}
	return nil
}
