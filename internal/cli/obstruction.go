package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/kernmatch/kernmatch/graphio"
	"github.com/kernmatch/kernmatch/internal/base/thousands"
	"github.com/kernmatch/kernmatch/internal/job"
	"github.com/kernmatch/kernmatch/internal/model"
)

type obstructionJSON struct {
	inputJSON
	Answer   bool       `json:"answer"`
	Single   int        `json:"single"`
	Barrier  []string   `json:"barrier"`
	OddParts [][]string `json:"odd_parts"`
	Short    []string   `json:"needy,omitempty"`
}

type tooFewJSON struct {
	inputJSON
	Answer    bool `json:"answer"`
	MostPairs int  `json:"most_pairs"`
}

// reportNo reports an error that is the answer no.
func (c *solveCommand) reportNo(r *job.Report, no error) error {
	explainNo(r, no)
	var err error
	if e, ok := errors.AsType[*model.Obstruction](no); ok && c.json {
		s := obstructionJSON{inputJSON: describeInput(r.Input), Single: e.Lacking, Barrier: keys(r.Names, e.Barrier), Short: keys(r.Names, e.Short), OddParts: [][]string{}}
		for _, part := range e.OddParts {
			s.OddParts = append(s.OddParts, keys(r.Names, part))
		}
		err = printJSON(s)
	}
	if e, ok := errors.AsType[*model.TooFewPairs](no); ok && c.json {
		err = printJSON(tooFewJSON{inputJSON: describeInput(r.Input), MostPairs: e.Most})
	}
	return cmp.Or[error](err, exitCode(exitNo))
}

// explainNo says why the answer is no, in the user's names.
func explainNo(r *job.Report, no error) {
	if e, ok := errors.AsType[*model.TooFewPairs](no); ok && r.Problem.Count != nil {
		say(fmt.Sprintf("too few pairs: --pairs asks for %s, and at most %s can be made", thousands.Format(*r.Problem.Count), thousands.Format(e.Most)))
	}
	e, ok := errors.AsType[*model.Obstruction](no)
	if !ok {
		return
	}
	// The smallest parts are the likeliest culprits, and the easiest to read.
	slices.SortStableFunc(e.OddParts, func(a, b []int) int { return cmp.Compare(len(a), len(b)) })
	if e.Capacities {
		explainUnfilled(r.Names, e, r.Problem.Most)
	} else {
		explainSingles(r.Names, e)
	}
	if len(e.OddParts) > 0 {
		say("  groups:   " + some(len(e.OddParts), 10, func(i int) string { return "{" + list(r.Names, e.OddParts[i], 5) + "}" }))
	}
}

func explainSingles(names *graphio.Names, e *model.Obstruction) {
	say("no perfect matching: " + counted(e.Lacking, "vertex") + " must stay single")
	if len(e.Barrier) == 0 {
		say("  The graph has " + counted(len(e.OddParts), "separate part") + " with an odd number of vertices:")
		return
	}
	say("  Only " + counted(len(e.Barrier), "vertex") + " can be paired with " + counted(len(e.OddParts), "group") +
		" of odd size, and each group needs one.")
	say("  partners: " + list(names, e.Barrier, 10))
}

func explainUnfilled(names *graphio.Names, e *model.Obstruction, capacity []int32) {
	places := func(vertices []int) (sum int) {
		for _, v := range vertices {
			sum += int(capacity[v])
		}
		return sum
	}
	wanted, room := places(e.Short), places(e.Barrier)
	say("no perfect matching: " + counted(e.Lacking, "place") + " must stay empty")
	if len(e.Short) > 0 {
		besides := ""
		if len(e.Barrier) > 0 {
			besides = " from all but the partners below"
		}
		edges := wanted + len(e.OddParts) - room - e.Lacking
		say(fmt.Sprintf("  Those in need have %s to fill, and can get at most %s%s.", counted(wanted, "place"), thousands.Format(edges), besides))
	}
	if len(e.OddParts) > 0 {
		say("  Each group below has an odd number of places to fill, and a pair within it fills two.")
	}
	if len(e.Barrier) > 0 {
		say("  The partners that could make up for that have only " + counted(room, "place") + ".")
		say("  partners: " + list(names, e.Barrier, 10))
	}
	if len(e.Short) > 0 {
		say("  in need:  " + list(names, e.Short, 10))
	}
}

// list names the first few of some vertices.
func list(names *graphio.Names, vertices []int, few int) string {
	return some(len(vertices), few, func(i int) string { return spoken(names)(vertices[i]) })
}

func keys(names *graphio.Names, vertices []int) []string {
	out := make([]string, len(vertices))
	for i, v := range vertices {
		out[i] = names.Key(v)
	}
	return out
}
