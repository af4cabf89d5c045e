package input

import (
	"errors"
	"fmt"
	"strings"
)

// The limits of a text. docs/formats.md states them.
const (
	MaxLineBytes = 64 << 20
	MaxColumns   = 1 << 20
	MaxNesting   = 1000
)

// An Error is a fault in a text.
type Error struct {
	Line  int // from 1
	Cause error
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Cause) }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Cause }

// ErrorAt returns an Error in a line.
func ErrorAt(line int, format string, args ...any) error {
	return &Error{Line: line, Cause: fmt.Errorf(format, args...)}
}

// Count writes n with a noun whose plural ends in s.
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// WeightError explains why text is no weight.
func WeightError(text []byte, err error) error {
	const remedy = "to forbid a pair, leave it out, or write Inf for a cost or -Inf for a gain"
	switch strings.ToLower(string(text[:min(len(text), 8)])) {
	case "":
		return errors.New("the edge has no weight; " + remedy)
	case "na", "n/a", "#n/a", "<na>", "nan", "null", "none", "-", ".":
		return fmt.Errorf("weight %q: %w; %s", text, err, remedy)
	}
	return fmt.Errorf("weight %.40q: %w", text, err)
}

// CheckCells refuses a table that is nearly all empty cells, which take memory though a file need not write them.
func CheckCells(cells int64, filled int) error {
	const free, perFilled = 10_000_000, 64
	if cells > free+perFilled*int64(filled) {
		return fmt.Errorf("the table's cells lie too far apart: the limit is %d empty ones, and %d more for each that has a value", free, perFilled)
	}
	return nil
}
