// Bench times kernmatch beside its peers and an earlier commit, checks that their
// answers agree, and prints Markdown tables. docs/benchmarks.md has the method.
// Run it from the root of the checkout:
//
//	go run ./bench -h
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"syscall"
	"time"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/internal/fixture/gen"
)

const packages = "g++ time liblemon-dev libboost-graph-dev libmetis-doc libjgrapht-java default-jdk-headless python3-networkx python3-scipy libsuitesparse-dev"

// released is the commit that the tables compare with.
const released = "37a198b"

// A bench is one run of the benchmark.
type bench struct {
	cache, data string
	match       *regexp.Regexp // of the graphs' names
	peers       []string
	runs        int
	limit       time.Duration // for one solve by LEMON
	seed        uint64        // of the group "fresh"
	against     string        // the earlier commit
	reuse       bool
	prepare     bool
	write       bool

	out, log  io.Writer
	scratch   string // a folder that lasts for this run
	once      func(context.Context, job) (result, error)
	measured  map[string]result // by job, so that groups share the peers' times
	built     map[string]bool   // by path, the Go programs that are up to date
	headlines []headline        // of the group that is running
}

func newBench(out, log io.Writer) *bench {
	b := &bench{out: out, log: log, measured: map[string]result{}, built: map[string]bool{}}
	b.once = b.runOnce
	return b
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func usage() {
	w := flag.CommandLine.Output()
	fmt.Fprintf(w, "Usage: go run ./bench [flags] [GROUP | GRAPH]...\n\nIt needs Debian's packages:\n  apt-get install %s\n\nGroups (default: all):\n", packages)
	for _, g := range groups() {
		fmt.Fprintf(w, "  %-11s %s\n", g.name, g.title)
	}
	fmt.Fprintf(w, "\nA GRAPH is a file, or a spec such as mesh:n=200000,seed=2,weights=wide,shuffle.\n"+
		"Families: %s\nWeights: wide, narrow, equal, distance\n\nFlags:\n", strings.Join(gen.Families(), ", "))
	flag.PrintDefaults()
}

func run(ctx context.Context) error {
	b := newBench(os.Stdout, os.Stderr)
	var objective kernmatch.Objective
	flag.StringVar(&b.cache, "cache", defaultCache(), "`folder` for drivers and graphs; all groups fill about 12 GB")
	flag.StringVar(&b.data, "data", filepath.Join("..", "shared", "graphs"), "`folder` that holds snap/, weighted/ and formats/")
	flag.IntVar(&b.runs, "runs", 3, "take the best of this many runs")
	flag.DurationVar(&b.limit, "limit", 10*time.Second, "time limit of a rival; some groups take a half or a multiple of it")
	flag.Uint64Var(&b.seed, "seed", 0, "seed of the group fresh (default: from the clock)")
	flag.BoolVar(&b.reuse, "reuse", false, "for tuning: take the peers' times from an earlier run where there is one")
	flag.TextVar(&objective, "objective", objective, "`objective` for a GRAPH: size, weight or size-then-cost")
	match := flag.String("match", "", "only the graphs whose name matches this `regexp`")
	peers := flag.String("peers", "", "only these `rivals`, of "+rivalNames()+", or none (default: all; for a GRAPH, lemon)")
	against := flag.String("against", "", "the earlier `commit` to race (default "+released+"); for a GRAPH, in place of lemon")
	flag.BoolVar(&b.prepare, "prepare", false, "only build the programs and make the graphs")
	flag.BoolVar(&b.write, "write", false, "renew the groups' sections of "+tablesPath+", and "+chartPath)
	flag.Usage = usage
	flag.Parse()

	var err error
	if b.match, err = regexp.Compile(*match); err != nil {
		return err
	}
	if b.peers, err = parsePeers(*peers); err != nil {
		return err
	}
	if b.runs < 1 || b.limit <= 0 || objective == kernmatch.SizeThenWeight {
		return errors.New("-runs and -limit must be positive, and -objective size, weight or size-then-cost")
	}
	if b.seed == 0 {
		b.seed = uint64(time.Now().Unix())
	}
	if b.write && (*match != "" || *peers != "" || b.prepare) {
		return errors.New("-write stores whole groups, and so does not go with -match, -peers or -prepare")
	}
	if _, err := os.Stat(driverFolder); err != nil {
		return errors.New("run it from the root of the checkout")
	}
	rivals := []string{lemon}
	if b.peers != nil {
		rivals = slices.DeleteFunc(slices.Clone(b.peers), func(name string) bool { return name == "none" })
	} else if *against != "" {
		rivals = []string{earlier}
	}
	b.against = cmp.Or(*against, released)
	if hash, err := git(ctx, "rev-parse", "--verify", "--short=7", "--end-of-options", b.against+"^{commit}"); err == nil {
		b.against = hash // a name such as HEAD~1 would not keep its meaning in the cache and the tables
	}
	chosen, err := b.choose(flag.Args(), race{objective: objective, rivals: rivals, oneThread: true})
	if err != nil {
		return err
	}

	if err := os.MkdirAll(b.cache, 0o755); err != nil {
		return err
	}
	if b.cache, err = filepath.Abs(b.cache); err != nil {
		return err
	}
	if b.scratch, err = os.MkdirTemp(b.cache, "run-"); err != nil {
		return err
	}
	defer os.RemoveAll(b.scratch)
	if b.prepare {
		b.out = io.Discard
	}
	return b.runGroups(ctx, chosen)
}

func defaultCache() string {
	dir, err := os.UserCacheDir()
	if err != nil {
		dir = os.TempDir()
	}
	return filepath.Join(dir, "kernmatch-bench")
}

// choose turns the arguments into groups. Single graphs make up one more, which is the given race.
func (b *bench) choose(args []string, own race) ([]group, error) {
	all := groups()
	if len(args) == 0 {
		return all, nil
	}
	var chosen []group
	for _, arg := range args {
		i := slices.IndexFunc(all, func(g group) bool { return g.name == arg })
		family, _, _ := strings.Cut(arg, ":")
		_, err := os.Stat(arg)
		switch {
		case i >= 0:
			chosen = append(chosen, all[i])
		case slices.Contains(gen.Families(), family):
			own.graphs = append(own.graphs, generated(arg, arg))
		case err == nil:
			own.graphs = append(own.graphs, fromFile(arg))
		default:
			return nil, fmt.Errorf("%q is no group, family or file; flags go first, and -h lists them", arg)
		}
	}
	if len(own.graphs) > 0 {
		if b.write {
			return nil, errors.New("-write stores groups, not single graphs")
		}
		chosen = append(chosen, group{"graphs", "Chosen graphs", func(b *bench, ctx context.Context) error { return b.race(ctx, own) }})
	}
	return chosen, nil
}

// runGroups goes on after a group has failed, so that a long run is not lost.
func (b *bench) runGroups(ctx context.Context, chosen []group) error {
	var failures []error
	for _, g := range chosen {
		began := time.Now()
		s, err := b.runGroup(ctx, g)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err == nil && b.write {
			err = renew(tablesPath, chartPath, s)
		}
		if err != nil {
			fmt.Fprintf(b.out, "**Failed:** %v\n\n", err)
			failures = append(failures, fmt.Errorf("%s: %w", g.name, err))
		}
		fmt.Fprintf(b.log, "group %s took %v\n", g.name, time.Since(began).Round(time.Second))
	}
	return errors.Join(failures...)
}

// runGroup prints a group's section as it goes, and returns it.
func (b *bench) runGroup(ctx context.Context, g group) (section, error) {
	var text strings.Builder
	screen := b.out
	defer func() { b.out = screen }()
	b.out, b.headlines = io.MultiWriter(screen, &text), nil
	fmt.Fprintf(b.out, "## %s\n\n%s\n\n", g.title, b.stamp(ctx, g))
	err := g.run(b, ctx)
	return section{Group: g.name, Headlines: b.headlines, text: text.String()}, err
}
