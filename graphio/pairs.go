package graphio

import (
	"context"
	"io"

	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/pairfile"
)

// A Pair is two matched vertices.
type Pair struct {
	U, V   int
	Weight graph.Decimal // 0 where a file gives none
	Line   int           // where ReadPairs found the pair; WritePairs ignores it
}

// ErrUnknownVertex is in the chain of the error for a name that is no vertex.
var ErrUnknownVertex = pairfile.ErrUnknownVertex

// ReadPairs reads what [WritePairs] writes, and what other solvers do: lines of
// "u v" or "u v weight", a JSON list of such lists, or a solution of Blossom V.
// path stands for the file in errors. The form is recognised from the
// content.
//
// The two names of a pair may come in either order, except that in a bipartite
// graph a pair that can be read with the left side first is read so. ReadPairs
// does not check that the pairs are edges, or a matching.
func ReadPairs(r io.Reader, path string, names *Names) ([]Pair, error) {
	if r == nil {
		return nil, inFile(path, errNilReader)
	}
	pairs, err := pairfile.Read[Pair](r, path, names.table())
	if err != nil {
		return nil, inFile(path, err)
	}
	return pairs, nil
}

// ReadAvoided reads pairs for kernmatch's Options.Avoid. It takes whatever [ReadPairs] does,
// trios and rounds too, and tables that people type: a row for each pair or group, a row for each
// person with their partners, an annotated table, or cells like "Ann & Bob". Each pair comes once.
//
// People leave, so a pair with an unknown name is passed over, and a notice says so.
func ReadAvoided(r io.Reader, path string, names *Names) (pairs [][2]int, notices []string, _ error) {
	if r == nil {
		return nil, nil, inFile(path, errNilReader)
	}
	pairs, side, err := pairfile.ReadAvoided(context.Background(), r, path, names.table())
	if err != nil {
		return nil, nil, inFile(path, err)
	}
	return pairs, read.Texts(side.Notices), nil
}

// ReadCapacities reads a table with a name and a capacity in each row, for kernmatch's
// Options.Capacity. Among several columns of numbers, that of the capacities needs a header such as
// "capacity" or "max". A name that both sides have is written as its [Names.Key].
//
// The result has the capacity of each vertex that is listed. An unknown name is an error.
func ReadCapacities(r io.Reader, path string, names *Names) (map[int]int, error) {
	if r == nil {
		return nil, inFile(path, errNilReader)
	}
	capacities, _, err := pairfile.ReadCapacities(context.Background(), r, path, names.table(), false)
	if err != nil {
		return nil, inFile(path, err)
	}
	return capacities, nil
}
