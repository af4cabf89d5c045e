// Package kernmatch finds maximum matchings in general graphs, by size or by weight, exactly.
//
// # Solving
//
// Build a graph with package graph, or read one with package graphio. Then call [Solve]:
//
//	m, err := kernmatch.Solve(ctx, g, kernmatch.Options{Objective: kernmatch.Weight, Certificate: true})
//
// [Options] says what is best, and holds the conditions that real pairings come with: a number
// of pairs, a cost for staying single, capacities and pairs to avoid. The [Matching] has the pairs.
//
// # Verifying
//
// Give [Options.Verify] the same options, the pairs and the certificate. It runs no solver:
//
//	_, err = options.Verify(ctx, g, m.Pairs(), m.Certificate())
//
// # The rest
//
// Everything else is a variant of those two.
//
//   - For points, a matrix or a function in place of a graph, use [Pair] and [Options.VerifyPairs].
//   - A [MatrixSolver] takes one matrix after another, and allocates nothing.
//   - [Rounds] and [PairRounds] pair the same vertices again and again.
//   - [AtLeast] only asks whether a total can be reached, and [Essential] who is always matched.
//   - [Verify] and [VerifyPairs] are short for options that have only an objective.
//   - [Reduce] shrinks a graph with exact rules, for any other solver. The rules are those of
//     V. Korenwein, "The Practical Power of Data Reduction for Maximum-Cardinality Matching",
//     master's thesis, TU Berlin, and two more.
//
// The same graph and options give the same pairs on every run, at any thread
// count. Which of several best matchings that is may change between releases.
//
// The package leaves its host's process as it is: it forces no garbage
// collection, locks no thread and changes no setting of the heap. A nil context
// is one that never ends.
package kernmatch
