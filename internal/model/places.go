package model

import (
	"math/big"

	"github.com/kernmatch/kernmatch/internal/base/csr"
)

// ProvableByPlaces reports whether ProofForPlaces serves p. It needs a bound on the gains if size comes first.
func (p *Problem) ProvableByPlaces() bool { return len(p.Goal) == 1 || p.Last().Base == Cost }

// ProofForPlaces returns a proof in the form for capacities, from one for places that has no blossom and no edge between
// even vertices. Each vertex takes the dual of a place, which must be the least of its own, or has none.
//
// That form has no classes. They become the duals for the most pairs. In those for the total, the barrier takes on
// enough from the even vertices to cover the edges that no largest matching uses.
func (p *Problem) ProofForPlaces(from *Proof, placeOf []int32) *Proof {
	d, lift := from.AllDuals(), new(big.Int)
	if from.Class != nil {
		lift.Abs(&d.Floor)
		for v := range d.Vertex {
			if d.Vertex[v].CmpAbs(lift) > 0 {
				lift.Abs(&d.Vertex[v])
			}
		}
		lift.Lsh(lift, 1)
	}
	total, halves := &WideDuals{Scale: d.Scale, Vertex: make([]big.Int, p.N)}, make([]int64, p.N)
	total.Floor.Sub(&d.Floor, lift)
	for v, place := range placeOf {
		y := &total.Vertex[v]
		switch {
		case place == csr.None:
			y.Sub(&total.Floor, y.Mul(p.Last().PerPartner.Of(int32(v)).Ceil(from.Exponent), big.NewInt(d.Scale)))
		case from.Class == nil:
			y.Set(&d.Vertex[place])
		default:
			halves[v] = [...]int64{Even: 0, Unreached: 1, Odd: 2}[from.Class[place]]
			y.Add(&d.Vertex[place], y.Mul(lift, big.NewInt(halves[v]-1)))
		}
	}
	proof := &Proof{Wide: total, Exponent: from.Exponent}
	if from.Class != nil {
		proof.Most = &Proof{Wide: &WideDuals{Scale: 2, Vertex: Widen(halves)}}
	}
	return proof
}
