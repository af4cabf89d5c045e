package edgetable

import (
	"bytes"
	"errors"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/collect"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/words"
)

// A rowParser is one worker's parser of a table.
type rowParser struct {
	*layout
	job      *read.Job
	out      *collect.Edges
	rows     *grid.Scanner
	ids      collect.IDQueue
	stock    collect.Stock
	plain    *collect.PlainRows // nil if the layout has no fast path
	weighted bool
	repeats  bool // a copy of the header is no edge
}

func newRowParser(job *read.Job, out *collect.Edges, l *layout, table *collect.IDTable) *rowParser {
	p := &rowParser{layout: l, job: job, out: out, rows: grid.NewScanner(l.Dialect, nil), ids: collect.IDQueue{Table: table}}
	p.weighted = l.Weight >= 0 && !job.IgnoreWeights
	p.repeats = l.Header.Cells != nil && job.Header == read.Detect && !grid.NumericEnds(l.Header)
	plainWeights := p.weighted && (!l.optionalWeight || l.Width > 2)
	if l.NumericIDs && l.Source == 0 && l.Target == 1 && l.WeightKey == "" && l.Skip == 0 &&
		(!plainWeights || l.Weight == 2 && l.Width > 2 && l.Style.Plain()) {
		p.plain = &collect.PlainRows{Sep: l.Sep, Extra: l.Width - 2, Weighted: plainWeights, LimitU: math.MaxInt32, LimitV: math.MaxInt32, Large: &p.ids}
	}
	return p
}

func (p *rowParser) parse(text *input.Cursor, c *collect.Chunk) error {
	p.stock.Reserve(c, text.Data, p.weighted)
	p.rows.Cursor = text
	for text.More() {
		if p.plain != nil {
			p.plain.Scan(text, c)
			if !text.More() {
				break
			}
		}
		line := text.Lines
		if comment, attached := p.rows.AtComment(); comment {
			if !p.markedRowIsEdge(attached, c) {
				continue
			}
		} else if err := p.rows.Scan(); err != nil {
			return err
		}
		if len(p.rows.Fields) > 0 {
			if err := p.row(line, c); err != nil {
				return err
			}
		}
	}
	return p.ids.Flush(c)
}

// markedRowIsEdge consumes a line that starts like a comment. If the line is an
// edge after all, it leaves its fields in the scanner.
func (p *rowParser) markedRowIsEdge(attached bool, c *collect.Chunk) bool {
	text := p.rows.Cursor
	line := input.Cursor{Lines: text.Lines}
	line.Data = text.NextLine()
	if p.Sep == ' ' && (!attached || p.NumericIDs) {
		return false
	}
	number := line.Lines
	p.rows.Cursor = &line
	shaped := p.rows.Scan() == nil && len(p.rows.Fields) > max(p.Source, p.Target)
	p.rows.Cursor = text
	switch fits := shaped && p.rows.Width == p.Width; {
	case fits && attached && p.HashNames, fits && p.Sep != ' ' && p.Header.Cells != nil && line.Data[0] == '%':
		return true
	case !fits && (!shaped || p.Sep == ' ' || p.Header.Cells == nil), grid.IsRule(line.Data):
	case !words.NamesEndpoints(string(p.rows.Fields[p.Source]), string(p.rows.Fields[p.Target])):
		c.Note(skippedEdge, number)
	}
	return false
}

func (p *rowParser) field(i int) []byte {
	if i < len(p.rows.Fields) {
		return p.rows.Fields[i]
	}
	return nil
}

func (p *rowParser) row(line int, c *collect.Chunk) error {
	if p.rows.Width != p.Width {
		if err := p.checkWidth(line, c); err != nil {
			return err
		}
	}
	u, v := p.field(p.Source), p.field(p.Target)
	if len(u) == 0 || len(v) == 0 {
		return p.rowWithoutEdge(line, c)
	}
	if p.repeats && p.Source < len(p.Header.Cells) && string(u) == p.Header.Cells[p.Source] &&
		slices.EqualFunc(p.rows.Fields, p.Header.Cells, func(a []byte, b string) bool { return string(a) == b }) {
		c.Note(repeatedHeader, line)
		return nil
	}
	if p.EndMarkers && string(u) == "-1" && string(v) == "-1" {
		return p.job.ErrorAt(line, "this looks like an end marker, but more rows follow; if it is an edge, use Options.Header = No")
	}
	if p.Labelled && input.IsInteger(v) && input.IsInteger(u) {
		c.Note(afterLabels, line)
	}
	place := 2 * len(c.Edges)
	c.Add(p.code(u, place, line, c), p.code(v, place+1, line, c))
	if !p.weighted {
		return nil
	}
	text := p.field(p.Weight)
	if p.WeightKey != "" {
		text = dictionaryValue(text, p.WeightKey)
		if text == nil {
			return nil
		}
	}
	if p.optionalWeight && len(text) == 0 {
		if p.Width > 2 { // the fast path needs a weight for every edge before it
			c.Weigh(decimal.Int(1))
		}
		return nil
	}
	w, err := p.Style.Parse(text)
	if err != nil {
		w, err = p.out.Unusual(text, grid.Advise(p.job, err), false)
	}
	if err != nil {
		if p.Header.Cells == nil && errors.Is(err, decimal.ErrSyntax) && !grid.IsMissing(string(text)) {
			err = p.job.Errorf("%w; column %d is read as the weight, and Options.Weight chooses another", err, p.Weight+1)
		}
		return &input.Error{Line: line, Cause: err}
	}
	c.Weigh(w)
	return nil
}

// checkWidth judges a row that has more or fewer fields than the others. Such a
// row is often a name that fell apart, or an adjacency list, so it passes only
// if its endpoints are beyond doubt.
func (p *rowParser) checkWidth(line int, c *collect.Chunk) error {
	filled, width := len(p.rows.Fields), p.rows.Width
	weightFollows := p.Source+p.Target == 1 && grid.IsNumber(string(p.field(2)))
	switch {
	case width <= max(p.Source, p.Target):
		return input.ErrorAt(line, "expected two vertices, found %s: %.40q", input.Count(width, "field"), bytes.Join(p.rows.Fields, []byte{p.Sep}))
	case p.anyWidth, filled <= p.Width && width > p.Width:
		return nil
	case p.Sep == ' ' && weightFollows && p.Width > 2 && (filled > 3 && !grid.IsNumber(string(p.field(3))) || filled < p.Width && p.Header.Cells != nil):
		return nil // a remark in words
	case filled == 3 && weightFollows && p.Width == 2 && (p.Header.Cells == nil || p.Sep == ' '),
		width < p.Width && (p.Sep != ' ' || p.Width == 3 && (p.Weight == 2 || p.NumericIDs)):
		c.Note(unevenRow, line)
		return nil
	}
	if p.Header.Cells == nil && p.Sep == ' ' && !slices.ContainsFunc(p.rows.Fields, func(f []byte) bool { return !input.IsInteger(f) }) {
		return input.ErrorAt(line, "found %d fields where the table has %d; a row holds one edge, and adjacency lists are not read", width, p.Width)
	}
	return input.ErrorAt(line, "found %d fields where the table has %d; a row holds one edge and no list of neighbours, and %s", width, p.Width, p.WidthAdvice())
}

// rowWithoutEdge accepts a row that names one vertex, with nothing for a partner.
func (p *rowParser) rowWithoutEdge(line int, c *collect.Chunk) error {
	u, v := p.field(p.Source), p.field(p.Target)
	switch {
	case len(u) == 0 && len(v) == 0 && len(p.rows.Fields) == 1 && grid.IsNumber(string(p.field(0))): // an empty row with an index
		return nil
	case len(u) == 0:
		return input.ErrorAt(line, "the first vertex is missing from column %s", p.Label(p.Source))
	case p.Weight >= 0 && !grid.IsMissing(string(p.field(p.Weight))), p.Weight < 0 && len(p.rows.Fields) > max(p.Source, p.Target):
		return input.ErrorAt(line, "the second vertex is missing from column %s", p.Label(p.Target))
	}
	c.Note(loneVertex, line)
	c.Alone = append(c.Alone, p.code(u, ^len(c.Alone), line, c))
	return nil
}

// code returns the code of a name, or a stand-in for it.
func (p *rowParser) code(name []byte, place, line int, c *collect.Chunk) int32 {
	if p.WholeIDs {
		if id, ok := grid.WholeNumber(name); ok {
			return p.ids.Integer(uint64(id), place)
		}
	}
	if p.IntegerIDs && !input.IsInteger(name) {
		c.Note(oddID, line)
	}
	var union byte
	for _, b := range name {
		union |= b
	}
	if union >= utf8.RuneSelf {
		var recoded bool
		name, recoded = input.ToUTF8(name)
		if recoded {
			c.Note(recodedName, line)
			if trimmed := bytes.TrimFunc(name, input.IsPadding); len(trimmed) > 0 {
				name = trimmed
			}
		}
	}
	if p.rows.Quoted != 0 && input.LineEnd(name, 0) < len(name) {
		c.Note(brokenName, line)
	}
	return p.ids.Name(name, place)
}

// dictionaryValue returns what a printed Python dictionary has for key, or nil.
func dictionaryValue(dictionary []byte, key string) []byte {
	for _, quote := range []string{`'`, `"`} {
		if _, value, ok := bytes.Cut(dictionary, []byte(quote+key+quote+":")); ok {
			if end := bytes.IndexAny(value, ",})"); end >= 0 {
				value = value[:end]
			}
			value = value[bytes.IndexByte(value, '(')+1:] // np.float64(2.5)
			return append([]byte{}, bytes.Trim(value, ` '"`)...)
		}
	}
	return nil
}
