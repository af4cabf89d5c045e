package roster

import (
	"github.com/kernmatch/kernmatch/internal/read/rows"
	"github.com/kernmatch/kernmatch/internal/read/tsplib"
)

// A Sealed is a table without exported fields, for a public type to be defined by.
type Sealed struct {
	rows  *rows.Table
	given *tsplib.Distances
}

// Seal returns a table with the distances that a TSPLIB file gives for it, which may be nil.
func Seal(t *rows.Table, given *tsplib.Distances) *Sealed { return &Sealed{t, given} }

// Open undoes Seal. The table has no rows if s is nil or zero.
func (s *Sealed) Open() (*rows.Table, *tsplib.Distances) {
	if s == nil || s.rows == nil {
		return &rows.Table{}, nil
	}
	return s.rows, s.given
}
