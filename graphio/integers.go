package graphio

import (
	"encoding/binary"
	"math"
	"math/bits"
	"strconv"
)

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

// appendID writes a non-negative integer. Up to eight digits are split off side
// by side in one word, the reverse of scanWord.
func appendID(b []byte, id int64) []byte {
	if id >= 1e8 || id == 0 {
		return strconv.AppendInt(b, id, 10)
	}
	x := uint64(id)
	word := x/10000 | x%10000<<32
	high := word * 10486 >> 20 & 0x0000007f0000007f // each half over 100
	word = high | (word-100*high)<<16
	high = word * 103 >> 10 & 0x000f000f000f000f // each quarter over 10
	word = high | (word-10*high)<<8
	zeros := bits.TrailingZeros64(word) / 8
	return binary.LittleEndian.AppendUint64(b, (word|0x3030303030303030)>>(8*zeros&63))[:len(b)+8-zeros]
}
