// Package transform has a file for each condition, which turns it into something that the searches
// know, and their answer back.
//
// Most conditions only fill in a model.Problem. What they state there, a stage then takes out again:
//
//	condition        states                   stage
//	capacity.go      Most                     none: the searches take capacities
//	perfect.go       Least                    Minimum
//	avoid.go         Forbidden                Forbid
//	count.go         Count                    EnoughPairs, Count
//	singlecost.go    a value for each partner Worth (worth.go)
//	atleast.go       Target                   none: the searches take a target
//	seed.go, trio.go nothing                  each is a Wrapper, and so a stage itself
//	rounds.go        nothing                  a Series, which states each round anew
//
// Crowds, Twins and Places know no condition. They make a problem on points smaller, or rid it of capacities.
// Ranks and Fold (ranks.go) turn a goal of several criteria into goals of one.
// Package plan says which conditions go together, and puts the stages in order.
package transform

import (
	"context"
	"fmt"

	"github.com/kernmatch/kernmatch/internal/model"
)

// A Kind is what messages call a condition.
type Kind string

// A Condition is something that is asked of a matching beside its objective.
type Condition interface {
	Kind() Kind

	// Check reports a value that makes no sense for any input.
	Check() error

	// State enters the condition in a problem.
	State(p *model.Problem) error
}

// A Wrapper is a condition that is a stage of the solve, ahead of all others.
type Wrapper interface {
	Wrap(p model.Problem, next model.Next) (model.Solution, error)
}

// A Series is a condition that asks for several solutions. It may look at the other conditions.
// With an error it returns the solutions that are complete.
type Series interface {
	Play(ctx context.Context, p model.Problem, all []Condition, solve func(model.Problem) (model.Solution, error)) ([]model.Solution, error)
}

// Find returns the first condition of a type, if there is one.
func Find[C Condition](conditions []Condition) (found C, ok bool) {
	for _, c := range conditions {
		if found, ok = c.(C); ok {
			break
		}
	}
	return found, ok
}

// oneOrEach checks the length of a field of kernmatch.Options that has values for n vertices.
func oneOrEach(field string, values, n int) error {
	if values > 1 && values != n {
		return fmt.Errorf("%s has %d values; give 1, or one for each of the %d vertices", field, values, n)
	}
	return nil
}
