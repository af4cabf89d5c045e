package parity

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/kernmatch/kernmatch/internal/job"
)

// A call is solve or pair, with some options.
type call struct {
	use     job.Use
	samples []sample
}

func (c call) function() string {
	return map[job.Use]string{job.SolveGraph: "solve", job.PairTables: "pair"}[c.use]
}

func (c call) file() string {
	return map[job.Use]string{job.SolveGraph: "edges.csv", job.PairTables: "people.csv"}[c.use]
}

func (c call) has(option string) bool {
	return slices.ContainsFunc(c.samples, func(s sample) bool { return s.option == option })
}

func (c call) offeredBy(way job.Way) bool {
	return !slices.ContainsFunc(c.samples, func(s sample) bool { return job.Lookup(s.option, c.use).In(way)&c.use == 0 })
}

func (c call) String() string {
	text := c.function()
	for _, s := range c.samples {
		text += " " + s.option + "=" + s.flag
	}
	return text
}

// An outcome is a kind of error, or the figures of each round.
type outcome struct {
	Kind    job.Kind
	Sizes   []int
	Weights []float64 // unless only size counts
	No      bool      // the answer to a target
}

// refused is the command's exit code 2, which does not tell bad usage from a bad file.
const refused job.Kind = "refused"

func (o outcome) agrees(other outcome) bool {
	if o.Kind == refused {
		return other.Kind == refused || other.Kind == job.Usage || other.Kind == job.BadFile
	}
	return o.Kind == other.Kind && o.No == other.No && slices.Equal(o.Sizes, other.Sizes) && slices.Equal(o.Weights, other.Weights)
}

// allCalls returns each sample alone and with each other, for graphs also under each objective.
func allCalls() (calls []call) {
	for _, use := range []job.Use{job.SolveGraph, job.PairTables} {
		own := slices.DeleteFunc(slices.Clone(samples), func(s sample) bool { return job.Lookup(s.option, use) == nil })
		byWeight := own[slices.IndexFunc(own, func(s sample) bool { return s.option == "objective" })]
		for i, a := range own {
			calls = append(calls, call{use, []sample{a}})
			for _, b := range own[i+1:] {
				c := call{use, []sample{a, b}}
				if a.option != b.option {
					calls = append(calls, c)
				}
				if a.option != b.option && use == job.SolveGraph && !c.has("objective") {
					calls = append(calls, call{use, []sample{a, b, byWeight}})
				}
			}
		}
	}
	return calls
}

func TestEveryOptionHasASample(t *testing.T) {
	for _, o := range job.Options {
		if !slices.Contains(written, o.Name) && !(call{samples: samples}).has(o.Name) {
			t.Errorf("%s has no sample", o.Name)
		}
	}
}

func TestAllWaysInAgreeUnderEveryPairOfOptions(t *testing.T) {
	program := filepath.Join(t.TempDir(), "kernmatch.exe")
	if said, err := exec.Command("go", "build", "-o", program, "../../cmd/kernmatch").CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, said)
	}
	t.Chdir("testdata")
	calls := allCalls()
	names, ways := []string{"the command", "Go"}, make([][][]outcome, 2)
	for _, c := range calls {
		ways[0], ways[1] = append(ways[0], byCommand(t, program, c)), append(ways[1], inGo(t.Context(), c))
	}
	if python := os.Getenv("KERNMATCH_PYTHON"); python != "" {
		names, ways = append(names, "Python"), append(ways, byScript(t, job.Python, calls, python, "run.py"))
	}
	if os.Getenv("KERNMATCH_JS") != "" {
		names, ways = append(names, "JavaScript"), append(ways, byScript(t, job.JavaScript, calls, "node", "run.mjs"))
	}
	kinds := map[job.Kind]int{}
	for i, c := range calls {
		var all []outcome
		report := ""
		for w, way := range ways {
			all, report = append(all, way[i]...), report+fmt.Sprintf("\n\t%s: %v", names[w], way[i])
		}
		for k := 1; k < len(all); k++ {
			if kinds[all[k].Kind]++; !all[k-1].agrees(all[k]) {
				t.Errorf("%v:%s", c, report)
				break
			}
		}
	}
	t.Logf("%d calls through %v: %v", len(calls), names, kinds)
	for _, kind := range []job.Kind{"", job.Usage, job.BadFile, job.Infeasible} {
		if kinds[kind] == 0 {
			t.Errorf("no call ends in the kind %q", kind)
		}
	}
}
