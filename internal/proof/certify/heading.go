package certify

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/kernmatch/kernmatch/internal/model"
)

// The conditions, as a certificate names them.
const (
	WithPairs      = "pairs"
	WithSingleCost = "single-cost"
	WithCapacities = "capacities"
	WithAvoid      = "avoid"
)

// conditions tells from a problem which of them it has, in the order of a certificate.
var conditions = [...]struct {
	name  string
	holds func(p *model.Problem) bool
}{
	{WithPairs, func(p *model.Problem) bool { return p.Count != nil }},
	{WithSingleCost, func(p *model.Problem) bool { return p.Last().PerPartner != nil }},
	{WithCapacities, func(p *model.Problem) bool { return p.Most != nil }},
	{WithAvoid, func(p *model.Problem) bool { return p.Forbidden != nil }},
}

// HeadingOf returns the heading of a proof for a problem.
func HeadingOf(p model.Problem) model.Heading {
	h := model.Heading{Objective: ObjectiveOf(&p), Vertices: p.N, Edges: p.Edges()}
	for _, c := range conditions {
		if c.holds(&p) {
			h.Conditions = strings.TrimSpace(h.Conditions + " " + c.name)
		}
	}
	return h
}

// ObjectiveOf returns the name of a problem's goal. The least cost is called size-then-cost even
// where a condition takes the place of size.
func ObjectiveOf(p *model.Problem) model.Objective {
	switch base := p.Last().Base; {
	case base == model.Unit:
		return model.ForSize
	case base == model.Cost:
		return model.ForSizeThenCost
	case p.Goal[0].IsSize():
		return model.ForSizeThenWeight
	}
	return model.ForWeight
}

// Lists reports whether the conditions of a heading hold one.
func Lists(names, condition string) bool { return slices.Contains(strings.Fields(names), condition) }

// KnownConditions reports whether a text could be the conditions of a heading.
func KnownConditions(names string) bool {
	var listed []string
	for _, c := range conditions {
		if Lists(names, c.name) {
			listed = append(listed, c.name)
		}
	}
	return strings.Join(listed, " ") == names
}

// HasOwnDuals reports whether a proof under some conditions has no classes, but the duals of
// the linear program with those conditions. Pairs to avoid only change the graph.
func HasOwnDuals(names string) bool { return names != "" && names != WithAvoid }

// sizeFirst reports whether only matchings with the most pairs compete.
func sizeFirst(h model.Heading) bool {
	return h.Objective != model.ForWeight && !Lists(h.Conditions, WithPairs) && !Lists(h.Conditions, WithSingleCost)
}

// NeedsMost reports whether a proof with a heading has a Most.
func NeedsMost(h model.Heading) bool {
	return h.Objective != model.ForSize && HasOwnDuals(h.Conditions) && sizeFirst(h)
}

// fits checks that a proof is meant for the problem that is asked.
func fits(proof, asked model.Heading) *Flaw {
	switch {
	case proof.Conditions != asked.Conditions:
		return flaw(fmt.Sprintf("its conditions are: %s; those given are: %s", cmp.Or(proof.Conditions, "none"), cmp.Or(asked.Conditions, "none")))
	// A proof for the most pairs first is also one for the most pairs.
	case proof.Objective != asked.Objective && (asked.Objective != model.ForSize || proof.Objective == model.ForWeight):
		return flaw(fmt.Sprintf("it is for objective %s, not %s", proof.Objective, asked.Objective))
	case proof.Vertices != asked.Vertices:
		return flaw("it is for a graph with another number of vertices")
	case proof.Edges != asked.Edges:
		return flaw("it is for a graph with another number of edges")
	}
	return nil
}
