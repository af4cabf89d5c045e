package kernmatch

import (
	"fmt"
	"strconv"

	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/proof/certfile"
	"github.com/kernmatch/kernmatch/internal/proof/certify"
)

// A NoPerfectMatchingError proves that no matching covers every vertex. Without
// the Barrier, the graph falls into parts, and each part with an odd number of
// vertices needs a partner in the barrier. There are Single too few.
//
// With [Options.Capacity] there is a third kind of vertex: Needy lists those that are short of
// partners. The parts are then those without Barrier and Needy, and Single counts the partners that
// are lacking. Give the vertices in Needy every edge that does not lead to the barrier. What they
// still lack must come from the barrier, and so must one partner for each part whose capacities
// and edges to Needy add up to an odd number.
type NoPerfectMatchingError struct {
	Single   int     // how many vertices every matching leaves single, at least
	Barrier  []int   // ascending; it may be empty
	OddParts [][]int // each ascending
	Needy    []int   // ascending; only with capacities

	capacities bool
}

func (e *NoPerfectMatchingError) Error() string {
	return (&model.Obstruction{Lacking: e.Single, Capacities: e.capacities}).Error()
}

// A TooFewPairsError says that no matching has as many pairs as [Options.Pairs] demands,
// or that no pair is left for a round.
type TooFewPairsError struct {
	Most int // the most pairs that there can be
}

func (e *TooFewPairsError) Error() string { return (*model.TooFewPairs)(e).Error() }

// A RoundError says in which of the [Rounds] the pairs ran out.
type RoundError struct {
	Round int   // from 1
	Cause error // a [*TooFewPairsError] or a [*NoPerfectMatchingError]
}

func (e *RoundError) Error() string { return (*model.RanOut)(e).Error() }

func (e *RoundError) Unwrap() error { return e.Cause }

// A PairError says why some pairs are no matching of a graph, or break a condition. If the
// fault is that pairs are missing, or their number, Index is that number and U and V are -1.
type PairError struct {
	Index int // of the first pair at fault, from 0
	U, V  int // its vertices
	flaw  certify.Flaw
}

func (e *PairError) Error() string { return e.Explain(strconv.Itoa) }

// Explain returns the cause, with name(v) for each vertex v, or v if name is nil.
func (e *PairError) Explain(name func(v int) string) string { return e.flaw.Explain(name) }

// A ProofError says why a certificate does not prove a matching optimal.
type ProofError struct{ flaw certify.Flaw }

func (e *ProofError) Error() string { return e.Explain(strconv.Itoa) }

// Explain returns the cause, with name(v) for each vertex v, or v if name is nil.
func (e *ProofError) Explain(name func(v int) string) string {
	return certify.Unproven + e.flaw.Explain(name)
}

// ErrorBound is positive only if the certificate's one fault is that it rounds the
// weights too much. It still proves that no matching is better by more than this.
func (e *ProofError) ErrorBound() graph.Decimal { return graph.Decimal(e.flaw.Bound) }

// A FormatError says why a stored certificate or kernel cannot be read.
type FormatError struct {
	Line  int // from 1, or 0 in a binary file
	Cause error
}

func (e *FormatError) Error() string {
	if e.Line == 0 {
		return fmt.Sprint(e.Cause)
	}
	return fmt.Sprintf("line %d: %v", e.Line, e.Cause)
}

func (e *FormatError) Unwrap() error { return e.Cause }

// public returns the error of this package that stands for one of package plan. That wraps none of them.
func public(err error) error {
	switch e := err.(type) { //nolint:errorlint // see above
	case *model.Obstruction:
		return &NoPerfectMatchingError{Single: e.Lacking, Barrier: e.Barrier, OddParts: e.OddParts, Needy: e.Short, capacities: e.Capacities}
	case *model.TooFewPairs:
		return (*TooFewPairsError)(e)
	case *model.RanOut:
		return &RoundError{Round: e.Round, Cause: public(e.Cause)}
	case *certify.BadPair:
		return &PairError{Index: e.Index, U: e.U, V: e.V, flaw: e.Flaw}
	case *certify.Flaw:
		return &ProofError{*e}
	case *certfile.Error:
		return &FormatError{Line: e.Line, Cause: e.Cause}
	}
	return err
}
