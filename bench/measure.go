package main

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/kernmatch/kernmatch"
)

// longRun is the time above which a run is not repeated, on either side.
const longRun = 5 * time.Second

// ourLimit only keeps a fault from hanging the benchmark.
const ourLimit = 3 * time.Minute

// A job is one thing to time.
type job struct {
	solver    string
	graph     instance
	objective kernmatch.Objective
	process   bool          // from the text file to the pairs' file, for Size
	limit     time.Duration // for a peer

	// For kernmatch:
	threads   int
	reduction kernmatch.Reduction
	certify   bool
	patient   bool // even a long run is repeated, as there is no peer to be fair to
}

func (j job) String() string {
	s := fmt.Sprintf("%s %v %s", j.graph.key(), j.objective, j.solver)
	if j.process {
		s += " process"
	}
	if j.solver != ours {
		return fmt.Sprintf("%s limit=%v", s, j.limit)
	}
	return fmt.Sprintf("%s threads=%d reduce=%v certify=%v", s, j.threads, j.reduction, j.certify)
}

// An outcome says whether a result holds an answer.
type outcome int

const (
	finished outcome = iota
	timedOut         // Seconds is the limit, and so a lower bound
	skipped
)

// A result is the best run of a job. A driver prints the line "ready" when it has
// built its graph, and then the first three fields as a line of JSON.
type result struct {
	Seconds float64 `json:"seconds"`
	Size    int     `json:"size"`
	Weight  int64   `json:"weight"`
	Outcome outcome `json:"outcome"`

	// Of kernmatch only:
	Vertices       int     `json:"vertices"`
	Edges          int     `json:"edges"`
	KernelVertices int     `json:"kernel_vertices"`
	KernelEdges    int     `json:"kernel_edges"`
	SolveSeconds   float64 `json:"solve_seconds"` // within a whole process
	PeakBytes      int64   `json:"peak_bytes"`    // of a whole process, the most of any run
}

// compare measures jobs on one graph and objective, of which the first is
// kernmatch's, and fails unless all answers agree. Where no peer gives an answer
// to a solve in memory, kernmatch has to prove its own.
func (b *bench) compare(ctx context.Context, jobs ...job) ([]result, error) {
	var results []result
	confirmed := jobs[0].process
	for i := 0; i < len(jobs); i++ {
		j := jobs[i]
		r, err := b.measure(ctx, j)
		if err != nil {
			return nil, fmt.Errorf("%v: %w", j, err)
		}
		results = append(results, r)
		if r.Outcome == finished && !agree(j.objective, results[0], r) {
			return nil, fmt.Errorf("the answers differ: %v has %d pairs of weight %d, and %v has %d of weight %d",
				jobs[0], results[0].Size, results[0].Weight, j, r.Size, r.Weight)
		}
		confirmed = confirmed || j.certify || j.solver != ours && r.Outcome == finished
		if i == len(jobs)-1 && !confirmed {
			jobs = append(jobs, job{solver: ours, graph: j.graph, objective: j.objective, certify: true})
		}
	}
	return results, nil
}

func agree(objective kernmatch.Objective, a, b result) bool {
	return (objective == kernmatch.Weight || a.Size == b.Size) && (objective == kernmatch.Size || a.Weight == b.Weight)
}

func (b *bench) measure(ctx context.Context, j job) (r result, err error) {
	if !b.wants(j.solver) {
		return result{Outcome: skipped}, nil
	}
	if r, ok := b.measured[j.String()]; ok {
		return r, nil
	}
	saved := filepath.Join(b.cache, strings.ReplaceAll(j.String(), " ", "_")+".json")
	if text, err := os.ReadFile(saved); b.reuse && err == nil && json.Unmarshal(text, &r) == nil {
		return r, nil
	}
	once := b.solveOnce
	if j.process {
		once = b.processOnce
	}
	var peak int64
	for i := range b.runs {
		next, err := once(ctx, j)
		if err != nil {
			return r, err
		}
		if i > 0 && next.Outcome == finished && !agree(j.objective, r, next) {
			return r, errors.New("two runs gave different answers")
		}
		if peak = max(peak, next.PeakBytes); i == 0 || next.Seconds < r.Seconds {
			r = next
		}
		if j.certify || r.Outcome == timedOut || r.Seconds > longRun.Seconds() && !j.patient {
			break
		}
	}
	r.PeakBytes = peak
	b.measured[j.String()] = r
	fmt.Fprintf(b.log, "%10s  %v\n", r.time(), j)
	if j.solver == ours {
		if r.Outcome == timedOut {
			return r, fmt.Errorf("no answer in %v", ourLimit)
		}
		return r, nil
	}
	text, err := json.Marshal(r)
	return r, errors.Join(err, os.WriteFile(saved, text, 0o644))
}

// solveOnce times a solve in a fresh process, from the graph in memory to the matching.
func (b *bench) solveOnce(ctx context.Context, j job) (result, error) {
	file, err := b.binary(ctx, j.graph)
	if err != nil {
		return result{}, err
	}
	command, err := b.driver(ctx, j.solver)
	if err != nil {
		return result{}, err
	}
	if j.solver == ours {
		j.limit = ourLimit
		command = append(command, "-reduce", j.reduction.String(), "-threads", strconv.Itoa(j.threads), "-certify="+strconv.FormatBool(j.certify))
	}
	output, _, err := j.execute(ctx, append(command, j.objective.String(), file))
	return j.parse(output, err)
}

// processOnce times a whole process, from a text file to a file of pairs.
func (b *bench) processOnce(ctx context.Context, j job) (result, error) {
	file, err := b.text(ctx, j.graph)
	if err != nil {
		return result{}, err
	}
	pairs, peak := filepath.Join(b.cache, "pairs.tsv"), filepath.Join(b.cache, "peak")
	defer os.Remove(pairs)
	if j.solver != ours {
		command, err := b.driver(ctx, j.solver)
		if err != nil {
			return result{}, err
		}
		output, took, err := j.execute(ctx, append(command, "text", file, pairs))
		r, err := j.parse(output, err)
		if r.Outcome == finished {
			r.Seconds = took.Seconds()
		}
		return r, err
	}

	program, err := b.command(ctx)
	if err != nil {
		return result{}, err
	}
	// GNU time stands between, because a child of this large process would inherit its peak.
	j.limit = ourLimit + time.Minute
	output, took, err := j.execute(ctx, []string{"time", "-f", "%M", "-o", peak,
		program, "solve", file, "-o", pairs, "--json", "--threads", strconv.Itoa(j.threads), "--time-limit", ourLimit.String()})
	if err != nil {
		return result{}, err
	}
	var summary struct {
		Vertices, Edges, Size int
		Seconds               struct{ Solve float64 }
	}
	err = json.Unmarshal(output, &summary)
	text, readErr := os.ReadFile(peak)
	kibibytes, parseErr := strconv.ParseInt(string(bytes.TrimSpace(text)), 10, 64)
	return result{
		Seconds: took.Seconds(), Size: summary.Size, Vertices: summary.Vertices, Edges: summary.Edges,
		SolveSeconds: summary.Seconds.Solve, PeakBytes: kibibytes << 10,
	}, errors.Join(err, readErr, parseErr)
}

var errLimit = errors.New("time limit")

func (j job) parse(output []byte, err error) (r result, _ error) {
	if err == nil {
		err = json.Unmarshal(output, &r)
	} else if errors.Is(err, errLimit) {
		return result{Seconds: j.limit.Seconds(), Outcome: timedOut}, nil
	}
	return r, err
}

// execute runs a command within the job's limit, which for a driver counts from its "ready".
func (j job) execute(ctx context.Context, command []string) (output []byte, took time.Duration, err error) {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	var complaint bytes.Buffer
	cmd.Stderr = &complaint
	if j.threads > 0 { // the garbage collector gets no spare core either
		cmd.Env = append(os.Environ(), "GOMAXPROCS="+strconv.Itoa(j.threads))
	}
	pipe, err := cmd.StdoutPipe()
	if err != nil {
		return nil, 0, err
	}
	began := time.Now()
	if err := cmd.Start(); err != nil {
		return nil, 0, fmt.Errorf("%w\nThe benchmark needs: apt-get install %s", err, packages)
	}
	lines := bufio.NewReader(pipe)
	if !j.process {
		_, _ = lines.ReadString('\n') // a driver that fails before it is ready says so through Wait
	}
	defer time.AfterFunc(j.limit, func() { cancel(errLimit) }).Stop()
	output, readErr := io.ReadAll(lines)
	if err := cmd.Wait(); err != nil {
		if ctx.Err() != nil {
			return nil, 0, context.Cause(ctx)
		}
		return nil, 0, fmt.Errorf("%w: %.2000s", err, complaint.Bytes())
	}
	return output, time.Since(began), readErr
}
