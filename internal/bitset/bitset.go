// Package bitset holds sets of vertices in one bit each, which keeps them in the
// processor's cache when an array over the vertices no longer fits.
package bitset

import "math/bits"

// A Set holds v if bit v%64 of word v/64 is set.
type Set []uint64

// New returns an empty set with room for 0 to n-1.
func New(n int) Set { return make(Set, (n+63)/64) }

// Full returns the set of 0 to n-1.
func Full(n int) Set {
	s := New(n)
	for i := range s {
		s[i] = ^uint64(0)
	}
	if n%64 != 0 {
		s[n/64] = 1<<(n%64) - 1
	}
	return s
}

// Bit returns 1 if v is in the set and else 0, for counting without a branch.
func (s Set) Bit(v int32) int32 { return int32(s[uint32(v)/64] >> (uint32(v) % 64) & 1) }

// Has reports whether v is in the set.
func (s Set) Has(v int32) bool { return s[uint32(v)/64]&(1<<(uint32(v)%64)) != 0 }

// Add puts v into the set.
func (s Set) Add(v int32) { s[uint32(v)/64] |= 1 << (uint32(v) % 64) }

// Remove takes v out of the set.
func (s Set) Remove(v int32) { s[uint32(v)/64] &^= 1 << (uint32(v) % 64) }

// Len returns the number of members.
func (s Set) Len() (n int) {
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// Count returns how many of the vertices are in the set.
func (s Set) Count(vertices []int32) (n int32) {
	for _, v := range vertices {
		n += s.Bit(v)
	}
	return n
}

// All yields the members in ascending order. The loop may remove any, and those
// that it has not reached are then left out.
func (s Set) All(yield func(v int32) bool) {
	for i := range s {
		for ahead := ^uint64(0); s[i]&ahead != 0; {
			bit := bits.TrailingZeros64(s[i] & ahead)
			if !yield(int32(i*64 + bit)) {
				return
			}
			ahead = ^uint64(1) << (bit & 63)
		}
	}
}
