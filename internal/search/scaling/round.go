package scaling

import (
	"context"
	"errors"
	"math"
	"math/bits"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/base/parallel"
	"github.com/kernmatch/kernmatch/internal/base/store"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/search/capacity"
	"github.com/kernmatch/kernmatch/internal/search/core"
	"github.com/kernmatch/kernmatch/internal/search/primaldual"
)

// pollStride is the number of vertices between looks at the context.
const pollStride = 256

// arcsPerPiece is about a third of a millisecond of reading digits, well above the cost of a goroutine.
const arcsPerPiece = 1 << 15

// errTooLarge needs some 10^8 vertices, in blossoms that nest nearly as deep.
var errTooLarge = errors.New("the graph is too large for weights with so many digits")

// A round is one search. What is left of an edge's gain is its entry in gains, in
// units of 10^unit, plus its tail: the input's digits below that place, with their sign.
type round struct {
	input *store.Graph
	goal  store.Goal

	gains  *csr.Graph
	unit   int
	whole  bool    // no edge has a tail
	source []int32 // per arc, the input's arc; nil in the first round

	primaldual.Result
	class []model.Class // set if size comes first, which it does only in the first round

	*sharing // nil if each vertex has one partner
}

func firstRound(g *store.Graph, goal store.Goal, limit int64, threads int) *round {
	r := &round{input: g, goal: goal}
	r.gains, r.unit, r.whole = g.LeadingDigits(goal, limit, threads)
	return r
}

func (r *round) inputArc(arc int32) int32 {
	if r.source == nil {
		return arc
	}
	return r.source[arc]
}

// slack returns by how much the duals exceed the gain of the arc from u to v,
// without its tail; for a pair under capacities, by how much they fall short. It fits a uint64, whatever wraps on the way.
func (r *round) slack(u, v, arc int32, blossoms *core.SharedDuals) uint64 {
	if model.Useless(r.class, u, v) {
		return math.MaxUint64
	}
	d := r.Duals
	slack := d.Vertex[u] + d.Vertex[v] + blossoms.Between(u, v) - d.Scale*r.gains.Weight[arc]
	if r.sharing != nil {
		slack += r.teeth[arc]
		return uint64(max(slack, -slack))
	}
	return uint64(slack)
}

// A doubt says that the tails change the difference between the round's matching and
// any better one by less than count × 10^top. Then that one leaves less than so much
// of the duals unused, on vertices that it leaves single and blossoms that it does not fill.
type doubt struct {
	// At least the vertices at a nearly tight edge with a tail, since each matching has at most half
	// as many such edges. With capacities, at least those edges.
	count int64
	top   int // those tails are below 10^top

	blossoms core.SharedDuals // of the round, for refine to use again
}

// doubt looks at the edges with less than two units of slack. Any other keeps more than
// one unit with its tail, and so cannot help a rival.
func (r *round) doubt(ctx context.Context) (doubt, error) {
	g, near := r.gains, uint64(2*r.Duals.Scale)
	d := doubt{top: math.MinInt, blossoms: core.NewSharedDuals(r.Duals)}
	touched, edges := make([]bool, g.N()), int64(0)
	if r.sharing != nil {
		r.teeth = r.toothDuals(r.Duals, &d.blossoms)
	}
	for u := range int32(g.N()) {
		if u%pollStride == 0 && ctx.Err() != nil {
			return d, ctx.Err()
		}
		for arc := g.Start[u]; arc < g.Start[u+1] && g.Adj[arc] < u; arc++ {
			v := g.Adj[arc]
			if r.slack(u, v, arc, &d.blossoms) >= near {
				continue
			}
			top, ok := r.unit, true // once no tail can be higher, taking each for such a one spares reading it
			if d.top < r.unit {
				top, ok = r.input.Gain(r.inputArc(arc), r.goal).TopBelow(r.unit)
			}
			if ok {
				d.top, touched[u], touched[v] = max(d.top, top), true, true
				edges++
			}
		}
	}
	if r.sharing != nil {
		d.count = edges
		return d, nil
	}
	for _, t := range touched {
		if t {
			d.count++
		}
	}
	return d, nil
}

// A cut divides the duals of a round into what is settled, and what stays in the
// gains of the next round. All of it counts in that round's unit.
type cut struct {
	unit   int
	factor uint64 // one step of the old duals, or math.MaxUint64 if that is more
	limit  int64  // the doubt: no dual keeps more than this

	vertex, blossom []int64 // what each dual keeps
}

// spread returns how many limits a new gain can reach: two for each end (see cutVertex), one for the
// tail, and one for each blossom around the edge. With capacities an end needs only one, but the edge
// has its own dual, and the blossoms around either end count.
func (r *round) spread() int64 {
	const endsAndTail = 5
	if r.sharing != nil {
		return endsAndTail + 2*depth(r.Duals)
	}
	return endsAndTail + depth(r.Duals)
}

// cut picks the finest unit in which the next gains fit the search.
func (r *round) cut(d doubt) (*cut, error) {
	most, least := int64(primaldual.MaxGain), 1 // so many places make a step of the duals whole
	if r.sharing != nil {
		most, least = capacity.MaxGain, 2
	}
	places := decimal.Int(most/d.count/r.spread()).Top() - 1
	if places < least {
		return nil, errTooLarge
	}
	c := &cut{unit: min(max(d.top-places, r.input.Finest(r.goal)), r.unit-least), factor: math.MaxUint64}
	c.limit = d.count * decimal.Power(d.top-c.unit)
	if shift := r.unit - c.unit; shift <= decimal.Run+1 {
		c.factor = uint64(decimal.Power(shift-least)) * uint64(decimal.Power(least)/r.Duals.Scale)
	}
	c.vertex, c.blossom = make([]int64, r.gains.N()), make([]int64, len(r.Duals.Blossom))
	for v := range c.vertex {
		c.vertex[v] = r.cutVertex(c, v)
	}
	for b, z := range r.Duals.Blossom {
		c.blossom[b] = c.capped(uint64(z))
	}
	return c, nil
}

// cutVertex returns what the dual of v keeps.
//
// Later rounds look for weight alone. If size came first, they must still find a
// maximum matching, so vertices that cannot be single keep the whole limit, and each
// odd component needs a blossom that keeps as much. Moving a limit from the barrier
// to the vertices of those components has that effect: only the edges within them gain.
func (r *round) cutVertex(c *cut, v int) int64 {
	switch {
	case r.class == nil:
		return c.capped(uint64(r.Duals.Vertex[v]))
	case r.class[v] == model.Even:
		return c.capped(uint64(r.Duals.Vertex[v]-r.Duals.Floor)) + c.limit
	case r.class[v] == model.Odd:
		return 0
	}
	return c.limit
}

// capped converts an old dual to the new unit, up to the limit.
func (c *cut) capped(dual uint64) int64 { return int64(min(c.convert(dual), uint64(c.limit))) }

// convert converts an old dual or slack to the new unit, up to math.MaxUint64.
func (c *cut) convert(x uint64) uint64 {
	high, low := bits.Mul64(x, c.factor)
	if high > 0 {
		return math.MaxUint64
	}
	return low
}

// depth returns the most blossoms around one vertex.
func depth(d *model.Duals) (most int64) {
	around := make([]int64, 1+len(d.Blossom)) // entry 0 stands for csr.None
	for b, parent := range slices.Backward(d.Parent[len(d.Vertex):]) {
		around[1+b] = around[1+parent] + 1
		most = max(most, around[1+b])
	}
	return most
}

// refine returns the next round, unsolved. An edge's new gain is what the duals
// around it keep, less its slack, plus the next digits of its tail. Edges that are then
// at a loss are dropped; with a gain of 0, a tail may still win.
func (r *round) refine(ctx context.Context, d doubt, threads int) (*round, *cut, error) {
	c, err := r.cut(d)
	if err != nil {
		return nil, nil, err
	}
	keptDuals := &model.Duals{Vertex: c.vertex, Blossom: c.blossom, Parent: r.Duals.Parent}
	kept := core.NewSharedDuals(keptDuals)
	var keptTeeth []int64
	if r.sharing != nil {
		keptTeeth = r.toothDuals(keptDuals, &kept)
	}
	g, next := r.gains, r.emptySuccessor(c.unit)
	left := next.gains

	// Beyond this slack an edge is lost, even with a tail of nearly a whole unit.
	lost := uint64(2*r.Duals.Scale) + uint64(c.limit)*uint64(r.spread())/c.factor
	top := min(r.unit, c.unit+decimal.Run+1) // no edge that is left has a digit above this, and below the old unit
	for u := range int32(g.N()) {
		if u%pollStride == 0 && ctx.Err() != nil {
			return nil, nil, ctx.Err()
		}
		for arc := g.Start[u]; arc < g.Start[u+1]; arc++ {
			v := g.Adj[arc]
			slack := r.slack(u, v, arc, &d.blossoms)
			var gain int64
			switch taken := r.sharing != nil && r.taken[arc]; {
			case taken && c.capped(slack) == c.limit: // its own dual settles it, and takes its next digits too
				gain = c.limit - r.input.Gain(r.inputArc(arc), r.goal).Digits(c.unit, top)
			case taken:
				gain = c.capped(slack)
			case slack >= lost || c.convert(slack) > 4*primaldual.MaxGain:
				continue
			default:
				gain = -int64(c.convert(slack))
			}
			if gain += c.vertex[u] + c.vertex[v] + kept.Between(u, v); keptTeeth != nil {
				gain += keptTeeth[arc]
			}
			left.Adj, left.Weight = append(left.Adj, v), append(left.Weight, gain)
			next.source = append(next.source, r.inputArc(arc))
		}
		left.Start[u+1] = int32(len(left.Adj))
	}
	next.takeDigits(top, threads)
	return next, c, nil
}

// emptySuccessor returns a next round without edges. After the first round it takes over
// the arrays of r, whose edges are read before they are overwritten.
func (r *round) emptySuccessor(unit int) *round {
	g := r.gains
	left := &csr.Graph{Start: make([]int32, g.N()+1), Adj: g.Adj[:0], Weight: g.Weight[:0]}
	next := &round{input: r.input, goal: r.goal, gains: left, unit: unit, whole: unit <= r.input.Finest(r.goal), source: r.source[:0]}
	if r.sharing != nil {
		next.sharing = &sharing{capacity: r.capacity}
	}
	if r.source == nil {
		room := min(len(g.Adj), 3*g.N()) // without ties, little more than a forest is left
		left.Adj, left.Weight, next.source = make([]int32, 0, room), make([]int64, 0, room), make([]int32, 0, room)
	}
	return next
}

// takeDigits adds the digits from the round's unit up to a place to its gains, and
// drops the edges that are then at a loss.
func (r *round) takeDigits(top, threads int) {
	g := r.gains
	parallel.Pieces(threads, len(g.Adj), arcsPerPiece, func(lo, hi int) {
		for arc := lo; arc < hi; arc++ {
			g.Weight[arc] += r.input.Gain(r.source[arc], r.goal).Digits(r.unit, top)
		}
	})
	arc, kept := int32(0), int32(0)
	for u := range g.N() {
		for ; arc < g.Start[u+1]; arc++ {
			if g.Weight[arc] >= 0 {
				g.Adj[kept], g.Weight[kept], r.source[kept] = g.Adj[arc], g.Weight[arc], r.source[arc]
				kept++
			}
		}
		g.Start[u+1] = kept
	}
	g.Adj, g.Weight, r.source = g.Adj[:kept], g.Weight[:kept], r.source[:kept]
}
