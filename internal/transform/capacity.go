package transform

import (
	"fmt"
	"maps"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/model"
)

// CapacityKind is that of a [Capacity].
const CapacityKind Kind = "a capacity"

// A Capacity is the most partners that a vertex may have.
type Capacity struct {
	All    []int       // one for all vertices, or one for each; if nil, they keep what they have
	Except map[int]int // by vertex
}

// Kind returns CapacityKind.
func (Capacity) Kind() Kind { return CapacityKind }

// Check reports a capacity that is out of range.
func (c Capacity) Check() error {
	for _, capacity := range slices.AppendSeq(slices.Clip(c.All), maps.Values(c.Except)) {
		if capacity < 0 || capacity > csr.MaxVertices {
			return fmt.Errorf("a capacity must be from 0 to %d, not %d", csr.MaxVertices, capacity)
		}
	}
	return nil
}

// State sets the most partners. If that is 1 for all, the problem has no capacities.
func (c Capacity) State(p *model.Problem) error {
	if err := oneOrEach("Capacity", len(c.All), p.N); err != nil {
		return err
	}
	most := make([]int32, p.N)
	for v := range most {
		if most[v] = p.MostOf(int32(v)); len(c.All) > 0 {
			most[v] = int32(c.All[min(v, len(c.All)-1)])
		}
	}
	for v, capacity := range c.Except {
		most[v] = int32(capacity)
	}
	p.Most = nil
	if slices.ContainsFunc(most, func(capacity int32) bool { return capacity != 1 }) {
		p.Most = most
	}
	return nil
}
