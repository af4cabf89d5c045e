package graphio

import (
	"fmt"
)

var errLongToken = fmt.Errorf("a name or value is longer than the limit of %d MiB", maxLineBytes>>20)

// A lexer reads the formats that do not care about lines, a byte at a time. It
// keeps the first error, and from then on sees the end of the text.
type lexer struct {
	in    *input
	data  []byte // the unread part of the input's buffer
	line  int
	token []byte
	err   error
}

const endOfText = 0 // the input refuses this byte

func newLexer(in *input) lexer { return lexer{in: in, data: in.buf, line: in.line} }

// peek returns the byte i places ahead.
func (l *lexer) peek(i int) byte {
	if i >= len(l.data) && l.err == nil && !l.in.eof {
		l.in.buf, l.in.line = append(l.in.buf[:0], l.data...), l.line
		l.err = l.in.fill(blockBytes)
		l.data = l.in.buf
	}
	if i >= len(l.data) || l.err != nil {
		return endOfText
	}
	return l.data[i]
}

// next consumes a byte.
func (l *lexer) next() byte {
	b := l.peek(0)
	if b == '\n' || b == '\r' && l.peek(1) != '\n' {
		l.line++
	}
	if b != endOfText {
		l.data = l.data[1:]
	}
	return b
}

// take consumes a byte and adds it to the token.
func (l *lexer) take() {
	if l.token = append(l.token, l.next()); len(l.token) > maxLineBytes {
		l.fail(l.line, "%w", errLongToken)
	}
}

func (l *lexer) fail(line int, format string, args ...any) {
	if l.err == nil {
		l.err = errorAt(line, format, args...)
	}
}

func (l *lexer) skipLine() {
	for b := l.peek(0); b != endOfText && !isLineEnd(b); b = l.peek(0) {
		l.next()
	}
}

func isSpace(b byte) bool { return b == ' ' || b >= '\t' && b <= '\r' }
