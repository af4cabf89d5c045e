package certify

import (
	"math/big"

	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/base/store"
	"github.com/kernmatch/kernmatch/internal/model"
)

// gains turns the weights of a graph into integers to maximise.
type gains struct {
	graph     *store.Graph
	objective model.Objective
	exponent  int // they count in units of 10^exponent

	powers    map[int]*big.Int // of ten
	coef, rem big.Int          // scratch
}

// weight returns the weight of an arc: of parallel edges, the best for the objective.
func (g *gains) weight(arc int32) decimal.Number {
	return g.graph.Weight(arc, g.objective == model.ForSizeThenCost)
}

// exact returns the gain of an arc before it is scaled.
func (g *gains) exact(arc int32) decimal.Number { return g.of(g.weight(arc)) }

// of returns the gain for a weight.
func (g *gains) of(w decimal.Number) decimal.Number {
	switch {
	case g.objective == model.ForSize:
		return decimal.Int(1)
	case g.objective == model.ForSizeThenCost:
		return w.Neg()
	case g.objective == model.ForWeight && w.Sign() < 0:
		return decimal.Number{}
	}
	return w
}

// scaled sets z to the gain of an arc in units, rounded up, and reports whether
// it was rounded.
func (g *gains) scaled(z *big.Int, arc int32) (rounded bool) { return g.inUnits(z, g.exact(arc)) }

// inUnits is scaled for a gain.
func (g *gains) inUnits(z *big.Int, x decimal.Number) (rounded bool) {
	shift := x.Exp() - g.exponent
	switch {
	case shift == 0:
		x.Coefficient(z)
		return false
	case shift > 0:
		z.Mul(x.Coefficient(&g.coef), g.power(shift))
		return false
	}
	z.QuoRem(x.Coefficient(&g.coef), g.power(-shift), &g.rem)
	if g.rem.Sign() > 0 {
		z.Add(z, g.power(0))
	}
	return g.rem.Sign() != 0
}

func (g *gains) power(n int) *big.Int {
	p := g.powers[n]
	if p == nil {
		p = new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil)
		g.powers[n] = p
	}
	return p
}
