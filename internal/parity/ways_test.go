package parity

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"testing"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/graphio"
	"github.com/kernmatch/kernmatch/internal/job"
)

// A goCall is what a Go program would write for some options.
type goCall struct {
	kernmatch.Options
	read   graphio.Options
	rows   graphio.RosterOptions
	target *graph.Decimal
	rounds int
	weighs bool
	named  []func(*kernmatch.Options, *graphio.Names) error
}

func (c *goCall) then(f func(*kernmatch.Options, *graphio.Names) error) { c.named = append(c.named, f) }

// inGo returns nothing where Go has no function for a call.
func inGo(ctx context.Context, call call) []outcome {
	var c goCall
	for _, s := range call.samples {
		s.inGo(&c)
	}
	if c.target != nil && (c.rounds > 0 || call.use == job.PairTables) {
		return nil
	}
	weighs := c.Objective != kernmatch.Size || c.weighs || c.SingleCost != nil || call.use == job.PairTables
	c.read.IgnoreWeights = !weighs
	rounds, yes, err := c.run(ctx, call)
	switch {
	case errors.As(err, new(*kernmatch.NoPerfectMatchingError)) || errors.As(err, new(*kernmatch.TooFewPairsError)):
		return []outcome{{Kind: job.Infeasible}}
	case errors.As(err, new(*graphio.ParseError)):
		return []outcome{{Kind: job.BadFile}}
	case err != nil:
		return []outcome{{Kind: job.Usage}}
	}
	o := outcome{No: !yes}
	for _, m := range rounds {
		if o.Sizes = append(o.Sizes, m.Size()); weighs {
			o.Weights = append(o.Weights, m.Weight().Float64())
		}
	}
	return []outcome{o}
}

func (c *goCall) run(ctx context.Context, call call) (rounds []*kernmatch.Matching, yes bool, err error) {
	g, costs, err := c.load(ctx, call)
	var m *kernmatch.Matching
	switch yes = true; {
	case err != nil:
	case c.target != nil:
		m, yes, err = kernmatch.AtLeast(ctx, g, *c.target, c.Options)
	case c.rounds > 0 && g != nil:
		rounds, err = kernmatch.Rounds(ctx, g, c.rounds, c.Options)
	case c.rounds > 0:
		rounds, err = kernmatch.PairRounds(ctx, costs, c.rounds, c.Options)
	case g != nil:
		m, err = kernmatch.Solve(ctx, g, c.Options)
	default:
		m, err = kernmatch.Pair(ctx, costs, c.Options)
	}
	if m != nil {
		rounds = append(rounds, m)
	}
	return rounds, yes, err
}

func (c *goCall) load(ctx context.Context, call call) (g *graph.Graph, costs *graph.Costs, err error) {
	text, err := os.ReadFile(call.file())
	if err != nil {
		return nil, nil, err
	}
	var names *graphio.Names
	if call.use == job.SolveGraph {
		c.read.Costs = c.Objective == kernmatch.SizeThenCost || c.Objective == kernmatch.Size && !c.read.IgnoreWeights
		f, err := graphio.Read(ctx, bytes.NewReader(text), call.file(), c.read)
		if err != nil {
			return nil, nil, err
		}
		g, names = f.Graph, f.Names
	} else {
		table, err := graphio.ReadTable(ctx, bytes.NewReader(text), call.file(), c.read)
		if err != nil {
			return nil, nil, err
		}
		r, err := graphio.NewRoster(ctx, table, nil, c.rows)
		if err != nil {
			return nil, nil, err
		}
		costs, names = r.Costs, r.Names
	}
	for _, f := range c.named {
		err = cmp.Or(err, f(&c.Options, names))
	}
	return g, costs, err
}

func byCommand(t *testing.T, program string, c call) []outcome {
	if !c.offeredBy(job.Command) {
		return nil
	}
	args := []string{c.function(), c.file(), "--json"}
	for _, s := range c.samples {
		args = append(args, "--"+job.Lookup(s.option, c.use).Spelled(job.Command)+"="+s.flag)
	}
	cmd := exec.Command(program, args...)
	text, _ := cmd.Output() // the exit code says more
	type round struct {
		Size   int
		Weight float64
	}
	var got struct {
		round
		Objective string
		Rounds    []round
	}
	code := cmd.ProcessState.ExitCode()
	if code == 2 {
		return []outcome{{Kind: refused}}
	}
	if err := json.Unmarshal(text, &got); err != nil || code > 2 {
		t.Fatalf("%v: exit code %d, %v", c, code, err)
	}
	if code == 1 && (!c.has("at_least") || got.Size == 0 && (c.has("pairs") || c.has("perfect"))) {
		return []outcome{{Kind: job.Infeasible}}
	}
	if got.Rounds == nil {
		got.Rounds = []round{got.round}
	}
	o := outcome{No: code == 1}
	for _, r := range got.Rounds {
		if o.Sizes = append(o.Sizes, r.Size); got.Objective != "size" {
			o.Weights = append(o.Weights, r.Weight)
		}
	}
	return []outcome{o}
}

// byScript runs all the calls that a language offers in one process.
func byScript(t *testing.T, way job.Way, calls []call, program, script string) [][]outcome {
	type request struct {
		Function string                     `json:"function"`
		File     string                     `json:"file"`
		Options  map[string]json.RawMessage `json:"options"`
		Memory   bool                       `json:"memory"`
	}
	var requests []request
	for _, c := range calls {
		r := request{c.function(), c.file(), map[string]json.RawMessage{}, true}
		for _, s := range c.samples {
			o := job.Lookup(s.option, c.use)
			r.Options[o.Spelled(way)] = json.RawMessage(cmp.Or(s.json, strconv.Quote(s.flag)))
			r.Memory = r.Memory && o.Group != job.ReadingFiles && !slices.Contains([]string{"source", "target", "weight", "zero_edges"}, o.Name)
		}
		if c.offeredBy(way) {
			requests = append(requests, r)
		}
	}
	text, err := json.Marshal(requests)
	if err != nil {
		t.Fatal(err)
	}
	cmd := exec.Command(program, script)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(text), os.Stderr
	var got [][]outcome
	if text, err = cmd.Output(); err != nil || json.Unmarshal(text, &got) != nil || len(got) != len(requests) {
		t.Fatalf("%s: %v: %.200s", script, err, text)
	}
	all := make([][]outcome, len(calls))
	for i, c := range calls {
		if c.offeredBy(way) {
			all[i], got = got[0], got[1:]
			if own := all[i]; len(own) == 2 && own[0].Kind == job.BadFile && own[1].Kind == job.Usage {
				all[i] = own[:1] // that is what the same fault is called where there is no file
			}
		}
	}
	return all
}
