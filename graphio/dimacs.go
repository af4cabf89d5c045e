package graphio

import (
	"bytes"
	"slices"
	"strings"
)

// notGraphs are the problems in DIMACS style whose lines are not edges.
var notGraphs = []string{"cnf", "wcnf", "sat", "hs", "htd", "aux", "geom"}

// readDIMACS reads the formats of the DIMACS and PACE challenges: comments "c",
// one problem line "p kind n m", and edges as "e u v", "a u v w" or bare "u v".
// In "p min" an arc has two bounds before its cost, which is its weight.
func (rd *reader) readDIMACS() error {
	var (
		kind       string
		sizes      []int64
		headerLine int
		edges      = numberedRows{rd: rd}
		prefix     byte
		ordering   int64 // lines that list single vertices before the edges
	)
	err := rd.in.eachLine(func(line []byte, number int) (bool, error) {
		word, rest := cutWord(line)
		switch {
		case skipsInDIMACS(word):
		case headerLine > 0 && ordering > 0 && len(integers(line)) == 1:
			ordering--
		case headerLine > 0: // the first edge shows how many values all have
			if rest = line; !isDigit(word[0]) {
				prefix = word[0]
				_, rest = cutWord(line)
			}
			edges.values = max(len(bytes.Fields(rest[:min(len(rest), 1<<14)]))-2, 0)
			return false, nil
		case string(word) != "p":
			return false, errorAt(number, `expected the problem line "p edge VERTICES EDGES", found %.40q`, line)
		default:
			word, rest = cutWord(rest)
			kind, sizes, headerLine = strings.ToLower(string(word)), integers(rest), number
			if kind == "ocr" && len(sizes) >= 3 { // the two sides are counted apart
				n := min(sizes[0], 1<<40) + min(sizes[1], 1<<40)
				sizes, ordering = []int64{n, sizes[2]}, n
			}
			if slices.Contains(notGraphs, kind) {
				return false, errorAt(number, "a problem of kind %q is not a graph", kind)
			}
			if len(sizes) < 2 {
				return false, errorAt(number, `expected "p KIND VERTICES EDGES", found %.40q`, line)
			}
			return true, checkVertexLimit(number, sizes[0])
		}
		return true, nil
	})
	if err != nil {
		return err
	}
	if headerLine == 0 {
		return errorAt(max(rd.in.line-1, 1), `the file ends before the problem line "p edge VERTICES EDGES"`)
	}
	if edges.values > 1 && kind != "min" {
		return errorAt(rd.in.line, "expected two vertices and at most a weight, found %d fields", edges.values+2)
	}
	edges.rows, edges.columns, edges.weighted = sizes[0], sizes[0], edges.values > 0
	rd.hasWeights, rd.Bipartite = edges.weighted, false
	if prefix != 'e' && prefix != 'a' {
		prefix = 0
	}
	err = rd.parseBlocks(false, func() blockParser {
		return edges.parser(prefix, func(line []byte, number int, c *chunk) error {
			switch word, rest := cutWord(line); {
			case skipsInDIMACS(word):
				return nil
			case string(word) == "e" || string(word) == "a":
				return edges.edge(rest, number, c)
			case isDigit(word[0]):
				return edges.edge(line, number, c)
			}
			return errorAt(number, "expected an edge or a comment, found %.40q", line)
		})
	})
	if err != nil {
		return err
	}
	// Shortest-path and flow problems count exactly their arcs.
	if err := rd.checkEdgeCount(headerLine, sizes[1], prefix != 'a'); err != nil {
		return err
	}
	return rd.numberDeclared(headerLine, sizes[0], sizes[0], 1)
}

// skipsInDIMACS reports whether a line that starts with word says nothing about
// edges: it is empty or a comment, or describes a vertex (n, v), the geometry (d)
// or a parameter (x).
func skipsInDIMACS(word []byte) bool {
	return len(word) == 0 || word[0] == 'c' || isCommentMark(word[0]) || len(word) == 1 && strings.IndexByte("nvdx", word[0]) >= 0
}
