// Package read holds what all parts of the graph reader share: the [Job].
//
// The packages below it, from the bytes to the graph:
//
//	input      bytes to text: compression, encodings, lines, words and integers
//	workbook   a sheet of an Excel workbook as text
//	printed    a matrix as R prints it, as text
//	tape       JSON and Python's literals, and the tables among them as text
//	grid       text to cells, numbers and dates, whatever they mean
//	words      the one table of the words in headers
//	meaning    the interpreter: what kind of table it is, where it stands, and what each column is for
//	edgetable  reads a table with an edge in each row
//	matrix     reads a table with an edge in each cell
//	rows       reads a table with a thing in each row, and roster makes points of that
//	pairfile   reads pairs and capacities
//	document   a graph whose edges have named attributes
//	format     what a format is, how one is recognised, and a package for each
//	collect    edges in chunks, parsed on all cores, and the numbering of their ends
//	naming     the names of the vertices
//	code       the codes of notices
//
// Package graphio is their public front, and has the table of formats.
package read

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/input"
	"github.com/kernmatch/kernmatch/internal/read/workbook"
)

// A Choice settles a question about a file, or leaves it to the reader.
type Choice int

// The choices, with the values of package graphio.
const (
	Detect Choice = iota
	Yes
	No
)

// A Combine says what an edge weighs that is listed more than once.
type Combine int

// The ways to combine, with the values of package graphio.
const (
	AutoCombine Combine = iota
	Best
	Worst
	Sum
	Mean
)

// Auto stands in place of a format's name, and says that the format is not known.
const Auto = ""

// Options are those of package graphio, which documents them.
type Options struct {
	Format                 string // by name
	IgnoreWeights          bool
	Bipartite              bool
	Source, Target, Weight string
	Header, ZeroEdges      Choice
	Costs, Mutual          bool
	Combine                Combine
	Encoding, Sheet        string
	HeaderRow              int
	DecimalComma           Choice
	Threads                int
	Progress               func(done, total int64)
}

// A Job is the reading of one file: its text, what the caller asked for, and
// what the caller will be told. Format and Bipartite are filled in as the file
// shows them.
type Job struct {
	Options
	Reading   Reading
	Hint      string // the format that the file's name suggests
	Extension string // of that name, in lower case and without the dot
	In        *input.Text
	Notices   []Notice

	AsMatrix bool // whatever the format is, it holds a matrix
	Workbook bool // In is a sheet of a workbook
	Typed    bool // In comes from cells with types, and each number like 1.234 in it was stored as one

	// Lines, if set, has the file's line for each line of In, which then holds a table and nothing else.
	Lines []int

	Context context.Context
	Stop    context.CancelFunc // ends Context, which frees whoever waits for input
}

// Start opens the text behind r, or the sheet if it is a workbook. The name may end in one, as in
// book.xlsx#Sheet. Unless Start fails, the caller must call Stop.
func Start(ctx context.Context, r io.Reader, name string, o Options) (*Job, error) {
	job := &Job{Options: o}
	job.Context, job.Stop = context.WithCancel(ctx)
	if err := job.open(r, name); err != nil {
		job.Stop()
		return nil, err
	}
	return job, nil
}

var sheetSuffix = input.Pattern(`(?is)^(.*?\.xls[xm](?:\.gz|\.zst|\.bz2)?)#(.+)$`)

// SplitSheet takes a name like book.xlsx#Sheet apart, unless a file is called just that.
func SplitSheet(name string) (path, sheet string) {
	if !strings.Contains(name, "#") {
		return name, ""
	}
	parts := sheetSuffix().FindStringSubmatch(name)
	if _, err := os.Lstat(name); err == nil || parts == nil {
		return name, ""
	}
	return parts[1], parts[2]
}

// Open opens the file of a name that may end in a sheet.
func Open(name string) (*os.File, error) {
	path, _ := SplitSheet(name)
	return os.Open(path)
}

func (j *Job) open(r io.Reader, name string) (err error) {
	how := input.Options{Progress: j.Progress, Unzip: j.openSheet}
	if j.Encoding != "" {
		if how.Encoding = input.EncodingNamed(j.Encoding); how.Encoding == nil {
			return j.Errorf("Options.Encoding %.40q is not known; use a name like utf-8, utf-16, windows-1251, latin1, koi8-r, shift_jis or gbk", j.Encoding)
		}
	}
	if j.HeaderRow < 0 || j.HeaderRow > 0 && j.Header == No {
		return j.Errorf("Options.HeaderRow counts from 1, and does not go with Options.Header = No")
	}
	_, own := SplitSheet(name)
	j.Sheet = cmp.Or(own, j.Sheet)
	j.In, err = input.Open(j.Context, r, how)
	switch {
	case err != nil:
		return err
	case j.Workbook:
		j.In.Tabbed = true
	case j.Sheet != "":
		return j.Errorf("the sheet %.40q was asked for, but the file is no workbook", j.Sheet)
	}
	return nil
}

func (j *Job) openSheet(archive io.Reader) (io.Reader, error) {
	book, err := workbook.Open(j.Context, archive)
	if err != nil {
		return nil, err
	}
	names := book.Sheets()
	i, found := book.Find(j.Sheet)
	if !found {
		return nil, j.Errorf("there is no sheet %.40q; the workbook has %.40q", j.Sheet, names[:min(len(names), 20)])
	}
	j.Workbook, j.Reading.Sheet, j.Reading.Sheets = true, names[i], names
	if j.Sheet == "" {
		if other, ok := book.FilledBeside(i); ok {
			j.Notice(code.Sheet, "read the sheet %.40q, one of %d; for another, use %s or add its name to the file's, as in book.xlsx#Sheet", names[i], len(names), Set("Options.Sheet", other))
		}
	}
	sheet, err := book.Read(i)
	j.Typed = !sheet.TwoWayTexts
	if sheet.Merged != "" {
		j.Notice(code.Merged, "of merged cells such as %.40q only the first has a value, and the others were read as empty", sheet.Merged)
	}
	if sheet.Stray != "" {
		j.Notice(code.Beside, "skipped the cell %s, which lies far from all others", sheet.Stray)
	}
	if sheet.Doubtful != "" {
		j.Notice(code.Formulas, "formulas such as that in %s have the stored value 0; if they were never calculated, open the workbook in a spreadsheet program, and save it", sheet.Doubtful)
	}
	return bytes.NewReader(sheet.Text), err
}

// Line returns the file's line for one of In.
func (j *Job) Line(line int) int {
	if line < 1 || line > len(j.Lines) {
		return line
	}
	return j.Lines[line-1]
}

// Explain gives an error the file's own line, and adds the doubts that may have led to it, as no
// notice comes with an error.
func (j *Job) Explain(err error) error {
	located, ok := errors.AsType[*input.Error](err)
	if !ok {
		return err
	}
	located.Line = j.Line(located.Line)
	for _, n := range j.Notices {
		if n.Code == code.Sheet || n.Code == code.Kind {
			located.Cause = fmt.Errorf("%w (%s)", located.Cause, n.Text)
		}
	}
	return err
}

// NoticeRecoded says that some text was not UTF-8.
func (j *Job) NoticeRecoded() { j.Notice(code.Encoding, input.RecodedNotice) }

// ChoosesColumns reports whether an option names a column.
func (o *Options) ChoosesColumns() bool { return o.Source != "" || o.Target != "" || o.Weight != "" }

// Unread returns the error for a file in a format that is not read.
func (j *Job) Unread(format string) error {
	return j.Errorf("this looks like %s, which is not read; save the graph with an edge in each row, or as GraphML "+
		"(if each row is an edge already, say so with Options.Format)", format)
}
