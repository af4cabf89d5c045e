package primaldual

import (
	"math"
	"slices"

	"github.com/kernmatch/kernmatch/internal/model"
)

// start sets feasible duals, as low as one pass can make them, and matches
// greedily along tight edges.
func (f *forest) start() error {
	f.chooseFloor()
	if f.guess == nil {
		f.eachRun((*forest).coverHalves)
		f.work += f.size()
	}
	for v := range int32(len(f.v)) {
		if f.v[v].wake == aside || f.guess == nil && f.v[v].from != waits {
			continue
		}
		if err := f.poll(); err != nil {
			return err
		}
		f.cover(v)
	}
	f.keepGuessedPairs()
	if err := f.ctx.Err(); err != nil {
		return err
	}
	if f.seams == nil {
		return f.tightenAll()
	}
	err := f.inParts((*forest).tightenAll)
	for _, seam := range f.seams {
		for _, v := range seam {
			f.tightenSingle(v)
		}
	}
	return err
}

// keepGuessedPairs matches the pairs of the guess that are edges, and still tight.
func (f *forest) keepGuessedPairs() {
	for u, v := range f.guessMate {
		if v < int32(u) || f.v[u].wake == aside || f.v[v].wake == aside {
			continue
		}
		if arc := f.graph.Arc(int32(u), v); arc >= 0 && f.v[u].y+f.v[v].y == scale*f.gain[arc] {
			f.v[u].mate, f.v[v].mate = v, int32(u)
			f.pairs++
		}
	}
}

// tightenAll lowers the duals of the single vertices, and matches them greedily.
func (f *forest) tightenAll() error {
	for v := f.lo; v < f.hi; v++ {
		if err := f.poll(); err != nil {
			return err
		}
		f.tightenSingle(v)
	}
	return nil
}

func (f *forest) tightenSingle(v int32) {
	if x := &f.v[v]; x.mate < 0 && x.label == free && x.y > f.lowest(v) {
		f.tighten(v)
	}
}

// floorDepth is how far the floor lies below the least gain if size comes first, in
// units of the gains' range. Few ways to enlarge a matching cost more than that.
const floorDepth = 64

// chooseFloor sets the dual at which a vertex may stay single. If size comes
// first any floor is right, since lowerFloor makes up for one that is too high.
func (f *forest) chooseFloor() {
	f.floor = scale * f.leastDual
	f.hasFloor = f.class == nil || slices.Contains(f.class, model.Even)
	if f.class == nil || !f.hasFloor || len(f.gain) == 0 {
		return
	}
	least, most := slices.Min(f.gain), slices.Max(f.gain)
	room := int64(MaxGain / 4)
	if f.safe(least, most) {
		room /= int64(len(f.v)) // SafeGain counts on this
	}
	depth := max(most-least, min(most-least, room/floorDepth)*floorDepth)
	// The neighbours of a vertex at the floor must be able to cover its edges.
	deepest := max(scale*most-scale*MaxGain-MaxGain/2, -scale*MaxGain)
	f.floor = least - depth - 1
	if f.guess != nil && f.guess.Floor <= 0 { // under another floor, all single vertices would have to move
		f.floor = max(f.guess.Floor, least-max(room, depth)-1)
	}
	f.floor = max(f.floor, deepest) &^ 1 // the auction halves it
}

// safe reports whether gains from least to most are within SafeGain.
func (f *forest) safe(least, most int64) bool { return max(-least, most) <= SafeGain(len(f.v)) }

// lowest returns the least dual that v may start with.
func (f *forest) lowest(v int32) int64 {
	if f.optional(v) {
		return f.floor
	}
	return -dualLimit
}

// waits is the from of a vertex that coverHalves has passed over.
const waits = -1

// coverHalves lets each vertex cover half of its heaviest edge, unless it is likely to stay single.
func (f *forest) coverHalves(s span) {
	if f.ctx.Err() != nil {
		return
	}
	for v := s.lo; v < s.hi; v++ {
		if f.v[v].wake == aside || f.likelySingle(v) {
			f.v[v].from = waits
			continue
		}
		y := f.lowest(v)
		for _, gain := range f.gain[f.first[v]&f.gainMask:][:f.graph.Degree(v)] {
			y = max(y, gain*(scale/2))
		}
		f.v[v].y = y
	}
}

// cover raises duals until v's share of its edges is covered. With a guess, v starts from that, and
// covers what the vertices before it have left. Otherwise it is likely to stay single, so it starts
// at the floor and leaves all to its neighbours. No dual ends up above dualLimit.
func (f *forest) cover(v int32) {
	heads, gains := f.arcs(v)
	y := max(f.v[v].y, f.lowest(v))
	if f.guess != nil {
		y = max(y, min(max(f.guess.Vertex[v], scale*MaxGain-dualLimit), scale*MaxGain))
		for i, w := range heads {
			if w < v && f.v[w].wake != aside {
				y = max(y, scale*gains[i]-f.v[w].y)
			}
		}
	} else {
		for i, w := range heads {
			f.v[w].y = max(f.v[w].y, scale*gains[i]-y)
		}
	}
	f.v[v].y = y
}

// likelySingle picks the leaves or, if size comes first, the even vertices whose
// neighbours are all in the barrier.
func (f *forest) likelySingle(v int32) bool {
	if f.class == nil {
		return f.graph.Degree(v) == 1
	}
	return f.class[v] == model.Even &&
		!slices.ContainsFunc(f.graph.Neighbors(v), func(w int32) bool { return f.class[w] != model.Odd })
}

// tighten lowers the dual of the single vertex v until an edge is tight, and matches
// v along a tight edge to a single vertex, the one of least degree, if it has any.
func (f *forest) tighten(v int32) {
	vs, y := f.v, f.lowest(v)
	heads, gains := f.arcs(v)
	for i, w := range heads {
		need := scale*gains[i] - vs[w].y
		if vs[w].wake == aside {
			need = y
		}
		y = max(y, need)
	}
	mate, fewest := ^v, int32(math.MaxInt32)
	for i, w := range heads {
		if scale*gains[i]-vs[w].y == y && vs[w].mate < 0 && vs[w].label == free && f.graph.Degree(w) < fewest {
			mate, fewest = w, f.graph.Degree(w)
		}
	}
	vs[v].y, vs[v].mate = y, mate
	if mate >= 0 {
		vs[mate].mate = v
		f.pairs++
	}
}
