package graphio_test

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/kernmatch/kernmatch/graph"
	"github.com/kernmatch/kernmatch/graphio"
)

// namesOf returns Names for texts, by way of a file that quotes them all.
func namesOf(t *testing.T, texts ...string) *graphio.Names {
	t.Helper()
	var file strings.Builder
	for _, text := range texts {
		quoted := `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
		file.WriteString(quoted + "," + quoted + "\n")
	}
	return read(t, file.String(), graphio.Options{Format: graphio.CSV, Header: graphio.No, Source: "1", Target: "2"}).Names
}

func roundTrip(t *testing.T, names *graphio.Names, pairs []graphio.Pair) {
	t.Helper()
	for _, path := range []string{"p.tsv", "p.CSV", "p.json"} {
		for _, weighted := range []bool{false, true} {
			var b bytes.Buffer
			if err := graphio.WritePairs(&b, path, names, slices.Values(pairs), weighted); err != nil {
				t.Fatal(err)
			}
			for _, readAs := range []string{path, "-"} {
				back, err := graphio.ReadPairs(bytes.NewReader(b.Bytes()), readAs, names)
				if err != nil || !slices.EqualFunc(back, pairs, func(a, b graphio.Pair) bool {
					return a.U == b.U && a.V == b.V && (!weighted || a.Weight.Cmp(b.Weight) == 0)
				}) {
					t.Fatalf("%s read as %s: %q gives %v, %v", path, readAs, b.String(), back, err)
				}
			}
		}
	}
}

var awkwardNames = []string{
	"source", "target", "u", "v", "a b", " a", "a ", "a,b", "a;b", "a\tb", "a\nb", "a\r\nb", `"`, `"a"`, `a"b`, `a\`, `\"`, "#", "# a", "%a", "// a",
	"=1+1", "'=1+1", "''=1", " =1", "@a", "+a", "-a", "-5", "'-5", "+5", "---", "[1", "[[", "2]]", `{"a":`, "1}", "7", "007", "é", "\ufeffa", "a\u00a0", "<script>", "sep=;", "BZh91AY&SY",
}

func TestPairsRoundTrip(t *testing.T) {
	names := namesOf(t, awkwardNames...)
	if names.Len() != len(awkwardNames) {
		t.Fatalf("%d names of %d", names.Len(), len(awkwardNames))
	}
	half, _ := graph.ParseDecimal("-0.5")
	roundTrip(t, names, nil)
	for u := range names.Len() {
		for v := range names.Len() {
			roundTrip(t, names, []graphio.Pair{{U: u, V: v, Weight: half}, {U: v, V: u}}[:1+(u+v)%2])
		}
	}
	empty := read(t, `graph { "" -- a }`, graphio.Options{}).Names
	roundTrip(t, empty, []graphio.Pair{{U: 0, V: 1}, {U: 1, V: 0}})
	many := make([]graphio.Pair, 70_000)
	for i := range many {
		many[i] = graphio.Pair{U: i, V: 139_999 - i, Weight: graph.Int(int64(i))}
	}
	roundTrip(t, graphio.Numbered(140_000), many)
	sides := read(t, "1 2\n2 1\n", bipartite).Names
	roundTrip(t, sides, []graphio.Pair{{U: 0, V: 3}, {U: 1, V: 2}})
}

func TestCSVRunsNoFormulas(t *testing.T) {
	names := namesOf(t, "=1+1", "@a", "+a", "-a", "\t=1", "-5", "a=1")
	var b bytes.Buffer
	if err := graphio.WriteVertices(&b, "v.csv", names, slices.Values([]int{0, 1, 2, 3, 4, 5, 6})); err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(&b).ReadAll()
	if want := []string{"vertex", "'=1+1", "'@a", "'+a", "'-a", "'\t=1", "-5", "a=1"}; err != nil || !slices.Equal(slices.Concat(rows...), want) {
		t.Errorf("got %q, %v", rows, err)
	}
}

func TestWrittenForms(t *testing.T) {
	names := read(t, "a a\na b\n", graphio.Options{Bipartite: true}).Names
	for path, want := range map[string][2]string{
		"":       {"a\tb\t7\n", "a\tright\n"},
		"x.csv":  {"source,target,weight\na,b,7\n", "vertex,side\na,right\n"},
		"x.json": {lines(`{"version": 1, "pairs": [`, `  {"source": "a", "target": "b", "weight": 7}`, "]}"), lines(`{"version": 1, "vertices": [`, `  {"vertex": "a", "side": "right"}`, "]}")},
	} {
		var pairs, vertices strings.Builder
		err := errors.Join(
			graphio.WritePairs(&pairs, path, names, slices.Values([]graphio.Pair{{U: 2, V: 0, Weight: graph.Int(7)}}), true),
			graphio.WriteVertices(&vertices, path, names, slices.Values([]int{1})))
		if got := [2]string{pairs.String(), vertices.String()}; err != nil || got != want {
			t.Errorf("%s: got %q, %v", path, got, err)
		}
	}
	if graphio.WritePairs(&bytes.Buffer{}, "", names, slices.Values([]graphio.Pair{{U: 0, V: 3}}), false) == nil {
		t.Error("wrote a vertex that has no name")
	}
}

func TestLongListsKeepTheirOrder(t *testing.T) {
	pairs, want := make([]graphio.Pair, 250_000), []byte("source,target\n")
	for i := range pairs {
		pairs[i] = graphio.Pair{U: 2 * i, V: 2*i + 1}
		want = fmt.Appendf(want, "%d,%d\n", 2*i+1, 2*i+2)
	}
	var got bytes.Buffer
	if err := graphio.WritePairs(&got, "p.csv", graphio.Numbered(500_000), slices.Values(pairs), false); err != nil || !bytes.Equal(got.Bytes(), want) {
		t.Errorf("the list differs (%v)", err)
	}
}

func TestWriteErrorsAreReturned(t *testing.T) {
	r, w := io.Pipe()
	r.Close()
	endless := func(yield func(graphio.Pair) bool) {
		for yield(graphio.Pair{V: 1}) {
			continue
		}
	}
	if err := graphio.WritePairs(w, "", graphio.Numbered(2), endless, false); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}

func TestReadPairsOfOtherSolvers(t *testing.T) {
	names := graphio.Numbered(4)
	for _, text := range []string{
		"2 1\n3 4\n", "# two pairs\r\n\r\n2  1 0.5\r\n 3 4 1e3", "u v\n2\t1\n3 4\n", "2,1\n3,4\n", "From;To;Weight\n2;1;0,5\n3;4;1\n",
		"\ufeff2\t1\n3\t4\n", "[[2, 1], [\"3\", 4, 9]]", string(gzipped([]byte("2 1\n3 4\n"))),
	} {
		pairs, err := graphio.ReadPairs(strings.NewReader(text), "p.txt", names)
		if err != nil || len(pairs) != 2 || pairs[0].U != 1 || pairs[0].V != 0 || pairs[1].U != 2 || pairs[1].V != 3 {
			t.Errorf("%q: got %v, %v", text, pairs, err)
		}
	}
	sides := read(t, "a p\nb p\n", bipartite).Names
	if pairs, err := graphio.ReadPairs(strings.NewReader("\np b\n"), "", sides); err != nil || pairs[0].U != 2 || pairs[0].V != 1 || pairs[0].Line != 2 {
		t.Errorf("got %v, %v", pairs, err)
	}
}

func TestReadPairsErrors(t *testing.T) {
	for _, c := range []struct {
		text    string
		line    int
		unknown bool
	}{
		{"1 2\n3 5\n", 2, true}, {"1,9\n", 1, true}, {"01 2\n", 1, true}, {"[\n[1, 2],\n[0, 3]]", 3, true},
		{"1 2\n3\n", 2, false}, {"1 2 3 4\n", 1, false}, {"1 2 x\n", 1, false},
		{"{\"pairs\": [\n[1, 2],", 2, false}, {`{"version": 2, "pairs": []}`, 1, false}, {`{"size": 2}`, 1, false}, {`[[1, 2]] x`, 1, false},
	} {
		_, err := graphio.ReadPairs(strings.NewReader(c.text), "p.json", graphio.Numbered(4))
		if located, ok := errors.AsType[*graphio.ParseError](err); !ok || located.File != "p.json" || located.Line != c.line || errors.Is(err, graphio.ErrUnknownVertex) != c.unknown {
			t.Errorf("%q: got %v", c.text, err)
		}
	}
}

func TestWrittenGraphsReadBack(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for round := range 600 {
		n, kind := 2+rng.IntN(7), round%3
		if round < 2 {
			n = 30_000
		}
		b := graph.NewBuilder(n)
		seen := map[[2]int]bool{}
		for u := range 2 * n { // no vertex is isolated, as an edge list would lose it
			u %= n
			v := (u + 1 + rng.IntN(n-1)) % n
			if seen[[2]int{u, v}] || len(seen) > 2*n && rng.IntN(2) == 0 {
				continue
			}
			seen[[2]int{u, v}], seen[[2]int{v, u}] = true, true
			if kind == 0 {
				b.AddEdge(u, v)
			} else {
				b.AddFloatEdge(u, v, float64(rng.IntN(9)-1)/float64(kind))
			}
		}
		g, _ := b.Build()
		want := describe(&graphio.File{Graph: g, Names: graphio.Numbered(n)})
		for _, path := range []string{"k.txt", "k.csv", "k.tsv", "k.gr", "k.mtx", "k.graph"} {
			var text bytes.Buffer
			if err := graphio.WriteGraph(&text, g, graphio.FormatOf(path)); err != nil {
				if kind != 2 || path != "k.graph" {
					t.Fatal(err)
				}
				continue
			}
			f, err := graphio.Read(t.Context(), bytes.NewReader(text.Bytes()), path, graphio.Options{})
			if err != nil || describe(f) != want {
				t.Fatalf("%s: %.200q: %v", path, text.String(), err)
			}
		}
	}
	if err := graphio.WriteGraph(&bytes.Buffer{}, &graph.Graph{}, graphio.DOT); err == nil {
		t.Error("DOT is not written, but there is no error")
	}
}

func keys(names *graphio.Names) []string {
	all := make([]string, names.Len())
	for v := range all {
		all[v] = names.Key(v)
	}
	return all
}

func TestNamesAreStored(t *testing.T) {
	for _, names := range []*graphio.Names{
		{}, graphio.Numbered(3), namesOf(t, "0", "5", "9000000000"), namesOf(t, awkwardNames...),
		read(t, "1 a\n5 5\n", graphio.Options{Bipartite: true, Header: graphio.No}).Names, read(t, "1 3\n2 4\n", bipartite).Names,
	} {
		data, _ := names.MarshalBinary()
		var back graphio.Names
		if err := back.UnmarshalBinary(data); err != nil || !slices.Equal(keys(&back), keys(names)) {
			t.Errorf("%q: got %q, %v", keys(names), keys(&back), err)
		}
		for v, key := range keys(names) {
			if found, ok := back.Vertex(key); !ok || found != v {
				t.Errorf("%q is vertex %d, not %d", key, v, found)
			}
		}
		if _, ok := back.Vertex("left:none"); ok || back.Name(-1) != "" || back.Key(back.Len()) != "" {
			t.Error("found a vertex that is not there")
		}
		for cut := range data {
			if back.UnmarshalBinary(data[:cut]) == nil {
				t.Errorf("%q is accepted", data[:cut])
			}
		}
	}
}

func TestFilesOfVersion1(t *testing.T) {
	data, err := os.ReadFile("testdata/names-v1.bin")
	if err != nil {
		t.Fatal(err)
	}
	var names graphio.Names
	if err := names.UnmarshalBinary(data); err != nil || !slices.Equal(keys(&names), []string{"3", "300", "pier", "mill"}) {
		t.Fatalf("got %q, %v", keys(&names), err)
	}
	text, err := os.ReadFile("testdata/pairs-v1.json")
	if err != nil {
		t.Fatal(err)
	}
	if pairs, err := graphio.ReadPairs(bytes.NewReader(text), "", &names); err != nil || len(pairs) != 1 || pairs[0].U != 1 || pairs[0].V != 3 || pairs[0].Weight.String() != "2.5" {
		t.Errorf("got %v, %v", pairs, err)
	}
}
