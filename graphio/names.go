package graphio

import (
	"hash/maphash"
	"math/bits"
	"runtime"
	"slices"
	"strings"
	"sync"
)

// Names tells what a file calls each vertex. It is safe for concurrent use.
//
// In a bipartite graph the left side, which is the first column or the rows,
// has the lower vertex numbers, and a name may occur once on each side.
type Names struct {
	sides     [2]nameList // the second is empty unless bipartite
	bipartite bool

	indexOnce, overlapOnce sync.Once
	overlap                bool // some name is on both sides
}

var sideWords = [2]string{"left", "right"}

// Numbered returns the names "1" to "n" for the vertices 0 to n-1.
func Numbered(n int) *Names { return &Names{sides: [2]nameList{{n: max(n, 0), first: 1}}} }

// Len returns the number of vertices.
func (n *Names) Len() int { return n.sides[0].n + n.sides[1].n }

func (n *Names) has(v int) bool { return v >= 0 && v < n.Len() }

// locate returns the side of v and its place there.
func (n *Names) locate(v int) (side, i int) {
	if left := n.sides[0].n; v >= left {
		return 1, v - left
	}
	return 0, v
}

// integers reports whether all names are integer ids.
func (n *Names) integers() bool { return n.sides[0].ends == nil && n.sides[1].ends == nil }

// ids writes the integer ids of some vertices to room, and returns them.
func (n *Names) ids(room []int64, vertices []int32) []int64 {
	ids := room[:len(vertices)]
	if all := n.sides[0].ids; len(all) == n.Len() {
		for i, v := range vertices {
			ids[i] = all[v]
		}
		return ids
	}
	for i, v := range vertices {
		side, at := n.locate(int(v))
		ids[i] = n.sides[side].id(at)
	}
	return ids
}

// prefetch brings those names of some vertices that are texts into the cache.
func (n *Names) prefetch(vertices []int32) {
	var sum byte
	for _, v := range vertices {
		side, i := n.locate(int(v))
		if list := &n.sides[side]; list.ends != nil && list.ends[i] > 0 {
			sum += list.text[list.ends[i]-1]
		}
	}
	runtime.KeepAlive(sum)
}

// Name returns the name of v as the file has it, or "" if v is no vertex.
func (n *Names) Name(v int) string {
	if !n.has(v) {
		return ""
	}
	var buf [32]byte
	side, i := n.locate(v)
	return string(n.sides[side].append(buf[:0], i))
}

// Key returns a name that only v has. It is Name(v), unless the sides of a
// bipartite graph have a name in common: then all keys start with "left:" or "right:".
func (n *Names) Key(v int) string {
	if !n.has(v) || !n.sidesOverlap() {
		return n.Name(v)
	}
	side, _ := n.locate(v)
	return sideWords[side] + ":" + n.Name(v)
}

// Vertex returns the vertex with the given [Names.Key], if there is one.
func (n *Names) Vertex(key string) (int, bool) {
	for side, word := range sideWords {
		name, ok := key, true
		if n.sidesOverlap() {
			name, ok = strings.CutPrefix(key, word+":")
		}
		if v, found := n.find(side, []byte(name)); ok && found {
			return v, true
		}
	}
	return 0, false
}

// find looks a name up on one side.
func (n *Names) find(side int, name []byte) (int, bool) {
	n.indexOnce.Do(func() {
		n.sides[0].makeIndex()
		n.sides[1].makeIndex()
	})
	i, ok := n.sides[side].find(name)
	return i + side*n.sides[0].n, ok
}

func (n *Names) sidesOverlap() bool {
	n.overlapOnce.Do(func() {
		left, right := &n.sides[0], &n.sides[1]
		if left.isRange() && right.isRange() {
			n.overlap = max(left.first, right.first) < min(left.first+int64(left.n), right.first+int64(right.n))
			return
		}
		listed := 1 // a range can be long at no cost, so walk the other side
		if right.isRange() && right.n > 0 {
			listed = 0
		}
		var name []byte
		for i := 0; i < n.sides[listed].n && !n.overlap; i++ {
			name = n.sides[listed].append(name[:0], i)
			_, n.overlap = n.find(1-listed, name)
		}
	})
	return n.overlap
}

// A nameList holds n distinct names in the most compact of three forms: texts
// if ends is set, else ascending integers if ids is set, else a range.
type nameList struct {
	n     int
	first int64
	ids   []int64
	text  []byte
	ends  []int

	seed  maphash.Seed
	index []int32 // for texts, by open addressing: a place plus 1, or 0
}

// textList returns a list of the given names.
func textList(names []string) nameList {
	l := nameList{n: len(names)}
	for _, name := range names {
		l.text = append(l.text, name...)
		l.ends = append(l.ends, len(l.text))
	}
	return l
}

func (l *nameList) isRange() bool { return l.ends == nil && l.ids == nil }

func (l *nameList) textOf(i int) []byte {
	if i == 0 {
		return l.text[:l.ends[0]]
	}
	return l.text[l.ends[i-1]:l.ends[i]]
}

// id returns name i of a list without texts.
func (l *nameList) id(i int) int64 {
	if l.ids != nil {
		return l.ids[i]
	}
	return l.first + int64(i)
}

func (l *nameList) append(b []byte, i int) []byte {
	if l.ends != nil {
		return append(b, l.textOf(i)...)
	}
	return appendID(b, l.id(i))
}

func (l *nameList) makeIndex() {
	if l.ends == nil {
		return
	}
	l.seed, l.index = maphash.MakeSeed(), make([]int32, 1<<bits.Len(uint(l.n+l.n/2)))
	for i := range l.n {
		*l.slot(l.textOf(i)) = int32(i + 1)
	}
}

// slot returns the entry of the index that holds name, or else the empty one that would.
func (l *nameList) slot(name []byte) *int32 {
	mask := uint64(len(l.index) - 1)
	at := maphash.Bytes(l.seed, name) & mask
	for l.index[at] != 0 && string(l.textOf(int(l.index[at]-1))) != string(name) {
		at = (at + 1) & mask
	}
	return &l.index[at]
}

func (l *nameList) find(name []byte) (int, bool) {
	if l.ends != nil {
		i := int(*l.slot(name)) - 1
		return i, i >= 0
	}
	id, ok := parseID(name)
	switch {
	case !ok:
		return 0, false
	case l.ids != nil:
		return slices.BinarySearch(l.ids, id)
	}
	return int(id - l.first), id >= l.first && id-l.first < int64(l.n)
}
