package certfile

import (
	"bufio"
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/model"
)

// Under capacities, edges follow the vertices: the teeth, and then the odd edge of each
// blossom. An edge names its ends by their places among the lines of the vertices.

func writeTeeth(out *bufio.Writer, d *model.WideDuals) {
	write := func(e csr.Edge) {
		line := appendParent(out.AvailableBuffer(), e.U)
		if e != model.NoEdge {
			line = strconv.AppendInt(append(line, ' '), int64(e.V), 10)
		}
		out.Write(append(line, '\n'))
	}
	fmt.Fprintf(out, "teeth %d\n", len(d.Teeth))
	for _, e := range d.Teeth {
		write(e)
	}
	for _, layer := range d.Layers {
		fmt.Fprintf(out, "odd %d\n", len(layer.Odd))
		for _, e := range layer.Odd {
			write(e)
		}
	}
}

func (in *reader) teeth(d *model.WideDuals) {
	d.Teeth = in.edges("teeth")
	for i := range d.Layers {
		d.Layers[i].Odd = in.edges("odd")
	}
}

// edges reads a line with a key and a count, and so many edges.
func (in *reader) edges(key string) (edges []csr.Edge) {
	count := in.number(in.field(key), 0, math.MaxInt32)
	for ; count > 0 && in.err == nil; count-- {
		in.next()
		if in.rest == "-" {
			edges = append(edges, model.NoEdge)
			continue
		}
		last := int64(len(in.order)) - 1
		u, v := in.number(in.word(), 0, last), in.number(in.word(), 0, last)
		if in.rest != "" {
			in.fail(errors.New("text after the edge"))
		}
		if in.err == nil {
			edges = append(edges, csr.Edge{U: in.order[u], V: in.order[v]})
		}
	}
	return edges
}
