package kernmatch

import (
	"errors"
	"io"
	"iter"
	"strconv"

	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/proof/certfile"
)

// A Certificate lets [Verify] prove a matching optimal. For the most pairs it is
// the graph's Gallai-Edmonds decomposition, and for weights a dual solution. Its
// size is linear in the number of vertices and pairs.
type Certificate model.SealedProof

func (c *Certificate) proof() *model.Proof { return (*model.SealedProof)(c).Open() }

// Objective returns what the certificate proves. That of a heaviest perfect
// matching is [SizeThenWeight].
func (c *Certificate) Objective() Objective {
	if c == nil {
		return Size
	}
	return Objective(c.proof().Objective)
}

// Barrier yields, in ascending order, the vertices whose removal shows that no
// matching has more pairs. There are none for the objective [Weight], or with
// [Options.Pairs], SingleCost or Capacity.
func (c *Certificate) Barrier() iter.Seq[int] {
	return func(yield func(int) bool) {
		if c == nil {
			return
		}
		for v, class := range c.proof().Class {
			if class == model.Odd && !yield(v) {
				return
			}
		}
	}
}

// Save writes the certificate as versioned text, which every later release
// reads. name returns a unique name for each vertex; if nil, numbers serve.
func (c *Certificate) Save(w io.Writer, name func(v int) string) error {
	if c == nil || *c == (Certificate{}) {
		return errors.New("there is no certificate to save; ask for one with Options.Certificate")
	}
	if w == nil {
		return errors.New("the writer is nil")
	}
	if name == nil {
		name = strconv.Itoa
	}
	return certfile.Write(w, c.proof(), name)
}

// LoadCertificate reads what [Certificate.Save] wrote. vertex is the inverse of
// Save's name, and may be nil likewise. The error is a [*FormatError] if the text
// is malformed, and a [*ProofError] if it is for another graph than g.
func LoadCertificate(r io.Reader, g *graph.Graph, vertex func(name string) (int, bool)) (*Certificate, error) {
	return loadCertificate(r, stored(g), vertex)
}

// LoadPairCertificate is [LoadCertificate] for a certificate from [Pair].
func LoadPairCertificate(r io.Reader, c *graph.Costs, vertex func(name string) (int, bool)) (*Certificate, error) {
	return loadCertificate(r, computed(c), vertex)
}

func loadCertificate(r io.Reader, in input, vertex func(name string) (int, bool)) (*Certificate, error) {
	if in.err != nil {
		return nil, in.err
	}
	if r == nil {
		return nil, errors.New("the reader is nil")
	}
	if vertex == nil {
		vertex = func(name string) (int, bool) {
			v, err := strconv.Atoi(name)
			return v, err == nil
		}
	}
	proof, err := certfile.Read(r, in.Source, vertex)
	if err != nil {
		return nil, public(err)
	}
	return (*Certificate)(proof.Seal()), nil
}
