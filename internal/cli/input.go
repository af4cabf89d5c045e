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
	"github.com/kernmatch/kernmatch/internal/read/code"
)

// standardStream is the path of standard input and output.
const standardStream = job.StandardStream

// withFlagNames makes the reader's messages name flags in place of option fields.
func withFlagNames(ctx context.Context) context.Context { return read.WithSpelling(ctx, flagOfOption) }

// flagOfOption writes zero_edges and yes as --zero-edges=yes, and format and csv as --format csv.
func flagOfOption(name, value string) string {
	flag := "--" + strings.ReplaceAll(name, "_", "-")
	o := job.Lookup(name, job.Always)
	if o != nil {
		flag = "--" + o.Spelled(job.Command)
	}
	switch {
	case value == "":
		return flag
	case o != nil && o.Type() == job.YesNo, value[0] == '-':
		return flag + "=" + forShell(value)
	}
	return flag + " " + forShell(value)
}

// forShell quotes a word if a shell would act on any of it.
func forShell(word string) string {
	odd := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_-.,/:#", r)
	}
	switch {
	case word != printable(word):
		return printable(word)
	case word == "" || word[0] == '#' || strings.ContainsFunc(word, odd):
		return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
	}
	return word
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
	return loadWith(ctx, j, loader)
}

func loadWith(ctx context.Context, j *job.Job, loader job.Loader) (*job.Input, error) {
	status := newStatus("reading")
	j.Reading = status.reading
	in, err := j.Load(ctx, loader)
	status.clear()
	printNotices(j.Notices)
	return in, err
}

// readGraph is load for a command that only reads with its job, for an objective.
func readGraph(ctx context.Context, j *job.Job, path string, objective kernmatch.Objective) (*job.Input, error) {
	if err := errors.Join(j.Set(job.Lookup("objective", j.Use), objective.String()), j.Check()); err != nil {
		return nil, err
	}
	return load(ctx, j, path)
}

func printNotices(notices []read.Notice) {
	for _, n := range notices {
		notice(n.Text)
	}
}

// note gives a notice of the command's own, which is in the summary too.
func note(j *job.Job, about code.Code, format string, args ...any) {
	j.Notice(context.Background(), about, format, args...)
	printNotices(j.Notices[len(j.Notices)-1:])
}

// noteIgnoredWeights tells a user who may have forgotten to choose an objective.
func noteIgnoredWeights(j *job.Job, in *job.Input, objective kernmatch.Objective, choices string) {
	if objective == kernmatch.Size && in.HasWeights && in.Roster == nil {
		note(j, code.WeightsIgnored, "%s has weights, which objective size ignores; to use them, add --objective "+choices, in.Title)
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
