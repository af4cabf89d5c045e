package collect

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/naming"
)

// NoticeLookAlikes points out names that may not be the vertices they were meant to be.
func (out *Edges) NoticeLookAlikes() {
	for side := range out.Names.Sides {
		if list := &out.Names.Sides[side]; list.Ends != nil && list.N <= naming.TypedNames {
			noticeLookAlike(out.job, list)
		}
	}
}

// noNames are what programs write for a missing value, or for a formula that failed.
var noNames = []string{"NA", "<NA>", "NULL", "NaN", "nan", "#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!"}

func noticeLookAlike(job *read.Job, list *naming.List) {
	seen := make(map[string]string, list.N)
	for i := range list.N {
		name := string(list.TextOf(i))
		if slices.Contains(noNames, name) {
			job.Notice(code.Names, "%q was read as the name of a vertex; leave the cell empty for a vertex without a partner", name)
			return
		}
		key := strings.ToLower(strings.Join(strings.Fields(norm.NFKC.String(strings.TrimRight(name, ".,;"))), " "))
		if other, ok := seen[key]; ok && len(key) > 1 {
			job.Notice(code.Names, "%+.40q and %+.40q look alike but are different vertices", other, name)
			return
		}
		seen[key] = name
	}
}
