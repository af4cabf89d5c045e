package call

import (
	"context"
	"encoding/binary"
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/internal/job"
	"github.com/kernmatch/kernmatch/internal/read"
)

// An answer is a reply with its buffers.
type answer struct {
	Reply
	buffers [][]byte
}

// ask runs a request. A buffer is a string or a list of numbers.
func ask(ctx context.Context, t *testing.T, header string, buffers ...any) answer {
	t.Helper()
	request := Message{Header: []byte(header)}
	for _, b := range buffers {
		if text, ok := b.(string); ok {
			b = []byte(text)
		}
		data, err := binary.Append([]byte{0}, binary.LittleEndian, b) // out of alignment
		if err != nil {
			t.Fatal(err)
		}
		request.Buffers = append(request.Buffers, data[1:])
	}
	reply := Run(ctx, request, nil)
	a := answer{buffers: reply.Buffers}
	if err := json.Unmarshal(reply.Header, &a.Reply); err != nil {
		t.Fatal(err)
	}
	return a
}

func (a answer) text(b Buffer) string { return string(a.buffers[b-1]) }

const path = "source,target,weight\na,b,2\nb,c,5\nc,d,2.5\n"

func TestEveryInputIsSolvedAndVerified(t *testing.T) {
	inf, nan := math.Inf(1), math.NaN()
	const edges = `"edges": {"vertices": 4, "ends": 1, "weights": {"buffer": 2, "type": `
	const square = `"matrix": {"rows": 3, "columns": 3, "cells": {"buffer": 1, "type": `
	for _, c := range []struct {
		name, options, request string
		buffers                []any
		weight                 string
		notice                 string
	}{
		{"file", `"objective": "weight"`, `"file": {"name": "p.csv", "buffer": 1}`, []any{path}, "5", ""},
		{"floats", `"objective": "weight"`, edges + `"float64"}}`, []any{[]int32{0, 1, 2, 3}, []float64{0.1, 0.2}}, "0.3", ""},
		{"forbidden edge", `"objective": "size-then-cost"`, edges + `"float64"}}`, []any{[]int32{0, 1, 2, 3}, []float64{inf, 2}}, "2", "forbidden"},
		{"summed", `"objective": "weight", "combine": "sum"`, edges + `"int64"}}`, []any{[]int32{0, 1, 1, 0}, []int64{3, 4}}, "7", ""},
		{"long", `"objective": "weight"`, edges + `"decimal"}}`, []any{[]int32{0, 1, 2, 3}, "1e30\n1\n"}, "1" + strings.Repeat("0", 29) + "1", ""},
		{"square", `"objective": "size-then-cost"`, square + `"float64"}}`, []any{[]float64{0, 3, inf, 3, 0, 2, inf, 2, 0}}, "2", ""},
		{"gaps", `"objective": "size-then-cost"`, square + `"int64"}}`, []any{[]int64{0, 3, 4, 0, 0, 5, 0, 0, 0}}, "3", "means no edge"},
		{"NaN", `"objective": "size-then-cost"`, square + `"float64"}}`, []any{[]float64{0, 0, nan, 0, 0, 2, nan, 2, 0}}, "0", "is an edge"},
		{"lopsided", `"objective": "weight"`, square + `"int64"}}`, []any{[]int64{0, 2, 2, 2, 0, 2, 1<<60 + 1, 2, 0}}, "1152921504606846977", "not symmetric"},
		{"two sides", `"objective": "weight", "bipartite": true`, square + `"decimal"}}`, []any{"9 2 2 2 9 2 2 -inf 9"}, "27", "forbidden"},
		{"capacities", `"objective": "weight", "capacities": {"files": [{"buffer": 2}], "names": {"c": 2}}`, `"file": {"buffer": 1}`, []any{path, "b,2\n"}, "9.5", ""},
		{"history", `"objective": "weight", "avoid": [{"buffer": 2}]`, `"file": {"buffer": 1}`, []any{path, `[["c", "b"], ["a", "gone"]]`}, "4.5", "gone"},
		{"single cost", `"single_cost": "1.1"`, `"file": {"buffer": 1}`, []any{path}, "2", ""},
		{"table file", `"perfect": true`, `"tables": [{"name": "t.csv", "buffer": 1}]`, []any{"id,x\na,1\nb,9\nc,2\nd,7\nTotal,19\n"}, "3", "sums up"},
		{"no columns", `"columns": []`, `"tables": [{"name": "t.csv", "buffer": 1}]`, []any{"id,x\na,1\nb,9\n"}, "0", ""},
		{"table", `"columns": ["x"], "different": ["team"]`, `"tables": [{"columns": [{"title": "x", "numbers": {"type": "float64", "buffer": 1}}, {"title": "team", "texts": ["a", "b", "a", "b"]}]}]`, []any{[]float64{1, 9, 2.5, 7}}, "12.5", ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			a := ask(t.Context(), t, `{"op": "solve", "want": ["preview", "balance"], "options": {"certificate": true, "csv": true, "picture": true, `+c.options+`}, `+c.request+`}`, c.buffers...)
			if a.Error != nil {
				t.Fatal(a.Error)
			}
			if got := graph.Decimal(a.Rounds[0].Weight).String(); got != c.weight || !a.Rounds[0].Optimal {
				t.Errorf("weight %s, optimal %v; want %s", got, a.Rounds[0].Optimal, c.weight)
			}
			if notices := strings.Join(read.Texts(a.Notices), "\n"); !strings.Contains(notices, c.notice) || c.notice == "" && notices != "" {
				t.Errorf("notices %q, want %q", notices, c.notice)
			}
			check := `{"op": "verify", "pairs": {"name": "p.csv", "buffer": 3}, "options": {"certificate": {"buffer": 4}, ` + c.options + `}, ` + c.request + `}`
			buffers := slices.Concat(append(c.buffers, "")[:2], []any{a.text(a.Products[job.PairList]), a.text(a.Products[job.Certificate])})
			if v := ask(t.Context(), t, check, buffers...); v.Error != nil || !v.Rounds[0].Optimal {
				t.Errorf("the certificate does not hold: %v", v.Error)
			}
			buffers[2] = ""
			if v := ask(t.Context(), t, check, buffers...); v.Error == nil || v.Error.Kind != job.Rejected {
				t.Errorf("no pairs at all get %v", v.Error)
			}
		})
	}
}

func TestErrorsHaveKinds(t *testing.T) {
	const file = `"file": {"name": "p.csv", "buffer": 1}`
	for _, c := range []struct {
		request, text string
		kind          job.Kind
		line          int
	}{
		{`"op": "solve"`, "", job.Usage, 0},
		{`"op": "solve", "colour": 1, ` + file, path, job.Usage, 0},
		{`"op": "solve", "options": {"objective": "most"}, ` + file, path, job.Usage, 0},
		{`"op": "solve", "options": {"columns": ["x"]}, ` + file, path, job.Usage, 0},
		{`"op": "solve", "options": {"single_cost": 0.1}, ` + file, path, job.Usage, 0},
		{`"op": "solve", "file": {"buffer": 7}`, path, job.Usage, 0},
		{`"op": "solve", "edges": {"vertices": 2, "ends": 1}`, "12345678", job.Usage, 0},
		{`"op": "solve", "edges": {"vertices": 2, "ends": 1, "names": ["a", "a"]}`, "", job.Usage, 0},
		{`"op": "solve", "matrix": {"rows": -1, "columns": -1, "cells": {"type": "int64", "buffer": 1}}`, "12345678", job.Usage, 0},
		{`"op": "solve", "file": {"name": "no such file"}`, "", job.System, 0},
		{`"op": "read", "options": {"objective": "weight"}, ` + file, path + "d,e,heavy\n", job.BadFile, 5},
		{`"op": "solve", "options": {"perfect": true}, ` + file, path + "d,e,1\n", job.Infeasible, 0},
		{`"op": "verify", "pairs": {"buffer": 1}, ` + file, path, job.Rejected, 3},
	} {
		if e := ask(t.Context(), t, "{"+c.request+"}", c.text).Error; e == nil || e.Kind != c.kind || e.Line != c.line {
			t.Errorf("%s: got %+v, want kind %s in line %d", c.request, e, c.kind, c.line)
		}
	}
}

func TestRoundsAreKeptWhenThePairsRunOut(t *testing.T) {
	a := ask(t.Context(), t, `{"op": "solve", "file": {"buffer": 1}, "options": {"rounds": 5, "csv": true}}`, path)
	if a.Error == nil || a.Error.Kind != job.Infeasible || a.Error.Round != 3 || len(a.Rounds) != 2 {
		t.Fatalf("got %d rounds and %+v", len(a.Rounds), a.Error)
	}
	if got, want := a.text(a.Products[job.PairList]), "round,source,target\n1,a,b\n1,c,d\n2,b,c\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestAnEndedContextStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if e := ask(ctx, t, `{"op": "solve", "file": {"buffer": 1}}`, path).Error; e == nil || e.Kind != job.TimedOut {
		t.Errorf("got %+v", e)
	}
}
