package transform

import (
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/model"
)

// SingleCostKind is that of a [SingleCost].
const SingleCostKind Kind = "a single cost"

// A SingleCost is what a vertex pays for each partner that it lacks. Every partner saves it that
// much, so the cost becomes a part of what the pairs are worth. Size then does not come first.
type SingleCost struct {
	All    []decimal.Number       // one for all vertices, or one for each; if nil, they keep what they have
	Except map[int]decimal.Number // by vertex
}

// Kind returns SingleCostKind.
func (SingleCost) Kind() Kind { return SingleCostKind }

// Check accepts any cost.
func (SingleCost) Check() error { return nil }

// State makes the total the only criterion. Where weights were ignored, they count as costs.
func (c SingleCost) State(p *model.Problem) error {
	if err := oneOrEach("SingleCost", len(c.All), p.N); err != nil {
		return err
	}
	total := *p.Last()
	if total.Base == model.Unit {
		total.Base = model.Cost
	}
	saved := total.PerPartner
	if c.All != nil {
		saved = c.All
	}
	if c.Except != nil {
		each := make([]decimal.Number, p.N)
		for v := range each {
			var own bool
			if each[v], own = c.Except[v]; !own {
				each[v] = saved.Of(int32(v))
			}
		}
		saved = each
	}
	if !slices.ContainsFunc(saved, func(cost decimal.Number) bool { return cost.Cmp(saved[0]) != 0 }) {
		saved = []decimal.Number{saved.Of(0)} // one value for all is faster
	}
	total.PerPartner = saved
	p.Goal = []model.Criterion{total}
	return nil
}

// Total returns the weight of some pairs with the single costs of a problem: added to a cost, or
// taken off a gain. It reports false if there are none.
func Total(p *model.Problem, r *model.Result) (total decimal.Number, ok bool) {
	c := p.Last()
	if c.PerPartner == nil {
		return total, false
	}
	for v := range int32(p.N) {
		if lacking := p.MostOf(v) - r.Partners(v); lacking > 0 {
			total = total.Add(c.PerPartner.Of(v).Times(int64(lacking)))
		}
	}
	return r.Weight().Sub(c.Base.Gain(total)), true
}
