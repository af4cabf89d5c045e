package transform

import (
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/search/edmonds"
)

// PerfectKind is that of [Perfect].
const PerfectKind Kind = "a perfect matching"

// Perfect demands that every vertex get all the partners that it may have.
type Perfect struct{}

// Kind returns PerfectKind.
func (Perfect) Kind() Kind { return PerfectKind }

// Check has no value to check.
func (Perfect) Check() error { return nil }

// State makes the most partners the fewest too. If that can be met, the matchings that meet it are
// just those with the most pairs, so size comes first.
func (Perfect) State(p *model.Problem) error {
	if p.Least = p.Most; p.Most == nil {
		p.Least = []int32{1}
	}
	if !p.Goal[0].IsSize() {
		p.Goal = slices.Concat(model.ForSize.Goal(), p.Goal)
	}
	return nil
}

// Minimum is the stage that ends a solve as soon as the most pairs leave a vertex short of its
// fewest partners. That proves them out of reach, since [Perfect] alone sets them.
func Minimum(p model.Problem, next model.Next) (model.Solution, error) {
	s, err := next.Solve(p)
	if err != nil || p.Least == nil || !p.OnlySize() {
		return s, err
	}
	lacking := 0
	for v := range int32(p.N) {
		lacking += int(p.Least.Of(v) - s.Partners(v))
	}
	if lacking == 0 {
		return s, nil
	}
	g := s.Core
	if g == nil {
		g = p.Graph.CSR()
	}
	if s.Proof == nil {
		next.Enter(model.Certifying, s.Mate)
		s.Proof = new(model.Proof)
		if s.Proof.Class, err = edmonds.Decompose(next.Context, g, s.Mate); err != nil {
			return s, err
		}
	}
	o := &model.Obstruction{Lacking: lacking, Capacities: p.Most != nil}
	explain(o, g, rolesOf(s.Proof, p.Most), p.Least)
	return model.Solution{}, o
}

// A role is what a vertex is in an obstruction.
type role uint8

const (
	inPart role = iota
	inBarrier
	isShort
)

// rolesOf reads the roles off a proof that no matching has more pairs.
func rolesOf(proof *model.Proof, capacity []int32) []role {
	roles := make([]role, max(len(proof.Class), len(capacity)))
	for v, class := range proof.Class {
		if class == model.Odd {
			roles[v] = inBarrier
		}
	}
	for v, most := range capacity {
		d := proof.Wide
		switch dual := d.Vertex[v].Int64(); {
		case most == 0 || dual >= d.Scale:
			roles[v] = inBarrier
		case dual == 0 && !slices.ContainsFunc(d.Layers, func(l model.Layer) bool { return l.Parent[v] != csr.None }):
			roles[v] = isShort
		}
	}
	return roles
}

// explain lists the vertices of an obstruction. A part is odd if the partners that it needs and its
// edges to the short vertices add up to an odd number.
func explain(o *model.Obstruction, g *csr.Graph, roles []role, least model.PerVertex[int32]) {
	label, count := g.ComponentsWithout(func(v int32) bool { return roles[v] != inPart })
	parts, ends := make([][]int, count), make([]int32, count)
	for v, role := range roles {
		switch role {
		case inBarrier:
			o.Barrier = append(o.Barrier, v)
		case isShort:
			o.Short = append(o.Short, v)
			for _, w := range g.Neighbors(int32(v)) {
				if label[w] != csr.None {
					ends[label[w]] ^= 1
				}
			}
		default:
			parts[label[v]] = append(parts[label[v]], v)
			ends[label[v]] ^= least.Of(int32(v)) & 1
		}
	}
	for i, part := range parts {
		if ends[i] == 1 {
			o.OddParts = append(o.OddParts, part)
		}
	}
}
