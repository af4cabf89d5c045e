package job

import (
	"encoding"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/graphio"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
)

// A Type names a type of value. Python and JavaScript each know how to take one from their callers.
type Type string

// The types. In JSON a value may also be a string as the command line has it.
const (
	OnOff         Type = "flag"
	YesNo         Type = "choice"
	Word          Type = "word" // one of the option's choices
	Text          Type = "text"
	Column        Type = "column"
	Columns       Type = "columns"
	Count         Type = "count"
	Positive      Type = "positive"
	Seed          Type = "seed"
	Measure       Type = "measure"
	Seconds       Type = "seconds" // in a string, such as "1.5s"
	Widths        Type = "widths"
	Weight        Type = "weight" // in a string, since JSON parsers round
	Target        Type = "target" // a weight, or a number of pairs
	PerSide       Type = "sides"
	CountsByName  Type = "counts" // {"names": {...}} or {"files": [...]}
	WeightsByName Type = "weights"
	PairFiles     Type = "pairs"
	ProofFile     Type = "proof"
	Wanted        Type = "product" // true, or for the command a path
)

// content lists what values are in Go.
type content interface {
	~int | ~int64 | bool | string | float64 | decimal.Number | []string | []int | []File | File |
		map[string]float64 | map[string]Exact | namedCounts | wish
}

// A reader makes values of one type.
type reader[T content] struct {
	typ     Type
	choices []string
	parse   func(v *T, text string) error // v has what the option was given before
	idle    func(v T) bool                // if set, tells a value that asks for nothing
	listed  func(v T) []File              // if set, returns the files that a value names
}

var (
	onOff    = reader[bool]{typ: OnOff, parse: by(strconv.ParseBool), idle: func(on bool) bool { return !on }}
	yesNo    = reader[graphio.Choice]{typ: YesNo, choices: []string{"auto", "yes", "no"}, parse: byName[graphio.Choice]}
	text     = reader[string]{typ: Text, parse: asItIs}
	column   = reader[string]{typ: Column, parse: asItIs}
	columns  = reader[[]string]{typ: Columns, parse: parseColumns}
	count    = reader[int]{typ: Count, parse: parseInteger[int]}
	positive = reader[int]{typ: Positive, parse: parseInteger[int]}
	seed     = reader[int64]{typ: Seed, parse: parseInteger[int64], idle: func(seed int64) bool { return seed == 0 }}
	measure  = reader[float64]{typ: Measure, parse: by(parseMeasure)}
	seconds  = reader[time.Duration]{typ: Seconds, parse: by(parseTime)}
	widths   = reader[map[string]float64]{typ: Widths, parse: parseWidth}
	weight   = reader[decimal.Number]{typ: Weight, parse: by(parseExact)}
	target   = reader[decimal.Number]{typ: Target, parse: by(parseExact)}
	perSide  = reader[[]int]{typ: PerSide, parse: by(parseSides), idle: func(v []int) bool { return len(v) == 0 }}

	proofFile = reader[File]{
		typ: ProofFile, parse: asPath,
		idle: func(f File) bool { return f == File{} }, listed: func(f File) []File { return []File{f} },
	}
	pairFiles = reader[[]File]{
		typ: PairFiles, parse: addPath,
		idle: func(v []File) bool { return len(v) == 0 }, listed: func(v []File) []File { return v },
	}
	countsByName = reader[namedCounts]{
		typ: CountsByName, parse: func(v *namedCounts, path string) error { v.Files = nil; return addPath(&v.Files, path) },
		idle: func(v namedCounts) bool { return len(v.Files)+len(v.Names) == 0 }, listed: func(v namedCounts) []File { return v.Files },
	}
	weightsByName = reader[map[string]Exact]{typ: WeightsByName, idle: func(v map[string]Exact) bool { return len(v) == 0 }}
)

// namedCounts are whole numbers for some vertices: by their names, or in files.
type namedCounts struct {
	Names map[string]int `json:"names"`
	Files []File         `json:"files"`
}

// An Exact is a decimal that JSON holds as a string.
type Exact graph.Decimal

// MarshalText writes all digits, without an exponent.
func (e Exact) MarshalText() ([]byte, error) { return graph.Decimal(e).MarshalJSON() }

// UnmarshalText reads what [graph.ParseDecimal] does.
func (e *Exact) UnmarshalText(text []byte) error {
	d, err := graph.ParseDecimal(string(text))
	*e = Exact(d)
	return err
}

// A wish says whether a product is wanted, and perhaps in which file.
type wish struct {
	wanted bool
	path   string
}

func (w *wish) UnmarshalJSON(data []byte) error { return json.Unmarshal(data, &w.wanted) }

// product returns the value of an option that asks for a product.
func product(p Product) value {
	wishes := reader[wish]{typ: Wanted, idle: func(w wish) bool { return !w.wanted }, parse: func(w *wish, path string) error {
		*w = wish{path != "", path}
		return nil
	}}
	return wishes.sets(func(j *Job, w wish) {
		if j.products == nil {
			j.products = map[Product]string{}
		}
		j.products[p] = w.path
	})
}

// A choice is a type of the public packages whose values have names.
type choice interface {
	~int
	fmt.Stringer
}

// word returns the reader of some such values.
func word[T choice, P unmarshaler[T]](values ...T) reader[T] {
	r := reader[T]{typ: Word, parse: byName[T, P]}
	for _, v := range values {
		r.choices = append(r.choices, v.String())
	}
	return r
}

type unmarshaler[T choice] interface {
	*T
	encoding.TextUnmarshaler
}

func byName[T choice, P unmarshaler[T]](v *T, name string) error {
	return P(v).UnmarshalText([]byte(name))
}

// by returns the parse of a value that replaces any before it.
func by[T content](parse func(string) (T, error)) func(*T, string) error {
	return func(v *T, text string) (err error) {
		*v, err = parse(text)
		return err
	}
}

func asItIs(v *string, text string) error {
	*v = text
	return nil
}

func asPath(f *File, path string) error {
	*f = File{Name: path}
	return nil
}

func addPath(files *[]File, path string) error {
	if path == "" {
		return errors.New("expected the name of a file")
	}
	*files = append(*files, File{Name: path})
	return nil
}

func parseInteger[T int | int64](v *T, text string) error {
	n, err := strconv.ParseInt(text, 0, 64)
	if *v = T(n); err != nil || int64(*v) != n {
		return errors.New("expected a whole number of at most 64 bits")
	}
	return nil
}

func parseExact(text string) (decimal.Number, error) {
	d, err := graph.ParseDecimal(text)
	return decimal.Number(d), err
}

func parseMeasure(text string) (float64, error) {
	d, err := graph.ParseDecimal(text)
	return d.Float64(), err
}

func parseTime(text string) (time.Duration, error) {
	d, err := time.ParseDuration(text)
	if d < 0 {
		return 0, fmt.Errorf("the time limit must be positive, not %v", d)
	}
	return d, err
}

// parseColumns adds the columns in a line of CSV. An empty one says that there is none.
func parseColumns(v *[]string, text string) (err error) {
	var more []string
	if text != "" {
		more, err = csv.NewReader(strings.NewReader(text)).Read()
	}
	*v = append(append([]string{}, *v...), more...)
	return err
}

func parseWidth(v *map[string]float64, text string) error {
	at := strings.LastIndexByte(text, '=')
	width, err := parseMeasure(strings.TrimSpace(text[at+1:]))
	if at <= 0 || err != nil {
		return errors.New("expected a column and a number, as in age=2")
	}
	column := strings.TrimSpace(text[:at])
	if _, twice := (*v)[column]; twice {
		return fmt.Errorf("the column %q is named twice", column)
	}
	if *v == nil {
		*v = map[string]float64{}
	}
	(*v)[column] = width
	return nil
}

func parseSides(text string) (sides []int, _ error) {
	for part := range strings.SplitSeq(text, ":") {
		n, err := strconv.Atoi(strings.TrimSpace(part))
		if err != nil || n < 0 || len(sides) == 2 {
			return nil, errors.New("expected a whole number from 0, or two as in 2:1")
		}
		sides = append(sides, n)
	}
	return sides, nil
}
