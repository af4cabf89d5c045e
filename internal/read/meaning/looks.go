package meaning

import (
	"slices"
	"strings"
	"unicode"

	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/words"
)

// These are the things that the clues in header.go look at.

func always(*look) bool { return true }

func (l *look) plainEnds() bool { return l.ends.Strength == words.PlainWords }
func (l *look) maybeEnds() bool { return l.ends.Strength == words.MaybeWords }
func (l *look) endsRecur() bool { return recurs(l.r, l.body, l.ends.Source, l.ends.Target) }

func textEnds(r grid.Row) bool { return isText(r.Cell(0)) && isText(r.Cell(1)) }

func (l *look) numbersAfterEnds() bool {
	return slices.ContainsFunc(l.r.Cells[min(2, len(l.r.Cells)):], grid.IsNumber)
}

// aboveIndex reports whether the row has an empty corner, as R and pandas leave above the rows' names.
func (l *look) aboveIndex() bool {
	return l.r.Cell(0) == "" && !slices.ContainsFunc(l.body, func(b grid.Row) bool { return b.Cell(0) == "" })
}

// numbered reports whether the row is 0, 1, 2 and so on, as pandas heads an array.
func (l *look) numbered() bool {
	return len(l.r.Cells) > 1 && l.r.Cells[0] == "0" && grid.CountsUp(l.r.Cells)
}

func (l *look) overFractions() bool {
	return slices.ContainsFunc(l.body, func(b grid.Row) bool { return slices.ContainsFunc(b.Cells, isFraction) })
}

func isFraction(cell string) bool {
	_, whole := grid.WholeNumber(cell)
	return !whole && strings.ContainsAny(cell, ".,") && grid.IsNumber(cell)
}

// weightWord reports whether a cell after the first two is a word for the weights, and stands over numbers.
func (l *look) weightWord() bool {
	for i := 2; i < min(len(l.r.Cells), mostColumns); i++ {
		if cell := l.r.Cells[i]; words.Weighs(cell) && (numeric(l.body, i) || strings.EqualFold(cell, "weight")) {
			return true
		}
	}
	return false
}

// plainHeading reports whether some cell has a word such as "name", which no cell below it has.
func (l *look) plainHeading() bool {
	for i, cell := range l.r.Cells[:min(len(l.r.Cells), mostColumns)] {
		has := func(c string) bool {
			return words.Has(c, plainHeadings) || words.Has(c, words.ID|words.Group) && (!l.amongNumbers || words.Is(c, words.Heading))
		}
		if has(cell) && !slices.ContainsFunc(l.body[:min(len(l.body), 2*few)], func(b grid.Row) bool { return has(b.Cell(i)) }) {
			return true
		}
	}
	return false
}

// mayBeName reports whether the only heading of a row is also a first name, like Mark.
func (l *look) mayBeName() bool { return l.headings == 1 && words.Is(l.r.Cell(0), words.Gauge) }

// likeTheOthers reports whether a lone cell has the form of those below: a first and a last name, or a stem and a number.
func (l *look) likeTheOthers() bool {
	cell := l.r.Cell(0)
	fullName := func(c string) bool {
		parts := strings.Fields(c)
		return len(parts) > 1 && unicode.IsUpper([]rune(parts[len(parts)-1])[0]) && !words.Has(c, words.Heading)
	}
	return len(l.r.Cells) == 1 && len(l.body) > 0 &&
		(sharesStem(cell, l.body) || strings.Contains(cell, "@") || fullName(cell) && grid.MostRows(l.body, func(b grid.Row) bool { return fullName(b.Cell(0)) }))
}

// recurs reports whether the given cells of r occur in those columns of other
// rows, as the names of vertices do. Copies of r do not count.
func recurs(r grid.Row, body []grid.Row, columns ...int) bool {
	return slices.ContainsFunc(body, func(b grid.Row) bool {
		for _, i := range columns {
			for _, j := range columns {
				if r.Cell(i) != "" && r.Cell(i) == b.Cell(j) {
					return !slices.Equal(r.Cells, b.Cells)
				}
			}
		}
		return false
	})
}

// sharesStem reports whether the body has names like name, as v3 is like v1.
func sharesStem(name string, body []grid.Row) bool {
	own := words.Stem(name)
	return own != "" && slices.ContainsFunc(body, func(b grid.Row) bool {
		return b.Cell(0) != name && (words.Stem(b.Cell(0)) == own || words.Stem(b.Cell(1)) == own)
	})
}

// numberedAlike reports whether two rows start with names like a1 and b7, where
// the first has no word of a header in it.
func numberedAlike(r, next grid.Row) bool {
	return strings.ContainsFunc(r.Cell(0), unicode.IsDigit) && strings.ContainsFunc(next.Cell(0), unicode.IsDigit) && !words.Has(r.Cell(0), words.Party)
}

// shortNames reports whether the vertices are single small letters, like u and v.
func shortNames(body []grid.Row) bool {
	return grid.EveryRow(body, func(b grid.Row) bool { return len(b.Cell(0)) == 1 && unicode.IsLower(rune(b.Cell(0)[0])) })
}

// standsOut reports whether all names in the body have a trait that both in r lack.
func standsOut(r grid.Row, body []grid.Row) bool {
	traits := []func(string) bool{
		func(name string) bool { return strings.IndexFunc(name, unicode.IsUpper) == 0 },
		func(name string) bool { return strings.ContainsFunc(name, unicode.IsDigit) },
		func(name string) bool { return strings.Contains(name, "@") },
		func(name string) bool { return len(name) > 1 },
	}
	return len(body) >= 2 && slices.ContainsFunc(traits, func(has func(string) bool) bool {
		return !has(r.Cell(0)) && !has(r.Cell(1)) && grid.EveryRow(body, func(b grid.Row) bool { return has(b.Cell(0)) && has(b.Cell(1)) })
	})
}

// namesRecur reports whether a name at the start of r starts other rows too. Dates and numbers do so by chance.
func namesRecur(r grid.Row, body []grid.Row) bool {
	names := grid.Row{Cells: slices.Clone(r.Cells)}
	for i, cell := range names.Cells[:min(2, len(r.Cells))] {
		if !isText(cell) || grid.IsDate(cell) {
			names.Cells[i] = ""
		}
	}
	return recurs(names, slices.DeleteFunc(slices.Clone(body), func(b grid.Row) bool { return slices.Equal(b.Cells, r.Cells) }), 0, 1)
}
