package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/internal/fixture/gen"
)

const meshFolder = "/usr/share/doc/libmetis-dev/examples/graphs"

func (b *bench) snap(ctx context.Context) error {
	graphs, err := files(b.data, "snap/*")
	if err != nil {
		return err
	}
	return b.race(ctx, race{headline: "Most pairs: SNAP networks", graphs: graphs, oneThread: true})
}

func (b *bench) warm(ctx context.Context) error {
	graphs, err := files(b.data, "snap/*")
	if err != nil {
		return err
	}
	b.say(fmt.Sprintf("Each side solves the graph again and again in one process, for %v and at least three times. The time is the median.", warmTime))
	return b.race(ctx, race{headline: "Most pairs: SNAP, both sides warm", graphs: graphs, warm: true})
}

func (b *bench) generated(ctx context.Context) error {
	return b.race(ctx, race{headline: "Most pairs: generated, 1M vertices", graphs: millions(), oneThread: true})
}

func (b *bench) fresh(ctx context.Context) error {
	if b.prepare {
		return nil // the next run has another seed
	}
	settings := fmt.Sprintf("n=1000000,seed=%d,shuffle", b.seed)
	b.say("Settings: `" + settings + "`.")
	graphs := families(settings, gen.Natural()...)
	err := b.race(ctx, race{headline: "Most pairs: fresh seed, shuffled ids", graphs: graphs})
	for _, in := range graphs {
		_ = os.Remove(b.binaryPath(in)) // it is absent if -match left it out
	}
	return err
}

func (b *bench) meshes(ctx context.Context) error {
	meshes, meshErr := files(meshFolder, "*.graph")
	planar, err := files(b.data, "weighted/*delaunay*", "weighted/USA-road*")
	if err = errors.Join(meshErr, err); err != nil {
		return err
	}
	return b.race(ctx, race{headline: "Most pairs: real meshes and roads", graphs: append(meshes, planar...), oneThread: true})
}

// narrow has the families whose neighbours have close numbers, on which LEMON is quick.
func (b *bench) narrow(ctx context.Context) error {
	graphs := specs("road:n=1000000", "streets:n=1000000", "winding:n=1000000", "mesh:n=1000000", "geometric:n=1000000", "knn:n=1000000",
		"triangles:n=480000", "triangles3:n=480000", "layered:n=480000", "vacancies2:n=500000", "vacancies3:n=500000", "riders:n=500000")
	return b.race(ctx, race{graphs: graphs, rivals: []string{lemon, earlier}, limit: b.limit / 4, oneThread: true})
}

func hardForSize() []instance {
	return specs("hubs:n=504902", "streets:n=1000000", "gabow:n=3000",
		"triangles:n=480000", "triangles3:n=480000", "layered:n=480000", "nested:n=480000")
}

// hunted are the worst graphs that the hunt in package edmonds has found, by work
// per edge, and the worst against LEMON among the first seeds. Each has its own numbering.
func hunted() (graphs []instance) {
	for _, seed := range []int{573, 1385, 1424, 915, 389, 1216, 1, 10, 21} {
		graphs = append(graphs, specs(fmt.Sprintf("mixed:n=200000,seed=%d", seed))...)
	}
	return graphs
}

func (b *bench) hunt(ctx context.Context) error {
	return b.race(ctx, race{graphs: hunted(), rivals: []string{lemon, earlier}})
}

func (b *bench) hard(ctx context.Context) error {
	return b.race(ctx, race{headline: "Most pairs: hard cases", graphs: alsoShuffled(hardForSize())})
}

func (b *bench) twoSided(ctx context.Context) error {
	matrices, err := files(b.data, "weighted/bayer10*", "weighted/USA-road*", "snap/web-notredame*", "snap/com-dblp*")
	if err != nil {
		return err
	}
	for i := range matrices {
		matrices[i].name += ", as a matrix"
		matrices[i].doubled = true
	}
	b.say("SuiteSparse runs `btf_maxtrans`, and SciPy `maximum_bipartite_matching`. They are told the two sides, and kernmatch is not. " +
		`"As a matrix" is the rows of a graph's adjacency matrix against its columns.`)
	graphs := alsoShuffled(specs("vacancies2:n=500000", "vacancies3:n=500000", "twosided:n=500000"))
	return b.race(ctx, race{
		headline: "Two sides: SuiteSparse, SciPy", graphs: append(graphs, matrices...),
		rivals: []string{btf, scipy, lemon, earlier}, limit: b.limit / 4,
	})
}

func (b *bench) others(ctx context.Context) error {
	social, socialErr := files(b.data, "snap/as2*", "snap/ca-grqc*", "snap/p2p-gnutella31*", "snap/email-enron*", "snap/ca-astroph*", "snap/com-dblp*")
	weighted, err := files(b.data, "weighted/soc-sign*", "weighted/usa13509*", "weighted/astro-ph*", "weighted/pla85900*")
	if err = errors.Join(socialErr, err); err != nil {
		return err
	}
	b.say("A peer that has run out of time is spared the rest of a table. JGraphT's times include the warming up of a fresh JVM.")
	size := race{graphs: append(families("n=1000", "road", "coauthor"), social...), rivals: []string{lemon, boost, jgrapht, networkx}, limit: b.limit / 2, spare: true}
	weights := size
	weights.graphs, weights.rivals = append(families("n=500,weights=wide", "mesh", "random8"), weighted...), []string{lemon, jgrapht, networkx}
	return errors.Join(b.race(ctx, size), b.race(ctx, weights.under(kernmatch.Weight)), b.race(ctx, weights.under(kernmatch.SizeThenCost)))
}
