package transform

import (
	"context"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/costs"
	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/model"
)

// A robin is a schedule in which everyone meets everyone, or everyone of the other side, in
// the fewest rounds. Best rounds one after another can run into a dead end before that.
type robin struct {
	sides [2][]int32 // the smaller comes first; with one side it is empty
}

// robinOf returns the schedule, if all pairs are allowed and equally good, or all pairs
// across two sides.
func robinOf(ctx context.Context, p *model.Problem) (r robin, ok bool) {
	r.sides = sidesOf(p)
	rows, columns := r.sides[0], r.sides[1]
	if len(rows)+len(columns) < 2 || len(columns) == 0 {
		return r, false
	}
	if len(rows) == 0 {
		rows = columns
	}
	want, ok := p.Gain(rows[0], columns[len(columns)-1])
	if !ok || !p.Goal[0].IsSize() && want.Sign() <= 0 {
		return r, false
	}
	if samePoints(p.Costs) {
		return r, true
	}
	for _, u := range rows {
		for _, v := range columns {
			if gain, ok := p.Gain(u, v); u != v && (!ok || gain.Cmp(want) != 0) {
				return r, false
			}
		}
		if ctx.Err() != nil {
			return r, false
		}
	}
	return r, true
}

// sidesOf returns the sides that the input has if it is complete.
func sidesOf(p *model.Problem) (sides [2][]int32) {
	var n int
	var side func(v int32) int32
	if p.Costs != nil {
		n, side = p.Costs.N, p.Costs.Side
	} else {
		g := p.Graph.CSR()
		n, side = g.N(), func(int32) int32 { return 0 }
		if n > 0 && int64(g.Degree(0))*int64(n-int(g.Degree(0))) == int64(g.M()) && g.Sides() != nil {
			side = func(v int32) int32 { return min(g.Arc(0, v)+1, 1) }
		}
	}
	for v := range int32(n) {
		sides[side(v)] = append(sides[side(v)], v)
	}
	if len(sides[0]) > len(sides[1]) {
		sides[0], sides[1] = sides[1], sides[0]
	}
	return sides
}

// samePoints reports whether a set has points that are all the same.
func samePoints(set *costs.Set) bool {
	if set == nil || set.Points == nil {
		return false
	}
	p := set.Points
	for v := range int32(set.N) {
		if p.GroupOf(v) != p.GroupOf(0) || !slices.Equal(p.Row(v), p.Row(0)) {
			return false
		}
	}
	return true
}

// perfect reports whether nobody ever sits out.
func (r *robin) perfect() bool {
	return len(r.sides[0]) == len(r.sides[1]) || len(r.sides[0]) == 0 && len(r.sides[1])%2 == 0
}

// shuffle changes who takes which part in the schedule.
func (r *robin) shuffle(seed Seed) {
	all, left := slices.Concat(r.sides[0], r.sides[1]), len(r.sides[0])
	order := seed.shuffle(len(all), left)
	for i, place := range order {
		order[i] = all[place]
	}
	r.sides = [2][]int32{order[:left], order[left:]}
}

// round returns the mates in a round, from 0. After the last there are none.
func (r *robin) round(round int) []int32 {
	mate := csr.NewMate(len(r.sides[0]) + len(r.sides[1]))
	pair := func(u, v int32) { mate[u], mate[v] = v, u }
	if len(r.sides[0]) == 0 {
		circle(r.sides[1], round, pair)
	} else {
		rotate(r.sides[0], r.sides[1], round, pair)
	}
	return mate
}

// circle seats an odd number at a round table, and pairs those who are equally far from one
// seat. Whoever has that seat sits out, or gets the one who found no room at the table.
func circle(all []int32, round int, pair func(u, v int32)) {
	seats := len(all) - 1 + len(all)%2
	if round >= seats {
		return
	}
	for step := 1; step <= seats/2; step++ {
		pair(all[(round+step)%seats], all[(round-step+seats)%seats])
	}
	if seats < len(all) {
		pair(all[round], all[seats])
	}
}

// rotate gives the few the next of the many in each round, so that those take turns. When
// that has come back to its start, the few move up by one.
func rotate(few, many []int32, round int, pair func(u, v int32)) {
	if round >= len(many) {
		return
	}
	divisor := len(few)
	for rest := len(many); rest > 0; {
		divisor, rest = rest, divisor%rest
	}
	start, moves := int(int64(round)*int64(len(few))%int64(len(many))), round/(len(many)/divisor)
	for i, u := range few {
		pair(u, many[(start+(i+moves)%len(few))%len(many)])
	}
}
