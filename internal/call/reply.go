package call

import (
	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graphio"
	"github.com/kernmatch/kernmatch/internal/job"
)

// A Reply has as much as the call came to. A key whose value is empty may be left out.
type Reply struct {
	Error   *job.Fault       `json:"error,omitempty"`
	Notices []graphio.Notice `json:"notices,omitempty"`
	Input   *Input           `json:"input,omitempty"`

	Objective kernmatch.Objective `json:"objective"`
	Rounds    []Round             `json:"rounds,omitempty"`  // one, unless the conditions ask for more
	Answer    *bool               `json:"answer,omitempty"`  // to AtLeast
	Stopped   bool                `json:"stopped,omitempty"` // by the time limit or the context

	// Products has those that the options ask for and that there are, by the names of those options. Tables are CSV.
	Products map[job.Product]Buffer `json:"products,omitempty"`
	Balance  []graphio.Balance      `json:"balance,omitempty"` // of the first round
}

// A Round is one matching.
type Round struct {
	Size    int        `json:"size"`
	Weight  job.Exact  `json:"weight"`
	Total   *job.Exact `json:"total,omitempty"` // the weight with the single costs
	Optimal bool       `json:"optimal"`
	Pairs   Buffer     `json:"pairs"`             // int32, two for each pair, the lower one first
	Singles Buffer     `json:"singles"`           // int32
	Weights Buffer     `json:"weights,omitempty"` // of each pair, as a decimal in a line
	Trios   [][3]int   `json:"trios,omitempty"`   // each a pair, and then the one who joins it
}

// Input tells how the input was read.
type Input struct {
	Vertices   int      `json:"vertices"`
	Edges      int64    `json:"edges"` // for tables and matrices, perhaps with pairs that are forbidden
	Loops      int      `json:"loops"`
	Duplicates int      `json:"duplicates"`
	Weighted   bool     `json:"weighted"`         // it has weights, even if the objective ignores them
	Left       *int     `json:"left,omitempty"`   // if there are two sides, the size of the left one
	Names      []string `json:"names,omitempty"`  // of the vertices of a file or table
	Format     string   `json:"format,omitempty"` // of a graph file

	Readings   []graphio.Reading `json:"readings,omitempty"` // of the file, or of each table; without their notices
	Avoided    *int              `json:"avoided,omitempty"`  // the pairs that were understood
	Capacities *int              `json:"capacities,omitempty"`

	// For tables. With two, the left side is the first.
	Rows    Buffer   `json:"rows,omitempty"` // int32: the row of each vertex in its table, from 0
	Metric  string   `json:"metric,omitempty"`
	Columns []string `json:"columns,omitempty"`
	Sides   []string `json:"sides,omitempty"`

	// Previews has the start of each table, or some edges of a graph. The tables are
	// there even if their rows cannot be paired, so that a user can choose other columns.
	Previews []Preview `json:"previews,omitempty"`
}

// A Preview is the start of a table.
type Preview struct {
	Titles []string   `json:"titles"`
	Cells  [][]string `json:"cells"`
	Rows   int        `json:"rows"` // of the whole table
}
