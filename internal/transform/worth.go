package transform

import (
	"math/big"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/base/pages"
	"github.com/kernmatch/kernmatch/internal/base/store"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/search/primaldual"
)

// maxTerm bounds a gain, a bonus and a price, so that the search takes the sum of four.
const maxTerm = primaldual.MaxGain / 4

// A search takes so many digits at once.
const shortDigits = 17

// Worth is the stage that leaves the searches a greatest weight to find, for any one criterion that
// they do not take as it is. Each edge gets what it is worth for its weight, and is dropped if that is
// nothing. Taking the additions off the duals makes them a proof about the gains.
func Worth(p model.Problem, next model.Next) (model.Solution, error) {
	if p.Classic() || p.OnlySize() {
		return next.Solve(p)
	}
	return newWeigher(p, next).at(p.Last().PerPair.Neg())
}

// A weigher finds heaviest matchings where an edge is worth its gain and the bonuses of its
// ends, less a price.
type weigher struct {
	model.Problem
	next  model.Next
	flat  bool
	sense store.Goal
	bonus model.PerVertex[decimal.Number] // never nil
	unit  int                             // gains, bonuses and prices are multiples of 10^unit

	// The gains and the bonuses in that unit, if they are within maxTerm. Otherwise nil.
	short      []int64 // per arc, once it is multiplied by factor
	factor     int64
	shortBonus []int64
}

func newWeigher(p model.Problem, next model.Next) *weigher {
	next.Enter(model.Searching, nil)
	c := p.Last()
	w := &weigher{Problem: p, next: next, flat: c.Base == model.Unit, sense: c.Base.Sense(), bonus: c.PerPartner}
	if w.bonus == nil {
		w.bonus = []decimal.Number{{}}
	}
	g := p.Graph
	if w.flat {
		g = store.FromCSR(g.CSR(), 0)
	}
	finest := g.Finest(w.sense)
	w.unit = min(finest, c.PerPair.Exp())
	for _, b := range w.bonus {
		w.unit = min(w.unit, b.Exp())
	}
	w.shortBonus = make([]int64, len(w.bonus))
	for v, b := range w.bonus {
		var fits bool
		if w.shortBonus[v], fits = w.shorten(b); !fits {
			return w
		}
	}
	factor, fits := w.shorten(decimal.New(1, finest))
	if !fits {
		return w
	}
	if ints, ok := g.Ints(w.sense); ok && g.Top(w.sense)-w.unit <= shortDigits {
		w.short, w.factor = ints, factor
		if w.sense == store.Lightest {
			w.factor = -factor
		}
	} else if gains, _, whole := g.LeadingDigits(w.sense, maxTerm/factor, next.Threads); whole {
		w.short, w.factor = gains.Weight, factor
	}
	return w
}

// shorten returns x in the unit, and whether that is within maxTerm.
func (w *weigher) shorten(x decimal.Number) (int64, bool) {
	units, _, fits := x.CeilInt64(w.unit)
	return units, fits && max(units, -units) <= maxTerm
}

// worth returns what an arc from u is worth without a price.
func (w *weigher) worth(u, arc int32) decimal.Number {
	worth := decimal.Int(1)
	if !w.flat {
		worth = w.Graph.Gain(arc, w.sense)
	}
	return worth.Add(w.bonus[w.share(u)]).Add(w.bonus[w.share(w.Graph.CSR().Adj[arc])])
}

// share returns where the bonus of v is.
func (w *weigher) share(v int32) int32 { return min(v, int32(len(w.bonus)-1)) }

func (w *weigher) open(u, v int32) bool {
	return w.Most == nil || min(w.Most[u], w.Most[v]) > 0
}

// above returns the edges that are worth more than a price, and by how many units.
func (w *weigher) above(price decimal.Number) *store.Graph {
	if units, fits := w.shorten(price); fits && w.short != nil {
		return store.FromCSR(w.shortAbove(units, 0), 0)
	}
	g := w.Graph.CSR()
	kept := &csr.Graph{Start: make([]int32, g.N()+1), Adj: make([]int32, len(g.Adj))}
	count := int32(0)
	var gains []decimal.Number
	for u := range int32(g.N()) {
		for arc := g.Start[u]; arc < g.Start[u+1] && w.next.Context.Err() == nil; arc++ {
			if gain := w.worth(u, arc).Sub(price); gain.Sign() > 0 && w.open(u, g.Adj[arc]) {
				kept.Adj[count], gains = g.Adj[arc], append(gains, gain.Shift(-w.unit))
				count++
			}
		}
		kept.Start[u+1] = count
	}
	kept.Adj = kept.Adj[:count]
	return store.FromWeights(kept, func(arc int32) decimal.Number { return gains[arc] })
}

// shortWorth is worth in units, where those are short.
func (w *weigher) shortWorth(u, v, arc int32) int64 {
	return w.short[arc]*w.factor + w.shortBonus[w.share(u)] + w.shortBonus[w.share(v)]
}

// shortAbove returns the edges whose worth less a price is more than least, with that as their gain.
func (w *weigher) shortAbove(price, least int64) *csr.Graph {
	g, count := w.Graph.CSR(), int32(0)
	for u := range int32(g.N()) {
		for arc := g.Start[u]; arc < g.Start[u+1]; arc++ {
			if v := g.Adj[arc]; w.shortWorth(u, v, arc)-price > least && w.open(u, v) {
				count++
			}
		}
	}
	kept, all := &csr.Graph{Start: g.Start, Adj: g.Adj, Weight: pages.Make[int64](int(count))}, int(count) == len(g.Adj)
	if !all {
		kept.Start, kept.Adj = pages.Make[int32](g.N()+1), pages.Make[int32](int(count))
	}
	count = 0
	for u := range int32(g.N()) {
		for arc := g.Start[u]; arc < g.Start[u+1]; arc++ {
			v := g.Adj[arc]
			if gain := w.shortWorth(u, v, arc) - price; all {
				kept.Weight[arc] = gain
			} else if gain > least && w.open(u, v) {
				kept.Adj[count], kept.Weight[count] = v, gain
				count++
			}
		}
		if !all {
			kept.Start[u+1] = count
		}
	}
	return kept
}

// at returns a heaviest matching at a price.
func (w *weigher) at(price decimal.Number) (model.Solution, error) {
	g := w.above(price)
	if err := w.next.Context.Err(); err != nil {
		return model.Solution{}, err
	}
	s, err := w.next.Solve(model.Problem{Source: model.Stored(g), Most: w.Most, Goal: model.ForWeight.Goal(), Prove: w.Prove})
	s.Proof = w.prove(s.Proof, price)
	return s, err
}

// prove turns the proof, if any, for the edges' worth at a price into one for their gains. Half of the
// price goes to each vertex, and so is the floor.
func (w *weigher) prove(proof *model.Proof, price decimal.Number) *model.Proof {
	if proof == nil || !w.Prove {
		return nil
	}
	d, unit := proof.AllDuals(), w.unit+min(proof.Exponent, 0)
	d.Refine(max(proof.Exponent, 0))
	scale, half := big.NewInt(d.Scale), price.Ceil(unit)
	half.Mul(half, big.NewInt(d.Scale/2))
	d.Floor.Add(&d.Floor, half)
	var bonus big.Int
	for v := range d.Vertex {
		y := &d.Vertex[v]
		y.Add(y, half)
		if at := w.share(int32(v)); w.short != nil && unit == w.unit {
			y.Sub(y, bonus.SetInt64(d.Scale*w.shortBonus[at]))
		} else {
			y.Sub(y, bonus.Mul(w.bonus[at].Ceil(unit), scale))
		}
	}
	return &model.Proof{Wide: d, Exponent: unit}
}
