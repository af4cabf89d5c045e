package graphio

import (
	"hash/maphash"
	"sync/atomic"

	"github.com/kernmatch/kernmatch/internal/csr"
	"github.com/kernmatch/kernmatch/internal/decimal"
)

// foldSquare drops the diagonal of an adjacency matrix, and if the matrix is
// symmetric the lower triangle.
func (rd *reader) foldSquare() error {
	symmetric, err := rd.noticeAsymmetry()
	if err != nil {
		return err
	}
	return rd.eachChunk(func(_ int, c *chunk) {
		c.keep(func(e csr.Edge) bool { return e.U < e.V || e.U > e.V && !symmetric })
	})
}

func (rd *reader) noticeAsymmetry() (symmetric bool, err error) {
	if symmetric, err = rd.symmetric(); err == nil && !symmetric {
		rd.notice("the matrix is not symmetric; an entry on either side of the diagonal was read as an edge. If rows and columns are separate sets, use --bipartite")
	}
	return symmetric, err
}

// symmetric reports whether every arc has a mirror image of the same weight. It
// adds up 64-bit hashes of the arcs, with the sign of their direction.
func (rd *reader) symmetric() (bool, error) {
	var total atomic.Uint64
	hasher := newHasher()
	err := rd.eachChunk(func(_ int, c *chunk) {
		sum := uint64(0)
		for i, e := range c.Edges {
			h := hasher.hash(uint64(min(e.U, e.V))<<32 | uint64(max(e.U, e.V)))
			if i < c.Weights.Len() {
				h = hasher.hash(h + fingerprint(c.Weights.At(i), hasher))
			}
			sum += h * uint64(btoi(e.U < e.V)-btoi(e.U > e.V))
		}
		total.Add(sum)
	})
	return total.Load() == 0, err
}

func fingerprint(w decimal.Number, hasher hasher) uint64 {
	exp := min(w.Exp(), 0)
	if digits, _, fits := w.CeilInt64(exp); fits {
		return hasher.hash(uint64(digits)) + uint64(exp)
	}
	return maphash.String(hasher.seed, w.String())
}

func (rd *reader) noticeZeros(kept bool) {
	if !kept {
		rd.notice("assumed that a 0 in the matrix means no edge; for edges of weight 0, use --zero-edges=yes")
		return
	}
	for _, c := range rd.chunks {
		for i := range c.Weights.Len() {
			if c.Weights.At(i).Sign() == 0 {
				rd.notice("assumed that a 0 in the matrix is an edge of weight 0; if it means no edge, use --zero-edges=no")
				return
			}
		}
	}
}
