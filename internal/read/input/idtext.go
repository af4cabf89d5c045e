package input

import (
	"encoding/binary"
	"math/bits"
	"strconv"
	"strings"
)

// AppendID writes a non-negative integer.
func AppendID(b []byte, id int64) []byte {
	if id >= 1e8 {
		return strconv.AppendInt(b, id, 10)
	}
	text, digits := digitText(valueWord(uint64(id)))
	return binary.LittleEndian.AppendUint64(b, text)[:len(b)+digits]
}

// AppendIDRows writes non-negative integers, two to a line.
func AppendIDRows(b []byte, ids []int64, sep byte) []byte {
	for i := 1; i < len(ids); i += 2 {
		u, v := ids[i-1], ids[i]
		if max(u, v) >= 1e8 || cap(b)-len(b) < PlainMargin {
			b = append(AppendID(append(AppendID(b, u), sep), v), '\n')
			continue
		}
		row := (*[PlainMargin]byte)(b[len(b) : len(b)+PlainMargin])
		text, left := digitText(valueWord(uint64(u)))
		binary.LittleEndian.PutUint64(row[:], text)
		text, right := digitText(valueWord(uint64(v)))
		binary.LittleEndian.PutUint64(row[left+1:], text)
		row[left], row[left+1+right] = sep, '\n'
		b = b[:len(b)+left+right+2]
	}
	return b
}

// valueWord is the reverse of WordValue. It splits the digits off side by side.
func valueWord(x uint64) uint64 {
	word := x/10000 | x%10000<<32
	high := word * 10486 >> 20 & 0x0000007f0000007f // each half over 100
	word = high | (word-100*high)<<16
	high = word * 103 >> 10 & 0x000f000f000f000f // each quarter over 10
	return high | (word-10*high)<<8
}

// digitText is the reverse of DigitWord, less the leading zeros.
func digitText(word uint64) (text uint64, digits int) {
	zeros := bits.TrailingZeros64(word|1<<56) / 8
	return (word | '0'*Ones) >> (8 * zeros & 63), 8 - zeros
}

// Field writes a text for a table with tabs, so that it stays one cell on one line, and is no comment.
func Field(text string) string {
	if isControl := func(r rune) bool { return r < ' ' }; strings.ContainsFunc(text, isControl) {
		text = strings.Join(strings.FieldsFunc(text, isControl), " ")
	}
	text = strings.TrimFunc(text, IsPadding)
	if text != "" && strings.IndexByte("\"#%/`-=+|:,;", text[0]) >= 0 {
		return `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text
}
