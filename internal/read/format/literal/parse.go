package literal

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/kernmatch/kernmatch/internal/read/input"
)

// The kinds of values. A list may be a tuple or a set as well.
const (
	list   = '['
	object = '{'
	quoted = '"'
	word   = 'w' // a number, or a constant such as null
)

// A value is an entry of a tape.
type value struct {
	kind    byte
	line    int32
	next    int // the entry after this value and all that it holds
	textEnd int // its text starts where that of the entry before it ends
}

// A tape holds values in the order of the file, each before its contents. Those of
// an object are keys and values by turns. It has no pointers to scan.
type tape struct {
	values []value
	text   []byte
	bare   bool // numbers stand side by side without commas, as NumPy prints them
}

func (t *tape) kind(v int) byte { return t.values[v].kind }
func (t *tape) line(v int) int  { return int(t.values[v].line) }

func (t *tape) textOf(v int) string { return string(t.text[t.values[v-1].textEnd:t.values[v].textEnd]) }

// items appends the contents of v to room[:0].
func (t *tape) items(room []int, v int) []int {
	room = room[:0]
	for i := v + 1; i < t.values[v].next; i = t.values[i].next {
		room = append(room, i)
	}
	return room
}

// member returns the value of the first of the keys that v has, or 0.
func (t *tape) member(v int, keys ...string) int {
	for _, key := range keys {
		for i := v + 1; t.kind(v) == object && i < t.values[v].next; i = t.values[t.values[i].next].next {
			if t.textOf(i) == key {
				return t.values[i].next
			}
		}
	}
	return 0
}

// A parser reads JSON, and the literals of Python.
type parser struct {
	input.Lexer
	tape
}

// parse returns a tape whose entry 0 is a list of the values in the text.
func parse(in *input.Text) (*tape, error) {
	p := &parser{Lexer: input.NewLexer(in)}
	p.push(list)
	for p.skipSpace() != input.EndOfText {
		p.value(0)
		if b := p.skipSpace(); b == ',' || b == ';' {
			p.Next()
		}
	}
	p.values[0].next = len(p.values)
	return &p.tape, p.Err
}

func (p *parser) push(kind byte) {
	p.values = append(p.values, value{kind: kind, line: int32(p.Line), next: len(p.values) + 1, textEnd: len(p.text)})
}

// skipSpace passes comments too, and returns the byte ahead.
func (p *parser) skipSpace() byte {
	for {
		switch b := p.Peek(0); {
		case input.IsSpace(b):
			p.Next()
		case b == '#', b == '/' && p.Peek(1) == '/':
			p.SkipLine()
		default:
			return b
		}
	}
}

var endsWord = input.ByteSet("\x00 \t\r\n\v\f[](){},:;=#'\"")

func (p *parser) value(depth int) {
	if depth == input.MaxNesting {
		p.Fail(p.Line, "lists are nested deeper than the limit of %d", input.MaxNesting)
	}
	p.Token = p.Token[:0]
	switch b := p.skipSpace(); {
	case b == '[' || b == '(' || b == '{':
		p.contents(depth)
	case b == '"' || b == '\'':
		p.quoted()
	case endsWord[b]:
		p.unexpected("a value")
	default:
		p.word(depth)
	}
}

func (p *parser) unexpected(what string) {
	if p.Peek(0) == input.EndOfText {
		p.Fail(p.Line, "expected %s, but the file ends; is it cut short?", what)
	}
	p.Fail(p.Line, "expected %s, found %q", what, p.Peek(0))
}

// word also reads "edges = ...", and a call such as np.float64(2.5), which stands
// for its argument.
func (p *parser) word(depth int) {
	for !endsWord[p.Peek(0)] {
		p.Take()
	}
	if p.Peek(0) == '(' {
		p.call(depth)
		return
	}
	line := p.Line
	if depth == 0 && p.skipSpace() == '=' {
		p.Next()
		p.value(depth + 1)
		return
	}
	p.text = append(p.text, p.Token...)
	p.push(word)
	p.values[len(p.values)-1].line = int32(line)
}

// call reads the brackets after the name in Token.
func (p *parser) call(depth int) {
	negated := string(p.Token) == "-float" // as in -float("inf")
	if !negated && !wrapper().Match(p.Token) {
		p.Fail(p.Line, "%.40q is a function; the file must hold plain values", p.Token)
	}
	if negated {
		p.text = append(p.text, '-') // the text of the argument follows
	}
	p.Next()
	p.value(depth + 1)
	if p.skipSpace() == ',' { // NumPy's dtype=object
		p.Next()
		p.skipSpace()
		for p.Token = p.Token[:0]; p.Peek(0) != ')' && p.Peek(0) != input.EndOfText && !input.IsSpace(p.Peek(0)); {
			p.Take()
		}
		if !input.HasPrefix(p.Token, "dtype=") {
			p.Fail(p.Line, "expected ')', found a second argument")
		}
	}
	if p.skipSpace() != ')' {
		p.unexpected("')'")
	}
	p.Next()
}

// wrapper matches the names that Python prints around a value, which do not change it.
var wrapper = input.Pattern(`^((np|numpy)\.(u?int\d*|float\d*|str_|array)|float|Decimal|array|matrix|tensor|list|set|frozenset|dict_(keys|values)|\w*EdgeView|\w*EdgeDataView)$`)

func (p *parser) contents(depth int) {
	self := len(p.values)
	p.push(list)
	open := p.Next()
	end := "])}"[strings.IndexByte("[({", open)]
	for first := true; p.Err == nil && p.skipSpace() != end; first = false {
		p.value(depth + 1)
		if first && open == '{' && p.skipSpace() == ':' {
			p.values[self].kind = object
		}
		if p.kind(self) == object {
			if p.skipSpace() != ':' {
				p.unexpected("':'")
			}
			p.Next()
			p.value(depth + 1)
		}
		if b := p.skipSpace(); b == ',' {
			p.Next()
		} else if last := len(p.values) - 1; b != end && open == '[' && (b == '[' || p.kind(last) == word && !endsWord[b]) {
			p.bare = true
		} else if b != end {
			p.unexpected(fmt.Sprintf("',' or %q", end))
		}
	}
	p.Next()
	p.values[self].next = len(p.values)
	if open == '{' && len(p.values) == self+1 {
		p.values[self].kind = object
	}
}

func (p *parser) quoted() {
	line, quote := p.Line, p.Next()
	for p.Err == nil && p.Peek(0) != quote {
		switch b := p.Peek(0); {
		case b == input.EndOfText || input.IsLineEnd(b):
			p.Fail(line, "the string is not closed")
		case b == '\\':
			p.escape()
		default:
			p.Take()
		}
	}
	p.Next()
	p.text = append(p.text, p.Token...)
	p.push(quoted)
}

// escape reads what follows a backslash. JSON writes a letter beyond U+FFFF as two.
func (p *parser) escape() {
	p.Next()
	b := p.Next()
	if i := strings.IndexByte(`bfnrt/\"'`, b); i >= 0 {
		p.Token = append(p.Token, "\b\f\n\r\t/\\\"'"[i])
		return
	}
	r := p.code(b)
	if utf16.IsSurrogate(r) && p.Next() == '\\' {
		r = utf16.DecodeRune(r, p.code(p.Next()))
	}
	if r == 0 || r == utf8.RuneError || !utf8.ValidRune(r) {
		p.Fail(p.Line, "a backslash in a string is not followed by the code of a letter")
	}
	p.Token = utf8.AppendRune(p.Token, r)
}

// code reads the digits after \x, \u or \U. It returns 0 for anything else.
func (p *parser) code(kind byte) rune {
	i := strings.IndexByte("xuU", kind)
	if i < 0 {
		return 0
	}
	digits := make([]byte, 2<<i)
	for j := range digits {
		digits[j] = p.Next()
	}
	code, _ := strconv.ParseUint(string(digits), 16, 31)
	return rune(code)
}
