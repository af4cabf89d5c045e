package graphio

import (
	"strings"

	"golang.org/x/text/unicode/norm"
)

// noticeOddRows reports what the parser of a table has tallied.
func (rd *reader) noticeOddRows() {
	for what, text := range [numOddities]string{
		brokenName:     "a name has a line break in it; check the quotes",
		skippedEdge:    "skipped as a comment, though shaped like an edge; put a name that starts with # or % in quotes",
		repeatedHeader: "skipped as a copy of the header",
		loneVertex:     "no second vertex; read as a vertex without that edge",
		oddID:          "an id is no integer, unlike most; read as the name of a vertex",
		unevenRow:      "not as many fields as the other rows; read as one edge",
	} {
		switch t := rd.tally(oddity(what)); {
		case t.rows == 0:
		case oddity(what) == recodedName:
			rd.notice(recodedNotice)
		case t.rows == 1:
			rd.notice("line %d: %s", t.line, text)
		default:
			rd.notice("line %d and %d more: %s", t.line, t.rows-1, text)
		}
	}
}

// typedNames is the most names that are checked for slips of the hand. Larger
// tables come from programs.
const typedNames = 50_000

// noticeLookAlikes points out names that may not be the vertices they were meant to be.
func (rd *reader) noticeLookAlikes() {
	for side := range rd.names.sides {
		if list := &rd.names.sides[side]; list.ends != nil && list.n <= typedNames {
			rd.noticeLookAlike(list)
		}
	}
}

func (rd *reader) noticeLookAlike(list *nameList) {
	seen := make(map[string]string, list.n)
	for i := range list.n {
		name := string(list.textOf(i))
		if name == "NA" || name == "#N/A" || name == "NULL" || name == "NaN" || name == "nan" {
			rd.notice("%q was read as the name of a vertex; leave the cell empty for a vertex without a partner", name)
			return
		}
		key := strings.ToLower(strings.Join(strings.Fields(norm.NFKC.String(strings.TrimRight(name, ".,;"))), " "))
		if other, ok := seen[key]; ok && len(key) > 2 {
			rd.notice("%+.40q and %+.40q look alike but are different vertices", other, name)
			return
		}
		seen[key] = name
	}
}
