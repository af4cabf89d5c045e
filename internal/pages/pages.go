// Package pages allocates large arrays that are about to be written in full.
//
// The first write to each page of fresh memory traps into the kernel, which in a
// virtual machine can cost more than all that a solver then does with the page.
// Asking for all pages in one call saves about half of that.
package pages

import "unsafe"

// worthwhile is the least number of bytes for which the call pays.
const worthwhile = 32 << 10

// Make is make([]T, n), with the pages in place where the system allows it.
func Make[T uint8 | int32 | uint32 | int64 | uint64](n int) []T {
	s := make([]T, n)
	if size := n * int(unsafe.Sizeof(T(0))); size >= worthwhile {
		populate(unsafe.Slice((*byte)(unsafe.Pointer(&s[0])), size))
	}
	return s
}
