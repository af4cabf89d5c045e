package market

import (
	"bytes"
	"slices"
	"strings"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/collect"
	"github.com/kernmatch/kernmatch/internal/read/input"
)

// A marketHeader is the banner and the size line of a Matrix Market file.
type marketHeader struct {
	array    bool
	field    string // real, integer, complex or pattern; empty without a banner
	symmetry string // general, symmetric, skew-symmetric or hermitian

	rows, columns, entries int64
	line                   int  // of the sizes; 0 if there are none
	droppedZeros           bool // in an array, off the diagonal
}

func (h *marketHeader) parseBanner(line []byte, number int) error {
	w := strings.Fields(strings.ToLower(string(bytes.TrimLeft(line, "% \t"))))
	if len(w) == 4 {
		w = append(w, "general")
	}
	if len(w) < 5 {
		return input.ErrorAt(number, "expected %%%%MatrixMarket matrix coordinate|array FIELD SYMMETRY")
	}
	w[3], w[4] = strings.Replace(w[3], "double", "real", 1), strings.Replace(w[4], "unsymmetric", "general", 1)
	for i, valid := range []string{"matrix", "coordinate array", "real integer complex pattern unsigned-integer", "general symmetric skew-symmetric hermitian"} {
		if options := strings.Fields(valid); !slices.Contains(options, w[i+1]) {
			return input.ErrorAt(number, "the banner has %.40q where %s is expected", w[i+1], strings.Join(options, " or "))
		}
	}
	h.array, h.field, h.symmetry = w[2] == "array", w[3], w[4]
	if h.array && h.field == "pattern" {
		return input.ErrorAt(number, "an array cannot be a pattern")
	}
	return nil
}

// readMarketHeader consumes the lines before the entries. Some publishers
// comment the size line out, or leave it out.
func readMarketHeader(job *read.Job) (*marketHeader, error) {
	h := &marketHeader{symmetry: "general"}
	var sizes []int64
	err := job.In.EachLine(func(line []byte, number int) (bool, error) {
		switch line = input.TrimBlanks(line); {
		case len(line) == 0:
		case h.field == "" && marketStart().Match(line):
			return true, h.parseBanner(line, number)
		case !input.IsCommentMark(line[0]):
			return false, nil
		case !h.array && len(input.Integers(line[1:])) == 3:
			sizes, h.line = input.Integers(line[1:]), number
		}
		return true, nil
	})
	if err != nil {
		return nil, err
	}
	head, whole, err := job.In.Head()
	if err != nil {
		return nil, err
	}
	rest := input.Cursor{Data: head}
	line := rest.NextLine()
	stated, _, _ := bytes.Cut(line, []byte("%"))
	own := input.Integers(stated)
	switch isSize := len(own) == 3-input.Bit(h.array); {
	case sizes != nil && (!isSize || !h.fits(own, rest, whole) && h.fits(sizes, input.Cursor{Data: head}, whole)):
		job.Notice(code.Counts, "took the comment in line %d for the size line, which is missing", h.line)
	case isSize:
		sizes, h.line = slices.Concat(own, []int64{0}), job.In.Line
		job.In.Skip(rest.Pos)
	case len(head) == 0:
		return nil, input.ErrorAt(max(job.In.Line-1, 1), "the file ends before the size of the matrix")
	case h.field == "pattern":
		return h, nil
	default:
		return nil, input.ErrorAt(job.In.Line, "expected the numbers of rows, columns and, unless it is an array, entries; found %.40q", line)
	}
	if sizes[0] != sizes[1] && h.symmetry != "general" {
		return nil, input.ErrorAt(h.line, "a %s matrix must be square, not %d by %d", h.symmetry, sizes[0], sizes[1])
	}
	h.rows, h.columns, h.entries = sizes[0], sizes[1], sizes[2]
	return h, collect.CheckVertexLimit(h.line, max(h.rows, h.columns))
}

// fits reports whether the first entries, or with whole all, agree with a size line.
func (h *marketHeader) fits(sizes []int64, entries input.Cursor, whole bool) bool {
	found := int64(0)
	for entries.More() {
		first, rest := input.CutWord(entries.NextLine())
		if len(first) == 0 || input.IsCommentMark(first[0]) {
			continue
		}
		second, _ := input.CutWord(rest)
		row, _ := input.ParseUint(first)
		column, _ := input.ParseUint(second)
		if row > sizes[0] || column > sizes[1] {
			return false
		}
		found++
	}
	if h.symmetry != "general" { // it may count both triangles
		return sizes[0] == sizes[1] && found <= sizes[2] && (!whole || sizes[2] <= 2*found)
	}
	return found == sizes[2] || found < sizes[2] && !whole
}
