package primaldual

import (
	"slices"

	"github.com/kernmatch/kernmatch/internal/edmonds"
)

// start sets feasible duals, as low as one pass can make them, and matches
// greedily along tight edges.
func (f *forest) start() error {
	f.chooseFloor()
	for _, step := range [...]func(*forest, int32){(*forest).halveHeaviest, (*forest).coverPinned, (*forest).tighten} {
		for v := range int32(len(f.v)) {
			if err := f.poll(); err != nil {
				return err
			}
			step(f, v)
		}
	}
	return nil
}

// chooseFloor sets the dual at which a vertex may stay single. If size comes
// first any floor is right, since search lowers it until the matching is maximum.
func (f *forest) chooseFloor() {
	f.hasFloor = f.class == nil || slices.Contains(f.class, edmonds.Even)
	if f.class != nil && f.hasFloor && len(f.gain) > 0 {
		least, most := slices.Min(f.gain), slices.Max(f.gain)
		f.floor = max(least-(most-least)-1, -MaxGain/2)
	}
}

// pinned reports whether v starts at the floor, and leaves its edges to be covered
// by its neighbours. Such vertices are the likeliest to stay single.
func (f *forest) pinned(v int32) bool {
	heads := f.adj[f.first[v]:f.first[v+1]]
	if f.class == nil {
		return len(heads) == 1
	}
	return f.class[v] == edmonds.Even && !slices.ContainsFunc(heads, func(w int32) bool { return f.class[w] != edmonds.Odd })
}

// halveHeaviest lets v cover half of its heaviest edge.
func (f *forest) halveHeaviest(v int32) {
	y := f.lowest(v)
	if _, gains := f.arcs(v); !f.pinned(v) {
		for _, gain := range gains {
			y = max(y, gain*(scale/2))
		}
	}
	f.v[v].y = y
}

// coverPinned raises the neighbours of v, if it is pinned, to cover its edges.
func (f *forest) coverPinned(v int32) {
	if !f.pinned(v) {
		return
	}
	heads, gains := f.arcs(v)
	for i, w := range heads {
		f.v[w].y = max(f.v[w].y, scale*gains[i]-f.v[v].y)
	}
}

// lowest returns the least dual that v may start with.
func (f *forest) lowest(v int32) int64 {
	if f.optional(v) {
		return f.floor
	}
	return -dualLimit
}

// tighten lowers the dual of v, if it is single, until an edge is tight, and
// matches v along a tight edge if one leads to a single vertex.
func (f *forest) tighten(v int32) {
	if !f.unsettled(v) {
		return
	}
	y, mate := f.lowest(v), ^v
	heads, gains := f.arcs(v)
	for i, w := range heads {
		x := &f.v[w]
		need := scale*gains[i] - x.y
		if need > y {
			y, mate = need, ^v
		}
		if need == y && x.mate < 0 && (mate < 0 || f.first[w+1]-f.first[w] < f.first[mate+1]-f.first[mate]) {
			mate = w
		}
	}
	f.v[v].y, f.v[v].mate = y, mate
	if mate >= 0 {
		f.v[mate].mate = v
		f.pairs++
	}
}
