package graphio_test

import (
	"bytes"
	"errors"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/kernmatch/kernmatch/graphio"
)

// fuzzFormat demands that any text give a ParseError, or a graph whose names are
// distinct and survive every form of output. The bits of flags vary the options.
func fuzzFormat(f *testing.F, format graphio.Format, seeds ...string) {
	for i, seed := range seeds {
		f.Add([]byte(seed), uint8(i))
	}
	f.Fuzz(func(t *testing.T, data []byte, flags uint8) {
		o := graphio.Options{
			Format: format, IgnoreWeights: flags&1 != 0, Bipartite: flags&2 != 0,
			Header: graphio.Choice(flags >> 2 & 3 % 3), ZeroEdges: graphio.Choice(flags >> 4 & 3 % 3),
		}
		switch flags >> 6 {
		case 1:
			o.Mutual, o.Costs, o.Combine = len(data)&1 != 0, len(data)&2 != 0, graphio.Combine(len(data)%5)
		case 2:
			o.Weight = "w"
		case 3:
			o.Target, o.Weight = "3", "1"
		}
		file, err := graphio.Read(t.Context(), bytes.NewReader(data), "f", o)
		if err != nil {
			if located, ok := errors.AsType[*graphio.ParseError](err); !ok || located.File != "f" || located.Line < 0 {
				t.Fatalf("%#v", err)
			}
			return
		}
		if file.Names.Len() != file.Graph.NumVertices() || file.Graph.Weighted() && (o.IgnoreWeights || !file.HasWeights) {
			t.Fatalf("%d names for %d vertices, weighted %v", file.Names.Len(), file.Graph.NumVertices(), file.Graph.Weighted())
		}
		if file.Names.Len() > 1000 {
			return
		}
		checkNames(t, file.Names)
		for u, v := range file.Graph.Edges() {
			roundTrip(t, file.Names, []graphio.Pair{{U: u, V: v}})
			break
		}
		// The fast path keeps away from the end of the text, so padding switches it on.
		if utf8.Valid(data) && !bytes.ContainsRune(data, 0) && !bytes.HasPrefix(data, []byte("BZh")) && file.Format != graphio.METIS && format != graphio.Auto {
			padded, err := graphio.Read(t.Context(), bytes.NewReader(slices.Concat(data, bytes.Repeat([]byte("\n"), 40))), "f", o)
			if err != nil || describe(padded) != describe(file) {
				t.Fatalf("empty lines at the end change the graph: %v", err)
			}
		}
	})
}

func checkNames(t *testing.T, names *graphio.Names) {
	data, _ := names.MarshalBinary()
	var back graphio.Names
	if err := back.UnmarshalBinary(data); err != nil {
		t.Fatal(err)
	}
	for v := range min(names.Len(), 1000) {
		if found, ok := back.Vertex(names.Key(v)); !ok || found != v {
			t.Fatalf("%q is vertex %d, not %d", names.Key(v), v, found)
		}
	}
}

func FuzzAuto(f *testing.F) {
	fuzzFormat(f, graphio.Auto, "# c\n1 2\n2 10000000000\n", "4 4 2\n2 1\n3 1\n", "3 2\n2\n1 3\n2\n", "p tw 2 1\n1 2\n", ",a,b\na,0,1\nb,1,0\n",
		"\xff\xfea\x00 \x00b\x00", string(gzipped([]byte("1 2\n"))), "a b {'w': 1}\n(0, 1) b {}\n",
		"# a\nb 1\n# b\nc\n", "1 a\n2 b\n#\n1 2\n", "2 1\n1 a\n2 b\n1 2\n-1 -1\n", "a b c\nb c\n")
}

func FuzzTable(f *testing.F) {
	fuzzFormat(f, graphio.CSV, "Title\n,from,to,w\n0,\"a \"\"b\",c,1.5\n1,c,,\n", "1 2 3\r\n2 3 4e1 # c\r\n", "u;v;cost\n#a;#b;1.234,5\n", "1\t2.0\n2\t3.0\n", "5 2\n1 2 1\n2 3 1\n", "", " 0 0\n2 0 0")
}

func FuzzMatrix(f *testing.F) {
	fuzzFormat(f, graphio.Matrix, ",a,b\na,Inf,1\nb,NA,0\n", "\"a\" \"b\"\n\"a\" 0 1\n\"b\" 1 0\n", "0 1 2\n1 0 x\n", "k;V1;V2\n1\n2;1,5\n",
		"  a\nb 1\nc 2\n  b\nb\nc 3\n", ",b,c\na,1,2\nb,,3\n")
}

func FuzzKONECT(f *testing.F) {
	fuzzFormat(f, graphio.KONECT, "% bip unweighted\n% 2 2 3\n1 1\n2 1\n", "% sym positive\n1 2 1 9\n2 3 0.5 9\n")
}

func FuzzMatrixMarket(f *testing.F) {
	fuzzFormat(f, graphio.MatrixMarket, "%%MatrixMarket matrix coordinate real skew-symmetric\n3 3 2\n2 1 1D1\n3 1 0\n",
		"%%MatrixMarket matrix array complex hermitian\n2 2\n1 0\n0 2\n1 0\n", "%%MatrixMarket matrix array integer general\n1 2\n1\n0\n",
		"%MatrixMarket matrix coordinate pattern general\n% 2 3 1\n1 3\n")
}

func FuzzMETIS(f *testing.F) {
	fuzzFormat(f, graphio.METIS, "% c\n4 2\n2\n1 3\n2\n\n"+strings.Repeat("%\n", 20), "2 1 111 2\n1 1 1 2 5\n1 1 1 1 5\n")
}

func FuzzDIMACS(f *testing.F) {
	fuzzFormat(f, graphio.DIMACS, "c x\np sp 3 2\na 1 2 5\na 2 3 -1\n", "p edge 3 1\nn 1 2\ne 1 2\n", "p ocr 1 1 1 1\n1\n2\n1 2\n", "p min 2 1\na 1 2 0 1 3\n")
}

func FuzzPajek(f *testing.F) {
	fuzzFormat(f, graphio.Pajek, "*Network n\n*Vertices 3\n1 \"a b\" 0.1\n*Arcs :1\n1: 1 2 2.5\n*Edgeslist\n1 2 -3\n*Partition p\n*Vertices 3\n", "*Vertices 3 1\n*Matrix\n0 4\n")
}

func FuzzGraphML(f *testing.F) {
	fuzzFormat(f, graphio.GraphML,
		`<graphml><key id="w" for="edge"><default>2</default></key><graph><node id="n0"><data key="name">a</data></node><edge source="n0" target="n1"><data key="w">1</data></edge></graph></graphml>`,
		`<graphml><graph><node id="a"><NodeLabel>x</NodeLabel><graph/></node><hyperedge><endpoint node="a"/><endpoint node="b"/></hyperedge></graph></graphml>`)
}

func FuzzGML(f *testing.F) {
	fuzzFormat(f, graphio.GML, "# c\ngraph [ node [ id 1 label \"a&amp;\" g [ x 1 ] ] node [ id 2 ] edge [ source 1 target 2 w 1.5 ] ]")
}

func FuzzDOT(f *testing.F) {
	fuzzFormat(f, graphio.DOT, `strict graph G { edge [w=2]; a:p -- {b, "c"+"d"} -- subgraph s { <e> } [w=1] /* c */ x=y; subgraph s -- -1.5 }`)
}

func FuzzPairs(f *testing.F) {
	for _, seed := range []string{"a\t1\t2.5\n", "source,target\n'=x,\"b c\"\n", "# c\n1 a\n", `{"version": 1, "pairs": [{"source": "a", "target": 1}, ["=x", 2, 3]]}`} {
		f.Add([]byte(seed))
	}
	file, err := graphio.Read(f.Context(), strings.NewReader("from,to\na,1\n=x,b c\n#,2\n"), "", bipartite)
	if err != nil {
		f.Fatal(err)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		pairs, err := graphio.ReadPairs(bytes.NewReader(data), "p", file.Names)
		if _, located := errors.AsType[*graphio.ParseError](err); err != nil && !located {
			t.Fatalf("%#v", err)
		}
		for i, p := range pairs {
			if p.Line < 1 {
				t.Fatalf("%v has no line", p)
			}
			pairs[i].U, pairs[i].V = min(p.U, p.V), max(p.U, p.V)
		}
		if len(pairs) > 0 {
			roundTrip(t, file.Names, pairs)
		}
	})
}

func FuzzNames(f *testing.F) {
	f.Add([]byte("\x01\x02\x01\x02\x03\x05\x02\x02\x01a\x01b"))
	f.Add([]byte("\x01\x01\x00\x05\x01"))
	f.Fuzz(func(t *testing.T, data []byte) {
		var names graphio.Names
		if names.UnmarshalBinary(data) == nil {
			checkNames(t, &names)
		}
	})
}

// FuzzSideFiles demands that any text give an error, or only vertices that there are.
func FuzzSideFiles(f *testing.F) {
	for _, seed := range []string{
		"Ann & Bo\nWeek 1: cy - Di\n", "Name,Jan,Feb\nAnn,Bo,Cy\n", "x,partner,pair,distance\n1,Bo; Cy,1,0\n", ",Ann,Bo\nAnn,,x\nBo,x,\n",
		"max,name\n2,Ann\n", `{"Ann": ["Bo"], "Cy": 2}`, "Jan,,Feb,\nAnn,Bo,Cy,7\n", "Name,Pair\nAnn,1\nBo,1\n",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		names := fileOf(t, "Ann,Bo\nCy,Di Lee\n7,8\n", len(text)%2 == 0).Names
		pairs, _, _ := graphio.ReadAvoided(strings.NewReader(text), "f", names)
		capacities, _ := graphio.ReadCapacities(strings.NewReader(text), "f", names)
		for v := range capacities {
			pairs = append(pairs, [2]int{v, v})
		}
		for _, p := range pairs {
			if min(p[0], p[1]) < 0 || max(p[0], p[1]) >= names.Len() {
				t.Fatal(p)
			}
		}
	})
}

// FuzzInspect demands a kind for any text that can be read.
func FuzzInspect(f *testing.F) {
	for _, seed := range []string{
		"T\n\nName,Mark,,n\nAnn,7%\nBo,9%,,x\nTotal,16%\n\nNote:\n", ",a,b,Sum\np,$1,x,1\nq,2,3,5\n", `[{"a": 1, "b": "x"}, {"a": [2]}]`,
		`{"columns": ["u", "v"], "data": [[1, 2]]}`, "[[1. 2.]\n [3. inf]]", "#,from,to,time\n1,a,b,3\n", "Name\nLee, Ann\n", `{"a": {"0": 1}, "b": {"0": 2}}`,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if found, err := graphio.Inspect(t.Context(), strings.NewReader(text), "f", graphio.Options{}); err == nil && found.Reading.Kind == "" {
			t.Fatal("no kind")
		}
	})
}
