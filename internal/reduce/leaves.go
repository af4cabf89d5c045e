package reduce

import (
	"bytes"
	"context"
	"encoding/binary"
	"math/bits"

	"github.com/kernmatch/kernmatch/internal/bitset"
	"github.com/kernmatch/kernmatch/internal/csr"
)

// worthASweep is the inverse of the share of vertices that a sweep must remove
// to be followed by another.
const worthASweep = 6

// A Peel is a graph with Rule 1 applied in place. A maximum matching of the
// vertices that are left completes Mate to a maximum matching of the graph.
type Peel struct {
	Mate []int32
	Left bitset.Set
	In   []uint8 // Left again, as 0 or 1 per vertex, which is faster to test
}

// Leaves applies Rule 1 for as long as that is cheap, and builds no kernel. If
// ctx ends, it merely stops early.
//
// It keeps no degrees. Updating them means reading the lists of the hubs, which
// hold most of a network's arcs and are removed first. Instead it sweeps over the
// vertices that are left, and each looks for two neighbours.
func Leaves(ctx context.Context, g *csr.Graph) Peel {
	n := g.N()
	p := Peel{Mate: csr.NewMate(n), Left: bitset.Full(n), In: bytes.Repeat([]byte{1}, n)}
	stopped := func(word int) bool { return word%1024 == 0 && ctx.Err() != nil }
	for i := 0; i < len(p.Left) && !stopped(i); i++ {
		first := i * 64
		low := lowDegrees(g.Start[first : min(first+64, n)+1])
		p.Left[i] &^= low
		p.takeLeaves(g, int32(first), low)
	}
	// The leaves' mates leave the set only as the next sweep passes them.
	now := p.Left.Len()
	for again := n-now > n/(4*worthASweep); again; {
		for i := 0; i < len(p.Left) && !stopped(i); i++ {
			p.Left[i] = p.sweep(g, int32(i*64), p.Left[i])
		}
		before := now
		now = p.Left.Len()
		again = before-now > before/worthASweep
	}
	if now < n {
		for i, word := range p.Left {
			p.Left[i] = p.stillIn(int32(i*64), word)
		}
	}
	return p
}

// lowDegrees returns a bit for each of up to 64 vertices that has degree 0 or 1.
func lowDegrees(start []int32) (low uint64) {
	for i := len(start) - 1; i > 0; i-- {
		low = low<<1 | uint64(uint32(start[i]-start[i-1]-2)>>31)
	}
	return low
}

// takeLeaves removes the vertices of a word of lowDegrees.
func (p *Peel) takeLeaves(g *csr.Graph, first int32, low uint64) {
	for ; low != 0; low &= low - 1 {
		v := first + int32(bits.TrailingZeros64(low))
		if g.Degree(v) == 1 {
			// Whether the neighbour is still there is a coin toss, so no branch asks.
			w := g.Adj[g.Start[v]]
			both := -int32(p.In[v] & p.In[w])
			p.Mate[v] += (w - csr.None) & both
			p.Mate[w] += (v - csr.None) & both
			p.In[w] = 0
		}
		p.In[v] = 0
	}
}

// stillIn returns a word of Left without the vertices that have been removed.
func (p *Peel) stillIn(first int32, word uint64) (in uint64) {
	if int(first)+64 <= len(p.In) && bits.OnesCount64(word) > 8 {
		for i := range 8 {
			// The product gathers the low bits of eight bytes in the top one.
			in |= binary.LittleEndian.Uint64(p.In[int(first)+8*i:]) * 0x0102040810204080 >> 56 << (8 * i)
		}
		return in
	}
	for ; word != 0; word &= word - 1 {
		in |= word & -word & -uint64(p.In[first+int32(bits.TrailingZeros64(word))])
	}
	return in
}

// sweep applies Rule 1 to the vertices of a word of Left, and returns those that stay.
func (p *Peel) sweep(g *csr.Graph, first int32, word uint64) uint64 {
	word = p.stillIn(first, word)
	for rest := word; rest != 0; rest &= rest - 1 {
		v := first + int32(bits.TrailingZeros64(rest))
		w, count := upToTwo(p.In, g.Neighbors(v))
		if count == 2 {
			continue
		}
		if count&p.In[v] == 1 {
			p.Mate[v], p.Mate[w], p.In[w] = w, v, 0
		}
		p.In[v] = 0
		word &^= rest & -rest
	}
	return word
}

// upToTwo counts the heads that are in, up to 2. If there is just one, it is only.
func upToTwo(in []uint8, heads []int32) (only int32, count uint8) {
	for _, w := range heads {
		only += w & -int32(in[w])
		if count += in[w]; count == 2 {
			break
		}
	}
	return only, count
}
