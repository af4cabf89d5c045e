package plan

import (
	"errors"
	"fmt"
	"slices"

	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/transform"
)

// A kindOfCondition is what the plan knows of a condition.
type kindOfCondition struct {
	kind transform.Kind

	// clashes has the kinds that it does not go with, and for each what a message adds.
	clashes map[transform.Kind]string

	// notFor has the same for objectives.
	notFor map[model.Objective]string

	// weighted says that it takes the search for weight, and so no other algorithm and no rules.
	weighted bool
}

// kinds lists the conditions in the order in which they are stated, and in which those that are stages run.
// One that goes with everything and in any order needs no row.
var kinds = [...]kindOfCondition{
	{kind: transform.CapacityKind, weighted: true},
	{kind: transform.AvoidKind},
	{kind: transform.PerfectKind},
	{
		kind: transform.CountKind, weighted: true,
		clashes: map[transform.Kind]string{transform.PerfectKind: ", which has its own"},
	},
	{
		kind: transform.SingleCostKind, weighted: true,
		clashes: map[transform.Kind]string{transform.PerfectKind: ", in which nobody is single"},
		notFor: map[model.Objective]string{
			model.ForSize:           ", which ignores costs; leave that out",
			model.ForSizeThenWeight: "; choose weight, or size-then-cost for the least total",
		},
	},
	{
		kind:    transform.AtLeastKind,
		clashes: map[transform.Kind]string{transform.SingleCostKind: "", transform.RoundsKind: ""},
		notFor:  map[model.Objective]string{model.ForSizeThenWeight: "; choose size or weight", model.ForSizeThenCost: "; choose size or weight"},
	},
	{kind: transform.RoundsKind, weighted: true},
	{
		kind:    transform.TrioKind,
		clashes: map[transform.Kind]string{transform.PerfectKind: "", transform.CountKind: "", transform.SingleCostKind: "", transform.CapacityKind: ""},
	},
	{kind: transform.SeedKind},
}

// inOrder yields the conditions in the order of their kinds, after those whose kind is not listed.
func (r *Request) inOrder(yield func(transform.Condition) bool) {
	for place := -1; place < len(kinds); place++ {
		for _, c := range r.Conditions {
			if slices.IndexFunc(kinds[:], func(k kindOfCondition) bool { return k.kind == c.Kind() }) == place && !yield(c) {
				return
			}
		}
	}
}

// Has reports whether the request has a condition of a kind.
func (r *Request) Has(kind transform.Kind) bool {
	return slices.ContainsFunc(r.Conditions, func(c transform.Condition) bool { return c.Kind() == kind })
}

// Validate reports whether the parts of a request go together, whatever its source. Its error names
// the values that do.
func (r *Request) Validate() error { return r.validate(false) }

// validate is Validate for a source whose pairs may be computed, and not stored.
func (r *Request) validate(computed bool) error {
	if err := r.validateMethod(); err != nil {
		return err
	}
	if len(r.Conditions) == 0 && !computed {
		return nil
	}
	for _, c := range r.Conditions {
		if err := c.Check(); err != nil {
			return err
		}
	}
	for i := range kinds {
		if k := &kinds[i]; r.Has(k.kind) {
			if err := r.validateCondition(k); err != nil {
				return err
			}
		}
	}
	switch {
	case r.Prove && r.Has(transform.RoundsKind):
		return errors.New("a certificate does not go with rounds; solve them one by one, and avoid the earlier pairs")
	case r.Algorithm.Heuristic() && r.Has(transform.AtLeastKind):
		return fmt.Errorf("a target needs an exact algorithm, not %v; choose auto, primal-dual or, for size, edmonds", r.Algorithm)
	case computed && !r.SearchesByWeight():
		return fmt.Errorf("algorithm %v with reduction %v needs a stored graph; choose auto for both", r.Algorithm, r.Reduction)
	}
	return nil
}

func (r *Request) validateCondition(k *kindOfCondition) error {
	for i := range kinds {
		if more, clashes := k.clashes[kinds[i].kind]; clashes && r.Has(kinds[i].kind) {
			return fmt.Errorf("%s does not go with %s%s", k.kind, kinds[i].kind, more)
		}
	}
	if more, clashes := k.notFor[r.Objective]; clashes && (r.Objective != model.ForSize || r.ObjectiveStated) {
		return fmt.Errorf("%s does not go with objective %v%s", k.kind, r.Objective, more)
	}
	if k.weighted && !r.SearchesByWeight() {
		return fmt.Errorf("algorithm %v with reduction %v does not go with %s; choose auto for both", r.Algorithm, r.Reduction, k.kind)
	}
	return nil
}

// SearchesByWeight reports whether the request leaves the whole graph to the search for weight, which takes any problem.
func (r *Request) SearchesByWeight() bool {
	return (r.Algorithm == model.AutoAlgorithm || r.Algorithm == model.PrimalDual) && r.Reduction <= model.NoReduction
}

// validateMethod checks that the algorithm and the rules suit the objective.
func (r *Request) validateMethod() error {
	algorithms := []model.Algorithm{model.AutoAlgorithm, model.PrimalDual}
	reductions := []model.Reduction{model.AutoReduction, model.NoReduction}
	perfect := r.Has(transform.PerfectKind)
	switch {
	case r.Objective < model.ForSize || r.Objective > model.ForSizeThenCost:
		return fmt.Errorf("unknown objective %d; choose %s", int(r.Objective), model.Either(model.Objectives.All))
	case r.Threads < 0:
		return fmt.Errorf("threads must be 0, for all cores, or more, not %d", r.Threads)
	case r.Objective == model.ForSize:
		algorithms = []model.Algorithm{model.AutoAlgorithm, model.Edmonds, model.PrimalDual, model.Greedy, model.PathGrowing, model.KarpSipser}
		reductions = []model.Reduction{model.AutoReduction, model.NoReduction, model.Method1, model.Method2, model.Method3, model.Crown, model.Strong}
	case r.Objective == model.ForWeight && !perfect:
		algorithms = []model.Algorithm{model.AutoAlgorithm, model.PrimalDual, model.Greedy, model.PathGrowing}
		reductions = []model.Reduction{model.AutoReduction, model.NoReduction, model.Bounded, model.Exhaustive, model.Strong}
	}
	if perfect || r.Prove {
		algorithms = slices.DeleteFunc(algorithms, model.Algorithm.Heuristic)
	}
	besides := ""
	if perfect {
		besides = " and a perfect matching"
	} else if r.Prove && r.Algorithm.Heuristic() {
		besides = " and a certificate"
	}
	if !slices.Contains(algorithms, r.Algorithm) {
		return fmt.Errorf("algorithm %v does not go with objective %v%s; choose %s", r.Algorithm, r.Objective, besides, either(algorithms))
	}
	if !slices.Contains(reductions, r.Reduction) {
		return fmt.Errorf("reduction %v does not go with objective %v%s; choose %s", r.Reduction, r.Objective, besides, either(reductions))
	}
	return nil
}

func either[T fmt.Stringer](values []T) string {
	names := make([]string, len(values))
	for i, v := range values {
		names[i] = v.String()
	}
	return model.Either(names)
}

// ValidateReduce is Validate for [Reduce], which heeds only the objective and the rules.
func (r *Request) ValidateReduce() error {
	if r.Objective != model.ForSize && r.Objective != model.ForWeight {
		return fmt.Errorf("no rules reduce for objective %v; choose size or weight", r.Objective)
	}
	for _, c := range r.Conditions {
		if c.Kind() != transform.PerfectKind {
			return fmt.Errorf("no rules reduce under conditions such as %s", c.Kind())
		}
		if r.Objective == model.ForWeight {
			return errors.New("no rules reduce for a heaviest perfect matching")
		}
	}
	return (&Request{Objective: r.Objective, Reduction: r.Reduction}).validateMethod()
}
