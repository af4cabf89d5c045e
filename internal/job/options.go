package job

import (
	"time"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/graphio"
	"github.com/kernmatch/kernmatch/internal/base/decimal"
	"github.com/kernmatch/kernmatch/internal/model"
	"github.com/kernmatch/kernmatch/internal/transform"
)

// Options is the table of options. The command's flags come from it when the command starts. After a
// change, "go generate ./internal/job" renews Python's keywords, JavaScript's types and the manual's table.
//
//go:generate go run ./generate
var Options = []*Option{
	{Name: "id", Group: Rows, For: Tables, Arg: "COLUMN", Help: "the column of the rows' names, or two as in First,Last (default a first column of names)",
		value: column.sets(func(j *Job, v string) { j.rows.ID = v })},
	{Name: "columns", Group: Rows, For: Tables, Arg: "A,B", Help: "the columns that the distance is measured on (default those with measurements)",
		value: columns.sets(func(j *Job, v []string) { j.rows.Columns = v })},
	{Name: "metric", Group: Rows, For: Tables, Help: "the distance (default euclidean)",
		value: word(graph.Euclidean, graph.Squared, graph.Manhattan, graph.Standardized, graph.Mahalanobis, graph.Haversine).
			sets(func(j *Job, v graph.Metric) { j.rows.Metric = v })},

	{Name: "between", Group: Allowed, For: Tables, Arg: "COLUMN", Help: "pair only across the two values of this column",
		value: column.sets(func(j *Job, v string) { j.rows.Between = v })},
	{Name: "same", Group: Allowed, For: Tables, Arg: "A,B", Help: "partners agree in each of these columns",
		value: columns.sets(func(j *Job, v []string) { j.rows.Same = v })},
	{Name: "different", Group: Allowed, For: Tables, Arg: "A,B", Help: "partners differ in each of these columns",
		value: columns.sets(func(j *Job, v []string) { j.rows.Different = v })},
	{Name: "max_distance", Group: Allowed, For: Tables, Arg: "D", Help: "partners are at most this far apart",
		value: measure.sets(func(j *Job, v float64) { j.rows.MaxDistance = &v })},
	{Name: "calipers", flag: "caliper", Group: Allowed, For: Tables, Arg: "COLUMN=D", Help: "partners differ by at most so much in a column",
		value: widths.sets(func(j *Job, v map[string]float64) { j.rows.Calipers = v })},
	{Name: "avoid", Group: Allowed, For: Always, Arg: "PAIRS", Help: "make none of these pairs",
		value: pairFiles.asks((*resolver).avoided)},

	{Name: "objective", Group: Best, For: Always, Help: "what is best (default size, and for tables size-then-cost)",
		value: word(kernmatch.Size, kernmatch.Weight, kernmatch.SizeThenWeight, kernmatch.SizeThenCost).
			sets(func(j *Job, v kernmatch.Objective) {
				j.request.Objective, j.request.ObjectiveStated = model.Objective(v), true
			})},
	{Name: "perfect", Group: Best, For: Always, Help: "demand that every vertex be matched, and every capacity filled",
		value: onOff.means(func(bool) transform.Condition { return transform.Perfect{} })},
	{Name: "pairs", Group: Best, For: Always, Arg: "K", Help: "exactly so many pairs, the best such",
		value: count.means(func(v int) transform.Condition { return transform.Pairs(v) })},
	{Name: "single_cost", Group: Best, For: Always, Weighs: true, Arg: "C", Help: "each single vertex costs this much, and the least total wins",
		value: weight.means(func(v decimal.Number) transform.Condition { return transform.SingleCost{All: []decimal.Number{v}} })},
	{Name: "single_costs", Group: Best, For: Always, Except: map[Way]Use{Command: Never}, Weighs: true, Help: "the same for some vertices, by name",
		value: weightsByName.asks(func(r *resolver, v map[string]Exact) (transform.Condition, error) {
			costs, err := byVertex(r, "single costs", v, func(cost Exact) decimal.Number { return decimal.Number(cost) })
			return transform.SingleCost{Except: costs}, err
		})},
	{Name: "capacity", Group: Best, For: Always, Arg: "N[:N]", Help: "a vertex may have so many partners; with two sides, each may have its own number",
		value: perSide.asks(func(r *resolver, v []int) (transform.Condition, error) {
			all, err := r.bySide("Options.Capacity", v)
			return transform.Capacity{All: all}, err
		})},
	{Name: "capacities", Group: Best, For: Always, Arg: "FILE", Help: "the capacities of some vertices, by name",
		value: countsByName.asks(func(r *resolver, v namedCounts) (transform.Condition, error) {
			own, err := r.counts("capacities", v)
			return transform.Capacity{Except: own}, err
		})},
	{Name: "at_least", Group: Best, For: Solving, Arg: "S", Help: "only ask whether so many pairs, or that much weight, can be reached",
		value: target.means(func(v decimal.Number) transform.Condition { return transform.AtLeast(v) })},

	{Name: "rounds", Group: Again, For: Solving, Arg: "N", Help: "make so many matchings, in which no pair is repeated",
		value: positive.means(func(v int) transform.Condition { return transform.Rounds(v) })},
	{Name: "trio", Group: Again, For: Solving, Help: "whoever is left over joins the pair that suits best",
		value: onOff.means(func(bool) transform.Condition { return transform.Trio{} })},
	{Name: "seed", Group: Again, For: Solving, Arg: "S", Help: "pick among equally good answers by this number",
		value: seed.means(func(v int64) transform.Condition { return transform.Seed(v) })},

	{Name: "csv", flag: "output", Short: "o", Group: Results, For: Always, Except: map[Way]Use{Command: Solving, Python: Never}, Arg: "PAIRS",
		Help: "write the pairs; the command writes .csv, .json, or else tab-separated text", value: product(PairList)},
	{Name: "annotate", Group: Results, For: PairTables, Arg: "FILE", Help: "write the table with each row's partner, pair and distance",
		value: product(Annotated)},
	{Name: "picture", Group: Results, For: Always, Except: map[Way]Use{Command: PairTables, Python: Solving}, Arg: "FILE.svg",
		Help: "draw the pairs, or the balance of the columns, as SVG", value: product(Picture)},
	{Name: "unmatched", Group: Results, For: Solving, Except: map[Way]Use{Python: Never, JavaScript: Never}, Arg: "LIST",
		Help: "write the vertices left single", value: product(Unmatched)},
	{Name: "certificate", Group: Results, For: Solving, Arg: "CERT", Help: "write a proof of optimality",
		value: product(Certificate)},
	{Name: "certificate", Group: Results, For: Verifying, Arg: "CERT", Help: "the proof that solve or pair wrote; without one, optimality is not checked",
		value: proofFile.sets(func(j *Job, v File) { j.certificate = &v })},

	{Name: "format", Group: ReadingFiles, For: Always, Help: "the file's format",
		value: word(graphio.Formats()...).sets(func(j *Job, v graphio.Format) { j.read.Format = v })},
	{Name: "header", Group: ReadingFiles, For: Always, Help: "whether the first row is a header",
		value: yesNo.sets(func(j *Job, v graphio.Choice) { j.read.Header = v })},
	{Name: "header_row", Group: ReadingFiles, For: Always, Arg: "N", Help: "the line of the header; all above it is skipped",
		value: positive.sets(func(j *Job, v int) { j.read.HeaderRow = v })},
	{Name: "decimal_comma", Group: ReadingFiles, For: Always, Help: "whether 1,234 is a fraction and 1.234 a whole number",
		value: yesNo.sets(func(j *Job, v graphio.Choice) { j.read.DecimalComma = v })},
	{Name: "encoding", Group: ReadingFiles, For: Always, Arg: "NAME", Help: "the text's encoding, such as windows-1251",
		value: text.sets(func(j *Job, v string) { j.read.Encoding = v })},
	{Name: "sheet", Group: ReadingFiles, For: Always, Arg: "NAME", Help: "the sheet of a workbook, by name or number (default the first)",
		value: column.sets(func(j *Job, v string) { j.read.Sheet = v })},

	{Name: "source", Group: ReadingEdges, For: Graphs, Arg: "COLUMN", Help: "the column of an edge's first end, by name or number",
		value: column.sets(func(j *Job, v string) { j.read.Source = v })},
	{Name: "target", Group: ReadingEdges, For: Graphs, Arg: "COLUMN", Help: "the column of an edge's second end",
		value: column.sets(func(j *Job, v string) { j.read.Target = v })},
	{Name: "weight", Group: ReadingEdges, For: Graphs, Arg: "COLUMN", Help: "the column, or edge attribute, of the weight",
		value: column.sets(func(j *Job, v string) { j.read.Weight = v })},
	{Name: "bipartite", Group: ReadingEdges, For: Graphs, Help: "the two ends of an edge, or rows and columns, are separate sets of names",
		value: onOff.sets(func(j *Job, v bool) { j.read.Bipartite = v })},
	{Name: "mutual", Group: ReadingEdges, For: Graphs, Help: "keep an edge only if both directions are listed",
		value: onOff.sets(func(j *Job, v bool) { j.read.Mutual = v })},
	{Name: "combine", Group: ReadingEdges, For: Graphs, Help: "the weight of an edge that is listed more than once (default best)",
		value: word(graphio.Best, graphio.Worst, graphio.Sum, graphio.Mean).sets(func(j *Job, v graphio.Combine) { j.read.Combine = v })},
	{Name: "zero_edges", Group: ReadingEdges, For: Graphs, Help: "whether a 0 in a matrix is an edge",
		value: yesNo.sets(func(j *Job, v graphio.Choice) { j.read.ZeroEdges = v })},

	{Name: "algorithm", Group: Methods, For: SolveGraph, Help: "the search (default the fastest exact one)",
		value: word(kernmatch.AutoAlgorithm, kernmatch.Edmonds, kernmatch.PrimalDual, kernmatch.Greedy, kernmatch.PathGrowing, kernmatch.KarpSipser).
			sets(func(j *Job, v kernmatch.Algorithm) { j.request.Algorithm = model.Algorithm(v) })},
	{Name: "reduction", flag: "reduce", Group: Methods, For: SolveGraph, Help: "the rules (default the fastest)",
		value: word(kernmatch.AutoReduction, kernmatch.NoReduction, kernmatch.Strong, kernmatch.Method1, kernmatch.Method2, kernmatch.Method3, kernmatch.Crown, kernmatch.Bounded, kernmatch.Exhaustive).
			sets(func(j *Job, v kernmatch.Reduction) { j.request.Reduction = model.Reduction(v) })},
	{Name: "time_limit", Group: Methods, For: Always, Except: map[Way]Use{Command: Solving, Python: Solving}, Arg: "D",
		Help:  "stop after this time, with the best matching so far: in seconds, or for the command like 30s or 5m",
		value: seconds.sets(func(j *Job, v time.Duration) { j.timeLimit = v })},
	{Name: "threads", Group: Methods, For: Always, Except: map[Way]Use{JavaScript: Never}, Arg: "N", Help: "use at most so many cores (default all)",
		value: count.sets(func(j *Job, v int) { j.read.Threads, j.request.Threads = v, v })},
}
