package line

import (
	"math/big"

	"github.com/kernmatch/kernmatch/internal/base/costs"
	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/model"
)

func newProof(n, exponent int) *model.Proof {
	return &model.Proof{Class: make([]model.Class, n), Wide: &model.WideDuals{Scale: 1, Vertex: make([]big.Int, n)}, Exponent: exponent - costs.Digits}
}

// prove gives the stops their duals and classes. It fails if their noise could make up for a whole unit of slack.
func (l *line) prove(proof *model.Proof, pairs []csr.Edge) bool {
	unit, duals, spare := decimal.Power(costs.Digits), proof.Wide.Vertex, 0
	for _, s := range l.stops {
		if spare += int(s.places - s.taken); max(s.fine, -s.fine) > unit/4 {
			return false
		}
	}
	for _, s := range l.stops {
		y, class := &duals[s.vertex], model.Odd
		y.Add(y.Mul(y.SetInt64(s.potential), big.NewInt(unit)), big.NewInt(s.fine))
		if !s.sends {
			if class = model.Even; y.Neg(y).Sign() < 0 {
				y.SetInt64(0)
			}
		}
		if spare > 0 {
			proof.Class[s.vertex] = class
		}
	}
	for _, e := range pairs { // a pair may gain more than its duals, and an end with one partner takes that on
		a, b := &l.stops[e.U], &l.stops[e.V]
		if b.places > 1 {
			a, b = b, a
		}
		gain := costs.Exact(-l.distance(a, b)).Ceil(proof.Exponent)
		duals[b.vertex].Sub(gain, &duals[a.vertex])
	}
	return true
}
