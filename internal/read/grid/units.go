package grid

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/kernmatch/kernmatch/internal/read/input"
)

// units may stand beside a number, as may % and any currency sign. Those of one letter need a
// space before them, since 5d and 10m are also names.
var units = strings.Fields("usd eur gbp chf jpy cad aud inr sek nok dkk pln czk brl cny kr kr. zł kč fr. rs rs. euro euros " +
	"km m cm mm mi miles ft kg g mg lb lbs h hr hrs hour hours min mins minutes s sec ms d day days yr yrs years pt pts points °c °f °")

// cutUnit takes the unit off a cell such as -$5, 12 km or 72%. Brackets around a sum of money stand for a minus.
func cutUnit(cell []byte) (bare, unit string, ok bool) {
	const longest = 48
	first, last := bytes.IndexAny(cell, "0123456789"), bytes.LastIndexAny(cell, "0123456789")
	if first < 0 || len(cell) > longest {
		return "", "", false
	}
	if first > 0 && cell[first-1] == '.' && (first == 1 || !unicode.IsLetter(rune(cell[first-2]))) {
		first--
	}
	before, _ := input.ToUTF8(cell[:first])
	after, _ := input.ToUTF8(cell[last+1:])
	left, right, sign := string(before), string(after), ""
	if strings.Contains(left, "(") && strings.HasSuffix(right, ")") {
		left, right = strings.Replace(left, "(", "-", 1), right[:len(right)-1]
	}
	for _, minus := range []string{"-", "−"} {
		if strings.Contains(left, minus) {
			left, sign = strings.Replace(left, minus, "", 1), "-"
			break
		}
	}
	spaced := strings.ContainsFunc(left+right, unicode.IsSpace)
	left, right = strings.TrimSpace(strings.TrimPrefix(left, "+")), strings.TrimSpace(right)
	unit = left + right
	symbol := strings.TrimLeft(unit, "ACDHKNRSUZ") // as in US$
	mark, size := utf8.DecodeRuneInString(symbol)
	switch known := slices.Contains(units, strings.ToLower(unit)); {
	case left != "" && right != "" || unit == "":
	case unicode.Is(unicode.Sc, mark) && size == len(symbol) && len(unit)-size <= 2, right == "%":
		ok = true
	case left != "":
		ok, unit = known && spaced && sign == "" && slices.Index(units, strings.ToLower(unit)) < slices.Index(units, "km"), strings.ToLower(unit)
	default:
		ok, unit = known && (spaced || len(unit) > 1 && unit == strings.ToLower(unit)), strings.ToLower(unit)
		if len(unit) > 2 {
			unit = strings.TrimSuffix(unit, "s")
		}
	}
	return sign + string(cell[first:last+1]), unit, ok
}
