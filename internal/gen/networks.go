package gen

import (
	"math/rand/v2"
	"slices"
)

// uniform draws edges between uniformly random vertices (Erdős and Rényi).
func uniform(meanDegree int) func(int, *rand.Rand) *draft {
	return func(n int, rng *rand.Rand) *draft {
		d := &draft{n: n}
		for range n * meanDegree / 2 {
			d.add(rng.IntN(n), rng.IntN(n))
		}
		return d
	}
}

// powerLaw is the model of Chung and Lu with exponent 2.5 and mean degree 8.
// Cubing a uniform number picks vertex i in proportion to i^(-2/3).
func powerLaw(n int, rng *rand.Rand) *draft {
	d := &draft{n: n}
	pick := func() int {
		x := rng.Float64()
		return min(int(x*x*x*float64(n)), n-1)
	}
	for range 4 * n {
		d.add(pick(), pick())
	}
	return d
}

// cubic draws a uniformly random 3-regular graph: it pairs three stubs a vertex,
// and starts again until there is no loop or repeat, about seven times.
func cubic(n int, rng *rand.Rand) *draft {
	n -= n % 2
	stubs := make([]int32, 3*n)
	for i := range stubs {
		stubs[i] = int32(i / 3)
	}
	for !pairStubs(stubs, rng) {
		continue
	}
	d := &draft{n: n}
	for i := 0; i < len(stubs); i += 2 {
		d.add(int(stubs[i]), int(stubs[i+1]))
	}
	return d
}

// pairStubs shuffles stubs, and reports whether its consecutive pairs are a simple graph.
func pairStubs(stubs []int32, rng *rand.Rand) bool {
	larger := make([][3]int32, len(stubs)/3) // 0 is nobody's larger neighbour, and so a free place
	for i := range stubs {
		j := i + rng.IntN(len(stubs)-i)
		stubs[i], stubs[j] = stubs[j], stubs[i]
		if i%2 == 0 {
			continue
		}
		u, v := min(stubs[i-1], stubs[i]), max(stubs[i-1], stubs[i])
		if u == v || slices.Contains(larger[u][:], v) {
			return false
		}
		larger[u][slices.Index(larger[u][:], 0)] = v
	}
	return true
}

// coauthors makes a clique of the authors of each paper. A paper has two authors
// or more, 3.3 on average. Each is a newcomer, or shared an old paper with the
// author before, or is drawn from the latest quarter of all papers so far.
func coauthors(n int, rng *rand.Rand) *draft {
	const (
		oneMore   = 0.57
		newcomer  = 0.4
		colleague = 0.5
	)
	type seat struct{ author, paper int32 }
	seats := []seat{{0, 0}, {1, 0}}
	firstSeat := []int{0, 2} // per paper
	d := &draft{n: n}
	d.add(0, 1)
	for authors := 2; authors < n; {
		paper := len(firstSeat) - 1
		first, known := firstSeat[paper], -1
		for len(seats) < first+2 || rng.Float64() < oneMore {
			var author int32
			switch {
			case authors < n && rng.Float64() < newcomer:
				author = int32(authors)
				authors++
			case known >= 0 && rng.Float64() < colleague:
				author = seats[firstSeat[known]+rng.IntN(firstSeat[known+1]-firstSeat[known])].author
			default:
				old := seats[first-1-rng.IntN(1+first/4)]
				author, known = old.author, int(old.paper)
			}
			for _, other := range seats[first:] {
				d.add(int(other.author), int(author))
			}
			seats = append(seats, seat{author, int32(paper)})
		}
		firstSeat = append(firstSeat, len(seats))
	}
	return d
}
