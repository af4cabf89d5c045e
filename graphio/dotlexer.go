package graphio

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// The kinds of DOT tokens, beside punctuation and endOfText, which stand for themselves.
const (
	dotID      = 'i'
	dotKeyword = 'k' // its text is in lower case
	dotEdge    = '-' // -- or ->
)

var dotKeywords = []string{"strict", "graph", "digraph", "subgraph", "node", "edge"}

type dotToken struct {
	kind byte
	text string
	line int
}

// A dotLexer keeps one token of DOT ahead.
type dotLexer struct {
	lexer
	ahead  dotToken
	tokens int
}

// advance returns the token ahead and scans the next.
func (l *dotLexer) advance() dotToken {
	current := l.ahead
	l.skipSpace()
	l.token = l.token[:0]
	l.ahead.line = l.line
	l.ahead.kind = l.scan()
	l.ahead.text = string(l.token)
	if l.err != nil {
		l.ahead.kind = endOfText
	}
	l.tokens++
	return current
}

func (l *dotLexer) skipSpace() {
	for {
		switch b := l.peek(0); {
		case isSpace(b):
			l.next()
		case b == '#', b == '/' && l.peek(1) == '/':
			l.skipLine()
		case b == '/' && l.peek(1) == '*':
			start := l.line
			l.next()
			for l.next(); l.next() != '*' || l.peek(0) != '/'; {
				if l.peek(0) == endOfText {
					l.fail(start, "the comment is not closed")
					return
				}
			}
			l.next()
		default:
			return
		}
	}
}

func isDOTLetter(b byte) bool { return b == '_' || (b|0x20)-'a' < 26 || b >= utf8.RuneSelf }

func (l *dotLexer) scan() byte {
	switch b := l.peek(0); {
	case b == '"':
		l.quoted()
	case b == '<':
		l.markup()
	case b == '-' && (l.peek(1) == '-' || l.peek(1) == '>'):
		l.take()
		l.take()
		return dotEdge
	case isDOTLetter(b):
		for isDOTLetter(l.peek(0)) || isDigit(l.peek(0)) {
			l.take()
		}
		if l.peek(0) == '.' || l.peek(0) == '-' && isDigit(l.peek(1)) { // Graphviz would split it in two
			l.fail(l.line, "the name that starts with %.40q needs quotes", l.token)
		}
		if len(l.token) > len("subgraph") {
			return dotID
		}
		if lower := strings.ToLower(string(l.token)); slices.Contains(dotKeywords, lower) {
			l.token = append(l.token[:0], lower...)
			return dotKeyword
		}
	case isDigit(b) || (b == '-' || b == '.') && (isDigit(l.peek(1)) || l.peek(1) == '.'):
		// Numerals have no exponent or unit, but programs write 1e-05 and 2pt.
		for l.take(); isDigit(l.peek(0)) || isDOTLetter(l.peek(0)) || l.peek(0) == '.' ||
			(l.peek(0) == '-' || l.peek(0) == '+') && isDigit(l.peek(1)) && l.token[len(l.token)-1]|0x20 == 'e'; {
			l.take()
		}
	case b == endOfText || strings.IndexByte("{}[]=;,:", b) >= 0:
		l.take()
		return b
	default:
		l.fail(l.line, "unexpected %q; a name with that character needs quotes", b)
	}
	return dotID
}

// quoted scans strings joined by +. The only escapes are \" and a continued line.
func (l *dotLexer) quoted() {
	start := l.line
	for l.next(); l.err == nil; {
		switch b := l.peek(0); {
		case b == endOfText:
			l.fail(start, "the string is not closed")
		case b == '\\' && isLineEnd(l.peek(1)):
			if l.next(); l.next() == '\r' && l.peek(0) == '\n' {
				l.next()
			}
		case b == '\\' && l.peek(1) == '"':
			l.next()
			l.take()
		case b == '\\' && l.peek(1) == '\\':
			l.take()
			l.take()
		case b != '"':
			l.take()
		default:
			l.next()
			if l.skipSpace(); l.peek(0) != '+' {
				return
			}
			l.next()
			if l.skipSpace(); l.next() != '"' {
				l.fail(l.line, "expected a quoted string after +")
			}
		}
	}
}

// markup scans an HTML string, in which angle brackets nest.
func (l *dotLexer) markup() {
	start := l.line
	l.next()
	for depth := 1; l.err == nil; l.take() {
		switch l.peek(0) {
		case endOfText:
			l.fail(start, "the HTML string is not closed")
		case '<':
			depth++
		case '>':
			if depth--; depth == 0 {
				l.next()
				return
			}
		}
	}
}
