package graphio

import (
	"bytes"
	"strings"
)

// readKONECT reads a table under the comments "% sym|asym|bip weight-type" and,
// optionally, "% edges left-vertices right-vertices". Ids count from 1, on both
// sides of a bipartite graph. The third column is a weight and the fourth a time.
func (rd *reader) readKONECT() error {
	var (
		kind      []string
		sizes     []int64
		sizesLine int
	)
	err := rd.in.eachLine(func(line []byte, number int) (bool, error) {
		text, comment := bytes.CutPrefix(trimBlanks(line), []byte("%"))
		switch {
		case !comment:
			return len(text) == 0, nil
		case kind == nil:
			kind = append(strings.Fields(string(text)), "", "")
		case sizesLine == 0:
			sizes, sizesLine = integers(text), number
		}
		return true, nil
	})
	if err != nil {
		return err
	}
	if kind != nil && kind[0] == "bip" {
		rd.Bipartite = true
	}
	if kind != nil && kind[1] == "dynamic" {
		rd.notice("the file lists additions and removals of edges; every edge that ever existed was read")
	}
	s, err := rd.sampleTable()
	if err != nil {
		return err
	}
	l := &layout{dialect: s.dialect, target: 1, weight: -1, numericIDs: true}
	if rd.Source != "" || rd.Target != "" || rd.Weight != "" || len(s.rows) > 0 && !numericEnds(s.rows[0]) {
		if l, err = rd.layOut(s); err != nil {
			return err
		}
	} else if l.width, _ = usualWidth(s.rows); l.width > 2 {
		l.weight = 2
	}
	l.width, l.anyWidth = max(l.width, 2), true
	table := newIDTable()
	if err := rd.parseRows(l, table); err != nil {
		return err
	}
	defer rd.noticeOddRows()
	if len(sizes) > 0 {
		if err := rd.checkEdgeCount(sizesLine, sizes[0], true); err != nil {
			return err
		}
	}
	least, most := rd.codeRange()
	if len(sizes) == 3 && table.empty() && least > 0 {
		left, right := sizes[1], sizes[2]
		if !rd.Bipartite {
			left, right = max(left, right), max(left, right)
		}
		if int64(most.U) <= left && int64(most.V) <= right {
			return rd.numberDeclared(sizesLine, left, right, 1)
		}
	}
	return rd.renumber(table)
}
