package read

import (
	"context"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/kernmatch/kernmatch/internal/read/code"
	"github.com/kernmatch/kernmatch/internal/read/input"
)

// A Notice is graphio.Notice, which documents it.
type Notice struct {
	Code   code.Code `json:"code"`
	Text   string    `json:"text"`
	Values []string  `json:"values,omitempty"`

	Options map[string]string `json:"options,omitempty"`
}

// Texts returns the sentences of some notices.
func Texts(notices []Notice) (texts []string) {
	for _, n := range notices {
		texts = append(texts, n.Text)
	}
	return texts
}

// A Setting is an option with a value from the file, as an argument of a message.
type Setting struct{ field, value string }

// Set returns the setting of an option such as "Options.Weight".
func Set(field, value string) Setting { return Setting{field, value} }

// Notice tells the caller what was assumed. The format may name options: see [WithSpelling].
func (j *Job) Notice(about code.Code, format string, args ...any) {
	n := Notice{Code: about, Text: j.Errorf(format, args...).Error(), Options: map[string]string{}}
	if strings.Contains(format, "Options.") {
		for _, parts := range mention().FindAllStringSubmatch(format, -1) {
			n.Options[OptionName(parts[1])] = strings.ToLower(parts[2])
		}
	}
	for _, arg := range args {
		switch arg := arg.(type) {
		case Setting:
			_, field, _ := strings.Cut(arg.field, ".")
			n.Options[OptionName(field)] = arg.value
		case []string:
			n.Values = append(n.Values, arg...)
		case []byte:
			n.Values = append(n.Values, string(arg))
		default:
			n.Values = append(n.Values, fmt.Sprint(arg))
		}
	}
	j.Notices = append(j.Notices, n)
}

// Errorf is fmt.Errorf for a format that names options, and for arguments that are settings.
func (j *Job) Errorf(format string, args ...any) error {
	spelled := append([]any(nil), args...)
	for i, arg := range args {
		if s, ok := arg.(Setting); ok {
			spelled[i] = j.spellSetting(s)
		}
	}
	return fmt.Errorf(j.Spell(format), spelled...)
}

// ErrorAt is Errorf for a fault in a line.
func (j *Job) ErrorAt(line int, format string, args ...any) error {
	return &input.Error{Line: line, Cause: j.Errorf(format, args...)}
}

// A Spelling says how a way in writes an option, such as "zero_edges" with the value
// "yes". The value is empty where a message gives none.
type Spelling func(option, value string) string

type spellingKey struct{}

// WithSpelling returns a context under which messages name options as a way in does.
// Messages are written for users of the library, with mentions like "Options.Source"
// and "Options.Header = Yes". Only the fixed part of a message is respelled, and never
// text from the file.
func WithSpelling(ctx context.Context, spelling Spelling) context.Context {
	return context.WithValue(ctx, spellingKey{}, spelling)
}

var mention = input.Pattern(`(?:Roster)?Options\.(\w+)(?: = (\w+))?`)

// Spell rewrites the options that a message mentions.
func (j *Job) Spell(message string) string {
	spelling, ok := j.Context.Value(spellingKey{}).(Spelling)
	if !ok || !strings.Contains(message, "Options.") {
		return message
	}
	return mention().ReplaceAllStringFunc(message, func(option string) string {
		parts := mention().FindStringSubmatch(option)
		if parts[1] == "Costs" {
			return spelling("objective", "size-then-cost")
		}
		return spelling(OptionName(parts[1]), strings.ToLower(parts[2]))
	})
}

func (j *Job) spellSetting(s Setting) string {
	_, field, _ := strings.Cut(s.field, ".")
	if spelling, ok := j.Context.Value(spellingKey{}).(Spelling); ok {
		return spelling(OptionName(field), s.value)
	}
	if field == "HeaderRow" {
		return s.field + " = " + s.value
	}
	return s.field + " = " + strconv.Quote(s.value)
}

// OptionName returns what the table of options calls a field: zero_edges for ZeroEdges.
func OptionName(field string) string {
	var name []rune
	for i, r := range field {
		if i > 0 && unicode.IsUpper(r) && unicode.IsLower(rune(field[i-1])) {
			name = append(name, '_')
		}
		name = append(name, unicode.ToLower(r))
	}
	return string(name)
}
