package roster

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/meaning"
	"github.com/kernmatch/kernmatch/internal/read/naming"
	"github.com/kernmatch/kernmatch/internal/read/rows"
	"github.com/kernmatch/kernmatch/internal/read/words"
)

// name gives each row a name: from a column or two, or else its number.
func (b *builder) name(*graph.Points) error {
	var aliases [2][]int
	b.Names = &naming.Table{Bipartite: b.Left > 0}
	for i, t := range b.Tables {
		var err error
		switch {
		case b.ID != "":
			b.NamedBy[i], err = b.chosenNames(i)
		case !t.Labelled:
			b.NamedBy[i], aliases[i], err = b.usualNames(i)
		}
		if err != nil {
			return err
		}
		for _, k := range b.NamedBy[i] {
			c := column{-1, -1}
			c[i] = k
			b.taken, b.uses[i][k] = append(b.taken, c), meaning.Use{Role: read.Name}
		}
		if aliases[i] != nil && b.Names.Alias == nil {
			b.Names.AliasColumns = titlesOf(t, aliases[i])
			b.Names.Shifting = b.NamedBy[i] == nil || grid.CountsUp([]string{string(t.Cell(0, 0)), string(t.Cell(min(1, t.Len()-1), 0))})
			b.Names.Alias = func(v int) string {
				if place := b.Places[v]; aliases[place.Table] != nil {
					return string(b.Tables[place.Table].Joined(int(place.Row), aliases[place.Table]))
				}
				return ""
			}
		}
	}
	if b.Left == 0 {
		b.Names.Sides[0] = b.nameList(b.Places)
	} else {
		b.Names.Sides = [2]naming.List{b.nameList(b.Places[:b.Left]), b.nameList(b.Places[b.Left:])}
	}
	return nil
}

func titlesOf(t *rows.Table, columns []int) string {
	var titles []string
	for _, i := range columns {
		titles = append(titles, t.Title(i))
	}
	return strings.Join(titles, ",")
}

// chosenNames returns the column that the option names, or the two with a comma between.
func (b *builder) chosenNames(table int) (columns []int, _ error) {
	t, titles := b.Tables[table], []string{b.ID}
	if place(t, b.ID) < 0 && strings.Count(b.ID, ",") == 1 {
		titles = strings.Split(b.ID, ",")
	}
	for _, title := range titles {
		c, err := b.find("RosterOptions.ID", title)
		if err != nil {
			return nil, err
		}
		columns = append(columns, c[table])
	}
	if line, err := distinct(t, columns); err != nil {
		return nil, &Error{t, line, fmt.Errorf("column %.40q: %w", titlesOf(t, columns), err)}
	}
	return columns, nil
}

// usualNames returns the columns that name the rows if no option does, which may be none. aliases are
// those that people would rather go by.
//
// Stored pairs and certificates speak of the rows by these names. So a first column that can name
// them does, and row numbers do not give way to a later column, unless the first is of no use at all.
func (b *builder) usualNames(table int) (columns, aliases []int, _ error) {
	t, first := b.Tables[table], b.uses[table][0]
	better := meaning.NamesOf(t, b.uses[table])
	free := !b.isTaken(table, 0) && !slices.ContainsFunc(b.Columns, func(name string) bool { return place(t, name) == 0 })
	headed := t.Header != nil && meaning.HeadsIDs(t.Header[0])
	line, fault := 0, error(nil)
	if numbers := grid.Numeric(t.Sample(0)); free && (headed || !numbers || first.Role == read.Identifier && b.Columns == nil) {
		line, fault = distinct(t, []int{0})
		switch useless := first.Role == read.Date || numbers && !headed; {
		case better != nil && (useless || fault != nil && (headed || slices.Contains(better, 0))):
			return better, nil, nil
		case fault == nil && slices.Equal(better, []int{0}):
			return better, nil, nil
		case fault == nil:
			return []int{0}, better, nil
		case headed:
			return nil, nil, &Error{t, line, b.job.Errorf("column %.40q: %w; RosterOptions.ID chooses another column", t.Title(0), fault)}
		}
	}
	switch {
	case better != nil:
		b.job.Notice(code.RowNames, "the rows are named by their numbers; to go by their names, use %s", read.Set("RosterOptions.ID", titlesOf(t, better)))
	case fault != nil && t.RowNames == nil && !words.Has(t.Title(0), words.Group|words.Trait):
		b.job.Notice(code.RowNames, "the rows are named by their numbers, since column %.40q cannot name them: in line %d, %v; RosterOptions.ID chooses a column", t.Title(0), line, fault)
	}
	return nil, better, nil
}

// distinct checks that some columns tell all rows apart.
func distinct(t *rows.Table, columns []int) (line int, _ error) {
	switch row, earlier := t.Repeat(columns...); {
	case row < 0:
		return 0, nil
	case earlier < 0:
		return t.Line(row), errors.New("the id is missing")
	default:
		return t.Line(row), fmt.Errorf("the id %.40q is that of line %d too, and a name must not be repeated", t.Joined(row, columns), t.Line(earlier))
	}
}

// nameList returns the names of some rows of one table.
func (b *builder) nameList(places []Place) naming.List {
	list := naming.List{N: len(places), First: 1}
	for _, place := range places {
		t, columns := b.Tables[place.Table], b.NamedBy[place.Table]
		switch {
		case columns != nil:
			list.Text = append(list.Text, t.Joined(int(place.Row), columns)...)
			list.Ends = append(list.Ends, len(list.Text))
		case t.RowNames != nil:
			list.Text = append(list.Text, t.RowNames[place.Row]...)
			list.Ends = append(list.Ends, len(list.Text))
		case len(places) < t.Len():
			list.IDs = append(list.IDs, int64(place.Row)+1)
		}
	}
	return list
}
