package job

import (
	"io"
	"iter"

	"github.com/kernmatch/kernmatch"
	"github.com/kernmatch/kernmatch/graphio"
	"github.com/kernmatch/kernmatch/internal/study/draw"
)

// A Product is a file that a job can write. Its value is the name of the option that asks for it.
type Product string

// The products.
const (
	PairList    Product = "csv"
	Annotated   Product = "annotate"
	Picture     Product = "picture"
	Unmatched   Product = "unmatched"
	Certificate Product = "certificate"
)

// Products lists them in the order in which they are written.
var Products = []Product{Annotated, Picture, Certificate, Unmatched, PairList}

// Wants reports whether a product was asked for, and returns the path that was given for it, if any.
func (j *Job) Wants(p Product) (path string, wanted bool) {
	path, wanted = j.products[p]
	return path, wanted
}

// Has reports whether there is a product. There is no certificate for a matching that is not optimal,
// and no picture of a graph that is too large for one.
func (r *Report) Has(p Product) bool {
	switch {
	case len(r.Rounds) == 0:
		return false
	case p == Certificate:
		return r.Rounds[0].Certificate() != nil
	case p == Picture && r.Roster == nil:
		return r.Graph() != nil && draw.Check(r.Graph()) == nil
	}
	return p != Annotated || r.Roster != nil
}

// Write writes a product. The extension of path picks the form of a table. The picture is that of the first round.
func (r *Report) Write(w io.Writer, p Product, path string) error {
	first := r.Rounds[0].Matching
	matchings, meetings := make([]*kernmatch.Matching, len(r.Rounds)), make([]iter.Seq2[int, int], len(r.Rounds))
	for i, round := range r.Rounds {
		matchings[i], meetings[i] = round.Matching, round.Meetings()
	}
	switch {
	case p == Certificate:
		return first.Certificate().Save(w, r.Names.Key)
	case p == Unmatched:
		return graphio.WriteVertices(w, path, r.Names, first.Unmatched())
	case p == Annotated:
		return r.Roster.Annotate(w, path, meetings...)
	case p == Picture && r.Roster != nil:
		return r.Roster.Picture(w, first.Meetings())
	case p == Picture:
		picture := draw.Picture{Graph: r.Graph(), Name: r.Names.Key, Objective: r.job.Objective(), Matching: first, Reduction: kernmatch.NoReduction}
		if r.Format != graphio.Auto {
			picture.Title = r.Title
		}
		return draw.SVG(w, picture)
	case r.job.InRounds():
		return graphio.WriteRounds(w, path, r.Names, matchings, r.Weighted())
	}
	return graphio.WriteMatching(w, path, r.Names, first, r.Weighted())
}
