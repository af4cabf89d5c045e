package transform

import (
	"math/big"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/costs"
	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/search/core"
)

// Each fixed place copies the dual, the blossoms and the class of a pattern: a vertex of its kind in the rest. Its edges
// are then covered as those of the pattern are, and the one to the pattern as that between two vertices which are alike.
// A fixed pair must be tight, and must leave every blossom full and every component as odd or even as it was.
type crowdDuals struct {
	*crowd
	rest  *rest
	wide  *model.WideDuals
	sums  []core.SharedSums // per layer
	kinds []kindDuals
}

type kindDuals struct {
	pattern, second int32 // two vertices that are alike, or csr.None
	single          bool  // so is one that is single
	inComponent     bool  // one of the kind is even, and so is its mate
}

func (c *crowd) dualsOf(r *rest) *crowdDuals {
	d := &crowdDuals{crowd: c, rest: r, wide: r.Proof.AllDuals(), kinds: slices.Repeat([]kindDuals{{pattern: csr.None}}, len(c.members))}
	for _, layer := range d.wide.Layers {
		d.sums = append(d.sums, core.NewSharedSums(layer))
	}
	lead := make([]int, len(d.kinds))
	for v, kind := range r.kindOf { // a majority vote
		k := &d.kinds[kind]
		if k.second = csr.None; lead[kind] == 0 {
			k.pattern = int32(v)
		}
		if lead[kind]--; d.alike(k.pattern, int32(v)) {
			lead[kind] += 2
		}
	}
	for v, mate := range r.Mate {
		k := &d.kinds[r.kindOf[v]]
		k.inComponent = k.inComponent || mate != csr.None && d.class(int32(v)) == model.Even && d.class(mate) == model.Even
		if d.alike(k.pattern, int32(v)) {
			if k.single = k.single || mate == csr.None; int32(v) != k.pattern {
				k.second = int32(v)
			}
		}
	}
	return d
}

func (d *crowdDuals) class(v int32) model.Class {
	if d.rest.Proof.Class == nil {
		return model.Unreached
	}
	return d.rest.Proof.Class[v]
}

func (d *crowdDuals) alike(u, v int32) bool {
	return d.wide.Vertex[u].Cmp(&d.wide.Vertex[v]) == 0 && d.class(u) == d.class(v) && d.inSameBlossoms(u, v)
}

func (d *crowdDuals) inSameBlossoms(u, v int32) bool {
	return !slices.ContainsFunc(d.wide.Layers, func(l model.Layer) bool { return l.Parent[u] != l.Parent[v] })
}

// fit reports whether the duals allow for more pairs between two kinds, or for more empty places.
func (d *crowdDuals) fit(e csr.Edge) bool {
	a := d.kinds[e.U]
	if a.pattern == csr.None || a.second == csr.None {
		return false
	}
	if e.V == csr.None {
		return a.single && !a.inComponent && !slices.ContainsFunc(d.wide.Layers, func(l model.Layer) bool { return l.Parent[a.pattern] != csr.None })
	}
	b := d.kinds[e.V]
	u, v := a.pattern, b.second
	if b.pattern == csr.None || v == csr.None || !d.inSameBlossoms(u, v) || model.Useless(d.rest.Proof.Class, u, v) ||
		d.class(u) != d.class(v) && (a.inComponent || b.inComponent) {
		return false
	}
	points := d.Costs.Points
	distance, _ := points.Between(points.Row(d.members[e.U][0]), points.Row(d.members[e.V][0]))
	gain := d.Last().Base.Gain(costs.Exact(distance))
	if _, rounded := gain.TopBelow(d.rest.Proof.Exponent); rounded {
		return false
	}
	cover := new(big.Int).Add(&d.wide.Vertex[u], &d.wide.Vertex[v])
	for i := range d.sums {
		cover.Add(cover, d.sums[i].Between(u, v))
	}
	return cover.Cmp(new(big.Int).Mul(gain.Ceil(d.rest.Proof.Exponent), big.NewInt(d.wide.Scale))) == 0
}

// proof returns that of the whole problem, in which each vertex copies one of the rest.
func (d *crowdDuals) proof(copies []int32) *model.Proof {
	from := d.rest.Proof
	proof := &model.Proof{Exponent: from.Exponent, Class: copied(from.Class, copies, 0)}
	if short := from.Duals; short != nil {
		proof.Duals = &model.Duals{
			Scale: short.Scale, Floor: short.Floor, Vertex: copied(short.Vertex, copies, 0),
			Blossom: short.Blossom, Parent: copied(short.Parent, copies, len(short.Blossom)),
		}
		return proof
	}
	proof.Wide = &model.WideDuals{Scale: d.wide.Scale, Floor: d.wide.Floor, Vertex: copied(d.wide.Vertex, copies, 0)}
	for _, l := range d.wide.Layers {
		proof.Wide.Layers = append(proof.Wide.Layers, model.Layer{Blossom: l.Blossom, Parent: copied(l.Parent, copies, len(l.Blossom))})
	}
	return proof
}

// copied returns the values at some places, and then so many of the last.
func copied[T int32 | int64 | big.Int | model.Class](values []T, places []int32, last int) (out []T) {
	if values == nil {
		return nil
	}
	for _, at := range places {
		out = append(out, values[at])
	}
	return append(out, values[len(values)-last:]...)
}

// proofWithCapacities returns the proof in the form for capacities, or nil. A vertex has several
// places, so all of a kind must be alike.
func (d *crowdDuals) proofWithCapacities() *model.Proof {
	for v, kind := range d.rest.kindOf {
		if k := d.kinds[kind]; !d.alike(k.pattern, int32(v)) || k.inComponent {
			return nil
		}
	}
	if hasBlossom(d.wide) {
		return nil
	}
	return d.ProofForPlaces(d.rest.Proof, d.patterns())
}

// patterns returns that of each vertex.
func (d *crowdDuals) patterns() []int32 {
	patterns := make([]int32, d.N)
	for kind, members := range d.members {
		for _, v := range members {
			patterns[v] = d.kinds[kind].pattern
		}
	}
	return patterns
}
