package primaldual

import (
	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/pages"
)

// A blossom is an odd cycle of children, each a vertex or a blossom. It takes the
// head of its largest child, so shrinking and expanding it touch the vertices of
// the other children only, however deep the nesting.
type blossom struct {
	link
	spent int64 // the head's dual at which the blossom's dual is 0
	z     int64 // its dual, while it is inside another blossom

	heavy      child // the largest child
	head, last int32 // the ends of the list of its vertices
	size       int32 // the length of that list
	lowest     int32 // its vertex of least dual among those that may stay single, or csr.None
	entry      int32 // if it is odd: the vertex by which it hangs in its tree
}

// A child is a vertex v, or ^b for the blossom b.
type child int32

// A link places a child in the cycle of its parent.
type link struct {
	parent    int32 // 0 if it is in no blossom
	next      child
	near, far int32 // the edge from it to next
}

// A member is a vertex's place in the blossoms around it.
type member struct {
	link
	after int32 // the next vertex in the list of a blossom's vertices

	// The rim of a node is a ring through its head and every vertex that has an edge
	// to another node, and perhaps more. rimNext is csr.None off the rim.
	rimNext, rimPrev int32
}

// bigBlossom is the size from which a blossom drops inner vertices from its rim.
const bigBlossom = 32

// A step is a node on a cycle, with the edge from it to the next.
type step struct{ head, near, far int32 }

// nesting holds the blossoms.
type nesting struct {
	memory   pages.Arena // of members, and of the forest's vertices
	members  []member
	blossoms []blossom // the first is not used
	unused   int32     // a list through parent of the expanded blossoms; 0 ends it
	cycle    []step    // scratch
	climbed  []int32   // scratch
}

// allowBlossoms makes room for blossoms, unless there is some.
func (f *forest) allowBlossoms() {
	if n := len(f.v); f.members == nil {
		f.members = pages.Borrow[member](&f.memory, n)
		f.blossoms = make([]blossom, 1, scratch/4+n/verticesPerBlossom)
	}
}

func (s *nesting) link(c child) *link {
	if c < 0 {
		return &s.blossoms[^c].link
	}
	return &s.members[c].link
}

// extent returns the first and last vertex of a child, and how many it has.
func (s *nesting) extent(c child) (head, last, size int32) {
	if c < 0 {
		b := &s.blossoms[^c]
		return b.head, b.last, b.size
	}
	return int32(c), int32(c), 1
}

// startRim makes head the only vertex on its rim.
func (s *nesting) startRim(head int32) {
	s.members[head].rimNext, s.members[head].rimPrev = head, head
}

func (s *nesting) joinRim(v, head int32) {
	last := s.members[head].rimPrev
	s.members[v].rimNext, s.members[v].rimPrev = head, last
	s.members[last].rimNext, s.members[head].rimPrev = v, v
}

func (s *nesting) leaveRim(v int32) {
	m := &s.members[v]
	s.members[m.rimPrev].rimNext, s.members[m.rimNext].rimPrev = m.rimNext, m.rimPrev
	m.rimNext = csr.None
}

// node returns the vertex or blossom that a head stands for.
func (f *forest) node(head int32) child {
	if up := f.v[head].up; up != plain {
		return child(up)
	}
	return child(head)
}

// spentAt returns when the dual of an odd blossom reaches 0.
func (f *forest) spentAt(head int32) moment {
	x := &f.v[head]
	return moment(f.blossoms[^x.up].spent - x.y)
}
