// Package certfile writes and reads certificates as text. docs/certificates.md
// specifies the format.
package certfile

import (
	"bufio"
	"fmt"
	"io"
	"math/big"
	"strconv"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/proof/certify"
)

const magic = "kernmatch certificate"

const (
	shortVersion = 1 // duals of 64 bits, and one layer of blossoms
	longVersion  = 2 // duals of any length, and any number of layers
	costsVersion = 3 // as the last, for points, a matrix or a function, whose pairs are not counted
)

// Write writes p, with name(v) for each vertex v.
func Write(w io.Writer, p *model.Proof, name func(v int) string) error {
	version := shortVersion
	if p.Wide != nil || p.Conditions != "" {
		version = longVersion
	}
	if p.Edges == model.Uncounted {
		version = costsVersion
	}
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "%s %d\nobjective %s\n", magic, version, p.Objective)
	if p.Conditions != "" {
		fmt.Fprintf(out, "conditions %s\n", p.Conditions)
	}
	fmt.Fprintf(out, "vertices %d\n", p.Vertices)
	if version != costsVersion {
		fmt.Fprintf(out, "edges %d\n", p.Edges)
	}
	f := form{version: version, vertices: p.Vertices, teeth: certify.Lists(p.Conditions, certify.WithCapacities)}
	if p.Most != nil {
		f.writePart(out, p.Most, name)
	}
	f.writePart(out, p, name)
	out.WriteString("end\n")
	return out.Flush()
}

// A form is what the header says about the parts of a certificate.
type form struct {
	version, vertices int
	teeth             bool
}

// writePart writes the classes and duals of p.
func (f form) writePart(out *bufio.Writer, p *model.Proof, name func(v int) string) {
	d := p.AllDuals()
	if d != nil {
		fmt.Fprintf(out, "exponent %d\nscale %d\nfloor %v\n", p.Exponent, d.Scale, &d.Floor)
		if f.version >= longVersion {
			fmt.Fprintf(out, "layers %d\n", len(d.Layers))
		}
		for _, layer := range d.Layers {
			writeLayer(out, layer, f.vertices)
		}
	}
	for v := range f.vertices {
		line := out.AvailableBuffer()
		if p.Class != nil {
			line = append(line, model.ClassLetters[p.Class[v]], ' ')
		}
		if d != nil {
			line = appendDual(line, &d.Vertex[v])
			for _, layer := range d.Layers {
				line = append(appendParent(line, layer.Parent[v]), ' ')
			}
		}
		out.Write(append(appendName(line, name(v)), '\n'))
	}
	if f.teeth {
		writeTeeth(out, d)
	}
}

func writeLayer(out *bufio.Writer, layer model.Layer, vertices int) {
	fmt.Fprintf(out, "blossoms %d\n", len(layer.Blossom))
	for b := range layer.Blossom {
		line := appendDual(out.AvailableBuffer(), &layer.Blossom[b])
		out.Write(append(appendParent(line, layer.Parent[vertices+b]), '\n'))
	}
}

// appendDual appends a dual and a space.
func appendDual(line []byte, dual *big.Int) []byte {
	if dual.IsInt64() {
		return append(strconv.AppendInt(line, dual.Int64(), 10), ' ') // the same, without an allocation
	}
	return append(dual.Append(line, 10), ' ')
}

func appendParent(line []byte, parent int32) []byte {
	if parent == csr.None {
		return append(line, '-')
	}
	return strconv.AppendInt(line, int64(parent), 10)
}

// appendName quotes any name that is not one word of plain ASCII.
func appendName(line []byte, name string) []byte {
	plain := name != ""
	for _, c := range []byte(name) {
		plain = plain && c > ' ' && c <= '~' && c != '"'
	}
	if plain {
		return append(line, name...)
	}
	return strconv.AppendQuote(line, name)
}
