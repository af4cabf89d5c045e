package primaldual

import (
	"cmp"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/parallel"
)

// Where neighbours have close numbers, as in a map, a mesh or the core of some points, the vertices are
// cut into runs, and each of those parts is searched by a forest of its own. The nodes at the seams are
// frozen meanwhile. All else is read and written by one part alone, so the parts can run in any order or
// at once, with the same result. What they leave unsettled lies along the seams.

const (
	parts      = 4       // more even out the cores' shares, and lengthen the seams
	leastParts = 1 << 15 // vertices; on fewer, the seams cost more than a second core saves

	manyRoots = 256 // fewer are not worth cutting the blossom search into parts

	seamSample = 128
	seamShare  = 8 // at most one vertex in so many may lie at a seam

	verticesPerBlossom = 4 // a part that needs more blossoms leaves its work to the whole
)

// frozen labels a node that no part may change. It counts as odd, in no tree.
const frozen = ^label(partMask) | odd

// A span is the vertices from lo to before hi.
type span struct{ lo, hi int32 }

func (s span) vertices() int { return int(s.hi - s.lo) }

func (f *forest) partSpan(i int) span {
	lo, hi := csr.Split(f.first, i, parts)
	return span{lo, hi}
}

// leaves reports whether v has a neighbour outside a span.
func (f *forest) leaves(v int32, s span) bool {
	heads := f.graph.Neighbors(v)
	return len(heads) > 0 && (heads[0] < s.lo || heads[len(heads)-1] >= s.hi)
}

// findSeams decides whether to search in parts, and lists the vertices that have an edge to another part.
func (f *forest) findSeams() {
	f.seams = nil
	if len(f.v) < leastParts || f.options.Enough != nil {
		return
	}
	leaving := 0
	for i := range parts {
		s := f.partSpan(i)
		for k := range min(seamSample/parts, s.vertices()) {
			if f.leaves(s.lo+int32(int64(s.vertices())*int64(2*k+1)/(2*seamSample/parts)), s) {
				leaving++
			}
		}
	}
	if leaving*seamShare > seamSample {
		return
	}
	f.seams = make([][]int32, parts)
	parallel.Pieces(f.options.Threads, parts, 1, func(i, _ int) {
		var seam []int32
		s := f.partSpan(i)
		for v := s.lo; v < s.hi; v++ {
			if f.leaves(v, s) {
				seam = append(seam, v)
			}
		}
		f.seams[i] = seam
	})
}

// labelSeams gives a label to the nodes at the seams and to their mates. There must be no tree and no half cycle.
func (f *forest) labelSeams(l label) {
	for _, seam := range f.seams {
		for _, v := range seam {
			x := &f.v[f.head(v)]
			if x.wake == aside {
				continue
			}
			if x.label = l; x.mate >= 0 {
				f.v[f.head(x.mate)].label = l
			}
		}
	}
}

// inParts does some work on each part, if the graph has parts.
func (f *forest) inParts(work func(part *forest) error) error {
	if f.seams == nil {
		return nil
	}
	var all [parts]*forest
	var errs [parts]error
	for i := range all {
		all[i] = f.newPart(f.partSpan(i))
	}
	f.labelSeams(frozen)
	parallel.Pieces(f.options.Threads, parts, 1, func(i, _ int) {
		all[i].blossoms = f.blossoms
		errs[i] = work(all[i])
	})
	f.labelSeams(free)
	for _, part := range all {
		f.pairs, f.work = f.pairs+part.pairs, f.work+part.work
		f.headReach, f.memberReach = max(f.headReach, part.headReach), max(f.memberReach, part.memberReach)
		for part.unused != 0 {
			f.dropBlossom(part.newBlossom())
		}
	}
	return cmp.Or(errs[:]...)
}

// newPart returns a forest on the same vertices, with its own trees and its own share of the unused blossoms.
// It counts pairs and work from 0.
func (f *forest) newPart(s span) *forest {
	part := &forest{
		ctx: f.ctx, problem: f.problem, first: f.first, adj: f.adj, gain: f.gain, gainMask: f.gainMask, v: f.v, span: s,
		floor: f.floor, hasFloor: f.hasFloor, headReach: f.headReach, memberReach: f.memberReach, crowded: f.crowded,
	}
	part.options, part.members = Options{}, f.members
	if f.members != nil {
		for range s.vertices() / verticesPerBlossom {
			id := f.newBlossom()
			f.blossoms[id].parent, part.unused = part.unused, id
		}
	}
	return part
}

func (f *forest) isPart() bool { return f.vertices() < len(f.v) }

// searchPart is search, for as long as that settles most roots.
func (f *forest) searchPart() error {
	roots := f.unsettledVertices()
	budget := firstBudget * f.typicalScan()
	for effort, before := f.size(), 2*len(roots); len(roots) > strayRoots && 2*len(roots) <= before; effort *= 2 {
		before = len(roots)
		if err := f.takeTurns(&roots, &budget, effort); err != nil {
			return err
		}
	}
	return nil
}
