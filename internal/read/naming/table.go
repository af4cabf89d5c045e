// Package naming holds the names of a graph's vertices, and their stored form.
package naming

import (
	"runtime"
	"strings"
	"sync"
)

// Table tells what a file calls each vertex. It is safe for concurrent use.
//
// In a bipartite graph the left side, which is the first column or the rows,
// has the lower vertex numbers, and a name may occur once on each side.
type Table struct {
	Sides     [2]List // the second is empty unless bipartite
	Bipartite bool
	Encoding  string // that the file was said to have; it is not stored

	// Where the names are numbers or codes, these may give what people call a vertex, and the
	// columns that have that. Shifting says that the names only count the rows. None is stored.
	Alias        func(v int) string
	AliasColumns string
	Shifting     bool

	indexOnce, overlapOnce sync.Once
	overlap                bool // some name is on both sides
}

// SideWords name the sides of a bipartite graph.
var SideWords = [2]string{"left", "right"}

// Numbered returns the names "1" to "n" for the vertices 0 to n-1.
func Numbered(n int) *Table { return &Table{Sides: [2]List{{N: max(n, 0), First: 1}}} }

// Len returns the number of vertices.
func (n *Table) Len() int { return n.Sides[0].N + n.Sides[1].N }

// Has reports whether v is a vertex.
func (n *Table) Has(v int) bool { return v >= 0 && v < n.Len() }

// Locate returns the side of v and its place there.
func (n *Table) Locate(v int) (side, i int) {
	if left := n.Sides[0].N; v >= left {
		return 1, v - left
	}
	return 0, v
}

// Integers reports whether all names are integer ids.
func (n *Table) Integers() bool { return n.Sides[0].Ends == nil && n.Sides[1].Ends == nil }

// IDs writes the integer ids of some vertices to room, and returns them.
func (n *Table) IDs(room []int64, vertices []int32) []int64 {
	ids := room[:len(vertices)]
	if all := n.Sides[0].IDs; len(all) == n.Len() {
		for i, v := range vertices {
			ids[i] = all[v]
		}
		return ids
	}
	for i, v := range vertices {
		side, at := n.Locate(int(v))
		ids[i] = n.Sides[side].id(at)
	}
	return ids
}

// Prefetch brings those names of some vertices that are texts into the cache.
func (n *Table) Prefetch(vertices []int32) {
	var sum byte
	for _, v := range vertices {
		side, i := n.Locate(int(v))
		if list := &n.Sides[side]; list.Ends != nil && list.Ends[i] > 0 {
			sum += list.Text[list.Ends[i]-1]
		}
	}
	runtime.KeepAlive(sum)
}

// Name returns the name of v as the file has it, or "" if v is no vertex.
func (n *Table) Name(v int) string {
	if !n.Has(v) {
		return ""
	}
	var buf [32]byte
	side, i := n.Locate(v)
	return string(n.Sides[side].Append(buf[:0], i))
}

// Key returns a name that only v has. It is Name(v), unless the sides of a
// bipartite graph have a name in common: then all keys start with "left:" or "right:".
func (n *Table) Key(v int) string {
	if !n.Has(v) || !n.SidesOverlap() {
		return n.Name(v)
	}
	side, _ := n.Locate(v)
	return SideWords[side] + ":" + n.Name(v)
}

// Vertex returns the vertex with the given [Names.Key], if there is one.
func (n *Table) Vertex(key string) (int, bool) {
	for side, word := range SideWords {
		name, ok := key, true
		if n.SidesOverlap() {
			name, ok = strings.CutPrefix(key, word+":")
		}
		if v, found := n.Find(side, []byte(name)); ok && found {
			return v, true
		}
	}
	return 0, false
}

// Find looks a name up on one side.
func (n *Table) Find(side int, name []byte) (int, bool) {
	n.indexOnce.Do(func() {
		n.Sides[0].makeIndex()
		n.Sides[1].makeIndex()
	})
	i, ok := n.Sides[side].find(name)
	return i + side*n.Sides[0].N, ok
}

// SidesOverlap reports whether some name is on both sides.
func (n *Table) SidesOverlap() bool {
	n.overlapOnce.Do(func() {
		left, right := &n.Sides[0], &n.Sides[1]
		if left.isRange() && right.isRange() {
			n.overlap = max(left.First, right.First) < min(left.First+int64(left.N), right.First+int64(right.N))
			return
		}
		listed := 1 // a range can be long at no cost, so walk the other side
		if right.isRange() && right.N > 0 {
			listed = 0
		}
		var name []byte
		for i := 0; i < n.Sides[listed].N && !n.overlap; i++ {
			name = n.Sides[listed].Append(name[:0], i)
			_, n.overlap = n.Find(1-listed, name)
		}
	})
	return n.overlap
}

// TypedNames is the most names that are checked for slips of the hand. Larger
// tables come from programs.
const TypedNames = 50_000

// Knows reports whether either side has a name.
func (n *Table) Knows(name []byte) bool {
	_, left := n.Find(0, name)
	_, right := n.Find(1, name)
	return left || right
}

// Sealed is a Table without exported fields, for a public type to be defined by.
type Sealed struct{ table *Table }

// Seal hides the fields of n.
func (n *Table) Seal() *Sealed { return &Sealed{n} }

// Open returns the names, of which a nil or zero s has none.
func (s *Sealed) Open() *Table {
	if s == nil || s.table == nil {
		return &Table{}
	}
	return s.table
}
