// Package decimal holds weights exactly as they were written. Numbers of up to
// 18 digits cost no allocation; longer ones keep their digits as text, so that any
// few of them can be read at once.
package decimal

import (
	"cmp"
	"math"
	"math/big"
	"strconv"
	"strings"
)

// A Number is a coefficient times a power of ten. The zero value is 0.
// Numbers are immutable. Compare them with Cmp.
type Number struct {
	coef int64  // never math.MinInt64, so that it can be negated; only the sign if long is set
	long string // the coefficient's digits if they do not fit coef, without 0 at either end
	exp  int32  // if negative, the coefficient does not end in 0
}

func bigPower(n int) *big.Int {
	if n <= Run {
		return big.NewInt(Power(n))
	}
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil)
}

// Int returns i as a Number.
func Int(i int64) Number { return New(i, 0) }

// New returns coef × 10^exp.
func New(coef int64, exp int) Number {
	switch coef {
	case 0:
		return Number{}
	case math.MinInt64:
		return fromText(true, "9223372036854775808", exp)
	}
	for exp < 0 && coef%10 == 0 {
		coef /= 10
		exp++
	}
	return Number{coef: coef, exp: int32(exp)}
}

// FromBig returns coef × 10^exp. It keeps no reference to coef.
func FromBig(coef *big.Int, exp int) Number {
	if coef.IsInt64() {
		return New(coef.Int64(), exp)
	}
	return fromText(coef.Sign() < 0, strings.TrimPrefix(coef.String(), "-"), exp)
}

// fromText returns the number with the given decimal digits, times 10^exp.
func fromText(negative bool, digits string, exp int) Number {
	significant := strings.TrimRight(digits, "0")
	exp += len(digits) - len(significant)
	x := Number{coef: 1, long: strings.TrimLeft(significant, "0"), exp: int32(exp)}
	if x.long == "" {
		return Number{}
	}
	if len(x.long) <= Run+1 {
		if coef := x.digits(exp, exp+Run+1); coef <= math.MaxInt64 {
			x.coef, x.long = int64(coef), ""
		}
	}
	if negative {
		return x.Neg()
	}
	return x
}

// Exp returns an exponent e such that x is a multiple of 10^e: the largest one
// if x is no integer, and at least 0 otherwise.
func (x Number) Exp() int { return int(x.exp) }

// Coefficient sets z to x / 10^x.Exp(), and returns z.
func (x Number) Coefficient(z *big.Int) *big.Int {
	if x.long == "" {
		return z.SetInt64(x.coef)
	}
	// This is many times as fast as z.SetString.
	var factorWords, runWords [2]big.Word
	factor, run := new(big.Int).SetBits(factorWords[:0]), new(big.Int).SetBits(runWords[:0])
	factor.SetInt64(Power(Run))
	z.SetInt64(0)
	for lo := int(x.exp) + (len(x.long)-1)/Run*Run; lo >= int(x.exp); lo -= Run {
		z.Mul(z, factor).Add(z, run.SetInt64(x.Digits(lo, lo+Run)))
	}
	return z
}

// Sign returns -1, 0 or 1.
func (x Number) Sign() int { return cmp.Compare(x.coef, 0) }

// Neg returns -x.
func (x Number) Neg() Number {
	x.coef = -x.coef
	return x
}

// Ceil returns x / 10^exp, rounded up.
func (x Number) Ceil(exp int) *big.Int {
	c, shift := x.Coefficient(new(big.Int)), int(x.exp)-exp
	if shift >= 0 {
		return c.Mul(c, bigPower(shift))
	}
	_, rest := c.QuoRem(c, bigPower(-shift), new(big.Int))
	if rest.Sign() > 0 {
		c.Add(c, big.NewInt(1))
	}
	return c
}

// Rat returns x as a fraction.
func (x Number) Rat() *big.Rat {
	exp := min(int(x.exp), 0)
	return new(big.Rat).SetFrac(x.Ceil(exp), bigPower(-exp))
}

// Float64 returns the float64 nearest to x, or an infinity if x is too large.
func (x Number) Float64() float64 {
	f, _ := strconv.ParseFloat(x.coefficient()+"e"+strconv.Itoa(int(x.exp)), 64)
	return f
}

func (x Number) coefficient() string {
	switch {
	case x.long == "":
		return strconv.FormatInt(x.coef, 10)
	case x.coef < 0:
		return "-" + x.long
	}
	return x.long
}

// String writes x in full, without an exponent or needless zeros.
func (x Number) String() string {
	digits := x.coefficient()
	if x.exp >= 0 {
		return digits + strings.Repeat("0", int(x.exp))
	}
	sign := ""
	if digits[0] == '-' {
		sign, digits = "-", digits[1:]
	}
	whole := len(digits) + int(x.exp)
	if whole <= 0 {
		return sign + "0." + strings.Repeat("0", -whole) + digits
	}
	return sign + digits[:whole] + "." + digits[whole:]
}

// Times returns x multiplied by a whole number.
func (x Number) Times(n int64) Number {
	if n == 1 {
		return x
	}
	units := x.Coefficient(new(big.Int))
	return FromBig(units.Mul(units, big.NewInt(n)), x.Exp())
}
