package model

import (
	"fmt"
	"slices"
	"strings"
)

// These are the choices of package kernmatch, which documents them, with the same values.
type (
	// An Objective names one of the usual goals.
	Objective int
	// An Algorithm names a search.
	Algorithm int
	// A Reduction names a set of rules.
	Reduction int
)

// The objectives.
const (
	ForSize Objective = iota
	ForWeight
	ForSizeThenWeight
	ForSizeThenCost
)

// The algorithms.
const (
	AutoAlgorithm Algorithm = iota
	Edmonds
	PrimalDual
	Greedy
	PathGrowing
	KarpSipser
)

// The reductions.
const (
	AutoReduction Reduction = iota
	NoReduction
	Method1
	Method2
	Method3
	Crown
	Strong
	Bounded
	Exhaustive
)

// The names of the choices, in the order of their values.
var (
	Objectives = Names[Objective]{"Objective", []string{"size", "weight", "size-then-weight", "size-then-cost"}}
	Algorithms = Names[Algorithm]{"Algorithm", []string{"auto", "edmonds", "primal-dual", "greedy", "path-growing", "karp-sipser"}}
	Reductions = Names[Reduction]{"Reduction", []string{"auto", "none", "method1", "method2", "method3", "crown", "strong", "bounded", "exhaustive"}}
)

func (o Objective) String() string { return Objectives.Of(o) }
func (a Algorithm) String() string { return Algorithms.Of(a) }
func (r Reduction) String() string { return Reductions.Of(r) }

var goals = [...][]Criterion{
	ForSize:           {{Base: Unit}},
	ForWeight:         {{Base: Weight}},
	ForSizeThenWeight: {{Base: Unit}, {Base: Weight}},
	ForSizeThenCost:   {{Base: Unit}, {Base: Cost}},
}

// Goal returns the criteria of an objective.
func (o Objective) Goal() []Criterion { return goals[o] }

// Heuristic reports whether an algorithm may miss the optimum.
func (a Algorithm) Heuristic() bool { return a == Greedy || a == PathGrowing || a == KarpSipser }

// Names are what users call the values of a choice.
type Names[T ~int] struct {
	Type string
	All  []string
}

// Of returns the name of a value.
func (n Names[T]) Of(value T) string {
	if value < 0 || int(value) >= len(n.All) {
		return fmt.Sprintf("%s(%d)", n.Type, int(value))
	}
	return n.All[value]
}

// Parse returns the value that has a name.
func (n Names[T]) Parse(name string) (T, error) {
	i := slices.Index(n.All, name)
	if i < 0 {
		return 0, fmt.Errorf("unknown %s %.40q; choose %s", strings.ToLower(n.Type), name, Either(n.All))
	}
	return T(i), nil
}

// Either joins words with commas and a last "or".
func Either(words []string) string {
	last := len(words) - 1
	if last == 0 {
		return words[0]
	}
	return strings.Join(words[:last], ", ") + " or " + words[last]
}
