// Package scatter makes choices that look random, and are the same on every run. The searches
// break ties with them, or else all vertices would choose the same partners.
package scatter

// Pick returns a number below n that depends on the other arguments.
func Pick(u, i int32, salt uint32, n int32) int32 {
	const golden = 0x9e3779b97f4a7c15 // 2^64 over the golden ratio
	h := (uint64(u)<<32|uint64(uint32(i)))*golden + uint64(salt)
	h = (h ^ h>>32) * golden
	h = (h ^ h>>32) * golden
	return int32((h >> 32) * uint64(n) >> 32)
}
