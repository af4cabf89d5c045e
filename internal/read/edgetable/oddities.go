package edgetable

import (
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/collect"
	"github.com/kernmatch/kernmatch/internal/read/input"
)

// What the parser of a table tallies.
var (
	recodedName    = collect.Oddity{Code: code.Encoding, Text: input.RecodedNotice}
	brokenName     = collect.Oddity{Code: code.Names, Text: "a name has a line break in it; check the quotes"}
	skippedEdge    = collect.Oddity{Code: code.Comment, Text: "skipped as a comment, though shaped like an edge; put a name that starts with # or %% in quotes"}
	repeatedHeader = collect.Oddity{Code: code.Header, Text: "skipped as a copy of the header"}
	loneVertex     = collect.Oddity{Code: code.RowShape, Text: "no second vertex; read as a vertex without that edge"}
	oddID          = collect.Oddity{Code: code.Names, Text: "an id is no integer, unlike most; read as the name of a vertex"}
	afterLabels    = collect.Oddity{Code: code.Kind, Text: "two ids, after many rows of an id and a name; if those list the vertices, remove them, as they were read as edges"}
	unevenRow      = collect.Oddity{Code: code.RowShape, Text: "not as many fields as the other rows; read as one edge"}
)
