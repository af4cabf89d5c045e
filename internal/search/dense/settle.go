package dense

import (
	"math"
	"math/bits"
	"slices"

	"github.com/kernmatch/kernmatch/internal/base/decimal"
)

// A settlement solves a component of tight cells exactly. Their slacks are tiny, so counted in units of
// the last decimal place they are whole numbers that floats can hold, and the same search does the rest.
// The costs and duals themselves may have many more digits. They are worked with modulo 2⁶⁴.
type settlement struct {
	exact search

	members []int32  // the rows of the component
	places  []int32  // its columns
	placeOf []int32  // the inverse of that
	among   []uint64 // the same as a set
	duals   []uint64 // of its columns, in units
	costs   []tightCell
	moves   []move
}

// A tightCell is a cost as a decimal. The place of a limit is Single.
type tightCell struct {
	digits   int64
	place    int32
	exponent int16
	first    bool // of its row; this is the row's present choice
}

type move struct{ row, column int32 }

// powers has those of ten, modulo 2⁶⁴. The later ones are 0.
var powers = func() (p [65]uint64) {
	p[0] = 1
	for i := range len(p) - 1 {
		p[i+1] = 10 * p[i]
	}
	return p
}()

// inUnits returns digits times a power of ten, rounded to a whole number, modulo 2⁶⁴.
func inUnits(digits int64, exponent int) uint64 {
	switch {
	case exponent >= 0:
		return uint64(digits) * powers[min(exponent, len(powers)-1)]
	case exponent < -18:
		return 0
	}
	unit := int64(powers[-exponent])
	return uint64(digits/unit + digits%unit*2/unit)
}

// solve adds the moves that make a component the best.
func (t *ties) solve(component []int32) error {
	t.members = t.members[:0]
	for _, i := range component {
		if i != t.outside() {
			t.members = append(t.members, i)
		}
	}
	if !slices.ContainsFunc(t.members, func(i int32) bool { return !t.isSettled(i) }) {
		return nil
	}
	open := len(t.members) < len(component)
	t.choosePlaces(open)
	unit := t.listCosts(open)
	if 8*t.bound*math.Pow10(-unit) > 1<<62 {
		return ErrDeclined
	}
	t.duals = sized(t.duals, len(t.places))
	for k, j := range t.places {
		if t.duals[k] = 0; !open || !t.mayEmpty(j) {
			digits, exponent := decimal.Shortest(t.dual[j])
			t.duals[k] = inUnits(digits, exponent-unit)
		}
	}
	least, most := t.takeSlacks(unit)
	if least == 0 {
		return nil // the rounded duals, of which none is above 0, prove the assignment as it is
	}
	if most-least > largestWhole {
		return ErrDeclined
	}
	t.fill(open, float64(most-least)*float64(len(t.members))+1)
	e := &t.exact
	if err := e.run(t.ctx); err != nil {
		return err
	}
	if !e.isExact(e.check()) {
		return ErrDeclined
	}
	for k, place := range e.column {
		if place != Single {
			place = t.places[place]
		}
		t.moves = append(t.moves, move{t.members[k], place})
	}
	return nil
}

// choosePlaces finds the columns of the members. If the outside is in their component, it adds
// the empty ones that they may move to.
func (t *ties) choosePlaces(open bool) {
	t.among = filled(t.among, len(t.live), 0)
	t.places, t.placeOf = t.places[:0], sized(t.placeOf, t.columns)
	add := func(j int32) {
		t.among[j/64] |= 1 << (j % 64)
		t.placeOf[j], t.places = int32(len(t.places)), append(t.places, j)
	}
	for _, i := range t.members {
		if j := t.column[i]; j != Single {
			add(j)
		}
	}
	if !open {
		return
	}
	clear(t.bits)
	for _, i := range t.members {
		for w, tight := range t.tightOf(i) {
			t.bits[w] |= tight
		}
	}
	for j, owner := range t.owner {
		if owner == Single && t.bits[j/64]>>(j%64)&1 != 0 {
			add(int32(j))
		}
	}
}

// listCosts writes the tight cells of the members as decimals, and returns the least exponent.
func (t *ties) listCosts(open bool) (unit int) {
	costs, unit := t.costs[:0], math.MaxInt16
	latest, cell := math.NaN(), tightCell{}
	add := func(cost float64, place int32, first bool) {
		if cost != latest {
			digits, exponent := decimal.Shortest(cost)
			latest, cell.digits, cell.exponent, unit = cost, digits, int16(exponent), min(unit, exponent)
		}
		cell.place, cell.first = place, first
		costs = append(costs, cell)
	}
	for _, i := range t.members {
		row, own := t.row(i), t.column[i]
		if own != Single {
			add(row[own], t.placeOf[own], true)
		}
		if open && t.maySingle(i) {
			add(t.limit[i], Single, own == Single)
		}
		for w, tight := range t.tightOf(i) {
			for rest := tight & t.among[w]; rest != 0; rest &= rest - 1 {
				j := 64*w + bits.TrailingZeros64(rest)
				add(row[j], t.placeOf[j], false)
			}
		}
	}
	t.costs = costs
	return unit
}

// takeSlacks replaces the digits of each cost by its slack, in units. It returns the least and the greatest.
func (t *ties) takeSlacks(unit int) (least, most int64) {
	var price uint64
	for k := range t.costs {
		c := &t.costs[k]
		value := inUnits(c.digits, int(c.exponent)-unit)
		if c.place != Single {
			value -= t.duals[c.place]
		}
		if c.first {
			price = value
		}
		c.digits = int64(value - price)
		least, most = min(least, c.digits), max(most, c.digits)
	}
	return least, most
}

// fill makes the slacks the matrix of the exact search. A bonus keeps a row in each column that must have one.
func (t *ties) fill(open bool, bonus float64) {
	e := &t.exact
	e.rows, e.columns = len(t.members), max(len(t.places), len(t.members))
	e.cells, e.limit = filled(e.cells, e.rows*e.columns, inf), filled(e.limit, e.rows, inf)
	i := -1
	for _, c := range t.costs {
		if c.first {
			i++
		}
		switch slack := float64(c.digits); {
		case c.place == Single:
			e.limit[i] = slack
		case open && !t.mayEmpty(t.places[c.place]):
			e.cells[i*e.columns+int(c.place)] = slack - bonus
		default:
			e.cells[i*e.columns+int(c.place)] = slack
		}
	}
}
