package csr

import "slices"

// This file has the steps of Build, in their order. Each runs once per worker.

// ordered returns the smaller endpoint first. The compiler would branch for a
// min that goes into an address, and on shuffled edges guess wrong half the time.
func ordered(e Edge) (u, v int32) {
	d := e.U - e.V
	d &= d >> 31
	return e.V + d, e.U - d
}

func (b *builder) countUpper(w int) {
	count, shift := b.workers[w].cursor, b.shift&31
	b.pieces(w, func(_ int, edges []Edge) {
		for _, e := range edges {
			if u, v := ordered(e); u != v {
				count[u>>shift]++
			}
		}
	})
}

func (b *builder) dealUpper(w int) {
	cursor, heads, source, tails, shift := b.workers[w].cursor, b.upper.heads, b.upper.source, b.upperTails, b.shift&31
	b.pieces(w, func(first int, edges []Edge) {
		for i, e := range edges {
			u, v := ordered(e)
			if u == v {
				continue
			}
			at := cursor[u>>shift]
			cursor[u>>shift]++
			heads[at], tails[at] = v, uint16(u&(1<<shift-1))
			if source != nil {
				source[at] = int32(first + i)
			}
		}
	})
}

// sortUpper moves the distinct arcs of each bucket to its front, sorted, and
// counts their mirror images.
func (b *builder) sortUpper(w int) {
	worker, shift := &b.workers[w], b.shift&31
	count := worker.cursor
	clear(count)
	lo, hi := Split(b.upperStart, w, len(b.workers))
	for bucket := lo; bucket < hi && b.ctx.Err() == nil; bucket++ {
		from, to := b.upperStart[bucket], b.upperStart[bucket+1]
		dealt, tails := b.upper.slice(from, to), b.upperTails[from:to]
		kept := len(tails)
		if !ascending(tails, dealt.heads) {
			keys, source := b.sortBucket(worker, dealt, tails)
			kept = b.keepDistinct(dealt, tails, keys, source)
		}
		b.keptStart[bucket+1] = int32(kept)
		for _, v := range dealt.heads[:kept] {
			count[v>>shift]++
		}
	}
}

func arcKey(tail uint16, head int32) uint64 { return uint64(tail)<<32 | uint64(uint32(head)) }

func ascending(tails []uint16, heads []int32) bool {
	for i := 1; i < len(tails); i++ {
		if arcKey(tails[i-1], heads[i-1]) >= arcKey(tails[i], heads[i]) {
			return false
		}
	}
	return true
}

// sized returns a slice of n elements, in the storage of s if that is enough.
func sized[T int32 | uint64](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n, n+n/4)
	}
	return s[:n]
}

// sortBucket returns the keys of the arcs in ascending order, with their edges
// if those are traced. Parallel arcs keep their order.
func (b *builder) sortBucket(worker *buildWorker, dealt arcs, tails []uint16) (keys []uint64, source []int32) {
	const short = 24 // the longest list that is left to insertion sort
	worker.keys, worker.next = sized(worker.keys, len(tails)), sized(worker.next, 1<<b.shift)
	keys, next := worker.keys, worker.next
	if dealt.source != nil {
		worker.scratch.source = sized(worker.scratch.source, len(tails))
		source = worker.scratch.source
	}
	clear(next)
	for _, v := range tails {
		next[v]++
	}
	sum := int32(0)
	for v, n := range next {
		next[v], sum = sum, sum+n
	}
	for i, v := range tails {
		at := next[v]
		next[v]++
		if keys[at] = arcKey(v, dealt.heads[i]); source != nil {
			source[at] = dealt.source[i]
		}
	}
	start := int32(0)
	for _, end := range next {
		if end-start > short && source == nil {
			slices.Sort(keys[start:end])
		} else if end-start > short {
			sortTraced(keys[start:end], source[start:end])
		}
		start = end
	}
	// One pass sorts all short lists, without a branch at the end of each.
	for i := 1; i < len(keys); i++ {
		for j := i; j > 0 && keys[j-1] > keys[j]; j-- {
			if keys[j-1], keys[j] = keys[j], keys[j-1]; source != nil {
				source[j-1], source[j] = source[j], source[j-1]
			}
		}
	}
	return keys, source
}

// sortTraced sorts the arcs of one tail by head, and then by edge.
func sortTraced(keys []uint64, source []int32) {
	tail := uint16(keys[0] >> 32)
	for i, key := range keys {
		keys[i] = key<<32 | uint64(source[i])
	}
	slices.Sort(keys)
	for i, key := range keys {
		keys[i], source[i] = arcKey(tail, int32(key>>32)), int32(key)
	}
}

// keepDistinct writes the first of equal keys back, reports the others, and
// returns how many it kept.
func (b *builder) keepDistinct(out arcs, tails []uint16, keys []uint64, source []int32) int {
	kept, previous := 0, ^uint64(0)
	for i, key := range keys {
		out.heads[kept], tails[kept] = int32(key), uint16(key>>32)
		if source != nil {
			if out.source[kept] = source[i]; key == previous {
				b.Repeat(out.source[kept-1], source[i])
			}
		}
		if key != previous {
			kept++
		}
		previous = key
	}
	return kept
}

// kept returns the distinct upper arcs of a bucket.
func (b *builder) kept(bucket int32) (arcs, []uint16) {
	from := b.upperStart[bucket]
	to := from + b.keptStart[bucket+1] - b.keptStart[bucket]
	return b.upper.slice(from, to), b.upperTails[from:to]
}

// dealLower puts the mirror images at the front of their buckets in all. The
// workers take the same buckets as in sortUpper, so the heads come in ascending order.
func (b *builder) dealLower(w int) {
	cursor, shift := b.workers[w].cursor, b.shift&31
	heads, source, tails, offset := b.all.heads, b.all.source, b.lowerTails, b.keptStart
	lo, hi := Split(b.upperStart, w, len(b.workers))
	for bucket := lo; bucket < hi && b.ctx.Err() == nil; bucket++ {
		upper, upperTails := b.kept(bucket)
		for i, v := range upper.heads {
			at := cursor[v>>shift]
			cursor[v>>shift]++
			tails[at] = uint16(v & (1<<shift - 1))
			at += offset[v>>shift]
			if heads[at] = bucket<<shift | int32(upperTails[i]); source != nil {
				source[at] = upper.source[i]
			}
		}
	}
}

// merge lays out each vertex's lower arcs and then its upper ones.
func (b *builder) merge(w int) {
	worker := &b.workers[w]
	for bucket := int32(w); int(bucket) < len(worker.cursor) && b.ctx.Err() == nil; bucket += int32(len(b.workers)) {
		upper, upperTails := b.kept(bucket)
		lowerTails := b.lowerTails[b.lowerStart[bucket]:b.lowerStart[bucket+1]]
		at := b.lowerStart[bucket] + b.keptStart[bucket]
		dealt, lower := b.all.slice(at, at+int32(len(lowerTails))), &worker.scratch
		lower.heads = sized(lower.heads, len(dealt.heads))
		if copy(lower.heads, dealt.heads); dealt.source != nil {
			lower.source = sized(lower.source, len(dealt.source))
			copy(lower.source, dealt.source)
		}

		first := int(bucket) << b.shift
		start := b.start[first:min(first+1<<b.shift, b.N)]
		worker.next = sized(worker.next, len(start))
		next := worker.next
		clear(next)
		for _, v := range lowerTails {
			next[v]++
		}
		for _, v := range upperTails {
			next[v]++
		}
		for v, degree := range next {
			start[v], next[v], at = at, at, at+degree
		}
		scatter(b.all, *lower, lowerTails, next)
		scatter(b.all, upper, upperTails, next)
	}
}

// scatter moves each arc to the next place of its tail.
func scatter(to, from arcs, tails []uint16, next []int32) {
	for i, v := range tails {
		at := next[v]
		next[v]++
		if to.heads[at] = from.heads[i]; to.source != nil {
			to.source[at] = from.source[i]
		}
	}
}
