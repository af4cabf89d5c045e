package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"time"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/internal/fixture/clouds"
)

const (
	cheapest = kernmatch.SizeThenCost

	// patient times -limit is what a rival gets on points, where it takes minutes.
	patient = 12
)

func (b *bench) points(ctx context.Context) error {
	b.say("kernmatch runs as a whole process, from the table to the file of pairs. LEMON only solves, and only the graph of each point's " +
		"10 nearest, numbered as the rows are. SciPy's time is that of `cdist` and `linear_sum_assignment`. " +
		"`solve` reads the matrix of all distances as a CSV file. Subjects have 10 independent covariates, under the metric `mahalanobis`.")
	t := newTable(b.out, cheapest, "points", "rows", ours, "peak", "rival", "its time", "ratio")
	defer t.end()
	for _, row := range []struct {
		family string
		n      int
		title  string
		rival  func(context.Context, cloud, instance, result) (result, error)
	}{
		{"uniform", 100_000, "", nil}, {"uniform", 1_000_000, "LEMON", b.lemonOnNeighbours},
		{"uniform", 1_000_000, b.title(earlier), b.earlierPair}, {"uniform", 999_999, b.title(earlier), b.earlierPair},
		{"clustered", 100_000, "", nil}, {"clustered", 1_000_000, b.title(earlier), b.earlierPair},
		{"riders", 20_000, "SciPy", b.scipyOnPoints}, {"riders", 200_000, "", nil},
		{"subjects", 5_000, "`solve`", b.solveOnMatrix}, {"subjects", 50_000, "", nil},
	} {
		if !b.match.MatchString(fmt.Sprint(row.family, row.n)) {
			continue
		}
		c, in, our, err := b.pair(ctx, row.family, row.n)
		their := result{Outcome: skipped}
		if err == nil && row.rival != nil {
			their, err = row.rival(ctx, c, in, our)
		}
		if err != nil {
			return err
		}
		t.row(row.family, count(row.n), our.time(), megabytes(our.PeakBytes), cmp.Or(row.title, missing), their.time(), ratioOf(their, our).String())
	}
	path := filepath.Join(b.data, "..", "cases", "points", "pla85900.tsp.gz")
	if _, err := os.Stat(path); err != nil || !b.match.MatchString("pla85900") {
		return nil
	}
	our, err := b.measure(ctx, pairJob(instance{name: "pla85900", file: path, packed: true, pairFlags: "--metric euclidean"}))
	t.row("pla85900", count(our.Vertices), our.time(), megabytes(our.PeakBytes), missing, missing, missing)
	return err
}

func pairJob(in instance) job {
	return job{solver: ours, graph: in, objective: cheapest, process: true}
}

// pair times the command on points of a family.
func (b *bench) pair(ctx context.Context, family string, n int) (c cloud, in instance, r result, err error) {
	if c, err = b.cloud(family, n); err != nil {
		return c, in, r, err
	}
	if in, err = c.table(); err != nil {
		return c, in, r, err
	}
	r, err = b.measure(ctx, pairJob(in))
	return c, in, r, err
}

// closeTo checks a rival's total, which may be above ours by a share of it.
func closeTo(our, their result, total, share float64) error {
	const rounding = 1e-7
	best, err := strconv.ParseFloat(our.Total, 64)
	if our.Outcome != finished || their.Outcome != finished {
		return nil
	}
	if excess := (total - best) / max(math.Abs(best), 1); err == nil && (excess < -rounding || excess > share+rounding) {
		return fmt.Errorf("the answers differ: kernmatch has %v, and its rival %v", best, total)
	}
	return err
}

func (b *bench) lemonOnNeighbours(ctx context.Context, c cloud, _ instance, our result) (result, error) {
	const nearest, lost = 10, 0.001 // a few of the best pairs are not in that graph
	if !b.wants(lemon) {
		return result{Outcome: skipped}, nil
	}
	in, err := c.neighbours(ctx, nearest)
	if err != nil {
		return result{}, err
	}
	their, err := b.measure(ctx, job{graph: in, objective: cheapest}.against(lemon, patient*b.limit))
	return their, errors.Join(err, closeTo(our, their, float64(their.Weight)*neighbourUnit, lost))
}

func (b *bench) earlierPair(ctx context.Context, _ cloud, in instance, our result) (result, error) {
	their, err := b.measure(ctx, pairJob(in).against(earlier, patient*b.limit))
	if err == nil && their.Outcome == finished && their.Total != our.Total {
		err = fmt.Errorf("the answers differ: kernmatch has %v, and the earlier commit %v", our.Total, their.Total)
	}
	return their, err
}

func (b *bench) scipyOnPoints(ctx context.Context, _ cloud, in instance, our result) (result, error) {
	return b.scipyDense(ctx, "points", in.file, our)
}

func (b *bench) scipyDense(ctx context.Context, kind, path string, our result) (result, error) {
	dir, err := b.driverSources()
	if err != nil || !b.wants(scipy) || b.prepare {
		return result{Outcome: skipped}, err
	}
	j := job{limit: patient * b.limit}
	output, _, err := j.execute(ctx, []string{python, filepath.Join(dir, "cells.py"), kind, path})
	their, err := j.parse(output, err)
	if err != nil || their.Outcome != finished {
		return their, err
	}
	total, err := strconv.ParseFloat(their.Total, 64)
	return their, errors.Join(err, closeTo(our, their, total, 0))
}

func (b *bench) solveOnMatrix(ctx context.Context, c cloud, _ instance, our result) (result, error) {
	in, err := c.matrix()
	if err != nil {
		return result{}, err
	}
	their, err := b.measure(ctx, pairJob(in))
	if err == nil && !agree(cheapest, our, their) {
		err = fmt.Errorf("the answers differ: pair has %s, and solve has %s", our.answer(), their.answer())
	}
	return their, err
}

// hardPoints times the library, and the check of its certificate.
func (b *bench) hardPoints(ctx context.Context) error {
	b.say("Only kernmatch runs here, in the library. `internal/fixture/clouds` describes the families.")
	t := newTable(b.out, cheapest, "points", "rows", "Pair", "growth", "VerifyPairs", "growth")
	defer t.end()
	for _, family := range clouds.Families() {
		if !b.match.MatchString(family) || b.prepare {
			continue
		}
		n := 20_000
		switch family {
		case "subjects", "study", "dims50", "districts", "apart", "fewapart":
			n = 2_000
		}
		var solved, checked [2]result
		for i, n := range []int{n, 10 * n} {
			p, err := clouds.Points(family, n, 1)
			if err != nil {
				return err
			}
			c, err := graph.PointCosts(p)
			if err == nil {
				solved[i], checked[i], err = b.pairInMemory(ctx, c)
			}
			if err != nil {
				return fmt.Errorf("%s: %w", family, err)
			}
		}
		t.row(family, count(n)+" → "+count(10*n), solved[0].time()+" → "+solved[1].time(), ratioOf(solved[1], solved[0]).String(),
			checked[0].time()+" → "+checked[1].time(), ratioOf(checked[1], checked[0]).String())
	}
	return nil
}

// pairInMemory returns the best time of Pair, and the time to check its certificate.
func (b *bench) pairInMemory(ctx context.Context, c *graph.Costs) (solved, checked result, err error) {
	const brief = 50 * time.Millisecond // tiny solves are repeated for so long
	ctx, cancel := context.WithTimeout(ctx, ourLimit)
	defer cancel()
	var m *kernmatch.Matching
	solved.Seconds = math.Inf(1)
	for run, first := 0, time.Now(); run == 0 || !b.enough(job{}, solved, run) || time.Since(first) < brief; run++ {
		began := time.Now()
		if m, err = kernmatch.Pair(ctx, c, kernmatch.Options{Certificate: true}); err != nil {
			return solved, checked, err
		}
		solved.Seconds, solved.Total = min(solved.Seconds, time.Since(began).Seconds()), m.Weight().String()
	}
	began := time.Now()
	_, err = kernmatch.VerifyPairs(ctx, c, m.Pairs(), cheapest, m.Certificate())
	return solved, result{Seconds: time.Since(began).Seconds()}, err
}

func (b *bench) matrices(ctx context.Context) error {
	b.say("Square matrices of float64 in memory: `Pair` with a certificate against SciPy's `linear_sum_assignment`. All but `integers` have 16 or 17 digits, and kernmatch uses them all.")
	t := newTable(b.out, cheapest, "matrix", "side", ours, "SciPy", "ratio")
	defer t.end()
	for _, side := range []int{20, 200, 2_000} {
		for _, family := range clouds.Matrices() {
			if !b.match.MatchString(fmt.Sprint(family, side)) || b.prepare {
				continue
			}
			our, their, err := b.raceMatrix(ctx, family, side)
			if err != nil {
				return fmt.Errorf("%s: %w", family, err)
			}
			t.row(family, count(side), our.time(), their.time(), ratioOf(their, our).String())
		}
	}
	return nil
}

func (b *bench) raceMatrix(ctx context.Context, family string, side int) (our, their result, err error) {
	cells, err := clouds.Matrix(family, side, 1)
	if err != nil {
		return our, their, err
	}
	c, err := graph.MatrixCosts(side, side, cells)
	if err != nil {
		return our, their, err
	}
	if our, _, err = b.pairInMemory(ctx, c); err != nil {
		return our, their, err
	}
	path, err := cached(filepath.Join(b.scratch, fmt.Sprint(family, side)), func(w io.Writer) error {
		_, err := w.Write(bytesOf(cells))
		return err
	})
	if err == nil {
		their, err = b.scipyDense(ctx, "matrix", path, our)
	}
	return our, their, err
}
