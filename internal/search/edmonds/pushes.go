package edmonds

import (
	"math"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/base/pages"
)

// In a lattice with two sides the paths are long, and each augmentation throws away two large trees. Without odd cycles
// there is a better way (A. Goldberg and R. Kennedy, "Global price updates help", 1997). Each single vertex of one side takes
// the neighbour that is nearest to a single one of the other, whose mate goes on in its place. The distances are
// put right on the way, and now and then measured anew.

const unreached = math.MaxInt32

// Pushes may take this share of the work of a measurement before the next.
const pushShare = 2

type pusher struct {
	*forest

	// For the side that pushes: at most the pairs on the shortest alternating path to a target, and one more.
	distance []int32

	active, targets []int32 // the single vertices of that side which may reach one of the other, and those
	queue, fresh    []int32
}

// push reports whether the graph has two sides, and the search has come to its end before the work reached a limit.
// With two sides it leaves no trees, and otherwise it notes the odd cycle.
func (f *forest) push(limit int64) (done bool) {
	side := f.Sides()
	if f.work += f.pass() / 4; side == nil {
		f.oddCycle = true
		return false
	}
	f.fell()
	var memory pages.Arena
	defer memory.Release()
	p := pusher{forest: f, distance: pages.Borrow[int32](&memory, f.N()), queue: pages.Borrow[int32](&memory, f.N())}
	for v := f.nextSingle(0, f.N()); v < f.N(); v = f.nextSingle(v+1, f.N()) {
		if side[v] > 0 {
			p.active = append(p.active, int32(v))
		} else {
			p.targets = append(p.targets, int32(v))
		}
	}
	if len(p.active) > len(p.targets) {
		p.active, p.targets = p.targets, p.active
	}
	for len(p.active) > 0 && f.work < limit && !f.stopped() {
		f.report()
		before := f.work
		p.measure()
		p.pushAll(f.work + (f.work-before)/pushShare + 1)
	}
	return len(p.active) == 0 || f.stopped()
}

// measure renews the distances, and drops the vertices that reach no target.
func (p *pusher) measure() {
	distance, state := p.distance, p.state
	for v, m := range p.mark {
		distance[v] = -int32(m) >> 31 & unreached // 0 if it is retired
	}
	p.targets = slices.DeleteFunc(p.targets, func(v int32) bool { return p.mark[v] != single })
	queue := p.queue[:0]
	queue = append(queue, p.targets...)
	for level, d := queue, int32(1); len(level) > 0 && !p.stopped(); d++ {
		end := len(queue)
		for part := range slices.Chunk(level, batchNodes) {
			p.prefetch(part)
			fresh := p.fresh[:0]
			for _, w := range part {
				heads := p.Neighbors(w)
				p.work += int64(len(heads)) + 1
				fresh = appendReached(fresh, distance, heads, d)
			}
			for _, u := range fresh {
				if mate := state[u]; mate >= 0 {
					queue = append(queue, mate)
				}
			}
			p.fresh = fresh
		}
		level = queue[end:]
	}
	p.active = slices.DeleteFunc(p.active, func(u int32) bool { return distance[u] == unreached })
}

// appendReached appends the heads that are unreached, and gives them a distance. It has no branch.
//
//go:noinline
func appendReached(fresh, distance, heads []int32, d int32) []int32 {
	count := len(fresh)
	fresh = slices.Grow(fresh, len(heads))[:count+len(heads)]
	for _, u := range heads {
		fresh[count] = u
		old := distance[u]
		count += int(uint32(old+1) >> 31)
		distance[u] = min(old, d)
	}
	return fresh[:count]
}

// pushAll lets the active vertices push by turns, until the work reaches a limit.
func (p *pusher) pushAll(limit int64) {
	distance, state, mark := p.distance, p.state, p.mark
	for turn := 0; len(p.active) > 0 && p.work < limit && (turn%batchNodes != 0 || !p.stopped()); turn++ {
		left := p.active[:0]
		for _, u := range p.active {
			heads := p.Neighbors(u)
			p.work += int64(len(heads)) + 1
			best, least, second := csr.None, int32(unreached), int32(unreached)
			for _, w := range heads {
				if mark[w] == retired {
					continue
				}
				d := int32(0)
				if x := state[w]; x >= 0 {
					d = distance[x]
				}
				if second = min(second, max(d, least)); d < least {
					best, least = w, d
				}
			}
			if best == csr.None {
				continue
			}
			loser := state[best]
			state[u], state[best], mark[u], mark[best] = best, u, open, open
			if distance[u] = second; second < unreached {
				distance[u]++
			}
			if loser == csr.None {
				p.pairs++
				continue
			}
			state[loser], mark[loser], left = csr.None, single, append(left, loser)
		}
		p.active = left
	}
}
