package kernmatch_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/internal/fixture/testgraph"
)

const foldedMap = "winding:n=160000,shuffle"

func TestAutoFoldsAMapAndProvesTheAnswer(t *testing.T) {
	g := generate(t, foldedMap)
	var reported []int
	m := solve(t, g, kernmatch.Options{Certificate: true, Progress: func(p kernmatch.Progress) { reported = append(reported, p.Pairs) }})
	if v, err := kernmatch.Verify(t.Context(), g, m.Pairs(), kernmatch.Size, m.Certificate()); err != nil || !v.Optimal() || !m.Optimal() {
		t.Fatalf("%d pairs are not proven: %v", m.Size(), err)
	}
	if left := m.Stats().KernelVertices; left > g.NumVertices()/2 {
		t.Errorf("%d of %d vertices are left", left, g.NumVertices())
	}
	if !slices.IsSorted(reported) || reported[len(reported)-1] != m.Size() {
		t.Errorf("progress to %d pairs is reported as %v", m.Size(), reported)
	}
	for _, threads := range []int{1, 8} {
		if !slices.Equal(listOf(solve(t, g, kernmatch.Options{Threads: threads}).Pairs()), listOf(m.Pairs())) {
			t.Errorf("other pairs at %d threads", threads)
		}
	}
	for _, target := range []int{10, m.Size() - 100, m.Size(), m.Size() + 1} {
		some, yes, err := kernmatch.AtLeast(t.Context(), g, graph.Int(int64(target)), kernmatch.Options{})
		if err != nil || yes != (target <= m.Size()) || some.Optimal() && some.Size() != m.Size() {
			t.Fatalf("target %d of %d: answer %v, %v", target, m.Size(), yes, err)
		}
		checkValid(t, g, some)
	}
}

func TestStoppingAFoldedSolveLeavesAValidMatching(t *testing.T) {
	g := generate(t, foldedMap)
	for polls := 1; ; polls += 1 + polls/2 {
		m, err := kernmatch.Solve(testgraph.EndsAfter(polls), g, kernmatch.Options{})
		checkValid(t, g, m)
		if err == nil {
			if want := solve(t, g, kernmatch.Options{Reduction: kernmatch.NoReduction}); m.Size() != want.Size() {
				t.Errorf("%d pairs after %d polls, want %d", m.Size(), polls, want.Size())
			}
			return
		}
		if !errors.Is(err, context.Canceled) || m.Optimal() {
			t.Fatalf("after %d polls: %v, optimal %v", polls, err, m.Optimal())
		}
	}
}
