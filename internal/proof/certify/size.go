package certify

import (
	"fmt"
	"iter"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/model"
)

// Size checks that mate is maximum, in linear time.
//
// Each odd component that the barrier cuts off needs a barrier vertex to be
// matched in full. So every matching leaves at least as many vertices single as
// there are more odd components than barrier vertices (Tutte and Berge).
func Size(g *csr.Graph, mate []int32, class []model.Class) *Flaw {
	return size(mate, class, components(g, class))
}

// size is Size, given the components without the barrier.
func size(mate []int32, class []model.Class, components iter.Seq[[]int32]) *Flaw {
	if len(class) != len(mate) {
		return flaw("it does not give every vertex a class")
	}
	excess := 0
	for _, c := range class {
		if c == model.Odd {
			excess--
		}
	}
	for members := range components {
		want, kind := model.Unreached, "even"
		if len(members)%2 == 1 {
			want, kind = model.Even, "odd"
			excess++
		}
		for _, v := range members {
			if class[v] != want {
				return flaw(fmt.Sprintf("vertex %%s has class %c, but lies in an %s component", model.ClassLetters[class[v]], kind), v)
			}
		}
	}
	if bound, size := (len(mate)-excess)/2, csr.Pairs(mate); size != bound {
		return flaw(fmt.Sprintf("it leaves room for %d pairs, and the matching has %d", bound, size))
	}
	return nil
}

// components yields the components of g without the barrier. It reuses the slice.
func components(g *csr.Graph, class []model.Class) iter.Seq[[]int32] {
	return func(yield func([]int32) bool) {
		seen := make([]bool, g.N())
		var members []int32
		for root := range int32(g.N()) {
			if seen[root] || class[root] == model.Odd {
				continue
			}
			seen[root], members = true, append(members[:0], root)
			for i := 0; i < len(members); i++ {
				for _, w := range g.Neighbors(members[i]) {
					if !seen[w] && class[w] != model.Odd {
						seen[w], members = true, append(members, w)
					}
				}
			}
			if !yield(members) {
				return
			}
		}
	}
}
