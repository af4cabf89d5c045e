package call

import (
	"encoding/json"

	"github.com/kernmatch/kernmatch/internal/job"
)

// A Request says what to do.
type Request struct {
	// Op is "solve" or "verify". "read" gives only Reply.Input and the notices, and so does
	// "inspect", which takes a File for whatever it seems to be. "interpret" gives only the
	// reading of a table's first rows, as a graph. "matrices" takes nothing but Matrices.
	Op string `json:"op"`

	File   *job.File `json:"file"`
	Edges  *Edges    `json:"edges"`
	Matrix *Matrix   `json:"matrix"`
	Tables []Table   `json:"tables"`

	Matrices Matrices `json:"matrices"`

	// Options has a value for some of the names in job.Options, as their job.Type says. Where two
	// sides have a name in common, all names of vertices start with "left:" or "right:".
	Options map[string]json.RawMessage `json:"options"`

	// Want lists what the reply should have beyond pairs and singles: "weights", "preview", and
	// for tables "balance".
	Want []string `json:"want"`

	// Pairs are what "verify" checks. Pairs that a caller has in memory go as a file here and in
	// the options: the JSON text [["a", "b"], ...], best with one pair in each line.
	Pairs *job.File `json:"pairs"`
}

// Labels name the vertices of edges or a matrix, for certificates, files of pairs, pictures
// and messages. The names of a side must differ, and default to its numbers from 0.
type Labels struct {
	Names      []string `json:"names"` // of the only side, or the left one
	RightNames []string `json:"right_names"`
}

// Edges is a graph in memory. Mutual and Combine apply as to a file, and so does the rule
// that the worse infinity forbids a pair.
type Edges struct {
	Vertices int      `json:"vertices"` // on both sides
	Left     *int     `json:"left"`     // if there are two sides, the vertices below it are the left one
	Ends     Buffer   `json:"ends"`     // int32, two for each edge
	Weights  *Numbers `json:"weights"`
	Square   bool     `json:"square"` // they have come as three lists of three numbers
	Labels
}

// A Matrix is a weight for each row and column. A square one pairs its rows among themselves,
// unless Bipartite is set. NaN and the worse infinity forbid a pair, and a 0 is read as in a
// file.
type Matrix struct {
	Rows    int     `json:"rows"`
	Columns int     `json:"columns"`
	Cells   Numbers `json:"cells"` // row by row
	Labels
}

// Numbers is a list of weights.
type Numbers struct {
	Type   string `json:"type"` // "float64", "int64", or "decimal" for text with a number in each line
	Buffer Buffer `json:"buffer"`
}

// A Table has a thing in each row. It is the File, unless it has Columns.
type Table struct {
	job.File
	Columns []Column `json:"columns"`

	// RowNames are what the rows are called where no column names them, or with Labelled in any case.
	RowNames []string `json:"row_names"`
	Labelled bool     `json:"labelled"`
}

// A Column of a table has Texts, or Numbers of which NaN is a missing one.
type Column struct {
	Title   string   `json:"title"`
	Texts   []string `json:"texts"`
	Numbers *Numbers `json:"numbers"`
}
