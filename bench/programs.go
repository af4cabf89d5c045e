package main

import (
	"context"
	"crypto/sha256"
	"embed"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

//go:embed drivers
var drivers embed.FS

// The solvers.
const (
	ours     = "kernmatch"
	lemon    = "lemon"
	boost    = "boost"
	jgrapht  = "jgrapht"
	networkx = "networkx"
)

// Debian's, because another Python on the PATH does not see its packages.
const (
	python    = "/usr/bin/python3"
	classPath = "/usr/share/java/jgrapht-core.jar:/usr/share/java/jheaps.jar"
)

// A peer is another solver.
type peer struct{ name, title, debian string }

func allPeers() []peer {
	return []peer{
		{lemon, "LEMON", "liblemon-dev"},
		{boost, "Boost", "libboost-graph-dev"},
		{jgrapht, "JGraphT", "libjgrapht-java"},
		{networkx, "NetworkX", "python3-networkx"},
	}
}

// parsePeers returns nil for no restriction.
func parsePeers(list string) ([]string, error) {
	if list == "" {
		return nil, nil
	}
	names := strings.Split(list, ",")
	for _, name := range names {
		if name != "none" && !slices.ContainsFunc(allPeers(), func(p peer) bool { return p.name == name }) {
			return nil, fmt.Errorf("unknown peer %q; choose lemon, boost, jgrapht, networkx or none", name)
		}
	}
	return names, nil
}

func (b *bench) wants(solver string) bool {
	return solver == ours || b.peers == nil || slices.Contains(b.peers, solver)
}

// driver returns the command that starts a solver's driver, and builds it if need be.
func (b *bench) driver(ctx context.Context, solver string) ([]string, error) {
	if solver == ours {
		self, err := os.Executable()
		return []string{self, driveCommand}, err
	}
	dir, err := b.driverSources()
	if err != nil {
		return nil, err
	}
	product := filepath.Join(dir, solver)
	build := []string{"g++", "-std=c++17", "-O3", "-march=native", "-DNDEBUG", "-o", product, product + ".cpp"}
	start := []string{product}
	switch solver {
	case lemon:
		build = append(build, "-llemon")
	case jgrapht:
		product = filepath.Join(dir, "JGraphT.class")
		build = []string{"javac", "-cp", classPath, filepath.Join(dir, "JGraphT.java")}
		start = []string{"java", "-Xss1g", "-XX:+UseParallelGC", "-XX:MaxRAMPercentage=60", "-cp", classPath + ":" + dir, "JGraphT"}
	case networkx:
		build, start = nil, []string{python, filepath.Join(dir, "nx.py")}
	}
	if _, err := os.Stat(product); err != nil && build != nil {
		if err := b.build(ctx, build...); err != nil {
			return nil, fmt.Errorf("%w\nThe drivers need: apt-get install %s", err, packages)
		}
	}
	// The peers recurse, and must not lose for want of stack.
	return append([]string{"sh", "-c", `ulimit -s "$(ulimit -H -s)"; exec "$@"`, "sh"}, start...), nil
}

// driverSources unpacks the drivers into a folder named by their contents.
func (b *bench) driverSources() (string, error) {
	sources, err := fs.Sub(drivers, "drivers")
	if err != nil {
		return "", err
	}
	names, err := fs.Glob(sources, "*")
	if err != nil {
		return "", err
	}
	sum := sha256.New()
	for _, name := range names {
		text, err := fs.ReadFile(sources, name)
		if err != nil {
			return "", err
		}
		sum.Write(text)
	}
	dir := filepath.Join(b.cache, fmt.Sprintf("drivers-%x", sum.Sum(nil)[:6]))
	if _, err := os.Stat(dir); err == nil {
		return dir, nil
	}
	return dir, os.CopyFS(dir, sources)
}

// command builds the kernmatch command, once in a run.
func (b *bench) command(ctx context.Context) (string, error) {
	path := filepath.Join(b.cache, ours)
	if b.commandBuilt {
		return path, nil
	}
	err := b.build(ctx, "go", "build", "-o", path, "github.com/kernmatch/kernmatch/cmd/kernmatch")
	b.commandBuilt = err == nil
	return path, err
}

func (b *bench) build(ctx context.Context, command ...string) error {
	fmt.Fprintln(b.log, strings.Join(command, " "))
	if output, err := exec.CommandContext(ctx, command[0], command[1:]...).CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%.2000s", command[0], err, output)
	}
	return nil
}
