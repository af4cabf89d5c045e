package graphio

import (
	"encoding/binary"
	"math"
	"math/bits"
	"strconv"
)

// ones has a 1 in each byte of a word.
const ones = 0x0101010101010101

// canonical reports whether digits that start with first are an integer as it
// would be printed. "007" is a name.
func canonical(first byte, digits int) bool { return digits == 1 || digits > 1 && first != '0' }

// scanWord returns the value and the number of the digits among the first
// eight bytes of text, up to the first other byte. It has no branches.
func scanWord(text []byte) (value uint64, digits int) {
	word := digitWord(text)
	shift := bits.TrailingZeros64(nonDigits(word)) &^ 7
	return wordValue(word << uint(64-shift)), shift / 8
}

// digitWord returns eight bytes of text, with each digit turned into its value.
func digitWord(text []byte) uint64 { return binary.LittleEndian.Uint64(text) ^ '0'*ones }

// nonDigits returns a word whose lowest bit lies in the first byte above 9, or 0.
func nonDigits(word uint64) uint64 { return ((word + 0x76*ones) | word) & (0x80 * ones) }

// wordValue returns the number whose eight digits are the bytes of word, lowest byte first.
func wordValue(word uint64) uint64 {
	word = word * (10<<8 + 1) >> 8 & 0x00ff00ff00ff00ff
	word = word * (100<<16 + 1) >> 16 & 0x0000ffff0000ffff
	return word * (10000<<32 + 1) >> 32
}

var powersOfTen = [...]uint64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8}

// scanInteger is scanWord for integers up to math.MaxInt64. It finds no digits
// in larger ones. text has at least plainMargin bytes.
func scanInteger(text []byte) (value uint64, digits int) {
	value, digits = scanWord(text)
	for more := digits; more == 8 && digits < plainMargin; digits += more {
		var part uint64
		part, more = scanWord(text[digits:])
		value = value*powersOfTen[more] + part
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

// isInteger reports whether text is digits, any number of them, perhaps after a minus.
func isInteger[Text string | []byte](text Text) bool {
	for i := range len(text) {
		if !isDigit(text[i]) && (i > 0 || text[i] != '-' || len(text) == 1) {
			return false
		}
	}
	return len(text) > 0
}

// appendID writes a non-negative integer.
func appendID(b []byte, id int64) []byte {
	if id >= 1e8 {
		return strconv.AppendInt(b, id, 10)
	}
	text, digits := digitText(valueWord(uint64(id)))
	return binary.LittleEndian.AppendUint64(b, text)[:len(b)+digits]
}

// appendIDRows writes non-negative integers, two to a line.
func appendIDRows(b []byte, ids []int64, sep byte) []byte {
	for i := 1; i < len(ids); i += 2 {
		u, v := ids[i-1], ids[i]
		if max(u, v) >= 1e8 || cap(b)-len(b) < plainMargin {
			b = append(appendID(append(appendID(b, u), sep), v), '\n')
			continue
		}
		row := (*[plainMargin]byte)(b[len(b) : len(b)+plainMargin])
		text, left := digitText(valueWord(uint64(u)))
		binary.LittleEndian.PutUint64(row[:], text)
		text, right := digitText(valueWord(uint64(v)))
		binary.LittleEndian.PutUint64(row[left+1:], text)
		row[left], row[left+1+right] = sep, '\n'
		b = b[:len(b)+left+right+2]
	}
	return b
}

// valueWord is the reverse of wordValue. It splits the digits off side by side.
func valueWord(x uint64) uint64 {
	word := x/10000 | x%10000<<32
	high := word * 10486 >> 20 & 0x0000007f0000007f // each half over 100
	word = high | (word-100*high)<<16
	high = word * 103 >> 10 & 0x000f000f000f000f // each quarter over 10
	return high | (word-10*high)<<8
}

// digitText is the reverse of digitWord, less the leading zeros.
func digitText(word uint64) (text uint64, digits int) {
	zeros := bits.TrailingZeros64(word|1<<56) / 8
	return (word | '0'*ones) >> (8 * zeros & 63), 8 - zeros
}
