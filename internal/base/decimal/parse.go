package decimal

import (
	"errors"
	"fmt"
	"math"
	"strings"
)

// MaxDigits is the most digits that Parse accepts on either side of the point,
// once the exponent is written out. Every float64 is well within it.
const MaxDigits = 2000

// The reasons why a text or a float64 is not a Number.
var (
	ErrSyntax    = errors.New("not a number")
	ErrNotFinite = errors.New("not a finite number")
	ErrRange     = fmt.Errorf("more than %d digits before or after the point", MaxDigits)
)

// Float returns the shortest decimal that reads back as f, so 0.1 is one tenth.
func Float(f float64) (Number, error) {
	if math.IsNaN(f) || math.IsInf(f, 0) {
		return Number{}, ErrNotFinite
	}
	return New(Shortest(f)), nil
}

// Parse reads a number such as 7, -0.25, +.5 or 1.5E-3.
func Parse[Text string | []byte](s Text) (Number, error) { return parse(s, MaxDigits) }

// ParseSum is Parse with room for a sum of any number of weights.
func ParseSum(s []byte) (Number, error) { return parse(s, MaxDigits+Run) }

// parse accepts up to whole digits before the point.
func parse[Text string | []byte](s Text, whole int) (Number, error) {
	i, negative := sign(s, 0)
	first := i
	var coef int64
	digits, significant, point := 0, 0, -1
	for ; i < len(s); i++ {
		if d := s[i] - '0'; d <= 9 {
			digits++
			if d != 0 || significant > 0 {
				significant++
			}
			coef = 10*coef + int64(d) // wraps only where it is not used
		} else if s[i] == '.' && point < 0 {
			point = digits
		} else {
			break
		}
	}
	if digits == 0 {
		return Number{}, noDigits(string(s[first:]))
	}
	exp, ok := exponent(s, i)
	if !ok {
		return Number{}, ErrSyntax
	}
	if point >= 0 {
		exp -= digits - point
	}
	switch {
	case significant == 0:
		return Number{}, nil
	case exp < -MaxDigits || exp+significant > whole:
		return Number{}, ErrRange
	case significant > 19 || significant == 19 && coef < 0:
		return fromText(negative, strings.Replace(string(s[first:i]), ".", "", 1), exp), nil
	case negative:
		coef = -coef
	}
	return New(coef, exp), nil
}

// sign skips an optional sign at s[i].
func sign[Text string | []byte](s Text, i int) (next int, negative bool) {
	if i < len(s) && (s[i] == '-' || s[i] == '+') {
		return i + 1, s[i] == '-'
	}
	return i, false
}

// exponent reads s[i:], which must be empty or an exponent.
func exponent[Text string | []byte](s Text, i int) (exp int, ok bool) {
	if i == len(s) {
		return 0, true
	}
	if s[i] != 'e' && s[i] != 'E' {
		return 0, false
	}
	i, negative := sign(s, i+1)
	if i == len(s) {
		return 0, false
	}
	for ; i < len(s); i++ {
		d := s[i] - '0'
		if d > 9 {
			return 0, false
		}
		exp = min(10*exp+int(d), 1<<27) // out of range already, and cannot wrap
	}
	if negative {
		exp = -exp
	}
	return exp, true
}

func noDigits(word string) error {
	switch strings.ToLower(word) {
	case "inf", "infinity", "nan":
		return ErrNotFinite
	}
	return ErrSyntax
}
