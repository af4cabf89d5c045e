package model

import (
	"math/big"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
)

// A Proof is the content of a certificate. docs/certificates.md says what it must meet.
type Proof struct {
	Heading
	Class    []Class    // shows that no matching has more pairs, if each vertex has one partner
	Most     *Proof     // shows the same by duals, if size comes first and vertices have several
	Duals    *Duals     // show that no rival gains more
	Wide     *WideDuals // stands in for Duals that are too long or whose blossoms cross
	Exponent int        // the gains count in units of 10^Exponent

	// MayRound is set for a certificate in the format of the first release, which rounded
	// long weights. No other may pass with an error bound.
	MayRound bool
}

// A Heading says which problem a proof is for.
type Heading struct {
	Objective       Objective
	Conditions      string // their names in a certificate, with spaces between
	Vertices, Edges int
}

// Uncounted stands in a Heading's Edges if the source stores none.
const Uncounted = -1

// A Class is a vertex's part in the Gallai-Edmonds decomposition.
type Class uint8

// The classes, named for how alternating paths from single vertices reach them.
const (
	Unreached Class = iota // C: matched within this class by every maximum matching
	Even                   // D: left single by some maximum matching
	Odd                    // A, the barrier: the other neighbours of even vertices
)

// ClassLetters has the usual letter of each class.
const ClassLetters = "CDA"

// Useless reports whether no maximum matching holds the edge uv, because it joins the barrier to
// a vertex that is not even. Without classes, size does not come first and no edge is useless.
func Useless(class []Class, u, v int32) bool {
	if class == nil {
		return false
	}
	a, b := class[u], class[v]
	return a != Even && b != Even && (a == Odd || b == Odd)
}

// Duals solve the dual of Edmonds's linear program. The cover of an edge is the
// sum of the duals of its ends and of the blossoms that hold both.
type Duals struct {
	Scale   int64   // all duals count in 1/Scale of a gain
	Floor   int64   // the least dual of a vertex that a rival may leave single
	Vertex  []int64 // per vertex
	Blossom []int64 // per blossom

	// Per vertex and then per blossom, the smallest blossom around it, or
	// csr.None. A blossom comes after those inside it.
	Parent []int32
}

// WideDuals are Duals of any length, with several layers of blossoms. Those of one
// layer nest, and those of different layers may cross.
type WideDuals struct {
	Scale  int64
	Floor  big.Int
	Vertex []big.Int
	Layers []Layer

	// With capacities, a blossom's dual also counts for its teeth: those of these edges that
	// leave it, with the exception of its odd edge. That is a tooth if it is not listed here.
	Teeth []csr.Edge
}

// A Layer is a nested family of blossoms, as in Duals.
type Layer struct {
	Blossom []big.Int
	Parent  []int32
	Odd     []csr.Edge // with capacities, per blossom: an edge that leaves it, or NoEdge
}

// NoEdge is the odd edge of a blossom that has none.
var NoEdge = csr.Edge{U: csr.None, V: csr.None}

// AllDuals returns the duals of p in the wide form, or nil if it has none.
func (p *Proof) AllDuals() *WideDuals {
	if p.Duals == nil {
		return p.Wide
	}
	return p.Duals.Widened()
}

// Widened returns d in the wide form.
func (d *Duals) Widened() *WideDuals {
	wide := &WideDuals{Scale: d.Scale, Vertex: Widen(d.Vertex), Layers: []Layer{{Blossom: Widen(d.Blossom), Parent: d.Parent}}}
	wide.Floor.SetInt64(d.Floor)
	return wide
}

// Widen returns the numbers in the form that WideDuals have.
func Widen(numbers []int64) []big.Int {
	wide, words := make([]big.Int, len(numbers)), make([]big.Word, len(numbers))
	for i, x := range numbers {
		wide[i].SetBits(words[i : i : i+1]).SetInt64(x) // one allocation serves all
	}
	return wide
}

// Refine multiplies all duals by 10^places.
func (d *WideDuals) Refine(places int) {
	if places == 0 {
		return
	}
	factor := decimal.Int(1).Ceil(-places)
	lists := [][]big.Int{d.Vertex}
	for _, layer := range d.Layers {
		lists = append(lists, layer.Blossom)
	}
	for _, duals := range lists {
		for i := range duals {
			duals[i].Mul(&duals[i], factor)
		}
	}
	d.Floor.Mul(&d.Floor, factor)
}

// renumber gives each vertex v of the proof, which may be nil, the number to[v].
func (p *Proof) renumber(to []int32) {
	if p == nil {
		return
	}
	move(p.Class, to)
	if d := p.Duals; d != nil {
		move(d.Vertex, to)
		move(d.Parent, to)
	}
	if d := p.Wide; d != nil {
		move(d.Vertex, to)
		renumberEdges(d.Teeth, to)
		for _, layer := range d.Layers {
			move(layer.Parent, to)
			renumberEdges(layer.Odd, to)
		}
	}
	p.Most.renumber(to)
}

// move puts each of the first values, if there are any, in a new place.
func move[T int32 | int64 | big.Int | Class](values []T, place []int32) {
	for v, x := range slices.Clone(values[:min(len(values), len(place))]) {
		values[place[v]] = x
	}
}

func renumberEdges(edges []csr.Edge, to []int32) {
	for i, e := range edges {
		if e != NoEdge {
			edges[i] = csr.Edge{U: min(to[e.U], to[e.V]), V: max(to[e.U], to[e.V])}
		}
	}
}
