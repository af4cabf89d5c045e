package graphio

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"unicode/utf8"

	"github.com/kernmatch/kernmatch/graph"
)

// The binary form of Names is a row of unsigned varints: the version, the number
// of sides, and for each side its form, its length and then
//
//	a range:  the first id
//	integers: the first id, and the step to each next one
//	texts:    the length of each, followed by its bytes
const namesVersion = 1

const (
	rangeForm = iota
	integerForm
	textForm
)

var errDamagedNames = errors.New("graphio: the stored vertex names are damaged")

// MarshalBinary returns the names in a compact form that later releases will read.
func (n *Names) MarshalBinary() ([]byte, error) {
	sides := n.sides[:1]
	if n.bipartite {
		sides = n.sides[:]
	}
	b := []byte{namesVersion, byte(len(sides))}
	for i := range sides {
		switch l := &sides[i]; {
		case l.ends != nil:
			b = binary.AppendUvarint(append(b, textForm), uint64(l.n))
			for i := range l.n {
				b, _ = storeText(b, l.textOf(i))
			}
		case l.ids != nil:
			b = binary.AppendUvarint(append(b, integerForm), uint64(l.n))
			previous := int64(0)
			for _, id := range l.ids {
				b, previous = binary.AppendUvarint(b, uint64(id-previous)), id
			}
		default:
			b = binary.AppendUvarint(append(b, rangeForm), uint64(l.n))
			b = binary.AppendUvarint(b, uint64(l.first))
		}
	}
	return b, nil
}

// UnmarshalBinary replaces n by what MarshalBinary stored in data.
func (n *Names) UnmarshalBinary(data []byte) error {
	d := varints{data: data}
	if version := d.next(math.MaxInt32); !d.bad && version != namesVersion {
		return fmt.Errorf("graphio: the stored vertex names have version %d; this release reads version %d", version, namesVersion)
	}
	var sides [2]nameList
	numSides := d.next(2)
	for side := range numSides {
		sides[side] = d.nameList()
	}
	if d.bad || numSides == 0 || len(d.data) > 0 || sides[0].n+sides[1].n > graph.MaxVertices {
		return errDamagedNames
	}
	*n = Names{sides: sides, bipartite: numSides == 2}
	for side := range sides {
		for i := range n.sides[side].ends {
			if v, _ := n.find(side, n.sides[side].textOf(i)); v != i+side*sides[0].n { // a name is there twice
				*n = Names{}
				return errDamagedNames
			}
		}
	}
	return nil
}

type varints struct {
	data []byte
	bad  bool
}

// next returns the next number. If that is missing or above limit, it sets bad.
func (d *varints) next(limit int64) int64 {
	x, n := binary.Uvarint(d.data)
	if d.bad = d.bad || n <= 0 || x > uint64(limit); d.bad {
		return 0
	}
	d.data = d.data[n:]
	return int64(x)
}

func (d *varints) nameList() nameList {
	form := d.next(textForm)
	if form == rangeForm {
		n := d.next(graph.MaxVertices)
		return nameList{n: int(n), first: d.next(math.MaxInt64 - n)}
	}
	l := nameList{n: int(d.next(min(graph.MaxVertices, int64(len(d.data)))))}
	id := int64(0)
	for i := 0; i < l.n && !d.bad; i++ {
		if form == integerForm {
			step := d.next(math.MaxInt64 - id)
			id += step
			l.ids, d.bad = append(l.ids, id), d.bad || i > 0 && step == 0
			continue
		}
		length := int(d.next(math.MaxInt32))
		if d.bad = d.bad || length > len(d.data) || !utf8.Valid(d.data[:length]); !d.bad {
			l.text, d.data = append(l.text, d.data[:length]...), d.data[length:]
			l.ends = append(l.ends, len(l.text))
		}
	}
	return l
}
