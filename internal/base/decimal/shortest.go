package decimal

import (
	"math"
	"math/bits"
	"strconv"
)

// fives has the powers of five that fit in 63 bits.
var fives = func() (p [28]uint64) {
	p[0] = 1
	for i := range len(p) - 1 {
		p[i+1] = 5 * p[i]
	}
	return p
}()

// Shortest returns the shortest decimal that reads back as a finite f, as digits times a power of
// ten. The digits may end in zeros. An integer of 64 bits keeps all its digits.
//
// Scaled so that floats lie from 1 to 10 apart, the numbers that read back as f have at most one
// multiple of 10 among them. That is the answer, or else the nearest whole number (R. Giulietti, "The
// Schubfach way to render doubles", 2020). From about 1e-11 to 1e15 one product does the scaling exactly.
func Shortest(f float64) (digits int64, exponent int) {
	if whole := int64(f); math.Abs(f) < 1<<63 && float64(whole) == f {
		return whole, 0
	}
	const log2 = 78913 // the logarithm of 2, times 2¹⁸
	raw := math.Float64bits(f)
	fraction, down := raw&(1<<52-1), 1075-int(raw>>52&0x7ff)
	places := down*log2>>18 + 1
	shift := uint(down - places + 1)
	if fraction == 0 || down < 2 || places >= len(fives) || shift > 63 {
		return shortestByText(f)
	}
	half := fives[places] // of the distance to the next float
	high, low := bits.Mul64(2*(fraction|1<<52), half)
	nearest, rest := high<<(64-shift)|low>>shift, low&(1<<shift-1)
	top, bottom := nearest+(rest+half)>>shift, nearest+uint64(int64(rest-half)>>shift)
	switch round := top - top%10; {
	case round > bottom:
		for nearest = round; nearest%1e4 == 0; places -= 4 {
			nearest /= 1e4
		}
	case rest == 1<<(shift-1):
		return shortestByText(f)
	default:
		nearest += rest >> (shift - 1)
	}
	if f < 0 {
		return -int64(nearest), -places
	}
	return int64(nearest), -places
}

func shortestByText(f float64) (digits int64, exponent int) {
	var room [32]byte
	text := strconv.AppendFloat(room[:0], math.Abs(f), 'e', -1, 64)
	i := 0
	for exponent = 1; text[i] != 'e'; i++ {
		if text[i] != '.' {
			digits, exponent = 10*digits+int64(text[i]-'0'), exponent-1
		}
	}
	power, _ := strconv.Atoi(string(text[i+1:]))
	if f < 0 {
		digits = -digits
	}
	return digits, exponent + power
}
