package graphio

// numberedRows parses the edge lines of the formats whose header declares
// vertices that count from 1. The endpoints that it stores count from 1 too.
type numberedRows struct {
	rd            *reader
	rows, columns int64 // the largest ids
	values        int   // how many fields follow the endpoints
	weighted      bool  // one of those is the weight: the last
}

func (n *numberedRows) keepsWeights() bool {
	return n.weighted && (!n.rd.IgnoreWeights || n.rd.ZeroEdges == No && n.rd.Format == MatrixMarket)
}

// parser returns a parser that reads plain edge lines with the given prefix by
// itself, and passes the other lines, if not empty, to slow.
func (n *numberedRows) parser(prefix byte, slow func(line []byte, number int, c *chunk) error) blockParser {
	plain := plainRows{prefix: prefix, sep: ' ', extra: n.values, weighted: n.keepsWeights(), least: 1, limitU: uint64(n.rows), limitV: uint64(n.columns)}
	var stock edgeStock
	return func(text *cursor, c *chunk) error {
		for stock.reserve(c, text.data, plain.weighted); text.more(); {
			if !plain.weighted || n.values == 1 {
				if plain.scan(text, c); !text.more() {
					break
				}
			}
			number := text.lines
			if line := trimBlanks(text.nextLine()); len(line) > 0 {
				if err := slow(line, number, c); err != nil {
					return err
				}
			}
		}
		return nil
	}
}

// edge parses two ids and the values after them.
func (n *numberedRows) edge(line []byte, number int, c *chunk) error {
	first, rest := cutWord(line)
	second, rest := cutWord(rest)
	u, err := vertexID(first, n.rows, number)
	if err != nil {
		return err
	}
	v, err := vertexID(second, n.columns, number)
	if err != nil {
		return err
	}
	var last []byte
	values := 0
	for word, rest := cutWord(rest); len(word) > 0 && !isCommentMark(word[0]); word, rest = cutWord(rest) {
		last, values = word, values+1
	}
	if values != n.values {
		return errorAt(number, "expected %s after the two vertices, found %d", count(n.values, "value"), values)
	}
	if c.add(u, v); !n.keepsWeights() {
		return nil
	}
	w, err := parseFortran(last)
	if err != nil {
		return &ParseError{Line: number, Cause: weightError(last, err)}
	}
	c.weigh(w)
	return nil
}

// vertexID parses an id from 1 to n.
func vertexID(word []byte, n int64, line int) (int32, error) {
	id, ok := parseUint(word)
	switch {
	case len(word) == 0:
		return 0, errorAt(line, "a vertex is missing")
	case !ok:
		return 0, errorAt(line, "expected the number of a vertex, found %.40q", word)
	case id < 1 || id > n:
		return 0, errorAt(line, "vertex %d is outside the declared range, 1 to %d", id, n)
	}
	return int32(id), nil
}
