package meaning

import (
	"slices"
	"strings"

	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/document"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/words"
)

// findEndpointColumns sets those of source and target that no option has set.
func (t *Table) findEndpointColumns() {
	rows := t.Rows
	var free []int // the columns that may hold endpoints
	for i := range min(t.Width, 16) {
		if i != t.Edges.Source && i != t.Edges.Target && i != t.Edges.Weight && !t.holdsNoNames(i) {
			free = append(free, i)
		}
	}
	ends := words.FindEndpoints(t.Header.Cells)
	all := len(free)
	if ends.Strength == words.NoWords {
		free = t.withoutExtras(free)
	}
	thinned := len(free) < all
	for i := 0; len(free) < 2; i++ {
		if i != t.Edges.Source && i != t.Edges.Target && i != t.Edges.Weight && !slices.Contains(free, i) {
			free = append(free, i)
			if i < t.Width {
				slices.Sort(free)
			}
		}
	}
	if t.Edges.Source >= 0 || t.Edges.Target >= 0 {
		missing, named := &t.Edges.Source, ends.Source
		if t.Edges.Target < 0 {
			missing, named = &t.Edges.Target, ends.Target
		}
		*missing = free[0]
		if ends.Strength != words.NoWords && named != max(t.Edges.Source, t.Edges.Target) && slices.Contains(free, named) {
			*missing = named
		}
		return
	}
	t.Edges.Source, t.Edges.Target = free[0], free[1]
	sure := false
	switch {
	case ends.Strength == words.PlainWords || ends.Strength == words.MaybeWords && ends.Source <= free[1]:
		sure = ends.Source == t.Edges.Source && ends.Target == t.Edges.Target || ends.Source == t.Edges.Target && ends.Target == t.Edges.Source ||
			words.IsSource(t.Header.Cells[ends.Source])
		t.Edges.Source, t.Edges.Target = ends.Source, ends.Target
	case len(free) > 2 && !t.job.Bipartite && !overlap(rows, free[0], free[1]) && overlap(rows, free[0], free[2]):
		t.Edges.Target = free[2]
	case len(free) > 2 && !t.job.Bipartite && !overlap(rows, free[0], free[1]) && overlap(rows, free[1], free[2]):
		t.Edges.Source, t.Edges.Target = free[1], free[2]
	default:
		sure = t.Edges.Source == 0 && t.Edges.Target == 1 && !t.otherColumnsMayBeEnds() ||
			(thinned || free[0] > 0 && t.Header.Cell(0) != "") && !numeric(rows, free[0]) && (len(free) == 2 || !slices.ContainsFunc(free[2:], func(i int) bool { return !numeric(rows, i) })) ||
			len(free) == 2 && t.Header.Cells != nil && (len(words.Split(t.Header.Cell(0))) == 0 || !grid.MostRows(rows, grid.NumericEnds))
	}
	if !sure {
		t.job.Notice(code.Ends, "assumed that columns %s and %s are the endpoints; Options.Source and Options.Target choose others", t.Label(t.Edges.Source), t.Label(t.Edges.Target))
	}
}

// withoutExtras drops from some columns those that only tell when, or repeat who, as long as two are left.
func (t *Table) withoutExtras(free []int) []int {
	texts := func(columns []int) int {
		return len(slices.DeleteFunc(slices.Clone(columns), func(i int) bool { return numeric(t.Rows, i) && !words.Has(t.Header.Cell(i), words.Party) }))
	}
	for _, i := range slices.Clone(free) {
		rest := slices.DeleteFunc(slices.Clone(free), func(j int) bool { return j == i })
		if title := t.Header.Cell(i); texts(rest) >= 2 && (dated(t.Rows, i) && (i == 0 || words.Has(title, words.Moment) && texts(rest) == 2 && i > rest[1]) || t.repeatsNeighbour(i) ||
			i == 0 && words.Is(title, words.Index|words.Number) && grid.Distinct(t.Rows, i) && !grid.Distinct(t.Rows, rest[0]) && !overlapAny(t.Rows, i, rest[0])) {
			free = rest
		}
	}
	return free
}

// repeatsNeighbour reports whether a column is the id of the name beside it, or the name of an id
// where names do not tell all apart.
func (t *Table) repeatsNeighbour(i int) bool {
	for _, j := range [...]int{i + 1, i - 1} {
		id, name := i, j
		if !words.Ends(t.Header.Cell(id), words.Number|words.Mail) {
			id, name = j, i
		}
		own, other := t.Header.Cell(id), t.Header.Cell(name)
		related := words.Is(other, words.Name) || words.Stem(own) != "" && slices.Contains(words.Split(other), words.Split(own)[0])
		if related && words.Ends(own, words.Number|words.Mail) && !words.Ends(other, words.Number|words.Mail) && determines(t.Rows, id, name) {
			return (id == i) == (t.Whole && determines(t.Rows, name, id))
		}
	}
	return false
}

// determines reports whether rows that agree in column i agree in column j.
func determines(rows []grid.Row, i, j int) bool {
	seen := map[string]string{}
	for _, r := range rows {
		if other, ok := seen[r.Cell(i)]; ok && other != r.Cell(j) {
			return false
		}
		seen[r.Cell(i)] = r.Cell(j)
	}
	return true
}

func overlapAny(rows []grid.Row, i, j int) bool {
	return shareValues(rows, i, j, func(cell string) bool { return cell != "" })
}

// holdsNoNames reports whether column i is empty, or an index, arrows or weights.
func (t *Table) holdsNoNames(i int) bool {
	rows := t.Rows
	cells, title := grid.Column(rows, i), t.Header.Cell(i)
	numeric := func(i int) bool { return numeric(rows, i) }
	switch {
	case t.Width < 3 || len(rows) == 0:
		return false
	case grid.EveryRow(rows, func(r grid.Row) bool { return strings.Trim(r.Cell(i), "-<>=→") == "" }), (words.Weighs(title) || words.Ends(title, words.Duration)) && numeric(i), words.Is(title, words.Note):
		return true
	case i > 0:
		return false
	case t.Header.Cells == nil:
		return grid.CountsUp(cells) && (!numeric(1) && !numeric(2) && rows[0].Cell(2) != "" ||
			len(rows) > 3 && grid.HoldsIDs(rows, 1) && grid.HoldsIDs(rows, 2) && numeric(3) && !isPath(rows) && shareValues(rows, 1, 2, grid.IsNumber))
	}
	return title == "#" || title == "" && grid.HoldsIDs(rows, 0) ||
		grid.CountsUp(cells) && (words.Has(title, words.Index) || title == "X" && !slices.Contains(t.Header.Cells, "Y")) && len(words.Split(title)) <= 2 &&
			!words.Has(strings.ReplaceAll(strings.ToLower(title), "id", ""), words.Party) && (t.Width > 3 || !words.Weighs(t.Header.Cell(2)))
}

// overlap reports whether two columns have a name in common that is no number.
func overlap(rows []grid.Row, i, j int) bool {
	return shareValues(rows, i, j, func(cell string) bool { return !grid.IsMissing(cell) && !grid.IsNumber(cell) })
}

func shareValues(rows []grid.Row, i, j int, counts func(cell string) bool) bool {
	cells := map[string]bool{}
	for _, r := range rows {
		cells[r.Cell(i)] = true
	}
	return slices.ContainsFunc(rows, func(r grid.Row) bool { return cells[r.Cell(j)] && counts(r.Cell(j)) })
}

// isPath reports whether the first two columns are a path or a cycle, whose
// first column counts up like an index.
func isPath(rows []grid.Row) bool {
	return grid.EveryRow(rows, func(r grid.Row) bool {
		u, _ := input.ParseID(r.Cell(0))
		v, _ := input.ParseID(r.Cell(1))
		return v == u+1 || v <= 1 && r.Start == rows[len(rows)-1].Start
	})
}

// otherColumnsMayBeEnds reports whether there is reason to doubt the first two columns.
func (t *Table) otherColumnsMayBeEnds() bool {
	rows := t.Rows
	if t.Width < 3 || t.Edges.WeightKey != "" || t.Edges.Weight == 2 {
		return false
	}
	if grid.MostRows(rows, func(r grid.Row) bool { return !grid.IsNumber(r.Cell(2)) && !grid.IsMissing(r.Cell(2)) }) {
		return true // names with spaces, perhaps
	}
	return t.Width > 4 || t.Width == len(rows) && t.Width > 3 ||
		len(rows) > 3 && grid.CountsUp(grid.Column(rows, 0)) && !isPath(rows) && !words.Weighs(t.Header.Cell(2))
}

func (t *Table) findWeightColumn() {
	rows := t.Rows
	var named, numeric, timed []int
	for i := range min(t.Width, 200) {
		title := t.Header.Cell(i)
		numbers := grid.CountRows(rows, func(r grid.Row) bool { return grid.IsNumber(r.Cell(i)) })
		filled := grid.CountRows(rows, func(r grid.Row) bool { return !grid.IsMissing(r.Cell(i)) })
		switch {
		case i == t.Edges.Source || i == t.Edges.Target:
		case words.Weighs(title) && (numbers > 0 || words.WeightRank(title) < 16 && filled > 0):
			named = append(named, i)
		case numbers > 0 && words.Has(title, words.Duration) && (i == 0 || words.Has(title, words.Moment)) && !t.holdsMoments(i):
			timed = append(timed, i)
		case numbers > 0 && 2*numbers >= filled && !words.Has(title, words.Moment) && !words.Ends(title, words.Index|words.Number) && (i > 0 || !t.holdsNoNames(0) && !grid.CountsUp(grid.Column(rows, 0))):
			numeric = append(numeric, i)
		}
	}
	slices.SortStableFunc(named, func(a, b int) int { return words.WeightRank(t.Header.Cells[a]) - words.WeightRank(t.Header.Cells[b]) })
	numeric = append(numeric, timed...)
	sure := false
	switch {
	case len(named) > 0:
		t.Edges.Weight = named[0]
		sure = len(named) == 1 || strings.EqualFold(t.Header.Cells[t.Edges.Weight], "weight")
	case len(numeric) > 0:
		t.Edges.Weight = numeric[0]
		title := t.Header.Cell(t.Edges.Weight)
		sure = len(numeric) == 1 && !t.holdsMoments(t.Edges.Weight) && (t.Header.Cells == nil && t.Edges.Weight == 2 || title != "" && !words.Has(title, words.Group|words.Party|words.Period) || words.Is(title, words.Duration))
	case t.Width == 2 && t.Header.Cells == nil && slices.ContainsFunc(rows, func(r grid.Row) bool { return grid.IsNumber(r.Cell(2)) }):
		t.Edges.Weight, sure = 2, true // and the rows without one are at fault
	case t.Width == 3 && t.Header.Cells == nil && t.Edges.Source+t.Edges.Target == 1 && !t.job.IgnoreWeights &&
		slices.ContainsFunc(rows, func(r grid.Row) bool { return r.Cell(2) != "" }):
		t.Edges.Weight, sure = 2, true // and its text is at fault
	default:
		if !t.job.IgnoreWeights && t.Width > 2 && slices.ContainsFunc(rows, func(r grid.Row) bool { return len(r.Cells) > max(t.Edges.Source, t.Edges.Target)+1 }) {
			t.job.Notice(code.WeightColumn, "no column was recognised as weights; Options.Weight chooses one")
		}
		return
	}
	if !sure && !t.job.IgnoreWeights {
		t.job.Notice(code.WeightColumn, "assumed that column %s holds the weights; Options.Weight chooses another", t.Label(t.Edges.Weight))
	}
}

// holdsMoments reports whether a column has Unix times.
func (t *Table) holdsMoments(i int) bool {
	return grid.EveryRow(t.Rows, func(r grid.Row) bool {
		ticks, _ := input.ParseUint(r.Cell(i))
		return ticks > 9e8 && ticks < 2e9 || ticks > 9e11 && ticks < 2e12
	})
}

var dictionaryKey = input.Pattern(`['"]([^'"]+)['"]: `)

// findWeightKey handles the default edge list of NetworkX: u v {'weight': 3}.
func (t *Table) findWeightKey() error {
	rows := t.Rows
	var keys []string
	for _, r := range rows {
		if len(r.Cells) != 3 {
			return input.ErrorAt(r.Line, "expected two names before the dictionary, found %d; names with spaces need another delimiter", len(r.Cells)-1)
		}
		for _, m := range dictionaryKey().FindAllStringSubmatch(r.Cells[2], 100) {
			keys = append(keys, m[1])
		}
	}
	var err error
	t.Edges.WeightKey, err = document.WeightAttribute(t.job, keys)
	if t.Edges.WeightKey == "" {
		t.Edges.WeightKey = "weight"
	}
	t.Edges.Weight, t.Edges.Keyed = 2, slices.Contains(keys, t.Edges.WeightKey)
	return err
}

// findWholeIDs notices integer ids that were saved as floating-point numbers,
// often in one column only. Read as names, 7 and 7.0 would be two vertices.
func (t *Table) findWholeIDs(cells []string) {
	example := ""
	for _, cell := range cells {
		if _, ok := grid.WholeNumber(cell); !ok && cell != "" {
			return
		}
		if strings.ContainsAny(cell, ".+") {
			example = cell
		}
	}
	t.Edges.WholeIDs = example != ""
	if t.Edges.WholeIDs {
		id, _ := grid.WholeNumber(example)
		t.job.Notice(code.Names, "read ids such as %.40s as integers, here %d", example, id)
	}
}
