package pairfile

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/kernmatch/kernmatch/internal/read"
	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/meaning"
)

// A Side is what has been made of a side file, beside its content.
type Side struct {
	Count      int      // the distinct pairs or the capacities that were understood
	PassedOver []string // the titles of the columns that were not used
	Notices    []read.Notice
}

// readSide starts the job of a side file, and gives the file's name to what comes of it.
func readSide(ctx context.Context, r io.Reader, name string, each func(*read.Job, *Side) error) (s Side, _ error) {
	job, err := read.Start(ctx, r, name, read.Options{})
	if err != nil {
		return s, err
	}
	defer job.Stop()
	job.Extension = strings.ToLower(strings.TrimPrefix(filepath.Ext(name), "."))
	err = each(job, &s)
	for _, n := range job.Notices {
		n.Text = name + ": " + n.Text
		s.Notices = append(s.Notices, n)
	}
	return s, job.Explain(err)
}

// strangers collects the names that an input lacks.
type strangers struct {
	seen  map[string]bool
	first []string // some of them, in order
	line  int      // where the first one is
}

func (s *strangers) add(name string, line int) {
	const shown = 8
	if s.seen == nil {
		s.seen, s.line = map[string]bool{}, line
	}
	if !s.seen[name] && len(s.first) < shown {
		s.first = append(s.first, name)
	}
	s.seen[name] = true
}

// notice tells of them. so says what follows.
func (s *strangers) notice(job *read.Job, roll *meaning.Roll, so string) {
	var list []string
	for _, name := range s.first {
		text := fmt.Sprintf("%.40q", name)
		if near := roll.Nearest(name); near != "" {
			text += fmt.Sprintf(" (is it %.40q?)", near)
		}
		list = append(list, text)
	}
	if more := len(s.seen) - len(s.first); more > 0 {
		list[len(list)-1] += fmt.Sprintf(" and %d more", more)
	}
	switch len(s.seen) {
	case 0:
	case 1:
		job.Notice(code.Strangers, "%s, on line %d, is not in the input, so "+so, list[0], s.line)
	default:
		job.Notice(code.Strangers, "%d names, from line %d on, are not in the input, so "+so+": %s", len(s.seen), s.line, strings.Join(list, ", "))
	}
	if len(s.seen) > 0 {
		job.Notices[len(job.Notices)-1].Values = s.first
	}
}
