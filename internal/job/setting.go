package job

import (
	"bytes"
	"encoding/json"
	"errors"

	"github.com/kernmatch/kernmatch/internal/transform"
)

// A value is what an option takes, and what it does with that.
type value struct {
	typ     Type
	choices []string
	new     func() setting
}

// A setting is the value that a job has for an option.
type setting interface {
	set(text string) error
	decode(data json.RawMessage) error
	active() bool // it asks for something
	files() []File

	apply(j *Job)
	ask(r *resolver) (transform.Condition, error) // nil if it is no condition
}

// sets returns the value of an option that is no condition.
func (r reader[T]) sets(apply func(*Job, T)) value {
	return value{r.typ, r.choices, func() setting { return &held[T]{reader: r, applies: apply} }}
}

// means returns the value of an option that is a condition.
func (r reader[T]) means(condition func(T) transform.Condition) value {
	return r.asks(func(_ *resolver, v T) (transform.Condition, error) { return condition(v), nil })
}

// asks is means for a condition that depends on the input's names or sides.
func (r reader[T]) asks(condition func(*resolver, T) (transform.Condition, error)) value {
	return value{r.typ, r.choices, func() setting { return &held[T]{reader: r, condition: condition} }}
}

type held[T content] struct {
	reader[T]
	v         T
	applies   func(*Job, T)
	condition func(*resolver, T) (transform.Condition, error)
}

func (h *held[T]) set(text string) error { return h.parse(&h.v, text) }

func (h *held[T]) decode(data json.RawMessage) error {
	var text string
	if h.parse != nil && bytes.HasPrefix(data, []byte(`"`)) && json.Unmarshal(data, &text) == nil {
		return h.set(text)
	}
	if h.typ == Weight || h.typ == Target || h.typ == Seconds {
		return errors.New("expected a string")
	}
	return json.Unmarshal(data, &h.v)
}

func (h *held[T]) active() bool { return h.idle == nil || !h.idle(h.v) }

func (h *held[T]) files() []File {
	if h.listed == nil {
		return nil
	}
	return h.listed(h.v)
}

func (h *held[T]) apply(j *Job) {
	if h.applies != nil {
		h.applies(j, h.v)
	}
}

func (h *held[T]) ask(r *resolver) (transform.Condition, error) {
	if h.condition == nil {
		return nil, nil
	}
	return h.condition(r, h.v)
}
