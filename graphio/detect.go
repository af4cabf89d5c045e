package graphio

import (
	"bytes"
	"errors"
	"regexp"
	"sync"
)

// pattern compiles expr when it is first needed, which spares a plain edge list the time.
func pattern(expr string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expr) })
}

// How the formats start, after any comments.
var (
	xmlStart     = pattern(`^\s*<(\?xml|!--|!DOCTYPE|(\w+:)?graphml[\s>/]|gexf[\s>]|html[\s>])`)
	dotStart     = pattern(`^(?i)` + dotSpace + `*(strict` + dotSpace + `+)?(di)?graph\b` + dotSpace + `*("(\\.|[^"\\])*"|[^\s"{,;]+)?` + dotSpace + `*\{`)
	gmlStart     = pattern(`^(\s|#.*[\r\n]|[A-Za-z]\w*\s+("[^"]*"|[-\d.]+\s))*graph\s*\[(\s|\]|node|directed)`)
	pajekStart   = pattern(`^(?i)(\s|[%#][^\r\n]*[\r\n]|/\*[^\r\n]*[\r\n])*\*(vertices\s+\d|network\b)`)
	marketStart  = pattern(`^(?i)\s*%+\s*MatrixMarket`)
	konectStart  = pattern(`^\s*%\s*(sym|asym|bip)\b`)
	dimacsHeader = pattern(`^p\s+[A-Za-z][\w-]*\s+\d+\s+\d+(\s+\d+)*$`)
	jsonGraph    = pattern(`^\s*(\{\s*"[^"]*"\s*:|\[\s*[\[{])`)
	lfsPointer   = pattern(`^version https://git-lfs`)
)

const dotSpace = `(\s|(//|#)[^\r\n]*[\r\n]|/\*([^*]|\*+[^*/])*\*+/)`

// detect recognises the formats that announce themselves, and METIS. For
// anything else it returns Auto, and the file is read as a table.
func (rd *reader) detect() (Format, error) {
	// These may be one long line, so they come before any look at lines.
	switch start := rd.in.buf[:min(len(rd.in.buf), 32<<10)]; {
	case startsWithDigit(start):
	case xmlStart().Match(start):
		return GraphML, nil
	case marketStart().Match(start):
		return MatrixMarket, nil
	case konectStart().Match(start):
		return KONECT, nil
	case dotStart().Match(start):
		return DOT, nil
	case gmlStart().Match(start):
		return GML, nil
	case pajekStart().Match(start):
		return Pajek, nil
	case jsonGraph().Match(start):
		return Auto, errors.New("this looks like JSON, from which no graph can be read; save it as CSV or GraphML")
	case lfsPointer().Match(start):
		return Auto, errors.New("this is a Git LFS pointer, not the file itself; run git lfs pull")
	}
	head, whole, err := rd.in.head()
	switch {
	case err != nil || len(bytes.TrimSpace(head)) == 0:
		return Auto, err
	case looksLikeDIMACS(head, rd.hint == DIMACS):
		return DIMACS, nil
	case rd.hint == GraphML && bytes.Contains(head, []byte("<graph")),
		rd.hint == GML && bytes.Contains(head, []byte("[")),
		rd.hint == DOT && bytes.Contains(head, []byte("{")),
		rd.hint == Pajek && bytes.Contains(bytes.ToLower(head), []byte("*vertices")),
		rd.hint == Matrix:
		return rd.hint, nil
	case rd.Source == "" && rd.Target == "" && rd.Weight == "" && rd.Header == Detect && rd.looksLikeMETIS(head, whole):
		return METIS, nil
	}
	return Auto, nil
}

// startsWithDigit reports whether a number comes first, after any comments of SNAP's kind.
func startsWithDigit(start []byte) bool {
	text := cursor{data: start}
	for hasPrefix(start[text.pos:], "#") {
		text.nextLine()
	}
	return text.more() && isDigit(start[text.pos])
}

// looksLikeDIMACS looks for the problem line, after comments. Without one, lines
// of "e u v" are DIMACS too, and its reader will say what is missing.
func looksLikeDIMACS(head []byte, hinted bool) bool {
	edges := 0
	for text := (cursor{data: head}); text.more() && edges < 3; {
		line := trimBlanks(text.nextLine())
		word, rest := cutWord(line)
		switch {
		case len(line) == 0 || line[0] == 'c' || isCommentMark(line[0]):
		case string(word) == "p":
			return hinted || dimacsHeader().Match(line)
		case (string(word) == "e" || string(word) == "a" && hinted) && len(integers(rest)) >= 2:
			edges++
		default:
			return false
		}
	}
	return edges == 3 || edges > 0 && hinted
}

// integers returns the words of a short line if all are unsigned integers, else nil.
func integers(line []byte) []int64 {
	var values []int64
	for word, rest := cutWord(line); len(word) > 0; word, rest = cutWord(rest) {
		value, ok := parseUint(word)
		if !ok || len(values) == 8 {
			return nil
		}
		values = append(values, value)
	}
	return values
}
