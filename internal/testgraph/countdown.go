package testgraph

import (
	"context"
	"sync/atomic"
)

// EndsAfter returns a context whose Err is context.Canceled once it has been
// called so many times. It lets a test stop a solver at each place that polls.
func EndsAfter(polls int) context.Context {
	c := &countdown{Context: context.Background()}
	c.polls.Store(int64(polls))
	return c
}

type countdown struct {
	context.Context
	polls atomic.Int64
}

func (c *countdown) Err() error {
	if c.polls.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}
