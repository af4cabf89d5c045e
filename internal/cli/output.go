package cli

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"

	"github.com/kernmatch/kernmatch/internal/base/atomicfile"
	"github.com/kernmatch/kernmatch/internal/read"
)

// outputs are the files of one command. They are opened before the work, so that
// a bad path costs no time, and take their places together after it.
type outputs struct {
	inputs []string
	stdout string // what standard output is used for, if anything
	all    []*output
}

// An output is a file, or standard output. A nil output discards.
type output struct {
	path    string
	file    *atomicfile.File // nil for standard output
	written bool
}

// newOutputs starts a set that will overwrite none of the inputs.
func newOutputs(json bool, inputs ...string) *outputs {
	set := &outputs{inputs: inputs}
	if json {
		set.stdout = "--json"
	}
	return set
}

// open starts the output that a flag names. It returns nil for an empty path.
func (set *outputs) open(flag, path string) (*output, error) {
	switch {
	case path == "":
		return nil, nil
	case path == standardStream && set.stdout != "":
		return nil, fmt.Errorf("%s and %s cannot both go to standard output", set.stdout, flag)
	case path == standardStream:
		set.stdout = flag
		return &output{}, nil
	}
	for _, input := range set.inputs {
		if input, _ = read.SplitSheet(input); input != standardStream && sameFile(input, path) {
			return nil, fmt.Errorf("%s would overwrite the input %s", flag, input)
		}
	}
	for _, other := range set.all {
		if sameFile(other.path, path) {
			return nil, fmt.Errorf("%s is the path of two outputs", path)
		}
	}
	file, err := atomicfile.Create(path)
	if err != nil {
		return nil, err
	}
	out := &output{path: path, file: file}
	set.all = append(set.all, out)
	return out, nil
}

// openPairs opens -o. Without it the pairs go to standard output, unless --json has that.
func (set *outputs) openPairs(path string) (*output, error) {
	if path == "" && set.stdout != "--json" {
		return set.open("the pairs", standardStream)
	}
	return set.open("-o", path)
}

// sameFile reports whether writing one path would replace the other.
func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	if errA == nil && errB == nil {
		return infoA.Mode().IsRegular() && os.SameFile(infoA, infoB)
	}
	a, errA = filepath.Abs(a)
	b, errB = filepath.Abs(b)
	return errA == nil && errB == nil && a == b
}

// commit puts the files that were written in their places.
func (set *outputs) commit() error {
	for _, out := range set.all {
		if out.written {
			if err := out.file.Commit(); err != nil && !closedPipe(err) {
				return err
			}
		}
	}
	return nil
}

// discard drops whatever has not been committed.
func (set *outputs) discard() {
	for _, out := range set.all {
		out.file.Discard()
	}
}

// write fills the output. A reader that has closed its pipe has had enough.
func (out *output) write(fill func(io.Writer) error) error {
	if out == nil {
		return nil
	}
	var w interface {
		io.Writer
		Flush() error
	} = out.file
	if out.file == nil {
		w = bufio.NewWriterSize(os.Stdout, 1<<16)
	}
	err := fill(w)
	if err == nil {
		err = w.Flush()
	}
	out.written = true
	if closedPipe(err) {
		return nil
	}
	return err
}

// writeTable is write, compressed if the path ends in .gz or .zst. fill gets the
// path without that ending.
func (out *output) writeTable(fill func(w io.Writer, path string) error) error {
	return out.write(func(w io.Writer) error {
		var packer io.WriteCloser
		extension := filepath.Ext(out.path)
		switch strings.ToLower(extension) {
		case ".gz":
			packer = gzip.NewWriter(w)
		case ".zst":
			packer, _ = zstd.NewWriter(w) // it fails only for bad options
		case ".bz2":
			return fmt.Errorf("%s: bzip2 cannot be written; use .gz or .zst", out.path)
		default:
			return fill(w, out.path)
		}
		return errors.Join(fill(packer, strings.TrimSuffix(out.path, extension)), packer.Close())
	})
}

func closedPipe(err error) bool {
	const brokenPipe, pipeClosing = syscall.Errno(109), syscall.Errno(232) // on Windows
	return errors.Is(err, syscall.EPIPE) || runtime.GOOS == "windows" && (errors.Is(err, brokenPipe) || errors.Is(err, pipeClosing))
}
