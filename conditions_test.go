package kernmatch_test

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"iter"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graph"
)

var conditionTrials = flag.Int("condition-trials", 1, "multiply the trials of the tests of conditions by this")

// A subject is a graph or some costs, behind one interface.
type subject struct {
	g *graph.Graph
	c *graph.Costs
}

func (s subject) n() int { return max(s.g.NumVertices(), s.c.NumVertices()) }

func (s subject) solve(t *testing.T, o kernmatch.Options) (*kernmatch.Matching, error) {
	if s.c != nil {
		return kernmatch.Pair(t.Context(), s.c, o)
	}
	return kernmatch.Solve(t.Context(), s.g, o)
}

func (s subject) rounds(t *testing.T, n int, o kernmatch.Options) ([]*kernmatch.Matching, error) {
	if s.c != nil {
		return kernmatch.PairRounds(t.Context(), s.c, n, o)
	}
	return kernmatch.Rounds(t.Context(), s.g, n, o)
}

// verify checks pairs with the text of a certificate.
func (s subject) verify(t *testing.T, o kernmatch.Options, pairs iter.Seq2[int, int], text []byte) (*kernmatch.Matching, error) {
	if s.c != nil {
		proof, err := kernmatch.LoadPairCertificate(bytes.NewReader(text), s.c, nil)
		if err != nil {
			return nil, err
		}
		return o.VerifyPairs(t.Context(), s.c, pairs, proof)
	}
	proof, err := kernmatch.LoadCertificate(bytes.NewReader(text), s.g, nil)
	if err != nil {
		return nil, err
	}
	return o.Verify(t.Context(), s.g, pairs, proof)
}

func textOf(t *testing.T, m *kernmatch.Matching) []byte {
	t.Helper()
	var text bytes.Buffer
	if err := m.Certificate().Save(&text, nil); err != nil {
		t.Fatal(err)
	}
	return text.Bytes()
}

// A judge knows what the options mean, by their documentation alone.
type judge struct {
	subject
	kernmatch.Options
}

func (j judge) capacity(v int) int {
	if j.Capacity == nil {
		return 1
	}
	return j.Capacity[v%len(j.Capacity)]
}

func (j judge) cheap() bool {
	return j.Objective == kernmatch.SizeThenCost || j.Objective == kernmatch.Size && (j.c != nil || j.SingleCost != nil)
}

func (j judge) sizeFirst() bool { return j.Objective != kernmatch.Weight && j.SingleCost == nil }

// weight returns the weight of a pair, or nil if it is not allowed.
func (j judge) weight(u, v int) *big.Rat {
	lightest, heaviest, ok := j.g.Weights(u, v)
	if j.c != nil {
		lightest, ok = j.c.Cost(u, v)
		heaviest = lightest
	}
	switch {
	case !ok || slices.Contains(j.Avoid, [2]int{u, v}) || slices.Contains(j.Avoid, [2]int{v, u}):
		return nil
	case j.cheap():
		return lightest.Rat()
	}
	return heaviest.Rat()
}

// gain returns what a pair adds to the total that is to be made great.
func (j judge) gain(u, v int) *big.Rat {
	gain := j.weight(u, v)
	if j.cheap() {
		gain.Neg(gain)
	} else if j.Objective == kernmatch.Size {
		gain.SetInt64(0)
	}
	if costs := j.SingleCost; costs != nil {
		gain.Add(gain, costs[u%len(costs)].Rat()).Add(gain, costs[v%len(costs)].Rat())
	}
	return gain
}

func (j judge) total(pairs pairList) *big.Rat {
	total := new(big.Rat)
	for _, p := range pairs {
		total.Add(total, j.gain(p[0], p[1]))
	}
	return total
}

// matchings visits every set of allowed pairs within the capacities, with its total.
func (j judge) matchings(visit func(pairs pairList, total *big.Rat)) {
	var edges pairList
	var gains []*big.Rat
	for u := range j.n() {
		for v := u + 1; v < j.n(); v++ {
			if j.weight(u, v) != nil {
				edges, gains = append(edges, [2]int{u, v}), append(gains, j.gain(u, v))
			}
		}
	}
	degree := make([]int, j.n())
	var extend func(from int, pairs pairList, total *big.Rat)
	extend = func(from int, pairs pairList, total *big.Rat) {
		visit(pairs, total)
		for i := from; i < len(edges); i++ {
			if u, v := edges[i][0], edges[i][1]; degree[u] < j.capacity(u) && degree[v] < j.capacity(v) {
				degree[u], degree[v] = degree[u]+1, degree[v]+1
				extend(i+1, append(pairs, edges[i]), new(big.Rat).Add(total, gains[i]))
				degree[u], degree[v] = degree[u]-1, degree[v]-1
			}
		}
	}
	extend(0, nil, new(big.Rat))
}

func (j judge) places() (places int) {
	for v := range j.n() {
		places += j.capacity(v)
	}
	return places
}

func (j judge) admits(size int) bool {
	return (j.Pairs == nil || size == *j.Pairs) && (!j.Perfect || 2*size == j.places())
}

// best returns the most pairs of all, and the size and total of a best matching, if there is one.
func (j judge) best() (most, size int, total *big.Rat) {
	j.matchings(func(pairs pairList, sum *big.Rat) {
		most = max(most, len(pairs))
		if j.admits(len(pairs)) && (total == nil || j.beats(len(pairs), sum, size, total)) {
			size, total = len(pairs), sum
		}
	})
	return most, size, total
}

func (j judge) beats(size int, total *big.Rat, otherSize int, other *big.Rat) bool {
	if j.sizeFirst() && size != otherSize {
		return size > otherSize
	}
	return total.Cmp(other) > 0
}

// checkObstruction works out the count that the error's documentation describes.
func (j judge) checkObstruction(t *testing.T, e *kernmatch.NoPerfectMatchingError) {
	t.Helper()
	lacking, part := len(e.OddParts), make([]int, j.n())
	for i, members := range e.OddParts {
		for _, v := range members {
			part[v] = i + 1
		}
	}
	ends := make([]int, len(e.OddParts)+1)
	for u := range j.n() {
		if slices.Contains(e.Barrier, u) {
			lacking -= j.capacity(u)
			continue
		}
		short := slices.Contains(e.Needy, u)
		if short {
			lacking += j.capacity(u)
		}
		ends[part[u]] += j.capacity(u)
		for v := range j.n() {
			switch {
			case j.weight(u, v) == nil || slices.Contains(e.Barrier, v):
			case short:
				lacking--
				ends[part[v]]++
			case part[u] != part[v] && !slices.Contains(e.Needy, v):
				t.Fatalf("%+v: an edge leaves an odd part between %d and %d", e, u, v)
			}
		}
	}
	if lacking != e.Single || slices.ContainsFunc(ends[1:], func(count int) bool { return count%2 == 0 }) {
		t.Fatalf("%+v shows that %d are lacking; its parts have %v ends", e, lacking, ends[1:])
	}
}

func randomSubject(t *testing.T, rng *rand.Rand, styles int) subject {
	if rng.IntN(3) > 0 {
		in := randomInstance(rng, styles)
		in.edges = in.edges[:min(len(in.edges), 13)]
		return subject{g: in.build(t)}
	}
	rows, columns := 1+rng.IntN(5), graph.OneSide
	if rng.IntN(2) == 0 {
		rows, columns = 1+rng.IntN(3), 1+rng.IntN(4)
	}
	cells, scale := make([]float64, rows*max(columns, rows)), []float64{1, 0.1, math.Pi}[rng.IntN(3)]
	for i := range cells {
		if cells[i] = float64(rng.IntN(9)-2) * scale; rng.IntN(6) == 0 {
			cells[i] = math.Inf(1)
		}
	}
	if columns != graph.OneSide {
		cells = cells[:rows*columns]
	}
	c, err := graph.MatrixCosts(rows, columns, cells)
	if err != nil {
		t.Fatal(err)
	}
	return subject{c: c}
}

// randomConditions draws options that go together.
func randomConditions(t *testing.T, rng *rand.Rand, n int) kernmatch.Options {
	for {
		o := kernmatch.Options{Objective: objectives[rng.IntN(4)], Perfect: rng.IntN(5) == 0, Seed: rng.Int64N(2) * rng.Int64()}
		if rng.IntN(3) == 0 {
			o.Pairs = new(rng.IntN(n/2 + 2))
		}
		for range []int{0, 0, 0, 0, 1, n}[rng.IntN(6)] {
			o.SingleCost = append(o.SingleCost, number(t, []string{"0", "1", "2", "-1", "0.5", "3.25", "7", "1e30", "1e-25"}[rng.IntN(9)]))
		}
		for range []int{0, 1, n, n}[rng.IntN(4)] {
			o.Capacity = append(o.Capacity, []int{0, 1, 1, 2, 2, 2, 3, 3, 20}[rng.IntN(9)])
		}
		for range rng.IntN(2) * rng.IntN(n+1) {
			o.Avoid = append(o.Avoid, [2]int{rng.IntN(n), rng.IntN(n)})
		}
		if o.Validate() == nil {
			return o
		}
	}
}

func TestConditionsAgreeWithBruteForce(t *testing.T) {
	for seed := range 3000 * *conditionTrials {
		rng := rand.New(rand.NewPCG(uint64(seed), 14))
		s := randomSubject(t, rng, allStyles-1)
		o := randomConditions(t, rng, s.n())
		o.Certificate = seed%4 > 0
		if !t.Run(fmt.Sprint(seed), func(t *testing.T) { judge{s, o}.check(t) }) {
			t.Fatalf("options: %+v", o)
		}
	}
}

func (j judge) check(t *testing.T) {
	most, size, total := j.best()
	m, err := j.solve(t, j.Options)
	if e, ok := errors.AsType[*kernmatch.TooFewPairsError](err); ok && total == nil && e.Most == most {
		return
	}
	if e, ok := errors.AsType[*kernmatch.NoPerfectMatchingError](err); ok && total == nil && e.Single == j.places()-2*most {
		j.checkObstruction(t, e)
		return
	}
	if err != nil || total == nil {
		t.Fatalf("error %v, where the best total is %v and the most pairs %d", err, total, most)
	}
	pairs, weight := listOf(m.Pairs()), new(big.Rat)
	if j.beats(size, total, len(pairs), j.total(pairs)) || !j.admits(len(pairs)) || !m.Optimal() || m.Size() != len(pairs) {
		t.Fatalf("%v gains %v; want %d pairs that gain %v", pairs, j.total(pairs), size, total)
	}
	for _, p := range pairs {
		weight.Add(weight, j.weight(p[0], p[1]))
		if m.WeightBetween(p[1], p[0]).Rat().Cmp(j.weight(p[0], p[1])) != 0 || !slices.Contains(slices.Collect(m.Partners(p[1])), p[0]) {
			t.Fatalf("the pair %v has the wrong weight, or is not known from its second end", p)
		}
		if j.SingleCost != nil && j.Pairs == nil && j.gain(p[0], p[1]).Sign() <= 0 {
			t.Fatalf("the pair %v does not beat staying single", p)
		}
	}
	for v := range j.n() {
		if partners := slices.Collect(m.Partners(v)); len(partners) > j.capacity(v) {
			t.Fatalf("vertex %d has the partners %v", v, partners)
		}
	}
	if weight.Cmp(m.Weight().Rat()) != 0 {
		t.Fatalf("weight %v, want %v", m.Weight(), weight)
	}
	if j.Certificate {
		j.checkCertificate(t, textOf(t, m), size, total)
	}
}

// checkCertificate tries a certificate on some hundred matchings: it must fit just the best.
func (j judge) checkCertificate(t *testing.T, text []byte, size int, total *big.Rat) {
	tried := map[bool]int{}
	j.matchings(func(pairs pairList, sum *big.Rat) {
		best := j.admits(len(pairs)) && !j.beats(size, total, len(pairs), sum)
		if tried[best]++; tried[best] > 8 && tried[best]%64 != 0 {
			return
		}
		m, err := j.verify(t, j.Options, pairs.all, text)
		if best != (err == nil && m.Optimal()) {
			t.Fatalf("%v is best: %v, but the verdict is %v\n%s", pairs, best, err, text)
		}
	})
}
