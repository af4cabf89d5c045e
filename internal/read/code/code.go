// Package code has the codes of notices. They are a contract: a code keeps its meaning in every
// release, while the sentence that comes with it may change. docs/reading.md lists them.
package code

// A Code says what a notice is about.
type Code string

// The codes.
const (
	Kind           Code = "kind"            // the table may be of another kind, such as a matrix and not a list of edges
	Format         Code = "format"          // the file may have another format
	Separator      Code = "separator"       // another character may separate the cells
	Encoding       Code = "encoding"        // the text is not UTF-8
	Sheet          Code = "sheet"           // the workbook has other sheets with cells
	Formulas       Code = "formulas"        // the stored values of formulas may be out of date
	Merged         Code = "merged-cells"    // of merged cells only the first has a value
	Empty          Code = "empty"           // the file has no content
	Header         Code = "header"          // the first row may be a header, or not
	Title          Code = "title"           // rows above the table were skipped
	Footer         Code = "footer"          // rows below the table were skipped
	Beside         Code = "beside"          // cells beside the table were skipped
	Totals         Code = "totals"          // a row or column holds totals, or may do so
	Skipped        Code = "skipped"         // a part of the file was not read
	Comment        Code = "comment"         // a row may be a comment, or not
	RowShape       Code = "row-shape"       // a row has fewer or more cells than the others
	Counts         Code = "counts"          // a count in the file is missing, does not fit, or may be an edge
	Ends           Code = "endpoints"       // other columns may be the ends of the edges
	WeightColumn   Code = "weight-column"   // another column or attribute may hold the weights
	NoWeight       Code = "no-weight"       // edges without a weight weigh 1
	WeightsIgnored Code = "weights-ignored" // the file has weights, and the objective does not use them
	WeightChanged  Code = "weight-changed"  // a weight is not quite the one that is written
	Decimal        Code = "decimal"         // a point or comma may be a decimal mark, or mark thousands
	Zeros          Code = "zeros"           // a 0 in a matrix may be an edge, or not
	Marks          Code = "marks"           // a matrix has marks such as x in place of numbers
	Forbidden      Code = "forbidden"       // pairs with an infinite weight were left out
	Direction      Code = "direction"       // edges have a direction, or are listed more than once
	Names          Code = "names"           // some names look alike, look like no names, or were changed
	RowNames       Code = "row-names"       // the rows are not named by a column of names
	Columns        Code = "columns"         // a column may belong to the distance, or not
	Scale          Code = "scale"           // one column drowns another in the distance
	Strangers      Code = "unknown-names"   // a side file has names that the input lacks
	Earlier        Code = "earlier-pairs"   // a file of pairs to avoid can be read in another way
	NoEffect       Code = "no-effect"       // an option makes no difference
	Stopped        Code = "stopped"         // the run ended early, so something was not written
)
