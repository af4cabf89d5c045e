package transform

import (
	"fmt"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/model"
)

// AvoidKind is that of an [Avoid].
const AvoidKind Kind = "a pair to avoid"

// Avoid lists pairs that must not be made, in either order. They need not be edges.
type Avoid [][2]int

// Kind returns AvoidKind.
func (Avoid) Kind() Kind { return AvoidKind }

// Check accepts any pairs.
func (Avoid) Check() error { return nil }

// State forbids the pairs.
func (a Avoid) State(p *model.Problem) error {
	edges := make([]csr.Edge, len(a))
	for i, pair := range a {
		if min(pair[0], pair[1]) < 0 || max(pair[0], pair[1]) >= p.N {
			return fmt.Errorf("the pair Avoid[%d], %v, lies outside the %d vertices", i, pair, p.N)
		}
		edges[i] = csr.Edge{U: int32(pair[0]), V: int32(pair[1])}
	}
	forbid(p, edges)
	return nil
}

// forbid adds to the forbidden pairs.
func forbid(p *model.Problem, pairs []csr.Edge) {
	if len(pairs) == 0 {
		return
	}
	if p.Forbidden != nil {
		pairs = append(p.Forbidden.Edges(), pairs...)
	}
	p.Forbidden = csr.FromEdges(p.N, pairs, nil)
}

// Forbid is the stage that takes the forbidden pairs out of the source. What is left is the
// kernel, unless a later stage makes a smaller one.
func Forbid(p model.Problem, next model.Next) (model.Solution, error) {
	p.Source, p.Forbidden = p.Without(p.Forbidden), nil
	s, err := next.Solve(p)
	if !s.Kernel.Known && p.Graph != nil {
		s.Kernel = model.Kernel{Known: true, Vertices: p.N, Edges: p.Graph.CSR().M()}
	}
	return s, err
}

// Gainful is the stage that takes the pairs that are worth nothing by Problem.Only out of a stored graph.
func Gainful(p model.Problem, next model.Next) (model.Solution, error) {
	if g, only := p.Graph, p.Only; only != nil {
		p.Only, p.Graph = nil, g.Subgraph(func(u, v, arc int32) bool { return only.Worth(u, v, g.Gain(arc, only.Base.Sense())).Sign() > 0 })
	}
	return next.Solve(p)
}
