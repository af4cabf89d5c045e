package implicit

import (
	"time"

	"github.com/kernmatch/kernmatch/internal/base/csr"
)

// salvage makes the best of a stopped solve: for a moment more, it tries to pair each
// single vertex with one of the next few.
func (s *Supply) salvage() {
	const moment, tries = 100 * time.Millisecond, 8
	deadline := time.Now().Add(moment)
	var from, next int32 // the run of partners, and the first in it that may be single
	for u := int32(0); int(u) < s.n && (u%64 != 0 || time.Now().Before(deadline)); u++ {
		lo, hi := s.finder.Partners(u)
		if lo != from {
			from, next = lo, lo
		}
		for next < hi && (s.mate[next] != csr.None || next <= u) {
			next++
		}
		for v := next; v < min(hi, next+tries) && s.mate[u] == csr.None; v++ {
			if cost, ok := s.finder.Cost(u, v); ok && cost < s.ceiling && s.mate[v] == csr.None {
				s.mate[u], s.mate[v] = v, u
			}
		}
	}
}
