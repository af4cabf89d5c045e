// Package pairfile reads lists of pairs.
package pairfile

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"unicode/utf8"

	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/grid"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/naming"
	"github.com/kernmatch/kernmatch/internal/read/words"
)

// ErrUnknownVertex is in the chain of the error for a name that is no vertex.
var ErrUnknownVertex = errors.New("no such vertex in the graph")

// Read is graphio.ReadPairs.
func Read[P ~naming.Pair](r io.Reader, name string, names *naming.Table) ([]P, error) {
	text, err := readAll(r, name, names)
	if err != nil {
		return nil, err
	}
	if pairs, ok := readBlossomV[P](text, names); ok {
		return pairs, nil
	}
	if looksLikeJSON(text, strings.EqualFold(filepath.Ext(name), ".json")) {
		pairs := []P{}
		err := walkJSON(text, func(fields [][]byte, line int) error {
			pair, err := parsePair(names, fields, false)
			pair.Line = line
			if kindOf(fields) != naming.KindTrio {
				pairs = append(pairs, P(pair))
			}
			return err
		})
		return pairs, err
	}
	if startsWithRounds().Match(text) {
		return nil, &input.Error{Line: 1, Cause: errRounds}
	}
	s := startPairRows(text, names)
	pairs := make([]P, 0, min(input.CountLines(text)+1, names.Len()/2))
	for s.More() {
		line := s.Lines
		if found, err := nextPair(s, names); err != nil {
			return nil, err
		} else if !found {
			continue
		}
		pair, err := parsePair(names, s.Fields, s.Sep != '\t' && s.Sep != ' ')
		if err != nil {
			return nil, &input.Error{Line: line, Cause: err}
		}
		pair.Line = line
		if kindOf(s.Fields) != naming.KindTrio {
			pairs = append(pairs, P(pair))
		}
	}
	return pairs, nil
}

var (
	startsWithRounds = input.Pattern(`^round[,\t]source[,\t]target\b`)
	errRounds        = errors.New("the file holds rounds, and not the pairs of one matching")
)

// jsonPerVertex is by how much a line may be longer for each vertex, as JSON may have all pairs in one.
const jsonPerVertex = 64

// readAll returns the text of a file that speaks of some names.
func readAll(r io.Reader, name string, names *naming.Table) ([]byte, error) {
	job, err := read.Start(context.Background(), r, name, read.Options{})
	if err != nil {
		return nil, err
	}
	defer job.Stop()
	in := job.In
	err = in.FillAll(jsonPerVertex * names.Len())
	switch {
	case err != nil:
		return nil, err
	case names.Encoding != "" && !utf8.Valid(in.Buf):
		return input.EncodingNamed(names.Encoding).NewDecoder().Bytes(in.Buf)
	}
	return in.Buf, nil
}

// kindOf returns the kind of a row, if its last cell gives one.
func kindOf(fields [][]byte) string {
	if len(fields) > 2 {
		if last := fields[len(fields)-1]; string(last) == naming.KindPair || string(last) == naming.KindTrio {
			return string(last)
		}
	}
	return ""
}

// startPairRows returns a scanner at the first pair. The separator is the first
// with which the first row names two vertices or is a header.
func startPairRows(text []byte, names *naming.Table) *grid.Scanner {
	start := input.Cursor{Data: text, Lines: 1}
	fallback := byte(' ')
	for _, sep := range []byte{'\t', ',', ';', ' '} {
		before := start
		s := grid.NewScanner(grid.Dialect{Sep: sep}, new(start))
		var found bool
		var err error
		for s.More() && !found && err == nil {
			before = *s.Cursor
			found, err = nextPair(s, names)
		}
		if !found || s.Width < 2 {
			continue
		}
		_, err = parsePair(names, s.Fields, sep == ',' || sep == ';')
		// CSV always has its header, even beside vertices of the same names.
		if len(s.Fields) >= 2 && words.NamesEndpoints(string(s.Fields[0]), string(s.Fields[1])) &&
			(errors.Is(err, ErrUnknownVertex) || sep == ',' && input.HasPrefix(text, "source,target")) {
			return s
		}
		if err == nil {
			*s.Cursor = before
			return s
		}
		if fallback == ' ' {
			fallback = sep
		}
	}
	return grid.NewScanner(grid.Dialect{Sep: fallback}, &start)
}

// nextPair scans a row, and reports whether it is neither empty nor a comment.
// A row that starts with a vertex's name is no comment.
func nextPair(s *grid.Scanner, names *naming.Table) (bool, error) {
	before := *s.Cursor
	comment, _ := s.AtComment()
	err := s.Scan()
	if comment && (err != nil || len(s.Fields) < 2 || !names.Knows(s.Fields[0])) {
		*s.Cursor = before
		s.NextLine()
		return false, nil
	}
	if err == nil && s.Quoted&2 != 0 && len(s.Fields) < 2 { // the empty name
		s.Fields = append(s.Fields, nil, nil)[:2]
	}
	return err == nil && len(s.Fields) > 0, err
}

// parsePair reads two names and perhaps a weight. With guarded they come from CSV.
func parsePair(n *naming.Table, fields [][]byte, guarded bool) (pair naming.Pair, err error) {
	if kindOf(fields) != "" {
		fields = fields[:len(fields)-1]
	}
	if len(fields) < 2 || len(fields) > 3 {
		return pair, fmt.Errorf("expected two vertices and perhaps a weight, found %s", input.Count(len(fields), "field"))
	}
	a, _ := input.ToUTF8(fields[0])
	b, _ := input.ToUTF8(fields[1])
	if guarded {
		a, b = naming.Unguard(a), naming.Unguard(b)
	}
	if pair.U, pair.V, err = findPair(n, a, b); err != nil || len(fields) == 2 {
		return pair, err
	}
	w, err := decimal.Parse(bytes.Replace(fields[2], []byte(","), []byte("."), 1))
	if err != nil {
		return pair, input.WeightError(fields[2], err)
	}
	pair.Weight = graph.Decimal(w)
	return pair, nil
}

func findPair(n *naming.Table, a, b []byte) (u, v int, err error) {
	// Two vertices of one side are no edge, but that is for the caller to say.
	tries := [][2]int{{0, 1}, {1, 0}, {0, 0}, {1, 1}}
	if !n.Bipartite {
		tries = tries[2:3]
	}
	for _, sides := range tries {
		u, foundU := n.Find(sides[0], a)
		v, foundV := n.Find(sides[1], b)
		if foundU && foundV {
			return u, v, nil
		}
	}
	if n.Knows(a) {
		a = b
	}
	return 0, 0, fmt.Errorf("%.60q: %w", a, ErrUnknownVertex)
}
