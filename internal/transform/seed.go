package transform

import (
	"math/rand/v2"

	"github.com/kernmatch/kernmatch/internal/model"
)

// SeedKind is that of a [Seed].
const SeedKind Kind = "a seed"

// A Seed picks among equally good matchings, by shuffling the vertices.
type Seed int64

// Kind returns SeedKind.
func (Seed) Kind() Kind { return SeedKind }

// Check accepts any seed.
func (Seed) Check() error { return nil }

// State changes nothing: all matchings stay as good as they were.
func (Seed) State(*model.Problem) error { return nil }

// Wrap solves the shuffled problem.
func (seed Seed) Wrap(p model.Problem, next model.Next) (model.Solution, error) {
	left := 0
	if p.Costs != nil {
		left = p.Costs.Left
	}
	order := seed.shuffle(p.N, left)
	s, err := next.Solve(p.Reordered(order))
	return model.Renumbered(s, err, order)
}

// shuffle returns n vertices in an order that depends on the seed. Those below left stay
// ahead of the others.
func (seed Seed) shuffle(n, left int) []int32 {
	order := make([]int32, n)
	for v := range order {
		order[v] = int32(v)
	}
	rng := rand.New(rand.NewPCG(uint64(seed), 0))
	for _, side := range [...][]int32{order[:left], order[left:]} {
		rng.Shuffle(len(side), func(i, j int) { side[i], side[j] = side[j], side[i] })
	}
	return order
}
