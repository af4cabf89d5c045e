package certify

import (
	"fmt"
	"math/big"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/model"
)

// A nest is a layer of blossoms as a tree. Its root, which comes last, is the
// whole graph and has dual 0.
type nest struct {
	parent []int32 // as Layer.Parent
	sets   []set
	around []big.Int // per set: its dual and those of all that hold it
}

type set struct {
	up, jump int32 // jump skips ancestors in a skew-binary pattern, for searches in log time
	depth    int32
}

// newNest checks a layer of blossoms against a matching.
func newNest(layer model.Layer, mate []int32) (*nest, *Flaw) {
	t, f := buildNest(layer, len(mate))
	if f != nil {
		return nil, f
	}
	return t, t.checkFull(layer, mate)
}

// buildNest checks the form of a layer of blossoms on n vertices.
func buildNest(layer model.Layer, n int) (*nest, *Flaw) {
	count := len(layer.Blossom)
	if len(layer.Parent) != n+count {
		return nil, flaw("its blossoms do not fit the graph")
	}
	for i, p := range layer.Parent {
		if p < csr.None || int(p) >= count {
			return nil, flaw("it names a blossom that it does not list")
		}
		if p >= 0 && int(p) <= i-n {
			return nil, flaw("its blossoms are not nested from the inside out")
		}
	}
	t := &nest{parent: layer.Parent, sets: make([]set, count+1), around: make([]big.Int, count+1)}
	t.sets[count] = set{up: int32(count), jump: int32(count)}
	for b := count - 1; b >= 0; b-- {
		if layer.Blossom[b].Sign() < 0 {
			return nil, flaw(fmt.Sprintf("blossom %d has a negative dual", b))
		}
		s := &t.sets[b]
		s.up = t.above(n + b)
		up := t.sets[s.up]
		s.depth, s.jump = up.depth+1, s.up
		if far := t.sets[up.jump]; up.depth-far.depth == far.depth-t.sets[far.jump].depth {
			s.jump = far.jump
		}
		t.around[b].Add(&t.around[s.up], &layer.Blossom[b])
	}
	return t, nil
}

// checkFull checks that each blossom with a positive dual holds all the pairs that fit.
func (t *nest) checkFull(layer model.Layer, mate []int32) *Flaw {
	loose := make([]int, len(t.sets)) // per set: its vertices that have no mate inside it
	for u, v := range mate {
		loose[t.above(u)]++
		if int32(u) < v {
			loose[t.smallest(int32(u), v)] -= 2
		}
	}
	for b := range layer.Blossom {
		if loose[b] > 1 && layer.Blossom[b].Sign() > 0 {
			return flaw("a blossom with a positive dual has room for another pair")
		}
		loose[t.sets[b].up] += loose[b]
	}
	return nil
}

// above returns the smallest set around entry i of Layer.Parent.
func (t *nest) above(i int) int32 {
	if t.parent[i] == csr.None {
		return int32(len(t.sets) - 1)
	}
	return t.parent[i]
}

// shared returns the sum of the duals of the blossoms that hold both u and v.
func (t *nest) shared(u, v int32) *big.Int { return &t.around[t.smallest(u, v)] }

// smallest returns the smallest set that holds both u and v.
func (t *nest) smallest(u, v int32) int32 { return t.join(t.above(int(u)), t.above(int(v))) }

// join returns the smallest set that holds the sets a and b.
func (t *nest) join(a, b int32) int32 {
	for a != b {
		x, y := &t.sets[a], &t.sets[b]
		switch {
		case x.depth < y.depth:
			a, b = b, a
		case x.depth > y.depth && t.sets[x.jump].depth >= y.depth:
			a = x.jump
		case x.depth > y.depth:
			a = x.up
		case x.jump != y.jump:
			a, b = x.jump, y.jump
		default:
			a, b = x.up, y.up
		}
	}
	return a
}
