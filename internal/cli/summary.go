package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/graphio"
	"github.com/kernmatch/kernmatch/internal/job"
	"github.com/kernmatch/kernmatch/internal/transform"
)

// The parts of the --json objects. Their keys are a contract.
type (
	graphJSON struct {
		Vertices int `json:"vertices"`
		Edges    int `json:"edges"`
	}
	inputJSON struct {
		graphJSON
		Loops      int `json:"loops"`
		Duplicates int `json:"duplicates"`

		Avoided    *int             `json:"avoided,omitempty"`
		Capacities *int             `json:"capacities,omitempty"`
		Notices    []graphio.Notice `json:"notices"`
	}
	matchingJSON struct {
		Objective  kernmatch.Objective `json:"objective"`
		Size       int                 `json:"size"`
		Weight     graph.Decimal       `json:"weight"`
		Optimal    bool                `json:"optimal"`
		ErrorBound graph.Decimal       `json:"error_bound"`

		// Only under the conditions that they speak of.
		Total    *graph.Decimal `json:"total,omitempty"`
		Unfilled *int           `json:"unfilled,omitempty"`
		Trios    [][3]string    `json:"trios,omitzero"`

		single int
	}
	kernelJSON struct {
		graphJSON
		Offset graph.Decimal `json:"offset"`
	}
	secondsJSON struct {
		Read    float64 `json:"read"`
		Reduce  float64 `json:"reduce"`
		Search  float64 `json:"search"`
		Lift    float64 `json:"lift"`
		Solve   float64 `json:"solve"`
		Certify float64 `json:"certify"`
	}
)

func describeGraph(g *graph.Graph) graphJSON { return graphJSON{g.NumVertices(), g.NumEdges()} }

func describeInput(in *job.Input) inputJSON {
	loops, duplicates := in.Graph().Dropped()
	return inputJSON{graphJSON{in.Source.N, int(min(in.Edges(), math.MaxInt))}, loops, duplicates,
		job.Understood(in.Avoided), job.Understood(in.Capacities), append([]graphio.Notice{}, in.Notices()...)}
}

func describeMatching(m *kernmatch.Matching, objective kernmatch.Objective) matchingJSON {
	return matchingJSON{Objective: objective, Size: m.Size(), Weight: m.Weight(), Optimal: m.Optimal(), ErrorBound: m.ErrorBound()}
}

// describeRound is describeMatching with what the conditions add.
func describeRound(j *job.Job, r *job.Report, round int) matchingJSON {
	m := r.Rounds[round]
	s := describeMatching(m.Matching, j.Objective())
	s.Total, s.Unfilled, s.single = m.Total, m.Unfilled, r.Source.N-2*m.Size()
	if m.Unfilled != nil {
		s.single = len(slices.Collect(m.Unmatched()))
	}
	if j.Has(transform.TrioKind) {
		s.Trios = [][3]string{}
		for trio := range m.Trios() {
			s.Trios = append(s.Trios, [3]string{r.Names.Key(trio[0]), r.Names.Key(trio[1]), r.Names.Key(trio[2])})
		}
		s.single -= len(s.Trios)
	}
	return s
}

func describeKernel(s kernmatch.Stats) kernelJSON {
	return kernelJSON{graphJSON{s.KernelVertices, s.KernelEdges}, s.Offset}
}

// printJSON prints a command's summary on standard output.
func printJSON[T solveJSON | obstructionJSON | tooFewJSON | verifyJSON | reduceJSON | liftJSON | statsJSON | inspectJSON](summary T) error {
	return new(output).write(func(w io.Writer) error {
		encoder := json.NewEncoder(w)
		encoder.SetIndent("", "  ")
		return encoder.Encode(summary)
	})
}

func (g graphJSON) String() string {
	return counted(g.Vertices, "vertex") + ", " + counted(g.Edges, "edge")
}

// printInput prints what has been read, in the first lines of a summary.
func printInput(read *job.Input) {
	defer printSideFiles(read)
	if read.Roster != nil {
		printTable(read)
		return
	}
	in := describeInput(read)
	var dropped []string
	if in.Loops > 0 {
		dropped = append(dropped, counted(in.Loops, "loop"))
	}
	if in.Duplicates > 0 {
		dropped = append(dropped, counted(in.Duplicates, "duplicate"))
	}
	text := in.String()
	if dropped != nil {
		text += " (dropped " + strings.Join(dropped, " and ") + ")"
	}
	row("graph", text)
}

// printSideFiles says how much of each has been understood.
func printSideFiles(in *job.Input) {
	for _, f := range in.Avoided {
		text := counted(f.Count, "pair") + " from " + printable(f.Title)
		if f.PassedOver != nil {
			text += ", passing over " + map[bool]string{true: "the column ", false: "the columns "}[len(f.PassedOver) == 1] +
				some(len(f.PassedOver), 6, func(i int) string { return printable(f.PassedOver[i]) })
		}
		row("avoided", text)
	}
	for _, f := range in.Capacities {
		row("capacity", "for "+counted(f.Count, "name")+", from "+printable(f.Title))
	}
}

func (k kernelJSON) print(input graphJSON, objective kernmatch.Objective) {
	if k.graphJSON == input {
		row("kernel", "the whole graph")
		return
	}
	secured := "weight " + k.Offset.String()
	if pairs, ok := k.Offset.Int64(); ok && objective == kernmatch.Size {
		secured = counted(int(pairs), "pair")
	}
	removed := func(left, of int) string {
		if left == 0 {
			return "100%"
		}
		return fmt.Sprintf("%.1f%%", min(99.9, 100*float64(of-left)/float64(of)))
	}
	row("kernel", fmt.Sprintf("%v (reduction removed %s and %s, and secured %s)",
		k.graphJSON, removed(k.Vertices, input.Vertices), removed(k.Edges, input.Edges), secured))
}

// printMatching prints the matching, with the verdict unproven if nothing better is known.
func (m matchingJSON) printMatching(unproven string) {
	verdict := unproven
	if m.Optimal {
		verdict = "optimal"
	} else if m.ErrorBound.Sign() > 0 {
		verdict = fmt.Sprintf("within %v of the optimum (the file rounds the weights)", m.ErrorBound)
	}
	text := m.pairsAndWeight() + ", " + counted(m.single, "vertex") + " single"
	if m.Unfilled != nil {
		text += ", " + counted(*m.Unfilled, "place") + " empty"
	}
	if m.Total != nil {
		text += ", total " + m.Total.String()
	}
	row("matching", text+": "+verdict)
}

func (m matchingJSON) pairsAndWeight() string {
	text := counted(m.Size, "pair")
	switch m.Objective {
	case kernmatch.Weight, kernmatch.SizeThenWeight:
		text += ", weight " + m.Weight.String()
	case kernmatch.SizeThenCost:
		text += ", cost " + m.Weight.String()
	}
	return text
}
