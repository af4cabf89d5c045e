package graphio

import (
	"fmt"
	"math"

	"github.com/kernmatch/kernmatch/internal/decimal"
)

func namesEndpoints(a, b string) bool { return a == "source" && b == "target" }

func weightError(text []byte, err error) error { return fmt.Errorf("weight %.40q: %w", text, err) }

func (rd *reader) readTable() error {
	head, _, err := rd.in.head()
	if err != nil {
		return err
	}
	d := dialect{sep: ' '}
	width := 0
	for s := newRowScanner(d, &cursor{data: head}); s.more() && width == 0; {
		if comment, _ := s.atComment(); comment || s.scan() != nil {
			s.nextLine()
			continue
		}
		width = len(s.fields)
	}
	rd.Format, rd.hasWeights = EdgeList, width > 2
	weighted := rd.hasWeights && !rd.IgnoreWeights
	table := newIDTable()
	err = rd.parseBlocks(true, func() blockParser {
		q := &idQueue{table: table}
		plain := plainRows{sep: ' ', extra: max(width-2, 0), weighted: weighted, limitU: math.MaxInt32, limitV: math.MaxInt32, large: q}
		return func(text *cursor, c *chunk) error {
			c.reserve(text.data, weighted)
			s := newRowScanner(d, text)
			for plain.scan(text, c); s.more(); plain.scan(text, c) {
				line := s.lines
				if comment, _ := s.atComment(); comment {
					s.nextLine()
					continue
				}
				if err := s.scan(); err != nil {
					return err
				}
				if len(s.fields) == 0 {
					continue
				}
				if len(s.fields) != max(width, 2) {
					return errorAt(line, "expected %d fields, found %d", max(width, 2), len(s.fields))
				}
				if weighted {
					w, err := decimal.Parse(s.fields[2])
					if err != nil {
						return errorAt(line, "%w", weightError(s.fields[2], err))
					}
					c.Weights.Append(w)
				}
				c.add(q.name(s.fields[0], 2*len(c.Edges)), q.name(s.fields[1], 2*len(c.Edges)+1))
			}
			return q.flush(c)
		}
	})
	if err != nil {
		return err
	}
	return rd.renumber(table)
}
