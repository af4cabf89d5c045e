package transform

import (
	"encoding/binary"
	"math"
	"math/big"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/costs"
	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/model"
)

// Merging pays if a merged point stands for so many on average.
const twinsPerPoint = 8

// Without capacities it pays from so many points on. A proof then has another form, so it must not be wanted.
const manyPoints = 4000

// Twins is the stage that merges the equal points of one side, if each on the other side
// has one partner at most. A merged point has the capacities of all, and they share its partners in turn.
// Each has its dual too: that is above 0 only if it is full, and then so are they.
//
// Without this, every way of sharing is a tie that the search has to walk through.
func Twins(p model.Problem, next model.Next) (model.Solution, error) {
	merged, ok := mergeTwins(&p)
	if !ok {
		return next.Solve(p)
	}
	s, err := next.Solve(merged.Problem)
	if s.Mate == nil {
		return s, err
	}
	if !p.Prove {
		s.Proof = nil
	}
	shared := model.SolutionOf(merged.share(&s))
	for proof := s.Proof; proof != nil; proof = proof.Most {
		if !merged.lift(proof, proof != s.Proof, &p, &shared) {
			return next.Solve(p)
		}
	}
	s.Mate, s.Several, s.Core, s.Kernel.Vertices = shared.Mate, shared.Several, nil, merged.N
	return s, err
}

// lift makes a proof one for the twins, and reports whether it could. Two sides need no blossom, but a
// search is free to make one. A pair may gain more than its duals. The end with one partner takes that
// on, so that its edges to the other twins are covered.
func (m *merger) lift(proof *model.Proof, forSize bool, p *model.Problem, s *model.Solution) bool {
	d := proof.AllDuals()
	if hasBlossom(d) {
		return false
	}
	duals := make([]big.Int, p.N)
	for v, point := range m.pointOf {
		duals[v].Set(&d.Vertex[point])
	}
	for twin, member := range s.EachPair {
		if int(twin) < m.lo {
			twin, member = member, twin
		}
		gain := decimal.Int(1)
		if !forSize {
			gain, _ = p.Gain(twin, member)
		}
		rest := new(big.Int).Mul(gain.Ceil(proof.Exponent), big.NewInt(d.Scale))
		if rest.Sub(rest, &duals[twin]).Cmp(&duals[member]) > 0 {
			duals[member].Set(rest)
		}
	}
	proof.Duals, proof.Wide = nil, &model.WideDuals{Scale: d.Scale, Floor: d.Floor, Vertex: duals}
	return true
}

func hasBlossom(d *model.WideDuals) bool {
	return slices.ContainsFunc(d.Layers, func(l model.Layer) bool { return len(l.Blossom) > 0 })
}

// A merger is a problem in which twins are one point.
type merger struct {
	model.Problem
	lo      int     // the first vertex of the side that is merged
	most    []int32 // of each vertex
	pointOf []int32
	twins   [][]int32 // of each point
}

func personal(c model.Criterion) bool { return len(c.PerPartner) > 1 }

// twinsOf sorts the vertices from lo to before hi into kinds of equal points, and makes each other vertex a
// kind of its own. It gives up if those are of more than so many kinds.
func twinsOf(c *costs.Set, lo, hi, most int) (kindOf []int32, members [][]int32, ok bool) {
	kindOf = make([]int32, c.N)
	seen, key := map[string]int32{}, []byte(nil)
	for v := range int32(c.N) {
		kind := int32(len(members))
		if int(v) >= lo && int(v) < hi {
			key = binary.LittleEndian.AppendUint32(key[:0], uint32(2*c.Points.GroupOf(v)+c.Side(v)))
			for _, x := range c.Points.Row(v) {
				key = binary.LittleEndian.AppendUint64(key, math.Float64bits(x))
			}
			if earlier, ok := seen[string(key)]; ok {
				kind = earlier
			} else if seen[string(key)] = kind; len(seen) > most {
				return nil, nil, false
			}
		}
		if int(kind) == len(members) {
			members = append(members, nil)
		}
		kindOf[v], members[kind] = kind, append(members[kind], v)
	}
	return kindOf, members, true
}

func mergeTwins(p *model.Problem) (m merger, ok bool) {
	c := p.Costs
	if p.Most == nil && (p.Prove || p.N < manyPoints) || c == nil || c.Points == nil || !c.TwoSides || c.Avoid != nil || p.Least != nil ||
		slices.ContainsFunc(p.Goal, personal) || p.Only != nil && personal(*p.Only) {
		return m, false
	}
	m.most = p.Most
	if p.Most == nil {
		m.most = slices.Repeat([]int32{1}, p.N)
	}
	left, right := p.SidesWithCapacities()
	lo, hi := 0, c.Left
	switch {
	case left && right:
		return m, false
	case right, !left && 2*c.Left < p.N:
		lo, hi = hi, p.N
	}

	m.lo = lo
	if m.pointOf, m.twins, ok = twinsOf(c, lo, hi, (hi-lo)/twinsPerPoint); !ok {
		return m, false
	}

	points := *c.Points
	points.Rows, points.Group = nil, nil
	set := &costs.Set{N: len(m.twins), TwoSides: true, Points: &points}
	m.Problem = *p
	m.Source, m.Most = model.Computed(set), make([]int32, set.N)
	for point, twins := range m.twins {
		points.Rows, points.Group = append(points.Rows, c.Points.Row(twins[0])...), append(points.Group, c.Points.GroupOf(twins[0]))
		set.Left += 1 - int(c.Side(twins[0]))
		for _, v := range twins {
			m.Most[point] = int32(min(int64(m.Most[point])+int64(m.most[v]), csr.MaxVertices))
		}
	}
	return m, true
}

// share deals the partners of each point to its twins, and returns the pairs.
func (m *merger) share(s *model.Solution) *csr.Graph {
	room, turn := slices.Clone(m.most), make([]int, m.N)
	take := func(point int32) int32 {
		for {
			twins := m.twins[point]
			at := turn[point] % len(twins)
			if v := twins[at]; room[v] > 0 {
				room[v]--
				turn[point] = at + 1
				return v
			}
			twins[at], m.twins[point] = twins[len(twins)-1], twins[:len(twins)-1]
		}
	}
	var edges []csr.Edge
	for u, v := range s.EachPair {
		edges = append(edges, csr.Edge{U: take(u), V: take(v)})
	}
	return csr.FromEdges(len(room), edges, nil)
}
