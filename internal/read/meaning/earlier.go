package meaning

import (
	"iter"
	"slices"
	"strings"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/words"
)

// Meetings are what a file of earlier pairs says.
type Meetings struct {
	*Table
	Each       iter.Seq2[[]string, int] // the names of those who have met, and the line
	PassedOver []string                 // the columns that have cells, and were not used
	used       []int
}

// EarlierPairs interprets a table of pairs that have been made. It may have:
//
//   - a row for each pair or group, or several pairs side by side, a round in each two columns
//   - a row for each person, with the partners beside, as in an annotated table
//   - a row for each person, with the number of their pair in each round
//   - cells like "Ann & Bob"
//   - a matrix with a mark for those who have met
func EarlierPairs(job *read.Job, names *Roll) (*Meetings, error) {
	t, err := side(job, read.Earlier, names)
	if err != nil {
		return nil, err
	}
	m := &Meetings{Table: t}
	if err := m.chooseLayout(); err != nil {
		return nil, err
	}
	for i := range t.Width {
		if !slices.Contains(m.used, i) && t.filled(i) > 0 {
			m.PassedOver = append(m.PassedOver, t.title(i))
		}
	}
	t.describe(t.Width, func(i int) read.Role {
		return [...]read.Role{read.Unused, read.Partner}[input.Bit(slices.Contains(m.used, i))]
	})
	return m, nil
}

func (m *Meetings) chooseLayout() error {
	if len(m.Rows) == 0 || m.job.Header != read.Yes && m.isMatrix() {
		m.Each = m.byMarks
		return nil
	}
	if partners := m.annotated(); partners != nil {
		m.byPerson(partners)
		return nil
	}
	columns := m.nameColumns()
	typed := slices.ContainsFunc(m.Rows, func(r grid.Row) bool {
		return slices.ContainsFunc(columns, func(i int) bool {
			return m.names.count(r.Cell(i)) > 0 && len(slices.Concat(m.names.groups(r.Cell(i))...)) > 1
		})
	})
	isRound := func(i int) bool { return headsRound(m.Header.Cell(i)) }
	switch blocks := m.sideBySide(columns); {
	case len(columns) < 2 && !typed:
		return m.withOneColumn(columns)
	case blocks != nil && !typed:
		m.byRow(blocks...)
	case len(columns) > 1 && (len(columns) > 2 || typed) && m.listsPartners(columns):
		m.byPerson(columns[1:], columns[0])
	case !typed && !slices.ContainsFunc(columns, func(i int) bool { return !isRound(i) }):
		return input.ErrorAt(m.Header.Line, `each column is a round, but nothing shows who was with whom; write a pair in each cell, like "Ann & Bob"`)
	default:
		if len(columns) > 2 && !typed {
			m.job.Notice(code.Earlier, `%d columns hold names, so each row is a group, and any two of it are avoided; for a person and their partners, head the columns "name", "round 1" and so on`, len(columns))
		}
		m.byRow(columns)
	}
	return nil
}

// headsRound reports whether a header says when.
func headsRound(title string) bool {
	return words.Has(title, words.Period|words.Month) || grid.IsDate(title) || title != "" && input.IsDigit(title[0])
}

// nameColumns returns the columns that hold the names of those who met. A number is no sign of a name, as it
// may be a weight or a round.
func (m *Meetings) nameColumns() (columns []int) {
	header, ends := m.Header.Cells, words.FindEndpoints(m.Header.Cells)
	if ends.Strength == words.MaybeWords && headsRound(header[ends.Source]) {
		ends = words.Endpoints{}
	}
	if ends.Strength != words.NoWords {
		columns = []int{ends.Source, ends.Target}
	}
	if ownHeader().MatchString(strings.Join(header, ",")) {
		return columns
	}
	var numbered []int
	for i := range m.Width {
		title := m.Header.Cell(i)
		switch all, texts := m.known(i); {
		case slices.Contains(columns, i) || all == 0:
		case words.Has(title, words.Unpaired) && (len(columns) > 1 || !words.Has(title, words.Party) && m.Width > 2 && !strings.EqualFold(title, "host") && !strings.EqualFold(title, "left")),
			words.Is(title, words.Note) && len(columns) > 1:
			m.job.Notice(code.Earlier, "passed over the column %.40q, though it has names; if those met the others in their row, give it another header", title)
		case texts > 0, ends.Strength != words.NoWords && alike([]string{header[ends.Source], title}):
			columns = append(columns, i)
		case !words.Has(title, words.Weight|words.Duration) && (i > 0 || m.Width < 3 || !words.Has(title, words.Period|words.Index)):
			numbered = append(numbered, i)
		}
	}
	onlyNumbers := len(columns) == 0
	for len(numbered) > 0 && (len(columns) < 2 || onlyNumbers && headsRound(m.Header.Cell(numbered[0]))) {
		columns, numbered = append(columns, numbered[0]), numbered[1:]
	}
	if len(numbered) > 0 && onlyNumbers && (header != nil || m.Sep != '\t') {
		m.job.Notice(code.Earlier, `passed over column %s, whose numbers could be names; if it holds a third of a group, head the columns "member 1", "member 2" and "member 3"`, m.Label(numbered[0]))
	}
	if ends.Strength == words.NoWords || len(columns) > 2 {
		slices.Sort(columns)
	}
	return columns
}

// withOneColumn reads a table in which at most one column has known names.
func (m *Meetings) withOneColumn(columns []int) error {
	var numbers []int
	for i := range m.Width {
		title := m.Header.Cell(i)
		if len(columns) == 1 && i != columns[0] && !dated(m.Rows, i) && !grid.Distinct(m.Rows, i) && grid.Distinct(m.Rows, columns[0]) &&
			(words.Has(title, words.Partner|words.Group) && !words.Has(title, words.Trait&^words.Group) || headsRound(title)) &&
			grid.EveryRow(m.Rows, func(r grid.Row) bool {
				return len(words.Stem(r.Cell(i))) > 0 && words.Has(r.Cell(i), words.Partner|words.Group) || len(r.Cell(i)) <= 3
			}) {
			numbers = append(numbers, i)
		}
	}
	if numbers != nil {
		m.job.Notice(code.Earlier, "took those with the same value in column %s to have met", m.Label(numbers[0]))
		m.byNumber(columns[0], numbers)
		return nil
	}
	if m.Width < 2 {
		return input.ErrorAt(m.Rows[0].Line, `expected two names in a row: in two columns, or like "Ann & Bob"`)
	}
	for i := 0; len(columns) < 2; i++ { // the others may all have left
		if !slices.Contains(columns, i) {
			columns = append(columns, i)
		}
	}
	slices.Sort(columns)
	m.byRow(columns)
	return nil
}

// sideBySide returns the columns in blocks, if each is a list of pairs of its own.
func (m *Meetings) sideBySide(columns []int) (blocks [][]int) {
	if len(columns) < 4 || len(columns)%2 != 0 {
		return nil
	}
	columns = slices.Sorted(slices.Values(columns))
	for block := range slices.Chunk(columns, 2) {
		a, b := m.Header.Cell(block[0]), m.Header.Cell(block[1])
		apart := block[0] == columns[0] || !slices.Contains(columns, block[0]-1) && m.filled(block[0]-1) == 0
		headed := a != "" && b == "" || alike([]string{a, b}) && !alike([]string{a, m.Header.Cell(columns[0]), m.Header.Cell(columns[2])}[input.Bit(block[0] != columns[0]):]) ||
			a != "" && a == m.Header.Cell(columns[0]) && b == m.Header.Cell(columns[1])
		if block[1] != block[0]+1 || !apart && !headed {
			return nil
		}
		blocks = append(blocks, block)
	}
	return blocks
}

// listsPartners reports whether the first of some columns has a person, and the others their partners.
func (m *Meetings) listsPartners(columns []int) bool {
	own, next := m.Header.Cell(columns[0]), m.Header.Cell(columns[1])
	if !grid.EveryRow(m.Rows, func(r grid.Row) bool { return len(slices.Concat(m.names.groups(r.Cell(columns[0]))...)) <= 1 }) || headsRound(own) {
		return false
	}
	if (headsRound(next) || words.Has(next, words.Partner)) && !alike([]string{own, next}) {
		return true
	}
	both, all := m.mutual(m.column(columns[0]), columns[1:])
	return grid.Distinct(m.Rows, columns[0]) && 2*both > all
}

// annotated returns the columns of partners, if the table has been annotated.
func (m *Meetings) annotated() (partners []int) {
	for i, title := range m.Header.Cells {
		if strings.HasPrefix(title, "partner") && strings.HasPrefix(m.Header.Cell(i+1), "pair") && strings.HasPrefix(m.Header.Cell(i+2), "distance") {
			partners = append(partners, i)
		}
	}
	return partners
}

// isMatrix reports whether names head the columns and the rows of a table that has none in its cells.
func (m *Meetings) isMatrix() bool {
	top := m.Rows[0]
	named := func(cell string) bool { _, ok := m.names.Find(cell); return ok && isText(cell) }
	if m.Header.Cells != nil || len(m.Rows) < 3 || len(top.Cells) < 3 || named(top.Cell(0)) || !named(top.Cell(1)) && !named(top.Cell(2)) ||
		!grid.MostRows(m.Rows[1:], func(r grid.Row) bool { return named(r.Cell(0)) }) ||
		slices.ContainsFunc(m.Rows[1:], func(r grid.Row) bool { return slices.ContainsFunc(r.Cells[1:], named) }) {
		return false
	}
	m.Header, m.Rows = top, m.Rows[1:]
	for i := range m.Width {
		m.used = append(m.used, i)
	}
	return true
}
