package cli

import (
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const (
	statusDelay   = 300 * time.Millisecond // quick work shows nothing
	statusRefresh = 100 * time.Millisecond
)

// A status is a line on the terminal that says what long work is doing. Where
// standard error is no terminal, it is nil and does nothing.
type status struct {
	text    atomic.Pointer[string]
	done    chan struct{}
	drawing sync.WaitGroup
}

func onTerminal() bool { return term.IsTerminal(int(os.Stderr.Fd())) && os.Getenv("TERM") != "dumb" }

func newStatus(text string) *status {
	if !onTerminal() {
		return nil
	}
	s := &status{done: make(chan struct{})}
	s.set(text)
	s.drawing.Go(s.draw)
	return s
}

func (s *status) set(text string) {
	if s != nil {
		s.text.Store(&text)
	}
}

// clear removes the line for good.
func (s *status) clear() {
	if s != nil {
		close(s.done)
		s.drawing.Wait()
	}
}

func (s *status) draw() {
	var spinner *progressbar.ProgressBar
	for wait := statusDelay; ; wait = statusRefresh {
		select {
		case <-s.done:
			if spinner != nil {
				_ = spinner.Clear() // a terminal that is gone needs no clearing
			}
			return
		case <-time.After(wait):
		}
		if spinner == nil {
			spinner = progressbar.NewOptions(-1, progressbar.OptionSetWriter(os.Stderr), progressbar.OptionSetSpinnerChangeInterval(0))
		}
		spinner.Describe(*s.text.Load())
	}
}
