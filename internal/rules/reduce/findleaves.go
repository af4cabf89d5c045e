package reduce

import (
	"math/bits"

	"github.com/kernmatch/kernmatch/internal/base/bitset"
	"github.com/kernmatch/kernmatch/internal/base/csr"
)

// Leaves are found in batches, by a few short loops that hardly ever jump on what
// they read. That lets the processor wait for the lists of many vertices at once.
// The loops are not inlined, so that each has the registers to itself.

// A batch holds vertices in U, and what is known of their neighbours in V.
type batch [batchSize]csr.Edge

const batchSize = 128

// findLeaves looks at one batch, which starts at a word of p.left and ends before
// the word next, at most to. It returns each vertex that has at most one neighbour
// left, with that neighbour or else with itself.
func (p *peeler) findLeaves(room *batch, from, to int) (leaves []csr.Edge, next int) {
	count := 0
	for next = from; next < to && count <= batchSize-64; next++ {
		word := p.left[next]
		if p.first {
			word &= lowDegrees(p.Start[next*64:])
		}
		if word != 0 {
			count = room.add(count, int32(next*64), word)
		}
	}
	if p.first {
		return p.onlyHeads(room[:count]), next
	}
	return p.settle(p.glance(room[:count])), next
}

// add writes the vertices of a word after the first count, and returns the new count.
// It is a loop of its own because, on amd64, finding the next bit waits for the last
// value of the register that gets the result, which may be a list from memory.
//
//go:noinline
func (b *batch) add(count int, first int32, word uint64) int {
	for ; word != 0; word &= word - 1 {
		b[uint(count)%batchSize].U = first + int32(bits.TrailingZeros64(word))
		count++
	}
	return count
}

// lowDegrees returns a bit for each of up to 64 vertices that has degree 0 or 1.
//
//go:noinline
func lowDegrees(start []int32) (low uint64) {
	if len(start) > 64 {
		return ^(highDegrees(start[:33]) | highDegrees(start[32:65])<<32)
	}
	for i := len(start) - 1; i > 0; i-- {
		low = low<<1 | uint64(one(start[i]-start[i-1] < 2))
	}
	return low
}

// highDegrees returns a bit for each of 32 vertices that has degree 2 or more. The
// two halves of a word hold a degree each, and carry into their top bits if it is high.
func highDegrees(s []int32) uint64 {
	const tops, twos = 1<<63 | 1<<31, 2<<32 | 2
	var high uint64
	for ; len(s) > 4; s = s[4:] {
		a := (csr.Both(s[1], s[2]) - csr.Both(s[0], s[1]) + (tops - twos)) & tops
		b := (csr.Both(s[3], s[4]) - csr.Both(s[2], s[3]) + (tops - twos)) & tops
		high = high>>4 | (a>>2 | b)
	}
	return uint64(uint32(high)>>1) | high>>32
}

// onlyHeads completes vertices of degree 0 or 1 to leaves.
//
//go:noinline
func (p *peeler) onlyHeads(low []csr.Edge) []csr.Edge {
	start, adj := p.Start, p.Adj
	for i := range low {
		v := low[i].U
		if first := start[v]; first < start[int(v)+1] {
			v = adj[first]
		}
		low[i].V = v
	}
	return low
}

// glanced is how many heads at the end of a list are read whatever its length.
// Hubs tend to have low numbers and to go first, so these settle most vertices.
const glanced = 4

// glance returns the suspects: the vertices with at most one of their glanced heads
// left. Their V has a bit for that head, counted from the end of the list.
//
//go:noinline
func (p *peeler) glance(vertices []csr.Edge) (suspects []csr.Edge) {
	left, start, adj := p.left, p.Start, p.Adj
	for i := range vertices {
		v := int(vertices[i].U)
		end := int(start[v+1])
		var in int32
		if end >= glanced {
			h := (*[glanced]int32)(adj[end-glanced : end : end])
			in = 2*(2*(2*left.Bit(h[0])+left.Bit(h[1]))+left.Bit(h[2])) + left.Bit(h[3])
			in &= 1<<uint32(int32(end)-start[v]) - 1 // drops the heads of earlier lists
		}
		vertices[i].V = in
	}
	count := 0
	for _, s := range vertices {
		vertices[count] = s
		count += one(s.V&(s.V-1) == 0) // at most one bit is set
	}
	return vertices[:count]
}

// settle reads on in the lists of the suspects, and returns those that are leaves.
//
//go:noinline
func (p *peeler) settle(suspects []csr.Edge) (leaves []csr.Edge) {
	left, start, adj := p.left, p.Start, p.Adj
	count := 0
	for _, s := range suspects {
		first, end := start[s.U], start[int(s.U)+1]
		var sum, seen int32 // of the neighbours that are left
		if end >= glanced {
			seen = int32(one(s.V != 0))
			sum = adj[end-1-(s.V>>1-s.V>>3)] & -seen // bits 1, 2, 4 and 8 give 0 to 3
			end -= glanced
		}
		if first < end {
			sum, seen = upToTwo(left, adj[first:end], sum, seen)
		}
		suspects[count] = csr.Edge{U: s.U, V: sum | s.U&(seen-1)} // the mask is 0 if one was seen
		count += one(seen < 2)
	}
	return suspects[:count]
}

// upToTwo goes on counting the heads that are left, up to 2, and adding them up.
func upToTwo(left bitset.Set, heads []int32, sum, count int32) (int32, int32) {
	for i := len(heads) - 1; i >= 0; i-- {
		w := heads[i]
		in := left.Bit(w)
		sum += w & -in
		count += in
		if count == 2 {
			break
		}
	}
	return sum, count
}
