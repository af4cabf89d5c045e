package collect

import (
	"slices"

	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/input"
)

// An Oddity is something in a row that deserves a notice.
type Oddity struct {
	Code code.Code
	Text string // the end of a format
}

// A tally counts the rows with an oddity, and keeps the lines of the first and the last.
type tally struct {
	what             Oddity
	rows, line, last int
}

// Note records an oddity in a line of the block.
func (c *Chunk) Note(what Oddity, line int) {
	for i := range c.tallies {
		if t := &c.tallies[i]; t.what == what {
			t.rows += input.Bit(t.last != line)
			t.last = line
			return
		}
	}
	c.tallies = append(c.tallies, tally{what, 1, line, line})
}

// NoticeOddities gives one notice for each kind of oddity in the chunks.
func (out *Edges) NoticeOddities() {
	var sums []tally
	for _, c := range out.Chunks {
		for _, t := range c.tallies {
			if i := slices.IndexFunc(sums, func(sum tally) bool { return sum.what == t.what }); i >= 0 {
				sums[i].rows += t.rows
			} else {
				sums = append(sums, tally{what: t.what, rows: t.rows, line: c.FirstLine + t.line})
			}
		}
	}
	for _, t := range sums {
		if t.rows == 1 {
			out.job.Notice(t.what.Code, "line %d: "+t.what.Text, t.line)
		} else {
			out.job.Notice(t.what.Code, "line %d and %d more: "+t.what.Text, t.line, t.rows-1)
		}
	}
}
