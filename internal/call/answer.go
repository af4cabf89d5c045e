package call

import (
	"bytes"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graphio"
	"github.com/kernmatch/kernmatch/internal/job"
	"github.com/kernmatch/kernmatch/internal/transform"
)

// previewRows is how many rows a [Preview] has at most.
const previewRows = 8

// describe puts into the reply as much of the input as was read.
func (c *call) describe(in *job.Input) {
	out := &Input{Weighted: in.HasWeights}
	c.reply.Input, c.reply.Objective = out, c.job.Objective()
	if in.Roster != nil && c.reply.Objective == kernmatch.Size && !c.job.Has(transform.AtLeastKind) {
		c.reply.Objective = kernmatch.SizeThenCost // which it stands for
	}
	if c.wants("preview") {
		for _, t := range in.Tables {
			out.Previews = append(out.Previews, previewTable(t))
		}
		if in.Graph() != nil {
			out.Previews = []Preview{previewEdges(in)}
		}
	}
	for _, r := range in.Readings {
		r.Notices = nil
		out.Readings = append(out.Readings, r)
	}
	out.Avoided, out.Capacities = job.Understood(in.Avoided), job.Understood(in.Capacities)
	if in.Names == nil {
		return
	}
	out.Vertices, out.Edges = in.Source.N, in.Edges()
	out.Loops, out.Duplicates = in.Graph().Dropped()
	if left, twoSides := in.Left(); twoSides {
		out.Left = &left
	}
	if c.File != nil && in.Roster == nil {
		out.Format = in.Format.String()
	}
	if c.File != nil || in.Roster != nil {
		out.Names = make([]string, in.Names.Len())
		for v := range out.Names {
			out.Names[v] = in.Names.Name(v)
		}
	}
	if r := in.Roster; r != nil {
		rows := make([]byte, 0, 4*out.Vertices)
		for v := range out.Vertices {
			row, _ := r.Row(v)
			rows = appendInt32(rows, row)
		}
		out.Rows, out.Metric, out.Columns, out.Sides = c.attach(rows), r.Metric, r.Columns, r.Sides
	}
}

func previewEdges(in *job.Input) Preview {
	preview := Preview{Titles: []string{"source", "target"}, Cells: [][]string{}, Rows: in.Graph().NumEdges()}
	if in.Graph().Weighted() {
		preview.Titles = append(preview.Titles, "weight")
	}
	for u, v := range in.Graph().Edges() {
		if len(preview.Cells) == previewRows {
			break
		}
		_, weight, _ := in.Graph().Weights(u, v)
		preview.Cells = append(preview.Cells, []string{in.Names.Name(u), in.Names.Name(v), weight.String()}[:len(preview.Titles)])
	}
	return preview
}

func previewTable(t *graphio.Table) Preview {
	preview := Preview{Titles: t.Columns(), Cells: make([][]string, min(t.Len(), previewRows)), Rows: t.Len()}
	for i := range preview.Cells {
		for k := range preview.Titles {
			preview.Cells[i] = append(preview.Cells[i], t.Cell(i, k))
		}
	}
	return preview
}

// answer puts a report into the reply.
func (c *call) answer(r *job.Report) (err error) {
	c.reply.Answer, c.reply.Stopped, c.reply.Products = r.Answer, r.Stop != nil, map[job.Product]Buffer{}
	for _, round := range r.Rounds {
		c.addRound(round)
	}
	for _, p := range job.Products {
		if _, wanted := c.job.Wants(p); wanted && r.Has(p) {
			var text bytes.Buffer
			if err := r.Write(&text, p, ".csv"); err != nil {
				return err
			}
			c.reply.Products[p] = c.attach(text.Bytes())
		}
	}
	if c.wants("balance") {
		c.reply.Balance, err = r.Balance()
	}
	return err
}

func (c *call) addRound(m job.Round) {
	pairs, weighed := make([]byte, 0, 8*m.Size()), c.wants("weights")
	var singles, weights []byte
	for u, v := range m.Pairs() {
		pairs = appendInt32(appendInt32(pairs, u), v)
		if weighed {
			weights = append(append(weights, m.WeightBetween(u, v).String()...), '\n')
		}
	}
	for v := range m.Unmatched() {
		singles = appendInt32(singles, v)
	}
	round := Round{
		Size: m.Size(), Weight: job.Exact(m.Weight()), Total: (*job.Exact)(m.Total), Optimal: m.Optimal(),
		Pairs: c.attach(pairs), Singles: c.attach(singles),
	}
	if weighed {
		round.Weights = c.attach(weights)
	}
	for trio := range m.Trios() {
		round.Trios = append(round.Trios, [3]int{trio[1], trio[2], trio[0]})
	}
	c.reply.Rounds = append(c.reply.Rounds, round)
}
