// Core is the program inside the Python package. It answers the requests of package call
// on standard input and output, one at a time, and ends when either is closed.
//
// It is a process and no shared library because a Go runtime does not survive a fork.
//
// A frame is a flag and the number of its parts as uint32, the length of each part as
// uint64, and the parts: the header, then the buffers. All is little-endian. The flag marks
// the frames that report progress ahead of a reply.
package main

import (
	"bufio"
	"context"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/kernmatch/kernmatch/internal/base/host"
	"github.com/kernmatch/kernmatch/internal/call"
	"github.com/kernmatch/kernmatch/internal/job"
	"github.com/kernmatch/kernmatch/internal/read"
)

const (
	// pulseEvery is how often a call reports its progress, whether or not Python shows it. That
	// lets Python handle a signal which has not broken its wait, and tells us if it has gone.
	pulseEvery = 100 * time.Millisecond

	// idleTime after a call, its memory goes back to the system. Until then it saves the next
	// call its page faults.
	idleTime = 3 * time.Second
)

// A server's fields are guarded by its lock.
type server struct {
	sync.Mutex
	out      *bufio.Writer
	busy     bool
	progress call.Progress
	lastCall time.Time
	awake    bool // pulse is running
}

func main() {
	host.Claim()
	signal.Ignore(os.Interrupt) // Python decides what Ctrl-C means
	ctx := read.WithSpelling(context.Background(), keyword)
	in := frameReader{Reader: bufio.NewReaderSize(os.Stdin, pipeBytes)}
	s := &server{out: bufio.NewWriterSize(os.Stdout, pipeBytes)}
	for {
		request, err := in.read()
		if err != nil {
			return
		}
		s.begin()
		s.finish(call.Run(ctx, request, s.note))
	}
}

func (s *server) begin() {
	s.Lock()
	defer s.Unlock()
	s.busy, s.progress = true, call.Progress{Phase: "read"}
	if !s.awake {
		s.awake = true
		go s.pulse()
	}
}

func (s *server) note(p call.Progress) {
	s.Lock()
	defer s.Unlock()
	s.progress = p
}

func (s *server) finish(reply call.Message) {
	s.Lock()
	defer s.Unlock()
	s.busy, s.lastCall = false, time.Now()
	s.send(false, reply)
}

func (s *server) send(isProgress bool, m call.Message) {
	if writeFrame(s.out, isProgress, m) != nil {
		os.Exit(0) // Python has gone
	}
}

// pulse runs for as long as calls keep coming, so that a small one need not wake a thread.
func (s *server) pulse() {
	for s.beat() {
		time.Sleep(pulseEvery)
	}
	debug.FreeOSMemory()
}

// beat reports the progress of the call, if there is one, and whether to go on.
func (s *server) beat() bool {
	s.Lock()
	defer s.Unlock()
	if s.busy {
		header, _ := json.Marshal(s.progress) // strings and integers never fail
		s.send(true, call.Message{Header: header})
	}
	s.awake = s.busy || time.Since(s.lastCall) < idleTime
	return s.awake
}

// keyword writes an option as a caller would: zero_edges and yes as zero_edges=True.
func keyword(name, value string) string {
	var kind job.Type
	if o := job.Lookup(name, job.Always); o != nil {
		kind = o.Type()
	}
	switch {
	case kind == job.OnOff, kind == job.YesNo && value == "yes":
		value = "True"
	case value == "" || kind == job.Positive:
	case kind == job.YesNo:
		value = "False"
	case kind == job.Columns:
		titles, _ := csv.NewReader(strings.NewReader(value)).Read() // it was written so
		value = strings.ReplaceAll(fmt.Sprintf("%q", titles), `" "`, `", "`)
	default:
		value = strconv.Quote(value)
	}
	return name + "=" + value
}
