package primaldual

import (
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/peel"
	"github.com/kernmatch/kernmatch/internal/model"
)

// aside is the wake of a vertex that takes no offers, since none is earlier.
const aside moment = 0

// setForcedAside matches each vertex that must be matched and has one neighbour
// left, over and over, and hides the pairs from the search. Left in, they draw
// every tree that passes into a dead end. It returns those vertices in order.
func (f *forest) setForcedAside() ([]int32, error) {
	if f.class == nil {
		return nil, nil
	}
	mates := make([]int32, len(f.v)) // how many possible mates each vertex has left
	barrier := slices.Contains(f.class, model.Odd)
	for v := range int32(len(f.v)) {
		if f.class[v] != model.Unreached {
			continue
		}
		left := f.graph.Degree(v)
		if barrier {
			if err := f.poll(); err != nil {
				return nil, err
			}
			heads, _ := f.arcs(v)
			for _, w := range heads {
				if f.class[w] == model.Odd {
					left--
				}
			}
		}
		mates[v] = left
	}
	var forced []int32
	peeler := peel.New(mates)
	for leaf := range peeler.Leaves {
		if err := f.poll(); err != nil {
			return nil, err
		}
		stem := f.maximum[leaf]
		f.v[leaf].wake, f.v[leaf].mate = aside, stem
		f.v[stem].wake, f.v[stem].mate = aside, leaf
		f.pairs++
		forced = append(forced, leaf)
		mates[leaf], mates[stem] = 0, 0
		heads, _ := f.arcs(stem)
		for _, w := range heads {
			peeler.Lower(w)
		}
	}
	return forced, nil
}

// coverForced gives the forced pairs their duals, last pair first. The stem covers
// its edges to all that has a dual already, and the leaf, which has no other such
// edge, makes the pair tight.
func (f *forest) coverForced(leaves []int32) error {
	for _, leaf := range slices.Backward(leaves) {
		if err := f.poll(); err != nil {
			return err
		}
		stem := f.v[leaf].mate
		gain := f.gain[f.graph.Arc(leaf, stem)]
		y := gain * (scale / 2)
		heads, gains := f.arcs(stem)
		for i, w := range heads {
			if f.v[w].wake != aside {
				_, _, yw := f.resolve(w)
				y = max(y, scale*gains[i]-yw)
			}
		}
		if y > dualLimit {
			return ErrOverflow
		}
		f.v[stem].y, f.v[stem].wake = y, never
		f.v[leaf].y, f.v[leaf].wake = scale*gain-y, never
	}
	return nil
}
