package call

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"math"
	"strconv"
	"unsafe"

	"github.com/kernmatch/kernmatch/internal/base/decimal"
)

// A Buffer is the number of one of a message's buffers, from 1. 0 stands for none.
type Buffer = int

// attach adds a buffer to the reply.
func (c *call) attach(data []byte) Buffer {
	c.out = append(c.out, data)
	return len(c.out)
}

func appendInt32(data []byte, i int) []byte { return binary.LittleEndian.AppendUint32(data, uint32(i)) }

// view returns the numbers in a buffer, without a copy where the machine allows that.
func view[T int32 | int64 | float64](c *call, b Buffer) ([]T, error) {
	data, err := c.job.Buffer(b)
	if len(data) == 0 {
		return nil, err
	}
	size := int(unsafe.Sizeof(T(0)))
	if len(data)%size != 0 {
		return nil, fmt.Errorf("buffer %d has %d bytes, which is no multiple of %d", b, len(data), size)
	}
	start, littleEndian := unsafe.Pointer(&data[0]), binary.NativeEndian.Uint16([]byte{1, 0}) == 1
	if littleEndian && uintptr(start)%uintptr(size) == 0 {
		return unsafe.Slice((*T)(start), len(data)/size), nil
	}
	list := make([]T, len(data)/size)
	_, err = binary.Decode(data, binary.LittleEndian, list)
	return list, err
}

// numbers is what a [Numbers] refers to. At most one of the lists has entries.
type numbers struct {
	floats []float64
	ints   []int64
	texts  [][]byte
}

func (c *call) numbers(n *Numbers) (list numbers, err error) {
	switch n.Type {
	case "float64":
		list.floats, err = view[float64](c, n.Buffer)
	case "int64":
		list.ints, err = view[int64](c, n.Buffer)
	case "decimal":
		var text []byte
		text, err = c.job.Buffer(n.Buffer)
		list.texts = bytes.Fields(text)
	default:
		err = fmt.Errorf("unknown type of numbers %q: use float64, int64 or decimal", n.Type)
	}
	return list, err
}

func (n *numbers) len() int { return len(n.floats) + len(n.ints) + len(n.texts) }

func (n *numbers) exact(i int) (decimal.Number, error) {
	switch {
	case len(n.floats) > 0:
		return decimal.Float(n.floats[i])
	case len(n.ints) > 0:
		return decimal.Int(n.ints[i]), nil
	}
	return decimal.Parse(n.texts[i])
}

// text returns entry i as a file would have it.
func (n *numbers) text(i int) string {
	switch {
	case len(n.ints) > 0:
		return strconv.FormatInt(n.ints[i], 10)
	case len(n.texts) > 0:
		return string(n.texts[i])
	case n.floats[i] == math.Trunc(n.floats[i]) && math.Abs(n.floats[i]) < 1<<63:
		return strconv.FormatInt(int64(n.floats[i]), 10)
	}
	return strconv.FormatFloat(n.floats[i], 'g', -1, 64)
}
