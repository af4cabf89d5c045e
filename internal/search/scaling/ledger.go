package scaling

import (
	"math/big"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/model"
)

// A ledger adds up the settled duals of the rounds. The zero value is empty.
type ledger struct {
	model.WideDuals             // Floor and Vertex count in the unit of the round to come
	units           []int       // per layer, the unit that it counts in
	teeth           [][]edgeKey // with capacities, per layer and blossom
}

// add enters the duals of a round, less what the cut keeps for the next one.
func (l *ledger) add(r *round, c *cut) {
	d := r.Duals
	if l.Vertex == nil {
		l.Scale, l.Vertex = d.Scale, make([]big.Int, len(d.Vertex))
	}
	factor := decimal.Int(1).Ceil(c.unit - r.unit)
	var term, sum big.Int
	settle := func(total *big.Int, dual, kept int64) {
		sum.Add(total, term.SetInt64(dual))
		total.Mul(&sum, factor).Sub(total, term.SetInt64(d.Scale*kept))
	}
	if r.class != nil {
		settle(&l.Floor, d.Floor, c.limit) // as for a single vertex
	} else {
		settle(&l.Floor, 0, 0)
	}
	for v, y := range d.Vertex {
		settle(&l.Vertex[v], y, c.vertex[v])
	}
	settled := make([]big.Int, len(d.Blossom))
	for b, z := range d.Blossom {
		settle(&settled[b], z, c.blossom[b])
	}
	var teeth []edgeKey
	if r.sharing != nil {
		teeth = r.teethKeys()
	}
	l.addLayer(settled, d.Parent, teeth, c.unit)
}

// addLayer enters the blossoms whose dual is not 0, if there are any.
func (l *ledger) addLayer(duals []big.Int, parent []int32, teeth []edgeKey, unit int) {
	var layer model.Layer
	var keptTeeth []edgeKey
	n := len(parent) - len(duals)
	number := csr.Nones(1 + len(duals)) // per blossom from 1: the new number of it or of the nearest around it
	for b := range duals {
		if duals[b].Sign() > 0 {
			number[1+b] = int32(len(layer.Blossom))
			layer.Blossom = append(layer.Blossom, duals[b])
			if teeth != nil {
				keptTeeth = append(keptTeeth, teeth[b])
			}
		}
	}
	if layer.Blossom == nil {
		return
	}
	layer.Parent = make([]int32, n+len(layer.Blossom))
	for b := len(duals) - 1; b >= 0; b-- {
		if around := number[1+parent[n+b]]; number[1+b] == csr.None {
			number[1+b] = around
		} else {
			layer.Parent[n+int(number[1+b])] = around
		}
	}
	for v := range n {
		layer.Parent[v] = number[1+parent[v]]
	}
	l.Layers, l.units, l.teeth = append(l.Layers, layer), append(l.units, unit), append(l.teeth, keptTeeth)
}

// close enters the whole duals of the last round, and returns the sum in its unit.
func (l *ledger) close(last *round) *model.WideDuals {
	d := last.Duals
	l.add(last, &cut{unit: last.unit, vertex: make([]int64, len(d.Vertex)), blossom: make([]int64, len(d.Blossom))})
	for i, layer := range l.Layers {
		factor := decimal.Int(1).Ceil(last.unit - l.units[i])
		for b := range layer.Blossom {
			layer.Blossom[b].Mul(&layer.Blossom[b], factor)
		}
	}
	if last.sharing != nil {
		l.listTeeth(last.pairs)
	}
	return &l.WideDuals
}
