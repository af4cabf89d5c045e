package call

import (
	"context"
	"fmt"

	"github.com/kernmatch/kernmatch/graphio"
	"github.com/kernmatch/kernmatch/internal/job"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/meaning"
	"github.com/kernmatch/kernmatch/internal/read/roster"
	"github.com/kernmatch/kernmatch/internal/read/rows"
)

// tableLoader returns the loader of a table in a file, or in columns. Their numbers stay where they are.
func (c *call) tableLoader(t Table) job.TableLoader {
	if t.Columns == nil {
		return c.job.TableFile(t.File)
	}
	return func(ctx context.Context, _ graphio.Options) (*graphio.Table, error) {
		columns := make([]rows.Column, len(t.Columns))
		for i, column := range t.Columns {
			columns[i] = rows.Column{Title: column.Title, Texts: column.Texts}
			if column.Numbers == nil {
				continue
			}
			list, err := c.numbers(column.Numbers)
			if err != nil {
				return nil, err
			}
			columns[i].Floats, columns[i].Ints = list.floats, list.ints
			for _, text := range list.texts {
				columns[i].Texts = append(columns[i].Texts, string(text))
			}
		}
		table, err := rows.FromColumns(t.Name, columns)
		if err == nil && len(t.RowNames) != table.Len() && (t.RowNames != nil || t.Labelled) {
			err = fmt.Errorf("there are %d names for %d rows", len(t.RowNames), table.Len())
		}
		if err != nil {
			return nil, &graphio.ParseError{File: t.Name, Cause: err}
		}
		table.RowNames, table.Labelled = t.RowNames, t.Labelled
		if last := table.Len() - 1; last > 0 {
			for _, label := range append([]string{string(table.Cell(last, 0))}, t.RowNames[min(last, len(t.RowNames)):]...) {
				if meaning.NamesTotal(label) {
					c.job.Notice(ctx, code.Totals, "the last row is called %.40q, and was paired like the others; if it sums them up, drop it first", label)
				}
			}
		}
		return (*graphio.Table)(roster.Seal(table, nil)), nil
	}
}
