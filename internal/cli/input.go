package cli

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"runtime"
	"slices"
	"strings"
	"unicode"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/internal/job"
	"github.com/kernmatch/kernmatch/internal/read"
)

// standardStream is the path of standard input and output.
const standardStream = job.StandardStream

// withFlagNames makes the reader's messages name flags in place of option fields.
func withFlagNames(ctx context.Context) context.Context { return read.WithSpelling(ctx, flagOfOption) }

// flagOfOption writes ZeroEdges and Yes as --zero-edges=yes, and Format and CSV as --format csv.
func flagOfOption(field, value string) string {
	if field == "Costs" {
		return "--objective " + kernmatch.SizeThenCost.String()
	}
	if flag, ok := map[string]string{"ID": "--id", "Calipers": "--caliper"}[field]; ok {
		return flag
	}
	flag := "-"
	for _, r := range field {
		if unicode.IsUpper(r) {
			flag += "-"
		}
		flag += string(unicode.ToLower(r))
	}
	switch value {
	case "":
		return flag
	case "Yes", "No":
		return flag + "=" + strings.ToLower(value)
	}
	return flag + " " + strings.ToLower(value)
}

// limitThreads holds the whole process to the cores that --threads allows.
func limitThreads(threads int) {
	if threads > 0 && threads < runtime.GOMAXPROCS(0) {
		runtime.GOMAXPROCS(threads)
	}
}

// load reads the graph or the tables of a job that has been checked, and prints the notices.
func load(ctx context.Context, j *job.Job, paths ...string) (*job.Input, error) {
	limitThreads(j.ReadOptions().Threads)
	loader := j.GraphFile(job.File{Name: paths[0]})
	if j.Use&job.Tables == 0 {
		tuneHeap(paths[0])
	} else {
		tuneHeapForRows(paths[0])
		var tables []job.TableLoader
		for _, path := range paths {
			tables = append(tables, j.TableFile(job.File{Name: path}))
		}
		loader = j.Roster(tables...)
	}
	status := newStatus("reading")
	j.Reading = status.reading
	in, err := j.Load(ctx, loader)
	status.clear()
	printNotices(j)
	return in, err
}

// readGraph is load for a command that only reads with its job, for an objective.
func readGraph(ctx context.Context, j *job.Job, path string, objective kernmatch.Objective) (*job.Input, error) {
	if err := errors.Join(j.Set(job.Lookup("objective", j.Use), objective.String()), j.Check()); err != nil {
		return nil, err
	}
	return load(ctx, j, path)
}

// printNotices prints those that are new.
func printNotices(j *job.Job) {
	for _, text := range j.Notices {
		notice(text)
	}
	j.Notices = nil
}

// noteIgnoredWeights tells a user who may have forgotten to choose an objective.
func noteIgnoredWeights(in *job.Input, objective kernmatch.Objective, choices string) {
	if objective == kernmatch.Size && in.HasWeights && in.Roster == nil {
		notice(in.Title + " has weights, which objective size ignores; to use them, add --objective " + choices)
	}
}

// inputPaths returns some paths, and those of the files that a job's options name.
func inputPaths(j *job.Job, paths ...string) []string {
	paths = slices.Clone(paths)
	for _, f := range j.Files() {
		paths = append(paths, f.Name)
	}
	return paths
}

// plainPathError drops the name of the system call from an error about a file.
func plainPathError(err error) error {
	if e, ok := errors.AsType[*fs.PathError](err); ok && e.Error() == err.Error() {
		return fmt.Errorf("%s: %w", e.Path, e.Err)
	}
	return err
}

// oneStandardInput refuses to read two files from standard input.
func oneStandardInput(paths ...string) error {
	seen := false
	for _, path := range paths {
		if path == standardStream && seen {
			return errors.New("only one file can come from standard input")
		}
		seen = seen || path == standardStream
	}
	return nil
}
