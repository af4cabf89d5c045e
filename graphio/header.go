package graphio

import (
	"slices"
	"strings"
	"unicode"
)

// dropTitles removes the rows above the table proper, and says so.
func (rd *reader) dropTitles(s *sample) {
	n := rd.titlesAboveHeader(s)
	if n < 0 {
		for n = 0; n < min(titleRows, len(s.rows)-1) && s.isTitle(n); {
			n++
		}
	}
	if n > 0 && slices.ContainsFunc(s.rows[n:], func(r row) bool { return len(r.cells) >= 2 }) {
		rd.notice("skipped %s above the table as a title, from line %d: %.40q", count(n, "row"), s.rows[0].line, strings.Join(s.rows[0].cells, " "))
		rd.in.skip(s.rows[n].start)
		s.rebase(n)
	}
}

// rebase drops the first n rows, after the input has skipped them.
func (s *sample) rebase(n int) {
	s.rows, s.comment = s.rows[n:], row{}
	skipped := s.rows[0].start
	for i := range s.rows {
		s.rows[i].start -= skipped
		s.rows[i].end -= skipped
	}
}

// titlesAboveHeader returns the number of rows above a header that is known by
// its words, or -1 if there is no such header.
func (rd *reader) titlesAboveHeader(s *sample) int {
	if rd.Header == No {
		return -1
	}
	for i, r := range s.rows[:min(titleRows, len(s.rows))] {
		body := s.rows[i+1:]
		if s.sep == ' ' && len(body) > 0 && !slices.ContainsFunc(body, func(b row) bool { return b.width >= r.width }) {
			continue // a sentence, or headers of several words
		}
		ends := findEndpoints(r.cells)
		if rd.namedIn(r) || ends.strength == plainWords && (i == 0 || headerEvidence(r, body) == certain) {
			return i
		}
		if numericEnds(r) {
			break
		}
	}
	return -1
}

// isTitle reports whether row i is text that does not have the shape of the table.
func (s *sample) isTitle(i int) bool {
	r, body := s.rows[i], s.rows[i+1:]
	width, _ := usualWidth(body)
	switch {
	case r.cell(0) == "" || isNumber(r.cell(0)) && (len(r.cells) == 1 || isNumber(r.cell(1))):
		return false
	case len(r.cells) == 1:
		return !recurs(r, body, 0)
	case recurs(r, body, 0, 1):
		return false
	case r.width != width && strings.Count(r.cell(0), " ") >= 3 && !slices.ContainsFunc(r.cells, isNumber):
		return true // a sentence with a comma
	case r.width == width || r.width == width-1 || s.sep != ' ' && r.width > width:
		return len(body) > 1 && body[0].width == width && !isNumber(r.cell(1)) && !slices.ContainsFunc(r.cells[2:], isNumber) &&
			headerEvidence(body[0], body[1:]) == certain
	}
	return r.width != 3 || !isNumber(r.cell(2))
}

// recurs reports whether the given cells of r occur in those columns of other
// rows, as the names of vertices do. Copies of r do not count.
func recurs(r row, body []row, columns ...int) bool {
	return slices.ContainsFunc(body, func(b row) bool {
		for _, i := range columns {
			for _, j := range columns {
				if r.cell(i) != "" && r.cell(i) == b.cell(j) {
					return !slices.Equal(r.cells, b.cells)
				}
			}
		}
		return false
	})
}

// evidence is how strongly a first row looks like a header.
type evidence int

const (
	against evidence = iota
	open             // it may be either, and is taken for an edge
	likely
	certain
)

func headerEvidence(r row, body []row) evidence {
	ends := findEndpoints(r.cells)
	numbers := slices.ContainsFunc(r.cells[min(2, len(r.cells)):], isNumber)
	switch {
	case ends.strength == plainWords:
		switch again := recurs(r, body, ends.source, ends.target); {
		case numbers && (again || len(body) == 0):
			return open
		case numbers || again:
			return likely
		}
		return certain
	case r.cell(0) == "" && len(r.cells) >= 3 && countRows(body, func(b row) bool { return b.cell(0) == "" }) == 0:
		return certain // above an index column
	case len(body) == 0 && ends.strength == maybeWords && !numbers:
		return open
	case len(body) == 0:
		return against
	}
	isText := func(i int) bool { return !isNumber(r.cell(i)) && !isMissing(r.cell(i)) }
	overNumbers := func(i int) bool { return isText(i) && mostRows(body, func(b row) bool { return isNumber(b.cell(i)) }) }
	contrast, weightWord := false, false
	for i := 2; i < min(len(r.cells), 200); i++ {
		contrast = contrast || overNumbers(i)
		weightWord = weightWord || weightRank(r.cells[i]) != noWeightWord && (overNumbers(i) || strings.EqualFold(r.cells[i], "weight"))
	}
	switch {
	case r.cell(0) == "0" && r.cell(1) == "1" && (r.cell(2) == "" || r.cell(2) == "2") &&
		everyRow(body, func(b row) bool { return !isNumber(b.cell(0)) && !isNumber(b.cell(1)) }):
		return likely // the default header of pandas
	case !isText(0) || !isText(1):
		if weightWord && !numericEnds(r) {
			return likely
		}
		return against
	case weightWord:
		return certain
	case recurs(r, body, 0, 1):
		return against
	case contrast || overNumbers(0) || overNumbers(1):
		if ends.strength == maybeWords && !numbers {
			return certain
		}
		return likely
	case numbers || sharesStem(r.cell(0), body):
		return against
	case ends.strength == maybeWords && !shortNames(body) && findEndpoints(body[0].cells).strength == noWords && !numberedAlike(r, body[0]):
		return likely
	case hasWord(r.cell(0), kindWords) && hasWord(r.cell(1), kindWords) && !hasWord(body[0].cell(0), kindWords), standsOut(r, body):
		return likely
	}
	return open
}

// sharesStem reports whether the body has names like name, as v3 is like v1.
func sharesStem(name string, body []row) bool {
	own := stem(name)
	return own != "" && slices.ContainsFunc(body, func(b row) bool {
		return b.cell(0) != name && (stem(b.cell(0)) == own || stem(b.cell(1)) == own)
	})
}

// numberedAlike reports whether two rows start with names like a1 and b7, where
// the first has no word of a header in it.
func numberedAlike(r, next row) bool {
	return strings.ContainsFunc(r.cell(0), unicode.IsDigit) && strings.ContainsFunc(next.cell(0), unicode.IsDigit) && !hasWord(r.cell(0), kindWords)
}

// shortNames reports whether the vertices are single small letters, like u and v.
func shortNames(body []row) bool {
	return everyRow(body, func(b row) bool { return len(b.cell(0)) == 1 && unicode.IsLower(rune(b.cell(0)[0])) })
}

// standsOut reports whether all names in the body have a trait that both in r lack.
func standsOut(r row, body []row) bool {
	traits := []func(string) bool{
		func(name string) bool { return strings.IndexFunc(name, unicode.IsUpper) == 0 },
		func(name string) bool { return strings.ContainsFunc(name, unicode.IsDigit) },
		func(name string) bool { return strings.Contains(name, "@") },
		func(name string) bool { return len(name) > 1 },
	}
	return len(body) >= 2 && slices.ContainsFunc(traits, func(has func(string) bool) bool {
		return !has(r.cell(0)) && !has(r.cell(1)) && everyRow(body, func(b row) bool { return has(b.cell(0)) && has(b.cell(1)) })
	})
}

// takeHeader removes the header from the sample and the input, and returns it.
// A comment above the rows serves as one if it names the columns.
func (rd *reader) takeHeader(s *sample) (header row) {
	if len(s.rows) == 0 || rd.Header == No {
		return row{}
	}
	first, body := s.rows[0], s.rows[1:]
	if rd.Header == Detect && !rd.namedIn(first) {
		found := headerEvidence(first, body)
		shown := strings.Join(first.cells[:min(len(first.cells), 4)], string(s.sep))
		if width, _ := usualWidth(s.rows); found < certain && s.comment.width == width &&
			(rd.namedIn(s.comment) || found < likely && namesColumns(s.comment)) {
			return s.comment
		}
		switch found {
		case against:
			return row{}
		case open:
			rd.notice("assumed that line %d (%.60q) is an edge; if it is a header, use --header=yes", first.line, shown)
			return row{}
		case likely:
			rd.notice("assumed that line %d (%.60q) is a header; if it is an edge, use --header=no", first.line, shown)
		}
	}
	rd.in.skip(first.end)
	s.rows = body
	return first
}

// namesColumns reports whether a comment is a list of headers rather than prose.
func namesColumns(comment row) bool {
	ends := findEndpoints(comment.cells)
	return ends.strength != noWords && ends.target == ends.source+1 &&
		(ends.source == 0 || hasWord(comment.cell(0), indexWords) || comment.cell(0) == "" || weightRank(comment.cell(0)) != noWeightWord)
}
