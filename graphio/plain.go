package graphio

import (
	"encoding/binary"
	"math"
	"math/bits"

	"github.com/kernmatch/kernmatch/internal/csr"
	"github.com/kernmatch/kernmatch/internal/decimal"
)

// plainRows is the fast path of the formats with an edge a line. It reads the
// lines that large files are made of, two integers and perhaps more numbers, and
// leaves every other line, and so every error, to the format's own parser.
type plainRows struct {
	prefix   byte // the letter that starts each line, or 0
	sep      byte // what separates fields; a space stands for any blanks
	extra    int  // the number of fields after the endpoints
	weighted bool // the first of those is kept as the weight; earlier edges all have one

	// The ids in range are the limitU, or limitV, integers from least on.
	least, limitU, limitV uint64
	large                 *idQueue // if set, takes the others
}

// plainMargin is what scanInteger may look at: three words.
const plainMargin = 24

// scan moves the cursor past the plain rows in front of it.
func (p *plainRows) scan(text *cursor, c *chunk) {
	data, edges := text.data, c.Edges
	last := len(data) - plainMargin
	for i := text.pos; i < last; text.pos = i {
		if p.prefix != 0 {
			if data[i] != p.prefix || data[i+1] != ' ' {
				break
			}
			i += 2
		}
		if i = skipSpaces(data, i); i >= last {
			break
		}
		u, digits := scanWord(data[i:])
		if digits == 8 {
			u, digits = scanInteger(data[i:])
		}
		if !canonical(data[i], digits) || !p.separates(data[i+digits]) {
			break
		}
		if i = skipSpaces(data, i+digits+1); i >= last {
			break
		}
		v, digits := scanWord(data[i:])
		if digits == 8 {
			v, digits = scanInteger(data[i:])
		}
		if !canonical(data[i], digits) {
			break
		}
		i += digits
		small := u-p.least < p.limitU && v-p.least < p.limitV
		if !small && p.large == nil {
			break
		}
		if p.extra == 0 && data[i] == '\n' {
			i++
		} else if i = p.finishRow(data, i, c); i < 0 {
			break
		}
		if small {
			edges = append(edges, csr.Edge{U: int32(u), V: int32(v)})
		} else {
			edges = append(edges, csr.Edge{U: p.large.integer(u, 2*len(edges)), V: p.large.integer(v, 2*len(edges)+1)})
		}
	}
	text.lines += len(edges) - len(c.Edges)
	c.Edges = edges
}

func (p *plainRows) separates(b byte) bool { return b == p.sep || b == '\t' && p.sep == ' ' }

// finishRow reads from the end of the second field, and returns where the next
// row starts. If the row is not plain it returns -1 and has stored nothing.
func (p *plainRows) finishRow(data []byte, i int, c *chunk) int {
	var weight []byte
	for field := range p.extra {
		if i == len(data) || !p.separates(data[i]) {
			return -1
		}
		start := skipSpaces(data, i+1)
		for i = start; i < len(data) && numberBytes[data[i]]; {
			i++
		}
		if i == start {
			return -1
		}
		if field == 0 {
			weight = data[start:i]
		}
	}
	if i = skipSpaces(data, i); i < len(data) && data[i] == '\r' {
		i++
	}
	if i == len(data) || data[i] != '\n' {
		return -1
	}
	if p.weighted {
		w, err := decimal.Parse(weight)
		if err != nil {
			return -1
		}
		c.Weights.Append(w)
	}
	return i + 1
}

var numberBytes = byteSet("0123456789+-.eE")

func byteSet(members string) (set [256]bool) {
	for i := range len(members) {
		set[members[i]] = true
	}
	return set
}

func skipSpaces(data []byte, i int) int {
	for i < len(data) && data[i] == ' ' {
		i++
	}
	return i
}

// canonical reports whether digits that start with first are an integer as it
// would be printed. "007" is a name.
func canonical(first byte, digits int) bool { return digits == 1 || digits > 1 && first != '0' }

// scanWord returns the value and the number of the digits among the first
// eight bytes of text, up to the first other byte. It has no branches.
func scanWord(text []byte) (value uint64, digits int) {
	const ones = 0x0101010101010101
	word := binary.LittleEndian.Uint64(text) ^ '0'*ones
	shift := bits.TrailingZeros64(((word+0x76*ones)|word)&(0x80*ones)) &^ 7 // the first byte above 9
	word <<= uint(64 - shift)
	word = word * (10<<8 + 1) >> 8 & 0x00ff00ff00ff00ff
	word = word * (100<<16 + 1) >> 16 & 0x0000ffff0000ffff
	return word * (10000<<32 + 1) >> 32, shift / 8
}

// scanInteger is scanWord for integers up to math.MaxInt64. It finds no digits
// in larger ones. text has at least plainMargin bytes.
func scanInteger(text []byte) (value uint64, digits int) {
	scale := [...]uint64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8}
	for more := 8; more == 8 && digits < plainMargin; digits += more {
		var part uint64
		part, more = scanWord(text[digits:])
		value = value*scale[more] + part
	}
	if digits > 19 || value > math.MaxInt64 {
		return 0, 0
	}
	return value, digits
}

// parseUint reads a text of digits alone, up to math.MaxInt64.
func parseUint[Text string | []byte](text Text) (int64, bool) {
	var value uint64
	for i := range len(text) {
		if !isDigit(text[i]) || value > math.MaxInt64/10 {
			return 0, false
		}
		value = 10*value + uint64(text[i]-'0')
	}
	return int64(value), len(text) > 0 && value <= math.MaxInt64
}

// parseID reads a name that is an integer id.
func parseID[Text string | []byte](name Text) (int64, bool) {
	id, ok := parseUint(name)
	return id, ok && canonical(name[0], len(name))
}
