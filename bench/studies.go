package main

import (
	"context"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"path/filepath"
	"strings"
)

// studies times the command on a made-up table, under the flags that are hardest for it.
func (b *bench) studies(ctx context.Context) error {
	b.say("Only kernmatch runs here, as a whole process. The people have a `score` of eight places, a whole `age`, an `answer` from 1 to 5, " +
		"a place `x,y`, some groups, and 30 correlated covariates. A fifth are `treated`, one in a thousand has the `role` of a host, " +
		"and seven in ten have the same `skew`. The last column compares each time with the first.")
	t := newTable(b.out, cheapest, "--columns", "rows", ours, "peak", "to the first")
	defer t.end()
	var covariates []string
	for k := range covariateCount {
		covariates = append(covariates, fmt.Sprint("c", k))
	}
	var first result
	for i, flags := range []string{
		"x,y",
		"score --between half", "score --between treated --capacity 2:1", "score --between treated --capacity 4:1 --metric squared",
		"age,answer --between treated --metric mahalanobis --capacity 4:1", "age --different team,sex,dept", "age --different age",
		"age --between role --capacity 1000:1", "x,y --different skew --trio", "x,y --same house --trio", "x,y --same site --rounds 3",
		"age --between half --capacity 2", "age,answer --different sex", "score --between treated --capacity 2:1 --caliper score=0.01",
		"x,y --between half", "x,y --capacity 3", "age,score",
		"c0,…,c29", "c0,…,c29 --between half",
	} {
		n := 100_000
		if strings.Contains(flags, "…") {
			n = 20_000
		}
		if !b.match.MatchString(flags) {
			continue
		}
		path, err := cached(filepath.Join(b.cache, fmt.Sprintf("people-with-sites-%d.csv", n)), func(w io.Writer) error { return writePeople(w, n, covariates) })
		if err != nil {
			return err
		}
		all := "--columns " + strings.Replace(flags, "c0,…,c29", strings.Join(covariates, ","), 1)
		our, err := b.measure(ctx, pairJob(instance{name: flags, file: path, packed: true, pairFlags: all}))
		if err != nil {
			return err
		}
		if i == 0 {
			first = our
		}
		t.row("`"+flags+"`", count(n), our.time(), megabytes(our.PeakBytes), ratioOf(our, first).String())
	}
	return nil
}

const covariateCount = 30

func writePeople(w io.Writer, n int, covariates []string) error {
	r := rand.New(rand.NewPCG(1, uint64(n)))
	_, err := fmt.Fprintln(w, "id,treated,half,score,age,sex,answer,x,y,house,site,team,skew,dept,role,"+strings.Join(covariates, ","))
	for i := 0; i < n && err == nil; i++ {
		treated, common := 1-min(r.IntN(5), 1), r.NormFloat64()/2
		score := 1 / (1 + math.Exp(1.5-0.6*float64(treated)-0.8*r.NormFloat64()))
		line := fmt.Appendf(nil, "p%d,%d,%d,%.8f,%d,s%d,%d,%.6f,%.6f,h%d,s%d,t%d,k%d,d%d,%s", i, treated, r.IntN(2), score, 18+r.IntN(63), r.IntN(2),
			1+r.IntN(5), r.Float64(), r.Float64(), r.IntN(n/4), r.IntN(n/100), r.IntN(3), max(r.IntN(20)-12, 0)/2, r.IntN(20), [...]string{"host", "guest"}[min(i%1000, 1)])
		for range covariates {
			line = fmt.Appendf(line, ",%.4f", common+0.2*float64(treated)+r.NormFloat64())
		}
		_, err = w.Write(append(line, '\n'))
	}
	return err
}
