package study

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graph"
)

const (
	path4    = "1 2\n2 3\n3 4\n"
	clique4  = "1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n"
	weighted = "1 2 2\n2 3 4.5\n3 4 2\n"
)

func write(t *testing.T, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
}

// folder makes a study of files given as name, text, name, text. It has two rows a graph.
func folder(t *testing.T, files ...string) Config {
	c := Config{
		Dir: t.TempDir(), OutDir: filepath.Join(t.TempDir(), "out"),
		Algorithms: []kernmatch.Algorithm{kernmatch.Edmonds},
		Reductions: []kernmatch.Reduction{kernmatch.NoReduction, kernmatch.Method1},
	}
	for file := range slices.Chunk(files, 2) {
		write(t, filepath.Join(c.Dir, file[0]), file[1])
	}
	return c
}

// run also checks that results.csv holds just the rows that Run returns.
func run(t *testing.T, c Config) *Results {
	t.Helper()
	results, err := Run(t.Context(), c)
	if err != nil {
		t.Fatal(err)
	}
	if saved, err := Load(c.resultsPath()); err != nil || !reflect.DeepEqual(saved, results.Rows) {
		t.Fatalf("%v; saved\n%+v\nbut returned\n%+v", err, saved, results.Rows)
	}
	return results
}

func wantRows(t *testing.T, results *Results, reused int, want ...string) {
	t.Helper()
	var got []string
	for _, r := range results.Rows {
		got = append(got, fmt.Sprint(r.Graph, " ", r.Reduction, " ", r.Status, " ", r.Value()))
	}
	if !slices.Equal(got, want) || results.Reused != reused {
		t.Errorf("got %q with %d reused, want %q with %d", got, results.Reused, want, reused)
	}
}

func TestDefaultGrids(t *testing.T) {
	c := folder(t, "g.txt", weighted)
	c.Algorithms, c.Reductions = nil, nil
	if rows := run(t, c).Rows; len(rows) != 4*6 || rows[0].Size != 2 {
		t.Errorf("size: %+v", rows)
	}
	c.Objective, c.OutDir = kernmatch.Weight, t.TempDir()
	rows := run(t, c).Rows
	if len(rows) != 3*5 || rows[0].Weight.String() != "4.5" || !rows[0].Exact() {
		t.Errorf("weight: %+v", rows)
	}
}

func TestSmallestFirstAndPastWhatIsUnreadable(t *testing.T) {
	c := folder(t, "a.txt", clique4, "b.txt", "1 2\n2 3\n3 4\n4\n", "c.txt", path4, ".hidden", path4, "README.md", "two words\n")
	c.OutDir = c.Dir
	if err := os.Mkdir(filepath.Join(c.Dir, "deeper"), 0o755); err != nil {
		t.Fatal(err)
	}
	want := []string{
		"c.txt none ok 2", "c.txt method1 ok 2", "b.txt none unreadable 0", "b.txt method1 unreadable 0", "a.txt none ok 2", "a.txt method1 ok 2",
	}
	results := run(t, c)
	wantRows(t, results, 0, want...)
	if note := results.Rows[2].Note; !strings.HasPrefix(note, "b.txt: line 4: ") {
		t.Errorf("the note is %q", note)
	}
	if r := results.Rows[5]; r.Input.FeedbackEdges != 3 || r.Reference.Edges != 6 || r.Stats.KernelVertices != 4 {
		t.Errorf("the clique gives %+v", r)
	}
	wantRows(t, run(t, c), 4, want...)
}

func TestResumeAfterAnInterrupt(t *testing.T) {
	c := folder(t, "a.txt", path4, "b.txt", clique4)
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	c.Progress = func(done, total int, _ string) {
		if saved, err := Load(c.resultsPath()); err != nil || len(saved) != done || total != 4 {
			t.Errorf("%d of %d rows are done, and %d saved: %v", done, total, len(saved), err)
		}
		if done == 3 {
			interrupt()
		}
	}
	first, err := Run(ctx, c)
	if !errors.Is(err, context.Canceled) || len(first.Rows) != 3 || first.Pending != 1 {
		t.Fatalf("got %+v, %v", first, err)
	}
	second := run(t, c)
	wantRows(t, second, 3, "a.txt none ok 2", "a.txt method1 ok 2", "b.txt none ok 2", "b.txt method1 ok 2")
	if !reflect.DeepEqual(second.Rows[:3], first.Rows) {
		t.Error("rows were measured again")
	}
}

func TestWhatMakesARowStale(t *testing.T) {
	c := folder(t, "a.txt", path4, "b.txt", clique4)
	c.Reductions, c.Threads = c.Reductions[:1], 1
	run(t, c)

	write(t, filepath.Join(c.Dir, "a.txt"), "1 2\n1 3\n1 4\n") // as long as before
	wantRows(t, run(t, c), 1, "a.txt none ok 1", "b.txt none ok 2")
	c.Read.Bipartite = true
	wantRows(t, run(t, c), 0, "a.txt none ok 1", "b.txt none ok 3")
	c.Runs = 2
	wantRows(t, run(t, c), 0, "a.txt none ok 1", "b.txt none ok 3")
	c.Threads = 2
	wantRows(t, run(t, c), 0, "a.txt none ok 1", "b.txt none ok 3")

	if err := os.Remove(filepath.Join(c.Dir, "b.txt")); err != nil {
		t.Fatal(err)
	}
	c.Reductions = []kernmatch.Reduction{kernmatch.Strong, kernmatch.Strong}
	wantRows(t, run(t, c), 0, "a.txt none ok 1", "a.txt strong ok 1")
	if old, err := Load(filepath.Join(c.OutDir, backupFile)); err != nil || len(old) != 2 || old[1].Graph != "b.txt" {
		t.Errorf("the backup holds %+v, %v", old, err)
	}
}

func TestTimeoutsAreRecordedAndRetriedWithMoreTime(t *testing.T) {
	c := folder(t, "a.txt", path4)
	c.TimeLimit = time.Hour
	c.solve = func(ctx context.Context, g *graph.Graph, o kernmatch.Options) (*kernmatch.Matching, error) {
		if deadline, ok := ctx.Deadline(); ok && time.Until(deadline) <= time.Hour && o.Reduction == kernmatch.NoReduction {
			var cancel context.CancelFunc
			ctx, cancel = context.WithTimeout(ctx, 0)
			defer cancel()
		}
		return kernmatch.Solve(ctx, g, o)
	}
	wantRows(t, run(t, c), 0, "a.txt none timeout 0", "a.txt method1 ok 2")
	wantRows(t, run(t, c), 2, "a.txt none timeout 0", "a.txt method1 ok 2")
	c.TimeLimit = 2 * time.Hour
	wantRows(t, run(t, c), 1, "a.txt none ok 2", "a.txt method1 ok 2")
}

func TestWrongAnswersFailTheStudy(t *testing.T) {
	for want, edges := range map[string][][2]int{"the runs disagree": {{1, 2}}, "gives no matching": {{0, 3}, {1, 2}}} {
		b := graph.NewBuilder(4)
		for _, e := range edges {
			b.AddEdge(e[0], e[1])
		}
		other, _ := b.Build()
		c := folder(t, "a.txt", path4)
		c.solve = func(ctx context.Context, g *graph.Graph, o kernmatch.Options) (*kernmatch.Matching, error) {
			if o.Reduction == kernmatch.Method1 {
				g = other
			}
			return kernmatch.Solve(ctx, g, o)
		}
		for range 2 { // resuming does not hide it
			_, err := Run(t.Context(), c)
			if _, ok := errors.AsType[*FaultError](err); !ok || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v, want %q", err, want)
			}
		}
	}
}

func TestRoundedAnswersMayDifferWithinTheirBound(t *testing.T) {
	rounded := Row{Objective: kernmatch.Weight, Status: OK, Weight: graph.Int(10), ErrorBound: graph.Int(2)}
	for weight, agrees := range map[int64]bool{9: true, 12: true, 13: false} {
		heuristic := Row{Objective: kernmatch.Weight, Status: OK, Weight: graph.Int(weight)}
		if err := checkAgreement([]Row{rounded, heuristic}); (err == nil) != agrees {
			t.Errorf("weight %d: %v", weight, err)
		}
	}
}

func TestRefusalsLeaveTheOutputAlone(t *testing.T) {
	for want, change := range map[string]func(*Config){
		"holds no graph files":    func(c *Config) { c.Dir = t.TempDir() },
		"nothing to study":        func(c *Config) { c.Objective = kernmatch.SizeThenCost },
		"does not go with":        func(c *Config) { c.Objective = kernmatch.Weight },
		"study of objective size": func(c *Config) { c.Objective, c.Algorithms, c.Reductions = kernmatch.Weight, nil, nil },
		"not from a study":        func(c *Config) { write(t, c.resultsPath(), "graph,size\nmine,3\n") },
	} {
		c := folder(t, "a.txt", path4)
		run(t, c)
		change(&c)
		before, _ := os.ReadFile(c.resultsPath())
		_, err := Run(t.Context(), c)
		if after, _ := os.ReadFile(c.resultsPath()); err == nil || !strings.Contains(err.Error(), want) || string(after) != string(before) {
			t.Errorf("got %v, want %q and an untouched file", err, want)
		}
	}
}
