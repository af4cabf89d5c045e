package read

// A Kind is what a table holds.
type Kind string

// The kinds.
const (
	Edges   Kind = "edges"   // a possible pair in each row
	Matrix  Kind = "matrix"  // a possible pair in each cell
	People  Kind = "people"  // a person, place or thing in each row
	Choices Kind = "choices" // a person in each row, with what they have ranked
	Places  Kind = "places"  // a name in each row, with a capacity
	Earlier Kind = "earlier" // pairs that have been made
)

// A Role is what a column is for.
type Role string

// The roles.
const (
	Unused     Role = "unused"
	Source     Role = "source"
	Target     Role = "target"
	Weight     Role = "weight"
	Cells      Role = "cells"      // of a matrix
	Name       Role = "name"       // it names the rows, perhaps together with the next such column
	Identifier Role = "identifier" // it tells rows apart and measures nothing, like a student number
	Measure    Role = "measure"    // a part of the distance
	Label      Role = "label"      // text that options can group by
	Date       Role = "date"
	Ranked     Role = "choice"
	Capacity   Role = "capacity"
	Partner    Role = "partner"
)

// A Reading is graphio.Reading, which documents it.
type Reading struct {
	Kind       Kind     `json:"kind"`
	Sheet      string   `json:"sheet,omitempty"`
	Sheets     []string `json:"sheets,omitempty"`
	HeaderLine int      `json:"header_line"`
	Columns    []Column `json:"columns,omitempty"`
	Rivals     []Kind   `json:"rivals,omitempty"`
	Notices    []Notice `json:"notices,omitempty"`
}

// A Column is a column of a reading.
type Column struct {
	Title string `json:"title"`
	Role  Role   `json:"role"`
}
