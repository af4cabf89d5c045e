package parity

import (
	"os"
	"slices"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/graphio"
)

// A sample is a value of an option, in the form that each way in takes.
type sample struct {
	option string
	flag   string
	json   string // for Python and JavaScript; if empty, the flag's text as a string
	inGo   func(*goCall)
}

// written lists the options that only name something to write, and change no answer.
var written = []string{"csv", "annotate", "picture", "unmatched"}

var samples = []sample{
	{"id", "name", "", func(c *goCall) { c.rows.ID = "name" }},
	{"columns", "x", `["x"]`, func(c *goCall) { c.rows.Columns = []string{"x"} }},
	{"columns", "x,absent", `["x", "absent"]`, func(c *goCall) { c.rows.Columns = []string{"x", "absent"} }},
	{"metric", "manhattan", "", func(c *goCall) { c.rows.Metric = graph.Manhattan }},
	{"between", "treated", "", func(c *goCall) { c.rows.Between = "treated" }},
	{"same", "site", `["site"]`, func(c *goCall) { c.rows.Same = []string{"site"} }},
	{"different", "team", `["team"]`, func(c *goCall) { c.rows.Different = []string{"team"} }},
	{"max_distance", "5", "5", func(c *goCall) { c.rows.MaxDistance = new(5.0) }},
	{"calipers", "y=3", `{"y": 3}`, func(c *goCall) { c.rows.Calipers = map[string]float64{"y": 3} }},
	{"avoid", "avoid.csv", "", func(c *goCall) { c.then(avoid) }},
	{"objective", "weight", "", func(c *goCall) { c.Objective = kernmatch.Weight }},
	{"objective", "size-then-weight", "", func(c *goCall) { c.Objective = kernmatch.SizeThenWeight }},
	{"objective", "size-then-cost", "", func(c *goCall) { c.Objective = kernmatch.SizeThenCost }},
	{"perfect", "true", "true", func(c *goCall) { c.Perfect = true }},
	{"pairs", "2", "2", func(c *goCall) { c.Pairs = new(2) }},
	{"pairs", "4", "4", func(c *goCall) { c.Pairs = new(4) }},
	{"single_cost", "2", "2", func(c *goCall) { c.SingleCost = []graph.Decimal{graph.Int(2)} }},
	{"single_costs", "", `{"a": 30}`, func(c *goCall) { c.then(dearA); c.weighs = true }},
	{"capacity", "2", "2", func(c *goCall) { c.Capacity = []int{2} }},
	{"capacities", "capacities.csv", "", func(c *goCall) { c.then(capacities) }},
	{"at_least", "2", "2", func(c *goCall) { c.target = new(graph.Int(2)) }},
	{"at_least", "8", "8", func(c *goCall) { c.target = new(graph.Int(8)) }},
	{"rounds", "2", "2", func(c *goCall) { c.rounds = 2 }},
	{"trio", "true", "true", func(c *goCall) { c.Trio = true }},
	{"seed", "5", "5", func(c *goCall) { c.Seed = 5 }},
	{"certificate", os.DevNull, "true", func(c *goCall) { c.Certificate = true }},
	{"format", "csv", "", func(c *goCall) { c.read.Format = graphio.CSV }},
	{"header", "yes", "true", func(c *goCall) { c.read.Header = graphio.Yes }},
	{"header_row", "1", "1", func(c *goCall) { c.read.HeaderRow = 1 }},
	{"decimal_comma", "no", "false", func(c *goCall) { c.read.DecimalComma = graphio.No }},
	{"encoding", "windows-1252", "", func(c *goCall) { c.read.Encoding = "windows-1252" }},
	{"sheet", "2", "", func(c *goCall) { c.read.Sheet = "2" }},
	{"source", "from", "", func(c *goCall) { c.read.Source = "from" }},
	{"target", "to", "", func(c *goCall) { c.read.Target = "to" }},
	{"weight", "hours", "", func(c *goCall) { c.read.Weight = "hours" }},
	{"bipartite", "true", "true", func(c *goCall) { c.read.Bipartite = true }},
	{"mutual", "true", "true", func(c *goCall) { c.read.Mutual = true }},
	{"combine", "sum", "", func(c *goCall) { c.read.Combine = graphio.Sum }},
	{"zero_edges", "no", "false", func(c *goCall) { c.read.ZeroEdges = graphio.No }},
	{"algorithm", "primal-dual", "", func(c *goCall) { c.Algorithm = kernmatch.PrimalDual }},
	{"algorithm", "greedy", "", func(c *goCall) { c.Algorithm = kernmatch.Greedy }},
	{"reduction", "strong", "", func(c *goCall) { c.Reduction = kernmatch.Strong }},
	{"time_limit", "60s", "60", func(*goCall) {}},
	{"threads", "1", "1", func(c *goCall) { c.Threads = 1 }},
}

func avoid(o *kernmatch.Options, names *graphio.Names) error {
	f, err := os.Open("avoid.csv")
	if err != nil {
		return err
	}
	defer f.Close()
	o.Avoid, _, err = graphio.ReadAvoided(f, f.Name(), names)
	return err
}

func capacities(o *kernmatch.Options, names *graphio.Names) error {
	f, err := os.Open("capacities.csv")
	if err != nil {
		return err
	}
	defer f.Close()
	own, err := graphio.ReadCapacities(f, f.Name(), names)
	o.Capacity = slices.Repeat(append(o.Capacity, 1)[:1], names.Len())
	for v, capacity := range own {
		o.Capacity[v] = capacity
	}
	return err
}

func dearA(o *kernmatch.Options, names *graphio.Names) error {
	v, ok := names.Vertex("a")
	if !ok {
		return os.ErrInvalid
	}
	o.SingleCost = slices.Repeat(append(o.SingleCost, graph.Decimal{})[:1], names.Len())
	o.SingleCost[v] = graph.Int(30)
	return nil
}
