package graphio

import "github.com/kernmatch/kernmatch/internal/read/naming"

// Names tells what a file calls each vertex. It is safe for concurrent use.
//
// In a bipartite graph the left side, which is the first column or the rows,
// has the lower vertex numbers, and a name may occur once on each side.
type Names naming.Sealed

// table returns the names, of which a nil or zero n has none.
func (n *Names) table() *naming.Table { return (*naming.Sealed)(n).Open() }

func namesOf(t *naming.Table) *Names { return (*Names)(t.Seal()) }

// Numbered returns the names "1" to "n" for the vertices 0 to n-1.
func Numbered(n int) *Names { return namesOf(naming.Numbered(n)) }

// Len returns the number of vertices.
func (n *Names) Len() int { return n.table().Len() }

// Left returns the number of vertices on the left side, and whether there are two sides.
func (n *Names) Left() (count int, bipartite bool) { return n.table().Sides[0].N, n.table().Bipartite }

// Name returns the name of v as the file has it, or "" if v is no vertex.
func (n *Names) Name(v int) string { return n.table().Name(v) }

// Key returns a name that only v has. It is Name(v), unless the sides of a
// bipartite graph have a name in common: then all keys start with "left:" or "right:".
func (n *Names) Key(v int) string { return n.table().Key(v) }

// Vertex returns the vertex with the given [Names.Key], if there is one.
func (n *Names) Vertex(key string) (int, bool) { return n.table().Vertex(key) }

// MarshalBinary returns the names in a compact form that later releases will read.
func (n *Names) MarshalBinary() ([]byte, error) { return n.table().MarshalBinary() }

// UnmarshalBinary replaces n by what MarshalBinary stored in data.
func (n *Names) UnmarshalBinary(data []byte) error {
	if n == nil {
		return errNilReceiver
	}
	names := &naming.Table{}
	if err := names.UnmarshalBinary(data); err != nil {
		return err
	}
	*n = *namesOf(names)
	return nil
}
