// Package grid reads a table as rows of text cells, whatever they mean.
//
// [TakeSample] works out the separator from the first rows, and [EachRow] walks all of them,
// with line numbers. [StyleOf] tells how a column writes its numbers, and [DatesOf] its dates.
package grid

import (
	"bytes"
	"unicode/utf8"

	"github.com/kernmatch/kernmatch/internal/read/input"
)

// A Dialect says how the lines of a table divide into fields.
type Dialect struct {
	Sep byte // a space stands for any run of blanks

	// Brackets keeps what Python prints in one field: a tuple such as (0, 1), and
	// after the endpoints a dictionary.
	Brackets bool

	Window
}

// A Window is the columns that belong to a table. The zero value has all.
type Window struct {
	Skip int  // the columns at the left that are dropped
	Keep int  // if not 0, the columns that come next; text beyond them is dropped as a note
	Cut  bool // numbers beyond them are dropped too
}

// through returns the cells of a row that lie in a window, and the row's width there.
func through[Text string | []byte](w Window, cells []Text, width int) ([]Text, int) {
	if w.Skip > 0 {
		cells, width = cells[:copy(cells, cells[min(w.Skip, len(cells)):])], max(width-w.Skip, 0)
	}
	if w.Keep > 0 && width > w.Keep && (w.Cut || len(cells) <= w.Keep || !IsNumber(string(cells[w.Keep]))) {
		cells, width = cells[:min(len(cells), w.Keep)], w.Keep
	}
	for len(cells) > 0 && len(cells[len(cells)-1]) == 0 {
		cells = cells[:len(cells)-1]
	}
	return cells, width
}

// A Scanner splits text into rows of fields. Fields may be quoted as in
// RFC 4180, or with R's backslashes. Blanks around a field are dropped.
type Scanner struct {
	Dialect
	*input.Cursor
	Fields [][]byte // without the empty ones at the end
	Quoted uint64   // bit i: field i was in quotes
	Width  int      // the fields of the row, the empty ones at the end included

	stops [256]bool // the bytes that end a field
}

// NewScanner returns a scanner at a cursor.
func NewScanner(d Dialect, text *input.Cursor) *Scanner {
	s := &Scanner{Dialect: d, Cursor: text, stops: input.ByteSet("\r\n")}
	s.stops[d.Sep] = true
	s.stops['\t'] = d.Sep == ' ' || d.Sep == '\t'
	return s
}

func (s *Scanner) skipBlanks(i int) int {
	for i < len(s.Data) && (s.Data[i] == ' ' || s.Data[i] == '\t' && s.Sep != '\t') {
		i++
	}
	return i
}

// endsField reports whether a field may end at i.
func (s *Scanner) endsField(i int) bool {
	if s.Sep != ' ' {
		i = s.skipBlanks(i)
	}
	return i == len(s.Data) || s.stops[s.Data[i]]
}

// AtComment reports whether the row at the cursor starts with a comment mark.
// If a word is attached to the mark, the row may also start with a name.
func (s *Scanner) AtComment() (comment, attached bool) {
	rest := s.Data[s.skipBlanks(s.Pos):]
	if len(rest) == 0 || !input.IsCommentMark(rest[0]) {
		return input.HasPrefix(rest, "// ") || input.HasPrefix(rest, "```") || IsRule(rest), false
	}
	rest = bytes.TrimLeft(rest, "#%")
	return true, len(rest) > 0 && !input.IsLineEnd(rest[0]) && (!input.IsBlank(rest[0]) || rest[0] == '\t' && s.Sep == '\t')
}

var ruleBytes = input.ByteSet("-=+|:,; \t")

// IsRule reports whether the first line of text is drawn across a table, as in ---+---.
func IsRule(text []byte) bool {
	end := 0
	for end < len(text) && ruleBytes[text[end]] {
		end++
	}
	return (end == len(text) || input.IsLineEnd(text[end])) &&
		(bytes.Contains(text[:end], []byte("---")) || bytes.Contains(text[:end], []byte("===")))
}

// Scan reads the row at the cursor. After an error the cursor has not moved.
func (s *Scanner) Scan() error {
	data, fields, breaks := s.Data, s.Fields[:0], 0
	s.Quoted = 0
	i := s.Pos
	for {
		start := s.skipBlanks(i)
		if s.Sep == ' ' && (start == len(data) || input.IsLineEnd(data[start]) || data[start] == '#' && len(fields) >= 2) {
			i = input.LineEnd(data, start)
			break
		}
		i = start
		if s.Brackets {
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
				s.Quoted |= 1 << len(fields)
			} else if s.Sep != '\t' && bytes.Count(field, []byte{'"'})%2 == 1 {
				return input.ErrorAt(s.Lines+breaks, "the quote before %.40q is not closed at the end of a field", field[1:])
			}
		case field[0] >= utf8.RuneSelf || field[len(field)-1]-'!' >= utf8.RuneSelf-'!':
			field = bytes.TrimFunc(field, input.IsPadding)
		}
		fields = append(fields, field)
		if len(fields) > input.MaxColumns {
			return input.ErrorAt(s.Lines, "the row has more than the limit of %d columns", input.MaxColumns)
		}
		if i == len(data) || input.IsLineEnd(data[i]) {
			break
		}
		i++
	}
	s.Fields, s.Width = through(s.Window, fields, len(fields))
	s.Quoted, s.Pos = s.Quoted>>s.Skip, i
	s.Lines += breaks
	s.EndLine()
	return nil
}

// countBreaks is CountLines for short texts.
func countBreaks(text []byte) int {
	if input.LineEnd(text, 0) == len(text) {
		return 0
	}
	return input.CountLines(text)
}

// unquote returns the text of the quoted field at start, and the separator or
// line end after it. That is 0 if no quote closes the field.
func (s *Scanner) unquote(start int) (text []byte, end int) {
	for _, escape := range []byte{'"', '\\'} {
		i, escaped := start+1, false
		for ; i < len(s.Data); i++ {
			if s.Data[i] == escape && i+1 < len(s.Data) && s.Data[i+1] == '"' {
				i, escaped = i+1, true
			} else if s.Data[i] == '"' {
				break
			}
		}
		if i == len(s.Data) || !s.endsField(i+1) {
			continue
		}
		text, end = s.Data[start+1:i], i+1
		if escaped {
			text = bytes.ReplaceAll(text, []byte{escape, '"'}, []byte{'"'})
		}
		if s.Sep != ' ' {
			end = s.skipBlanks(end)
		}
		return text, end
	}
	return nil, 0
}

// skipBrackets returns the end of the tuple or dictionary at start, if there is one.
func (s *Scanner) skipBrackets(start, column int) int {
	if column >= 2 && input.HasPrefix(s.Data[start:], "{") {
		return input.LineEnd(s.Data, start)
	}
	if column >= 2 || !input.HasPrefix(s.Data[start:], "(") {
		return start
	}
	for i, depth := start, 0; i < len(s.Data) && !input.IsLineEnd(s.Data[i]); i++ {
		switch s.Data[i] {
		case '(':
			depth++
		case ')':
			depth--
			if depth == 0 {
				return i
			}
		}
	}
	return start
}

// EachRow calls f at the start of each row that is left in a text, in order. f
// must consume the row. The scanner's lines are those of the file.
func EachRow(in *input.Text, d Dialect, f func(*Scanner) error) error {
	scanner := NewScanner(d, &input.Cursor{})
	for len(in.Buf) > 0 || !in.EOF {
		block, err := in.TakeBlock(scanner.Data, true)
		if err != nil {
			return err
		}
		scanner.Cursor = &input.Cursor{Data: block, Lines: in.Line}
		for scanner.More() {
			if err := f(scanner); err != nil {
				return err
			}
		}
		in.Line = scanner.Lines
	}
	return nil
}
