package study

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"strings"
	"time"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/graphio"
	"github.com/kernmatch/kernmatch/internal/params"
	"github.com/kernmatch/kernmatch/internal/store"
)

// A session makes the missing rows.
type session struct {
	*Config
	done, total int
}

func (s *session) announce(label string) {
	if s.Progress != nil {
		s.Progress(s.done, s.total, label)
	}
}

func (s *session) limited(ctx context.Context) (context.Context, context.CancelFunc) {
	if s.TimeLimit == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, s.TimeLimit)
}

// study runs the missing options on one file, and saves each row as it finishes.
func (s *session) study(ctx context.Context, subject *subject, missing []kernmatch.Options) error {
	if err := checkAgreement(subject.rows); err != nil || len(missing) == 0 {
		return err
	}
	s.announce(subject.name + ": reading")
	g, facts := s.read(ctx, subject)
	for _, o := range missing {
		if err := ctx.Err(); err != nil {
			return err
		}
		row := Row{
			Facts: facts, Objective: o.Objective, Algorithm: o.Algorithm, Reduction: o.Reduction,
			Status: Unreadable, Runs: s.Runs, Threads: s.Threads, TimeLimit: s.TimeLimit,
		}
		if g != nil {
			s.announce(fmt.Sprintf("%s: %v, %v", subject.name, o.Algorithm, o.Reduction))
			if err := s.measure(ctx, g, o, &row); err != nil {
				return err
			}
		}
		subject.put(row)
		s.done++
		if err := errors.Join(appendRow(s.resultsPath(), &row), checkAgreement(subject.rows)); err != nil {
			return err
		}
	}
	return nil
}

// read returns no graph if the file is unreadable or ctx has ended.
func (s *session) read(ctx context.Context, subject *subject) (*graph.Graph, Facts) {
	facts := Facts{Graph: subject.name, Fingerprint: subject.fingerprint}
	began := time.Now()
	file, err := graphio.ReadFile(ctx, subject.path, s.Read)
	if err != nil {
		if located, ok := errors.AsType[*graphio.ParseError](err); ok {
			located.File = subject.name
		}
		if facts.Note = oneLine(err.Error()); ctx.Err() == nil {
			s.notice("left out: %s", facts.Note)
		}
		return nil, facts
	}
	facts.Read = time.Since(began)
	g, notes := file.Graph, file.Notices
	if s.Objective == kernmatch.Weight && !file.HasWeights {
		notes = append(notes, "the file has no weights, so every edge weighs 1")
	}
	if facts.Note = oneLine(strings.Join(notes, "; ")); facts.Note != "" {
		s.notice("%s: %s", subject.name, facts.Note)
	}

	s.announce(subject.name + ": graph parameters")
	facts.Input, facts.Reference, err = s.parameters(ctx, g)
	if facts.Measured = err == nil; !facts.Measured {
		facts.Input, facts.Reference = params.Params{Vertices: g.NumVertices(), Edges: g.NumEdges()}, params.Params{}
		for v := range g.NumVertices() {
			facts.Input.Isolated += 1 - min(g.Degree(v), 1)
		}
	}
	return g, facts
}

// parameters has the time of one run.
func (s *session) parameters(ctx context.Context, g *graph.Graph) (input, reference params.Params, err error) {
	ctx, cancel := s.limited(ctx)
	defer cancel()
	kernel, err := kernmatch.Reduce(ctx, g, kernmatch.Options{Objective: s.Objective, Reduction: ReferenceReduction(s.Objective)})
	if err == nil {
		input, err = params.Of(ctx, (*store.Graph)(g).CSR())
	}
	if err == nil {
		reference, err = params.Of(ctx, (*store.Graph)(kernel.Graph()).CSR())
		reference.Isolated = 0 // results.csv has no column for it
	}
	return input, reference, err
}

// measure fills in the row with the fastest of the runs. It gives up after a run
// that is out of time.
func (s *session) measure(ctx context.Context, g *graph.Graph, o kernmatch.Options, row *Row) error {
	row.Status = TimedOut
	for range s.Runs {
		// Every run starts as a new process does, so none gains from the pages
		// that an earlier one has touched, or collects its garbage.
		debug.FreeOSMemory()
		limited, cancel := s.limited(ctx)
		m, err := s.solve(limited, g, o)
		cancel()
		if m == nil {
			return fmt.Errorf("%s: %s: %w", row.Graph, row.label(), err)
		}
		checked, flaw := kernmatch.Verify(ctx, g, m.Pairs(), o.Objective, nil)
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case flaw != nil:
			return &FaultError{row.Graph, fmt.Sprintf("%s gives no matching: %v", row.label(), flaw)}
		case err != nil || s.TimeLimit > 0 && m.Stats().Solve > s.TimeLimit:
			return nil
		case row.Status == OK && (checked.Size() != row.Size || checked.Weight().Cmp(row.Weight) != 0):
			return &FaultError{row.Graph, "two runs of " + row.label() + " disagree"}
		case row.Status != OK || m.Stats().Solve < row.Stats.Solve:
			row.Status, row.Stats = OK, m.Stats()
			row.Size, row.Weight, row.Optimal, row.ErrorBound = checked.Size(), checked.Weight(), m.Optimal(), m.ErrorBound()
		}
	}
	return nil
}
