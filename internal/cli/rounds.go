package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/graphio"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/job"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/transform"
)

// The keys that --rounds adds to the JSON.
type (
	roundsJSON struct {
		Rounds []roundJSON `json:"rounds,omitzero"`
		RanOut int         `json:"ran_out,omitempty"`
	}
	roundJSON struct {
		Round int `json:"round"`
		matchingJSON
		Unmatched []string `json:"unmatched"`
	}
)

// reportRounds prints the summary of rounds and returns the exit code. If the pairs ran out, no says why.
func (c *solveCommand) reportRounds(r *job.Report, spent time.Duration, no error) error {
	s := summaryOf(r)
	s.Objective, s.Optimal, s.Rounds, s.Kernel.graphJSON = c.job.Objective(), r.Stop == nil, []roundJSON{}, s.graphJSON
	for i, m := range r.Rounds {
		s.Rounds = append(s.Rounds, roundJSON{i + 1, describeRound(&c.job, r, i), keys(r.Names, slices.Collect(m.Unmatched()))})
		s.Size, s.Weight = s.Size+m.Size(), graph.Decimal(decimal.Number(s.Weight).Add(decimal.Number(m.Weight())))
	}
	s.Seconds = secondsJSON{Read: r.Elapsed.Seconds(), Search: spent.Seconds(), Solve: spent.Seconds()}
	if r.Stop == nil {
		s.Answer = new(no == nil)
	}
	if !c.json {
		c.printRounds(s, r)
		row("time", "read "+brief(r.Elapsed)+", search "+brief(spent))
	}
	if ranOut, ok := errors.AsType[*model.RanOut](no); ok {
		wanted, _ := transform.Find[transform.Rounds](c.job.Conditions())
		s.RanOut = ranOut.Round
		say(fmt.Sprintf("the pairs ran out in round %d of %d; %s", ranOut.Round, wanted, kept(len(r.Rounds))))
		explainNo(r, no)
	}
	if c.json {
		return cmp.Or(printJSON(s), exitOf(no == nil, r.Stop))
	}
	return exitOf(no == nil, r.Stop)
}

func kept(rounds int) string {
	switch rounds {
	case 0:
		return "nothing is written"
	case 1:
		return "the round before is kept"
	}
	return "the " + counted(rounds, "round") + " before are kept"
}

func (c *solveCommand) printRounds(s solveJSON, r *job.Report) {
	printInput(r.Input)
	for i, m := range r.Rounds {
		text := s.Rounds[i].pairsAndWeight()
		if trios := describeTrios(r.Names, m.Matching); trios != "" {
			text += "; " + trios
		}
		if singles := slices.Collect(m.Unmatched()); singles != nil {
			text += "; single: " + list(r.Names, singles, 5)
		}
		row("round "+strconv.Itoa(i+1), text)
	}
	verdict := "each is optimal given those before"
	if c.job.Has(transform.TrioKind) {
		verdict += "; " + onlyPairs
	}
	if r.Stop != nil {
		verdict += fmt.Sprintf("; stopped in round %d", len(r.Rounds)+1)
	}
	row("rounds", counted(len(r.Rounds), "round")+", "+s.pairsAndWeight()+": "+verdict)
}

const onlyPairs = "the proof covers only the pairs, not the trios"

// printTrios says what --trio has done.
func printTrios(names *graphio.Names, m *kernmatch.Matching) {
	if trios := describeTrios(names, m); trios != "" {
		row("trio", trios+"; "+onlyPairs)
	}
	if singles := slices.Collect(m.Unmatched()); singles != nil && m.Optimal() {
		row("no trio", list(names, singles, 5)+": there is no pair to join whose two members would both suit")
	}
}

func describeTrios(names *graphio.Names, m *kernmatch.Matching) string {
	trios, name := slices.Collect(m.Trios()), spoken(names)
	return some(len(trios), 5, func(i int) string {
		return name(trios[i][0]) + " joins " + name(trios[i][1]) + " and " + name(trios[i][2])
	})
}
