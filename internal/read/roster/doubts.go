package roster

import (
	"encoding/csv"
	"math"
	"slices"
	"strings"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/meaning"
	"github.com/kernmatch/kernmatch/internal/read/words"
)

// noticeColumns speaks of the columns that may or may not belong to the distance, and notes the roles.
func (b *builder) noticeColumns(columns []column) {
	var titles []string
	for _, c := range columns {
		titles = append(titles, b.title(c))
	}
	guessed := b.distances == nil && b.Columns == nil
	if guessed && b.Globe && !words.Has(titles[0], words.Latitude) {
		b.job.Notice(code.Columns, "the latitude is column %.40q and the longitude %.40q; RosterOptions.Columns chooses others", titles[0], titles[1])
	}
	for table, t := range b.Tables {
		for i, use := range b.uses[table] {
			at := slices.IndexFunc(columns, func(c column) bool { return c[table] == i })
			var with, without []string
			if use.Doubt || use.Role == read.Date || use.Role == read.Name {
				with, without = append(slices.Clip(titles), t.Title(i)), slices.DeleteFunc(slices.Clone(titles), func(title string) bool { return title == t.Title(i) })
			}
			countsRows := i == 0 && t.Header == nil && use.Role == read.Name && grid.Numeric(t.Sample(0))
			switch {
			case !guessed || table > 0 || b.Globe || b.isTaken(table, i) && !countsRows:
			case use.Role == read.Name:
				b.job.Notice(code.Columns, "took column 1, which counts the rows, for their names; to measure it too, use %s", chooseColumns(with))
			case use.Doubt && at >= 0 && len(without) > 0:
				b.job.Notice(code.Columns, "measured column %.40q, though its numbers may only be labels; to leave it out, use %s", t.Title(i), chooseColumns(without))
			case use.Doubt && at >= 0:
				b.job.Notice(code.Columns, "measured column %.40q, though its numbers may only be labels; RosterOptions.ID, RosterOptions.Same and RosterOptions.Different take it for that", t.Title(i))
			case use.Doubt && use.Role == read.Label:
				b.job.Notice(code.Columns, "did not measure column %.40q, since most of it is no plain number, like %.40q", t.Title(i), firstText(t.Sample(i)))
			case use.Doubt, use.Role == read.Date && len(titles) == 0 && i > 0:
				b.job.Notice(code.Columns, "did not measure column %.40q, which seems to label or date the rows; to measure it, use %s", t.Title(i), chooseColumns(with))
			}
			if at >= 0 && use.Role != read.Name {
				b.uses[table][i].Role = read.Measure
			} else if at < 0 && use.Role == read.Measure {
				b.uses[table][i].Role = [...]read.Role{read.Unused, read.Label}[input.Bit(b.isTaken(table, i))]
			}
		}
	}
}

// chooseColumns returns the option that names some columns.
func chooseColumns(titles []string) read.Setting {
	var line strings.Builder
	w := csv.NewWriter(&line)
	_ = w.WriteAll([][]string{titles}) // memory does not fail
	return read.Set("RosterOptions.Columns", strings.TrimSpace(line.String()))
}

func firstText(cells []string) string {
	return cells[max(slices.IndexFunc(cells, func(cell string) bool { return !meaning.IsValue(cell) }), 0)]
}

// noticeScales speaks up if raw columns are in units that make some of them pointless.
func (b *builder) noticeScales() {
	var widest, narrowest string
	most, least := 0.0, math.Inf(1)
	for _, c := range b.Covariates {
		_, variance := moments(c.Values)
		if variance > most {
			widest, most = c.Name, variance
		}
		if variance > 0 && variance < least {
			narrowest, least = c.Name, variance
		}
	}
	if ratio := math.Sqrt(most / least); ratio >= lopsided {
		b.job.Notice(code.Scale, "the columns differ in scale: %.40q spreads %.0f times as far as %.40q, which then hardly counts; RosterOptions.Metric = Standardized gives each the same say",
			widest, ratio, narrowest)
	}
}
