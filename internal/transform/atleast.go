package transform

import (
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/model"
)

// AtLeastKind is that of an [AtLeast].
const AtLeastKind Kind = "a target"

// AtLeast asks whether a matching reaches a target: that much weight if weight is wanted, and
// otherwise that many pairs.
type AtLeast decimal.Number

// Kind returns AtLeastKind.
func (AtLeast) Kind() Kind { return AtLeastKind }

// Check accepts any target.
func (AtLeast) Check() error { return nil }

// State lets the solve end once the answer is known, unless something else needs the best matching.
func (a AtLeast) State(p *model.Problem) error {
	if p.Graph != nil && p.Classic() && len(p.Goal) == 1 && p.Least == nil && !p.Prove {
		p.Target = new(decimal.Number(a))
	}
	return nil
}

// ReachedBy answers the question, given the result of the solve.
func (a AtLeast) ReachedBy(p *model.Problem, r *model.Result) bool {
	reached := decimal.Int(int64(r.Count))
	if p.Last().Base == model.Weight {
		reached = r.Weight()
	}
	return reached.Cmp(decimal.Number(a)) >= 0
}
