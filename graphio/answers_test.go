package graphio_test

import (
	"strconv"
	"testing"

	"github.com/kernmatch/kernmatch/graphio"
	"github.com/kernmatch/kernmatch/internal/testgraph"
)

func TestPublicGraphs(t *testing.T) {
	for _, row := range testgraph.Table(t, "answers.tsv") {
		t.Run(row["file"], func(t *testing.T) {
			f, err := graphio.ReadFile(t.Context(), testgraph.Shared(t, row["file"]), graphio.Options{IgnoreWeights: row["weight"] == "-"})
			if err != nil {
				t.Fatal(err)
			}
			t.Log(f.Format, f.Graph.NumVertices(), f.HasWeights, f.Notices)
			if got := strconv.Itoa(f.Graph.NumEdges()); got != row["edges"] {
				t.Errorf("%s edges, want %s", got, row["edges"])
			}
		})
	}
}
