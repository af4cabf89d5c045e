package graphio_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kernmatch/kernmatch/graphio"
)

func TestJSONAndPython(t *testing.T) {
	const path = "1~2=5 2~3=0.5"
	check(t, graphio.JSON, []reading{
		{name: "arrays", text: `[[1,2,5],[2,3.0,5e-1]]`, want: path},
		{name: "strings", text: `[["a \"b\"", "\u00e9\ud83d\ude00"]]`, want: `a "b"~é😀`},
		{name: "none", text: "[]"},
		{name: "objects", text: `[{"from": 1, "to": 2, "weight": 5}, {"weight": "0.5", "to": 3, "from": 2}]`, want: path},
		{name: "chosen keys", text: `[{"p": 1, "q": 2, "km": 5}]`, options: graphio.Options{Source: "p", Target: "q", Weight: "km"}, want: "1~2=5"},
		{name: "an object a line", text: lines(`{"source": 1, "target": 2, "weight": 5}`, `{"source": 2, "target": 3, "weight": 0.5}`), want: path},
		{name: "one object", text: `{"source": 1, "target": 2}`, want: "1~2"},
		{name: "under a key", text: `{"name": "g", "edges": [[1, 2, 5], [2, 3, 0.5]]}`, want: path},
		{name: "two sides", text: `[[0, 0, 1], [0, 1, 2]]`, options: bipartite, want: "left:0~right:0=1 left:0~right:1=2", notice: "Options.Format = Matrix"},
		{name: "node-link", text: `{"directed": false, "graph": {}, "links": [{"source": "a", "target": "b", "weight": 2}], "nodes": [{"id": "c"}, {"id": "b"}, {"id": "a"}]}`, want: "a~b=2 c"},
		{name: "directed", text: `{"directed": true, "nodes": [{"id": 1}, {"id": 2}], "edges": [{"source": 1, "target": 2}]}`, want: "1~2", notice: "Options.Mutual"},
		{name: "by place", text: `{"nodes": [{"name": "p"}, {"name": "q"}, {"name": "r"}], "links": [{"source": 2, "target": 0, "value": 3}]}`, want: "p~r=3 q"},
		{name: "tuples for ids", text: `{"nodes": [{"id": [0, 1]}, {"id": [0, "a"]}], "links": [{"source": [0, 1], "target": [0, "a"]}]}`, want: "(0, 'a')~(0, 1)"},
		{name: "Cytoscape", text: `{"elements": {"nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}], "edges": [{"data": {"source": "a", "target": "b", "weight": 1}}]}}`, want: "a~b=1"},
		{name: "tuples", text: lines("# a path", "edges = [", "  (1, 2, 5),  # first", "  (2, 3, np.float64(0.5)),", "]"), want: path},
		{name: "a tuple a line", text: lines("(1, 2, 5)", "(2, 3, 0.5)"), want: path},
		{name: "no outer brackets", text: "(1, 2, 5), (2, 3, 0.5)\n", want: path},
		{name: "a header", text: `[["from", "to", "km"], [1, 2, 5], [2, 3, 0.5]]`, want: path, notice: "as a header"},
		{name: "one tuple", text: "(1, 2)", want: "1~2"},
		{name: "a tuple of tuples", text: "((1, 2, 5), (2, 3, .5))", want: path},
		{name: "a set", text: `{('a', "b's")}`, want: "a~b's"},
		{name: "a view", text: "EdgeDataView([(1, 2, {'weight': 5}), (2, 3, 0, {'weight': 0.5})])", want: path},
		{name: "a dictionary", text: "{(1, 2): 5, (2, 3): 0.5}", want: path},
		{name: "every digit", text: "[(1, 2, 123456789012345678901234567890)]", want: "1~2=123456789012345678901234567890"},
		{name: "perhaps a matrix", text: "[[0, 1, 2], [1, 0, 2], [2, 2, 0]]", want: "0~1=2 2", notice: "Options.Format = Matrix"},
		{name: "perhaps costs", text: "[[4, 1, 3], [2, 0, 5], [3, 2, 2]]", want: "0~2=5 1~4=3 2~3=2", notice: "Options.Format = Matrix"},
		{name: "a forbidden gain", text: `[(1, 2, -float("inf")), (2, 3, -float('2'))]`, want: "1 2~3=-2", notice: "1 forbidden pair"},
		{name: "names that look alike", text: `[["Ann", "Bo"], ["BO ", "Cy"]]`, want: "Ann~Bo BO ~Cy", notice: "look alike"},
		{name: "frozen sets", text: "{frozenset({1, 2}), frozenset({3, 4})}", want: "1~2 3~4"},
		{name: "an array of objects", text: "array([['a', 'b', 5],\n ['b', 'c', 6]], dtype=object)", want: "a~b=5 b~c=6"},
		{name: "tuples for ends", text: "[((0, 0), (0, 1), 5)]", want: "(0, 0)~(0, 1)=5"},
		{name: "nodes with data", text: `{"nodes": [{"id": "a", "data": {"label": "x"}}, {"id": "b", "data": 6}], "edges": [{"source": "a", "target": "b"}]}`, want: "a~b"},

		{name: "by column", text: `{"source": ["a", "b"], "target": ["b", "c"]}`, want: "a~b b~c"},
		{name: "two lists", text: "p = [(1, 2), (3, 4)]\nq = [(5, 6), (7, 8)]", line: 1, cause: "one list"},
		{name: "two keys", text: `{"links": [[1, 2]], "edges": [[3, 4]]}`, line: 1, cause: "both"},
		{name: "weights apart", text: `{"edges": [[1, 2]], "weights": [5]}`, line: 1, cause: "separate list"},
		{name: "neighbours", text: `[{"source": "a", "target": ["b", "c"]}]`, line: 1, cause: "adjacency lists"},
		{name: "neighbours of tuples", text: "{(0, 0): [(0, 1)], (0, 1): [(0, 0)]}", line: 1, cause: "adjacency lists"},
		{name: "items", text: "[((1, 2), 5)]", line: 1, cause: "[u, v, weight]"},
		{name: "the weight first", text: "[(5, 'a', 'b')]", line: 1, cause: "come first"},
		{name: "no name", text: `[["a", ""]]`, line: 1, cause: "empty"},
		{name: "a missing weight", text: "[[1, 2, 5],\n[2, 3]]", line: 2, cause: "no weight"},
		{name: "a variable", text: "[(a, b)]", line: 1, cause: "is no vertex"},
		{name: "a function", text: "[(1, 2, sqrt(2))]", line: 1, cause: "function"},
		{name: "adjacency", text: `{"a": ["b"], "b": ["a"]}`, line: 1, cause: "adjacency lists"},
		{name: "cut short", text: "[[1, 2],\n[2,", line: 2, cause: "cut short"},
		{name: "half a letter", text: `[["\ud83d", 1]]`, line: 1, cause: "backslash"},
		{name: "deep", text: strings.Repeat("[", 2000), line: 1, cause: "limit"},
	})
}

func TestMatricesAsLists(t *testing.T) {
	const wide = "left:1~right:1=4 left:1~right:2=1 left:1~right:3=2 left:1~right:4=3"
	check(t, graphio.Matrix, []reading{
		{name: "JSON", text: "[[4, 1, 2, 3]]", want: wide},
		{name: "printed", text: "[[4. 1. 2. 3.]]", want: wide},
		{name: "an array", text: "array([[4, 1, 2, 3]], dtype=int32)", want: wide},
		{name: "gaps", text: "[[null, 1, 2, null],\n[1, null, null, 5],\n[2, null, null, null],\n[null, 5, null, null]]", want: "1~2=1 1~3=2 2~4=5"},
		{name: "by option", text: "[[0, 1, 2], [1, 0, 3], [2, 3, 0]]", options: graphio.Options{Format: graphio.Matrix}, want: "1~2=1 1~3=2 2~3=3"},
		{name: "narrow", text: "[[1 2]]", want: "left:1~right:1=1 left:1~right:2=2", notice: "Options.Source"},
		{name: "left out", text: "[[1 2 ... 3 4]\n [1 2 ... 3 4]]", line: 1, cause: "left out"},
		{name: "the line of a fault", text: "[\n[1, 2, 3, 4],\n\n[1, 2, 3, inf]]", line: 4, cause: "not a finite"},
	})
}

func TestLongJSONList(t *testing.T) {
	const m = 70_000 // more than two chunks
	text := []byte("[")
	for i := range m {
		text = fmt.Appendf(text, `["v%d", "v%d", %d],`, i, i+1, i)
	}
	f := read(t, string(text)+"]", graphio.Options{})
	for u, v := range f.Graph.Edges() {
		if w, _, _ := f.Graph.Weights(u, v); v != u+1 || f.Names.Name(u) != "v"+w.String() {
			t.Fatalf("%s~%s weighs %v", f.Names.Name(u), f.Names.Name(v), w)
		}
	}
	if f.Graph.NumEdges() != m {
		t.Errorf("%d edges", f.Graph.NumEdges())
	}
}

func FuzzJSON(f *testing.F) {
	fuzzFormat(f, graphio.JSON, `[[1, "a\u00e9", 2.5], (2, 3, {'w': float('inf')})]`, `e = {(1, 2): 5}`, `{"source": 1, "target": [2]}`,
		`{"directed": true, "nodes": [{"id": "a"}, {}], "links": [{"source": 0, "target": 1, "w": 1}]}`)
}
