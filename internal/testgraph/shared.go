package testgraph

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Shared returns the path of a file under ../shared/graphs, beside the checkout.
// It skips the test if that folder is absent.
func Shared(tb testing.TB, rel string) string {
	tb.Helper()
	root, err := os.Getwd()
	if err != nil {
		tb.Fatal(err)
	}
	for root != filepath.Dir(root) {
		if _, err := os.Stat(filepath.Join(root, "go.mod")); err == nil {
			break
		}
		root = filepath.Dir(root)
	}
	graphs := filepath.Join(root, "..", "shared", "graphs")
	if _, err := os.Stat(graphs); err != nil {
		tb.Skip("the public data sets are not at ../shared/graphs")
	}
	return filepath.Join(graphs, rel)
}

// Table reads a tab-separated file such as answers.tsv from the folder of
// Shared. Each row maps the column names to its cells.
func Table(tb testing.TB, rel string) []map[string]string {
	tb.Helper()
	text, err := os.ReadFile(Shared(tb, rel))
	if err != nil {
		tb.Fatal(err)
	}
	lines := strings.Split(strings.TrimSpace(string(text)), "\n")
	columns := strings.Split(lines[0], "\t")
	var rows []map[string]string
	for _, line := range lines[1:] {
		row := map[string]string{}
		for i, cell := range strings.Split(line, "\t") {
			row[columns[i]] = cell
		}
		rows = append(rows, row)
	}
	return rows
}
