package graphio

import (
	"bytes"
	"unicode"
	"unicode/utf8"
)

// A dialect says how the lines of a table divide into fields.
type dialect struct {
	sep byte // a space stands for any run of blanks

	// brackets keeps what Python prints in one field: a tuple such as (0, 1), and
	// after the endpoints a dictionary.
	brackets bool
}

// A rowScanner splits text into rows of fields. Fields may be quoted as in
// RFC 4180, or with R's backslashes. Blanks around a field are dropped.
type rowScanner struct {
	dialect
	*cursor
	fields [][]byte // without the empty ones at the end
	quoted uint64   // bit i: field i was in quotes
	width  int      // the fields of the row, the empty ones at the end included

	stops [256]bool // the bytes that end a field
}

func newRowScanner(d dialect, text *cursor) *rowScanner {
	s := &rowScanner{dialect: d, cursor: text, stops: byteSet("\r\n")}
	s.stops[d.sep] = true
	s.stops['\t'] = d.sep == ' ' || d.sep == '\t'
	return s
}

func (s *rowScanner) skipBlanks(i int) int {
	for i < len(s.data) && (s.data[i] == ' ' || s.data[i] == '\t' && s.sep != '\t') {
		i++
	}
	return i
}

// endsField reports whether a field may end at i.
func (s *rowScanner) endsField(i int) bool {
	if s.sep != ' ' {
		i = s.skipBlanks(i)
	}
	return i == len(s.data) || s.stops[s.data[i]]
}

// atComment reports whether the row at the cursor starts with a comment mark.
// If a word is attached to the mark, the row may also start with a name.
func (s *rowScanner) atComment() (comment, attached bool) {
	rest := s.data[s.skipBlanks(s.pos):]
	if len(rest) == 0 || !isCommentMark(rest[0]) {
		return hasPrefix(rest, "// ") || hasPrefix(rest, "```") || isRule(rest), false
	}
	return true, len(rest) > 1 && !isBlank(rest[1]) && !isLineEnd(rest[1]) && !isCommentMark(rest[1])
}

var ruleBytes = byteSet("-=+|:,; \t")

// isRule reports whether the first line of text is drawn across a table, as in ---+---.
func isRule(text []byte) bool {
	end := 0
	for end < len(text) && ruleBytes[text[end]] {
		end++
	}
	return (end == len(text) || isLineEnd(text[end])) &&
		(bytes.Contains(text[:end], []byte("---")) || bytes.Contains(text[:end], []byte("===")))
}

// scan reads the row at the cursor. After an error the cursor has not moved.
func (s *rowScanner) scan() error {
	data, fields, breaks := s.data, s.fields[:0], 0
	s.quoted = 0
	i := s.pos
	for {
		start := s.skipBlanks(i)
		if s.sep == ' ' && (start == len(data) || isLineEnd(data[start]) || data[start] == '#' && len(fields) >= 2) {
			i = lineEnd(data, start)
			break
		}
		i = start
		if s.brackets {
			i = s.skipBrackets(start, len(fields))
		}
		for i < len(data) && !s.stops[data[i]] {
			i++
		}
		field := data[start:i]
		switch {
		case len(field) == 0:
		case field[0] == '"':
			if text, end := s.unquote(start); end > 0 {
				breaks += countBreaks(text)
				field, i = text, end
				s.quoted |= 1 << len(fields)
			} else if s.sep != '\t' && bytes.Count(field, []byte{'"'})%2 == 1 {
				return errorAt(s.lines+breaks, "the quote before %.40q is not closed at the end of a field", field[1:])
			}
		case field[0] >= utf8.RuneSelf || field[len(field)-1]-'!' >= utf8.RuneSelf-'!':
			field = bytes.TrimFunc(field, isPadding)
		}
		if fields = append(fields, field); len(fields) > maxColumns {
			return errorAt(s.lines, "the row has more than the limit of %d columns", maxColumns)
		}
		if i == len(data) || isLineEnd(data[i]) {
			break
		}
		i++
	}
	s.width = len(fields)
	for len(fields) > 0 && len(fields[len(fields)-1]) == 0 {
		fields = fields[:len(fields)-1]
	}
	s.fields, s.pos = fields, i
	s.lines += breaks
	s.endLine()
	return nil
}

func isPadding(r rune) bool { return unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b' }

// countBreaks is countLines for short texts.
func countBreaks(text []byte) int {
	if lineEnd(text, 0) == len(text) {
		return 0
	}
	return countLines(text)
}

// unquote returns the text of the quoted field at start, and the separator or
// line end after it. That is 0 if no quote closes the field.
func (s *rowScanner) unquote(start int) (text []byte, end int) {
	for _, escape := range []byte{'"', '\\'} {
		i, escaped := start+1, false
		for ; i < len(s.data); i++ {
			if s.data[i] == escape && i+1 < len(s.data) && s.data[i+1] == '"' {
				i, escaped = i+1, true
			} else if s.data[i] == '"' {
				break
			}
		}
		if i == len(s.data) || !s.endsField(i+1) {
			continue
		}
		if text, end = s.data[start+1:i], i+1; escaped {
			text = bytes.ReplaceAll(text, []byte{escape, '"'}, []byte{'"'})
		}
		if s.sep != ' ' {
			end = s.skipBlanks(end)
		}
		return text, end
	}
	return nil, 0
}

// skipBrackets returns the end of the tuple or dictionary at start, if there is one.
func (s *rowScanner) skipBrackets(start, column int) int {
	if column >= 2 && hasPrefix(s.data[start:], "{") {
		return lineEnd(s.data, start)
	}
	if column >= 2 || !hasPrefix(s.data[start:], "(") {
		return start
	}
	for i, depth := start, 0; i < len(s.data) && !isLineEnd(s.data[i]); i++ {
		switch s.data[i] {
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				return i
			}
		}
	}
	return start
}
