package meaning

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/words"
)

// scores say how much speaks for each kind of table.
type scores map[read.Kind]int

var kinds = [...]read.Kind{read.Edges, read.People, read.Matrix, read.Choices, read.Places}

// ranked returns the kinds, the likeliest first.
func (s scores) ranked() []read.Kind {
	return slices.SortedStableFunc(slices.Values(kinds[:]), func(a, b read.Kind) int { return s[b] - s[a] })
}

const (
	expected  = 2 // the lead of the kind that the caller expects
	plausible = 4 // the score of a rival that is worth a notice, and the lead that leaves no doubt
)

// A view is a table with its first row taken for a header.
type view struct {
	*Table
	corner   string
	titles   []string // all cells of the header, or none if it is plainly data
	labels   []string // those after the corner
	body     []grid.Row
	distinct bool // each row starts differently
	isGrid   bool // and has only numbers after that
}

func (v *view) titled(class words.Class) (count int) {
	for _, title := range v.titles {
		count += input.Bit(words.Has(title, class))
	}
	return count
}

// kindClues has what speaks for each kind, and how strongly.
var kindClues = [...]struct {
	edges, matrix, people, choices, places int
	holds                                  func(*view) bool
}{
	{edges: 12, holds: func(v *view) bool { return words.FindEndpoints(v.titles).Strength == words.PlainWords }},
	{edges: 3, holds: (*view).mayHeadEnds},
	{edges: 5, holds: func(v *view) bool { return overlap(v.body, 0, 1) }},
	{edges: 4, holds: (*view).repeatsFirstEnd},
	{edges: 3, holds: (*view).secondIsParty},
	{edges: 6, holds: (*view).repeatsAfterIndex},
	{edges: 3, holds: func(v *view) bool { return v.titles == nil && grid.HoldsIDs(v.body, 0) && grid.HoldsIDs(v.body, 1) }},
	{edges: 2, holds: func(v *view) bool { return len(v.labels) > 1 && slices.ContainsFunc(v.labels[1:], words.Weighs) }},
	{edges: 1, holds: func(v *view) bool {
		return len(v.body[0].Cells) == 3 && numeric(v.body, 2) && (!v.isGrid || grid.HoldsIDs(v.body, 1))
	}},

	{matrix: 12, holds: func(v *view) bool { return len(v.labels) > 1 && labelsMatch(grid.Column(v.body, 0), v.labels) }},
	{matrix: 8, holds: func(v *view) bool {
		return v.titles == nil && bareMatrix(v.job, v.body, v.Whole) && len(v.body) <= 2*v.body[0].Width
	}},
	{matrix: 1, people: 1, holds: func(v *view) bool { return v.isGrid }},
	{matrix: 4, people: 1, holds: func(v *view) bool { return v.isGrid && v.corner == "" }},
	{matrix: 4, holds: func(v *view) bool { return v.isGrid && slashed(v.corner) }},
	{matrix: 3, people: 3, holds: func(v *view) bool { return v.isGrid && !grid.HoldsIDs(v.body, 1) }},
	{matrix: 3, holds: func(v *view) bool { return v.isGrid && alike(v.labels) }},
	{matrix: 2, people: 2, holds: func(v *view) bool { return v.isGrid && len(v.labels) > 2 }},
	{matrix: 2, people: 1, holds: func(v *view) bool { return v.isGrid && len(v.labels) > 4 }},
	{matrix: 2, holds: func(v *view) bool { return v.isGrid && len(v.labels) == len(v.body) }},
	{matrix: 1, holds: func(v *view) bool { return v.isGrid && len(v.labels) > 2 && !v.scalesDiffer() }},
	{matrix: 1, holds: func(v *view) bool {
		return v.isGrid && !slices.ContainsFunc(v.labels, func(c string) bool { return words.Has(c, words.Heading|words.Gauge) })
	}},

	{people: 12, holds: func(v *view) bool { return usual(v.body, length) == 1 }},
	{people: 6, holds: (*view).hasCoordinates},
	{people: 5, holds: func(v *view) bool {
		return v.titled(words.Trait) > 0 && (v.distinct || len(v.titles) > 3 || v.titled(words.Name) > 0) && !alike(v.labels)
	}},
	{people: 5, holds: func(v *view) bool { return v.titled(words.Given) > 0 && v.titled(words.Family) > 0 }},
	{people: 4, holds: func(v *view) bool { return 2*v.titled(words.Gauge) > len(v.labels) && v.distinct && !v.mayHeadEnds() }},
	{people: 5, holds: func(v *view) bool { return v.isGrid && len(v.body) > 8*len(v.titles) && !alike(v.labels) }},
	{people: 4, holds: func(v *view) bool {
		return !v.isGrid && !overlapAny(v.body, 0, 1) && grid.MostRows(v.body, func(r grid.Row) bool { return isFraction(r.Cell(1)) })
	}},
	{people: 2, holds: func(v *view) bool { return v.isGrid && v.scalesDiffer() }},
	{people: 2, holds: func(v *view) bool {
		return v.distinct && (words.Has(v.corner, plainHeadings|words.ID) || grid.CountsUp(grid.Column(v.body, 0)))
	}},
	{people: 3, holds: func(v *view) bool {
		return v.titled(words.Mail) == 1 || v.titled(words.Name) == 1 && !words.Has(v.corner, words.Name)
	}},

	{choices: 24, holds: func(v *view) bool { return v.titled(words.Choice) > 1 }},
	{places: 9, holds: func(v *view) bool {
		return v.distinct && len(v.titles) <= 4 && slices.ContainsFunc(v.labels, headsCapacities) && v.titled(words.Trait) == 0
	}},
}

// weigh scores each kind.
func (t *Table) weigh() scores {
	s := scores{}
	if len(t.Rows) < 2 {
		return s
	}
	v := &view{Table: t, body: t.Rows[:min(len(t.Rows), 4*few)]}
	if first := t.Rows[0]; t.job.Header == read.Yes || t.job.Header == read.Detect && first.Cells != nil && (first.Cell(0) == "" || likeHeader(first, block(t.Rows[1:])) > 0) {
		v.titles, v.body = first.Cells[:min(len(first.Cells), mostColumns)], v.body[1:]
		if first.Width == usual(v.body, length)-1 && first.Cell(0) != "" {
			v.titles = slices.Concat([]string{""}, v.titles)
		}
		v.corner, v.labels = grid.Row{Cells: v.titles}.Cell(0), v.titles[min(1, len(v.titles)):]
	}
	v.distinct = grid.Distinct(v.body, 0)
	cells, faults := countFaults(v.body[:min(len(v.body), few)], 1)
	v.isGrid = v.distinct && len(v.labels) > 1 && (8*faults <= cells || allNumeric(v.body, 1, len(v.titles)))
	for _, c := range kindClues {
		if c.holds(v) {
			for i, points := range [...]int{c.edges, c.people, c.matrix, c.choices, c.places} {
				s[kinds[i]] += points
			}
		}
	}
	return s
}

// mayHeadEnds looks for headers like u and v. Above numbers, after a column of names, they head measurements.
func (v *view) mayHeadEnds() bool {
	return words.FindEndpoints(v.titles).Strength == words.MaybeWords && (!v.isGrid || numeric(v.body, 0) && grid.HoldsIDs(v.body, 1))
}

// repeatsFirstEnd reports whether the first column repeats its values, though it is no group or first name.
func (v *view) repeatsFirstEnd() bool {
	return !v.distinct && len(v.body[0].Cells) > 1 && !words.Has(v.corner, words.Group|words.Trait|words.Given|words.Family|words.Moment|words.Axis|words.Gauge) &&
		(!numeric(v.body, 0) || words.Has(v.corner, words.Party) || v.titles == nil && len(v.body[0].Cells) <= 3 && grid.HoldsIDs(v.body, 0)) &&
		(v.titled(words.Name) != 1 || words.Has(v.corner, words.Name))
}

// repeatsAfterIndex reports whether the rows are numbered or dated, and then name the same parties again and again.
func (v *view) repeatsAfterIndex() bool {
	return len(v.labels) > 1 && (dated(v.body, 0) || grid.CountsUp(grid.Column(v.body, 0))) && !numeric(v.body, 1) && !numeric(v.body, 2) &&
		!grid.Distinct(v.body, 1) && !words.Has(v.labels[0], words.Group|words.Trait|words.Given|words.Family) && !words.Has(v.labels[1], words.Trait|words.Family)
}

// secondIsParty reports whether the second column, unlike the later ones, is headed like the other end of an edge.
func (v *view) secondIsParty() bool {
	party := func(title string) bool {
		return words.Has(title, words.Party|words.Number) && !words.Has(title, words.Group|words.Name)
	}
	return len(v.labels) > 0 && party(v.labels[0]) && !alike(v.labels) && (!v.isGrid || !slices.ContainsFunc(v.labels[1:], party))
}

// hasCoordinates looks for their headers. x and y also head the ends of edges, but then the same vertices come up again and again.
func (v *view) hasCoordinates() bool {
	has := func(axis string) bool {
		return slices.ContainsFunc(v.titles, func(title string) bool { return slices.Contains(words.Split(title), axis) })
	}
	values := slices.Sorted(slices.Values(slices.Concat(grid.Column(v.body, 0), grid.Column(v.body, 1))))
	scattered := grid.EveryRow(v.body, grid.NumericEnds) && len(slices.Compact(values)) > len(v.body)
	return v.titled(words.Latitude) > 0 && v.titled(words.Longitude) > 0 || has("x") && has("y") && (v.distinct || scattered) && !overlap(v.body, 0, 1)
}

// scalesDiffer reports whether the columns seem to be in different units.
func (v *view) scalesDiffer() bool {
	const ratio = 10
	least, most := math.Inf(1), 0.0
	for i := range v.labels {
		if f := figuresOf(grid.Column(v.body[:min(len(v.body), few)], i+1)); f.n > 1 && f.median != 0 {
			least, most = min(least, math.Abs(f.median)), max(most, math.Abs(f.median))
		}
	}
	return most >= ratio*least
}

// chooseGraphKind tells a matrix from a list of edges, and speaks of the rivals.
func (t *Table) chooseGraphKind() error {
	job := t.job
	if t.mayBeMatrix() {
		t.cutMatrixEnd()
	}
	shape, found := t.findShape()
	var s scores
	if job.Format != grid.Matrix && !job.ChoosesColumns() && (found != noMatrix || !t.plainIDs()) {
		s = t.weigh()
	}
	asEdges := [...]any{read.Set("Options.Source", strconv.Itoa(t.Skip+1)), read.Set("Options.Target", strconv.Itoa(t.Skip+2))}
	doubt := found == maybeMatrix || found == noMatrix && t.mayBeMatrix() && t.isBareGrid()
	if found == undecided {
		lead := s[read.Matrix] - s[read.Edges]
		if lead == 0 && s[read.People] < s[read.Edges]+plausible {
			return job.ErrorAt(t.Rows[0].Line, "the table may be a matrix or a list of edges; use Options.Format = Matrix for the one, or %s and %s for the other", asEdges[:]...)
		}
		found = [...]verdict{noMatrix, maybeMatrix}[input.Bit(lead > 0)]
		doubt = max(lead, -lead) < plausible && s[read.Edges] > 0 && s[read.Matrix] > 1
	}
	switch {
	case found != noMatrix:
		t.Kind, t.Shape = read.Matrix, shape
		if doubt {
			job.Reading.Rivals = append(job.Reading.Rivals, read.Edges)
			job.Notice(code.Kind, "assumed that the table is a matrix; if it lists edges, use %s and %s", asEdges[:]...)
		}
	case doubt:
		infinite := func(r grid.Row) bool {
			return input.Infinity([]byte(r.Cell(0))) != 0 || input.Infinity([]byte(r.Cell(1))) != 0
		}
		if i := slices.IndexFunc(t.Rows, infinite); i >= 0 && !job.IgnoreWeights {
			return job.ErrorAt(t.Rows[i].Line, "infinity is no vertex; if the grid of numbers is a matrix, use Options.Format = Matrix, and otherwise %s and %s", asEdges[:]...)
		}
		job.Reading.Rivals = append(job.Reading.Rivals, read.Matrix)
		job.Notice(code.Kind, "the table was read as a list of edges; if it is a matrix, use Options.Format = Matrix")
	}
	if job.Bipartite {
		delete(s, read.People)
	}
	t.noticeRivals(s)
	return nil
}

// plainIDs reports whether the table starts as most large graphs do, which leaves nothing to weigh.
func (t *Table) plainIDs() bool {
	return grid.HoldsIDs(t.Rows[:min(len(t.Rows), few)], 0) && grid.HoldsIDs(t.Rows[:min(len(t.Rows), few)], 1)
}

// isBareGrid reports whether a list of edges may as well be a matrix. It has only numbers, and
// two sides, more columns than an edge needs, or a gap in place of a vertex.
func (t *Table) isBareGrid() bool {
	width, _ := grid.UsualWidth(t.Rows)
	if !t.job.Bipartite && width < 3 || t.job.Header == read.Yes ||
		!grid.EveryRow(t.Rows, func(r grid.Row) bool { return r.Width == width && !slices.ContainsFunc(r.Cells, isText) }) {
		return false
	}
	isGap := func(cell string) bool { return !strings.ContainsAny(cell, "0123456789") }
	return t.Whole && (t.job.Bipartite || width > 3) || width > 4 || slices.ContainsFunc(t.Rows, func(r grid.Row) bool { return isGap(r.Cell(0)) || isGap(r.Cell(1)) })
}

// noticeRivals speaks up if a kind that takes another command is likelier than the one that is read.
func (t *Table) noticeRivals(s scores) {
	rival := s.ranked()[0]
	if len(t.Rows) < 3 && s[rival] < 3*plausible || t.Shape.Half != Neither || rival == read.Places || (rival == read.Edges || rival == read.Matrix) && t.Kind != read.People || s[rival] < plausible || s[rival] <= s[t.Kind]+expected {
		return
	}
	t.job.Reading.Rivals = append(t.job.Reading.Rivals, rival)
	reading := map[read.Kind]string{
		read.Edges: "the table was read as a list of edges", read.Matrix: "the table was read as a matrix", read.People: "the table was read as people or things",
	}
	advice := map[read.Kind]string{
		read.People:  "places or people; to pair the rows by their distance or their groups, use kernmatch pair",
		read.Edges:   "a list of possible pairs; to choose among those, use kernmatch solve",
		read.Matrix:  "a matrix; to pair its rows with its columns, use kernmatch solve",
		read.Choices: "a form of ranked choices; to give people their choices, list a person, a choice and its rank in each row, and use kernmatch solve with Options.Costs",
	}
	t.job.Notice(code.Kind, reading[t.Kind]+", though it looks like "+advice[rival])
}
