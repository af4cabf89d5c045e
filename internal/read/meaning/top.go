package meaning

import (
	"slices"
	"strconv"
	"strings"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/words"
)

// findTop removes the rows above the table proper, and says so.
func (t *Table) findTop() error {
	if line := t.job.HeaderRow; line > 0 {
		n := slices.IndexFunc(t.Rows, func(r grid.Row) bool { return r.Line == line })
		if n < 0 {
			return t.job.Errorf("Options.HeaderRow: line %d is empty, or not among the first %d rows", line, grid.SampleRows)
		}
		t.job.Header = read.Yes
		t.dropTop(n)
		return nil
	}
	n := t.headerByEndpoints()
	if n < 0 {
		n = t.headerBelowTitles()
	}
	if n < 0 {
		for n = 0; n < min(grid.TitleRows, len(t.Rows)-1) && t.isTitle(t.Rows[n], t.Rows[n+1:]); {
			n++
		}
		if !slices.ContainsFunc(t.Rows[n:], func(r grid.Row) bool { return len(r.Cells) >= 2 }) {
			n = 0
		}
	}
	if n > 0 {
		first := t.Rows[0]
		t.job.Notice(code.Title, "skipped %s above the table as a title, from line %d: %.40q; Options.HeaderRow says where the table starts",
			input.Count(n, "row"), first.Line, strings.TrimSpace(strings.Join(first.Cells, " ")))
		t.dropTop(n)
	}
	return nil
}

func (t *Table) dropTop(n int) {
	if n > 0 {
		t.Drop(t.job.In, n)
		t.Comment, t.Rows[0].Apart = grid.Row{}, false
	}
}

// headerByEndpoints returns the row that an option names, or that plainly heads edges, or -1.
func (t *Table) headerByEndpoints() int {
	if t.job.Header == read.No || t.Kind != read.Edges {
		return -1
	}
	for i, r := range t.Rows[:min(grid.TitleRows, len(t.Rows))] {
		body := t.Rows[i+1:]
		if t.Sep == ' ' && len(body) > 0 && !slices.ContainsFunc(body, func(b grid.Row) bool { return b.Width >= r.Width }) {
			continue // a sentence, or headers of several words
		}
		if t.isNamed(r) || words.FindEndpoints(r.Cells).Strength == words.PlainWords && (i == 0 || t.headerEvidence(r, body) == certain) {
			return i
		}
		if grid.NumericEnds(r) {
			break
		}
	}
	return -1
}

// headerBelowTitles returns the row that is most like a header, of those with nothing but titles
// and settings above them. It returns -1 if none is much like one.
func (t *Table) headerBelowTitles() (best int) {
	if t.job.Header == read.No || t.Sep == ' ' {
		return -1
	}
	best, most := -1, 0
	for h := range min(grid.TitleRows, len(t.Rows)-1) {
		r, above, body := t.Rows[h], t.Rows[:h], block(t.Rows[h+1:])
		if h > 0 && grid.NumericEnds(above[h-1]) {
			break
		}
		shorter := grid.EveryRow(above, func(a grid.Row) bool { return a.Filled() < r.Filled() })
		score := likeHeader(r, body)
		switch {
		case h == 0:
		case score < 0, slices.ContainsFunc(above, func(a grid.Row) bool { return a.Filled() > 1 && namesRecur(a, body) }):
			continue
		case best >= 0 && headsTable(t.Rows[best], t.Rows[best+1:h], r):
			return best
		case score >= 2, shorter && (score > 0 || r.Apart && grid.EveryRow(body, func(b grid.Row) bool { return b.Filled() == r.Filled() })):
			score += 2*input.Bit(shorter) + input.Bit(r.Apart)
		default:
			continue
		}
		if score >= 2 && (score > most || r.Apart && score > 2) {
			best, most = h, score
		}
	}
	return best
}

// block returns the first rows up to an empty one, unless those are too few to judge by.
func block(rows []grid.Row) []grid.Row {
	rows = rows[:min(len(rows), few)]
	for i, r := range rows {
		if r.Apart && i > 1 {
			return rows[:i]
		}
	}
	return rows
}

// likeHeader scores how much a row is like the header of some others. It is negative for a row that cannot be one.
func likeHeader(r grid.Row, body []grid.Row) int {
	if len(body) == 0 {
		return -1
	}
	corner := slices.IndexFunc(body[0].Cells, func(cell string) bool { return cell != "" })
	openCorner := corner >= 0 && r.Cell(corner) == ""
	var counts []int
	for _, b := range body {
		counts = append(counts, b.Filled())
	}
	slices.Sort(counts)
	wide := counts[(len(counts)-1)/2] // notes make some rows wider
	if filled := r.Filled(); filled == 0 || filled < wide-1 || filled == 1 && wide > 1 || strings.HasSuffix(r.Cell(corner), ":") && wide <= 2 {
		return -1
	}
	l := look{r: r, body: body}
	switch l.compare(); {
	case l.recurs && !openCorner, l.amongNumbers && !openCorner && l.headings < 2 && !words.Is(r.Cell(corner), words.Party|words.Person):
		return -1
	case l.headings == r.Filled():
		l.headings++
	}
	return min(l.headings, 4) + 2*input.Bit(l.overNumbers || l.amongNumbers && openCorner)
}

// headsTable reports whether a row with some others below it is a table, and not settings above a later header.
func headsTable(header grid.Row, rows []grid.Row, later grid.Row) bool {
	const mostSettings = 8
	rows = block(rows)
	if len(rows) < 2 || usual(rows, grid.Row.Filled) < min(2, later.Filled()) {
		return false
	}
	headings := func(r grid.Row) int {
		return len(slices.DeleteFunc(slices.Clone(r.Cells), func(c string) bool { return !words.Is(c, words.Heading|words.Gauge) }))
	}
	return len(rows) > mostSettings || usual(rows, grid.Row.Filled) > 2 || headings(header) == header.Filled() ||
		later.Filled() <= 2 && headings(header) >= max(headings(later), 1) && !slices.ContainsFunc(header.Cells, grid.IsNumber)
}

// isTitle reports whether a row is text that does not have the shape of the rows below.
func (t *Table) isTitle(r grid.Row, body []grid.Row) bool {
	if t.Kind == read.People {
		width := usual(body, length)
		aboveHeader := !slices.ContainsFunc(body[0].Cells, grid.IsNumber)
		if width < 2 || grid.IsNumber(r.Cell(0)) {
			return false
		}
		return t.Sep == ' ' && len(r.Cells) != width && aboveHeader && (len(r.Cells) != width-1 || len(body[0].Cells) == width && len(body) > 1 && likeHeader(body[0], body[1:]) >= 2) ||
			len(r.Cells) == 1 && (width > 2 || aboveHeader || strings.Contains(r.Cells[0], " "))
	}
	width, _ := grid.UsualWidth(body)
	switch {
	case r.Cell(0) == "" || grid.IsNumber(r.Cell(0)) && (len(r.Cells) == 1 || grid.IsNumber(r.Cell(1))):
		return false
	case len(r.Cells) == 1:
		return !recurs(r, body, 0)
	case recurs(r, body, 0, 1):
		return false
	case r.Width != width && strings.Count(r.Cell(0), " ") >= 3 && !slices.ContainsFunc(r.Cells, grid.IsNumber):
		return true // a sentence with a comma
	case r.Width == width || r.Width == width-1 || t.Sep != ' ' && r.Width > width:
		return len(body) > 1 && body[0].Width == width && !grid.IsNumber(r.Cell(1)) && !slices.ContainsFunc(r.Cells[2:], grid.IsNumber) &&
			!words.Is(r.Cell(1), words.Heading) && t.headerEvidence(body[0], body[1:]) == certain && likeHeader(body[0], body[1:]) > max(likeHeader(r, body[1:]), 2)
	}
	return r.Width != 3 || !grid.IsNumber(r.Cell(2))
}

// endBeforeNextTable looks for another header below an empty row. Which table is meant is in doubt,
// unless an option says so or the first is much the longer.
func (t *Table) endBeforeNextTable() error {
	const longer = 3
	if t.Sep == ' ' || t.job.Header == read.No {
		return nil
	}
	for i := 2; i < len(t.Rows)-1; i++ {
		h := i + input.Bit(t.Rows[i].Filled() == 1 && i < len(t.Rows)-2) // it may have a title
		r := t.Rows[h]
		if !t.Rows[i].Apart || r.Filled() < 2 || slices.Equal(r.Cells, t.Rows[0].Cells) || likeHeader(r, block(t.Rows[h+1:])) < 3 || recurs(r, t.Rows[1:i], 0) {
			continue
		}
		first, second := read.Set("Options.HeaderRow", strconv.Itoa(t.Rows[0].Line)), read.Set("Options.HeaderRow", strconv.Itoa(r.Line))
		switch {
		case t.job.HeaderRow > 0:
		case t.Whole && i >= longer*(len(t.Rows)-h):
			t.job.Notice(code.Footer, "skipped a second table, from line %d: %.40q; to read that one, use %s", r.Line, t.shown(r), second)
		default:
			return t.job.ErrorAt(r.Line, "a second table starts here, with %.40q; choose the first with %s, or this one with %s", t.shown(r), first, second)
		}
		t.job.In.Buf, t.job.In.EOF, t.job.In.Trims = t.job.In.Buf[:t.Rows[i].Start], true, nil
		t.Rows, t.Whole = t.Rows[:i], true
		t.dropFoot()
		break
	}
	return nil
}
