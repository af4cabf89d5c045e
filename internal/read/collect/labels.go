package collect

import (
	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/input"
)

// ChooseNames returns the labels, with the id for a missing one, if that tells
// the vertices apart, and else the ids.
func ChooseNames(job *read.Job, labels []string, id func(v int) string) []string {
	names := make([]string, len(labels))
	seen := make(map[string]bool, len(labels))
	for v, label := range labels {
		names[v] = label
		if label == "" {
			names[v] = id(v)
		}
		if seen[names[v]] {
			job.Notice(code.Names, "two vertices have the label %.40q, so all are named by their ids", names[v])
			for v := range names {
				names[v] = id(v)
			}
			break
		}
		seen[names[v]] = true
	}
	return names
}

// NoticeUnweighted tells how many edges of a weighted graph came without a weight.
func NoticeUnweighted(job *read.Job, edges int) {
	if edges > 0 {
		job.Notice(code.NoWeight, "assumed a weight of 1 for %s without one", input.Count(edges, "edge"))
	}
}
