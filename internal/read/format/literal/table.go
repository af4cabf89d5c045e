package literal

import (
	"bytes"
	"cmp"
	"slices"
	"strings"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/meaning"
	"github.com/kernmatch/kernmatch/internal/read/words"
)

// Unfold replaces the text of a job by a table with tabs, if it is JSON or Python that holds one. kind is
// what the caller expects.
func Unfold(job *read.Job, kind read.Kind) error {
	first := job.In.Buf[:min(len(job.In.Buf), 32<<10)]
	if job.Workbook || job.Format != read.Auto && job.Format != Format.Name || !bytes.ContainsAny(first[:min(len(first), 1<<10)], "[{") ||
		!tableStart().Match(first) || wikiLinks().Match(first) {
		return nil
	}
	t, err := parse(job.In)
	if err != nil {
		return err
	}
	return t.unfold(job, t.top(), kind)
}

var tableStart = input.Pattern(`^\s*(\w+\s*=\s*)?([\w.]+\()?(\[\s*[\[{(]|\{\s*("[^"]*"|'[^']*')\s*:|\[\s*("[^"]*"|'[^']*')\s*,[^\]]*\]\s*$)`)

// top returns the one value of the file, or else the list of all.
func (t *tape) top() int { return input.Bit(len(t.values) > 1 && t.values[1].next == len(t.values)) }

// A sheet is a table that is being written as text.
type sheet struct {
	*tape
	text  []byte
	lines []int
}

func (t *tape) unfold(job *read.Job, top int, kind read.Kind) error {
	s := &sheet{tape: t}
	header, err := s.write(top, kind)
	if err != nil {
		return err
	}
	job.In.Buf, job.In.Line, job.In.Tabbed = s.text, 1, true
	s.lines = append(s.lines, t.line(len(t.values)-1))
	job.Lines, job.Typed, job.Header = s.lines, true, cmp.Or(header, job.Header)
	return nil
}

// write writes a value as a table, and returns whether that has a header.
func (s *sheet) write(v int, kind read.Kind) (header read.Choice, _ error) {
	items := s.items(nil, v)
	all := func(values []int, kinds string) bool {
		return !slices.ContainsFunc(values, func(v int) bool { return !strings.Contains(kinds, string(s.kind(v))) })
	}
	const scalar = string(quoted) + string(word)
	if s.kind(v) != object {
		switch {
		case all(items, string(object)):
			return read.Yes, s.records(nil, items)
		case all(items, scalar):
			header = read.No
		}
		for _, item := range items {
			if s.kind(item) == list {
				s.row(item, s.texts(s.items(nil, item), "NA"))
			} else {
				s.row(item, s.texts([]int{item}, ""))
			}
		}
		return header, nil
	}

	var keys, values []int
	for pair := range slices.Chunk(items, 2) {
		keys, values = append(keys, pair[0]), append(values, pair[1])
	}
	nested := slices.DeleteFunc(slices.Clone(values), func(v int) bool {
		return s.kind(v) != list || s.values[v].next == v+1 || s.kind(v+1) != list && s.kind(v+1) != object
	})
	switch titles, data := s.member(v, "columns"), s.member(v, "data"); {
	case titles > 0 && data > 0 && s.kind(data) == list: // as pandas splits a frame
		s.row(titles, s.texts(s.items(nil, titles), ""))
		_, err := s.write(data, kind)
		return read.Yes, err
	case len(nested) == 1:
		return s.write(nested[0], kind)
	case all(values, scalar) && kind != read.People, kind == read.Earlier && !words.NamesEndpoints(s.textOf(keys[0]), s.textOf(keys[min(1, len(keys)-1)])):
		for i, value := range values {
			for _, each := range s.scalars(value) {
				s.row(keys[i], s.texts([]int{keys[i], each}, ""))
			}
		}
		return read.No, nil
	case all(values, scalar):
		return read.Yes, s.records(nil, []int{v})
	case all(values, string(object)) && !s.isNumbered(values[0]):
		return read.Yes, s.records(keys, values)
	case all(values, string(list)) || all(values, string(object)):
		return read.Yes, s.columns(keys, values)
	}
	return 0, input.ErrorAt(s.line(v), "this object holds no one table; give a list of records, or an object of columns")
}

// scalars returns the items of a list, or the values of an object, or else the value itself.
func (s *sheet) scalars(v int) (all []int) {
	if s.kind(v) != list && s.kind(v) != object {
		return []int{v}
	}
	for i, item := range s.items(nil, v) {
		if s.kind(v) == list || i%2 == 1 {
			all = append(all, item)
		}
	}
	return all
}

// isNumbered reports whether the keys of an object start at 0, as those of a column from pandas do.
func (s *sheet) isNumbered(v int) bool { return s.values[v].next > v+1 && s.textOf(v+1) == "0" }

// texts returns some values as cells. A list becomes its items, with commas between.
func (s *sheet) texts(values []int, missing string) (cells []string) {
	for _, v := range values {
		text := s.number(v)
		switch {
		case s.kind(v) == list:
			text = strings.Join(s.texts(s.items(nil, v), ""), ", ")
		case s.kind(v) == object, s.kind(v) == word && (text == "null" || text == "None"):
			text = missing
		}
		cells = append(cells, text)
	}
	return cells
}

func (s *sheet) row(at int, cells []string) {
	for i, cell := range cells {
		if i > 0 {
			s.text = append(s.text, '\t')
		}
		s.text = append(s.text, input.Field(cell)...)
	}
	s.text, s.lines = append(s.text, '\n'), append(s.lines, s.line(at))
}

// records writes a row for each object. names, if there are any, come first.
func (s *sheet) records(names, records []int) error {
	var titles []string
	if names != nil {
		titles = []string{""}
	}
	place := map[string]int{}
	for _, record := range records {
		for pair := range slices.Chunk(s.items(nil, record), 2) {
			if _, known := place[s.textOf(pair[0])]; !known {
				place[s.textOf(pair[0])], titles = len(titles), append(titles, s.textOf(pair[0]))
			}
		}
	}
	if err := input.CheckCells(int64(len(titles))*int64(len(records)), len(s.values)); err != nil || len(records) == 0 {
		return err
	}
	s.row(records[0], titles)
	for i, record := range records {
		cells := make([]string, len(titles))
		if names != nil {
			cells[0] = s.textOf(names[i])
		}
		for pair := range slices.Chunk(s.items(nil, record), 2) {
			cells[place[s.textOf(pair[0])]] = s.texts(pair[1:], "")[0]
		}
		s.row(record, cells)
	}
	return nil
}

// columns writes the rows of some lists.
func (s *sheet) columns(titles, lists []int) error {
	var all [][]int
	for i, v := range lists {
		if all = append(all, s.scalars(v)); len(all[i]) != len(all[0]) {
			return input.ErrorAt(s.line(v), "the column %.40q has %d cells, but the first has %d", s.textOf(titles[i]), len(all[i]), len(all[0]))
		}
	}
	s.row(titles[0], s.texts(titles, ""))
	for row, first := range all[0] {
		cells := make([]int, len(all))
		for i := range all {
			cells[i] = all[i][row]
		}
		s.row(first, s.texts(cells, ""))
	}
	return nil
}

// holdsTable reports whether a value that should be a graph is a matrix, or a table of edges whose
// columns the interpreter must find. In the first case it sets the format.
func (r *reader) holdsTable(top int) (bool, error) {
	first := top + 1
	if first >= r.values[top].next {
		return false, nil
	}
	if r.kind(top) == object {
		keys := make([]string, 0, 2)
		for pair := range slices.Chunk(r.items(nil, top), 2) {
			if keys = append(keys, r.textOf(pair[0])); r.kind(pair[1]) != list || len(keys) > 100 {
				return false, nil
			}
		}
		return r.job.ChoosesColumns() || words.FindEndpoints(keys).Strength == words.PlainWords, nil
	}
	if r.kind(first) == object {
		return r.job.Source == "" && r.job.Target == "" && r.isRecord(first), nil
	}
	rows, width, odd := 0, 0, false
	for row := first; row < r.values[top].next; row = r.values[row].next {
		for cell := row + 1; cell < r.values[row].next; cell++ {
			text := r.textOf(cell)
			if r.kind(cell) == word && text == "..." {
				return false, input.ErrorAt(r.line(cell), leftOut)
			}
			if r.kind(cell) != word {
				return r.job.AsMatrix || rows == 0 && r.values[row].next-row > 5 && r.kind(cell) == quoted && r.kind(r.values[row].next-1) != object && r.flat(row), nil
			}
			if _, whole := grid.WholeNumber(text); cell-row <= 2 && !whole && !input.IsInteger(text) {
				if !meaning.IsValue(r.number(cell)) && !meaning.IsMark(text) {
					return false, nil
				}
				odd = true
			}
		}
		if r.kind(row) != list {
			if r.textOf(row) == "..." {
				return false, input.ErrorAt(r.line(row), leftOut)
			}
			return false, nil
		}
		if own := r.values[row].next - row - 1; rows > 0 && own != width {
			return r.job.AsMatrix, nil
		} else if rows, width = rows+1, own; rows > grid.SampleRows && !r.bare && !odd && width <= 3 && !r.job.AsMatrix {
			return false, nil
		}
	}
	switch matrix := r.bare || odd || width > 3; {
	case r.job.AsMatrix || !matrix:
		return r.job.AsMatrix, nil
	case r.job.ChoosesColumns():
		return true, nil
	case width <= 3 || width <= 4 && rows > 2*width:
		r.job.Notice(code.Kind, "assumed that the lists are the rows of a matrix; if they are edges, use %s and %s, and for points kernmatch pair", read.Set("Options.Source", "1"), read.Set("Options.Target", "2"))
	}
	r.job.AsMatrix, r.job.Header = true, read.No
	return true, nil
}

// isRecord reports whether the keys of an object leave it to the interpreter to find the ends or the weight.
func (r *reader) isRecord(v int) bool {
	var keys []string
	var numbers []int
	for pair := range slices.Chunk(r.items(nil, v), 2) {
		if kind := r.kind(pair[1]); kind == object || kind == list {
			return false
		} else if kind == word && grid.IsNumber(r.textOf(pair[1])) && !words.Has(r.textOf(pair[0]), words.Index|words.Number) {
			numbers = append(numbers, len(keys))
		}
		keys = append(keys, r.textOf(pair[0]))
	}
	ends := words.FindEndpoints(keys)
	if ends.Strength == words.NoWords || ends.Strength == words.MaybeWords && ends.Source > 0 && slices.Contains(numbers, ends.Source) && r.kind(v+2) == quoted && !words.Has(keys[0], words.Index) {
		return true
	}
	numbers = slices.DeleteFunc(numbers, func(i int) bool { return i == ends.Source || i == ends.Target })
	return !r.job.IgnoreWeights && r.job.Weight == "" && len(numbers) > 0 && !slices.ContainsFunc(keys, words.Weighs)
}

// flat reports whether a list has no list or object in it.
func (t *tape) flat(v int) bool { return len(t.items(nil, v)) == t.values[v].next-v-1 }

const leftOut = "the array was printed with rows or columns left out; save it with numpy.savetxt"

// NamesEdges reports whether a text has a key for the edges or nodes of a graph.
func NamesEdges(text []byte) bool { return graphKey().Match(text) }

var graphKey = input.Pattern(`["'](edges|links|nodes|elements)["']\s*:`)
