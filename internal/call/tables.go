package call

import (
	"context"

	"github.com/kernmatch/kernmatch/graphio"
	"github.com/kernmatch/kernmatch/internal/job"
	"github.com/kernmatch/kernmatch/internal/read/roster"
	"github.com/kernmatch/kernmatch/internal/read/rows"
)

// tableLoader returns the loader of a table in a file, or in columns. Their numbers stay where they are.
func (c *call) tableLoader(t Table) job.TableLoader {
	if t.Columns == nil {
		return c.job.TableFile(t.File)
	}
	return func(context.Context, graphio.Options) (*graphio.Table, error) {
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
		if err != nil {
			return nil, &graphio.ParseError{File: t.Name, Cause: err}
		}
		return (*graphio.Table)(roster.Seal(table, nil)), nil
	}
}
