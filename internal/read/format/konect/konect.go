// Package konect reads the files of the KONECT collection.
package konect

import (
	"bytes"
	"strings"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/collect"
	"github.com/kernmatch/kernmatch/internal/read/edgetable"
	"github.com/kernmatch/kernmatch/internal/read/format"
	"github.com/kernmatch/kernmatch/internal/read/input"
)

// Format is the out.* files of the KONECT collection.
var Format = &format.Spec{
	Name:  "konect",
	Start: konectStart,
	Read:  readKONECT,
	Takes: format.TakesEndpoints | format.TakesWeight | format.TakesBipartite,
}

// readKONECT reads a table under the comments "% sym|asym|bip weight-type" and,
// optionally, "% edges left-vertices right-vertices". Ids count from 1, on both
// sides of a bipartite graph. The third column is a weight and the fourth a time.
func readKONECT(job *read.Job, out *collect.Edges) error {
	var (
		kind      []string
		sizes     []int64
		sizesLine int
	)
	err := job.In.EachLine(func(line []byte, number int) (bool, error) {
		text, comment := bytes.CutPrefix(input.TrimBlanks(line), []byte("%"))
		switch {
		case !comment:
			return len(text) == 0, nil
		case kind == nil:
			kind = append(strings.Fields(string(text)), "", "")
		case sizesLine == 0:
			sizes, sizesLine = input.Integers(text), number
		}
		return true, nil
	})
	if err != nil {
		return err
	}
	if kind != nil && kind[0] == "bip" {
		job.Bipartite = true
	}
	if kind != nil {
		out.Direction = map[string]collect.Direction{"sym": collect.Undirected, "asym": collect.Directed}[kind[0]]
	}
	if kind != nil && kind[1] == "dynamic" {
		job.Notice(code.Direction, "the file lists additions and removals of edges; every edge that ever existed was read")
	}
	out.RepeatsCount = kind != nil && (kind[1] == "positive" || strings.HasPrefix(kind[1], "multi"))
	table := collect.NewIDTable()
	if err := edgetable.ReadPositional(job, out, table); err != nil {
		return err
	}
	defer out.NoticeOddities()
	if len(sizes) > 0 {
		if err := out.CheckEdgeCount(sizesLine, sizes[0], true); err != nil {
			return err
		}
	}
	least, most := out.CodeRange()
	if len(sizes) == 3 && table.Empty() && least > 0 {
		left, right := sizes[1], sizes[2]
		if !job.Bipartite {
			left, right = max(left, right), max(left, right)
		}
		if int64(most.U) <= left && int64(most.V) <= right {
			return out.NumberDeclared(sizesLine, left, right, 1)
		}
	}
	return out.Renumber(table)
}

var konectStart = input.Pattern(`^\s*%\s*(sym|asym|bip)\b`)
