package liftlog

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strconv"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/base/store"
	"github.com/kernmatch/kernmatch/internal/rules/weightreduce"
)

// Parse reads what Write wrote. The memory it takes is linear in len(data).
func Parse(data []byte) (l *Log, attachment []byte, err error) {
	rest, ok := bytes.CutPrefix(data, []byte(magic))
	if !ok {
		return nil, nil, errors.New("not a kernmatch lift log")
	}
	stated, rest, _ := bytes.Cut(rest, []byte("\n"))
	long := string(stated) == strconv.Itoa(longVersion)
	if !long && string(stated) != strconv.Itoa(shortVersion) {
		return nil, nil, fmt.Errorf("the lift log has format version %.20q, and this release reads up to version %d", stated, longVersion)
	}
	if end := len(data) - sha256.Size; len(rest) < sha256.Size || sha256.Sum256(data[:end]) != [sha256.Size]byte(data[end:]) {
		return nil, nil, errors.New("the lift log is damaged or cut short: its checksum does not match")
	}
	d := decoder{rest: rest[:len(rest)-sha256.Size]}
	l, attachment = d.log(long)
	if d.failed || len(d.rest) > 0 {
		return nil, nil, errInconsistent
	}
	return l, attachment, nil
}

// A decoder returns zeros once it has failed.
type decoder struct {
	rest   []byte
	failed bool
}

func (d *decoder) fail() { d.rest, d.failed = nil, true }

func (d *decoder) log(long bool) (l *Log, attachment []byte) {
	flags := d.below(flagLimit)
	l = &Log{Weighted: flags&flagWeighted != 0, Exact: flags&flagExact != 0}
	l.Edges = d.below(csr.MaxEdges + 1)
	exponent := d.signed()
	if l.Exponent = int(exponent); exponent < -2*decimal.MaxDigits || exponent > 2*decimal.MaxDigits {
		d.fail()
	}
	l.Offset, attachment = d.number(), d.block()

	n, edges := d.graph()
	var gains []int64
	if l.Weighted {
		gains = make([]int64, len(edges))
	}
	var numbers []decimal.Number
	for i := range gains {
		if long {
			gains[i], numbers = int64(i), append(numbers, d.number()) // FromEdges takes the position to both arcs
		} else {
			gains[i] = d.signed()
		}
	}
	l.Kernel, l.Input = csr.FromEdges(n, edges, gains), d.input(flags&flagInputWeights != 0)
	if d.failed {
		return nil, nil
	}
	if long && l.Weighted {
		l.Long = make([]decimal.Number, len(l.Kernel.Adj))
		for arc, i := range l.Kernel.Weight {
			l.Long[arc] = numbers[i]
		}
		l.Kernel.Weight = nil
	}
	l.Survivors = make([]int32, l.Input.CSR().N())
	for v := range l.Survivors {
		l.Survivors[v] = int32(d.below(n+1) - 1)
	}
	switch {
	case flags&flagReduced == 0:
	case l.Weighted:
		d.undo(l)
	default:
		d.trace(l)
	}
	return l, attachment
}

func (d *decoder) input(weighted bool) *store.Graph {
	n, edges := d.graph()
	chunk := store.Chunk{Edges: edges}
	for i := 0; weighted && i < len(edges); i++ {
		chunk.Weights.Append(d.number())
	}
	g, err := store.Build(context.Background(), store.Input{N: n, Chunks: []store.Chunk{chunk}})
	if err != nil {
		d.fail()
	}
	return g
}

func (d *decoder) undo(l *Log) {
	undo, err := weightreduce.ParseUndo(d.block(), l.Input.CSR(), l.Kernel)
	if err != nil {
		d.fail()
		return
	}
	l.Undo, undo.Long = undo, l.Long
}

func (d *decoder) trace(l *Log) {
	origin := make([]csr.Edge, len(l.Kernel.Adj))
	eachEdge(l.Kernel, func(_, arc int32) { origin[arc] = d.edge(len(l.Survivors)) })
	forest := make([]csr.Edge, d.length())
	for i := range forest {
		forest[i] = d.edge(len(l.Survivors))
	}
	l.Trace = &Trace{origin: origin, forest: forest}
}

// below reads a count that must be less than limit.
func (d *decoder) below(limit int) int {
	x, size := binary.Uvarint(d.rest)
	if size <= 0 || x >= uint64(limit) {
		d.fail()
		return 0
	}
	d.rest = d.rest[size:]
	return int(x)
}

// length reads the number of items that follow, each of which takes a byte or more.
func (d *decoder) length() int {
	n := d.below(len(d.rest))
	if n > len(d.rest) {
		d.fail()
		return 0
	}
	return n
}

func (d *decoder) signed() int64 {
	x, size := binary.Varint(d.rest)
	if size <= 0 {
		d.fail()
		return 0
	}
	d.rest = d.rest[size:]
	return x
}

func (d *decoder) block() []byte {
	n := d.length()
	data := d.rest[:n:n]
	d.rest = d.rest[n:]
	return data
}

func (d *decoder) number() decimal.Number {
	x, err := decimal.ParseSum(d.block())
	if err != nil {
		d.fail()
	}
	return x
}

func (d *decoder) edge(n int) csr.Edge { return csr.Edge{U: int32(d.below(n)), V: int32(d.below(n))} }

func (d *decoder) graph() (n int, edges []csr.Edge) {
	n = d.length()
	for u := range n {
		for v := u; ; {
			gap := d.below(n - v)
			if gap == 0 {
				break
			}
			v += gap
			edges = append(edges, csr.Edge{U: int32(u), V: int32(v)})
		}
	}
	if n > csr.MaxVertices || len(edges) > csr.MaxEdges {
		d.fail()
		return 0, nil
	}
	return n, edges
}

// Fetch returns the bytes of a log. Of anything else, which may be endless, it returns only the start.
func Fetch(r io.Reader) ([]byte, error) {
	start, err := io.ReadAll(io.LimitReader(r, int64(len(magic))))
	if err != nil || string(start) != magic {
		return start, err
	}
	return io.ReadAll(io.MultiReader(bytes.NewReader(start), r))
}
