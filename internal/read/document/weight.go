package document

import (
	"cmp"
	"slices"
	"strings"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/words"
)

// WeightAttribute picks the edge attribute that holds the weights, or "".
func WeightAttribute(job *read.Job, attributes []string) (string, error) {
	attributes = slices.Compact(slices.Sorted(slices.Values(attributes)))
	if job.Weight != "" {
		if i := grid.ColumnNamed(attributes, job.Weight); i >= 0 {
			return attributes[i], nil
		}
		return "", job.Errorf("Options.Weight %s: no edge has that attribute; they have %.40q", job.Weight, attributes[:min(len(attributes), 20)])
	}
	usual := slices.DeleteFunc(slices.Clone(attributes), func(a string) bool { return !words.Weighs(a) })
	slices.SortStableFunc(usual, func(a, b string) int {
		return cmp.Or(words.WeightRank(a)-words.WeightRank(b), input.Bit(b == "weight")-input.Bit(a == "weight"))
	})
	switch {
	case len(usual) == 0:
		return "", nil
	case !job.IgnoreWeights && len(usual) > 1 && (!strings.EqualFold(usual[0], "weight") || strings.EqualFold(usual[1], "weight")):
		job.Notice(code.WeightColumn, "assumed that the attribute %.40q holds the weights; for another, use %s", usual[0], read.Set("Options.Weight", usual[1]))
	}
	return usual[0], nil
}
