package meaning

import (
	"slices"
	"strings"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/words"
)

// evidence is how strongly a first row looks like a header.
type evidence int

const (
	against evidence = iota
	open             // it may be either, and is taken for data
	likely
	certain
)

// A look is a row that may be a header, beside the rows below it.
type look struct {
	*Table
	r    grid.Row
	body []grid.Row

	ends         words.Endpoints
	headings     int  // the cells that are made of the words of headers, unlike those below
	overNumbers  bool // a text stands over numbers, dates or addresses
	amongNumbers bool // a number stands over numbers
	recurs       bool // a cell comes again in its column
}

// compare holds each cell against its column.
func (l *look) compare() {
	body := l.body[:min(len(l.body), 2*few)]
	for i, cell := range l.r.Cells[:min(len(l.r.Cells), mostColumns)] {
		if cell == "" {
			continue
		}
		switch isMail := func(c string) bool { return strings.Contains(c, "@") }; {
		case grid.IsMissing(cell):
		case numeric(body, i):
			l.overNumbers, l.amongNumbers = l.overNumbers || isText(cell) && (!IsMark(cell) || len(cell) == 1 && !l.amongNumbers), l.amongNumbers || !isText(cell)
		case isText(cell):
			l.overNumbers = l.overNumbers || dated(body, i) && !grid.IsDate(cell) || !isMail(cell) && grid.Mostly(grid.Column(body, i), isMail)
		}
		if l.headsByWords(cell, func(c string) bool { return words.Is(c, words.Heading|words.Gauge&^words.Axis) && len(c) > 1 }, i) {
			l.headings++
		}
		l.recurs = l.recurs || isText(cell) && slices.ContainsFunc(body, func(b grid.Row) bool { return b.Cell(i) == cell && !slices.Equal(b.Cells, l.r.Cells) })
	}
}

// headsByWords reports whether a cell has some words, and the first cells below do not.
func (l *look) headsByWords(cell string, has func(string) bool, column int) bool {
	const rows = 8
	below := l.body[:min(len(l.body), rows)]
	return has(cell) && !grid.MostRows(below, func(b grid.Row) bool { return has(b.Cell(column)) })
}

// plainHeadings head a table of people even as one word among others.
const plainHeadings = words.Name | words.Mail | words.Person

// A clue says how much a row is like a header, if it holds.
type clue struct {
	says  evidence
	holds func(*look) bool
}

// headerClues has the clues for each kind of table, the strongest first. The first that holds decides.
func headerClues(kind read.Kind) []clue {
	switch kind {
	case read.Edges:
		return []clue{
			{open, func(l *look) bool {
				return l.plainEnds() && l.numbersAfterEnds() && (l.endsRecur() || len(l.body) == 0)
			}},
			{likely, func(l *look) bool { return l.plainEnds() && (l.numbersAfterEnds() || l.endsRecur()) }},
			{certain, func(l *look) bool { return l.plainEnds() || len(l.r.Cells) >= 3 && l.aboveIndex() }},
			{open, func(l *look) bool { return len(l.body) == 0 && l.maybeEnds() && !l.numbersAfterEnds() }},
			{against, func(l *look) bool { return len(l.body) == 0 }},
			{likely, func(l *look) bool { return l.numbered() && grid.EveryRow(l.body, textEnds) }},
			{open, func(l *look) bool {
				return l.numbered() && l.Sep != ' ' && !recurs(l.r, l.body, 0, 1) && len(l.body) > 1
			}},
			{likely, func(l *look) bool { return !textEnds(l.r) && l.weightWord() && !grid.NumericEnds(l.r) }},
			{against, func(l *look) bool { return !textEnds(l.r) }},
			{certain, (*look).weightWord},
			{against, func(l *look) bool { return recurs(l.r, l.body, 0, 1) }},
			{certain, func(l *look) bool {
				return l.overNumbers && !l.numbersAfterEnds() && (l.maybeEnds() || l.headings > 0 || len(l.body) > 2)
			}},
			{likely, func(l *look) bool { return l.overNumbers }},
			{against, func(l *look) bool { return l.numbersAfterEnds() || sharesStem(l.r.Cell(0), l.body) }},
			{certain, func(l *look) bool {
				return l.headings == l.r.Filled() && len(l.body) > 2 && !numberedAlike(l.r, l.body[0])
			}},
			{likely, func(l *look) bool {
				return l.maybeEnds() && !shortNames(l.body) && !words.NamesEndpoints(l.body[0].Cell(0), l.body[0].Cell(1)) && !numberedAlike(l.r, l.body[0])
			}},
			{likely, func(l *look) bool {
				return words.Has(l.r.Cell(0), words.Party) && words.Has(l.r.Cell(1), words.Party) && !words.Has(l.body[0].Cell(0), words.Party) || standsOut(l.r, l.body)
			}},
			{open, always},
		}
	case read.People:
		return []clue{
			{certain, func(l *look) bool { return !l.recurs && (l.r.Cell(0) == "" || l.plainHeading()) }},
			{certain, func(l *look) bool {
				return !l.amongNumbers && (l.overNumbers || l.headings > 0 && !l.recurs && !l.mayBeName())
			}},
			{likely, func(l *look) bool { return l.overNumbers || l.numbered() && l.overFractions() }},
			{likely, func(l *look) bool { return !l.amongNumbers && !l.recurs && len(l.r.Cells) > 1 && len(l.body) > 0 }},
			{open, func(l *look) bool { return l.numbered() || !l.amongNumbers && !l.recurs && !l.likeTheOthers() }},
		}
	}
	return []clue{ // a side file, whose names are known
		{against, func(l *look) bool { return l.namesAnyone(l.r) }},
		{certain, func(l *look) bool {
			return l.ends.Strength != words.NoWords || l.overNumbers && !l.amongNumbers || l.r.Cell(0) == "" || grid.IsDate(l.r.Cell(len(l.r.Cells)-1)) && !dated(l.body, len(l.r.Cells)-1) ||
				slices.ContainsFunc(l.r.Cells, func(c string) bool {
					return words.Is(c, sideHeadings) || words.Has(c, plainHeadings|words.Period|words.Capacity)
				})
		}},
	}
}

const sideHeadings = words.Heading | words.Month | words.Capacity | words.Unpaired

// headerEvidence weighs a row as the header of the rows below it.
func (t *Table) headerEvidence(r grid.Row, body []grid.Row) evidence {
	if t.isNamed(r) {
		return certain
	}
	if t.Kind == read.Edges && grid.NumericEnds(r) && r.Cell(0) != "0" && !slices.ContainsFunc(r.Cells, isText) {
		return against // as the clues would have it, at a cost that a small file would notice
	}
	l := &look{Table: t, r: r, body: body, ends: words.FindEndpoints(r.Cells)}
	l.compare()
	for _, c := range headerClues(t.Kind) {
		if c.holds(l) {
			return c.says
		}
	}
	return against
}

// takeHeader removes the header, if there is one, from the sample and the input. A comment
// above the rows serves as one if it names the columns. data is what a row is called.
func (t *Table) takeHeader(data string) {
	job := t.job
	if len(t.Rows) == 0 || job.Header == read.No {
		return
	}
	first, found := t.Rows[0], certain
	if job.Header == read.Detect {
		found = t.headerEvidence(first, t.Rows[1:])
	}
	switch {
	case found < certain && t.commentHeads(found):
		t.Header = t.Comment
		return
	case found == against:
		return
	case found == open:
		job.Notice(code.Header, "assumed that line %d (%.60q) is "+data+"; if it is a header, use Options.Header = Yes", job.Line(first.Line), t.shown(first))
		return
	case found == likely:
		job.Notice(code.Header, "assumed that line %d (%.60q) is a header; if it is "+data+", use Options.Header = No", job.Line(first.Line), t.shown(first))
	}
	t.Header = first
	t.Drop(job.In, 1)
}

// commentHeads reports whether the last comment is a list of headers rather than prose.
func (t *Table) commentHeads(first evidence) bool {
	comment := t.Comment
	if t.Kind == read.People {
		return first < likely && len(comment.Cells) == usual(t.Rows, length) && !slices.ContainsFunc(comment.Cells, grid.IsNumber)
	}
	if width, _ := grid.UsualWidth(t.Rows); comment.Width != width {
		return false
	}
	ends := words.FindEndpoints(comment.Cells)
	return t.isNamed(comment) || first < likely && ends.Strength != words.NoWords && ends.Target == ends.Source+1 &&
		(ends.Source == 0 || words.Has(comment.Cell(0), words.Index) || comment.Cell(0) == "" || words.Weighs(comment.Cell(0)))
}

// isNamed reports whether an option names a cell of r, which is then the header.
func (t *Table) isNamed(r grid.Row) bool {
	return max(grid.ColumnNamed(r.Cells, t.job.Source), grid.ColumnNamed(r.Cells, t.job.Target), grid.ColumnNamed(r.Cells, t.job.Weight)) >= 0
}
