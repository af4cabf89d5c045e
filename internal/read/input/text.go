// Package input turns the bytes of a file into text, and has the tools that
// take text apart: lines, words, integers and a lexer.
package input

import (
	"bytes"
	"context"
	"errors"
	"io"
	"slices"

	"golang.org/x/text/encoding"
)

// BlockBytes is how much text is parsed at a time. It fits a core's cache.
const BlockBytes = 256 << 10

var errBinary = errors.New("a NUL byte: this is not a text file, or it is damaged")

// A Text is the decoded text of a file. Lines end in LF, CRLF or CR.
type Text struct {
	ctx  context.Context
	r    io.Reader
	Buf  []byte // read, but not yet consumed
	EOF  bool   // nothing follows Buf
	Line int    // of Buf[0]

	// Tabbed says that the text was made from a table, with tabs between the cells.
	Tabbed bool

	// Trims may shorten the last block that TakeBlock returns, each in turn.
	Trims []func(block []byte) []byte
}

// Options say how to open a text.
type Options struct {
	Progress func(done, total int64)
	Encoding encoding.Encoding // nil if it is not known

	// Unzip, if set, finds the text in a zip archive, in UTF-8.
	Unzip func(archive io.Reader) (io.Reader, error)
}

// Open unpacks and decodes r, and reads its first block.
func Open(ctx context.Context, r io.Reader, o Options) (*Text, error) {
	text, err := decode(newSource(ctx, r, o.Progress), o)
	if err != nil {
		return nil, err
	}
	in := &Text{ctx: ctx, r: text, Line: 1}
	for size := 4 << 10; size <= BlockBytes && err == nil; size *= 8 { // a small file gets a small buffer
		err = in.Fill(size)
	}
	for HasPrefix(in.Buf, bom) {
		in.Buf = in.Buf[len(bom):]
	}
	return in, err
}

// Fill reads until Buf holds size bytes or the text ends.
func (in *Text) Fill(size int) error {
	if in.EOF || len(in.Buf) >= size {
		return nil
	}
	if err := in.ctx.Err(); err != nil { // a few compressed bytes can go a long way
		return err
	}
	in.Buf = slices.Grow(in.Buf, size-len(in.Buf))
	for len(in.Buf) < size {
		old := len(in.Buf)
		n, err := in.r.Read(in.Buf[old:size])
		in.Buf = in.Buf[:old+n]
		if at := bytes.IndexByte(in.Buf[old:], 0); at >= 0 {
			in.Buf, err = in.Buf[:old+at], errBinary
		}
		in.EOF = err == io.EOF
		if in.EOF {
			break
		}
		if err != nil {
			return &Error{Line: in.Line + CountLines(in.Buf), Cause: err}
		}
	}
	return nil
}

// FillAll reads the rest of the text into Buf. A line may be longer than usual by some bytes.
func (in *Text) FillAll(longer int) error {
	for lineStart, searched := 0, 0; !in.EOF; {
		if err := in.Fill(len(in.Buf) + min(len(in.Buf), MaxLineBytes/4) + BlockBytes); err != nil {
			return err
		}
		if at := max(bytes.LastIndexByte(in.Buf[searched:], '\n'), bytes.LastIndexByte(in.Buf[searched:], '\r')); at >= 0 {
			lineStart = searched + at
		}
		searched = len(in.Buf)
		if limit := MaxLineBytes + longer; len(in.Buf)-lineStart > limit {
			return ErrorAt(in.Line+CountLines(in.Buf), "the line is longer than the limit of %d MiB", limit>>20)
		}
	}
	return nil
}

// wholeLines returns the complete lines at the start of Buf: at least one,
// unless the text has ended.
func (in *Text) wholeLines() ([]byte, error) {
	for size := BlockBytes; ; size = min(2*size, MaxLineBytes+2) {
		if err := in.Fill(size); err != nil || in.EOF {
			return in.Buf, err
		}
		// A final CR may be half of a CRLF.
		end := bytes.LastIndexByte(in.Buf, '\n') + 1
		end += bytes.LastIndexByte(in.Buf[end:max(end, len(in.Buf)-1)], '\r') + 1
		if end > 0 {
			return in.Buf[:end], nil
		}
		if size > MaxLineBytes {
			return nil, ErrorAt(in.Line, "the line is longer than the limit of %d MiB", MaxLineBytes>>20)
		}
	}
}

// Head returns the first lines without consuming them, and whether they are all.
// It reads on past long comments and long lines, to show a few rows of data.
func (in *Text) Head() (text []byte, whole bool, err error) {
	const wanted = 4
	for {
		if text, err = in.wholeLines(); err != nil || in.EOF || len(in.Buf) >= MaxLineBytes {
			return text, in.EOF, err
		}
		rows := 0
		for c := (Cursor{Data: text}); c.More() && rows < wanted; {
			if line := TrimBlanks(c.NextLine()); len(line) > 0 && !IsCommentMark(line[0]) {
				rows++
			}
		}
		if rows == wanted {
			return text, false, nil
		}
		if err := in.Fill(2 * len(in.Buf)); err != nil {
			return nil, false, err
		}
	}
}

// Copy returns a text of its own that has only some first lines of in.
func (in *Text) Copy(head []byte) *Text {
	return &Text{ctx: in.ctx, Buf: bytes.Clone(head), EOF: true, Line: in.Line, Tabbed: in.Tabbed}
}

// Skip consumes n bytes of Buf, which do not end between a CR and an LF.
func (in *Text) Skip(n int) {
	in.Line += CountLines(in.Buf[:n])
	in.Buf = in.Buf[n:]
}

// EachLine passes lines and their numbers to f until it returns false. It
// consumes the lines for which f returned true.
func (in *Text) EachLine(f func(line []byte, number int) (bool, error)) error {
	for {
		text, err := in.wholeLines()
		if err != nil || len(text) == 0 {
			return err
		}
		for c := (Cursor{Data: text}); c.More(); {
			start := c.Pos
			if more, err := f(c.NextLine(), in.Line); err != nil || !more {
				return err
			}
			in.Buf = in.Buf[c.Pos-start:]
			in.Line++
		}
	}
}

// Read consumes the text as a stream.
func (in *Text) Read(p []byte) (int, error) {
	if len(in.Buf) > 0 {
		n := copy(p, in.Buf)
		in.Buf = in.Buf[n:]
		return n, nil
	}
	if in.EOF {
		return 0, io.EOF
	}
	return in.r.Read(p)
}

// TakeBlock consumes whole lines, and trades their buffer for spare. With quoted
// it avoids ending the block inside a quoted field.
func (in *Text) TakeBlock(spare []byte, quoted bool) ([]byte, error) {
	block, err := in.wholeLines()
	if err != nil {
		return nil, err
	}
	if quoted && !in.EOF {
		block = block[:endOutsideQuotes(block)]
	}
	in.Buf = append(spare[:0], in.Buf[len(block):]...)
	for i := 0; in.EOF && i < len(in.Trims); i++ {
		block = in.Trims[i](block)
	}
	return block, nil
}

// endOutsideQuotes returns the last line start with an even number of quotes
// before it. If there is none nearby, the odd quote is taken to be a stray one.
func endOutsideQuotes(block []byte) int {
	odd := bytes.Count(block, []byte{'"'})%2 == 1
	for i := len(block); i > len(block)/2; i-- {
		if !odd && IsLineEnd(block[i-1]) {
			return i
		}
		odd = odd != (block[i-1] == '"')
	}
	return len(block)
}
