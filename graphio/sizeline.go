package graphio

import (
	"bytes"
	"errors"
	"slices"
)

// A sizeLine is a first row of integers that may declare the size of the graph:
// "n", "n m", or "rows columns entries" as in a Matrix Market file without its
// banner. It may as well be an edge, so it is set aside until the rest is known.
type sizeLine struct {
	row
	text     []byte
	sizes    []int64
	standOut bool // it has another width than the rows below
}

// takeSizeLine removes a possible size line from the sample and the input.
func (rd *reader) takeSizeLine(s *sample) *sizeLine {
	if rd.Header != Detect || rd.Source != "" || rd.Target != "" || len(s.rows) < 2 || len(s.rows[0].cells) > 3 {
		return nil
	}
	first, body := &sizeLine{row: s.rows[0]}, s.rows[1:]
	cells := first.cells
	if len(cells) == 1 && len(body[0].cells) == 1 && len(body) > 1 { // n and m, each on its own line
		cells, first.end, body = slices.Concat(cells, body[0].cells), body[0].end, body[1:]
	}
	for _, cell := range cells {
		size, ok := parseID(cell)
		if !ok {
			return nil
		}
		first.sizes = append(first.sizes, size)
	}
	if len(cells) == 0 || !everyRow(body, func(r row) bool {
		u, okU := parseID(r.cell(0))
		v, okV := parseID(r.cell(1))
		rows, columns := first.shape()
		return okU && okV && (u <= rows && v <= columns || len(cells) == 1)
	}) {
		return nil
	}
	first.standOut = everyRow(body, func(r row) bool { return len(r.cells) != len(first.cells) })
	first.text = bytes.Clone(rd.in.buf[first.start:first.end])
	rd.in.skip(first.end)
	s.rows = body
	return first
}

func (z *sizeLine) shape() (rows, columns int64) { return z.sizes[0], z.sizes[len(z.sizes)/3] }

// settleSizeLine decides what z is, now that the other rows are read. If it is
// a header, the vertices that it declares become the names.
func (rd *reader) settleSizeLine(z *sizeLine, l *layout, table *idTable) error {
	if z == nil {
		return nil
	}
	least, most := rd.codeRange()
	rows, columns := z.shape()
	found, edges := int64(rd.numEdges()), z.sizes[len(z.sizes)-1]
	base := int64(min(least, 1))
	fits := table.empty() && int64(most.U) < rows+base && int64(most.V) < columns+base
	var header, doubt bool
	switch len(z.sizes) {
	case 1:
		if header = fits; !fits && edges == found {
			rd.notice("assumed that line %d is the number of edges", z.line)
			return nil
		}
	case 2:
		// As an edge, its second id would lie beyond all others, after a gap.
		tight := int64(max(most.U, most.V)) == rows+base-1
		header = fits && (z.standOut && edges >= found || tight && edges == found && edges > rows+1 && edges <= rows*(rows-1)/2)
		doubt = fits && (edges == found && found > 1 || tight && edges > found && edges > 2*rows && rows > 9)
	default:
		matrix := rd.hint == MatrixMarket || z.standOut
		header = fits && (matrix && (edges == found || edges > found && rows == columns) || rows == columns && edges == found && base == 1)
		doubt = fits && edges == found && found > 2 && base == 1
	}
	if !header {
		if doubt {
			rd.notice("assumed that line %d is an edge; if it gives the size of the graph, use --header=yes", z.line)
		}
		return rd.restoreRow(z, l, table)
	}
	rd.notice("assumed that line %d gives the size of the graph; if it is an edge, use --header=no", z.line)
	if len(z.sizes) > 1 {
		if err := rd.checkEdgeCount(z.line, edges, true); err != nil {
			return err
		}
	}
	if rd.Bipartite && len(z.sizes) < 3 {
		return nil
	}
	rd.Bipartite = rd.Bipartite || rows != columns
	return rd.numberDeclared(z.line, rows, columns, int32(base))
}

// restoreRow parses z as the first edge.
func (rd *reader) restoreRow(z *sizeLine, l *layout, table *idTable) error {
	c := &chunk{firstLine: z.line}
	err := rd.newRowParser(l, table).parse(&cursor{data: z.text}, c)
	if located, ok := errors.AsType[*ParseError](err); ok {
		located.Line += z.line
	}
	c.measure()
	rd.chunks = slices.Insert(rd.chunks, 0, c)
	return err
}

// numberDeclared turns ids that count from base into the vertices that a header
// declares: rows of them, and columns more if the graph is bipartite.
func (rd *reader) numberDeclared(line int, rows, columns int64, base int32) error {
	if err := checkVertexLimit(line, max(rows, columns)); err != nil {
		return err
	}
	if !rd.Bipartite {
		columns = 0
	}
	if err := rd.checkVertexClaim(line, rows+columns); err != nil {
		return err
	}
	first := int64(base)
	rd.names = &Names{sides: [2]nameList{{n: int(rows), first: first}, {n: int(columns), first: first}}, bipartite: rd.Bipartite}
	return rd.shift(-base, int32(btoi(rd.Bipartite))*int32(rows)-base)
}
