package certify

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/base/store"
	"github.com/kernmatch/kernmatch/internal/model"
)

const none = csr.None

// graphOf builds a graph from edges such as "01:2.5", whose ends are one digit each.
func graphOf(t *testing.T, edges string) *store.Graph {
	t.Helper()
	var chunk store.Chunk
	var n int32
	for _, e := range strings.Fields(edges) {
		w, err := decimal.Parse(e[3:])
		if err != nil {
			t.Fatal(err)
		}
		u, v := int32(e[0]-'0'), int32(e[1]-'0')
		chunk.Edges, n = append(chunk.Edges, csr.Edge{U: u, V: v}), max(n, u+1, v+1)
		chunk.Weights.Append(w)
	}
	g, err := store.Build(t.Context(), store.Input{N: int(n), Chunks: []store.Chunk{chunk}})
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// pairsOf yields pairs such as "01 23".
func pairsOf(text string) func(func(u, v int) bool) {
	return func(yield func(u, v int) bool) {
		for _, p := range strings.Fields(text) {
			if !yield(int(p[0])-'0', int(p[1])-'0') {
				return
			}
		}
	}
}

// A trial is a graph, pairs and a proof.
type trial struct {
	edges, pairs, class string
	objective           model.Objective
	later               bool // the proof has a later format than the first release's
	exponent            int
	duals               *duals
	doctor              func(p *model.Proof)
}

type duals model.Duals

// vertices returns duals of scale 1 without blossoms.
func vertices(y ...int64) *duals { return &duals{Scale: 1, Vertex: y, Parent: csr.Nones(len(y))} }

func (d *duals) with(blossom []int64, parent ...int32) *duals {
	d.Blossom, d.Parent = blossom, parent
	return d
}

func (c trial) run(t *testing.T) (decimal.Number, *Flaw) {
	t.Helper()
	g := graphOf(t, c.edges)
	problem := model.Problem{Source: model.Stored(g), Goal: c.objective.Goal()}
	pairs, bad := Pairs(&problem, pairsOf(c.pairs))
	if bad != nil {
		return decimal.Number{}, &bad.Flaw
	}
	p := &model.Proof{Heading: HeadingOf(problem), Duals: (*model.Duals)(c.duals), Exponent: c.exponent, MayRound: !c.later}
	for _, letter := range c.class {
		p.Class = append(p.Class, model.Class(strings.IndexRune(model.ClassLetters, letter)))
	}
	if c.doctor != nil {
		c.doctor(p)
	}
	return Check(t.Context(), problem, pairs, p, 1)
}

const triangle = "01:1 12:1 02:1"

// Each trial here meets every rule but one, so without that rule it would pass,
// or send the checker outside a table.
var doctored = map[string]trial{
	"lies outside":            {edges: "01:1", pairs: "50", objective: model.ForSize, class: "CC"},
	"no edge joins":           {edges: "01:1 12:1", pairs: "02", objective: model.ForSize, class: "DAD"},
	"used twice, on the left": {edges: "01:1 12:1", pairs: "01 12", objective: model.ForSize, class: "DAD"},
	"used twice, on the right": {
		edges: "01:1 12:1", pairs: "01 21", objective: model.ForSize, class: "DAD",
	},

	"for objective size-then-weight, not size-then-cost": {
		edges: "01:9 12:1", pairs: "01", objective: model.ForSizeThenCost, class: "DAD", duals: vertices(0, 9, 0),
		doctor: func(p *model.Proof) { p.Objective = model.ForSizeThenWeight },
	},
	"for objective weight, not size": {
		edges: "01:1", pairs: "01", objective: model.ForSize, class: "CC", doctor: func(p *model.Proof) { p.Objective = model.ForWeight },
	},
	"number of vertices": {edges: "01:1", pairs: "01", objective: model.ForSize, class: "CC", doctor: func(p *model.Proof) { p.Vertices++ }},
	"number of edges":    {edges: "01:1", pairs: "01", objective: model.ForSize, class: "CC", doctor: func(p *model.Proof) { p.Edges++ }},

	"every vertex a class": {edges: "01:1", pairs: "01", objective: model.ForSize, class: "CCC"},
	"room for 2 pairs":     {edges: "01:1 12:1 23:1", pairs: "12", objective: model.ForSize, class: "CCCC"},
	"lies in an even":      {edges: "01:1", pairs: "01", objective: model.ForSize, class: "DC"},
	"lies in an odd": { // class C would excuse vertex 0 from the floor
		edges: "01:1 12:9", pairs: "01", objective: model.ForSizeThenWeight, class: "CAD", duals: vertices(-8, 9, 0),
	},

	"no duals": {edges: "01:1", pairs: "01", objective: model.ForWeight},
	"scale is not positive": {
		edges: "01:1 12:9", pairs: "01", objective: model.ForWeight, duals: vertices(0, 0, 0), doctor: func(p *model.Proof) { p.Duals.Scale = 0 },
	},
	"every vertex a dual": {edges: "01:1", pairs: "01", objective: model.ForWeight, duals: vertices(1, 0, 0).with(nil, none, none)},
	"floor is not 0": {
		edges: "01:2", objective: model.ForWeight, duals: vertices(1, 1), doctor: func(p *model.Proof) { p.Duals.Floor = 1 },
	},
	"too low, for weight":   {edges: "01:1 12:9", pairs: "01", objective: model.ForWeight, duals: vertices(-8, 9, 0)},
	"too low, in class D":   {edges: "01:1 12:9", pairs: "01", objective: model.ForSizeThenWeight, class: "DAD", duals: vertices(-8, 9, 0)},
	"is single, for weight": {edges: "01:1 12:9", pairs: "01", objective: model.ForWeight, duals: vertices(0, 1, 8)},

	"do not fit the graph": {edges: "01:1", pairs: "01", objective: model.ForWeight, duals: vertices(1, 0).with(nil, none, none, none)},
	"does not list, above": {edges: "01:1", pairs: "01", objective: model.ForWeight, duals: vertices(1, 0).with(nil, 0, 0)},
	"does not list, below": {edges: "01:1", pairs: "01", objective: model.ForWeight, duals: vertices(1, 0).with(nil, -2, none)},
	"from the inside out": {
		edges: triangle, pairs: "01", objective: model.ForWeight, duals: vertices(0, 0, 0).with([]int64{1}, 0, 0, 0, 0),
	},
	"negative dual": {
		edges: "01:1 12:9", pairs: "01", objective: model.ForWeight, duals: vertices(0, 9, 0).with([]int64{-8}, 0, 0, none, none),
	},
	"room for another pair, if empty": {
		edges: triangle, objective: model.ForWeight, duals: vertices(0, 0, 0).with([]int64{1}, 0, 0, 0, none),
	},
	"room for another pair, around a full one": {
		edges: triangle + " 34:1", pairs: "01", objective: model.ForWeight,
		duals: vertices(0, 0, 0, 0, 0).with([]int64{0, 1}, 0, 0, 0, 1, 1, 1, none),
	},

	"do not cover, for weight": {edges: "01:1 12:9", pairs: "01", objective: model.ForWeight, duals: vertices(0, 1, 0)},
	"do not cover, by a fraction": {
		edges: "01:1 12:1.01", pairs: "01", objective: model.ForWeight, duals: vertices(0, 1, 0),
	},
	"do not cover, by half a unit": {
		edges: "01:1 12:2 23:1", pairs: "01 23", objective: model.ForWeight, duals: vertices(1, 1, 2, 0), doctor: func(p *model.Proof) { p.Duals.Scale = 2 },
	},
	"do not cover, a gain beyond 64 bits": {
		edges: "01:1 12:18446744073709551616", pairs: "01", objective: model.ForWeight, duals: vertices(0, 2, 0), doctor: func(p *model.Proof) { p.Duals.Scale = 2 },
	},
	"do not cover, leaving a blossom": {
		edges: triangle + " 23:1", pairs: "01", objective: model.ForWeight, duals: vertices(0, 0, 0, 0).with([]int64{1}, 0, 0, 0, none, none),
	},
	"do not cover, from A to D": {edges: "01:1 12:9", pairs: "01", objective: model.ForSizeThenWeight, class: "DAD", duals: vertices(0, 1, 0)},
	"do not cover, from D to A": {edges: "01:9 12:1", pairs: "12", objective: model.ForSizeThenWeight, class: "DAD", duals: vertices(0, 1, 0)},
	"do not cover, within C": {
		edges: "01:9 12:1 23:9 03:1", pairs: "01 23", objective: model.ForSizeThenCost, class: "CCCC", duals: vertices(-9, 0, -9, 0),
	},
	"do not cover, the better of parallel edges": {
		edges: "01:5 12:9 12:1", pairs: "01", objective: model.ForSizeThenCost, class: "DAD", duals: vertices(0, -5, 0),
	},

	"negative weight":      {edges: "01:-5", pairs: "01", objective: model.ForWeight, duals: vertices(0, 0)},
	"do not add up, above": {edges: "01:1 12:9", pairs: "01", objective: model.ForWeight, duals: vertices(0, 9, 0)},
	"do not add up, below": {edges: "01:2", pairs: "01", objective: model.ForWeight, duals: vertices(0, 1)},
	"better by up to 9":    {edges: "01:1 12:9", pairs: "01", objective: model.ForWeight, exponent: 1, duals: vertices(0, 1, 0)},
	"better by up to 1800": {
		edges: "01:900 23:900 12:1 03:1 02:1e18", pairs: "01 23", objective: model.ForSizeThenCost, class: "CCCC",
		exponent: 4, duals: vertices(0, 0, 0, 0),
	},
	"better by up to 0.5, in a later format": {
		edges: "01:500000000.5", pairs: "01", objective: model.ForWeight, duals: vertices(0, 500000001), later: true,
	},
	"better by up to 0.5, just over a billionth": {
		edges: "01:499999999.5", pairs: "01", objective: model.ForWeight, duals: vertices(0, 500000000),
	},
}

// crossing has two layers whose blossoms share the vertices 1 and 2, with the given
// duals in units of 1e-30.
func crossing(first, second int64) func(p *model.Proof) {
	return func(p *model.Proof) {
		p.Exponent, p.Wide = -30, &model.WideDuals{Scale: 1, Vertex: model.Widen(make([]int64, 4)), Layers: []model.Layer{
			{Blossom: model.Widen([]int64{first}), Parent: []int32{0, 0, 0, none, none}},
			{Blossom: model.Widen([]int64{second}), Parent: []int32{none, 0, 0, 0, none}},
		}}
	}
}

func TestLayersAddUp(t *testing.T) {
	for want, c := range map[string]trial{
		"":              {edges: "01:1e-30 12:3e-30 23:2e-30", pairs: "12", doctor: crossing(1, 2)},
		"do not cover":  {edges: "01:1e-30 12:3e-30 23:3e-30", pairs: "12", doctor: crossing(1, 2)},
		"negative dual": {edges: "01:3e-30 12:2e-30 23:0", pairs: "12", doctor: crossing(3, -1)},
		"room for":      {edges: "01:1e-30 12:3e-30 23:2e-30", pairs: "01", doctor: crossing(1, 2)},
	} {
		c.objective = model.ForWeight
		if _, f := c.run(t); (f == nil) != (want == "") || f != nil && !strings.Contains(f.Text, want) {
			t.Errorf("got %v, want %q", f, want)
		}
	}
}

func TestEachRuleRejectsOnItsOwn(t *testing.T) {
	for name, c := range doctored {
		t.Run(name, func(t *testing.T) {
			want, _, _ := strings.Cut(name, ",")
			if _, f := c.run(t); f == nil {
				t.Error("accepted")
			} else if !strings.Contains(f.Text, want) {
				t.Errorf("rejected by another rule: %s", f.Text)
			}
		})
	}
}

func TestHonestProofsHold(t *testing.T) {
	for i, c := range []struct {
		bound string
		trial
	}{
		{"0", trial{edges: "01:1 12:1", pairs: "21", objective: model.ForSize, class: "DAD"}},
		{"0", trial{edges: "01:1", pairs: "01", objective: model.ForSize, class: "CC", doctor: func(p *model.Proof) { p.Objective = model.ForSizeThenCost }}},
		{"0", trial{edges: triangle + " 23:-1e900", pairs: "01", objective: model.ForWeight, duals: vertices(0, 0, 0, 0).with([]int64{1}, 0, 0, 0, none, none)}},
		{"0", trial{edges: "01:2.5 12:1e300", pairs: "01", objective: model.ForSizeThenCost, class: "DAD", exponent: -1, duals: vertices(0, -25, 0)}},
		// No maximum matching joins the barrier to class C, so that edge needs no cover.
		{"0", trial{edges: "01:1 12:1 13:99 34:1", pairs: "01 34", objective: model.ForSizeThenWeight, class: "DADCC", duals: vertices(0, 1, 0, 2, -1)}},
		// A pair that is covered by its gain rounded down is exact.
		{"0", trial{edges: "01:2.5 12:1.5", pairs: "01", objective: model.ForWeight, duals: vertices(0, 2, 0)}},
		{"0", trial{edges: "01:1.5 12:2.5", pairs: "01", objective: model.ForSizeThenCost, class: "DAD", duals: vertices(0, -2, 0)}},
		{"0.5", trial{edges: "01:500000000.5", pairs: "01", objective: model.ForWeight, duals: vertices(0, 500000001)}},
		// Weights that cancel still count in full.
		{"1", trial{edges: "01:-500000000.5 23:499999999.5", pairs: "01 23", objective: model.ForSizeThenWeight, class: "CCCC", duals: vertices(0, -500000000, 0, 500000000)}},
	} {
		t.Run(strconv.Itoa(i), func(t *testing.T) {
			if bound, f := c.run(t); f != nil || bound.String() != c.bound {
				t.Errorf("got the bound %v and %v, want %s", bound, f, c.bound)
			}
		})
	}
}

func TestSmallestSetAgreesWithAWalk(t *testing.T) {
	const n, count = 40, 200
	rng := rand.New(rand.NewPCG(1, 0))
	for reach := 1; reach < 30; reach++ {
		layer := model.Layer{Blossom: model.Widen(make([]int64, count))}
		for i := range n + count {
			parent := int32(rng.IntN(count))
			if i >= n {
				parent = int32(i - n + 1 + rng.IntN(reach))
			}
			if parent >= count {
				parent = none
			}
			layer.Parent = append(layer.Parent, parent)
		}
		blossoms, f := newNest(layer, csr.Nones(n))
		if f != nil {
			t.Fatal(f)
		}
		around := func(v int32) (sets []int32) {
			for b := layer.Parent[v]; b != none; b = layer.Parent[n+b] {
				sets = append(sets, b)
			}
			return append(sets, count)
		}
		for u := range int32(n) {
			for v := range u {
				left, right := around(u), around(v)
				want := left[slices.IndexFunc(left, func(b int32) bool { return slices.Contains(right, b) })]
				if got := blossoms.smallest(u, v); got != want {
					t.Fatalf("got %d, want %d", got, want)
				}
			}
		}
	}
}
