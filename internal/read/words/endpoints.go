package words

import (
	"math/bits"
	"slices"
	"strings"
)

// endpointPairs may head the two ends of an edge, or be vertices.
var endpointPairs = [][2]string{
	{"u", "v"}, {"i", "j"}, {"left", "right"}, {"tail", "head"}, {"head", "tail"}, {"row", "col"}, {"row", "column"},
	{"ego", "alter"}, {"parent", "child"}, {"sender", "receiver"}, {"sender", "recipient"}, {"start", "end"},
	{"first", "second"}, {"von", "nach"}, {"quelle", "ziel"}, {"origen", "destino"}, {"source", "cible"}, {"source", "sink"},
}

// keyword returns the one word of a cell that is no filler, or "".
func keyword(cell string) string {
	rest := slices.DeleteFunc(Split(cell), func(w string) bool { return classOf(w)&Filler != 0 })
	if len(rest) != 1 {
		return ""
	}
	for _, filler := range []string{"id", "node"} { // FROMNODEID has no breaks
		if short := strings.TrimSuffix(rest[0], filler); len(short) > 1 {
			rest[0] = short
		}
	}
	return rest[0]
}

func wordsOf(class Class) []string {
	return strings.Fields(table[bits.TrailingZeros64(uint64(class))].words)
}

// strength says how surely two cells head the columns of the endpoints.
type strength int

// The strengths.
const (
	NoWords    strength = iota
	MaybeWords          // u and v, node1 and node2: they could be vertices too
	PlainWords          // source and target, from and to
)

// Endpoints are the columns whose headers name the ends of an edge.
type Endpoints struct {
	Source, Target int
	Strength       strength
}

// FindEndpoints looks for the headers of the two endpoint columns.
func FindEndpoints(cells []string) Endpoints {
	cells = cells[:min(len(cells), 200)]
	keys := make([]string, len(cells))
	for i, cell := range cells {
		keys[i] = keyword(cell)
	}
	find := func(list ...string) int {
		for _, word := range list {
			if i := slices.IndexFunc(cells, func(c string) bool { return strings.EqualFold(c, word) }); i >= 0 {
				return i
			}
			if i := slices.Index(keys, word); i >= 0 {
				return i
			}
		}
		return -1
	}
	if u, v := find(wordsOf(Source)...), find(wordsOf(Target)...); u >= 0 && v >= 0 {
		return Endpoints{u, v, PlainWords}
	}
	for i := 1; i < min(len(cells), 8); i++ {
		for j := range i {
			if twins(Split(cells[j]), Split(cells[i])) {
				return Endpoints{j, i, MaybeWords}
			}
		}
	}
	for _, pair := range endpointPairs {
		if u, v := find(pair[0]), find(pair[1]); u >= 0 && v >= 0 {
			return Endpoints{u, v, MaybeWords}
		}
	}
	return Endpoints{}
}

// twins reports whether two headers differ only as Person A and Person B do, or
// from_station and to_station.
func twins(a, b []string) bool {
	last := len(a) - 1
	if last < 1 || len(a) != len(b) {
		return false
	}
	if slices.Equal(a[:last], b[:last]) {
		return slices.Contains([]string{"1 2", "0 1", "a b", "i j", "u v", "x y"}, a[last]+" "+b[last])
	}
	return slices.Equal(a[1:], b[1:]) && (classOf(a[0])&Source != 0 && classOf(b[0])&Target != 0 ||
		slices.Contains(endpointPairs, [2]string{a[0], b[0]}))
}

// NamesEndpoints reports whether a and b are usual headers of the endpoints.
func NamesEndpoints(a, b string) bool { return FindEndpoints([]string{a, b}).Strength != NoWords }

// IsSource reports whether a cell is the plainest of headers for a first end.
func IsSource(cell string) bool { return keyword(cell) == "source" }
