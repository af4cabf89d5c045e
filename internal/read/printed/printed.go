// Package printed reads a matrix as R prints it. Its columns are aligned at the
// right, so blanks may stand for cells and labels may hold spaces, and what is too
// wide for the screen goes on in further blocks below.
package printed

import (
	"bytes"
	"slices"
	"strings"

	"golang.org/x/text/width"

	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
)

// A block is a header and its rows.
type block struct {
	line     int // of the header
	columns  []string
	labels   []string
	cells    [][]string
	numbered bool // some labels are R's [1,] or [,1], which stand for 1
}

// Unfold replaces the text by one table with tabs, if it is such a matrix and
// splitting it at blanks would not do. The first block keeps its line numbers.
func Unfold(in *input.Text) error {
	head, _, err := in.Head()
	if err != nil || in.Tabbed || !needsUnfolding(split(head, in.Line, 2)) {
		return err
	}
	if err := in.FillAll(0); err != nil {
		return err
	}
	if at := bytes.Index(in.Buf, []byte(" [ reached ")); at >= 0 {
		return input.ErrorAt(in.Line+input.CountLines(in.Buf[:at]), "R printed only a part of the matrix; save it with write.csv(as.matrix(x))")
	}
	blocks, stray := split(in.Buf, in.Line, len(in.Buf))
	for _, b := range blocks {
		if !slices.Equal(b.labels, blocks[0].labels) {
			stray = b.line
		}
	}
	if stray > 0 {
		return input.ErrorAt(stray, "this part does not line up with the printed matrix above; is it cut short?")
	}
	text := bytes.Repeat([]byte("\n"), blocks[0].line-in.Line)
	for _, b := range blocks {
		for _, label := range b.columns {
			text = appendQuoted(append(text, '\t'), label)
		}
	}
	for i, label := range blocks[0].labels {
		text = appendQuoted(append(text, '\n'), label)
		for _, b := range blocks {
			text = append(append(text, '\t'), strings.Join(b.cells[i], "\t")...)
		}
	}
	text = append(text, '\n')
	in.Buf, in.Tabbed = text, true
	return nil
}

func appendQuoted(text []byte, label string) []byte {
	return append(append(append(text, '"'), strings.ReplaceAll(label, `"`, `""`)...), '"')
}

// needsUnfolding asks for proof that an aligned table is a matrix: a second block
// with the same rows, R's own labels, or rows that are labelled like the columns,
// from the first or, as in a dist object, the second.
func needsUnfolding(blocks []block, _ int) bool {
	if len(blocks) == 0 {
		return false
	}
	b := blocks[0]
	if len(blocks) > 1 {
		return blocks[1].labels[0] == b.labels[0]
	}
	if b.numbered {
		return true
	}
	n := min(len(b.labels), len(b.columns))
	if n == 1 { // a distance, or a size line above an edge
		return len(b.labels) == 1 && len(b.columns) == 1 &&
			(strings.Contains(b.cells[0][0], ".") || !grid.IsNumber(b.columns[0]) || b.columns[0] == "1" && b.labels[0] == "2")
	}
	spaced := slices.ContainsFunc(b.columns, func(label string) bool { return strings.Contains(label, " ") })
	gaps := slices.ContainsFunc(b.cells, func(row []string) bool { return slices.Contains(row, "") })
	return slices.Equal(b.labels[:n], b.columns[:n]) && (spaced || gaps) || slices.Equal(b.labels[:n-1], b.columns[1:n]) && gaps
}

// split returns the first blocks of a text that starts in a given line, and the
// line of the first one that is not aligned, or 0.
func split(text []byte, line, most int) (blocks []block, stray int) {
	var (
		lines  = input.Cursor{Data: text, Lines: line}
		rows   [][]rune // of the open block, the header first
		start  int      // its line
		margin int      // a header is blank up to here
	)
	finish := func() bool {
		b, ok := align(rows)
		b.line, rows = start, nil
		if ok {
			blocks = append(blocks, b)
		}
		return ok
	}
	for lines.More() && len(blocks) < most {
		number := lines.Lines
		row, _ := input.ToUTF8(bytes.TrimRight(lines.NextLine(), " "))
		indent := input.SkipSpaces(row, 0)
		switch first, _ := input.CutWord(row); {
		case len(row) == 0, start == 0 && (row[0] == '#' || row[0] == '>'): // R's prompt
			continue
		case start == 0 && indent == 0, bytes.IndexByte(row, '\t') >= 0:
			return blocks, number
		case start == 0:
			start = number
		case margin == 0:
			margin = indent + len(onScreen(first))
			if slices.IndexFunc(rows[0], func(r rune) bool { return r != ' ' }) < margin {
				return nil, number
			}
		case input.HasPrefix(row, " [ reached "):
			continue
		case indent >= margin:
			if !finish() {
				return blocks, start
			}
			start = number
		}
		rows = append(rows, onScreen(row))
	}
	if len(blocks) < most && !finish() {
		return blocks, max(start, line)
	}
	return blocks, 0
}

// align cuts a block into columns. One ends where a word of the header and a word
// of some row end, with no word reaching across.
func align(rows [][]rune) (b block, ok bool) {
	if len(rows) < 2 {
		return b, false
	}
	header, body := rows[0], rows[1:]
	filled := func(row []rune, i int) bool { return i < len(row) && row[i] != ' ' }
	var ends []int
	for end := 1; end <= len(header); end++ {
		if filled(header, end-1) && !filled(header, end) && (end == len(header) ||
			slices.ContainsFunc(body, func(row []rune) bool { return filled(row, end-1) }) &&
				!slices.ContainsFunc(body, func(row []rune) bool { return filled(row, end) })) {
			ends = append(ends, end)
		}
	}
	if len(ends)*len(body) > maxCells {
		return b, false
	}
	b.columns = cut(header, 0, ends)
	for _, row := range body {
		start := ends[0]
		for start > 0 && filled(row, start-1) {
			start--
		}
		label, cells := cut(row, 0, []int{start})[0], cut(row, start, ends)
		if label == "" || len(row) > len(header) || slices.ContainsFunc(cells, func(c string) bool { return !grid.IsMissing(c) && (strings.Contains(c, " ") || !grid.IsNumber(c)) }) {
			return b, false
		}
		b.labels, b.cells = append(b.labels, label), append(b.cells, cells)
	}
	for _, labels := range [][]string{b.columns, b.labels} {
		for i, label := range labels {
			if position().MatchString(label) {
				labels[i], b.numbered = strings.Trim(label, "[,]"), true
			}
		}
	}
	return b, true
}

var position = input.Pattern(`^\[(\d+,|,\d+)\]$`)

// maxCells bounds a block, whose short rows stand for many cells. R prints a tenth
// of it at most, unless told otherwise.
const maxCells = 1 << 20

// cut returns the pieces of a row from start to each of the ends in turn.
func cut(row []rune, start int, ends []int) []string {
	pieces := make([]string, len(ends))
	for i, end := range ends {
		piece := string(row[min(start, len(row)):min(end, len(row))])
		pieces[i], start = strings.TrimSpace(strings.ReplaceAll(piece, string(secondHalf), "")), end
	}
	return pieces
}

// secondHalf stands for the second column of a wide letter. No text has a NUL.
const secondHalf = '\x00'

// onScreen returns a rune for each column of a line. Chinese, Japanese and Korean letters take two.
func onScreen(line []byte) (row []rune) {
	for _, r := range string(line) {
		row = append(row, r)
		if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			row = append(row, secondHalf)
		}
	}
	return row
}
