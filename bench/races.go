package main

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"time"

	"github.com/kernmatch/kernmatch"
)

// chosen returns the graphs that -match selects, in the form that the objective needs.
func (b *bench) chosen(objective kernmatch.Objective, graphs []instance) []instance {
	var list []instance
	for _, in := range graphs {
		in.weighted = in.file != "" && objective != kernmatch.Size
		in.perfect = objective == kernmatch.SizeThenCost
		if b.match.MatchString(in.name) {
			list = append(list, in)
		}
	}
	return list
}

// against returns the same job for a peer.
func (j job) against(solver string, limit time.Duration) job {
	return job{solver: solver, graph: j.graph, objective: j.objective, process: j.process, limit: limit}
}

func (j job) onThreads(threads int) job {
	j.threads = threads
	return j
}

// A race is a table of kernmatch against LEMON.
type race struct {
	headline  string // its label in the chart, if it has one
	objective kernmatch.Objective
	graphs    []instance
	process   bool
	limit     time.Duration // 0 stands for -limit
}

func (b *bench) race(ctx context.Context, r race) error {
	threads := fmt.Sprintf("%d threads", runtime.GOMAXPROCS(0))
	t := newTable(b.out, r.objective, "graph", "vertices", "edges", "LEMON", "1 thread", "ratio", threads, "ratio")
	defer t.end()
	var single, all ratios
	for _, in := range b.chosen(r.objective, r.graphs) {
		j := job{solver: ours, graph: in, objective: r.objective, process: r.process}
		results, err := b.compare(ctx, j, j.onThreads(1), j.against(lemon, cmp.Or(r.limit, b.limit)))
		if err != nil {
			return err
		}
		our, one, their := results[0], results[1], results[2]
		t.row(in.name, count(our.Vertices), count(our.Edges), their.time(), one.time(), single.add(their, one), our.time(), all.add(their, our))
	}
	if len(all) > 1 {
		t.row(meanLabel, "", "", "", "", bold(single.mean()), "", bold(all.mean()))
	}
	if r.headline != "" && len(all) > 0 {
		b.headlines = append(b.headlines, headline{r.headline, all})
	}
	return nil
}

// field is a table of kernmatch against all peers.
func (b *bench) field(ctx context.Context, objective kernmatch.Objective, graphs []instance) error {
	var peers []peer
	columns := []string{"graph", "vertices", "edges", ours}
	for _, p := range allPeers() {
		if b.wants(p.name) && (p.name != boost || objective == kernmatch.Size) {
			peers, columns = append(peers, p), append(columns, p.title)
		}
	}
	t := newTable(b.out, objective, columns...)
	defer t.end()
	won, timeouts := map[string]ratios{}, map[string]int{}
	for _, in := range b.chosen(objective, graphs) {
		jobs := []job{{solver: ours, graph: in, objective: objective}}
		for _, p := range peers {
			if p.name == lemon {
				jobs = append(jobs, jobs[0].against(lemon, b.limit))
			} else if timeouts[p.name] < 2 {
				jobs = append(jobs, jobs[0].against(p.name, b.limit/2))
			}
		}
		results, err := b.compare(ctx, jobs...)
		if err != nil {
			return err
		}
		cells := map[string]string{}
		for i, j := range jobs {
			cells[j.solver] = results[i].time()
			if results[i].Outcome == timedOut {
				timeouts[j.solver]++
			} else if i > 0 {
				r := ratioOf(results[i], results[0])
				timeouts[j.solver], won[j.solver] = 0, append(won[j.solver], r)
				cells[j.solver] += fmt.Sprintf(" (%v)", r)
			}
		}
		row := []string{in.name, count(results[0].Vertices), count(results[0].Edges), cells[ours]}
		for _, p := range peers {
			row = append(row, cmp.Or(cells[p.name], missing))
		}
		t.row(row...)
	}
	means := []string{meanLabel, "", "", ""}
	for _, p := range peers {
		means = append(means, bold(won[p.name].mean()))
	}
	if len(won) > 0 {
		t.row(means...)
	}
	return nil
}

// reductions is a table of reductions against the first of the list, which is none.
func (b *bench) reductions(ctx context.Context, objective kernmatch.Objective, graphs []instance, list []kernmatch.Reduction) error {
	columns := []string{"graph", "`none`", "LEMON ÷ `none`"}
	for _, reduction := range list[1:] {
		if reduction != kernmatch.AutoReduction {
			columns = append(columns, fmt.Sprintf("`%v` leaves vertices, edges", reduction))
		}
		columns = append(columns, fmt.Sprintf("`none` ÷ `%v`", reduction))
	}
	t := newTable(b.out, objective, columns...)
	defer t.end()
	gains := make([]ratios, len(list))
	for _, in := range b.chosen(objective, graphs) {
		var jobs []job
		for _, reduction := range list {
			jobs = append(jobs, job{solver: ours, graph: in, objective: objective, reduction: reduction})
		}
		results, err := b.compare(ctx, append(jobs, jobs[0].against(lemon, b.limit))...)
		if err != nil {
			return err
		}
		none := results[0]
		row := []string{in.name, none.time(), gains[0].add(results[len(list)], none)}
		for i := 1; i < len(list); i++ {
			if list[i] != kernmatch.AutoReduction {
				row = append(row, percent(results[i].KernelVertices, none.Vertices)+", "+percent(results[i].KernelEdges, none.Edges))
			}
			row = append(row, gains[i].add(none, results[i]))
		}
		t.row(row...)
	}
	means := []string{meanLabel, ""}
	for i, reduction := range list {
		if i > 0 && reduction != kernmatch.AutoReduction {
			means = append(means, "")
		}
		means = append(means, bold(gains[i].mean()))
	}
	if len(gains[1]) > 1 {
		t.row(means...)
	}
	return nil
}

// growth is a table of kernmatch against LEMON on a small and a large graph of each kind.
func (b *bench) growth(ctx context.Context, objective kernmatch.Objective, cases [][2]instance) error {
	t := newTable(b.out, objective, "graph", "edges", "LEMON", "growth", ours, "growth", "ratio")
	defer t.end()
	for _, pair := range cases {
		var our, their []result
		for _, in := range b.chosen(objective, pair[:]) {
			j := job{solver: ours, graph: in, objective: objective}
			results, err := b.compare(ctx, j, j.against(lemon, b.limit))
			if err != nil {
				return err
			}
			our, their = append(our, results[0]), append(their, results[1])
		}
		if len(our) == 2 {
			t.row(pair[0].name, count(our[0].Edges)+" → "+count(our[1].Edges),
				their[0].time()+" → "+their[1].time(), ratioOf(their[1], their[0]).String(),
				our[0].time()+" → "+our[1].time(), ratioOf(our[1], our[0]).String(),
				fmt.Sprintf("%v → %v", ratioOf(their[0], our[0]), ratioOf(their[1], our[1])))
		}
	}
	return nil
}
