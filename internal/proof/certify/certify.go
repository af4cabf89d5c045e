// Package certify checks that some pairs meet a problem's demands, and from a proof that
// it does not trust, that they are optimal. Everything that a certificate must meet is here.
// The package imports no search and no transform: it reads the weights as they were given,
// scales them itself, and only counts and adds.
//
//	Pairs               the pairs are allowed, and each vertex has as many as it may (pairs.go)
//	Check               the proof is for this problem (heading.go), and holds
//	  Size              no matching has more pairs (size.go)
//	  weight            no rival gains more (duals.go, blossoms.go, gains.go)
//	  checkConditional  the same under conditions (underconditions.go, teeth.go)
//	  audit             looks at all pairs where none is stored (audit.go, boxes.go, planes.go)
//
// The bound on size is that of C. Berge, "Sur le couplage maximum d'un graphe",
// 1958. The duals are those of J. Edmonds, "Maximum matching and a polyhedron with
// 0,1-vertices", 1965. A check takes O(n + m log n) additions.
// docs/certificates.md states all this in words, and what is trusted for points.
package certify

import (
	"context"
	"iter"
	"strconv"
	"strings"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/model"
)

// A Flaw is the reason why a proof fails. Its Text has a %s for each of the
// Vertices, so that a caller can put in their names.
type Flaw struct {
	Text     string
	Vertices []int32
	Bound    decimal.Number // the error bound, if its size is the flaw
}

// Unproven is what a message says before the Flaw of a proof.
const Unproven = "the certificate does not prove the matching optimal: "

func flaw(text string, vertices ...int32) *Flaw { return &Flaw{Text: text, Vertices: vertices} }

// Explain returns the text, with name(v) for each vertex v, or v if name is nil.
func (f *Flaw) Explain(name func(v int) string) string {
	if name == nil {
		name = strconv.Itoa
	}
	var s strings.Builder
	rest := f.Text
	for _, v := range f.Vertices {
		var before string
		before, rest, _ = strings.Cut(rest, "%s")
		s.WriteString(before + name(int(v)))
	}
	return s.String() + rest
}

func (f *Flaw) Error() string { return f.Explain(nil) }

// Check checks that a proof shows pairs, which have passed [Pairs], to be best for a problem. No
// matching is better by more than the bound. That is 0 unless the proof may round the weights of
// pairs, and never above a billionth of their absolute weights. If ctx ends, the result means nothing.
func Check(ctx context.Context, p model.Problem, pairs *csr.Graph, proof *model.Proof, threads int) (bound decimal.Number, _ *Flaw) {
	asked := HeadingOf(p)
	if f := fits(proof.Heading, asked); f != nil {
		return bound, f
	}
	p.Source = p.Without(p.Forbidden)
	if HasOwnDuals(asked.Conditions) {
		return bound, checkConditional(ctx, &p, pairs, asked, proof, threads)
	}

	mate, class, checkEdges := pairs.FirstNeighbors(), proof.Class, (*claim).checkEdges
	var parts iter.Seq[[]int32]
	if p.Graph != nil {
		parts = components(p.Graph.CSR(), class)
	} else {
		all := newBoxes(ctx, p.Costs)
		parts, checkEdges = all.components(class), func(c *claim) *Flaw { return newAudit(c, all).run(threads) }
	}
	if asked.Objective == model.ForWeight {
		class = nil
	} else if f := size(mate, class, parts); f != nil || asked.Objective == model.ForSize {
		return bound, f
	}
	return weight(p.Holding(pairs), mate, class, proof, checkEdges)
}
