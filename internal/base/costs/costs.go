// Package costs is the inside of a graph.Costs: vertices, and what says which
// two may be paired and at what cost. It defines those numbers for the solver and the
// checker alike, and searches nothing.
//
// A cost is a float64, and stands for the shortest decimal that reads back as it.
// That keeps their order, so most comparisons need no decimal.
//
// Every product here is converted with float64(), which keeps a compiler from fusing
// it with an addition. The other operations are rounded alike on every platform.
package costs

import (
	"cmp"
	"fmt"
	"math"
	"runtime"
	"slices"
	"sync/atomic"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
)

// A Set has one of Points, Cells and Func, unless it has no vertices.
type Set struct {
	N        int
	TwoSides bool
	Left     int // with two sides, the vertices below it are the left one

	Points *Points
	Cells  []float64              // by rows; with one side, only those above the diagonal count
	Func   func(i, j int) float64 // of a row and a column; with one side, i < j

	Avoid *csr.Graph // if set, these pairs are forbidden too

	undefined atomic.Pointer[error]
	whole     *Set // the one that this was derived from, which keeps the error
}

// Sealed is a Set without exported fields, for a public type to be defined by.
type Sealed struct{ set *Set }

// Seal hides the fields of s.
func (s *Set) Seal() *Sealed { return &Sealed{s} }

// Open returns the set, which is empty if s is nil or zero.
func (s *Sealed) Open() *Set {
	if s == nil || s.set == nil {
		return &Set{}
	}
	return s.set
}

// Columns returns the vertex of the first column of Cells or Func, and their number.
func (s *Set) Columns() (first, count int) {
	if s.TwoSides {
		return s.Left, s.N - s.Left
	}
	return 0, s.N
}

// Side returns 0 for a vertex on the left or the only side, and 1 for one on the right.
func (s *Set) Side(v int32) int32 {
	if s.TwoSides && int(v) >= s.Left {
		return 1
	}
	return 0
}

// Cost returns the cost of pairing u with v, and whether that is allowed.
func (s *Set) Cost(u, v int32) (float64, bool) {
	if u == v || s.TwoSides && s.Side(u) == s.Side(v) || s.Avoids(u, v) {
		return 0, false
	}
	if p := s.Points; p != nil {
		if p.GroupOf(u) != p.GroupOf(v) {
			return 0, false
		}
		return p.Between(p.Row(u), p.Row(v))
	}
	first, count := s.Columns()
	i, j := int(min(u, v)), int(max(u, v))-first
	var cost float64
	if s.Func == nil {
		cost = s.Cells[i*count+j]
	} else if cost = s.Func(i, j); math.IsNaN(cost) {
		cmp.Or(s.whole, s).undefined.CompareAndSwap(nil, new(fmt.Errorf("the cost function returns NaN for (%d, %d); an infinity forbids a pair", i, j)))
	}
	return cost, math.Abs(cost) <= math.MaxFloat64
}

// Coincide reports whether two points have the same group and the same coordinates.
func (s *Set) Coincide(u, v int32) bool {
	p := s.Points
	return p.GroupOf(u) == p.GroupOf(v) && slices.Equal(p.Row(u)[:p.Dims], p.Row(v)[:p.Dims])
}

// Prefetch reads the points of some vertices, so that the cache misses overlap.
func (s *Set) Prefetch(vertices []int32) {
	if s.Points == nil || s.Points.Dims == 0 {
		return
	}
	var sum float64
	for _, v := range vertices {
		sum += s.Points.Row(v)[0]
	}
	runtime.KeepAlive(sum)
}

// Err reports whether Func has ever returned NaN.
func (s *Set) Err() error {
	if err := cmp.Or(s.whole, s).undefined.Load(); err != nil {
		return *err
	}
	return nil
}

// Sample returns a set of some of the points of s, and the number that each has there.
func (s *Set) Sample(vertices []int32) (sample *Set, place []int32) {
	points := *s.Points
	points.Rows, points.Group = make([]float64, 0, len(vertices)*points.Width()), nil
	sample, place = &Set{TwoSides: s.TwoSides, Points: &points}, make([]int32, len(vertices))
	for side := range int32(2) {
		for i, v := range vertices {
			if s.Side(v) == side {
				points.Rows, points.Group = append(points.Rows, s.Points.Row(v)...), append(points.Group, s.Points.GroupOf(v))
				place[i] = int32(sample.N)
				sample.N++
			}
		}
		if side == 0 && s.TwoSides {
			sample.Left = sample.N
		}
	}
	return sample, place
}

// Candidates returns how many pairs the sides and the groups allow.
func (s *Set) Candidates() (pairs int64) {
	sizes := make([][2]int64, 1)
	for v := range int32(s.N) {
		group := 0
		if s.Points != nil {
			group = int(s.Points.GroupOf(v))
		}
		for len(sizes) <= group {
			sizes = append(sizes, [2]int64{})
		}
		sizes[group][s.Side(v)]++
	}
	for _, size := range sizes {
		if s.TwoSides {
			pairs += size[0] * size[1]
		} else {
			pairs += size[0] * (size[0] - 1) / 2
		}
	}
	return pairs
}

// Exact returns the number that a finite cost stands for, as decimal.Float does.
func Exact(cost float64) decimal.Number {
	if digits, places, ok := Short(cost); ok {
		return decimal.New(digits, -places)
	}
	x, _ := decimal.Float(cost) // it fails only for what is not finite
	return x
}

// Short is a quick Exact for a cost like most distances: it returns its Digits, and how many of them are after the point.
func Short(cost float64) (digits int64, places int, ok bool) {
	if size := math.Abs(cost); size < leastScaled || !(size < leastWhole) {
		return 0, 0, false
	}
	places = placesOf(math.Abs(cost))
	whole := math.RoundToEven(float64(cost * powers[places]))
	return int64(whole), places, whole/powers[places] == cost
}
