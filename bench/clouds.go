package main

import (
	"bufio"
	"context"
	"fmt"
	"hash/crc32"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/internal/base/bridge"
	"github.com/kernmatch/kernmatch/internal/base/csr"
	"github.com/kernmatch/kernmatch/internal/fixture/clouds"
	"github.com/kernmatch/kernmatch/internal/search/nearby"
)

// A cloud is seeded points, which can be written in the form that each solver needs.
type cloud struct {
	graph.Points
	name, path string // the path has no extension
}

func (b *bench) cloud(family string, n int) (cloud, error) {
	p, err := clouds.Points(family, n, 1)
	sum := crc32.NewIEEE()
	if small, err := clouds.Points(family, 120, 1); err == nil {
		fmt.Fprint(sum, small.Columns, small.Same, small.Different, small.Calipers, small.Left)
	}
	return cloud{p, family, filepath.Join(b.cache, fmt.Sprintf("points-%s-%d-%08x", family, n, sum.Sum32()))}, err
}

// table returns the points as a CSV file, with the flags that make pair read them so.
func (c cloud) table() (instance, error) {
	flags, header, columns := []string{"--metric", c.Metric.String()}, []string{}, slices.Clone(c.Columns)
	for i := range c.Columns {
		header = append(header, fmt.Sprint("x", i))
	}
	if len(header) > 0 {
		flags = append(flags, "--columns", strings.Join(header, ","))
	}
	addLabels := func(flag string, label func(v int) int) {
		values := make([]float64, c.N)
		for v := range values {
			values[v] = float64(label(v))
		}
		flags, header, columns = append(flags, "--"+flag, flag), append(header, flag), append(columns, values)
	}
	if c.TwoSides {
		addLabels("between", func(v int) int { return min(v/c.Left, 1) })
	}
	for _, labels := range c.Same {
		addLabels("same", func(v int) int { return labels[v] })
	}
	for _, labels := range c.Different {
		addLabels("different", func(v int) int { return labels[v] })
	}
	for _, caliper := range c.Calipers {
		flags, header, columns = append(flags, "--caliper", fmt.Sprint("score=", caliper.Width)), append(header, "score"), append(columns, caliper.Values)
	}
	if c.MaxDistance != nil {
		flags = append(flags, "--max-distance", fmt.Sprint(*c.MaxDistance))
	}
	path, err := cached(c.path+".csv", func(w io.Writer) error {
		fmt.Fprintln(w, strings.Join(header, ","))
		return writeCells(w, c.N, len(columns), func(v, i int) float64 { return columns[i][v] })
	})
	return instance{name: c.name, file: path, packed: true, pairFlags: strings.Join(flags, " ")}, err
}

func writeCells(w io.Writer, rows, columns int, cell func(row, column int) float64) error {
	out := bufio.NewWriterSize(w, 1<<20)
	for row := range rows {
		line := out.AvailableBuffer()
		for column := range columns {
			line = append(strconv.AppendFloat(line, cell(row, column), 'f', -1, 64), ',')
		}
		line[len(line)-1] = '\n'
		_, _ = out.Write(line) // Flush returns the error
	}
	return out.Flush()
}

// matrix returns the distances of all pairs as a CSV file.
func (c cloud) matrix() (instance, error) {
	path, err := cached(c.path+".matrix.csv", func(w io.Writer) error {
		costs, err := graph.PointCosts(c.Points)
		if err != nil {
			return err
		}
		return writeCells(w, c.N, c.N, func(u, v int) float64 {
			distance, _ := bridge.InsideCosts(costs).Cost(int32(u), int32(v))
			return distance
		})
	})
	return instance{name: c.name, file: path, packed: true}, err
}

// neighbourUnit is what a weight of a neighbour graph counts in.
const neighbourUnit = 1e-12

// neighbours returns the graph of each point's k nearest, for the drivers. The vertices
// are in the order of the rows.
func (c cloud) neighbours(ctx context.Context, k int) (instance, error) {
	path, err := cached(fmt.Sprintf("%s-%dnn.v1.csr", c.path, k), func(w io.Writer) error {
		costs, err := graph.PointCosts(c.Points)
		if err != nil {
			return err
		}
		finder, err := nearby.New(ctx, bridge.InsideCosts(costs), false, 0)
		if err != nil {
			return err
		}
		finder.SetRadii(make([]float64, c.N))
		var edges []csr.Edge
		var weights []int64
		original, list := finder.Original(), &nearest{k: k}
		for u := range int32(c.N) {
			list.Probe, list.found = nearby.Probe{U: u, Reach: math.Inf(1), Visitor: list}, list.found[:0]
			finder.Search(&list.Probe)
			for _, n := range list.found {
				edges = append(edges, csr.Edge{U: original[u], V: original[n.v]})
				weights = append(weights, int64(math.Round(n.distance/neighbourUnit)))
			}
		}
		return writeBinary(w, csr.FromEdges(c.N, edges, weights))
	})
	return instance{name: c.name, kernel: path}, err
}

// nearest keeps the k nearest points that a search meets.
type nearest struct {
	nearby.Probe
	k     int
	found []neighbour // ascending
}

type neighbour struct {
	distance float64
	v        int32
}

func (*nearest) Enter(int32, nearby.Bound) (float64, bool) { return 0, true }

func (n *nearest) Offer(v int32, distance float64) {
	at := len(n.found)
	for at > 0 && n.found[at-1].distance > distance {
		at--
	}
	n.found = slices.Insert(n.found, at, neighbour{distance, v})
	if len(n.found) >= n.k {
		n.found, n.Reach = n.found[:n.k], n.found[n.k-1].distance
	}
}
