package graphio

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"
)

// blockBytes is how much text is parsed at a time. It fits a core's cache.
const blockBytes = 256 << 10

var errBinary = errors.New("a NUL byte: this is not a text file, or it is damaged")

// An input is the decoded text of a file. Lines end in LF, CRLF or CR.
type input struct {
	ctx  context.Context
	r    io.Reader
	buf  []byte // read, but not yet consumed
	eof  bool   // nothing follows buf
	line int    // of buf[0]
}

func openInput(ctx context.Context, r io.Reader, progress func(done, total int64)) (*input, error) {
	text, err := decode(newSource(ctx, r, progress))
	if err != nil {
		return nil, &ParseError{Line: 1, Cause: err}
	}
	in := &input{ctx: ctx, r: text, line: 1}
	for size := 4 << 10; size <= blockBytes && err == nil; size *= 8 { // a small file gets a small buffer
		err = in.fill(size)
	}
	for hasPrefix(in.buf, bom) {
		in.buf = in.buf[len(bom):]
	}
	return in, err
}

// fill reads until buf holds size bytes or the text ends.
func (in *input) fill(size int) error {
	if in.eof || len(in.buf) >= size {
		return nil
	}
	if err := in.ctx.Err(); err != nil { // a few compressed bytes can go a long way
		return err
	}
	in.buf = slices.Grow(in.buf, size-len(in.buf))
	for len(in.buf) < size {
		old := len(in.buf)
		n, err := in.r.Read(in.buf[old:size])
		in.buf = in.buf[:old+n]
		if at := bytes.IndexByte(in.buf[old:], 0); at >= 0 {
			in.buf, err = in.buf[:old+at], errBinary
		}
		if in.eof = err == io.EOF; in.eof {
			break
		}
		if err != nil {
			return &ParseError{Line: in.line + countLines(in.buf), Cause: err}
		}
	}
	return nil
}

// wholeLines returns the complete lines at the start of buf: at least one,
// unless the text has ended.
func (in *input) wholeLines() ([]byte, error) {
	for size := blockBytes; ; size = min(2*size, maxLineBytes+2) {
		if err := in.fill(size); err != nil || in.eof {
			return in.buf, err
		}
		// A final CR may be half of a CRLF.
		end := bytes.LastIndexByte(in.buf, '\n') + 1
		end += bytes.LastIndexByte(in.buf[end:max(end, len(in.buf)-1)], '\r') + 1
		if end > 0 {
			return in.buf[:end], nil
		}
		if size > maxLineBytes {
			return nil, errorAt(in.line, "the line is longer than the limit of %d MiB", maxLineBytes>>20)
		}
	}
}

// head returns the first lines without consuming them, and whether they are all.
// It reads on past long comments and long lines, to show a few rows of data.
func (in *input) head() (text []byte, whole bool, err error) {
	const wanted = 4
	for {
		if text, err = in.wholeLines(); err != nil || in.eof || len(in.buf) >= maxLineBytes {
			return text, in.eof, err
		}
		rows := 0
		for c := (cursor{data: text}); c.more() && rows < wanted; {
			if line := trimBlanks(c.nextLine()); len(line) > 0 && !isCommentMark(line[0]) {
				rows++
			}
		}
		if rows == wanted {
			return text, false, nil
		}
		if err := in.fill(2 * len(in.buf)); err != nil {
			return nil, false, err
		}
	}
}

// skip consumes n bytes of buf, which do not end between a CR and an LF.
func (in *input) skip(n int) {
	in.line += countLines(in.buf[:n])
	in.buf = in.buf[n:]
}

// eachLine passes lines and their numbers to f until it returns false. It
// consumes the lines for which f returned true.
func (in *input) eachLine(f func(line []byte, number int) (bool, error)) error {
	for {
		text, err := in.wholeLines()
		if err != nil || len(text) == 0 {
			return err
		}
		for c := (cursor{data: text}); c.more(); {
			start := c.pos
			if more, err := f(c.nextLine(), in.line); err != nil || !more {
				return err
			}
			in.buf = in.buf[c.pos-start:]
			in.line++
		}
	}
}

// Read consumes the text as a stream.
func (in *input) Read(p []byte) (int, error) {
	if len(in.buf) > 0 {
		n := copy(p, in.buf)
		in.buf = in.buf[n:]
		return n, nil
	}
	if in.eof {
		return 0, io.EOF
	}
	return in.r.Read(p)
}

// countLines returns the number of line ends in text.
func countLines(text []byte) int {
	n := bytes.Count(text, []byte{'\n'})
	if returns := bytes.Count(text, []byte{'\r'}); returns > 0 {
		n += returns - bytes.Count(text, []byte("\r\n"))
	}
	return n
}

// A cursor walks through whole lines.
type cursor struct {
	data  []byte
	pos   int
	lines int // the line ends before pos
}

func (c *cursor) more() bool { return c.pos < len(c.data) }

// nextLine returns the rest of the line, without its end, and moves to the next.
func (c *cursor) nextLine() []byte {
	end := lineEnd(c.data, c.pos)
	line := c.data[c.pos:end]
	c.pos = end
	c.endLine()
	return line
}

// endLine steps over the line end at pos.
func (c *cursor) endLine() {
	if hasPrefix(c.data[c.pos:], "\r\n") {
		c.pos++
	}
	c.pos = min(c.pos+1, len(c.data))
	c.lines++
}

func lineEnd(data []byte, i int) int {
	for i < len(data) && !isLineEnd(data[i]) {
		i++
	}
	return i
}

func isLineEnd(b byte) bool     { return b == '\n' || b == '\r' }
func isBlank(b byte) bool       { return b == ' ' || b == '\t' }
func isDigit(b byte) bool       { return b-'0' <= 9 }
func isCommentMark(b byte) bool { return b == '#' || b == '%' }

func trimBlanks(text []byte) []byte {
	for len(text) > 0 && isBlank(text[0]) {
		text = text[1:]
	}
	for len(text) > 0 && isBlank(text[len(text)-1]) {
		text = text[:len(text)-1]
	}
	return text
}

// cutWord returns the first word of a line, empty if there is none, and the rest.
func cutWord(line []byte) (word, rest []byte) {
	start := 0
	for start < len(line) && isBlank(line[start]) {
		start++
	}
	end := start
	for end < len(line) && !isBlank(line[end]) {
		end++
	}
	return line[start:end], line[end:]
}
