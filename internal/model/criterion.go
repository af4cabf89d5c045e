package model

import (
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/base/store"
)

// A Criterion says what each pair is worth, and asks for the greatest sum. A pair is worth the
// gain of its Base, plus PerPair, plus the PerPartner of both its ends.
//
// The duals of a proof cover the gains alone. PerPair shows in their floor, and PerPartner lets
// the dual of a vertex lie that much below the floor.
type Criterion struct {
	Base       Base
	PerPair    decimal.Number
	PerPartner PerVertex[decimal.Number]
}

// A Base says how a pair's weight becomes its gain.
type Base int

// The bases. Of parallel edges, the one that gains most counts.
const (
	Unit   Base = iota // every pair gains 1
	Weight             // a pair gains its weight
	Cost               // a pair loses its weight
)

// Gain returns the gain for a weight.
func (b Base) Gain(weight decimal.Number) decimal.Number {
	switch b {
	case Weight:
		return weight
	case Cost:
		return weight.Neg()
	}
	return decimal.Int(1)
}

// Sense returns the same for a stored graph. For Unit, that graph must have no weights.
func (b Base) Sense() store.Goal {
	if b == Cost {
		return store.Lightest
	}
	return store.Heaviest
}

// Adds reports whether c adds anything to the gains.
func (c *Criterion) Adds() bool { return c.PerPartner != nil || c.PerPair.Sign() != 0 }

// IsSize reports whether c is the number of pairs.
func (c *Criterion) IsSize() bool { return c.Base == Unit && !c.Adds() }

// Worth returns what the pair uv is worth, given its gain.
func (c *Criterion) Worth(u, v int32, gain decimal.Number) decimal.Number {
	return gain.Add(c.PerPair).Add(c.PerPartner.Of(u)).Add(c.PerPartner.Of(v))
}

func (c Criterion) reordered(order []int32) Criterion {
	c.PerPartner = c.PerPartner.reordered(order)
	return c
}
