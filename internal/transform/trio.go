package transform

import (
	"context"
	"errors"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/model"
)

// TrioKind is that of [Trio].
const TrioKind Kind = "a trio"

// Trio lets each vertex that is left over join the pair that suits it best.
type Trio struct{}

// Kind returns TrioKind.
func (Trio) Kind() Kind { return TrioKind }

// Check has no value to check.
func (Trio) Check() error { return nil }

// State changes nothing, since the pairs are those of a solve without trios.
func (Trio) State(p *model.Problem) error {
	if p.Costs != nil && p.Costs.TwoSides {
		return errors.New("a trio does not go with two sides, since two of the three would be on the same")
	}
	return nil
}

// Wrap adds the trios to the pairs.
func (Trio) Wrap(p model.Problem, next model.Next) (model.Solution, error) {
	s, err := next.Solve(p)
	if err == nil {
		s.Trios, err = trios(next.Context, &p, s.Mate)
	}
	return s, err
}

// trios lets each single vertex in turn join the best pair that nobody has joined. A trio is
// that vertex and then the pair.
//
// In a matching with the most pairs their order does not matter: if two could join the
// same pair, they could split it and make two.
func trios(ctx context.Context, p *model.Problem, mate []int32) (trios [][3]int, _ error) {
	var all []int32
	if p.Graph == nil {
		for u, v := range mate {
			if int32(u) < v {
				all = append(all, int32(u))
			}
		}
	}
	joined := make([]bool, len(mate))
	near, err := newNearPairs(ctx, p, mate, all, joined)
	if err != nil {
		return nil, err
	}
	for single := range int32(len(mate)) {
		if mate[single] != csr.None {
			continue
		}
		if err := ctx.Err(); err != nil {
			return trios, err
		}
		candidates := all
		if p.Graph != nil {
			candidates = p.Graph.CSR().Neighbors(single)
		} else if near != nil {
			candidates = near.candidates(single)
		}
		best, most := csr.None, decimal.Number{}
		for _, u := range candidates {
			if mate[u] < u || joined[u] {
				continue
			}
			if gain, ok := joining(p, single, u, mate[u]); ok && (gain.Cmp(most) > 0 || best == csr.None && p.Goal[0].IsSize()) {
				best, most = u, gain
			}
		}
		if best != csr.None {
			joined[best], trios = true, append(trios, [3]int{int(single), int(best), int(mate[best])})
		}
	}
	return trios, nil
}

// joining returns what it gains that a vertex joins the pair uv, and whether that is allowed.
func joining(p *model.Problem, single, u, v int32) (decimal.Number, bool) {
	first, ok := p.Gain(single, u)
	if !ok {
		return first, false
	}
	second, ok := p.Gain(single, v)
	return first.Add(second), ok
}
