// Package study repeats the evaluation of Korenwein's thesis (chapter 5) on a
// folder of graphs: every algorithm with every reduction, timed and verified.
//
// All that a study knows is in its results.csv, which grows a row at a time and
// from which an interrupted study resumes. Package report turns the rows into a page.
package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"time"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/graphio"
)

// The files in the output folder.
const (
	ResultsFile = "results.csv"
	ReportFile  = "report.html"
	backupFile  = "results.old.csv"
)

// A Config says what to study.
type Config struct {
	Dir, OutDir string
	Objective   kernmatch.Objective   // Size or Weight
	Algorithms  []kernmatch.Algorithm // nil stands for the thesis's
	Reductions  []kernmatch.Reduction // nil stands for the thesis's, strong and auto
	TimeLimit   time.Duration         // for each run; 0 stands for none
	Runs        int                   // a row is the fastest of this many; 0 stands for 1
	Threads     int                   // 0 stands for all cores
	Read        graphio.Options

	// Progress, if set, is told what comes next and how many rows are done.
	Progress func(done, total int, label string)
	// Notice, if set, gets sentences for the user.
	Notice func(string)

	solve func(context.Context, *graph.Graph, kernmatch.Options) (*kernmatch.Matching, error) // for tests to replace
}

// Results is a study's outcome so far.
type Results struct {
	Objective kernmatch.Objective
	Rows      []Row // by file, smallest first
	Reused    int   // rows that an earlier study had made
	Pending   int   // rows still to be made
}

// Run makes the rows that the output folder lacks. If ctx ends or a run is at
// fault, it returns the results so far along with the error.
func Run(ctx context.Context, c Config) (*Results, error) {
	grid, err := c.complete()
	if err != nil {
		return nil, err
	}
	subjects, err := c.list(ctx)
	if err != nil {
		return nil, err
	}
	if err := os.MkdirAll(c.OutDir, 0o777); err != nil {
		return nil, err
	}
	if err := c.resume(subjects); err != nil {
		return nil, err
	}
	s := &runner{Config: &c, total: len(subjects) * len(grid)}
	missing := make([][]kernmatch.Options, len(subjects))
	for i, subject := range subjects {
		missing[i] = slices.DeleteFunc(slices.Clone(grid), func(o kernmatch.Options) bool { return c.settled(subject, o) })
		s.done += len(grid) - len(missing[i])
	}
	reused := s.done
	if err := save(c.resultsPath(), allRows(subjects)); err != nil {
		return nil, err
	}

	for i := 0; i < len(subjects) && err == nil; i++ {
		err = s.study(ctx, subjects[i], missing[i])
	}
	results := &Results{Objective: c.Objective, Rows: allRows(subjects), Reused: reused, Pending: s.total - s.done}
	// Saving once more puts the rows in order, and drops those that were redone.
	if saveErr := save(c.resultsPath(), results.Rows); saveErr != nil {
		return nil, saveErr
	}
	return results, err
}

// complete fills in the defaults, and returns what to run on each graph.
func (c *Config) complete() (grid []kernmatch.Options, err error) {
	algorithms := []kernmatch.Algorithm{kernmatch.Edmonds, kernmatch.PrimalDual, kernmatch.Greedy, kernmatch.PathGrowing}
	rules := []kernmatch.Reduction{kernmatch.Method1, kernmatch.Method2, kernmatch.Method3}
	switch {
	case c.Objective == kernmatch.Weight:
		algorithms, rules = algorithms[1:], []kernmatch.Reduction{kernmatch.Bounded, kernmatch.Exhaustive}
	case c.Objective != kernmatch.Size:
		return nil, fmt.Errorf("no rules reduce for objective %v, so there is nothing to study; choose size or weight", c.Objective)
	}
	if c.Runs < 0 || c.TimeLimit < 0 {
		return nil, errors.New("neither the number of runs nor the time limit can be negative")
	}
	if c.Algorithms == nil {
		c.Algorithms = algorithms
	}
	if c.Reductions == nil {
		c.Reductions = append([]kernmatch.Reduction{kernmatch.NoReduction, kernmatch.Strong, kernmatch.AutoReduction}, rules...)
	}
	if c.solve == nil {
		c.solve = kernmatch.Solve
	}
	c.Runs, c.Threads = max(c.Runs, 1), cmp.Or(c.Threads, runtime.GOMAXPROCS(0))
	c.Read.Threads, c.Read.IgnoreWeights = c.Threads, c.Objective == kernmatch.Size

	for _, algorithm := range slices.Compact(slices.Sorted(slices.Values(c.Algorithms))) {
		for _, reduction := range slices.Compact(slices.Sorted(slices.Values(c.Reductions))) {
			o := kernmatch.Options{Objective: c.Objective, Algorithm: algorithm, Reduction: reduction, Threads: c.Threads}
			if err := o.Validate(); err != nil {
				return nil, err
			}
			grid = append(grid, o)
		}
	}
	return grid, nil
}

func (c *Config) resultsPath() string { return filepath.Join(c.OutDir, ResultsFile) }

func (c *Config) notice(format string, args ...any) {
	if c.Notice != nil {
		c.Notice(fmt.Sprintf(format, args...))
	}
}

// resume gives each file the saved rows that still hold for it, whether or not
// this study asks for them. If any are dropped, the old results get a backup.
func (c *Config) resume(subjects []*subject) error {
	saved, err := Load(c.resultsPath())
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%w; move that file away, or choose another output folder", err)
	}
	named := map[string]*subject{}
	for _, s := range subjects {
		named[s.name] = s
	}
	dropped := map[string]bool{}
	for _, row := range saved {
		switch s := named[row.Graph]; {
		case row.Objective != c.Objective:
			return fmt.Errorf("%s is a study of objective %v; choose another output folder for %v", c.resultsPath(), row.Objective, c.Objective)
		case row.Status == Unreadable || dropped[row.Graph]:
		case s == nil:
			c.notice("%s is no longer in %s", oneLine(row.Graph), c.Dir)
			dropped[row.Graph] = true
		case s.fingerprint != row.Fingerprint:
			c.notice("%s has changed, or is read with other options, and is studied anew", row.Graph)
			dropped[row.Graph] = true
		default:
			s.put(row)
		}
	}
	if len(dropped) == 0 {
		return nil
	}
	backup := filepath.Join(c.OutDir, backupFile)
	c.notice("the earlier rows are kept in %s", backup)
	return save(backup, saved)
}

// settled reports whether the subject has a row that running o could not improve.
func (c *Config) settled(s *subject, o kernmatch.Options) bool {
	i, found := s.find(o.Algorithm, o.Reduction)
	if !found {
		return false
	}
	row := &s.rows[i]
	moreTime := row.TimeLimit > 0 && (c.TimeLimit == 0 || c.TimeLimit > row.TimeLimit)
	if row.Threads != c.Threads || moreTime && (row.Status == TimedOut || !row.Measured) {
		return false
	}
	return row.Status == TimedOut || row.Runs >= c.Runs
}

func (s *subject) find(algorithm kernmatch.Algorithm, reduction kernmatch.Reduction) (int, bool) {
	return slices.BinarySearchFunc(s.rows, Row{Algorithm: algorithm, Reduction: reduction}, func(a, b Row) int {
		return cmp.Or(cmp.Compare(a.Algorithm, b.Algorithm), cmp.Compare(a.Reduction, b.Reduction))
	})
}

// put adds a row in its place, where it replaces an earlier one.
func (s *subject) put(row Row) {
	if i, found := s.find(row.Algorithm, row.Reduction); found {
		s.rows[i] = row
	} else {
		s.rows = slices.Insert(s.rows, i, row)
	}
}

func allRows(subjects []*subject) []Row {
	var rows []Row
	for _, s := range subjects {
		rows = append(rows, s.rows...)
	}
	return rows
}
